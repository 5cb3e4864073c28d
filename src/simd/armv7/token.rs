//! The two instruction sets of 32-bit ARM, and the few operations that differ between them.

use std::arch::arm::*;

use super::vector::SimdInto;
use super::{f32x4, i8x16, i16x8, i32x4, u8x16, u16x8, u32x4, u64x2};
use crate::simd::neon::neon;

/// The names of an instruction set's vectors.
pub(crate) trait Vectors {
    type u8s;
    type i8s;
    type u16s;
    type i16s;
    type u32s;
    type i32s;
    type u64s;
    type f32s;
    type mask16s;
}

impl<S> Vectors for S {
    type u8s = u8x16<S>;
    type i8s = i8x16<S>;
    type u16s = u16x8<S>;
    type i16s = i16x8<S>;
    type u32s = u32x4<S>;
    type i32s = i32x4<S>;
    type u64s = u64x2<S>;
    type f32s = f32x4<S>;
    type mask16s = i16x8<S>;
}

/// An instruction set. Its bounds spell out the vectors' types, so generic code sees their methods.
pub(crate) trait Simd:
    Copy
    + Send
    + Sync
    + 'static
    + Vectors<
        u8s = u8x16<Self>,
        i8s = i8x16<Self>,
        u16s = u16x8<Self>,
        i16s = i16x8<Self>,
        u32s = u32x4<Self>,
        i32s = i32x4<Self>,
        u64s = u64x2<Self>,
        f32s = f32x4<Self>,
        mask16s = i16x8<Self>,
    >
{
    /// Calls `work`, compiled with this instruction set.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;

    /// For each of `indices`, that byte of `table`, or 0 if it is past the end.
    fn swizzle(self, table: u8x16<Self>, indices: u8x16<Self>) -> u8x16<Self>;

    /// Rounds towards 0, and saturates.
    fn truncate(self, values: f32x4<Self>) -> i32x4<Self>;
}

/// Scalar code, for the few processors without NEON.
#[derive(Clone, Copy)]
pub(crate) struct Fallback(());

impl Fallback {
    pub fn new() -> Self {
        Self(())
    }
}

impl Simd for Fallback {
    #[inline]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline]
    fn swizzle(self, table: u8x16<Self>, indices: u8x16<Self>) -> u8x16<Self> {
        u8x16::from_fn(self, |lane| table.get(usize::from(indices[lane])).map_or(0, |&byte| byte))
    }

    #[inline]
    fn truncate(self, values: f32x4<Self>) -> i32x4<Self> {
        i32x4::from_fn(self, |lane| values[lane] as i32)
    }
}

/// Proof that the processor has NEON.
#[derive(Clone, Copy)]
pub(crate) struct Neon(());

impl Neon {
    pub fn detect() -> Option<Self> {
        std::arch::is_arm_feature_detected!("neon").then_some(Self(()))
    }
}

impl Simd for Neon {
    #[inline(always)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "neon")]
        #[inline]
        fn with_neon<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that NEON is there.
        unsafe { with_neon(work) }
    }

    #[inline(always)]
    fn swizzle(self, table: u8x16<Self>, indices: u8x16<Self>) -> u8x16<Self> {
        let bytes = neon!(self, |table: uint8x16_t, indices: uint8x16_t| -> uint8x16_t {
            let halves = uint8x8x2_t(vget_low_u8(table), vget_high_u8(table));
            let low = vtbl2_u8(halves, vget_low_u8(indices));
            vcombine_u8(low, vtbl2_u8(halves, vget_high_u8(indices)))
        });
        bytes.simd_into(self)
    }

    #[inline(always)]
    fn truncate(self, values: f32x4<Self>) -> i32x4<Self> {
        // The intrinsic for this instruction compiles to scalar code.
        let truncated = neon!(self, |values: float32x4_t| -> int32x4_t {
            let truncated;
            std::arch::asm!("vcvt.s32.f32 {}, {}", lateout(qreg) truncated, in(qreg) values, options(pure, nomem, nostack));
            truncated
        });
        truncated.simd_into(self)
    }
}

/// Converts between a vector and the type that NEON's intrinsics have for it.
macro_rules! registers {
    ($($vector:ident: $register:ident),*) => {$(
        impl From<$vector<Neon>> for $register {
            #[inline(always)]
            fn from(vector: $vector<Neon>) -> Self {
                // SAFETY: both are the same lanes, and the token has no size.
                unsafe { std::mem::transmute(vector) }
            }
        }

        impl SimdInto<$vector<Neon>, Neon> for $register {
            #[inline(always)]
            fn simd_into(self, _: Neon) -> $vector<Neon> {
                // SAFETY: as above.
                unsafe { std::mem::transmute(self) }
            }
        }
    )*};
}
registers!(u8x16: uint8x16_t, i16x8: int16x8_t, i32x4: int32x4_t, f32x4: float32x4_t);
