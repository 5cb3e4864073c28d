//! A ship that loops through the sky, and the explosions behind it, drawn with the dither sampler.

use std::f64::consts::TAU;

use retrocut::{Frame, FrameMut, PixelFormat, Placement, Size, Sprite, Transparency};

use super::palette::{FUR, GOLD, INK, RED, WHITE, letter};
use crate::image::{Colour, Image, TRANSPARENT, pseudo_random};

/// How many ticks one loop of the flight takes.
const LOOP: i32 = 360;
/// The ticks from one explosion to the next.
const INTERVAL: i32 = 9;
/// How many ticks an explosion lasts.
const LIFE: i32 = 40;

/// The ship's art is enlarged this many times, so that the dither sampler frays its outline less.
const ENLARGEMENT: i32 = 4;

const SHIP: &str = "
    rr....................
    rRr......iii..........
    .rRr....iwiiB.........
    .mrrwwwwwiBBBwwwrr....
    ywwwwwwwwwwwwwwwrRRr..
    YwwwbbbbbbbbwwwwrrRRRr
    ycccccbBBBbcccccmrrr..
    .mmmccbBBbccccccmm....
    .mrm..bBb.............
    mm...nbb..............";

pub(super) struct Ship {
    ship: Image,
    fireball: Image,
}

impl Ship {
    pub fn new() -> Self {
        let ship = Image::from_art(SHIP, letter).outlined(INK);
        let ship =
            Image::from_fn(ENLARGEMENT * ship.width, ENLARGEMENT * ship.height, |x, y| match ship
                .get(x / ENLARGEMENT, y / ENLARGEMENT)
            {
                TRANSPARENT => 0,
                colour => with_alpha(colour, 255),
            });
        let fireball = Image::from_fn(24, 24, |x, y| {
            let distance = ((2 * x - 23).pow(2) + (2 * y - 23).pow(2)).isqrt()
                + pseudo_random(x / 3 * 8 + y / 3, 4);
            let colour = [WHITE, GOLD[2], GOLD[1], FUR[1], RED[1]][(distance as usize / 5).min(4)];
            with_alpha(colour, ((25 - distance) * 48).clamp(0, 255) as u32)
        });
        Self { ship, fireball }
    }

    pub fn draw(&self, screen: &mut Image, tick: i32) {
        let (size, stride) = (size_of_image(screen), 4 * screen.width as usize);
        let bytes = bytemuck::cast_slice_mut(&mut screen.pixels);
        let mut screen =
            FrameMut::new(bytes, size, stride, PixelFormat::Xrgb8888).expect("a whole image");

        // The explosions, oldest first. Each shifts the dither pattern differently, so that they
        // show through each other.
        for age in (0..LIFE).rev().filter(|age| (tick - age) % INTERVAL == 0) {
            let (born, progress) = (tick - age, f64::from(age) / f64::from(LIFE));
            let ([x, y], _) = flight_path(born - 22);
            let scale = 0.35 + 0.85 * progress;
            let placement =
                Placement::at(x, y + f64::from(pseudo_random(born, 7) - 3)).scaled(scale, scale);
            let placement =
                placement.rotated(born.into()).opacity(1.2 * (1.0 - progress * progress));
            sprite(&self.fireball)
                .draw(&mut screen, placement.random_shift(born.unsigned_abs().into()));
        }
        let ([x, y], heading) = flight_path(tick);
        let scale = 1.25 / f64::from(ENLARGEMENT);
        sprite(&self.ship)
            .draw(&mut screen, Placement::at(x, y).scaled(scale, scale).rotated(heading));
    }
}

/// The ship's position and heading on a figure of eight. They are rounded, because the last bits of
/// `sin` and `cos` differ between platforms.
fn flight_path(tick: i32) -> ([f64; 2], f64) {
    let turn = f64::from((tick + 230).rem_euclid(LOOP)) * TAU / f64::from(LOOP);
    let rounded = |value: f64| (value * 256.0).round() / 256.0;
    let place = [112.0 + 64.0 * turn.sin(), 46.0 + 13.0 * (2.0 * turn).sin()];
    (place.map(rounded), rounded((26.0 * (2.0 * turn).cos()).atan2(64.0 * turn.cos())))
}

fn with_alpha(colour: Colour, alpha: u32) -> Colour {
    colour | alpha << 24
}

fn size_of_image(image: &Image) -> Size {
    Size::new(image.width as u32, image.height as u32).expect("a small image")
}

fn sprite(image: &Image) -> Sprite<'_> {
    let (bytes, stride) = (bytemuck::cast_slice(&image.pixels), 4 * image.width as usize);
    let frame = Frame::new(bytes, size_of_image(image), stride, PixelFormat::Xrgb8888);
    Sprite::new(frame.expect("a whole image"), Transparency::Alpha)
}
