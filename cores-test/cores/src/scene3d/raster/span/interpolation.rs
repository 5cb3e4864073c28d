//! Attributes as the N64 steps them: down the major edge, then along the scanline.

use std::array::from_fn;

use super::edges::Edge;
use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::geometry::triangle::{Attributes, Triangle};

#[derive(Clone, Copy)]
pub struct Interpolation {
    /// The attributes at the start of the major edge.
    pub(super) base: Attributes,
    /// The change per native scanline down the major edge.
    pub(super) down_edge: Attributes,
    /// The change per native pixel.
    pub across: Attributes,
    /// The native major edge.
    pub(super) major: Edge,
    pub(super) log_scale: u32,
}

/// The attributes on a scanline, at the native column that the major edge crosses.
pub struct Row<'a> {
    start: Attributes,
    /// That column, upscaled.
    x: i32,
    interpolation: &'a Interpolation,
}

impl Interpolation {
    pub fn new(triangle: &Triangle, major: Edge, grid: Grid) -> Self {
        let ([top, _, bottom], [across, down]) = (&triangle.values, &triangle.gradients);
        let [high, _, low] = triangle.points.map(|point| point[1]);
        let per_scanline = 4.0 / (low - high) as f32;
        let down_edge: [f32; 8] = from_fn(|i| (bottom[i] - top[i]) * per_scanline);
        let above = (high - major.y) as f32 / 4.0;
        let shift = grid.shift as f32 / (2 * grid.scale()) as f32;
        let base = |i: usize| top[i] - down_edge[i] * above - (across[i] + down[i]) * shift;
        Self {
            base: from_fn(|i| base(i) as i64 as i32),
            down_edge: down_edge.map(|step| step as i32),
            across: across.map(|step| step as i32),
            major,
            log_scale: grid.log_scale,
        }
    }

    #[inline(always)]
    pub fn row(&self, y: i32) -> Row<'_> {
        let (Edge { x, y: top, slope }, log) = (self.major, self.log_scale);
        let rows = y - ((top >> 2) << log);
        let edge = i64::from(x) + ((i64::from(4 * rows) * i64::from(slope)) >> log);
        let (fraction, mut start) = ((edge & 0xFFFF) as i32, self.base);
        for (i, value) in start.iter_mut().enumerate() {
            // Step back from the edge to the left side of its pixel. Multiplying the two 16-bit
            // halves separately keeps the product within 32 bits.
            let (high, low) = (self.across[i] >> 16, self.across[i] as u32 & 0xFFFF);
            let back = high * fraction + ((low * fraction as u32) >> 16) as i32;
            *value = value.wrapping_add(advance(self.down_edge[i], rows, log)).wrapping_sub(back);
        }
        Row { start, x: ((edge >> 16) as i32) << log, interpolation: self }
    }
}

impl Row<'_> {
    #[inline(always)]
    pub fn at(&self, x: i32) -> Attributes {
        let mut values = self.start;
        for (index, value) in values.iter_mut().enumerate() {
            *value = self.one_at(index, x);
        }
        values
    }

    #[inline(always)]
    pub fn one_at(&self, index: usize, x: i32) -> i32 {
        self.start[index].wrapping_add(advance(
            self.interpolation.across[index],
            x - self.x,
            self.interpolation.log_scale,
        ))
    }
}

/// The change over `count` upscaled pixels, where `step` is the change per native pixel. Dividing
/// `step` by the scale loses its low bits, so only the remainder uses the divided step. That keeps
/// the values at native sample points exact.
#[inline(always)]
fn advance(step: i32, count: i32, log_scale: u32) -> i32 {
    let (whole, part) = (count >> log_scale, count & ((1 << log_scale) - 1));
    whole.wrapping_mul(step).wrapping_add(part.wrapping_mul(step >> log_scale))
}
