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

mod archive;
mod config;
mod error;
mod file;
mod frontend;
mod label;
mod library;
mod script;
#[cfg(feature = "slang")]
mod slang;
mod softfilter;
mod state_file;
mod suggestion;
mod text_file;

pub use config::ConfigFile;
pub use error::{Error, Result};
pub use frontend::{CoreInfo, CoreOption, CoreSource, Launch, Session};
pub use retrocut_cores::{ALL as BUILTIN_CORES, Buttons, TestCore};
use retrocut_libretro::c_text;
pub use script::InputScript;
#[cfg(feature = "slang")]
pub use slang::SlangPreset;
pub use softfilter::{FilterSetup, Plugin, SoftFilter};
pub use state_file::read_state;
// For the command and the tests. These can change in any release.
#[doc(hidden)]
pub use {
    frontend::{CoreSummary, info_file},
    label::{draw_text, text_size},
    softfilter::{Instance, Job},
    suggestion::{shown, suggest},
    text_file::TextFile,
};
