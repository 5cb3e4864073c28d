//! The headless libretro frontend.
//!
//! A [`Launch`] says what to run, and a [`Session`] runs it. `loaded_core` makes the calls that
//! start and stop the core. The core calls back into `environment` and `callbacks`, which keep
//! their state in the global `host` and pass its frames to a `renderer`.

mod callbacks;
mod content;
mod core_log;
mod environment;
mod host;
mod launch;
mod loaded_core;
mod options;
mod rejection;
mod renderer;
mod script;
mod session;
mod summary;

pub use launch::{CoreSource, Launch};
pub use options::CoreOption;
pub use script::InputScript;
pub use session::{CoreInfo, Session};
pub use summary::CoreSummary;
