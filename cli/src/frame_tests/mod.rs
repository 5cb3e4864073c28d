//! Golden-frame tests. docs/frame-tests.md describes the format of their files.
//!
//! [`load`] reads test files into a list of [`Case`]s. A [`Runner`] plays each case in a child
//! process, and then either compares its frames with the goldens or blesses them, which means
//! recording them as the new goldens.

mod case;
pub mod child;
mod diff_image;
mod fallback;
mod file;
mod golden;
mod judge;
pub mod junit;
mod runner;
mod sound;
mod source;

pub use case::Case;
pub use file::load;
pub use runner::{Outcome, Runner, Verdict};
