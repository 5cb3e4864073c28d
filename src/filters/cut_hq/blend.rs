//! The work done per output pixel: step 3.
//!
//! Fourth powers need the range of floats, so weights are worked out in those, for the even lanes
//! and for the odd ones. The rest is in 16 bits.

use fearless_simd::prelude::*;

use super::LEAST_WELCOME;
use super::analysis::{Row, WHOLE, plane};
use crate::PixelFormat;
use crate::primitives::column_groups::ColumnGroup;
use crate::simd::pixels::{self, Rgb, channels};
use crate::simd::{I16s, Isa, MAX_LANES};

/// A place between two input pixels.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// In 32768ths.
    fraction: i16,
    /// The second pixel's bilinear weight over the first's.
    odds: f32,
}

impl Place {
    pub fn new(fraction: f64) -> Self {
        Self {
            fraction: (fraction * 32768.0).round() as i16,
            odds: (fraction / (1.0 - fraction)) as f32,
        }
    }
}

/// The output columns that one vector covers.
pub(super) struct Strip {
    pub block: ColumnGroup,
    /// Where in its tile the window starts.
    pub pixel: u8,
    fractions: [i16; MAX_LANES],
    /// Of the even lanes, and of the odd ones.
    odds: [[f32; MAX_LANES / 2]; 2],
}

impl Strip {
    pub fn new<S: Isa>(
        mut block: ColumnGroup,
        pixel: u8,
        format: PixelFormat,
        place: impl Fn(u32) -> Place,
    ) -> Self {
        let (mut fractions, mut odds) = ([0; _], [[0.0; _]; 2]);
        for (lane, place) in block.zip::<S>(format).map(place).enumerate() {
            fractions[lane] = place.fraction;
            odds[lane % 2][lane / 2] = place.odds;
        }
        Self { block, pixel, fractions, odds }
    }
}

/// The pixels around one strip, above and below.
#[derive(Clone, Copy)]
pub(super) struct Window<'a, S: Isa> {
    isa: S,
    rows: [&'a Row; 2],
    first: usize,
    indices: S::u8s,
}

impl<'a, S: Isa> Window<'a, S> {
    #[inline(always)]
    pub fn new(isa: S, rows: [&'a Row; 2], strip: &Strip) -> Self {
        let (first, indices) = (usize::from(strip.pixel), isa.load_bytes(&strip.block.indices));
        Self { isa, rows, first, indices }
    }

    /// A plane of corner A, B, C or D, spread over the strip's columns.
    #[inline(always)]
    fn spread(self, corner: usize, plane: usize) -> I16s<S> {
        let pixels = &self.rows[corner / 2][plane].0[self.first + corner % 2..];
        self.isa.shuffle_i16(pixels, self.indices)
    }
}

/// The colours of a strip's cells, as 9.7.
pub(super) struct Colours<S: Isa> {
    /// A, with the rounding added.
    base: Rgb<S>,
    /// B, C and D, less A.
    steps: [Rgb<S>; 3],
}

impl<S: Isa> Colours<S> {
    #[inline(always)]
    pub fn new(window: Window<'_, S>, format: PixelFormat) -> Self {
        let a = channels!(|c| window.spread(0, plane::COLOUR + c));
        Self {
            base: channels!(|c| a[c] + pixels::rounding(format, c) / 2),
            steps: channels!(|i| channels!(|c| window.spread(i + 1, plane::COLOUR + c) - a[c])),
        }
    }

    /// The colours of all rows as 8.8, if each cell has only one.
    #[inline(always)]
    pub fn flat(&self) -> Option<Rgb<S>> {
        let [b, c, d] = channels!(|i| self.steps[i][0] | self.steps[i][1] | self.steps[i][2]);
        (b | c | d).simd_eq(0).all_true().then_some(channels!(|c| self.base[c] << 1))
    }

    /// The colours as 8.8, from the weights of B, C and D in 32768ths.
    #[inline(always)]
    pub fn mix(&self, weights: [I16s<S>; 3]) -> Rgb<S> {
        let isa = weights[0].token();
        channels!(|c| {
            let [b, c_, d] = channels!(|i| isa.mul_round(weights[i], self.steps[i][c]));
            (self.base[c] + b + c_ + d) << 1
        })
    }
}

/// The welcomes of a strip's corners, in units of [`WHOLE`].
pub(super) struct Welcomes<S: Isa> {
    /// Twice that halfway down the cell.
    middle: [I16s<S>; 4],
    /// From the top to the bottom.
    rise: [I16s<S>; 4],
    odds: [S::f32s; 2],
}

impl<S: Isa> Welcomes<S> {
    #[inline(always)]
    pub fn new(window: Window<'_, S>, strip: &Strip) -> Self {
        use plane::{EAST, NE, NORTH, NW, SE, SOUTH, SW, WEST};
        let (isa, right) = (window.isa, window.isa.load(&strip.fractions));
        let near = [right ^ i16::MAX, right];
        // A corner's rejection, times its nearness along its side of the cell.
        macro_rules! by {
            ($corner:literal, $plane:expr) => {
                isa.mul_round(window.spread($corner, $plane), near[$corner % 2])
            };
        }
        let above =
            [by!(1, WEST), by!(0, EAST), by!(0, SOUTH) + by!(1, SW), by!(1, SOUTH) + by!(0, SE)];
        let below =
            [by!(2, NORTH) + by!(3, NW), by!(3, NORTH) + by!(2, NE), by!(3, WEST), by!(2, EAST)];
        let (mut middle, mut rise) = (above, above);
        for corner in 0..4 {
            middle[corner] = isa.splat_i16(2 * WHOLE) - above[corner] - below[corner];
            rise[corner] = above[corner] - below[corner];
        }
        let [even, odd] = &strip.odds;
        let lanes = ..S::LANES / 2;
        let odds = [S::f32s::from_slice(isa, &even[lanes]), S::f32s::from_slice(isa, &odd[lanes])];
        Self { middle, rise, odds }
    }

    /// The weights of B, C and D in one output row, in 32768ths.
    #[inline(always)]
    pub fn weights(&self, row: Place) -> [I16s<S>; 3] {
        let isa = self.middle[0].token();
        // From -1 at the top to 1 at the bottom.
        let down = isa.splat_i16((row.fraction - (1 << 14)) * 2);
        let (mut even, mut odd) = ([self.odds[0]; 4], [self.odds[0]; 4]);
        for corner in 0..4 {
            let doubled = self.middle[corner] + isa.mul_round(self.rise[corner], down);
            let doubled = doubled.max((LEAST_WELCOME * f32::from(2 * WHOLE)) as i16);
            let squares: S::i32s = isa.mul_round(doubled, doubled).bitcast();
            (even[corner], odd[corner]) =
                ((squares & 0xFFFF).to_float(), (squares >> 16).to_float());
        }
        let (even, odd) =
            (shares::<S>(even, self.odds[0], row), shares::<S>(odd, self.odds[1], row));
        channels!(|i| (even[i] | (odd[i] << 16)).bitcast())
    }
}

/// The weights of B, C and D, from the squares of the welcomes.
#[inline(always)]
fn shares<S: Isa>([a, b, c, d]: [S::f32s; 4], odds: S::f32s, row: Place) -> [S::i32s; 3] {
    let rest = [b * b * odds, c * c * row.odds, d * d * (odds * row.odds)];
    let share = S::f32s::splat(a.token(), 32767.0) / ((a * a + rest[0]) + (rest[1] + rest[2]));
    channels!(|i| (rest[i] * share).to_int())
}
