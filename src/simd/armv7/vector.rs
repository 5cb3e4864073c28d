//! A vector of 128 bits: making it, storing it, and moving its lanes.

use std::intrinsics::simd::{simd_cast, simd_fsqrt, simd_shuffle};
use std::mem::transmute_copy;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;

use super::token::Simd;
use super::{f32x4, i16x8, i32x4, u8x16, u16x8};

/// What the compiler's vector operations take.
#[derive(Copy)]
#[repr(simd)]
pub(super) struct Lanes<T, const N: usize>([T; N]);

/// A derived `clone` would name the field, which the compiler forbids for such a type.
impl<T: Copy, const N: usize> Clone for Lanes<T, N> {
    fn clone(&self) -> Self {
        *self
    }
}

/// `N` lanes of type `T`, which add up to 128 bits, with the token of an instruction set. A mask
/// is a vector whose lanes are 0 or all ones.
#[derive(Clone, Copy)]
pub(crate) struct Vector<T: Copy, const N: usize, S> {
    pub(super) lanes: Lanes<T, N>,
    pub(super) token: S,
}

/// Makes a vector of type `V` from itself, from one lane's value, or from a NEON register.
pub(crate) trait SimdInto<V, S> {
    fn simd_into(self, token: S) -> V;
}

impl<T: Pod, const N: usize, S: Simd> SimdInto<Self, S> for Vector<T, N, S> {
    #[inline(always)]
    fn simd_into(self, _: S) -> Self {
        self
    }
}

/// Any vector, as the result of a cast.
pub(crate) trait FromBits<S> {
    fn from_bits<T: Pod, const N: usize>(vector: Vector<T, N, S>) -> Self;
}

impl<U: Pod, const M: usize, S: Simd> FromBits<S> for Vector<U, M, S> {
    #[inline(always)]
    fn from_bits<T: Pod, const N: usize>(vector: Vector<T, N, S>) -> Self {
        const { assert!(size_of::<Lanes<T, N>>() == size_of::<Lanes<U, M>>()) };
        // SAFETY: the sizes are equal, and every bit pattern is a valid lane.
        Self { lanes: unsafe { transmute_copy(&vector.lanes) }, token: vector.token }
    }
}

impl<T: Copy, const N: usize, S> Deref for Vector<T, N, S> {
    type Target = [T; N];

    #[inline(always)]
    fn deref(&self) -> &[T; N] {
        // SAFETY: the lanes are laid out as their array, with a stricter alignment.
        unsafe { &*(&raw const self.lanes).cast() }
    }
}

impl<T: Copy, const N: usize, S> DerefMut for Vector<T, N, S> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T; N] {
        // SAFETY: as above.
        unsafe { &mut *(&raw mut self.lanes).cast() }
    }
}

/// The lanes of two vectors that these indices name. Those of the second count from `N`.
macro_rules! shuffle {
    ($a:expr, $b:expr, |$lane:ident| $index:expr) => {{
        let lanes = ($a.lanes, $b.lanes);
        // SAFETY: each index is below `2 * N`.
        let lanes = unsafe {
            simd_shuffle(
                lanes.0,
                lanes.1,
                const {
                    let (mut indices, mut $lane) = ([0; N], 0);
                    while $lane < N {
                        (indices[$lane], $lane) = (($index) as u32, $lane + 1);
                    }
                    Lanes(indices)
                },
            )
        };
        Self { lanes, token: $a.token }
    }};
}

impl<T: Pod, const N: usize, S: Simd> Vector<T, N, S> {
    pub const LEN: usize = N;

    #[inline(always)]
    pub fn token(&self) -> S {
        self.token
    }

    #[inline(always)]
    pub fn load_array(token: S, values: [T; N]) -> Self {
        Self::from_slice(token, &values)
    }

    #[inline(always)]
    pub fn splat(token: S, value: T) -> Self {
        let first = Self { lanes: Lanes([value; N]), token };
        shuffle!(first, first, |lane| 0)
    }

    #[inline(always)]
    pub fn from_fn(token: S, lane: impl FnMut(usize) -> T) -> Self {
        Self::load_array(token, std::array::from_fn(lane))
    }

