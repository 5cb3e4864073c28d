//! Reads saved states: a core's raw bytes, or RetroArch's RASTATE and RZIP containers around them.

use std::io::Read;
use std::path::Path;

use flate2::bufread::ZlibDecoder;

use crate::{Error, Result, files};

const MAX_BYTES: u64 = 1 << 29;
const TOO_LARGE: &str = "too large; the limit for states is 512 MB";
const DAMAGED: &str = "it is one of RetroArch's states, but damaged or cut short";

/// Reads a state for [`Session::load_state`](crate::Session::load_state).
///
/// The file holds what the core serialised, or is one of RetroArch's, compressed or not.
pub fn read_state(path: &Path) -> Result<Vec<u8>> {
    let refusal = |problem: &str| Error::File { path: path.into(), problem: problem.into() };
    let mut bytes = files::read("state", path, MAX_BYTES)?.ok_or_else(|| refusal(TOO_LARGE))?;
    if let Some(packed) = bytes.strip_prefix(b"#RZIPv\x01#") {
        bytes = inflate(packed).map_err(refusal)?;
    }
    match bytes.strip_prefix(b"RASTATE\x01") {
        Some(blocks) => core_block(blocks).map(Vec::from).ok_or_else(|| refusal(DAMAGED)),
        None => Ok(bytes),
    }
}

/// Decompresses an RZIP file, after its signature. It holds the chunk size (32 bits), the total
/// size (64 bits), and then zlib streams that each have a 32-bit length in front.
fn inflate(packed: &[u8]) -> Result<Vec<u8>, &'static str> {
    let (total, mut rest) = packed.get(4..).and_then(<[u8]>::split_first_chunk).ok_or(DAMAGED)?;
    let total = u64::from_le_bytes(*total);
    if total > MAX_BYTES {
        return Err(TOO_LARGE);
    }
    let mut bytes = Vec::new();
    while (bytes.len() as u64) < total {
        let chunk;
        (chunk, rest) = split_length_prefixed(rest).ok_or(DAMAGED)?;
        // Allowing one byte more than expected makes the decoder read on to the checksum.
        let room = total - bytes.len() as u64 + 1;
        ZlibDecoder::new(chunk).take(room).read_to_end(&mut bytes).map_err(|_| DAMAGED)?;
    }
    if bytes.len() as u64 == total { Ok(bytes) } else { Err(DAMAGED) }
}

/// Finds the core's own bytes among the blocks of a RASTATE file. Each block has a four-letter name
/// and a 32-bit length, and is padded to a multiple of 8 bytes.
fn core_block(mut blocks: &[u8]) -> Option<&[u8]> {
    loop {
        let (name, rest) = blocks.split_first_chunk::<4>()?;
        let (block, rest) = split_length_prefixed(rest)?;
        if name == b"MEM " {
            return Some(block);
        }
        blocks = rest.get(block.len().next_multiple_of(8) - block.len()..)?;
    }
}

/// Reads a 32-bit length, and returns that many bytes and the bytes after them.
fn split_length_prefixed(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (length, rest) = bytes.split_first_chunk()?;
    rest.split_at_checked(u32::from_le_bytes(*length) as usize)
}
