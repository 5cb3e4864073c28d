//! The two input rows that a row of cells lies between, and what their greens say.

use fearless_simd::prelude::*;

use crate::declaration::{Input, Pass};
use crate::primitives::planar_row::{PADDING, PlanarRow};
use crate::simd::pixels::Rgb;
use crate::simd::{I16s, Isa};

/// Red, green and blue in the form that the blend wants, and green as it came.
/// Cell `i` starts at index `i`.
pub(super) type Planes<'a> = [&'a [i16]; 4];
const LUMA: usize = 3;

/// The latest even and odd input rows.
#[derive(Default)]
pub(super) struct Rows {
    planes: [PlanarRow<4>; 2],
    numbers: [Option<u32>; 2],
}

impl Rows {
    pub fn resize(&mut self, width: u32) {
        self.planes.iter_mut().for_each(|planes| planes.resize(width));
    }

    pub fn invalidate(&mut self) {
        self.numbers = [None; 2];
    }

    /// The rows above and below a row of cells. `convert` must be `#[inline(always)]`.
    pub fn around<S: Isa>(
        &mut self,
        isa: S,
        input: &mut dyn Input,
        pass: &Pass,
        cell_row: u32,
        convert: impl Fn(Rgb<S>) -> Rgb<S>,
    ) -> [Planes<'_>; 2] {
        let sources = [cell_row.saturating_sub(1), cell_row.min(pass.input.height() - 1)];
        for source in sources {
            let slot = source as usize % 2;
            if self.numbers[slot].replace(source) != Some(source) {
                let row = input.row(source);
                isa.vectorize(
                    #[inline(always)]
                    || {
                        self.planes[slot].load(
                            isa,
                            pass.input_format,
                            row,
                            #[inline(always)]
                            |rgb| {
                                let [red, green, blue] = convert(rgb);
                                [red, green, blue, rgb[1]]
                            },
                        );
                    },
                );
            }
        }
        sources
            .map(|source| self.planes[source as usize % 2].get().map(|plane| &plane[PADDING - 1..]))
    }
}

/// A, B, C and D of the cells from `x` on.
#[inline(always)]
pub(super) fn corners<S: Isa>(
    isa: S,
    rows: &[Planes<'_>; 2],
    plane: usize,
    x: usize,
) -> [I16s<S>; 4] {
    let (top, bottom) =
        (&rows[0][plane][x..x + S::LANES + 1], &rows[1][plane][x..x + S::LANES + 1]);
    [isa.load(top), isa.load(&top[1..]), isa.load(bottom), isa.load(&bottom[1..])]
}

/// Steps 1 and 4 for a vector of cells.
pub(super) struct Greens<S: Isa> {
    /// Contrast's numerator and denominator, for the even cells and for the odd ones.
    pub contrast: [[S::f32s; 2]; 2],
    pub cut_ad: S::mask16s,
    pub cut_bc: S::mask16s,
}

impl<S: Isa> Greens<S> {
    #[inline(always)]
    pub fn new(isa: S, rows: &[Planes<'_>; 2], x: usize) -> Self {
        let [a, b, c, d] = corners(isa, rows, LUMA, x);
        let (min, max) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
        let (range, sum): (S::i32s, S::i32s) = ((max - min).bitcast(), (max + min).bitcast());
        let (p, q) = ((a - d).abs(), (b - c).abs());
        Self {
            contrast: [
                [(range & 0xFFFF).to_float(), (sum & 0xFFFF).to_float::<S::f32s>() + 0.05 * 255.0],
                [(range >> 16).to_float(), (sum >> 16).to_float::<S::f32s>() + 0.05 * 255.0],
            ],
            // 12 levels and a strict comparison make the threshold of 0.05.
            cut_ad: ((p << 2) + 12).simd_lt(q),
            cut_bc: ((q << 2) + 12).simd_lt(p),
        }
    }
}

/// Rounds positive values of the even and the odd cells into one vector.
#[inline(always)]
pub(super) fn join<S: Isa>(even: S::f32s, odd: S::f32s) -> I16s<S> {
    ((even + 0.5).to_int::<S::i32s>() | ((odd + 0.5).to_int::<S::i32s>() << 16)).bitcast()
}
