//! What only 32-bit ARM does this way.

use std::arch::{arm::*, asm};

use super::neon;
use crate::simd::{I16s, Isa, Neon, f32x4, i32x4, prelude::*};

pub(super) const FACTORS_IN_A_VECTOR: usize = 4;

pub(crate) fn detect() -> Option<Neon> {
    Neon::detect()
}

#[target_feature(enable = "neon")]
#[inline]
pub(super) fn pinned(mut register: int16x8_t) -> int16x8_t {
    // SAFETY: the assembly is only a comment.
    unsafe { asm!("/* {} */", inout(qreg) register, options(nomem, nostack, preserves_flags)) };
    register
}

/// NEON multiplies by any one lane of its first eight 64-bit registers.
#[inline(always)]
pub(super) fn factor(isa: Neon, table: &[I16s<Neon>], index: usize) -> I16s<Neon> {
    let factors = table[index / 4];
    let factors = neon!(isa, |factors: int16x8_t| -> int16x8_t {
        let mut four = vget_low_s16(factors);
        // SAFETY: the assembly is only a comment. It makes the compiler load all four at once.
        unsafe {
            asm!("/* {} */", inout(dreg_low8) four, options(pure, nomem, nostack, preserves_flags));
        }
        vcombine_s16(four, four)
    });
    let factors: I16s<Neon> = factors.simd_into(isa);
    isa.splat_i16(factors[index % 4])
}

/// As [`pinned`], in one of the registers whose lanes can be factors.
#[inline(always)]
pub(super) fn pinned_constants(isa: Neon, constants: I16s<Neon>) -> I16s<Neon> {
    let pinned = neon!(isa, |constants: int16x8_t| -> int16x8_t {
        let mut register = constants;
        // SAFETY: the assembly is only a comment.
        unsafe {
            asm!("/* {} */", inout(qreg_low4) register, options(nomem, nostack, preserves_flags));
        }
        register
    });
    pinned.simd_into(isa)
}

/// The sums of neighbouring lanes of `a`, and then those of `b`.
#[target_feature(enable = "neon")]
#[inline]
pub(super) fn add_pairs(a: uint16x8_t, b: uint16x8_t) -> uint16x8_t {
    // SAFETY: the function is compiled with NEON.
    unsafe {
        let low = vpadd_u16(vget_low_u16(a), vget_high_u16(a));
        vcombine_u16(low, vpadd_u16(vget_low_u16(b), vget_high_u16(b)))
    }
}

#[inline(always)]
pub(super) fn is_zero(isa: Neon, vector: I16s<Neon>) -> bool {
    // The narrowing saturates, so only 0 gives 0.
    neon!(isa, |vector: int16x8_t| -> bool {
        vget_lane_u64::<0>(vreinterpret_u64_s8(vqmovn_s16(vector))) == 0
    })
}

#[inline(always)]
pub(super) fn divide_rounded(isa: Neon, dividend: f32, divisors: I16s<Neon>) -> I16s<Neon> {
    let (low, high) = divisors.interleave(isa.splat_i16(0));
    let mut halves = [low, high];
    for half in &mut halves {
        let divisors: f32x4<Neon> = half.bitcast::<i32x4<Neon>>().to_float();
        // Adding 2²³ leaves the nearest integer in the low bits of a float.
        *half = (f32x4::splat(isa, dividend) / divisors + 8_388_608.0).bitcast();
    }
    halves[0].unzip_low(halves[1])
}
