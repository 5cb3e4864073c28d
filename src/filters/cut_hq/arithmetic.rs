//! The integer arithmetic that the network is written in, for one pixel and for a vector of pixels.
//!
//! The network is mirror-equivariant: flipping the picture flips its result exactly. To that end
//! each channel has four values, for the pixel's neighbourhood as it is, flipped in x, flipped in y,
//! and flipped in both. A Hadamard transform splits them into four *parities*: even in both axes,
//! odd in x, odd in y, and odd in both. A layer weights each parity separately and transforms back.
//!
//! Features, hidden values and weights have 32 for 1. The two unnormalised transforms add a factor
//! of 4, so a sum has 4096 for 1. Sums wrap at 16 bits and nothing is approximated, so the
//! reference, the kernel and the shader agree exactly, as do a picture and its mirror image.

use std::ops::{Add, Sub};

use fearless_simd::prelude::*;

use crate::simd::{I16s, Isa, MAX_LANES};

/// The strengths of the edges between a pixel and its neighbours, in eighths from -4 to 11. A
/// positive one takes weight from the neighbour, and a negative one adds to it.
///
/// By compass direction, the layout is `[[E, W, E, W], [S, S, N, N], [SE, SW, NE, NW]]`. The second
/// index is the mirror image, which is why the first four neighbours appear twice.
pub(super) type EdgeStrengths<T> = [[T; 4]; 3];

/// The network's operations, on the value of one pixel or on a vector of such values.
pub(super) trait Arithmetic: Copy {
    type Value: Copy + Add<Output = Self::Value> + Sub<Output = Self::Value>;

    fn constant(self, value: i16) -> Self::Value;

    fn times(self, value: Self::Value, weight: i8) -> Self::Value;

    /// Shifts right by `bits`, and clamps the result.
    fn scale(self, value: Self::Value, bits: u32, min: i16, max: i16) -> Self::Value;

    /// The Hadamard transform, which turns four mirror images into their parities. It also turns
    /// them back, multiplied by 4.
    #[inline(always)]
    fn hadamard(self, [a, b, c, d]: [Self::Value; 4]) -> [Self::Value; 4] {
        let (p, q, r, s) = (a + b, a - b, c + d, c - d);
        [p + r, q + s, p - r, q - s]
    }

    /// The activation of a hidden channel, which is a ReLU. It takes and returns parities.
    #[inline(always)]
    fn activate_hidden(self, sums: [Self::Value; 4]) -> [Self::Value; 4] {
        self.hadamard(self.activate(sums, 7, 0, i16::MAX))
    }

    /// The activation of an output channel. It takes parities, and returns the edge strength in
    /// each mirror image.
    #[inline(always)]
    fn activate_output(self, sums: [Self::Value; 4]) -> [Self::Value; 4] {
        self.activate(sums, 9, -4, 11)
    }

    /// Turns the parities of sums into mirror images, and scales and clamps each.
    #[inline(always)]
    fn activate(self, sums: [Self::Value; 4], bits: u32, min: i16, max: i16) -> [Self::Value; 4] {
        let [a, b, c, d] = self.hadamard(sums);
        [
            self.scale(a, bits, min, max),
            self.scale(b, bits, min, max),
            self.scale(c, bits, min, max),
            self.scale(d, bits, min, max),
        ]
    }
}

/// The arithmetic of one pixel. Its sums have 32 bits, and are wrapped to 16 when they are scaled.
#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Arithmetic for Scalar {
    type Value = i32;

    fn constant(self, value: i16) -> i32 {
        value.into()
    }

    fn times(self, value: i32, weight: i8) -> i32 {
        value * i32::from(weight)
    }

    fn scale(self, value: i32, bits: u32, min: i16, max: i16) -> i32 {
        (value as i16 >> bits).clamp(min, max).into()
    }
}

/// The arithmetic of a vector of pixels, in 16-bit lanes.
#[derive(Clone, Copy)]
pub(super) struct Vector<S> {
    isa: S,
    weights: &'static Weights,
}

/// A vector for each weight from -128 to 127, indexed by the weight's byte.
#[repr(align(64))]
struct Weights([[i16; MAX_LANES]; 256]);

static WEIGHTS: Weights = {
    let (mut all, mut weight) = ([[0; _]; _], 0);
    while weight < all.len() {
        all[weight] = [weight as i8 as i16; _];
        weight += 1;
    }
    Weights(all)
};

impl<S: Isa> Vector<S> {
    #[inline(always)]
    pub fn new(isa: S) -> Self {
        // If the compiler knew the weights, it would spend an instruction on broadcasting each. A
        // multiplication reads one from memory at no extra cost.
        Self { isa, weights: std::hint::black_box(&WEIGHTS) }
    }
}

impl<S: Isa> Arithmetic for Vector<S> {
    type Value = I16s<S>;

    #[inline(always)]
    fn constant(self, value: i16) -> I16s<S> {
        self.isa.splat_i16(value)
    }

    #[inline(always)]
    fn times(self, value: I16s<S>, weight: i8) -> I16s<S> {
        match weight.unsigned_abs().is_power_of_two() {
            true => value * i16::from(weight),
            false => value * self.isa.load(&self.weights.0[usize::from(weight as u8)]),
        }
    }

    #[inline(always)]
    fn scale(self, value: I16s<S>, bits: u32, min: i16, max: i16) -> I16s<S> {
        (value >> bits).max(min).min(max)
    }
}
