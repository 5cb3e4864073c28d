//! The headless libretro frontend.

mod callbacks;
mod content;
mod declarations;
mod environment;
mod host;
mod info_file;
mod journal;
mod launch;
mod loaded;
mod options;
mod rejection;
mod session;
mod stdout;
mod summary;
mod vulkan;

pub use info_file::info_file;
pub use launch::{CoreSource, Launch};
pub use options::CoreOption;
pub use session::{CoreInfo, Session};
pub use summary::CoreSummary;
