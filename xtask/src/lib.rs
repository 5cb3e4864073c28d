//! The parts of `cargo xtask` that the command's tests use too.

pub mod cargo;
pub mod checkout;
pub mod dist;
pub mod emulation;
