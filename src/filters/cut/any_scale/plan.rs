//! The cell that each output pixel lies in, and its position there. Both depend only on the sizes.

use crate::PixelFormat;
use crate::declaration::axis::Axis;
use crate::primitives::column_groups::{self, ColumnGroup, Tile};
use crate::simd::{Isa, MAX_LANES};

/// A position in a cell minus one half, in 2.14 fixed point.
type Offset = i16;
/// The same [`Offset`] in both halves, because 32 bits are cheaper to broadcast than 16.
pub(super) type Offsets = i32;

/// What is known in advance about one group of output columns.
pub(super) struct GroupPlan {
    pub group: ColumnGroup,
    /// The horizontal position of each lane's column.
    pub offsets: [Offset; MAX_LANES],
    /// The group's first cell, counted from the start of its tile.
    pub cell: u8,
}

#[derive(Default)]
pub(super) struct Plan {
    pub group_plans: Vec<GroupPlan>,
    /// The ranges of cells that are analysed together.
    pub tiles: Vec<Tile>,
    /// The row of cells that each output row lies in.
    pub row_cells: Vec<u16>,
    /// The vertical position of each output row.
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

        self.group_plans.clear();
        self.tiles.clear();
        for mut group in column_groups::split::<S>(columns.output, 2, |x| columns.cell(x)) {
            let cells = group.first_source as usize..group.last_source as usize + 1;
            let cell = column_groups::add_to_tiles(&mut self.tiles, cells);
            let mut offsets = [0; MAX_LANES];
            for (slot, x) in offsets.iter_mut().zip(group.zip::<S>(format)) {
                *slot = offset(columns, x);
            }
            self.group_plans.push(GroupPlan { group, offsets, cell });
        }
    }
}
