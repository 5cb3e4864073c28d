//! The `retrocut` command, and its frame tests for `cargo test`: see [`FrameTests`].

// The two entry points.
mod cargo_test;
mod command_line;

mod args;
mod card;
mod commands;
mod console;
mod files;
mod filter;
mod frame_tests;
mod memory;
mod picture;
mod retroarch;
mod text;

pub use cargo_test::FrameTests;
#[doc(hidden)]
pub use {command_line::main, files::bundled::Embedded, memory::Allocator};
