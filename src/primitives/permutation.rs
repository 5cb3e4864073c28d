//! A permutation polynomial, as a source of pseudo-random numbers.
//!
//! Its numbers are so small that a shader's floats compute them exactly, which gives the CPU and
//! the GPU the same noise. `shaders/scatter.inc` has the same function.

/// The modulus. It is a prime, and 3 does not divide 250, so cubing permutes the numbers below it.
pub(crate) const PERIOD: u32 = 251;

/// Maps any [`PERIOD`] consecutive numbers to all the numbers below [`PERIOD`], in shuffled order.
pub(crate) fn permute(number: u64) -> u32 {
    ((number % u64::from(PERIOD)) as u32 + 41).pow(3) % PERIOD
}
