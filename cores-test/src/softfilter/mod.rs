//! A host for softfilters, which behaves as RetroArch does.
//!
//! A [`Plugin`] is a filter's library, an [`Instance`] is a filter created from it, and a
//! [`SoftFilter`] is an instance with its buffers and threads.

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
