//! The rules of the game, and all of its state.

use std::ops::RangeInclusive;

use super::level;
use super::level::{COINS, JUMPS, SLIMES, triangle_wave, wrapped_offset};
use crate::Buttons;
use crate::image::Point;
use crate::libretro::StateReader;

/// Positions and speeds are in sixteenths of a pixel.
const SUBPIXELS: i32 = 16;
/// The hero's x wraps at this many pixels, after which the parallax layers have repeated too.
const WORLD_LENGTH: i32 = 8 * level::LENGTH;
/// The top running speed and the take-off speed, in subpixels per tick.
const RUN_SPEED: i32 = 24;
const JUMP_SPEED: i32 = 80;
const GRAVITY: i32 = 4;
/// The tick count wraps here, at a multiple of every animation's period. A tick is one frame.
const CLOCK_PERIOD: i32 = 15 << 24;
/// For how many ticks the hero cannot be hurt again after a hit.
const INVULNERABLE_TICKS: i32 = 60;
pub(super) const HEARTS: i32 = 3;
/// For how many ticks a collected coin sparkles, and a stomped slime lies flat.
pub(super) const FADE_TICKS: i32 = 24;
/// A coin or a slime this many pixels from the hero is off the screen, and respawns.
const RESPAWN_DISTANCE: i32 = 320;

#[derive(Clone, Default)]
pub(super) struct Game {
    pub tick: i32,
    x: i32,
    y: i32,
    pub speed: i32,
    /// Positive is downwards.
    fall_speed: i32,
    /// 1 when the hero looks left.
    pub mirrored: i32,
    /// 1 while the player has control, and 0 while the game plays by itself.
    pub manual: i32,
    /// The buttons that were held in the previous tick.
    pad: i32,
    pub hearts: i32,
    /// Ticks until the hero can be hurt again.
    pub invulnerable_ticks: i32,
    pub coins_collected: i32,
    pub score: i32,
    /// For each coin and slime: 0 until it is collected or stomped, and then the ticks since that,
    /// up to [`FADE_TICKS`].
    pub coins: [i32; COINS.len()],
    pub slimes: [i32; SLIMES.len()],
}

impl Game {
    pub fn new() -> Self {
        let x = 72;
        Self {
            x: x * SUBPIXELS,
            y: level::ground(x) * SUBPIXELS,
            hearts: HEARTS,
            ..Self::default()
        }
    }

    /// The pixel between the hero's feet.
    pub fn hero(&self) -> Point {
        (self.x / SUBPIXELS, self.y / SUBPIXELS)
    }

    pub fn grounded(&self) -> bool {
        let (x, y) = self.hero();
        self.fall_speed == 0 && y == level::floor(x, y)
    }

    /// The pixel under a slime. It stays where it was stamped on.
    pub fn slime(&self, index: usize) -> Point {
        let x = SLIMES[index] + triangle_wave((self.tick - self.slimes[index]) / 4, 32);
        (x, level::ground(x))
    }

    pub fn step(&mut self, pad: Buttons, autoplay: bool) {
        if pad != Buttons::NONE {
            self.manual = i32::from(!pad.any(Buttons::START));
        }
        let pad = if autoplay && self.manual == 0 { self.autopilot() } else { pad };
        self.tick = (self.tick + 1) % CLOCK_PERIOD;
        self.run_and_jump(pad);
        self.collect_coins();
        self.collide_with_slimes();
        self.pad = pad.0.into();
    }

    fn autopilot(&self) -> Buttons {
        let x = self.hero().0;
        let at_mark = JUMPS.iter().any(|mark| mark.contains(&(x % level::LENGTH)));
        let threat = |index| {
            self.slimes[index] == 0 && (0..48).contains(&wrapped_offset(self.slime(index).0, x))
        };
        let take_off = self.grounded() && (at_mark || (0..SLIMES.len()).any(threat));
        if take_off || self.fall_speed < 0 { Buttons::RIGHT | Buttons::B } else { Buttons::RIGHT }
    }

    fn run_and_jump(&mut self, pad: Buttons) {
        let (grounded, before) = (self.grounded(), self.hero().1);
        let direction = pad.axis(Buttons::LEFT, Buttons::RIGHT);
        if direction != 0 {
            self.mirrored = i32::from(direction < 0);
        }
        self.speed += (direction * RUN_SPEED - self.speed).clamp(-2, 2);
        self.x = (self.x + self.speed).rem_euclid(WORLD_LENGTH * SUBPIXELS);

        let jump = Buttons::A | Buttons::B;
        self.fall_speed = if grounded && pad.pressed_since(Buttons(self.pad as u16)).any(jump) {
            -JUMP_SPEED
        } else if self.fall_speed < 0 && !pad.any(jump) {
            self.fall_speed + 2 * GRAVITY
        } else {
            (self.fall_speed + GRAVITY).min(JUMP_SPEED)
        };
        self.y = (self.y + self.fall_speed).max(0);

        // On a downward slope, snap to the ground so that the hero does not hop down it.
        let snap = if grounded && self.fall_speed > 0 { 3 * SUBPIXELS } else { 0 };
        let floor = level::floor(self.hero().0, before) * SUBPIXELS;
        if self.y + snap >= floor {
            (self.y, self.fall_speed) = (floor, self.fall_speed.min(0));
        }
    }

