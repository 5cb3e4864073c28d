//! Arithmetic and comparisons, lane by lane. Integers wrap, and the right operand can be a vector or
//! one value for all lanes.

use std::intrinsics::simd::*;
use std::ops::*;

use bytemuck::Pod;

use super::token::Simd;
use super::vector::{SimdInto, Vector};
use super::{f32x4, i8x16, i16x8, i32x4, u8x16, u16x8, u32x4};

/// Calls one of the compiler's operations on the lanes of two vectors.
macro_rules! lanewise {
    ($operation:ident($first:expr, $second:expr)) => {{
        let (first, second): (Self, Self) = ($first, $second);
        // SAFETY: each caller's lanes are of a type that the operation is defined for, at every value.
        Vector { lanes: unsafe { $operation(first.lanes, second.lanes) }, token: first.token }
    }};
}

macro_rules! operators {
    ($vector:ident: $($trait:ident $method:ident $assign:ident $assign_method:ident $operation:ident),*) => {$(
        impl<S: Simd, R: SimdInto<Self, S>> $trait<R> for $vector<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: R) -> Self {
                lanewise!($operation(self, other.simd_into(self.token)))
            }
        }

        impl<S: Simd, R: SimdInto<Self, S>> $assign<R> for $vector<S> {
            #[inline(always)]
            fn $assign_method(&mut self, other: R) {
                *self = self.$method(other);
            }
        }
    )*};
}

/// What all vectors have. A comparison gives a `$mask`.
macro_rules! numbers {
    ($($vector:ident of $lane:ident masked by $mask:ident),*) => {$(
        impl<S: Simd> SimdInto<$vector<S>, S> for $lane {
            #[inline(always)]
            fn simd_into(self, token: S) -> $vector<S> {
                Vector::splat(token, self)
            }
        }

        operators!($vector:
            Add add AddAssign add_assign simd_add,
            Sub sub SubAssign sub_assign simd_sub,
            Mul mul MulAssign mul_assign simd_mul
        );

        #[allow(dead_code, reason = "no kernel needs every method for every type")]
        impl<S: Simd> $vector<S> {
            #[inline(always)]
            pub fn simd_eq(self, other: impl SimdInto<Self, S>) -> $mask<S> {
                lanewise!(simd_eq(self, other.simd_into(self.token)))
            }

            #[inline(always)]
            pub fn simd_lt(self, other: impl SimdInto<Self, S>) -> $mask<S> {
                lanewise!(simd_lt(self, other.simd_into(self.token)))
            }

            #[inline(always)]
            pub fn simd_gt(self, other: impl SimdInto<Self, S>) -> $mask<S> {
                lanewise!(simd_gt(self, other.simd_into(self.token)))
            }

            #[inline(always)]
            pub fn min(self, other: impl SimdInto<Self, S>) -> Self {
                let other = other.simd_into(self.token);
                self.or_else(self.simd_lt(other), other)
            }

            #[inline(always)]
            pub fn max(self, other: impl SimdInto<Self, S>) -> Self {
                let other = other.simd_into(self.token);
                self.or_else(self.simd_gt(other), other)
            }

            /// These lanes where `keep` is set, and those of `other` elsewhere.
            #[inline(always)]
            fn or_else(self, keep: $mask<S>, other: Self) -> Self {
                // SAFETY: `keep` comes from a comparison, so each lane is 0 or all ones.
                Self { lanes: unsafe { simd_select(keep.lanes, self.lanes, other.lanes) }, ..self }
            }
        }
    )*};
}
numbers!(
    u8x16 of u8 masked by i8x16, i8x16 of i8 masked by i8x16,
    u16x8 of u16 masked by i16x8, i16x8 of i16 masked by i16x8,
    u32x4 of u32 masked by i32x4, i32x4 of i32 masked by i32x4,
    f32x4 of f32 masked by i32x4
);
operators!(f32x4: Div div DivAssign div_assign simd_div);

macro_rules! shift {
    ($vector:ident of $lane:ident: $trait:ident $method:ident $operation:ident) => {
        impl<S: Simd> $trait<u32> for $vector<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, bits: u32) -> Self {
                // A shift by a lane's width or more would be undefined.
                let bits = bits.rem_euclid($lane::BITS) as $lane;
                lanewise!($operation(self, Self::splat(self.token, bits)))
            }
        }
    };
}

macro_rules! integers {
    ($($vector:ident of $lane:ident),*) => {$(
        operators!($vector:
            BitAnd bitand BitAndAssign bitand_assign simd_and,
            BitOr bitor BitOrAssign bitor_assign simd_or,
            BitXor bitxor BitXorAssign bitxor_assign simd_xor
        );
        shift!($vector of $lane: Shl shl simd_shl);
        shift!($vector of $lane: Shr shr simd_shr);

        impl<S: Simd> Not for $vector<S> {
            type Output = Self;

            #[inline(always)]
            fn not(self) -> Self {
                self ^ Self::splat(self.token, !0)
            }
        }

        #[allow(dead_code, reason = "no kernel needs every method for every type")]
        impl<S: Simd> $vector<S> {
            #[inline(always)]
            pub fn saturating_add(self, other: impl SimdInto<Self, S>) -> Self {
                lanewise!(simd_saturating_add(self, other.simd_into(self.token)))
            }

            #[inline(always)]
            pub fn saturating_sub(self, other: impl SimdInto<Self, S>) -> Self {
                lanewise!(simd_saturating_sub(self, other.simd_into(self.token)))
            }
        }
    )*};
}
integers!(u8x16 of u8, i8x16 of i8, u16x8 of u16, i16x8 of i16, u32x4 of u32, i32x4 of i32);

macro_rules! signs {
    ($($signed:ident and $unsigned:ident of $lanes:literal),*) => {$(
        impl<S: Simd> Neg for $signed<S> {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                Self::splat(self.token, 0) - self
            }
        }

        #[allow(dead_code, reason = "no kernel needs every method for every type")]
        impl<S: Simd> $signed<S> {
            #[inline(always)]
            pub fn abs(self) -> Self {
                self.max(-self)
            }

            #[inline(always)]
            pub fn unsigned_abs(self) -> $unsigned<S> {
                self.abs().bitcast()
            }

            #[inline(always)]
            pub fn cast_unsigned(self) -> $unsigned<S> {
                self.bitcast()
            }

            /// A mask's lanes, as 0 or -1.
            #[inline(always)]
            pub fn to_vector(self) -> Self {
                self
            }

            /// Takes each lane from one of two vectors, as this mask says.
            #[inline(always)]
            pub fn select<T: Pod>(
                self,
                if_true: Vector<T, $lanes, S>,
                if_false: Vector<T, $lanes, S>,
            ) -> Vector<T, $lanes, S> {
                ((self & if_true.bitcast::<Self>()) | (!self & if_false.bitcast::<Self>())).bitcast()
            }
        }

        #[allow(dead_code, reason = "no kernel needs every method for every type")]
        impl<S: Simd> $unsigned<S> {
            #[inline(always)]
            pub fn cast_signed(self) -> $signed<S> {
                self.bitcast()
            }
        }
    )*};
}
signs!(i8x16 and u8x16 of 16, i16x8 and u16x8 of 8, i32x4 and u32x4 of 4);
