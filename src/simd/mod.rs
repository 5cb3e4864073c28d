//! What the kernels stand on: the choice of instruction set, and vectors of pixels.
//!
//! A kernel is written once, generic over [`Isa`], and gives the same bytes on all of them.
//! Everything that it calls must be `#[inline(always)]`, or it is compiled without the instructions.

mod instruction_set;
mod isa;
pub(crate) mod pixels;

pub use instruction_set::InstructionSet;
pub(crate) use instruction_set::with_isa;
pub(crate) use isa::{Isa, MAX_LANES, Words};
