//! A triangle as the N64 describes it: three edges and three heights.
//!
//! YH, YM and YL are the heights of the top, middle and bottom vertices. The major edge XH runs
//! from top to bottom. The minor edges are XM, from top to middle, and XL, from middle to bottom.

use std::ops::Range;

use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::geometry::triangle::Triangle;

/// A line whose x has 16 fraction bits. Its heights are in quarter scanlines.
#[derive(Clone, Copy)]
pub struct Edge {
    pub x: i32,
    /// The height at which the edge passes through `x`.
    pub y: i32,
    /// The change in x per quarter scanline.
    pub slope: i32,
}

impl Edge {
    /// Starts at `y`. Two triangles that share the edge get the same x from it at every height.
    fn new(top: [i32; 2], bottom: [i32; 2], y: i32) -> Self {
        let slope = ((bottom[0] - top[0]) << 14).checked_div(bottom[1] - top[1]).unwrap_or(0);
        Self { x: (top[0] << 14) + (y - top[1]) * slope, y, slope }
    }

    /// The edge's start can lie above the triangle and far to one side, so its x may overflow here.
    /// That is harmless: the arithmetic wraps, and is right again at heights inside the triangle.
    fn upscaled(self, grid: Grid) -> Self {
        let x = self.x.wrapping_mul(grid.scale()).wrapping_add(grid.shift << 15);
        Self { x, y: self.y * grid.scale() + 2 * grid.shift, ..self }
    }

    /// The edge's x at the height `y`, rounded up to eighths of a pixel.
    fn eighth(self, y: i32) -> i32 {
        (self.x.wrapping_add((y - self.y).wrapping_mul(self.slope)) + 0x1FFF) >> 13
    }
}

#[derive(Clone, Copy)]
pub struct Edges {
    /// XH, from top to bottom. It starts on the scanline that holds YH, as XM does.
    pub major: Edge,
    /// XM and XL.
    minor: [Edge; 2],
    /// YH, YM and YL.
    heights: [i32; 3],
    major_is_left: bool,
}

impl Edges {
    pub fn new(points @ [high, middle, low]: [[i32; 2]; 3]) -> Self {
        let scanline = high[1] & !3;
        Self {
            major: Edge::new(high, low, scanline),
            minor: [Edge::new(high, middle, scanline), Edge::new(middle, low, middle[1])],
            heights: [high[1], middle[1], low[1]],
            major_is_left: Triangle::area(points) > 0,
        }
    }

    pub fn upscaled(&self, grid: Grid) -> Self {
        Self {
            major: self.major.upscaled(grid),
            minor: self.minor.map(|edge| edge.upscaled(grid)),
            heights: self.heights.map(|y| y * grid.scale() + 2 * grid.shift),
            major_is_left: self.major_is_left,
        }
    }

    /// The scanlines that the triangle touches, within the scissor.
    pub fn rows(&self, grid: Grid) -> Range<i32> {
        (self.heights[0] >> 2).max(0)..((self.heights[2] + 3) >> 2).min(grid.height())
    }

    /// The pixels of a scanline whose top left corners are in the triangle.
    #[inline(always)]
    pub fn columns(&self, y: i32, grid: Grid) -> Range<i32> {
        let span = self.span(4 * y, grid);
        (span.start + 7) >> 3..(span.end + 7) >> 3
    }

    /// The triangle's span on the quarter scanline `y`, in eighths of a pixel, within the scissor.
    #[inline(always)]
    pub fn span(&self, y: i32, grid: Grid) -> Range<i32> {
        if !(self.heights[0]..self.heights[2]).contains(&y) {
            return 0..0;
        }
        let major = self.major.eighth(y);
        let minor = self.minor[usize::from(y >= self.heights[1])].eighth(y);
        let (left, right) = if self.major_is_left { (major, minor) } else { (minor, major) };
        left.max(0)..right.min(8 * grid.width())
    }
}
