//! Spreading input columns over output columns with one shuffle per vector, at any scale.

use crate::simd::{Isa, MAX_LANES};

/// Output columns whose sources all lie in one shuffle's window.
///
/// When enlarging, a block fills its vector. Otherwise its last lanes are spare: they are stored
/// anyway, and the next block overwrites them.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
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
