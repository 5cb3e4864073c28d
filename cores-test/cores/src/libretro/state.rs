//! Saved states: an 8-byte name, a version, the core's words and a checksum, all little-endian.

use std::ops::RangeInclusive;
use std::slice;

use super::Declaration;

/// Reads the words of a state in order, once its header and checksum have been verified.
pub(crate) struct StateReader<'a>(slice::Iter<'a, [u8; 4]>);

impl StateReader<'_> {
    /// The next word, if it lies in `range`.
    pub fn take(&mut self, range: RangeInclusive<i32>) -> Option<i32> {
        self.0.next().map(|bytes| i32::from_le_bytes(*bytes)).filter(|word| range.contains(word))
    }
}

pub(super) fn encode(core: &Declaration, words: &[i32]) -> Vec<u8> {
    let mut bytes = header(core);
    bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
    bytes.extend(checksum(&bytes));
    bytes
}

/// Reads `count` words. Frontends may pad a state, so bytes after the checksum are ignored.
pub(super) fn decode<'a>(
    core: &Declaration,
    bytes: &'a [u8],
    count: usize,
) -> Option<StateReader<'a>> {
    let header = header(core);
    let (body, rest) = bytes.split_at_checked(header.len() + 4 * count)?;
    let words = body.strip_prefix(header.as_slice())?;
    rest.starts_with(&checksum(body)).then(|| StateReader(words.as_chunks().0.iter()))
}

fn header(core: &Declaration) -> Vec<u8> {
    let mut header = core.name.to_bytes().to_vec();
    header.resize(8, 0);
    header.extend(core.state_version.to_le_bytes());
    header
}

/// 32-bit FNV-1a.
fn checksum(bytes: &[u8]) -> [u8; 4] {
    let step = |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    bytes.iter().fold(0x811C_9DC5, step).to_le_bytes()
}
