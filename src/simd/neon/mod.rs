//! [`Isa`] on NEON. 32-bit ARM has half the registers of 64-bit ARM and lacks some of its
//! instructions, so a few methods have a file for each.

#[cfg_attr(target_arch = "aarch64", path = "bits64.rs")]
#[cfg_attr(armv7_neon, path = "bits32.rs")]
mod specific;

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(armv7_neon)]
use std::arch::arm::*;
use std::arch::asm;

pub(crate) use self::specific::detect;
use super::isa::{I16s, Isa, WEIGHT_SUM};
use super::{Neon, prelude::*};

/// Evaluates intrinsics in a function of their own, as they are inlined only into one that is
/// compiled with NEON. Each argument is a vector, which the body sees as a register of that type.
macro_rules! neon {
    ($isa:expr, |$($name:ident: $register:ty),*| -> $result:ty $body:block) => {{
        #[target_feature(enable = "neon")]
        #[inline]
        #[allow(unsafe_op_in_unsafe_fn, reason = "only 32-bit ARM's intrinsics are unsafe")]
        unsafe fn call($($name: $register),*) -> $result $body

        let (_proof, $($name),*): (Neon, $($register),*) = ($isa, $($name.into()),*);
        // SAFETY: the token proves that NEON is there.
        unsafe { call($($name),*) }
    }};
}
pub(super) use neon;

/// As [`neon`], from vectors of 16-bit lanes to another.
macro_rules! lanes {
    ($isa:expr, |$($name:ident),*| $body:expr) => {
        neon!($isa, |$($name: int16x8_t),*| -> int16x8_t { $body }).simd_into($isa)
    };
}

impl Isa for Neon {
    const FACTORS_IN_A_VECTOR: usize = specific::FACTORS_IN_A_VECTOR;
    const PACKS_CONSTANTS: bool = cfg!(armv7_neon);

    #[inline(always)]
    fn pinned(self, vector: I16s<Self>) -> I16s<Self> {
        lanes!(self, |vector| specific::pinned(vector))
    }

    #[cfg(armv7_neon)]
    #[inline(always)]
    fn pinned_constants(self, constants: I16s<Self>) -> I16s<Self> {
        specific::pinned_constants(self, constants)
    }