    fn collect_coins(&mut self) {
        let (x, y) = self.hero();
        for (index, coin) in COINS.into_iter().enumerate() {
            let distance = wrapped_offset(coin.0, x).abs();
            self.coins[index] = next_age(self.coins[index], distance);
            if self.coins[index] == 0 && distance < 10 && (-32..6).contains(&(coin.1 - y)) {
                self.coins[index] = 1;
                self.coins_collected = (self.coins_collected + 1) % 100;
                self.award(50);
            }
        }
    }

    fn collide_with_slimes(&mut self) {
        let (x, y) = self.hero();
        self.invulnerable_ticks = (self.invulnerable_ticks - 1).max(0);
        for (index, home) in SLIMES.into_iter().enumerate() {
            self.slimes[index] = next_age(self.slimes[index], wrapped_offset(home, x).abs());
            let slime = self.slime(index);
            if self.slimes[index] > 0 || wrapped_offset(slime.0, x).abs() > 12 || slime.1 - y > 14 {
                continue;
            }
            if self.fall_speed > 0 {
                (self.slimes[index], self.fall_speed) = (1, -JUMP_SPEED * 3 / 4);
                self.award(200);
            } else if self.invulnerable_ticks == 0 {
                (self.hearts, self.invulnerable_ticks) = (self.hearts - 1, INVULNERABLE_TICKS);
            }
        }
        if self.hearts == 0 {
            *self = Self { tick: self.tick, manual: self.manual, ..Self::new() };
        }
    }

    fn award(&mut self, points: i32) {
        self.score = (self.score + points).min(999_999);
    }

    /// Every word of the state, in the order in which it is saved, with the values it can take.
    fn words(&mut self) -> impl Iterator<Item = (&mut i32, RangeInclusive<i32>)> {
        let ages = self.coins.iter_mut().chain(&mut self.slimes).map(|age| (age, 0..=FADE_TICKS));
        [
            (&mut self.tick, 0..=CLOCK_PERIOD - 1),
            (&mut self.x, 0..=WORLD_LENGTH * SUBPIXELS - 1),
            (&mut self.y, 0..=super::HEIGHT * SUBPIXELS),
            (&mut self.speed, -RUN_SPEED..=RUN_SPEED),
            (&mut self.fall_speed, -JUMP_SPEED..=JUMP_SPEED),
            (&mut self.mirrored, 0..=1),
            (&mut self.manual, 0..=1),
            (&mut self.pad, 0..=0xFFFF),
            (&mut self.hearts, 1..=HEARTS),
            (&mut self.invulnerable_ticks, 0..=INVULNERABLE_TICKS),
            (&mut self.coins_collected, 0..=99),
            (&mut self.score, 0..=999_999),
        ]
        .into_iter()
        .chain(ages)
    }

    pub fn save(&self) -> Vec<i32> {
        self.clone().words().map(|(word, _)| *word).collect()
    }

    pub fn restore(mut saved: StateReader<'_>) -> Option<Self> {
        let mut game = Self::default();
        for (word, range) in game.words() {
            *word = saved.take(range)?;
        }
        Some(game)
    }
}

/// Advances an entry of `Game::coins` or `Game::slimes` by a tick. `distance` is from the hero.
fn next_age(age: i32, distance: i32) -> i32 {
    if age == 0 || distance > RESPAWN_DISTANCE { 0 } else { (age + 1).min(FADE_TICKS) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::image::pseudo_random;

    #[test]
    fn playing_by_itself_goes_round_the_world_unhurt() {
        let mut game = Game::new();
        for _ in 0..20_000 {
            game.step(Buttons::NONE, true);
            assert_eq!(game.invulnerable_ticks, 0, "hurt at tick {}", game.tick);
        }
        assert!(game.score > 20_000);
    }

    #[test]
    fn any_play_gives_states_that_can_be_restored() {
        let mut game = Game::new();
        for tick in 0..200_000 {
            game.step(Buttons(pseudo_random(tick / 23, 1 << 9) as u16), true);
            assert!(game.words().all(|(word, range)| range.contains(word)), "at tick {tick}");
            assert!(game.hero().1 <= level::ground(game.hero().0));
        }
    }
}
