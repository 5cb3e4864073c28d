//! The subcommands. Each has a module with its `Args` and its `run`.

pub mod apply;
pub mod bench;
pub mod compare;
pub mod completions;
pub mod demo;
pub mod downsample;
pub mod export;
pub mod install;
pub mod list;
#[cfg(feature = "preview")]
pub mod preview;
pub mod replay;
pub mod run;
pub mod test;
pub mod wrap;
