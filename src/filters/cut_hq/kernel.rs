//! The fast form: each input row is analysed once, and each row of cells blended in strips.

use super::analysis::{Analysis, Row};
use super::blend::{Colours, Place, Strip, Welcomes, Window};
use super::reference::position;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::column_groups::{self, Tile, store_group};
use crate::primitives::row_runs;
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(CutHq {
        isa,
        values: values.clone(),
        analysis: Analysis::new(values),
        strips: Vec::new(),
        tiles: Vec::new(),
        row_cells: Vec::new(),
        row_places: Vec::new(),
    }))
}

struct CutHq<S> {
    isa: S,
    values: Values,
    analysis: Analysis,
    strips: Vec<Strip>,
    tiles: Vec<Tile>,
    /// The input row above each output row.
    row_cells: Vec<u16>,
    row_places: Vec<Place>,
}

impl<S: Isa> Kernel for CutHq<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        self.row_cells.clear();
        self.row_cells.extend((0..rows.output).map(|y| position(rows, y).0 as u16));
        self.row_places.clear();
        self.row_places.extend((0..rows.output).map(|y| Place::new(position(rows, y).1)));
        self.strips.clear();
        self.tiles.clear();
        let place = |x| Place::new(position(columns, x).1);
        for block in column_groups::split::<S>(columns.output, 2, |x| position(columns, x).0 as u32)
        {
            // A cell needs the pixel to its right too.
            let end = (block.last_source + 2).min(columns.input) as usize;
            let pixel =
                column_groups::add_to_tiles(&mut self.tiles, block.first_source as usize..end);
            self.strips.push(Strip::new::<S>(block, pixel, pass.output_format, place));
        }
        self.analysis.resize(columns.input, self.tiles.len());
    }

    fn begin_frame(&mut self, _: u64) {
        self.analysis.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let isa = self.isa;
        for run in row_runs::split(&self.row_cells, first, output.size().height()) {
            let (places, mut output) =
                (&self.row_places[run.in_frame], output.rows_mut(run.in_band));
            let rows = self.analysis.rows(isa, pass, input, &self.tiles, run.source);
            for (tile, rows) in self.tiles.iter().zip(rows) {
                let strips = &self.strips[tile.groups.clone()];
                isa.vectorize(
                    #[inline(always)]
                    || blend(isa, rows, strips, places, &mut output, pass.output_format),
                );
            }
        }
    }
}

/// Writes one tile's part of the rows of `output`, which all lie between the same two input rows.
#[inline(always)]
fn blend<S: Isa>(
    isa: S,
    rows: [&Row; 2],
    strips: &[Strip],
    places: &[Place],
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    for strip in strips {
        let (window, column) = (Window::new(isa, rows, strip), strip.block.first_column);
        let colours = Colours::new(window, format);
        if let Some(flat) = colours.flat() {
            store_group(
                isa,
                format,
                output,
                column,
                places,
                #[inline(always)]
                |_| flat,
            );
        } else {
            let welcomes = Welcomes::new(window, strip);
            store_group(
                isa,
                format,
                output,
                column,
                places,
                #[inline(always)]
                |&place| colours.mix(welcomes.weights(place)),
            );
        }
    }
}