    #[inline(always)]
    fn factor(self, table: &[I16s<Self>], index: usize) -> I16s<Self> {
        specific::factor(self, table, index)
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

    #[cfg(target_arch = "aarch64")]
    #[inline(always)]
    fn splat_both(self, values: &[[i16; 2]; 2]) -> [I16s<Self>; 2] {
        specific::splat_both(self, values)
    }

    #[inline(always)]
    fn store_zipped(self, a: I16s<Self>, b: I16s<Self>, bytes: &mut [u8]) {
        self.store_interleaved([a, b], bytes);
    }

    #[inline(always)]
    fn store_interleaved(self, [a, b]: [I16s<Self>; 2], bytes: &mut [u8]) {
        // The instruction writes these 32 bytes, at any alignment.
        let start = bytes[..32].as_mut_ptr();
        neon!(self, |start: *mut u8, a: int16x8_t, b: int16x8_t| -> () {
            vst2q_s16(start.cast(), int16x8x2_t(a, b))
        });
    }

    #[inline(always)]
    fn store_interleaved_4(self, [a, b, c, d]: [I16s<Self>; 4], bytes: &mut [u8]) {
        // The instruction writes these 64 bytes, at any alignment.
        let start = bytes[..64].as_mut_ptr();
        neon!(self, |start: *mut u8,
                     a: int16x8_t,
                     b: int16x8_t,
                     c: int16x8_t,
                     d: int16x8_t|
         -> () { vst4q_s16(start.cast(), int16x8x4_t(a, b, c, d)) });
    }

    #[inline(always)]
    fn rectified_butterfly(self, a: I16s<Self>, b: I16s<Self>) -> [I16s<Self>; 2] {
        let [sum, difference] = neon!(self, |a: int16x8_t, b: int16x8_t| -> [int16x8_t; 2] {
            let (a, b) = (vqshrun_n_s16::<7>(a), vqshrun_n_s16::<7>(b));
            [vreinterpretq_s16_u16(vaddl_u8(a, b)), vreinterpretq_s16_u16(vsubl_u8(a, b))]
        });
        [sum.simd_into(self), difference.simd_into(self)]
    }

    #[inline(always)]
    fn high_bytes(self, low: I16s<Self>, high: I16s<Self>) -> Self::i8s {
        let odd: I16s<Self> = lanes!(self, |low, high| {
            vreinterpretq_s16_u8(vtrnq_u8(vreinterpretq_u8_s16(low), vreinterpretq_u8_s16(high)).1)
        });
        odd.bitcast()
    }

    #[inline(always)]
    fn is_zero(self, vector: I16s<Self>) -> bool {
        specific::is_zero(self, vector)
    }

    #[inline(always)]
    fn abs_difference(self, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        lanes!(self, |a, b| vabdq_s16(a, b))
    }

    #[inline(always)]
    fn add_difference(self, sum: I16s<Self>, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        lanes!(self, |sum, a, b| vabaq_s16(sum, a, b))
    }

    #[inline(always)]
    fn byte_distance(self, a: I16s<Self>, b: I16s<Self>, bits: u32) -> I16s<Self> {
        let sums: I16s<Self> = lanes!(self, |a, b| {
            let differences = vabdq_u8(vreinterpretq_u8_s16(a), vreinterpretq_u8_s16(b));
            vreinterpretq_s16_u16(vpaddlq_u8(differences))
        });
        sums << bits
    }

    #[inline(always)]
    fn divide_rounded(self, dividend: f32, divisors: I16s<Self>) -> I16s<Self> {
        specific::divide_rounded(self, dividend, divisors)
    }

    #[inline(always)]
    fn mul_round(self, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        lanes!(self, |a, b| vqrdmulhq_s16(a, b))
    }

    #[inline(always)]
    fn shift_right_rounded(self, values: I16s<Self>, bits: u32) -> I16s<Self> {
        // The compiler turns a constant count into an immediate one.
        let counts = self.splat_i16(-(bits as i16));
        lanes!(self, |values, counts| vrshlq_s16(values, counts))
    }

    #[inline(always)]
    fn insert_left(self, low: I16s<Self>, high: I16s<Self>, bits: u32) -> I16s<Self> {
        match bits {
            5 => lanes!(self, |low, high| vsliq_n_s16::<5>(low, high)),
            8 => lanes!(self, |low, high| vsliq_n_s16::<8>(low, high)),
            11 => lanes!(self, |low, high| vsliq_n_s16::<11>(low, high)),
            _ => low | (high << bits),
        }
    }

    #[inline(always)]
    fn insert_right(self, high: I16s<Self>, low: I16s<Self>, bits: u32) -> I16s<Self> {
        match bits {
            5 => lanes!(self, |high, low| vsriq_n_s16::<5>(high, low)),
            6 => lanes!(self, |high, low| vsriq_n_s16::<6>(high, low)),
            8 => lanes!(self, |high, low| vsriq_n_s16::<8>(high, low)),
            _ => super::isa::insert_right::<Self>(high, low, bits),
        }
    }

    /// NEON cannot multiply unsigned by signed bytes. So 128 is added to each signed byte, and 128
    /// times the sum of the weights is subtracted from the result.
    #[inline(always)]
    fn weighted_sum(self, weights: [Self::u8s; 2], bytes: [Self::u8s; 2]) -> I16s<Self> {
        let ([w0, w1], b0, b1) = (weights, bytes[0] ^ 128, bytes[1] ^ 128);
        let sums = neon!(self, |w0: uint8x16_t,
                                w1: uint8x16_t,
                                b0: uint8x16_t,
                                b1: uint8x16_t|
         -> int16x8_t {
            let low = vmull_u8(vget_low_u8(w0), vget_low_u8(b0));
            let low = vmlal_u8(low, vget_low_u8(w1), vget_low_u8(b1));
            let high = vmull_u8(vget_high_u8(w0), vget_high_u8(b0));
            let high = vmlal_u8(high, vget_high_u8(w1), vget_high_u8(b1));
            vreinterpretq_s16_u16(specific::add_pairs(low, high))
        });
        let sums: I16s<Self> = sums.simd_into(self);
        sums - 128 * i16::from(WEIGHT_SUM)
    }
}
