//! What `whole_scale` and `any_scale` share: the two input rows around a row of cells, and steps 1
//! and 4.
//!
//! A row is kept as four planes of 16-bit values. Three are red, green and blue in the format that
//! the kernel blends in. The fourth is luma, which is the unconverted green from 0 to 255.

use crate::simd::prelude::*;

use crate::declaration::{Input, Pass};
use crate::primitives::planar_row::{PADDING, PlanarRow};
use crate::simd::pixels::Rgb;
use crate::simd::{I16s, Isa};

/// The four planes of one row. Index `i` holds input pixel `i - 1`, which is the left corner of cell
/// `i`. A row thus has `width + 1` cells, of which the outer two hang over the border. Rows of cells
/// are numbered likewise.
pub(super) type Planes<'a> = [&'a [i16]; 4];
const LUMA: usize = 3;

/// The latest even and the latest odd input row.
#[derive(Default)]
pub(super) struct RowPair {
    planes: [PlanarRow<4>; 2],
    /// The input row that each of `planes` holds.
    cached_rows: [Option<u32>; 2],
}

impl RowPair {
    pub fn resize(&mut self, width: u32) {
        self.planes.iter_mut().for_each(|planes| planes.resize(width));
    }

    pub fn invalidate(&mut self) {
        self.cached_rows = [None; 2];
    }

    /// The rows above and below a row of cells, loaded if they are not there yet. `convert` puts
    /// levels into the kernel's format, and must be `#[inline(always)]`.
    pub fn get<S: Isa>(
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
            if self.cached_rows[slot].replace(source) != Some(source) {
                let row = input.row(source);
                isa.run(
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

/// One plane of the corners A, B, C and D, for a vector of cells from cell `x` on.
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

/// Steps 1 and 4 for a vector of cells: their contrast, and the diagonal that each is cut along.
pub(super) struct LumaAnalysis<S: Isa> {
    /// The numerator and the denominator of the contrast, in levels, for the even lanes and then
    /// for the odd lanes. A vector holds half as many floats as 16-bit values.
    pub contrast: [[S::f32s; 2]; 2],
    pub cut_ad: S::mask16s,
    pub cut_bc: S::mask16s,
}

impl<S: Isa> LumaAnalysis<S> {
    #[inline(always)]
    pub fn new(isa: S, rows: &[Planes<'_>; 2], x: usize) -> Self {
        let [a, b, c, d] = corners(isa, rows, LUMA, x);
        let (min, max) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
        let (range, sum): (S::i32s, S::i32s) = ((max - min).bitcast(), (max + min).bitcast());
        let (ad, bc) = ((a - d).abs(), (b - c).abs());
        Self {
            contrast: [
                [(range & 0xFFFF).to_float(), (sum & 0xFFFF).to_float::<S::f32s>() + 0.05 * 255.0],
                [(range >> 16).to_float(), (sum >> 16).to_float::<S::f32s>() + 0.05 * 255.0],
            ],
            // The reference's 0.05 is 12.75 levels. On integers, a strict comparison with 12 is the
            // same.
            cut_ad: ((ad << 2) + 12).simd_lt(bc),
            cut_bc: ((bc << 2) + 12).simd_lt(ad),
        }
    }
}

/// Rounds the non-negative floats of the even and the odd lanes, and interleaves them as 16 bits.
#[inline(always)]
pub(super) fn round_and_interleave<S: Isa>(even: S::f32s, odd: S::f32s) -> I16s<S> {
    ((even + 0.5).to_int::<S::i32s>() | ((odd + 0.5).to_int::<S::i32s>() << 16)).bitcast()
}
