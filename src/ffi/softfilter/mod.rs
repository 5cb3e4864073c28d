//! The RetroArch softfilter plugin.

pub mod abi;
