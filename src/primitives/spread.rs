//! Spreading input pixels over output pixels at any scale: columns by shuffles, rows in runs.

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::simd::pixels::{self, Rgb};
use crate::simd::{Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

/// Output columns whose sources all lie in one shuffle's window.
///
/// When enlarging, a block fills its vector. Otherwise its last lanes are spare: they are stored
/// anyway, and the next block overwrites them.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(crate) struct Block {
    /// For each byte of the vector, its place in the window.
    pub picks: [u8; 2 * MAX_LANES],
    /// The first output column.
    pub column: u32,
    /// The source of the first output column, where the window starts.
    pub source: u32,
    /// The last source that is used.
    pub last_source: u32,
}

impl Block {
    /// Puts the 16-bit lanes in the order of [`pixels::store_zipped`], and returns their columns.
    pub fn zip<S: Isa>(&mut self, format: PixelFormat) -> impl Iterator<Item = u32> + use<S> {
        let (picks, column) = (self.picks, self.column);
        let order = (0..S::LANES).map(move |lane| pixels::zipped_column::<S>(format, lane));
        for (slot, x) in self.picks.chunks_exact_mut(2).zip(order.clone()) {
            slot.copy_from_slice(&picks[2 * x..][..2]);
        }
        order.map(move |x| column + x as u32)
    }
}

/// Splits `width` columns into blocks. `source` never falls, and an element is `bytes` long.
pub(crate) fn blocks<S: Isa>(
    width: u32,
    bytes: usize,
    source: impl Fn(u32) -> u32,
) -> impl Iterator<Item = Block> {
    let mut column = 0;
    std::iter::from_fn(move || {
        let first = (column < width).then(|| source(column))?;
        let mut block = Block { picks: [0; _], column, source: first, last_source: first };
        for picks in block.picks[..2 * S::LANES].chunks_exact_mut(bytes) {
            // Spare lanes repeat the last source, so that they never make a block look busy.
            if column < width && (source(column) - first) as usize * bytes < S::WINDOW {
                block.last_source = source(column);
                column += 1;
            }
            for (byte, pick) in picks.iter_mut().enumerate() {
                *pick = ((block.last_source - first) as usize * bytes + byte) as u8;
            }
        }
        Some(block)
    })
}

/// Neighbouring blocks whose windows start within 8 bits of the first one's.
pub(crate) struct Tile {
    pub sources: Range<usize>,
    pub blocks: Range<usize>,
}

/// Adds the next block, which reads `sources`, and tells where in its tile they start.
pub(crate) fn add_to_tiles(tiles: &mut Vec<Tile>, sources: Range<usize>) -> u8 {
    if let Some(tile) = tiles.last_mut()
        && let Ok(offset) = u8::try_from(sources.start - tile.sources.start)
    {
        (tile.sources.end, tile.blocks.end) = (sources.end, tile.blocks.end + 1);
        return offset;
    }
    let block = tiles.last().map_or(0, |tile| tile.blocks.end);
    tiles.push(Tile { sources, blocks: block..block + 1 });
    0
}

/// Stores a vector at the start of `row`, as far as the row goes.
#[inline(always)]
pub(crate) fn store_bytes<S: Isa>(bytes: S::u8s, row: &mut [u8]) {
    if let Some(whole) = row.get_mut(..2 * S::LANES) {
        return bytes.store_slice(whole);
    }
    let mut padded = [0; 2 * MAX_LANES];
    bytes.store_slice(&mut padded[..2 * S::LANES]);
    row.copy_from_slice(&padded[..row.len()]);
}

/// Fills one block's columns in each row of `output` with the top bits of `colours(row)`.
#[inline(always)]
pub(crate) fn store_column<S: Isa, T>(
    isa: S,
    format: PixelFormat,
    output: &mut FrameMut<'_>,
    column: u32,
    rows: &[T],
    colours: impl Fn(&T) -> Rgb<S>,
) {
    let (whole, left) = (S::LANES * format.bytes(), column as usize * format.bytes());
    let room = output.size().width() as usize * format.bytes() - left;
    let (bytes, stride) = output.raw_mut();
    if room >= whole {
        for (y, row) in rows.iter().enumerate() {
            pixels::store_zipped(isa, format, colours(row), &mut bytes[y * stride + left..]);
        }
    } else {
        for (y, row) in rows.iter().enumerate() {
            let mut padded = [0; 4 * MAX_LANES];
            pixels::store_zipped(isa, format, colours(row), &mut padded);
            bytes[y * stride + left..][..room].copy_from_slice(&padded[..room]);
        }
    }
}

/// Splits a band's rows into runs that share a source, for kernels that write a run side by side.
/// Taller runs would outrun the processor's write buffers.
pub(crate) fn runs(sources: &[u16], first: u32, rows: u32) -> impl Iterator<Item = Run> {
    const TALLEST: usize = 12;
    let equal = sources[first as usize..][..rows as usize].chunk_by(|a, b| a == b);
    equal.flat_map(|run| run.chunks(TALLEST)).scan(0, move |y, run| {
        let in_band = *y..*y + run.len() as u32;
        *y = in_band.end;
        let in_frame = (first + in_band.start) as usize..(first + in_band.end) as usize;
        Some(Run { source: run[0].into(), in_band, in_frame })
    })
}

/// Output rows with one source.
pub(crate) struct Run {
    pub source: u32,
    pub in_band: Range<u32>,
    pub in_frame: Range<usize>,
}
