//! A headless libretro frontend, and a host for RetroArch's softfilters.
//!
//! ```
//! use retrocut_harness::{Launch, Session};
//!
//! let mut session = Session::start(&Launch::new("builtin:sprites".parse()?))?;
//! session.run_frame()?;
//! assert_eq!(session.frame().unwrap().size().to_string(), "256x224");
//! # Ok::<(), retrocut_harness::Error>(())
//! ```
//!
//! Cores and filters are native code, and loading one runs it. The harness checks what they hand
//! over, but cannot survive one that crashes.

mod error;
mod files;
mod frontend;
#[cfg(feature = "slang")]
mod slang;
mod softfilter;
mod suggestion;

pub use error::{Error, Result};
pub use files::{config::ConfigFile, state::read_state};
pub use frontend::{
    Controls, CoreInfo, CoreOption, CoreSource, Device, Divergence, Drive, GraphicsApi,
    InputScript, Keys, Launch, Rumble, Session,
};
pub use retrocut_cores::{ALL as BUILTIN_CORES, Buttons, TestCore};
use retrocut_libretro::c_text;
#[cfg(feature = "slang")]
pub use slang::SlangPreset;
pub use softfilter::{FilterSetup, Plugin, SoftFilter};
// These are for the command and the tests, and can change in any release.
#[doc(hidden)]
pub use {
    files::{config::split_setting, info_file::info_file, text::TextFile},
    frontend::CoreSummary,
    retrocut_cores::font::{draw_text, text_size},
    softfilter::{Instance, Job},
    suggestion::{shown, suggest},
};
