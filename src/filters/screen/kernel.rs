//! The kernel of `scanlines` and `lcd`, which is [`Grid::apply`] in 16-bit lanes.
//!
//! A level `v` becomes `v * gain + max(v - knee, 0) * bend`, where `gain` is that of dark colours and
//! `bend` is `(white - gain) / (1 - knee)`. Both follow from two [`Terms`] of the pixel's column and two of
//! its row, which are worked out once for a size.
//!
//! Rounding a row to 5 or 6 bits would bring coarse bands back. So for a 16-bit output, the pixels
//! are a level darker and brighter in a checkerboard, which halves the step of green.
//!
//! | Quantity | Format |
//! |---|---|
//! | Dark gain and bend of a column | 3.13 and 4.12 |
//! | Dark gain, white gain and bend of a row | 6.10, 5.11 and 6.10, rescaled so that the top bits of a result are its code |
//! | Gain and bend of a pixel | 8.8 |

use super::grid::{Grid, Lines, Wave};
use crate::PixelFormat::{self, Xrgb8888};
use crate::declaration::{Input, Kernel, Pass};
use crate::primitives::aligned::{self, CacheLine};
use crate::primitives::line_buffer::{LineBuffer, PADDING};
use crate::simd::pixels::{self, channels, with_format};
use crate::simd::{Constants, I16s, Isa, MAX_LANES, prelude::*, with_isa};
use crate::{FrameMut, InstructionSet};

pub(super) fn new(set: InstructionSet, lines: Lines, strength: f32) -> Box<dyn Kernel> {
    with_isa!(set, isa => {
        let pattern = Pattern { isa, columns: Vec::new(), rows: Vec::new(), knee: 0 };
        Box::new(Screen { lines, strength, pattern, input: LineBuffer::new() })
    })
}

/// The gains along one axis, at one output pixel.
struct Terms {
    dark: f64,
    white: f64,
    /// `(white - dark) / (1 - knee)`. A pixel's bend is its column's times its row's `white`, plus its
    /// row's times its column's `dark`.
    bend: f64,
}

impl Terms {
    fn new(wave: Wave, index: u32, knee: u8) -> Self {
        let [dark, white] = wave.gains(index);
        Self { dark, white, bend: (white - dark) * 255.0 / f64::from(255 - knee) }
    }
}

fn fixed(value: f64, fraction_bits: u32) -> i16 {
    (value * f64::from(1 << fraction_bits)).round() as i16
}

/// The places in a row's constants.
const WHITE: usize = 0;
const BEND: usize = 1;
const DARK: usize = 2;

struct Pattern<S: Isa> {
    isa: S,
    /// For each vector of columns, their dark gains and then their bends.
    columns: Vec<CacheLine>,
    /// The constants of each row.
    rows: Vec<[i16; 8]>,
    knee: u8,
}

struct Screen<S: Isa> {
    lines: Lines,
    strength: f32,
    pattern: Pattern<S>,
    /// For an input that is not made of whole vectors of XRGB8888 pixels.
    input: LineBuffer<1>,
}

impl<S: Isa> Kernel for Screen<S> {
    fn plan(&mut self, pass: &Pass) {
        self.pattern.plan(&Grid::new(self.lines, self.strength, pass), pass);
        self.input.plan(pass, Xrgb8888);
    }

    fn begin_frame(&mut self, _: u64) {
        self.input.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        let (isa, pattern, format) = (self.pattern.isa, &self.pattern, pass.output_format);
        let is_whole = (pass.input.width() as usize).is_multiple_of(2 * S::LANES);
        for (y, out) in (first..).zip(output.into_rows()) {
            if let Some(row) = input.unscaled_row(y) {
                with_format!(format, FORMAT => isa.run(#[inline(always)] move || {
                    let vectors = row.vectors::<S>();
                    pattern.apply(FORMAT, y, vectors, #[inline(always)] |vector| row.stretch(isa, vector), out);
                }));
                continue;
            }
            let row = match is_whole && pass.input_format == Xrgb8888 {
                true => input.row(y),
                false => {
                    &self.input.get(isa, pass, input, y as i32)[0][PADDING * Xrgb8888.bytes()..]
                }
            };
            with_format!(format, FORMAT => isa.run(#[inline(always)] move || {
                let vectors = row.chunks_exact(2 * S::LANES * Xrgb8888.bytes());
                pattern.apply(FORMAT, y, vectors, #[inline(always)] |pixels| pixels::load_bytes(isa, pixels), out);
            }));
        }
    }
}

