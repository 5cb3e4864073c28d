//! CUT at any scale: each row of cells is analysed once, and blended for each of its output rows.

mod analysis;
mod blend;
mod plan;

use fearless_simd::prelude::*;

use self::analysis::{Cells, Ramp};
use self::blend::{Squares, Triangles, Window};
use self::plan::{Offsets, Plan};
use super::rows::Rows;
use crate::filters::{Input, Pass, Values, axis::Axis};
use crate::simd::Isa;
use crate::simd::pixels::{self, Rgb, with_format};
use crate::{FrameMut, PixelFormat};

/// The most output rows that are written side by side. More would outrun the write buffers.
const TALLEST_RUN: usize = 12;

pub(super) struct AnyScale {
    ramp: Ramp,
    plan: Plan,
    cells: Box<Cells>,
}

impl AnyScale {
    pub fn new(values: &Values) -> Self {
        Self { ramp: Ramp::new(values), plan: Plan::default(), cells: Cells::new() }
    }

    pub fn plan<S: Isa>(&mut self, pass: &Pass, values: &Values) {
        self.plan.update::<S>(Axis::both(pass, values), pass.output_format);
    }

    pub fn render<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        rows: &mut Rows,
        input: &mut dyn Input,
        first: u32,
        mut output: FrameMut<'_>,
    ) {
        let band = first as usize..(first + output.size().height()) as usize;
        let runs = self.plan.row_cells[band.clone()].chunk_by(|a, b| a == b);
        let mut y = 0;
        for run in runs.flat_map(|run| run.chunks(TALLEST_RUN)) {
            let offsets = &self.plan.row_offsets[band.start + y..][..run.len()];
            let mut output = output.rows_mut(y as u32..(y + run.len()) as u32);
            y += run.len();
            with_format!(pass.output_format, FORMAT => {
                let rows = isa.vectorize(#[inline(always)] || rows.around(isa, input, pass, run[0].into(),
                    #[inline(always)] |rgb| pixels::rescale::<S>(FORMAT, rgb)));
                for tile in &self.plan.tiles {
                    isa.vectorize(#[inline(always)] || self.cells.analyse(isa, self.ramp, rows, tile.cells.clone(), FORMAT));
                    let strips = &self.plan.strips[tile.strips.clone()];
                    isa.vectorize(#[inline(always)] || blend_tile(isa, &self.cells, strips, offsets, &mut output, FORMAT));
                }
            });
        }
    }
}

/// Writes one tile's part of each row of `output`.
#[inline(always)]
fn blend_tile<S: Isa>(
    isa: S,
    cells: &Cells,
    strips: &[plan::Strip],
    offsets: &[Offsets],
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    let row_bytes = output.size().width() as usize * format.bytes();
    let (bytes, stride) = output.raw_mut();
    for strip in strips {
        let window = Window::new(isa, cells, strip);
        let left = strip.column as usize * format.bytes();
        let mut at = left;
        if row_bytes - left < S::LANES * format.bytes() {
            let triangles = Triangles::new(&window);
            for &offset in offsets {
                store_end::<S>(
                    format,
                    triangles.row(offset),
                    &mut bytes[at..at + row_bytes - left],
                );
                at += stride;
            }
        } else if window.uncut.all_true() {
            let squares = Squares::new(&window);
            if let Some(colours) = squares.every_row() {
                for _ in offsets {
                    pixels::store_zipped(isa, format, colours, &mut bytes[at..]);
                    at += stride;
                }
                continue;
            }
            for &offset in offsets {
                pixels::store_zipped(isa, format, squares.row(offset), &mut bytes[at..]);
                at += stride;
            }
        } else {
            let triangles = Triangles::new(&window);
            for &offset in offsets {
                pixels::store_zipped(isa, format, triangles.row(offset), &mut bytes[at..]);
                at += stride;
            }
        }
    }
}

#[inline(always)]
fn store_end<S: Isa>(format: PixelFormat, rgb: Rgb<S>, row: &mut [u8]) {
    let mut padded = [0; crate::simd::MAX_LANES * 4];
    pixels::store_zipped(rgb[0].token(), format, rgb, &mut padded);
    row.copy_from_slice(&padded[..row.len()]);
}
