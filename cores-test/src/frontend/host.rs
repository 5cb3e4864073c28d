//! The state that a core's callbacks reach. They carry no user data, so it is global.

use std::cell::Cell;
use std::ffi::CString;
use std::sync::{Mutex, MutexGuard};

use libretro_rs::sys::{retro_frame_time_callback, retro_system_av_info};
use retrocut::{FrameBuf, PixelFormat};
use retrocut_libretro::{guarded, lock};

use super::content::{Content, Delivery};
use super::journal;
use super::options::Options;
use super::vulkan::Hardware;
use crate::{Buttons, Error, Result};

pub(super) const PORTS: usize = 8;

/// What the frontend offers the core, and what the core has told it.
#[derive(Default)]
pub(super) struct Host {
    pub core_path: Option<CString>,
    pub system_dir: CString,
    pub save_dir: CString,
    pub options_version: u32,
    pub options: Options,
    pub content: Option<Content>,
    pub pads: [Buttons; PORTS],

    pub runs_without_game: bool,
    /// How many controller ports the core has described.
    pub ports: usize,
    pub deliveries: Vec<Delivery>,
    /// Why the graphics context that the core asked for was refused.
    pub refused_hardware: Option<String>,
    pub hardware: Hardware,
    pub frame_time: Option<retro_frame_time_callback>,
    /// `None` until the core sets one, which means 0RGB1555.
    pub format: Option<PixelFormat>,
    pub av_info: Option<retro_system_av_info>,
    pub shut_down: bool,

    /// The buffer that the next frame is copied to.
    pub canvas: Option<FrameBuf>,
    /// Whether the canvas holds a new frame, or why the core's could not be used.
    pub video: Option<Result<(), retrocut::Error>>,
    /// This frame's samples, left and right by turns.
    pub audio: Vec<i16>,
}

static TURN: Mutex<()> = Mutex::new(());
static HOST: Mutex<Option<Host>> = Mutex::new(None);

thread_local! {
    static HAS_TURN: Cell<bool> = const { Cell::new(false) };
}

/// The right to run a core. One thread holds it at a time.
pub(super) struct Turn {
    _held: MutexGuard<'static, ()>,
}

impl Turn {
    /// Waits for other threads' cores to end, and installs `host`.
    pub fn take(host: Host) -> Result<Self> {
        if HAS_TURN.replace(true) {
            return Err(Error::Busy);
        }
        let turn = Self { _held: lock(&TURN) };
        *lock(&HOST) = Some(host);
        journal::take();
        Ok(turn)
    }

    /// `body` must not call the core.
    pub fn host<T>(&self, body: impl FnOnce(&mut Host) -> T) -> T {
        body(lock(&HOST).as_mut().expect("installed for as long as the turn lasts"))
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        *lock(&HOST) = None;
        HAS_TURN.set(false);
    }
}

/// Runs the body of a callback. `None` if no core is running.
pub(super) fn in_callback<T>(body: impl FnOnce(&mut Host) -> T) -> Option<T> {
    guarded(|| lock(&HOST).as_mut().map(body))
}
