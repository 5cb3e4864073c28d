//! The frontend's state, as the core's callbacks see it.
//!
//! libretro's callbacks carry no user data, so the state is global and only one core can run at a
//! time.

use std::cell::Cell;
use std::ffi::CString;
use std::sync::{Arc, Mutex, MutexGuard};

use libretro_rs::sys::{
    retro_disk_control_ext_callback, retro_frame_time_callback, retro_system_av_info,
};
use retrocut::PixelFormat;
use retrocut_libretro::{guarded, lock};

use super::content::{Content, ContentOverride};
use super::core_log;
use super::input::Input;
use super::options::Options;
use super::renderer::negotiation::Negotiation;
use super::renderer::{self, ContextSetup, Renderer};
use super::services::feedback::Feedback;
use super::services::perf::Perf;
use crate::{Error, GraphicsApi, Result};

pub(super) const PORTS: usize = 8;

/// What the frontend offers the core, and what the core has told it.
pub(super) struct Host {
    pub core_path: Option<CString>,
    pub system_dir: CString,
    pub save_dir: CString,
    pub options_version: u32,
    pub strict: bool,
    pub options: Options,
    pub content: Option<Content>,
    pub chosen_api: Option<GraphicsApi>,
    pub input: Input,
    pub perf: Perf,

    pub runs_without_game: bool,
    pub content_overrides: Vec<ContentOverride>,
    /// Why the graphics context that the core asked for was refused.
    pub renderer_refusal: Option<String>,
    /// Shared, so that it can be used while the host is unlocked.
    pub renderer: Arc<dyn Renderer>,
    /// The core can offer this before or after it asks for a graphics context.
    pub negotiation: Option<Negotiation>,
    pub frame_time: Option<retro_frame_time_callback>,
    pub format: PixelFormat,
    pub av_info: Option<retro_system_av_info>,
    /// How far the picture is to be turned counter-clockwise.
    pub quarter_turns: u32,
    pub feedback: Feedback,
    pub disk_control: Option<retro_disk_control_ext_callback>,
    pub shut_down: bool,
    /// The interleaved stereo samples of the current frame.
    pub audio: Vec<i16>,
}

impl Default for Host {
    fn default() -> Self {
        Self {
            core_path: None,
            system_dir: CString::default(),
            save_dir: CString::default(),
            options_version: 0,
            strict: false,
            options: Options::default(),
            content: None,
            chosen_api: None,
            input: Input::default(),
            perf: Perf::default(),
            runs_without_game: false,
            content_overrides: Vec::new(),
            renderer_refusal: None,
            renderer: renderer::initial(),
            negotiation: None,
            frame_time: None,
            // This is libretro's format for a core that sets none.
            format: PixelFormat::Xrgb1555,
            av_info: None,
            quarter_turns: 0,
            feedback: Feedback::default(),
            disk_control: None,
            shut_down: false,
            audio: Vec::new(),
        }
    }
}

impl Host {
    pub fn context_setup(&self) -> ContextSetup {
        let geometry = self.av_info.map(|info| info.geometry);
        let max_size = geometry.map_or((0, 0), |size| (size.max_width, size.max_height));
        ContextSetup { negotiation: self.negotiation, max_size, strict: self.strict }
    }
}

static CORE_LOCK: Mutex<()> = Mutex::new(());
static HOST: Mutex<Option<Host>> = Mutex::new(None);

thread_local! {
    static HOLDS_CORE_LOCK: Cell<bool> = const { Cell::new(false) };
}

/// The exclusive right to run a core in this process.
pub(super) struct CoreLock {
    _held: MutexGuard<'static, ()>,
}

impl CoreLock {
    /// Waits until no other thread is running a core, and installs `host` as the global state.
    pub fn acquire(host: Host) -> Result<Self> {
        if HOLDS_CORE_LOCK.replace(true) {
            return Err(Error::Busy);
        }
        let core_lock = Self { _held: lock(&CORE_LOCK) };
        *lock(&HOST) = Some(host);
        core_log::take();
        Ok(core_lock)
    }

    /// Runs `body` with the host locked. It must not call the core, whose callbacks lock the host
    /// too.
    pub fn host<T>(&self, body: impl FnOnce(&mut Host) -> T) -> T {
        body(lock(&HOST).as_mut().expect("installed for as long as the lock is held"))
    }
}

impl Drop for CoreLock {
    fn drop(&mut self) {
        *lock(&HOST) = None;
        HOLDS_CORE_LOCK.set(false);
    }
}

/// Runs the body of a callback with the host locked. Returns `None` if no core is running or if
/// `body` panics.
pub(super) fn in_callback<T>(body: impl FnOnce(&mut Host) -> T) -> Option<T> {
    guarded(|| lock(&HOST).as_mut().map(body))
}
