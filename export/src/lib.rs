//! Writes chains as shaders and presets for other programs.
//!
//! A filter's source is written in the subset that GLSL 4.50 and GLSL ES 1.00 share. Putting one
//! of `shaders/hosts/` in front of it makes the text for that host, with no compiler.
//!
//! This crate is internal to retrocut, and can change in any release.

mod file;
mod filt;
mod glsl;
mod libretrodroid;
pub mod nextui;
pub mod pack;
mod parameters;
mod preset;
mod program;
mod slang;
mod source;
mod target;

pub use file::File;
pub use program::Form;
pub use source::Stages;
pub use target::Target;
