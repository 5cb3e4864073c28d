//! A libretro core that runs another core and filters its frames. See docs/wrapper.md.
//!
//! ```text
//! frontend ─► entry_points ──────────────────► inner core
//!          ◄─ environment, with options ◄─────
//!          ◄─ video ◄─────────────────────────
//! ```
//!
//! Sound and input do not pass through here: the core gets the frontend's own callbacks.
//!
//! libretro's callbacks carry no user data, so each module keeps its state in a static. The core
//! and the frontend may each call back into the wrapper from inside a call. So no lock is held
//! while the core runs, or while the frontend shows a frame or restarts its video driver. The lock
//! in `video` is held while the frontend logs, shows a message or runs a Vulkan callback. It is
//! always taken before the lock of the worker thread's `Handoff`.
//!
//! RetroArch's run-ahead can load a second instance of the wrapper. `core_copy` gives that one a
//! core of its own, and `first_instance` lets it draw with the first one's Vulkan device.

mod core_copy;
mod entry_points;
mod environment;
mod first_instance;
mod frontend;
mod inner;
mod minarch;
mod options;
mod search;
mod system;
mod video;

retrocut_libretro::export_entry_points!(entry_points::ENTRY_POINTS);
