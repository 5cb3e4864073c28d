//! The few operations that `fearless_simd` lacks. The portable forms here define them.

use fearless_simd::{Fallback, prelude::*};

/// The 16-bit lanes of the widest vector.
pub(crate) const MAX_LANES: usize = 32;

/// What the four weights of [`Isa::weighted_sum`] add up to.
pub(crate) const WEIGHT_SUM: u8 = 254;

/// A vector of 16-bit lanes. Arithmetic wraps.
pub(crate) type Words<S> = <S as Simd>::i16s;

/// An instruction set, as a token that proves that the processor has it.
///
/// A *block* is 128 bits of a vector. The default methods are for vectors of one block.
pub(crate) trait Isa: Simd {
    /// The 16-bit lanes of a vector.
    const LANES: usize = <Self::i16s>::LEN;
    /// The bytes that [`shuffle`](Self::shuffle) can pick from.
    const WINDOW: usize = 16;
    /// Whether a vector is only an array, worked on one lane at a time.
    const IS_EMULATED: bool = false;

    /// `a * b / 32768`, with halves rounded up.
    #[inline(always)]
    fn mul_round(self, a: Words<Self>, b: Words<Self>) -> Words<Self> {
        Words::<Self>::from_fn(self, |i| {
            ((i32::from(a[i]) * i32::from(b[i]) + 0x4000) >> 15) as i16
        })
    }

    /// In each 16-bit lane, the sum of four unsigned weights times four signed bytes.
    #[inline(always)]
    fn weighted_sum(self, weights: [Self::u8s; 2], bytes: [Self::u8s; 2]) -> Words<Self> {
        let mut sum = self.words(0);
        for (weights, bytes) in weights.into_iter().zip(bytes) {
            let (weights, bytes): (Self::u16s, Words<Self>) = (weights.bitcast(), bytes.bitcast());
            sum += (weights & 255).cast_signed() * ((bytes << 8) >> 8);
            sum += (weights >> 8).cast_signed() * (bytes >> 8);
        }
        sum
    }

    /// Interleaves the 16-bit lanes of each block: its low halves, and its high halves.
    #[inline(always)]
    fn zip_16(self, a: Words<Self>, b: Words<Self>) -> (Words<Self>, Words<Self>) {
        a.interleave(b)
    }

    /// As [`zip_16`](Self::zip_16), 32 bits at a time.
    #[inline(always)]
    fn zip_32(self, a: Words<Self>, b: Words<Self>) -> (Words<Self>, Words<Self>) {
        let (low, high) = a.bitcast::<Self::u32s>().interleave(b.bitcast::<Self::u32s>());
        (low.bitcast(), high.bitcast())
    }

    /// As [`zip_16`](Self::zip_16), 64 bits at a time.
    #[inline(always)]
    fn zip_64(self, a: Words<Self>, b: Words<Self>) -> (Words<Self>, Words<Self>) {
        let (low, high) = a.bitcast::<Self::u64s>().interleave(b.bitcast::<Self::u64s>());
        (low.bitcast(), high.bitcast())
    }

    /// A vector whose blocks come from different places.
    #[inline(always)]
    fn join_blocks<'a>(self, block: impl Fn(usize) -> &'a [u8; 16]) -> Self::u8s {
        self.load_bytes(block(0))
    }

    /// Picks bytes from the first [`WINDOW`](Self::WINDOW) of `bytes`.
    #[inline(always)]
    fn shuffle(self, bytes: &[u8], picks: Self::u8s) -> Self::u8s {
        let window = SimdBase::from_slice(self, &bytes[..16]);
        Self::u8s::block_splat(window).swizzle_dyn_within_blocks(picks)
    }

    /// As [`shuffle`](Self::shuffle), from and to 16-bit lanes.
    #[inline(always)]
    fn shuffle_words(self, words: &[i16], picks: Self::u8s) -> Words<Self> {
        self.shuffle(bytemuck::must_cast_slice(&words[..Self::WINDOW / 2]), picks).bitcast()
    }

    /// The vector that `words` starts with.
    #[inline(always)]
    fn load(self, words: &[i16]) -> Words<Self> {
        Words::<Self>::from_slice(self, &words[..Self::LANES])
    }

    /// The vector that `bytes` starts with.
    #[inline(always)]
    fn load_bytes(self, bytes: &[u8]) -> Self::u8s {
        Self::u8s::from_slice(self, &bytes[..2 * Self::LANES])
    }

    /// Writes a vector to the start of `bytes`.
    #[inline(always)]
    fn store_bytes(self, vector: Self::u8s, bytes: &mut [u8]) {
        vector.store_slice(&mut bytes[..2 * Self::LANES]);
    }

    /// `value` in every lane.
    #[inline(always)]
    fn words(self, value: i16) -> Words<Self> {
        Words::<Self>::splat(self, value)
    }
}

impl Isa for Fallback {
    const IS_EMULATED: bool = true;
}

/// Calls an intrinsic on two vectors of 16-bit lanes.
#[cfg(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsic {
    ($isa:ident: $token:ident, $name:ident($a:expr, $b:expr)) => {{
        fearless_simd::kernel!(
            #[inline(always)]
            fn call(isa: $token, a: Words<$token>, b: Words<$token>) -> Words<$token> {
                $name(a.into(), b.into()).simd_into(isa)
            }
        );
        call($isa, $a, $b)
    }};
}
#[cfg(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) use intrinsic;
