//! The part of `fearless_simd`'s interface that the kernels use, for 32-bit ARM.
//!
//! `fearless_simd` has no NEON there, and its traits are sealed. So on that target this module
//! takes its place, under the same names, and the kernels compile unchanged. It and `neon/` need
//! unstable Rust there, so `build.rs` turns them on only where the compiler allows that.
//!
//! A [`Vector`] is one of the compiler's own 128-bit vectors. Inside [`Neon`]'s `vectorize` its
//! operations become NEON instructions, and anywhere else they become scalar code.

#![allow(non_camel_case_types, reason = "the names are fearless_simd's")]

mod operators;
mod token;
mod vector;

pub(crate) use token::{Fallback, Neon};
use vector::Vector;

pub(crate) mod prelude {
    pub(crate) use super::token::Simd;
    pub(crate) use super::vector::SimdInto;
}

pub(crate) type u8x16<S> = Vector<u8, 16, S>;
pub(crate) type i8x16<S> = Vector<i8, 16, S>;
pub(crate) type u16x8<S> = Vector<u16, 8, S>;
pub(crate) type i16x8<S> = Vector<i16, 8, S>;
pub(crate) type u32x4<S> = Vector<u32, 4, S>;
pub(crate) type i32x4<S> = Vector<i32, 4, S>;
pub(crate) type u64x2<S> = Vector<u64, 2, S>;
pub(crate) type f32x4<S> = Vector<f32, 4, S>;
