//! The `retrocut` command, and its frame tests for `cargo test`: see [`FrameTests`].

mod command_line;
mod commands;
mod companion;
mod filter;
mod frame_tests;
mod game;
mod hash;
mod markup;
mod output;
mod picture;
mod progress;
mod retroarch;
mod showcase;
mod table;
mod timing;
mod usage;

#[doc(hidden)]
pub use command_line::main;
pub use frame_tests::FrameTests;
