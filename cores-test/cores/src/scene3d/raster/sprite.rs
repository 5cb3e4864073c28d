//! Textured rectangles.
//!
//! At any upscale, their texture coordinates are those of the native pixel. Sampling between native
//! pixels would let the filter read the texels beside the sprite in its texture atlas.

use std::ops::Range;

use super::fragments::{FragmentWriter, Scanline};
use crate::scene3d::geometry::triangle::{Attributes, S, T};
use crate::scene3d::shading::batch::{FragmentShader, Scratch, ShadedBatch};
use crate::scene3d::simd::{BATCH, vectorized};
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
    pub fn draw(&self, writer: &mut FragmentWriter<'_>) {
        let (grid, log_scale) = (writer.target.grid, writer.target.grid.log_scale);
        let upscaled = |axis: usize, limit: i32| {
            let Range { start, end } = self.pixels[axis];
            start.clamp(0, limit) << log_scale..end.clamp(0, limit) << log_scale
        };
        for y in writer.target.pattern.rows(upscaled(1, grid.native.1)) {
            let line = Line { sprite: self, t: self.coordinate(1, y >> log_scale), log_scale };
            writer.draw_span(grid, y, upscaled(0, grid.native.0), &line);
        }
        writer.flush();
    }

    /// The texture coordinate of a native pixel along one axis, in 32nds of a texel. The sprite's
    /// first and last pixels fall on the centres of its first and last texels.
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

impl FragmentShader for Sprite<'_> {
    fn shade(&self, pixels: &[Attributes], shaded: &mut ShadedBatch) {
        let (layout, count) = (self.texture.layout, pixels.len().min(BATCH));
        let ShadedBatch { colours, depths, scratch: Scratch { texels, weights, .. } } = shaded;
        depths.fill(self.depth);
        vectorized(
            #[inline(always)]
            || {
                for (i, pixel) in pixels[..count].iter().enumerate() {
                    let ([a, b, c], [first, second]) =
                        layout.taps(pixel[S] as u32, pixel[T] as u32, 0, false);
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
