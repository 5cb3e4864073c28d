//! The kernel of `scanlines` and `lcd`, which is [`Grid::apply`] in 16-bit lanes.
//!
//! The gains of each column and of each row are worked out once for a size. The even and the odd
//! bytes of a vector of pixels each fill a vector of lanes, and both use the same gains.
//!
//! Rounding a row to 5 or 6 bits would bring coarse bands back. So for a 16-bit output, the pixels
//! are a level darker and brighter in a checkerboard, which halves the step of green.
//!
//! | Quantity | Format |
//! |---|---|
//! | Gain of a column or a row | 2.14 |
//! | Gain of a pixel | 3.13 |
//! | Level and whiteness | levels times 128 |
//! | Result | levels times 32 |

use fearless_simd::prelude::*;

use super::grid::{Grid, Lines};
use crate::InstructionSet;
use crate::declaration::{Kernel, Pass};
use crate::primitives::row_kernel::{self, Neighbourhood, RowFilter};
use crate::simd::{I16s, Isa, MAX_LANES, pixels};

pub(super) fn new(set: InstructionSet, lines: Lines, strength: f32) -> Box<dyn Kernel> {
    let (columns, rows) = Default::default();
    row_kernel::new(set, Screen { lines, strength, columns, rows, knee: 0, rounding: [0; _] })
}

struct Screen {
    lines: Lines,
    strength: f32,
    /// The gains of dark colours and of white. Each column has two lanes.
    columns: [Vec<i16>; 2],
    /// The same two gains for each row.
    rows: Vec<[i16; 2]>,
    knee: i16,
    /// What each lane adds before the result is cut to levels. Odd rows start a pixel further on.
    rounding: [i16; MAX_LANES + 2],
}

impl RowFilter for Screen {
    fn plan(&mut self, pass: &Pass) {
        let Grid { waves: [across, down], knee } = Grid::new(self.lines, self.strength, pass);
        let fixed = |gains: [f64; 2]| gains.map(|gain| (gain * 16384.0).round() as i16);
        self.columns.iter_mut().for_each(Vec::clear);
        for x in 0..pass.output.width() + MAX_LANES as u32 / 2 {
            let planes = self.columns.iter_mut().zip(fixed(across.gains(x)));
            planes.for_each(|(plane, gain)| plane.extend([gain; 2]));
        }
        self.rows.clear();
        self.rows.extend((0..pass.output.height()).map(|y| fixed(down.gains(y))));
        self.knee = knee.into();
        let dither = if pass.output_format.bytes() == 2 { 32 } else { 0 };
        self.rounding =
            std::array::from_fn(|lane| if lane & 2 == 0 { 16 + dither } else { 16 - dither });
    }

    #[inline(always)]
    fn row<S: Isa>(&mut self, isa: S, y: u32, input_rows: Neighbourhood<'_>, out: &mut [u8]) {
        let [row_dark, row_white] = self.rows[y as usize];
        let (row_dark, row_white) = (isa.splat_i16(row_dark), isa.splat_i16(row_white));
        let rounding = isa.load(&self.rounding[2 * (y as usize % 2)..]);
        let (knee, steepness) = (self.knee, 255 * 128 / (255 - self.knee));
        let gains =
            self.columns[0].chunks_exact(S::LANES).zip(self.columns[1].chunks_exact(S::LANES));
        let vectors = input_rows.padded(0, 0).chunks_exact(2 * S::LANES);
        for ((bytes, (dark, white)), out) in vectors.zip(gains).zip(out.chunks_mut(2 * S::LANES)) {
            let dark = isa.mul_round(isa.load(dark), row_dark);
            let to_white = isa.mul_round(isa.load(white), row_white) - dark;
            let bytes: I16s<S> = isa.load_bytes(bytes).bitcast();
            let mut halves = [bytes & 255, pixels::shift_right_logical::<S>(bytes, 8)];
            for levels in &mut halves {
                let whiteness = (*levels - knee).max(0) * steepness;
                let sum = isa.mul_round(*levels << 7, dark) + isa.mul_round(whiteness, to_white);
                *levels = ((sum + rounding) >> 5).max(0).min(255);
            }
            pixels::store_partial::<S>((halves[0] | (halves[1] << 8)).bitcast(), out);
        }
    }
}
