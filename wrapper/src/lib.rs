//! A libretro core that runs another core and filters its frames. See docs/wrapper.md.
//!
//! ```text
//! frontend ─► calls ─────────────────────────► inner core
//!          ◄─ environment, with options ◄─────
//!          ◄─ video ◄─────────────────────────
//! ```
//!
//! Sound and input do not pass through here: the core gets the frontend's own callbacks.
//!
//! libretro's callbacks carry no user data, so each module keeps its state in a static. Either
//! side may call back from inside a call, so no lock is held while the core runs, or while the
//! frontend shows a frame or restarts its video. The video's lock is held for the frontend's log,
//! its messages and its Vulkan callbacks, and is taken before that of the worker's desk.

mod calls;
mod environment;
mod first_instance;
mod frontend;
mod inner;
mod options;
mod search;
mod second_copy;
mod system;
mod video;

retrocut_libretro::export_entry_points!(calls::ENTRY_POINTS);
