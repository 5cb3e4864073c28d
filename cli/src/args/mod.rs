//! The parts of the command line that several commands share. The flags that choose a filter are
//! in [`crate::filter`].

mod game;
mod usage;

pub use game::GameArgs;
pub use usage::{UsageError, key_value, usage};
