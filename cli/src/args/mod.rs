//! The parts of the command line that several commands share. The flags that choose a filter are
//! in [`crate::filter`].

mod game;
mod key_value;
mod play;
mod slang_help;
mod usage;

pub use game::GameArgs;
pub use key_value::{core_option, join_pasted_lines, key_value};
pub use play::PlayArgs;
#[cfg(not(feature = "slang"))]
pub use slang_help::SLANG_REMEDY;
pub use slang_help::with_slang_help;
pub use usage::{UsageError, usage};
