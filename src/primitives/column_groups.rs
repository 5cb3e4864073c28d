//! Horizontal scaling by byte shuffles, at any ratio.
//!
//! A scaler maps each output column to a *source*, which is an input pixel or a cell. One shuffle
//! instruction can fill a vector from any [`Isa::WINDOW`] consecutive bytes, called its *window*.
//! So the output columns are split, once for each size, into groups whose sources fit one window. A
//! single load and shuffle then puts each column's source in that column's lane.

use std::ops::Range;

use crate::declaration::axis::Axis;
use crate::simd::pixels::{self, Packed, Rgb};
use crate::simd::{Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

/// Consecutive output columns that fit one vector, and whose sources fit one window.
///
/// At small scales the window runs out before the vector is full. The unused lanes are stored
/// anyway, and the next group overwrites them.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(crate) struct ColumnGroup {
    /// The shuffle's control: for each byte of the vector, its index in the window.
    pub indices: [u8; 2 * MAX_LANES],
    pub first_column: u32,
    /// The source of the first output column, where the window starts.
    pub first_source: u32,
    /// The source of the last output column.
    pub last_source: u32,
}

impl ColumnGroup {
    /// Reorders the 16-bit lanes as [`pixels::store_zipped`] needs them, and returns the output
    /// column of each lane.
    pub fn zip<S: Isa>(&mut self, format: PixelFormat) -> impl Iterator<Item = u32> + use<S> {
        let (indices, column) = (self.indices, self.first_column);
        let order = (0..S::LANES).map(move |lane| pixels::zipped_column::<S>(format, lane));
        for (slot, x) in self.indices.chunks_exact_mut(2).zip(order.clone()) {
            slot.copy_from_slice(&indices[2 * x..][..2]);
        }
        order.map(move |x| column + x as u32)
    }
}

/// Splits `width` output columns into groups. `source` gives each column's source and must never
/// decrease. A source is `bytes` long.
pub(crate) fn split<S: Isa>(
    width: u32,
    bytes: usize,
    source: impl Fn(u32) -> u32,
) -> impl Iterator<Item = ColumnGroup> {
    split_within::<S>(width, bytes, S::WINDOW, source)
}

/// Whether [`split_cells`] leaves the last value of each window spare. The right corners of a group's
/// cells are then in the same window as the left ones, which halves the loads. A window that is
/// narrower than a vector has no room for that at 2×.
#[inline(always)]
pub(crate) fn has_spare_source<S: Isa>() -> bool {
    S::WINDOW >= 2 * S::LANES
}

/// Splits the output columns into groups, for a kernel that blends the two input pixels around each
/// column from 16-bit planes.
pub(crate) fn split_cells<S: Isa>(columns: Axis) -> impl Iterator<Item = ColumnGroup> {
    let window = S::WINDOW - 2 * usize::from(has_spare_source::<S>());
    split_within::<S>(columns.output, 2, window, move |x| columns.inner_position(x).0 as u32)
}

/// As [`split`], using only the first `window` bytes of each window.
fn split_within<S: Isa>(
    width: u32,
    bytes: usize,
    window: usize,
    source: impl Fn(u32) -> u32,
) -> impl Iterator<Item = ColumnGroup> {
    let mut column = 0;
    std::iter::from_fn(move || {
        let first = (column < width).then(|| source(column))?;
        let mut group = ColumnGroup {
            indices: [0; _],
            first_column: column,
            first_source: first,
            last_source: first,
        };
        for indices in group.indices[..2 * S::LANES].chunks_exact_mut(bytes) {
            // Unused lanes repeat the last source, so that a test of the whole vector, such as for
            // a flat colour, sees only sources that the group uses.
            if column < width && (source(column) - first) as usize * bytes < window {
                group.last_source = source(column);
                column += 1;
            }
            for (byte, index) in indices.iter_mut().enumerate() {
                *index = ((group.last_source - first) as usize * bytes + byte) as u8;
            }
        }
        Some(group)
    })
}

/// Consecutive column groups whose windows start less than 256 sources after the first one's.
///
/// A kernel analyses and blends one tile at a time. An offset within a tile fits a `u8`, so arrays
/// of a fixed length can be indexed with it and need no bounds check.
pub(crate) struct Tile {
    /// The sources that the tile's groups read.
    pub sources: Range<usize>,
    /// The numbers of its groups.
    pub groups: Range<usize>,
}

/// Adds the next group, which reads `sources`, to the last tile or to a new one. Returns the offset
/// of the group's window in that tile.
pub(crate) fn add_to_tiles(tiles: &mut Vec<Tile>, sources: Range<usize>) -> u8 {
    if let Some(tile) = tiles.last_mut()
        && let Ok(offset) = u8::try_from(sources.start - tile.sources.start)
    {
        (tile.sources.end, tile.groups.end) = (sources.end, tile.groups.end + 1);
        return offset;
    }
    let group = tiles.last().map_or(0, |tile| tile.groups.end);
    tiles.push(Tile { sources, groups: group..group + 1 });
    0
}

/// Writes the group that starts at `column` in each row of `output`, clipped at the right edge.
///
/// `rows` has an item for each row, from which `colours` computes that row's pixels in 8.8 fixed
/// point, in the lane order of [`ColumnGroup::zip`].
#[inline(always)]
pub(crate) fn store_group<S: Isa, T>(
    isa: S,
    format: PixelFormat,
    output: &mut FrameMut<'_>,
    column: u32,
    rows: &[T],
    colours: impl Fn(&T) -> Rgb<S>,
) {
    store_packed_group(
        isa,
        format,
        output,
        column,
        rows.iter(),
        #[inline(always)]
        |row| pixels::pack::<S>(format, colours(row)),
    );
}

/// As [`store_group`], for pixels that are already packed.
#[inline(always)]
pub(crate) fn store_packed_group<S: Isa, T>(
    isa: S,
    format: PixelFormat,
    output: &mut FrameMut<'_>,
    column: u32,
    rows: impl Iterator<Item = T>,
    mut colours: impl FnMut(T) -> Packed<S>,
) {
    let (vector_bytes, left) = (S::LANES * format.bytes(), column as usize * format.bytes());
    let remaining = output.size().width() as usize * format.bytes() - left;
    let (bytes, stride) = output.raw_mut();
    if remaining >= vector_bytes
        && let Some(last) = bytes.len().checked_sub(vector_bytes)
    {
        let mut start = left;
        for row in rows {
            // This one test lets the compiler drop its two.
            assert!(start <= last);
            pixels::store_zipped(
                isa,
                format,
                colours(row),
                &mut bytes[start..start + vector_bytes],
            );
            start += stride;
        }
    } else {
        for (y, row) in rows.enumerate() {
            let mut padded = [0; 4 * MAX_LANES];
            pixels::store_zipped(isa, format, colours(row), &mut padded);
            bytes[y * stride + left..][..remaining].copy_from_slice(&padded[..remaining]);
        }
    }
}
