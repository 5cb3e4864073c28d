//! Golden-frame tests. docs/frame-tests.md has the format of their files.

mod arguments;
mod case;
pub mod child;
mod file;
mod golden;
pub mod junit;
mod place;
mod runner;
mod sheet;
mod source;
mod table;

pub use case::Case;
pub use file::load;
pub use runner::{Outcome, Runner, Verdict};
