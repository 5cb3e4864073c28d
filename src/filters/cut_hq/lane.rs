//! The arithmetic of the network. It is exact, in 16 bits that wrap, so the reference, the kernel
//! and the shader agree to the last bit, and so do a picture and its mirror image.

use std::ops::{Add, Sub};

use fearless_simd::prelude::*;

use super::network::{self, PAIRS};
use super::reference::Rejections;
use crate::simd::{I16s, Isa, MAX_LANES};

/// A way to work on one pixel, or on a vector of them.
pub(super) trait Lanes: Copy {
    type Value: Copy + Add<Output = Self::Value> + Sub<Output = Self::Value>;

    fn constant(self, value: i16) -> Self::Value;

    fn times(self, value: Self::Value, weight: i8) -> Self::Value;

    /// Shifts right, and keeps the result within `least` and `most`.
    fn scale(self, value: Self::Value, bits: u32, least: i16, most: i16) -> Self::Value;

    /// Turns four mirror images into their parities, and back: Hadamard's transform.
    #[inline(always)]
    fn butterfly(self, [a, b, c, d]: [Self::Value; 4]) -> [Self::Value; 4] {
        let (p, q, r, s) = (a + b, a - b, c + d, c - d);
        [p + r, q + s, p - r, q - s]
    }

    /// The parities of a hidden channel, from those of its sums.
    #[inline(always)]
    fn hidden(self, sums: [Self::Value; 4]) -> [Self::Value; 4] {
        self.butterfly(self.images(sums, 7, 0, i16::MAX))
    }

    /// Four rejections, from the parities of their sums.
    #[inline(always)]
    fn output(self, sums: [Self::Value; 4]) -> [Self::Value; 4] {
        self.images(sums, 9, -4, 11)
    }

    #[inline(always)]
    fn images(self, sums: [Self::Value; 4], bits: u32, least: i16, most: i16) -> [Self::Value; 4] {
        let [a, b, c, d] = self.butterfly(sums);
        [
            self.scale(a, bits, least, most),
            self.scale(b, bits, least, most),
            self.scale(c, bits, least, most),
            self.scale(d, bits, least, most),
        ]
    }
}

/// One pixel. Its sums are wider than 16 bits, and wrap when they are scaled.
#[derive(Clone, Copy)]
struct Single;

/// The network on one pixel.
#[inline(never)]
pub(super) fn single(shares: [i32; PAIRS.len()], gain: i32, style: i32) -> Rejections<i32> {
    network::rejections(Single, |pair| shares[pair], gain >> 6, style)
}

impl Lanes for Single {
    type Value = i32;

    fn constant(self, value: i16) -> i32 {
        value.into()
    }

    fn times(self, value: i32, weight: i8) -> i32 {
        value * i32::from(weight)
    }

    fn scale(self, value: i32, bits: u32, least: i16, most: i16) -> i32 {
        (value as i16 >> bits).clamp(least, most).into()
    }
}

/// A vector of pixels.
#[derive(Clone, Copy)]
pub(super) struct Vectors<S> {
    isa: S,
    weights: &'static Weights,
}

/// Each weight from -128 to 127, in every lane.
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

impl<S: Isa> Vectors<S> {
    #[inline(always)]
    pub fn new(isa: S) -> Self {
        // A weight that the compiler knows costs a broadcast. One in memory is a free operand.
        Self { isa, weights: std::hint::black_box(&WEIGHTS) }
    }
}

impl<S: Isa> Lanes for Vectors<S> {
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
    fn scale(self, value: I16s<S>, bits: u32, least: i16, most: i16) -> I16s<S> {
        (value >> bits).max(least).min(most)
    }
}
