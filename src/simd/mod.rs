//! The SIMD layer of the kernels: the choice of instruction set, and vectors of pixels.
//!
//! A kernel is written once, generic over [`Isa`], and gives the same bytes with every instruction
//! set. Everything that it calls inside [`Isa::run`] must be `#[inline(always)]`. A function that is
//! not inlined is compiled without the vector instructions.
//!
//! The kernels' comments use these terms:
//!
//! - A *lane* is one element of a vector, and a *block* is 128 bits of a vector.
//! - A *level* is a channel's value from 0 to 255. A *code* is its value in a pixel format, which
//!   has 5, 6 or 8 bits.
//! - *8.8* is fixed point with 8 integer and 8 fraction bits, and likewise *2.14* and others.

#[cfg(armv7_neon)]
mod armv7;
mod constants;
mod instruction_set;
mod isa;
#[cfg(any(target_arch = "aarch64", armv7_neon))]
pub(crate) mod neon;
pub(crate) mod pixels;
pub(crate) mod unrolled;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

#[cfg(armv7_neon)]
pub(crate) use armv7::{Fallback, Neon, f32x4, i32x4, prelude, u8x16, u32x4};
pub(crate) use constants::Constants;
#[cfg(target_arch = "aarch64")]
pub(crate) use fearless_simd::Neon;
#[cfg(not(armv7_neon))]
pub(crate) use fearless_simd::{Fallback, f32x4, i32x4, prelude, u8x16, u32x4};
pub use instruction_set::InstructionSet;
pub(crate) use instruction_set::with_isa;
pub(crate) use isa::{I16s, Isa, MAX_LANES, PairWeights, WEIGHT_SUM};
