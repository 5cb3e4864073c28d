//! What the kernels stand on: the choice of instruction set, and vectors of pixels.
//!
//! A kernel is written once, generic over [`Isa`], and gives the same bytes on all of them.
//! Everything that it calls must be `#[inline(always)]`, or it is compiled without the instructions.

mod instruction_set;
mod isa;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(crate) mod pixels;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

pub use instruction_set::InstructionSet;
pub(crate) use instruction_set::with_isa;
pub(crate) use isa::{Isa, MAX_LANES, WEIGHT_SUM, Words};
