//! A ring of the latest input rows, in the form in which colour distances are cheapest to measure.
//!
//! A row has two planes. In the first, green is the high byte of each value and blue the low one.
//! The second has red, times 32. A *distance* is |ΔR| + |ΔG| + |ΔB| in levels times 32, which is at
//! most 24480. The factor lets one [`Isa::mul_round`] normalise it.

use crate::simd::prelude::*;

use super::tile::{COLUMNS, Plane, Segments};
use crate::PixelFormat;
use crate::simd::pixels::{self, Rgb, shift_right_logical, with_format};
use crate::simd::{I16s, Isa};

/// Distances are levels shifted left by this many bits.
pub(crate) const FRACTION_BITS: u32 = 5;

/// The planes of the `ROWS` rows around a row. Each starts `ROWS / 2` pixels to the left of a tile.
pub(crate) type InputRows<'a, const ROWS: usize> = [&'a [Plane; 2]; ROWS];

/// The rows of one tile. Only the parts that are asked for are converted.
pub(crate) struct ColourRows<const ROWS: usize> {
    /// Input row `y` is at `y % ROWS`.
    planes: Box<[[Plane; 2]; ROWS]>,
    /// The input row that each of `planes` holds, and a mask of the vectors that it has of that row.
    held: [(u32, u64); ROWS],
}

impl<const ROWS: usize> ColourRows<ROWS> {
    pub fn new() -> Self {
        Self { planes: super::boxed([const { Plane([0; _]) }; 2]), held: [(0, 0); _] }
    }

    /// Marks every row as stale, as a new frame requires.
    pub fn invalidate(&mut self) {
        self.held = [(0, 0); _];
    }

    /// The rows around `segments`, in a frame whose last row is `last`. Rows past the border repeat
    /// the edge row. `pixels` gives a whole row, padded with `ROWS / 2` pixels at each end.
    #[inline(always)]
    pub fn around<'a, S: Isa>(
        &mut self,
        isa: S,
        (format, last): (PixelFormat, u32),
        pixels: impl Fn(u32) -> &'a [u8],
        segments: Segments,
    ) -> InputRows<'_, ROWS> {
        // A segment's surroundings reach into the next vectors.
        let needed =
            (0..=(ROWS - 1).div_ceil(S::LANES)).fold(0, |mask, next| mask | segments.mask << next);
        let mut slots = [0; ROWS];
        for (row, slot) in (segments.y..).zip(&mut slots) {
            let y = row.saturating_sub(ROWS as u32 / 2).min(last);
            *slot = y as usize % ROWS;
            let held = if self.held[*slot].0 == y { self.held[*slot].1 } else { 0 };
            if needed & !held != 0 {
                let bytes = &pixels(y)[segments.tile * COLUMNS * format.bytes()..];
                convert(
                    isa,
                    format,
                    bytes,
                    Segments { mask: needed & !held, ..segments },
                    &mut self.planes[*slot],
                );
                self.held[*slot] = (y, held | needed);
            }
        }
        let mut rows = [&self.planes[0]; ROWS];
        rows.iter_mut().zip(slots).for_each(|(row, slot)| *row = &self.planes[slot]);
        rows
    }
}

/// Converts some segments of a row. Those past the end of `bytes` are left as they are.
#[inline(never)]
fn convert<S: Isa>(
    isa: S,
    format: PixelFormat,
    bytes: &[u8],
    segments: Segments,
    planes: &mut [Plane; 2],
) {
    with_format!(format, FORMAT => isa.run(#[inline(always)] || segments.for_each::<S>(#[inline(always)] |x| {
        let Some(bytes) = bytes.get(x * FORMAT.bytes()..(x + S::LANES) * FORMAT.bytes()) else { return };
        let [red, green, blue] = pixels::load(isa, FORMAT, bytes);
        ((green << 8) | blue).store_slice(&mut planes[0].0[x..x + S::LANES]);
        (red << FRACTION_BITS).store_slice(&mut planes[1].0[x..x + S::LANES]);
    })));
}

/// A vector of pixels, as the planes hold them.
#[derive(Clone, Copy)]
pub(crate) struct Colours<S: Isa> {
    isa: S,
    green_blue: I16s<S>,
    red: I16s<S>,
}

impl<S: Isa> Colours<S> {
    /// Loads the pixels at an offset from those from column `x` of the tile on.
    #[inline(always)]
    pub fn at<const ROWS: usize>(
        isa: S,
        rows: &InputRows<'_, ROWS>,
        x: usize,
        [dx, dy]: [i32; 2],
    ) -> Self {
        let radius = ROWS as i32 / 2;
        let (row, x) = (rows[(radius + dy) as usize], x + (radius + dx) as usize);
        Self { isa, green_blue: isa.load(&row[0].0[x..]), red: isa.load(&row[1].0[x..]) }
    }

    #[inline(always)]
    pub fn distance(self, other: Self) -> I16s<S> {
        self.isa.byte_distance(self.green_blue, other.green_blue, FRACTION_BITS)
            + self.isa.abs_difference(self.red, other.red)
    }

    #[inline(always)]
    pub fn levels(self) -> Rgb<S> {
        [
            self.red >> FRACTION_BITS,
            shift_right_logical::<S>(self.green_blue, 8),
            self.green_blue & 255,
        ]
    }
}
