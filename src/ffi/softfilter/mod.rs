//! The RetroArch softfilter plugin.

pub mod abi;
mod entry;
mod plugin;
mod settings;

pub use entry::softfilter_get_implementation;
