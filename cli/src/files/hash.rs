//! The hash that goldens and installed files are known by.

use sha2::{Digest, Sha256};

pub const PREFIX: &str = "sha256:";

/// [`PREFIX`] and 64 hexadecimal digits, for the parts one after another.
pub fn sha256(parts: &[&[u8]]) -> String {
    let sum = parts.iter().fold(Sha256::new(), Digest::chain_update).finalize();
    sum.iter().fold(PREFIX.into(), |text, byte| format!("{text}{byte:02x}"))
}
