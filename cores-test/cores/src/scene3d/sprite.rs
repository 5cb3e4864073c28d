//! Textured rectangles.
//!
//! Their texture coordinates come from the native pixel at any upscale. The positions between
//! native pixels would filter in whatever lies beside the sprite in its texture.

use std::ops::Range;

use super::dither::Dither;
use super::target::{Scanline, Target};
use super::texture::{FRACTION_BITS, Texture};

pub(super) struct Sprite<'a> {
    pub texture: &'a Texture,
    /// The columns and rows of the texture that it shows.
    pub texels: [Range<i32>; 2],
    /// The native columns and rows that it fills.
    pub pixels: [Range<i32>; 2],
    pub depth: i32,
}

impl Sprite<'_> {
    pub fn draw(&self, dither: &Dither, target: &mut Target) {
        let (grid, log_scale) = (target.grid, target.grid.log_scale);
        let upscaled = |axis: usize, limit: i32| {
            let Range { start, end } = self.pixels[axis];
            start.clamp(0, limit) << log_scale..end.clamp(0, limit) << log_scale
        };
        for y in target.pattern.rows(upscaled(1, grid.native.1)) {
            let line = Line { sprite: self, t: self.coordinate(1, y >> log_scale), log_scale };
            target.paint(y, upscaled(0, grid.native.0), &line, dither);
        }
    }

    /// The first and last pixels fall on the centres of the first and last texels.
    fn coordinate(&self, axis: usize, pixel: i32) -> u32 {
        let (texels, pixels) = (&self.texels[axis], &self.pixels[axis]);
        let reach = (texels.end - texels.start - 1) << FRACTION_BITS;
        let along = (pixel - pixels.start) * reach / (pixels.end - pixels.start - 1).max(1);
        (((2 * texels.start + 1) << (FRACTION_BITS - 1)) + along) as u32
    }
}

struct Line<'a> {
    sprite: &'a Sprite<'a>,
    t: u32,
    log_scale: u32,
}

impl Scanline for Line<'_> {
    /// The native column.
    type Cursor = i32;

    fn cursor(&self, x: i32) -> i32 {
        x >> self.log_scale
    }

    fn advance(&self, column: &mut i32, columns: u8) {
        *column += i32::from(columns);
    }

    fn depth(&self, _: &i32) -> i32 {
        self.sprite.depth
    }

    fn colour(&self, &column: &i32) -> Option<[u8; 3]> {
        let texel = self.sprite.texture.sample([self.sprite.coordinate(0, column), self.t], 0, false);
        let [blue, green, red, alpha] = texel.map(|part| (part >> FRACTION_BITS) as u8);
        (alpha >= 128).then_some([blue, green, red])
    }
}
