//! Works on a row at a time, with one XRGB8888 pixel in each 32-bit lane.
//!
//! A pixel's partner in its row is its right neighbour in even columns and its left one in odd
//! columns, so two unaligned loads and a select gather those. The other partner is the pixel above
//! or below. A result is computed for every lane, and a mask keeps the shaded pixels as they are.
//! All arithmetic is on 8-bit levels, and exact.

use crate::simd::prelude::*;

use super::{PhaseTracker, is_shaded, partners};
use crate::declaration::{Kernel, Pass, Values};
use crate::primitives::row_kernel::{self, Neighbourhood, PIXEL_BYTES, RowFilter};
use crate::simd::{Isa, pixels};
use crate::{InstructionSet, Size};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    row_kernel::new(set, Checkerboard { values: values.clone(), size: Size::ONE, phase: false })
}

struct Checkerboard {
    values: Values,
    size: Size,
    phase: bool,
}

impl RowFilter for Checkerboard {
    const IS_TEMPORAL: bool = true;

    fn plan(&mut self, pass: &Pass) {
        self.size = pass.input;
    }

    fn begin_frame(&mut self, number: u64) {
        self.phase = super::phase(&self.values, number);
    }

    #[inline(always)]
    fn row<S: Isa>(&mut self, isa: S, y: u32, rows: Neighbourhood<'_>, out: &mut [u8]) {
        let (width, height) = (self.size.width(), self.size.height());
        let dy = if y.is_multiple_of(2) { 1 } else { -1 };
        let mut row = Row {
            rows,
            shaded: std::array::from_fn(|x| is_shaded(x as u32, y, self.phase)),
            moved: (rows.analysis().map(|analysis| analysis.downcast::<PhaseTracker>()))
                .and_then(|tracker| tracker.moved_in_row(y, width)),
            first_partner: [(1, 0), (-1, 0)],
            second_partner: (y ^ 1 < height).then_some((0, dy)),
        };
        row.fill(isa, 0, out);

        // In a frame of odd width, the border cuts the last block, whose pixel has other partners.
        if width % 2 == 1 && !is_shaded(width - 1, y, self.phase) {
            let x = width - 1;
            let out = &mut out[x as usize * PIXEL_BYTES..];
            let Some([(column, line), _]) = partners(x, y, width, height) else {
                return out.fill(0);
            };
            row.first_partner = [(column as isize - x as isize, line as isize - y as isize); 2];
            row.second_partner = None;
            row.shaded = [false; 4];
            row.fill(isa, x as usize, out);
        }
    }
}

/// What one output row is made from.
struct Row<'a> {
    rows: Neighbourhood<'a>,
    /// Whether a pixel is shaded, by its column modulo 4.
    shaded: [bool; 4],
    /// The phase tracker's flags for this row.
    moved: Option<&'a [bool]>,
    /// The offset (dx, dy) of one partner, from a pixel in an even and in an odd column.
    first_partner: [(isize, isize); 2],
    /// The offset of the other. There is none where the border cuts the block.
    second_partner: Option<(isize, isize)>,
}

impl Row<'_> {
    /// Writes the pixels from column `first` on, which must be even.
    #[inline(always)]
    fn fill<S: Isa>(&self, isa: S, first: usize, out: &mut [u8]) {
        let shaded = S::u32s::from_fn(isa, |x| self.shaded[x % 4].into()).simd_eq(1);
        let here = self.rows.padded_from(first, 0, 0);
        let partners = self.partners(self.rows, first);
        // Each case has a loop of its own. `$missing` gives the missing pixels from byte `$at` on.
        macro_rules! write_row {
            (|$at:ident| $missing:expr) => {
                for (index, out) in out.chunks_mut(2 * S::LANES).enumerate() {
                    let $at = index * 2 * S::LANES;
                    let result = shaded.select(load(isa, here, $at), $missing);
                    pixels::store_partial::<S>(result.to_bytes(), out);
                }
            };
        }

        let Some(previous) = self.rows.earlier(1) else {
            // The mean of each byte, rounded up, with no carry between bytes.
            return write_row!(|at| {
                let [a, b] = partners.load(isa, at);
                (a | b) - (((a ^ b) >> 1) & 0x7F_7F7F)
            });
        };
        let previous = previous.padded_from(first, 0, 0);
        let Some(before) = self.rows.earlier(2) else {
            return write_row!(|at| load(isa, previous, at));
        };
        let old_partners = self.partners(before, first);
        write_row!(|at| {
            let ([a, b], [old_a, old_b]) = (partners.load(isa, at), old_partners.load(isa, at));
            let mut changes = (a ^ old_a) | (b ^ old_b);
            if let Some(flags) = self.moved {
                let flags = &flags[first + at / PIXEL_BYTES..];
                changes |= S::u32s::from_fn(isa, |x| (flags.get(x) == Some(&true)).into());
            }
            let (old, a, b) = (load(isa, previous, at), a.to_bytes(), b.to_bytes());
            let clamped = old.to_bytes().max(a.min(b)).min(a.max(b));
            changes.simd_eq(0).select(old, clamped.bitcast())
        });
    }

    #[inline(always)]
    fn partners<'a>(&self, rows: Neighbourhood<'a>, first: usize) -> Partners<'a> {
        let [(even_x, even_y), (odd_x, odd_y)] = self.first_partner;
        Partners {
            even: rows.padded_from(first, even_x, even_y),
            odd: rows.padded_from(first, odd_x, odd_y),
            second: self.second_partner.map(|(dx, dy)| rows.padded_from(first, dx, dy)),
        }
    }
}

/// Input rows that are shifted so that each pixel's partner lies at the pixel's own index.
#[derive(Clone, Copy)]
struct Partners<'a> {
    /// The first partner of the pixels in even columns, and of those in odd ones.
    even: &'a [u8],
    odd: &'a [u8],
    second: Option<&'a [u8]>,
}

impl Partners<'_> {
    #[inline(always)]
    fn load<S: Isa>(self, isa: S, at: usize) -> [S::u32s; 2] {
        let is_even = S::u32s::from_fn(isa, |x| x as u32 % 2).simd_eq(0);
        let first = is_even.select(load(isa, self.even, at), load(isa, self.odd, at));
        match self.second {
            Some(row) => [first, load(isa, row, at)],
            None => [first; 2],
        }
    }
}

#[inline(always)]
fn load<S: Isa>(isa: S, row: &[u8], at: usize) -> S::u32s {
    isa.load_bytes(&row[at..]).bitcast()
}
