//! Seeded fuzzing. Every test run does a few rounds, and `RETROCUT_FUZZ` multiplies their number.

use std::{env, thread};

use fastrand::Rng;

/// Text that parsers often get wrong, for inserting into samples.
const TOKENS: [&str; 30] = [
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

/// Runs `round` `count` times, multiplied by `RETROCUT_FUZZ` if that is set. Each round has its own
/// seed, which is printed if the round panics.
pub fn rounds(count: u64, mut round: impl FnMut(&mut Rng)) {
    struct ReportSeedOnPanic(u64);
    impl Drop for ReportSeedOnPanic {
        fn drop(&mut self) {
            if thread::panicking() {
                eprintln!("RETROCUT_FUZZ_SEED={} starts at this round", self.0);
            }
        }
    }
    let number = |name| env::var(name).ok().map(|text| text.parse().expect(name));
    let first = number("RETROCUT_FUZZ_SEED").unwrap_or(0);
    for seed in first..first + count * number("RETROCUT_FUZZ").unwrap_or(1) {
        let _report = ReportSeedOnPanic(seed);
        round(&mut Rng::with_seed(seed));
    }
}

/// A sample with a few bytes changed, cut, repeated or put in.
pub fn mutated(rng: &mut Rng, sample: impl AsRef<[u8]>) -> Vec<u8> {
    let mut bytes = sample.as_ref().to_vec();
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=bytes.len());
        let span = start..bytes.len().min(start + rng.usize(..9));
        let token = TOKENS[rng.usize(..TOKENS.len())].bytes();
        match rng.u8(..16) {
            0 => bytes.truncate(start),
            1..3 => _ = bytes.drain(span),
            3..5 => _ = bytes.splice(start..start, bytes[span].repeat(rng.usize(1..40))),
            5..7 => bytes[span].fill([0, 0x7F, 0xFF][rng.usize(..3)]),
            7..10 => bytes[span].iter_mut().take(1).for_each(|byte| *byte ^= 1 << rng.u8(..8)),
            10..13 => _ = bytes.splice(span, token),
            _ => _ = bytes.splice(start..start, token),
        }
    }
    bytes
}

/// As [`mutated`], for what must be a string.
pub fn mutated_text(rng: &mut Rng, sample: &str) -> String {
    String::from_utf8_lossy(&mutated(rng, sample)).into()
}
