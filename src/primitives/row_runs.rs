//! Groups the output rows of a band into runs that read the same input rows.
//!
//! A scaler loads and prepares its input once for a whole run, and then writes the run's rows
//! together.

use std::ops::Range;

/// Longer runs are split, because writing to more rows at once would exhaust the processor's write
/// buffers.
pub(crate) const MAX_ROWS: usize = 12;

/// Splits the `rows` output rows from `first` on into runs. `sources` has the source of every
/// output row of the frame: its input row, or its row of cells.
pub(crate) fn split(sources: &[u16], first: u32, rows: u32) -> impl Iterator<Item = Run> {
    let equal = sources[first as usize..][..rows as usize].chunk_by(|a, b| a == b);
    equal.flat_map(|run| run.chunks(MAX_ROWS)).scan(0, move |y, run| {
        let in_band = *y..*y + run.len() as u32;
        *y = in_band.end;
        let in_frame = (first + in_band.start) as usize..(first + in_band.end) as usize;
        Some(Run { source: run[0].into(), in_band, in_frame })
    })
}

/// Consecutive output rows with the same source.
pub(crate) struct Run {
    pub source: u32,
    /// The rows, counted from the band's first row.
    pub in_band: Range<u32>,
    /// The same rows, counted from the top of the frame.
    pub in_frame: Range<usize>,
}
