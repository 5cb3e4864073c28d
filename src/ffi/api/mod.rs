//! The C API. `cargo xtask header` turns these files, comments included, into `include/retrocut.h`.

#![allow(non_camel_case_types)]

mod entry;
mod filter;
mod frames;
mod status;
mod vulkan;
