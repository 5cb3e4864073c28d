//! The few operations that `fearless_simd` lacks, once per instruction set.

use fearless_simd::{Fallback, prelude::*};

/// The 16-bit lanes of the widest vector.
pub(crate) const MAX_LANES: usize = 32;

/// A vector of 16-bit lanes. Arithmetic wraps.
pub(crate) type Words<S> = <S as Simd>::i16s;

/// An instruction set, as a token that proves that the processor has it.
pub(crate) trait Isa: Simd {
    /// The 16-bit lanes of a vector.
    const LANES: usize = <Self::i16s>::LEN;
    /// The bytes that [`shuffle`](Self::shuffle) can pick from.
    const WINDOW: usize = 16;

    /// `a * b / 32768`, with halves rounded up.
    fn mul_round(self, a: Words<Self>, b: Words<Self>) -> Words<Self>;

    /// Picks bytes from the first [`WINDOW`](Self::WINDOW) of `bytes`.
    #[inline(always)]
    fn shuffle(self, bytes: &[u8], picks: Self::u8s) -> Self::u8s {
        let window = SimdBase::from_slice(self, &bytes[..16]);
        Self::u8s::block_splat(window).swizzle_dyn_within_blocks(picks)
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

    /// `value` in every lane.
    #[inline(always)]
    fn words(self, value: i16) -> Words<Self> {
        Words::<Self>::splat(self, value)
    }
}

impl Isa for Fallback {
    #[inline(always)]
    fn mul_round(self, a: Words<Self>, b: Words<Self>) -> Words<Self> {
        Words::<Self>::from_fn(self, |i| {
            ((i32::from(a[i]) * i32::from(b[i]) + 0x4000) >> 15) as i16
        })
    }
}

/// The body of `mul_round`, given the intrinsic.
#[cfg(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! mul_round {
    ($token:ident, $intrinsic:ident) => {
        #[inline(always)]
        fn mul_round(self, a: Words<Self>, b: Words<Self>) -> Words<Self> {
            fearless_simd::kernel!(
                #[inline(always)]
                fn run(isa: $token, a: Words<$token>, b: Words<$token>) -> Words<$token> {
                    $intrinsic(a.into(), b.into()).simd_into(isa)
                }
            );
            run(self, a, b)
        }
    };
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86 {
    #[cfg(target_arch = "x86")]
    use std::arch::x86::*;
    #[cfg(target_arch = "x86_64")]
    use std::arch::x86_64::*;

    use fearless_simd::{Avx2, Avx512, Sse4_2, prelude::*};

    use super::{Isa, Words};

    impl Isa for Sse4_2 {
        mul_round!(Sse4_2, _mm_mulhrs_epi16);
    }

    impl Isa for Avx2 {
        mul_round!(Avx2, _mm256_mulhrs_epi16);
    }

    impl Isa for Avx512 {
        const WINDOW: usize = 64;

        mul_round!(Avx512, _mm512_mulhrs_epi16);

        #[inline(always)]
        fn shuffle(self, bytes: &[u8], picks: Self::u8s) -> Self::u8s {
            self.load_bytes(bytes).swizzle_dyn(picks)
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod arm {
    use std::arch::aarch64::*;

    use fearless_simd::{Neon, prelude::*};

    use super::{Isa, Words};

    impl Isa for Neon {
        mul_round!(Neon, vqrdmulhq_s16);
    }
}
