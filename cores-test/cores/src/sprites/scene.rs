//! Draws a frame of the game from its state.

use super::characters::CharacterArt;
use super::game::{FADE_TICKS, Game, HEARTS};
use super::level::{BEES, COINS, SLIMES, WATER_LINE, triangle_wave, wrapped_offset};
use super::palette::*;
use super::ship::Ship;
use super::{HEIGHT, WIDTH, backdrop, terrain};
use crate::font;
use crate::image::{Colour, Image, Point, TRANSPARENT};

/// The hero's column on the screen.
const HERO_X: i32 = 104;

/// All the art, drawn once.
pub(super) struct Scene {
    /// Banded and dithered.
    skies: [Image; 2],
    clouds: Image,
    ship: Ship,
    /// The parallax layers, from back to front. Each has an image, its top row on the screen, and
    /// how many times slower than the level it scrolls.
    layers: [(Image, i32, i32); 3],
    terrain: Image,
    characters: CharacterArt,
}

impl Scene {
    pub fn new() -> Self {
        Self {
            skies: [false, true].map(backdrop::sky),
            clouds: backdrop::clouds(),
            ship: Ship::new(),
            layers: [
                (backdrop::mountains(), 52, 8),
                (backdrop::hills(), 84, 4),
                (backdrop::forest(), 140, 2),
            ],
            terrain: terrain::terrain(),
            characters: CharacterArt::new(),
        }
    }

    pub fn draw(&self, screen: &mut Image, game: &Game, dithered: bool) {
        let camera = game.hero().0 - HERO_X;
        screen.pixels.copy_from_slice(&self.skies[usize::from(dithered)].pixels);
        screen.draw_layer(&self.clouds, camera.div_euclid(16) + game.tick / 32, 0);
        for (layer, top, slower) in &self.layers {
            screen.draw_layer(layer, camera.div_euclid(*slower), *top);
        }
        self.ship.draw(screen, game.tick);
        screen.paint((0, WATER_LINE), (WIDTH, HEIGHT), |x, y| water(x + camera, y, game.tick));
        screen.draw_layer(&self.terrain, camera, 0);
        self.draw_characters(screen, game, camera);
    }

    fn draw_characters(&self, screen: &mut Image, game: &Game, camera: i32) {
        let characters = &self.characters;
        let mut stand =
            |image, (x, y): Point| screen.draw_standing(image, (wrapped_offset(x, camera), y));
        let pose = |ticks: i32, poses: usize| (game.tick / ticks) as usize % poses;

        for ((x, y), age) in COINS.into_iter().zip(game.coins) {
            match age {
                0 => stand(&characters.coin[pose(6, characters.coin.len())], (x, y + 7)),
                FADE_TICKS => {}
                _ => stand(
                    &characters.sparkle[(age * 3 / FADE_TICKS) as usize],
                    (x, y + 7 - age / 2),
                ),
            }
        }
        for index in 0..SLIMES.len() {
            let (x, y) = game.slime(index);
            match game.slimes[index] {
                0 => stand(&characters.slime[pose(8, characters.slime.len())], (x, y + 1)),
                FADE_TICKS => {}
                _ => stand(&characters.flat_slime, (x, y + 1)),
            }
        }
        for (x, y) in BEES {
            let (across, up) = (triangle_wave(game.tick / 3, 40), triangle_wave(game.tick / 4, 6));
            stand(&characters.bee[pose(4, 2)][pose(120, 2)], (x - 20 + across, y + up));
        }

        let hero = match game.speed {
            _ if !game.grounded() => &characters.jumping,
            0 => &characters.standing,
            _ => &characters.running[pose(4, characters.running.len())],
        };
        if game.invulnerable_ticks % 8 < 4 {
            stand(&hero[game.mirrored as usize], (game.hero().0, game.hero().1 + 2));
        }
    }

    pub fn draw_hud(&self, screen: &mut Image, game: &Game, playing_itself: bool) {
        for heart in 0..HEARTS {
            screen.draw(
                &self.characters.heart[usize::from(heart < game.hearts)],
                (7 + 12 * heart, 7),
            );
        }
        screen.draw(&self.characters.coin[0], (50, 5));
        caption(screen, (64, 9), &format!("x{:02}", game.coins_collected), WHITE);
        caption(screen, (98, 9), "Clover Hills", GOLD[2]);
        caption(screen, (191, 9), &format!("PTS {:06}", game.score), WHITE);
        if playing_itself {
            caption(screen, (8, HEIGHT - 13), "Press any button", WHITE);
        }
    }
}

fn water(x: i32, y: i32, tick: i32) -> Colour {
    let ripple = (x + y / 5 * 11 + tick / 6 * (y / 5 % 2 * 2 - 1)).rem_euclid(32);
    match y - triangle_wave((x + tick / 4).div_euclid(4), 2) {
        ..0 => TRANSPARENT,
        0 => WHITE,
        1..3 => WATER[2],
        _ if y % 5 == 3 && ripple < 7 => WATER[2],
        3..13 => WATER[1],
        _ => WATER[0],
    }
}

/// Draws text with a dark outline, so that it is readable on any background.
fn caption(screen: &mut Image, (left, top): Point, text: &str, colour: Colour) {
    for (x, y) in font::dots(text) {
        screen.rectangle((left + x as i32 - 1, top + y as i32 - 1), (3, 3), INK);
    }
    screen.text((left, top), text, colour);
}
