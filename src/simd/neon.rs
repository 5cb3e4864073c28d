//! [`Isa`] on 64-bit ARM.

use std::arch::aarch64::*;

use fearless_simd::{Neon, prelude::*, u8x16};

use super::isa::{I16s, Isa, WEIGHT_SUM, intrinsic};

impl Isa for Neon {
    #[inline(always)]
    fn mul_round(self, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        intrinsic!(self: Neon, vqrdmulhq_s16(a, b))
    }

    /// NEON cannot multiply unsigned by signed bytes. So 128 is added to each signed byte, and 128
    /// times the sum of the weights is subtracted from the result.
    #[inline(always)]
    fn weighted_sum(self, weights: [Self::u8s; 2], bytes: [Self::u8s; 2]) -> I16s<Self> {
        fearless_simd::kernel!(
            #[inline(always)]
            fn sum(isa: Neon, weights: [u8x16<Neon>; 2], bytes: [u8x16<Neon>; 2]) -> I16s<Neon> {
                let (w0, w1): (uint8x16_t, uint8x16_t) = (weights[0].into(), weights[1].into());
                let (b0, b1): (uint8x16_t, uint8x16_t) = (bytes[0].into(), bytes[1].into());
                let low = vmull_u8(vget_low_u8(w0), vget_low_u8(b0));
                let low = vmlal_u8(low, vget_low_u8(w1), vget_low_u8(b1));
                let high = vmlal_high_u8(vmull_high_u8(w0, b0), w1, b1);
                vreinterpretq_s16_u16(vpaddq_u16(low, high)).simd_into(isa)
            }
        );
        sum(self, weights, [bytes[0] ^ 128, bytes[1] ^ 128]) - 128 * i16::from(WEIGHT_SUM)
    }
}
