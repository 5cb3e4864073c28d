//! The `quantize` kernel, a plain loop over the bytes of an XRGB8888 row.
//!
//! The thresholds are laid out in advance with one byte for each byte of a row. The loop then reads
//! two slices in step, and the compiler vectorises it.

use crate::InstructionSet;
use crate::declaration::{Kernel, Pass, Values};
use crate::filters::n64::formulas;
use crate::primitives::permutation::PERIOD;
use crate::primitives::row_kernel::{self, Neighbourhood, PIXEL_BYTES, RowFilter};
use crate::simd::Isa;

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    row_kernel::new(set, Quantize { matrix: super::matrix(values), thresholds: Vec::new() })
}

struct Quantize {
    matrix: Option<formulas::Matrix>,
    /// For a matrix, its four rows, each repeated to the frame's width. For noise, one period and
    /// one row more of the sequence, so that a row can start anywhere in the period.
    thresholds: Vec<[u8; PIXEL_BYTES]>,
}

impl RowFilter for Quantize {
    fn plan(&mut self, pass: &Pass) {
        let width = pass.input.width();
        self.thresholds.clear();
        match self.matrix {
            Some(matrix) => self.thresholds.extend(
                matrix
                    .iter()
                    .flat_map(|row| (0..width as usize).map(|x| [row[x % 4]; PIXEL_BYTES])),
            ),
            None => self
                .thresholds
                .extend((0..PERIOD + width).map(|index| [super::noise(index); PIXEL_BYTES])),
        }
    }

    #[inline(always)]
    fn row<S: Isa>(&mut self, _: S, y: u32, input_rows: Neighbourhood<'_>, out: &mut [u8]) {
        let start = match self.matrix {
            Some(_) => y as usize % 4 * out.len() / PIXEL_BYTES,
            None => super::noise_start(y) as usize,
        };
        let thresholds = self.thresholds[start..].as_flattened();
        for ((out, &level), &threshold) in out.iter_mut().zip(input_rows.at(0, 0)).zip(thresholds) {
            *out = super::widened(formulas::quantize(level, threshold));
        }
    }
}
