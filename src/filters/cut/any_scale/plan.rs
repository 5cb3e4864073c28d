//! Which cell each output pixel lies in, and where. It changes only with the sizes.

use crate::PixelFormat;
use crate::declaration::axis::Axis;
use crate::primitives::column_groups::{self, ColumnGroup, Tile};
use crate::simd::{Isa, MAX_LANES};

/// A fraction less one half, in units of 2⁻¹⁴.
type Offset = i16;
/// An [`Offset`] twice, as 32 bits are cheaper to broadcast than 16.
pub(super) type Offsets = i32;

/// The output columns that one vector covers.
pub(super) struct Strip {
    pub block: ColumnGroup,
    pub offsets: [Offset; MAX_LANES],
    /// Where in its tile the window starts.
    pub cell: u8,
}

#[derive(Default)]
pub(super) struct Plan {
    pub strips: Vec<Strip>,
    /// Cells that are analysed together.
    pub tiles: Vec<Tile>,
    /// The cell of each output row.
    pub row_cells: Vec<u16>,
    pub row_offsets: Vec<Offsets>,
}

impl Plan {
    pub fn update<S: Isa>(&mut self, [columns, rows]: [Axis; 2], format: PixelFormat) {
        let offset = |axis: Axis, index| ((axis.position(index).1 - 0.5) * 16384.0).round() as i16;

        self.row_cells.clear();
        self.row_cells.extend((0..rows.output).map(|y| rows.cell(y) as u16));
        self.row_offsets.clear();
        let twice = |y| bytemuck::must_cast::<_, Offsets>([offset(rows, y); 2]);
        self.row_offsets.extend((0..rows.output).map(twice));

        self.strips.clear();
        self.tiles.clear();
        for mut block in column_groups::split::<S>(columns.output, 2, |x| columns.cell(x)) {
            let cells = block.first_source as usize..block.last_source as usize + 1;
            let cell = column_groups::add_to_tiles(&mut self.tiles, cells);
            let mut offsets = [0; MAX_LANES];
            for (slot, x) in offsets.iter_mut().zip(block.zip::<S>(format)) {
                *slot = offset(columns, x);
            }
            self.strips.push(Strip { block, offsets, cell });
        }
    }
}