    /// `values` must be exactly as long as the vector.
    #[inline(always)]
    pub fn from_slice(token: S, values: &[T]) -> Self {
        assert!(values.len() == N);
        // SAFETY: the slice has the lanes' size.
        Self { lanes: unsafe { values.as_ptr().cast::<Lanes<T, N>>().read_unaligned() }, token }
    }

    /// `values` must be exactly as long as the vector.
    #[inline(always)]
    pub fn store_slice(self, values: &mut [T]) {
        assert!(values.len() == N);
        // SAFETY: the slice has the lanes' size.
        unsafe { values.as_mut_ptr().cast::<Lanes<T, N>>().write_unaligned(self.lanes) }
    }

    /// A vector is one block, so there is nothing to repeat.
    #[inline(always)]
    pub fn block_splat(block: Self) -> Self {
        block
    }

    #[inline(always)]
    pub fn bitcast<V: FromBits<S>>(self) -> V {
        V::from_bits(self)
    }

    #[inline(always)]
    pub fn to_bytes(self) -> u8x16<S> {
        self.bitcast()
    }

    #[inline(always)]
    pub fn swizzle_dyn_within_blocks(self, indices: u8x16<S>) -> Self {
        self.token.swizzle(self.to_bytes(), indices).bitcast()
    }

    #[inline(always)]
    pub fn swizzle_dyn(self, indices: u8x16<S>) -> Self {
        self.swizzle_dyn_within_blocks(indices)
    }

    #[inline(always)]
    pub fn interleave(self, other: Self) -> (Self, Self) {
        (
            shuffle!(self, other, |lane| lane / 2 + lane % 2 * N),
            shuffle!(self, other, |lane| (N + lane) / 2 + lane % 2 * N),
        )
    }

    /// The even lanes of both vectors, and their odd lanes.
    #[inline(always)]
    pub fn deinterleave(self, other: Self) -> (Self, Self) {
        (self.unzip_low(other), shuffle!(self, other, |lane| 2 * lane + 1))
    }

    #[inline(always)]
    pub fn unzip_low(self, other: Self) -> Self {
        shuffle!(self, other, |lane| 2 * lane)
    }
}

impl<S: Simd> u8x16<S> {
    /// The first eight bytes and the last eight, in 16-bit lanes.
    #[inline(always)]
    pub fn widen(self) -> (u16x8<S>, u16x8<S>) {
        // SAFETY: both have 16 integer lanes, and the result is the size of two vectors.
        let [low, high] = unsafe {
            std::mem::transmute::<Lanes<u16, 16>, [Lanes<u16, 8>; 2]>(simd_cast(self.lanes))
        };
        (Vector { lanes: low, token: self.token }, Vector { lanes: high, token: self.token })
    }
}

/// The tests of a whole mask.
impl<S: Simd> i16x8<S> {
    #[inline(always)]
    pub fn all_true(self) -> bool {
        self.narrowed() == u64::MAX
    }

    #[inline(always)]
    pub fn any_true(self) -> bool {
        self.narrowed() != 0
    }

    /// One bit for each lane, with the first lane's lowest.
    #[inline(always)]
    pub fn to_bitmask(self) -> u64 {
        (self.narrowed() & 0x8040_2010_0804_0201).wrapping_mul(0x0101_0101_0101_0101) >> 56
    }

    /// One byte for each lane.
    #[inline(always)]
    fn narrowed(self) -> u64 {
        // SAFETY: both have 8 integer lanes, and 8 bytes are a `u64`.
        unsafe { std::mem::transmute::<Lanes<u8, 8>, u64>(simd_cast(self.lanes)) }
    }
}

impl<S: Simd> i32x4<S> {
    #[inline(always)]
    pub fn to_float<V: FromBits<S>>(self) -> V {
        // SAFETY: both have 4 lanes, and every integer converts to a float.
        f32x4 { lanes: unsafe { simd_cast(self.lanes) }, token: self.token }.bitcast()
    }
}

impl<S: Simd> f32x4<S> {
    #[inline(always)]
    pub fn to_int<V: FromBits<S>>(self) -> V {
        self.token.truncate(self).bitcast()
    }

    /// NEON only estimates roots and quotients. The bytes must equal every other processor's, so
    /// both are left to the scalar unit, which takes one lane at a time.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        // SAFETY: the lanes are floats.
        Self { lanes: unsafe { simd_fsqrt(self.lanes) }, token: self.token }
    }
}
