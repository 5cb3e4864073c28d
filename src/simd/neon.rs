//! [`Isa`] on 64-bit ARM.

use std::arch::{aarch64::*, asm};

use fearless_simd::{Neon, prelude::*, u8x16, u64x2};

use super::isa::{I16s, Isa, WEIGHT_SUM, intrinsic, pinned};

impl Isa for Neon {
    const FACTORS_IN_A_VECTOR: usize = 8;

    pinned!(Neon, int16x8_t, vreg, "/* {:v} */");

    /// NEON multiplies by any one lane of a register, and one instruction loads 16 factors.
    #[inline(always)]
    fn factor(self, table: &[I16s<Self>], index: usize) -> I16s<Self> {
        let (mut first, mut second): (int16x8_t, int16x8_t) =
            (table[index / 16 * 2].into(), table[index / 16 * 2 + 1].into());
        // SAFETY: the assembly is only a comment. It makes the compiler load both vectors whole.
        unsafe {
            asm!("/* {:v} {:v} */", inout(vreg) first, inout(vreg) second, options(pure, nomem, nostack, preserves_flags))
        };
        let vector: I16s<Self> = [first, second][index / 8 % 2].simd_into(self);
        self.splat_i16(vector[index % 8])
    }

    /// A load can add a constant or a register to an address, but not both.
    #[inline(always)]
    fn anchored(self, values: &[i16]) -> &[i16] {
        let mut address = values.as_ptr().expose_provenance();
        // SAFETY: the assembly is only a comment, so this is the same slice.
        unsafe {
            asm!("/* {} */", inout(reg) address, options(pure, nomem, nostack, preserves_flags));
            std::slice::from_raw_parts(std::ptr::with_exposed_provenance(address), values.len())
        }
    }

    #[inline(always)]
    fn splat_both(self, values: &[[i16; 2]; 2]) -> [I16s<Self>; 2] {
        let mut register: int16x8_t = u64x2::from_slice(self, &[bytemuck::must_cast(*values), 0])
            .bitcast::<I16s<Self>>()
            .into();
        // SAFETY: the assembly is only a comment. It makes the compiler load both values at once.
        unsafe {
            asm!("/* {:v} */", inout(vreg) register, options(pure, nomem, nostack, preserves_flags))
        };
        let lanes: I16s<Self> = register.simd_into(self);
        [self.splat_i16(lanes[0]), self.splat_i16(lanes[2])]
    }

    #[inline(always)]
    fn store_zipped(self, a: I16s<Self>, b: I16s<Self>, bytes: &mut [u8]) {
        let start = bytes[..32].as_mut_ptr();
        // SAFETY: `self` proves that NEON is there. The instruction writes 32 bytes, at any alignment.
        unsafe { vst2q_s16(start.cast(), int16x8x2_t(a.into(), b.into())) }
    }

    #[inline(always)]
    fn rectified_butterfly(self, a: I16s<Self>, b: I16s<Self>) -> [I16s<Self>; 2] {
        fearless_simd::kernel!(
            #[inline(always)]
            fn call(isa: Neon, a: I16s<Neon>, b: I16s<Neon>) -> [I16s<Neon>; 2] {
                let (a, b) = (vqshrun_n_s16::<7>(a.into()), vqshrun_n_s16::<7>(b.into()));
                [
                    vreinterpretq_s16_u16(vaddl_u8(a, b)).simd_into(isa),
                    vreinterpretq_s16_u16(vsubl_u8(a, b)).simd_into(isa),
                ]
            }
        );
        call(self, a, b)
    }

    #[inline(always)]
    fn high_bytes(self, low: I16s<Self>, high: I16s<Self>) -> Self::i8s {
        fearless_simd::kernel!(
            #[inline(always)]
            fn call(isa: Neon, low: u8x16<Neon>, high: u8x16<Neon>) -> u8x16<Neon> {
                vtrn2q_u8(low.into(), high.into()).simd_into(isa)
            }
        );
        call(self, low.to_bytes(), high.to_bytes()).bitcast()
    }

    #[inline(always)]
    fn is_zero(self, vector: I16s<Self>) -> bool {
        vector.bitcast::<Self::u32s>().reduce_max() == 0
    }

    #[inline(always)]
    fn abs_difference(self, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        intrinsic!(self: Neon, vabdq_s16(a, b))
    }

    #[inline(always)]
    fn byte_distance(self, a: I16s<Self>, b: I16s<Self>, bits: u32) -> I16s<Self> {
        fearless_simd::kernel!(
            #[inline(always)]
            fn distance(isa: Neon, a: u8x16<Neon>, b: u8x16<Neon>) -> I16s<Neon> {
                vreinterpretq_s16_u16(vpaddlq_u8(vabdq_u8(a.into(), b.into()))).simd_into(isa)
            }
        );
        distance(self, a.to_bytes(), b.to_bytes()) << bits
    }

    #[inline(always)]
    fn divide_rounded(self, dividend: f32, divisors: I16s<Self>) -> I16s<Self> {
        fearless_simd::kernel!(
            #[inline(always)]
            fn divide(isa: Neon, dividend: f32, divisors: I16s<Neon>) -> I16s<Neon> {
                let (all, divisors) =
                    (vdupq_n_f32(dividend), vreinterpretq_u16_s16(divisors.into()));
                let low = vdivq_f32(all, vcvtq_f32_u32(vmovl_u16(vget_low_u16(divisors))));
                let high = vdivq_f32(all, vcvtq_f32_u32(vmovl_high_u16(divisors)));
                vmovn_high_s32(vmovn_s32(vcvtnq_s32_f32(low)), vcvtnq_s32_f32(high)).simd_into(isa)
            }
        );
        divide(self, dividend, divisors)
    }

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
