//! Textured rectangles.
//!
//! Their texture coordinates come from the native pixel at any upscale. The positions between
//! native pixels would filter in whatever lies beside the sprite in its texture.

use std::ops::Range;

use super::fragments::{Brush, Scanline};
use crate::scene3d::geometry::triangle::{Attributes, S, T};
use crate::scene3d::shading::batch::{Scratch, Shade, Shaded};
use crate::scene3d::simd::{BATCH, widely};
use crate::scene3d::texture::{FRACTION_BITS, Texture, blend};

pub struct Sprite<'a> {
    pub texture: &'a Texture,
    /// The columns and rows of the texture that it shows.
    pub texels: [Range<i32>; 2],
    /// The native columns and rows that it fills.
    pub pixels: [Range<i32>; 2],
    pub depth: i32,
}

impl Sprite<'_> {
    pub fn draw(&self, brush: &mut Brush<'_>) {
        let (grid, log_scale) = (brush.target.grid, brush.target.grid.log_scale);
        let upscaled = |axis: usize, limit: i32| {
            let Range { start, end } = self.pixels[axis];
            start.clamp(0, limit) << log_scale..end.clamp(0, limit) << log_scale
        };
        for y in brush.target.pattern.rows(upscaled(1, grid.native.1)) {
            let line = Line { sprite: self, t: self.coordinate(1, y >> log_scale), log_scale };
            brush.paint(grid, y, upscaled(0, grid.native.0), &line);
        }
        brush.flush();
    }

    /// The first and last pixels fall on the centres of the first and last texels.
    fn coordinate(&self, axis: usize, pixel: i32) -> i32 {
        let (texels, pixels) = (&self.texels[axis], &self.pixels[axis]);
        let reach = (texels.end - texels.start - 1) << FRACTION_BITS;
        let along = (pixel - pixels.start) * reach / (pixels.end - pixels.start - 1).max(1);
        ((2 * texels.start + 1) << (FRACTION_BITS - 1)) + along
    }
}

struct Line<'a> {
    sprite: &'a Sprite<'a>,
    t: i32,
    log_scale: u32,
}

impl Scanline for Line<'_> {
    /// The native column.
    type Cursor = i32;

    fn cursor(&self, x: i32) -> i32 {
        x >> self.log_scale
    }

    fn step(&self, columns: u8) -> i32 {
        columns.into()
    }

    fn advance(column: &mut i32, step: &i32) {
        *column += step;
    }

    fn depth(&self, _: &i32) -> i32 {
        self.sprite.depth
    }

    fn attributes(&self, &column: &i32) -> Attributes {
        let mut attributes = [0; _];
        (attributes[S], attributes[T]) = (self.sprite.coordinate(0, column), self.t);
        attributes
    }
}

impl Shade for Sprite<'_> {
    fn shade(&self, pixels: &[Attributes], shaded: &mut Shaded) {
        let (shape, count) = (self.texture.shape, pixels.len().min(BATCH));
        let Shaded { colours, depths, scratch: Scratch { texels, weights, .. } } = shaded;
        depths.fill(self.depth);
        widely(
            #[inline(always)]
            || {
                for (i, pixel) in pixels[..count].iter().enumerate() {
                    let ([a, b, c], [first, second]) =
                        shape.taps(pixel[S] as u32, pixel[T] as u32, 0, false);
                    (texels[0][i], texels[1][i], texels[2][i]) = (a, b, c);
                    (weights[0][i], weights[1][i]) = (first, second);
                }
                self.texture.read(texels, count);
                for i in 0..count {
                    let texel = blend(
                        [texels[0][i], texels[1][i], texels[2][i]],
                        [weights[0][i], weights[1][i]],
                    );
                    let level = |part: usize| texel[part] >> FRACTION_BITS << (8 * part);
                    colours[i] = level(0) | level(1) | level(2) | level(3);
                }
            },
        );
    }
}
