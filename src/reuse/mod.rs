//! The kernel of the scalers that analyse each input pixel, and then blend the cells between them.
//! It does not redo what the last frame already had.
//!
//! Such a scaler's analysis of a pixel depends only on the pixels within some radius, and its blend
//! only on the four analysed pixels around an output pixel. Where those surroundings equal some in
//! the last frame, byte for byte, the result is copied from there. So the picture never depends on
//! the history, though the cost does.
//!
//! | File | Job |
//! |---|---|
//! | `kernel.rs` | Runs a [`CellScaler`] down the frame |
//! | `frames.rs`, `motion.rs`, `search.rs` | Find where each part of an input row was in the last frame |
//! | `analysis.rs` | Copies those parts' analysis, and has the scaler compute the rest |
//! | `output.rs` | Does the same for the output, where the motion is a whole number of its pixels |
//! | `payoff.rs` | Decides which rows are worth keeping for the next frame |
//! | `row_history.rs` | Keeps the last frame's rows while the new ones replace them |
//!
//! A *segment* is the part of a row that fills one vector. A *tile* is 256 input columns.

mod analysis;
mod frames;
mod kernel;
mod motion;
mod output;
mod payoff;
mod row_history;
mod search;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(crate) use self::kernel::new as kernel;
use crate::FrameMut;
use crate::declaration::{Pass, axis::Axis};
use crate::primitives::colour_rows::InputRows;
use crate::primitives::column_groups::ColumnGroup;
use crate::primitives::tile::{Plane, Segments};
use crate::simd::Isa;

/// The most bytes that a frame's analysis may take for it to be kept, and likewise its output.
const MAX_KEPT_BYTES: usize = 32 << 20;

/// The part of a scaler that is its own. It reads `ROWS` input rows around each row, and as many
/// columns around each column. It analyses a tile's row into `PLANES` planes.
pub(crate) trait CellScaler<S: Isa, const ROWS: usize, const PLANES: usize>:
    Send + 'static
{
    /// What is known in advance about a group of output columns.
    type Group: Send + Sync;
    /// What is known in advance about an output row.
    type Row: Send + Sync;

    /// Called before the first frame and when the pass changes. Only this may allocate.
    fn plan(&mut self, pass: &Pass, tiles: usize);

    /// `pixel` is the group's first input pixel, counted from the start of its tile.
    fn plan_group(&self, pass: &Pass, columns: Axis, group: ColumnGroup, pixel: u8) -> Self::Group;

    /// `fraction` is the row's position between two input rows.
    fn plan_row(&self, fraction: f64) -> Self::Row;

    /// Called before each frame.
    fn begin_frame(&mut self) {}

    /// Fills some segments of `row`. Until the next frame, each tile's rows come from top to bottom.
    fn analyse(
        &mut self,
        pass: &Pass,
        input: &InputRows<'_, ROWS>,
        segments: Segments,
        row: &mut [Plane; PLANES],
    );

    /// Writes the columns of `groups`, from left to right, in each row of `output`. Those rows all
    /// lie between the two `analysed` rows of the groups' tile.
    fn blend(
        &mut self,
        analysed: [&[Plane; PLANES]; 2],
        groups: &[Self::Group],
        rows: &[Self::Row],
        output: &mut FrameMut<'_>,
    );
}

/// The part that two ranges have in common, which may be empty.
fn overlap<T: Ord + Copy>(a: &Range<T>, b: &Range<T>) -> Range<T> {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}
