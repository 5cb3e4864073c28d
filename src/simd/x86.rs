//! [`Isa`] on SSE4, AVX2 and AVX-512.

#[cfg(target_arch = "x86")]
use std::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use fearless_simd::{Avx2, Avx512, Sse4_2, prelude::*, u8x16};

use super::isa::{I16s, Isa, PairWeights};

/// Calls an intrinsic on two vectors of 16-bit lanes.
macro_rules! intrinsic {
    ($isa:ident: $token:ident, $name:ident($a:expr, $b:expr)) => {{
        fearless_simd::kernel!(
            #[inline(always)]
            fn call(isa: $token, a: I16s<$token>, b: I16s<$token>) -> I16s<$token> {
                $name(a.into(), b.into()).simd_into(isa)
            }
        );
        call($isa, $a, $b)
    }};
}

/// Implements [`Isa::pinned`], for vectors of this type in this class of registers.
macro_rules! pinned {
    ($token:ident, $vector:ident, $class:ident) => {
        #[inline(always)]
        fn pinned(self, vector: I16s<Self>) -> I16s<Self> {
            fearless_simd::kernel!(
                #[inline(always)]
                fn call(isa: $token, vector: I16s<$token>) -> I16s<$token> {
                    let mut register: $vector = vector.into();
                    // SAFETY: the assembly is only a comment.
                    unsafe {
                        std::arch::asm!("/* {} */", inout($class) register, options(nomem, nostack, preserves_flags));
                    }
                    register.simd_into(isa)
                }
            );
            call(self, vector)
        }
    };
}

/// Implements the multiplications with the intrinsics of one vector width.
macro_rules! multiplies {
    ($token:ident, $mul_round:ident, $mul_pairs:ident) => {
        const MULTIPLIES_PAIRS: bool = true;
        const SPLITS_LOOPS: bool = true;

        #[inline(always)]
        fn weighted_bytes(self, bytes: I16s<Self>, weights: I16s<Self>) -> I16s<Self> {
            intrinsic!(self: $token, $mul_pairs(bytes, weights))
        }

        #[inline(always)]
        fn mul_round(self, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
            intrinsic!(self: $token, $mul_round(a, b))
        }

        #[inline(always)]
        fn weighted_pair(self, bytes: I16s<Self>, weights: &PairWeights) -> I16s<Self> {
            self.weighted_bytes(bytes, Self::u32s::splat(self, weights.bytes).bitcast())
        }

        #[inline(always)]
        fn weighted_sum(self, weights: [Self::u8s; 2], bytes: [Self::u8s; 2]) -> I16s<Self> {
            self.weighted_bytes(weights[0].bitcast(), bytes[0].bitcast())
                + self.weighted_bytes(weights[1].bitcast(), bytes[1].bitcast())
        }
    };
}

/// Implements [`Isa::clamped_pair`] with the intrinsic that packs two vectors into unsigned bytes.
macro_rules! clamped_pair {
    ($token:ident, $pack:ident) => {
        #[inline(always)]
        fn clamped_pair(self, low: I16s<Self>, high: I16s<Self>, max: u8) -> I16s<Self> {
            // Each block has eight bytes from `low`, and then eight from `high`.
            let bytes: Self::u8s = intrinsic!(self: $token, $pack(low, high)).bitcast();
            let order = u8x16::from_slice(self, &[0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15]);
            bytes.min(max).swizzle_dyn_within_blocks(Self::u8s::block_splat(order)).bitcast()
        }
    };
}

/// Implements [`Isa::divide_rounded`] with the intrinsics that round floats and pack them.
macro_rules! divide_rounded {
    ($token:ident, $round:ident, $pack:ident) => {
        #[inline(always)]
        fn divide_rounded(self, dividend: f32, divisors: I16s<Self>) -> I16s<Self> {
            type F32s = <$token as Simd>::f32s;
            fearless_simd::kernel!(
                #[inline(always)]
                fn narrow(isa: $token, low: F32s, high: F32s) -> I16s<$token> {
                    $pack($round(low.into()), $round(high.into())).simd_into(isa)
                }
            );
            let (low, high) = self.zip_16(divisors, self.splat_i16(0));
            let (low, high): (Self::i32s, Self::i32s) = (low.bitcast(), high.bitcast());
            let all = F32s::splat(self, dividend);
            narrow(self, all / low.to_float::<F32s>(), all / high.to_float::<F32s>())
        }
    };
}

/// Implements one `zip` method with a pair of unpack intrinsics.
macro_rules! zip {
    ($token:ident, $method:ident, $low:ident, $high:ident) => {
        #[inline(always)]
        fn $method(self, a: I16s<Self>, b: I16s<Self>) -> (I16s<Self>, I16s<Self>) {
            (intrinsic!(self: $token, $low(a, b)), intrinsic!(self: $token, $high(a, b)))
        }
    };
}

impl Isa for Sse4_2 {
    multiplies!(Sse4_2, _mm_mulhrs_epi16, _mm_maddubs_epi16);
    clamped_pair!(Sse4_2, _mm_packus_epi16);
    divide_rounded!(Sse4_2, _mm_cvtps_epi32, _mm_packs_epi32);
    pinned!(Sse4_2, __m128i, xmm_reg);
}

impl Isa for Avx2 {
    multiplies!(Avx2, _mm256_mulhrs_epi16, _mm256_maddubs_epi16);
    clamped_pair!(Avx2, _mm256_packus_epi16);
    divide_rounded!(Avx2, _mm256_cvtps_epi32, _mm256_packs_epi32);
    pinned!(Avx2, __m256i, ymm_reg);
    zip!(Avx2, zip_16, _mm256_unpacklo_epi16, _mm256_unpackhi_epi16);
    zip!(Avx2, zip_32, _mm256_unpacklo_epi32, _mm256_unpackhi_epi32);
    zip!(Avx2, zip_64, _mm256_unpacklo_epi64, _mm256_unpackhi_epi64);

    #[inline(always)]
    fn join_blocks<'a>(self, block: impl Fn(usize) -> &'a [u8; 16]) -> Self::u8s {
        u8x16::from_slice(self, block(0)).combine(u8x16::from_slice(self, block(1)))
    }
}

impl Isa for Avx512 {
    const WINDOW: usize = 64;

    multiplies!(Avx512, _mm512_mulhrs_epi16, _mm512_maddubs_epi16);
    clamped_pair!(Avx512, _mm512_packus_epi16);
    divide_rounded!(Avx512, _mm512_cvtps_epi32, _mm512_packs_epi32);
    pinned!(Avx512, __m512i, zmm_reg);
    zip!(Avx512, zip_16, _mm512_unpacklo_epi16, _mm512_unpackhi_epi16);
    zip!(Avx512, zip_32, _mm512_unpacklo_epi32, _mm512_unpackhi_epi32);
    zip!(Avx512, zip_64, _mm512_unpacklo_epi64, _mm512_unpackhi_epi64);

    #[inline(always)]
    fn join_blocks<'a>(self, block: impl Fn(usize) -> &'a [u8; 16]) -> Self::u8s {
        let low = u8x16::from_slice(self, block(0)).combine(u8x16::from_slice(self, block(1)));
        low.combine(u8x16::from_slice(self, block(2)).combine(u8x16::from_slice(self, block(3))))
    }

    #[inline(always)]
    fn shuffle(self, bytes: &[u8], indices: Self::u8s) -> Self::u8s {
        self.load_bytes(bytes).swizzle_dyn(indices)
    }
}
