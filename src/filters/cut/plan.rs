//! Which cell each output pixel lies in, and where. It changes only with the sizes.

use std::ops::Range;

use crate::filters::axis::Axis;
use crate::filters::columns::{self, Block};
use crate::simd::{Isa, MAX_LANES};

/// A fraction less one half, in units of 2⁻¹⁴.
pub(super) type Offset = i16;

/// Output columns that one vector covers.
pub(super) struct Strip {
    pub block: Block,
    pub offsets: [Offset; MAX_LANES],
}

/// Cells that are analysed together. No strip starts more than 255 cells in.
pub(super) struct Tile {
    pub cells: Range<usize>,
    pub strips: Range<usize>,
}

/// Cells are numbered from 0, which hangs over the left or the top border.
#[derive(Default)]
pub(super) struct Plan {
    pub strips: Vec<Strip>,
    pub tiles: Vec<Tile>,
    /// The cell of each output row.
    pub row_cells: Vec<u16>,
    pub row_offsets: Vec<Offset>,
}

impl Plan {
    pub fn update<S: Isa>(&mut self, [columns, rows]: [Axis; 2]) {
        let cell = |axis: Axis, index| (axis.position(index).0 + 1) as u32;
        let offset = |axis: Axis, index| ((axis.position(index).1 - 0.5) * 16384.0).round() as i16;

        self.row_cells.clear();
        self.row_cells.extend((0..rows.output).map(|y| cell(rows, y) as u16));
        self.row_offsets.clear();
        self.row_offsets.extend((0..rows.output).map(|y| offset(rows, y)));

        self.strips.clear();
        self.tiles.clear();
        for block in columns::blocks::<S>(columns.output, 2, |x| cell(columns, x)) {
            let (index, cells) =
                (self.strips.len(), block.source as usize..block.last_source as usize + 1);
            match self.tiles.last_mut() {
                Some(tile) if cells.start - tile.cells.start <= u8::MAX.into() => {
                    (tile.cells.end, tile.strips.end) = (cells.end, index + 1);
                }
                _ => self.tiles.push(Tile { cells, strips: index..index + 1 }),
            }
            let mut offsets = [0; MAX_LANES];
            for (x, slot) in (block.column..).zip(&mut offsets[..S::LANES]) {
                *slot = offset(columns, x);
            }
            self.strips.push(Strip { block, offsets });
        }
    }
}