impl<S: Isa> Pattern<S> {
    fn plan(&mut self, &Grid { waves: [across, down], knee }: &Grid, pass: &Pass) {
        self.knee = knee;
        let width = (pass.output.width() as usize).next_multiple_of(2 * S::LANES);
        let columns: &mut [i16] =
            bytemuck::cast_slice_mut(aligned::resize(&mut self.columns, 4 * width));
        for x in 0..width {
            let (terms, at) = (Terms::new(across, x as u32, knee), 2 * x - x % S::LANES);
            (columns[at], columns[at + S::LANES]) = (fixed(terms.dark, 13), fixed(terms.bend, 12));
        }
        // What takes level 255 to red's highest code, at the top of a byte.
        let scale = f64::from(256 - (256 >> pass.output_format.depths()[0])) / 255.0;
        self.rows.clear();
        self.rows.extend((0..pass.output.height()).map(|y| {
            let (terms, mut row) = (Terms::new(down, y, knee), [0; 8]);
            row[WHITE] = fixed(terms.white * scale, 11);
            row[BEND] = fixed(terms.bend * scale, 10);
            row[DARK] = fixed(terms.dark * scale, 10);
            row
        }));
    }

    /// Writes row `y`. From each of `vectors`, `levels` makes a vector of bytes for red, green and blue.
    #[inline(always)]
    fn apply<T>(
        &self,
        format: PixelFormat,
        y: u32,
        mut vectors: impl Iterator<Item = T> + Clone,
        levels: impl Fn(T) -> [S::u8s; 3],
        out: &mut [u8],
    ) {
        let (mut row, bytes) = (Row::new(self, format, y), 2 * S::LANES * format.bytes());
        let count = out.len() / bytes;
        let mut columns = bytemuck::must_cast_slice(&self.columns).chunks_exact(4 * S::LANES);
        let (whole, rest) = out.split_at_mut(count * bytes);
        for ((out, columns), vector) in
            whole.chunks_exact_mut(bytes).zip(columns.clone()).zip(vectors.clone())
        {
            row.write(levels(vector), columns, out);
        }
        if !rest.is_empty() {
            let (vector, mut padded) =
                (vectors.nth(count).expect("spare pixels"), [0; 2 * MAX_LANES * 4]);
            row.write(levels(vector), columns.nth(count).expect("spare columns"), &mut padded);
            rest.copy_from_slice(&padded[..rest.len()]);
        }
    }
}

/// What the pixels of one row share.
struct Row<S: Isa> {
    format: PixelFormat,
    constants: Constants<S>,
    knee: S::u16s,
    /// Half a code and the checkerboard, for red and blue, and for green.
    rounding: [S::u16s; 2],
}

impl<S: Isa> Row<S> {
    #[inline(always)]
    fn new(pattern: &Pattern<S>, format: PixelFormat, y: u32) -> Self {
        const CHECKERBOARD: [i16; MAX_LANES + 1] = {
            let (mut levels, mut lane) = ([256; _], 1);
            while lane < MAX_LANES {
                (levels[lane], lane) = (-256, lane + 2);
            }
            levels
        };
        let isa = pattern.isa;
        let dither = match format {
            Xrgb8888 => isa.splat_i16(0),
            _ => isa.load(&CHECKERBOARD[y as usize % 2..]),
        };
        let [red, green, _] =
            channels!(|c| (dither + (0x8000 >> format.depths()[c]) as i16).cast_unsigned());
        Self {
            format,
            constants: Constants::new(isa, pattern.rows[y as usize]),
            knee: isa.splat_i16(pattern.knee.into()).cast_unsigned(),
            rounding: [red, green],
        }
    }

    /// Writes two vectors of pixels.
    #[inline(always)]
    fn write(&mut self, levels: [S::u8s; 3], columns: &[i16], out: &mut [u8]) {
        self.constants.keep_shared();
        let levels = channels!(|c| levels[c].widen());
        let (left, right) = out.split_at_mut(S::LANES * self.format.bytes());
        let isa = self.knee.token();
        let columns = isa.anchored(columns);
        let column = |index: usize| isa.load(&columns[index * S::LANES..]);
        self.write_vector(channels!(|c| levels[c].0), [column(0), column(1)], left);
        self.write_vector(channels!(|c| levels[c].1), [column(2), column(3)], right);
    }

    #[inline(always)]
    fn write_vector(&self, levels: [S::u16s; 3], [dark, bend]: [I16s<S>; 2], out: &mut [u8]) {
        let (isa, format, row) = (dark.token(), self.format, &self.constants);
        let bend = isa.mul_round(bend, row.get(WHITE)) + isa.mul_round(dark, row.get(BEND));
        let gain = isa.mul_round(dark, row.get(DARK));
        let results = channels!(|c| {
            let above_knee = levels[c].saturating_sub(self.knee).cast_signed();
            let sum = (levels[c].cast_signed() * gain + above_knee * bend).cast_unsigned();
            // The highest code of six bits is 252 / 248 times that of five, or nearly 1 + 1 / 64.
            let has_six_bits = format.depths()[c] == 6;
            let sum = if has_six_bits { sum + (sum >> 6) } else { sum };
            sum.saturating_add(self.rounding[usize::from(has_six_bits)]).cast_signed()
        });
        pixels::store_top_bits::<S>(format, results, out);
    }
}
