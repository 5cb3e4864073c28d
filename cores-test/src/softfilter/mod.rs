//! A host for softfilters, which behaves as RetroArch does.

mod buffer;
mod filter;
mod instance;
mod lookup;
mod plugin;
mod search;
mod workers;

pub use filter::{FilterSetup, SoftFilter};
pub use instance::{Instance, Job};
pub use plugin::Plugin;
