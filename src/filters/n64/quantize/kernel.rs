//! The thresholds are laid out as rows of bytes, which leaves a plain loop.

use crate::InstructionSet;
use crate::declaration::{Kernel, Pass, Values};
use crate::filters::n64::formulas;
use crate::primitives::row_kernel::{self, Around, PIXEL, RowFilter};
use crate::primitives::scatter::PERIOD;
use crate::simd::Isa;

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    row_kernel::new(set, Quantize { matrix: super::matrix(values), thresholds: Vec::new() })
}

struct Quantize {
    matrix: Option<formulas::Matrix>,
    /// The matrix's four rows, or the noise from its first start to a row past its last.
    thresholds: Vec<[u8; PIXEL]>,
}

impl RowFilter for Quantize {
    fn plan(&mut self, pass: &Pass) {
        let width = pass.input.width();
        self.thresholds.clear();
        match self.matrix {
            Some(matrix) => self.thresholds.extend(
                matrix.iter().flat_map(|row| (0..width as usize).map(|x| [row[x % 4]; PIXEL])),
            ),
            None => self
                .thresholds
                .extend((0..PERIOD + width).map(|index| [super::noise(index); PIXEL])),
        }
    }

    #[inline(always)]
    fn row<S: Isa>(&mut self, _: S, y: u32, around: Around<'_>, out: &mut [u8]) {
        let start = match self.matrix {
            Some(_) => y as usize % 4 * out.len() / PIXEL,
            None => super::noise_start(y) as usize,
        };
        let thresholds = self.thresholds[start..].as_flattened();
        for ((out, &level), &threshold) in out.iter_mut().zip(around.at(0, 0)).zip(thresholds) {
            *out = super::widened(formulas::quantize(level, threshold));
        }
    }
}
