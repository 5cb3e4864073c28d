//! What only 64-bit ARM does this way.

pub(super) use std::arch::aarch64::vpaddq_u16 as add_pairs;
use std::arch::{aarch64::*, asm};

use fearless_simd::{Level, u32x4, u64x2};

use super::neon;
use crate::simd::{I16s, Isa, Neon, prelude::*};

pub(super) const FACTORS_IN_A_VECTOR: usize = 8;

pub(crate) fn detect() -> Option<Neon> {
    Level::new().as_neon()
}

#[inline(always)]
pub(super) fn pinned(mut register: int16x8_t) -> int16x8_t {
    // SAFETY: the assembly is only a comment.
    unsafe { asm!("/* {:v} */", inout(vreg) register, options(nomem, nostack, preserves_flags)) };
    register
}

/// NEON multiplies by any one lane of a register, and one instruction loads 16 factors.
#[inline(always)]
pub(super) fn factor(isa: Neon, table: &[I16s<Neon>], index: usize) -> I16s<Neon> {
    let (mut first, mut second): (int16x8_t, int16x8_t) =
        (table[index / 16 * 2].into(), table[index / 16 * 2 + 1].into());
    // SAFETY: the assembly is only a comment. It makes the compiler load both vectors whole.
    unsafe {
        asm!("/* {:v} {:v} */", inout(vreg) first, inout(vreg) second, options(pure, nomem, nostack, preserves_flags))
    };
    let vector: I16s<Neon> = [first, second][index / 8 % 2].simd_into(isa);
    isa.splat_i16(vector[index % 8])
}

#[inline(always)]
pub(super) fn splat_both(isa: Neon, values: &[[i16; 2]; 2]) -> [I16s<Neon>; 2] {
    let mut register: int16x8_t =
        u64x2::from_slice(isa, &[bytemuck::must_cast(*values), 0]).bitcast::<I16s<Neon>>().into();
    // SAFETY: the assembly is only a comment. It makes the compiler load both values at once.
    unsafe {
        asm!("/* {:v} */", inout(vreg) register, options(pure, nomem, nostack, preserves_flags))
    };
    let lanes: I16s<Neon> = register.simd_into(isa);
    [isa.splat_i16(lanes[0]), isa.splat_i16(lanes[2])]
}

#[inline(always)]
pub(super) fn is_zero(_: Neon, vector: I16s<Neon>) -> bool {
    vector.bitcast::<u32x4<Neon>>().reduce_max() == 0
}

#[inline(always)]
pub(super) fn divide_rounded(isa: Neon, dividend: f32, divisors: I16s<Neon>) -> I16s<Neon> {
    let quotients = neon!(isa, |dividend: f32, divisors: int16x8_t| -> int16x8_t {
        let (all, divisors) = (vdupq_n_f32(dividend), vreinterpretq_u16_s16(divisors));
        let low = vdivq_f32(all, vcvtq_f32_u32(vmovl_u16(vget_low_u16(divisors))));
        let high = vdivq_f32(all, vcvtq_f32_u32(vmovl_high_u16(divisors)));
        vmovn_high_s32(vmovn_s32(vcvtnq_s32_f32(low)), vcvtnq_s32_f32(high))
    });
    quotients.simd_into(isa)
}
