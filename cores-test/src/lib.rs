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
pub use frontend::{CoreInfo, CoreOption, CoreSource, CoreSummary, Launch, Session, info_file};
pub use label::{draw_text, text_size};
pub use retrocut_cores::{ALL as BUILTIN_CORES, Buttons, TestCore};
use retrocut_libretro::c_text;
pub use script::InputScript;
#[cfg(feature = "slang")]
pub use slang::SlangPreset;
pub use softfilter::{FilterSetup, Instance, Job, Plugin, SoftFilter};
pub use state_file::read_state;
#[doc(hidden)]
pub use {suggestion::shown, suggestion::suggest, text_file::TextFile};
