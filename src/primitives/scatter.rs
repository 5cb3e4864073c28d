//! Numbers that look random, made so that a shader's floats get the same ones exactly.

/// How many numbers there are. Cubing permutes them, as 3 does not divide this prime less one.
pub(crate) const PERIOD: u32 = 251;

/// A permutation of the numbers below [`PERIOD`], repeated. `shaders/scatter.inc` is its twin.
pub(crate) fn scatter(number: u64) -> u32 {
    ((number % u64::from(PERIOD)) as u32 + 41).pow(3) % PERIOD
}
