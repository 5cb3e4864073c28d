//! The headless libretro frontend.

mod callbacks;
mod content;
mod declarations;
mod environment;
mod host;
mod journal;
mod launch;
mod loaded;
mod options;
mod rejection;
mod session;
mod stdout;
mod summary;
mod vulkan;

pub use launch::{CoreSource, Launch};
pub use options::CoreOption;
pub use rejection::info_file;
pub use session::{CoreInfo, Session};
pub use summary::CoreSummary;
