//! SHA-256 in the text form that frame tests and the install manifest store.

use sha2::{Digest, Sha256};

pub const PREFIX: &str = "sha256:";

/// Hashes the concatenated parts, and returns [`PREFIX`] followed by 64 hexadecimal digits.
pub fn sha256(parts: &[&[u8]]) -> String {
    let sum = parts.iter().fold(Sha256::new(), Digest::chain_update).finalize();
    sum.iter().fold(PREFIX.into(), |text, byte| format!("{text}{byte:02x}"))
}
