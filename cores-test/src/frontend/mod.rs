//! The headless libretro frontend.
//!
//! A [`Launch`] says what to run, and a [`Session`] runs it. `loaded_core` makes the calls that
//! start and stop the core. The core calls back into `environment`, `callbacks` and `services`,
//! which keep their state in the global `host`, read `input`, and pass its frames to a `renderer`.

mod callbacks;
mod content;
mod core_log;
mod environment;
mod host;
mod input;
mod launch;
mod loaded_core;
mod options;
mod rejection;
mod renderer;
mod rotation;
mod screen;
mod script;
mod services;
mod session;
mod summary;
mod unwind_barrier;

pub use input::{Controls, Device, Keys};
pub use launch::{CoreSource, Launch};
pub use options::CoreOption;
pub use renderer::GraphicsApi;
pub use script::InputScript;
pub use services::feedback::Rumble;
pub use session::{CoreInfo, Divergence, Drive, Session};
pub use summary::CoreSummary;
