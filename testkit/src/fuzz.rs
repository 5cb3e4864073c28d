//! Seeded random input: a few rounds with every test run, and as many as one likes on request.

use std::{env, thread};

use fastrand::Rng;

/// What parsers trip on.
const SPICE: [&str; 30] = [
    "0",
    "-1",
    "4294967296",
    "18446744073709551615",
    "1e999",
    "NaN",
    "inf",
    "0,5",
    "16384",
    "\"",
    "'",
    "#",
    "=",
    ",",
    "-",
    "/",
    "\\",
    "[",
    "]",
    "{",
    "${",
    "\n",
    "\r",
    " ",
    "\0",
    "\u{FEFF}",
    "é",
    "İ",
    "–",
    "\u{A0}",
];

/// Runs `round` so many times, or `RETROCUT_FUZZ` times as many, each with a seed of its own.
pub fn rounds(count: u64, mut round: impl FnMut(&mut Rng)) {
    struct Culprit(u64);
    impl Drop for Culprit {
        fn drop(&mut self) {
            if thread::panicking() {
                eprintln!("RETROCUT_FUZZ_SEED={} starts at this round", self.0);
            }
        }
    }
    let number = |name| env::var(name).ok().map(|text| text.parse().expect(name));
    let first = number("RETROCUT_FUZZ_SEED").unwrap_or(0);
    for seed in first..first + count * number("RETROCUT_FUZZ").unwrap_or(1) {
        let _culprit = Culprit(seed);
        round(&mut Rng::with_seed(seed));
    }
}

/// A sample with a few bytes changed, cut, repeated or put in.
pub fn mutated(rng: &mut Rng, sample: impl AsRef<[u8]>) -> Vec<u8> {
    let mut bytes = sample.as_ref().to_vec();
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=bytes.len());
        let span = start..bytes.len().min(start + rng.usize(..9));
        let spice = SPICE[rng.usize(..SPICE.len())].bytes();
        match rng.u8(..16) {
            0 => bytes.truncate(start),
            1..3 => _ = bytes.drain(span),
            3..5 => _ = bytes.splice(start..start, bytes[span].repeat(rng.usize(1..40))),
            5..7 => bytes[span].fill([0, 0x7F, 0xFF][rng.usize(..3)]),
            7..10 => bytes[span].iter_mut().take(1).for_each(|byte| *byte ^= 1 << rng.u8(..8)),
            10..13 => _ = bytes.splice(span, spice),
            _ => _ = bytes.splice(start..start, spice),
        }
    }
    bytes
}

/// As [`mutated`], for what must be a string.
pub fn mutated_text(rng: &mut Rng, sample: &str) -> String {
    String::from_utf8_lossy(&mutated(rng, sample)).into()
}
