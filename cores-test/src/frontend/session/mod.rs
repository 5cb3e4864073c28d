//! [`Session`], through which callers run a core and read its frames, sound and states.

mod context;
pub(super) mod disks;
mod info;
mod input;
mod replay;

use std::{fmt, mem, slice};

use libretro_rs::sys::RETRO_MEMORY_SAVE_RAM;
use retrocut::Frame;

pub use self::disks::Drive;
pub use self::info::CoreInfo;
use self::info::describe;
pub use self::replay::Divergence;
use super::loaded_core::LoadedCore;
use super::screen::Screen;
use super::{CoreOption, Launch, core_log, rejection};
use crate::{Error, Result};

/// A core with its game loaded.
///
/// A process runs one session at a time: [`start`](Self::start) waits until any other thread has
/// dropped its own. Saves go to a temporary folder that is deleted with the session.
pub struct Session {
    core: LoadedCore,
    info: CoreInfo,
    screen: Screen,
    repeated: bool,
    audio: Vec<i16>,
}

impl Session {
    /// Loads the core and its game.
    pub fn start(launch: &Launch) -> Result<Self> {
        let mut core = LoadedCore::new(launch)?;
        core.load_game(launch)?;
        let info = core.core_lock.host(|host| describe(&core, host))?;
        Ok(Self { core, info, screen: Screen::default(), repeated: false, audio: Vec::new() })
    }

    /// Runs the core for one frame.
    pub fn run_frame(&mut self) -> Result<()> {
        self.run_frame_unseen()?;
        let is_new = self.core.renderer().read_back(&mut self.screen.drawn);
        self.repeated &= !self.screen.update(is_new, self.info.quarter_turns);
        self.core.check_renderer()
    }

    /// Like [`run_frame`](Self::run_frame), but leaves a Vulkan core's picture on the GPU and does
    /// not wait for it. [`frame`](Self::frame) then still returns an earlier picture.
    pub fn run_frame_unseen(&mut self) -> Result<()> {
        let name = || self.core.name.clone();
        let (shut_down, frame_time) = self.core.core_lock.host(|host| {
            host.input.picture =
                Some(self.frame().map_or(self.info.base_size, |frame| frame.size()));
            host.perf.time += (1e6 / self.info.frame_rate()).round() as i64;
            (host.shut_down, host.frame_time)
        });
        if shut_down {
            return Err(Error::ShutDown { core: name() });
        }
        self.send_key_events();
        // SAFETY: a game is loaded, and the frame-time callback is the core's own function.
        self.core.call(|core| unsafe {
            // The core is always told its nominal frame time, so that runs repeat exactly.
            if let Some((callback, time)) =
                frame_time.and_then(|c| Some((c.callback?, c.reference)))
            {
                callback(time);
            }
            (core.retro_run)();
        });
        self.core.check_renderer()?;
        self.core.core_lock.host(|host| {
            mem::swap(&mut self.audio, &mut host.audio);
            host.audio.clear();
            let is_new = host.renderer.take_pixels(&mut self.screen.drawn);
            let is_new = is_new.map_err(|cause| Error::Video { core: name(), cause })?;
            self.repeated = !self.screen.update(is_new, host.quarter_turns);
            self.info = describe(&self.core, host)?;
            Ok(())
        })
    }

    /// The last frame that the core drew, turned as it has asked, or `None` before the first.
    pub fn frame(&self) -> Option<Frame<'_>> {
        self.screen.picture()
    }

    /// Whether the last [`run_frame`](Self::run_frame) drew nothing new.
    pub fn frame_is_repeat(&self) -> bool {
        self.repeated
    }

    /// The sound of the last frame, as interleaved stereo samples.
    pub fn audio(&self) -> &[i16] {
        &self.audio
    }

    /// The game's battery-backed memory, to read or to change. Empty if it has none.
    pub fn save_ram(&mut self) -> &mut [u8] {
        // SAFETY: a game is loaded. The memory stays valid until the next call to the core, which
        // cannot happen while the session is borrowed.
        self.core.call(|core| unsafe {
            let start = (core.retro_get_memory_data)(RETRO_MEMORY_SAVE_RAM).cast::<u8>();
            match (core.retro_get_memory_size)(RETRO_MEMORY_SAVE_RAM) {
                _ if start.is_null() => &mut [],
                length => slice::from_raw_parts_mut(start, length),
            }
        })
    }

    /// The core's name, geometry and timing.
    pub fn info(&self) -> &CoreInfo {
        &self.info
    }

    /// The options that the core has declared, with their values.
    pub fn options(&self) -> Vec<CoreOption> {
        self.core.core_lock.host(|host| host.options.declared().to_vec())
    }

    /// Changes an option from the next frame on.
    pub fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        self.core.core_lock.host(|host| host.options.choose(&self.core.name, key, value))
    }

    /// Presses the console's reset button.
    pub fn reset(&mut self) {
        // SAFETY: a game is loaded.
        self.core.call(|core| unsafe { (core.retro_reset)() });
    }

    /// The core's state, in its own format.
    pub fn save_state(&mut self) -> Result<Vec<u8>> {
        core_log::take();
        // SAFETY: a game is loaded, and the buffer has the size that is passed with it.
        let state = self.core.call(|core| unsafe {
            let mut state = vec![0_u8; (core.retro_serialize_size)()];
            (!state.is_empty() && (core.retro_serialize)(state.as_mut_ptr().cast(), state.len()))
                .then_some(state)
        });
        state.ok_or_else(|| self.refusal("save its state", "it may not support states"))
    }

    /// Restores a state. The picture follows with the next frame.
    pub fn load_state(&mut self, state: &[u8]) -> Result<()> {
        core_log::take();
        // SAFETY: a game is loaded, and the buffer has the size that is passed with it.
        let load = |core: &retrocut_libretro::EntryPoints| unsafe {
            (core.retro_unserialize)(state.as_ptr().cast(), state.len())
        };
        if !state.is_empty() && self.core.call(load) {
            return Ok(());
        }
        Err(self.refusal("load the state", "it is damaged, or of another core, version or game"))
    }

    /// Makes an error that quotes the core's log, or gives `guess` as the reason if it logged
    /// nothing.
    fn refusal(&self, action: &str, guess: &str) -> Error {
        let reason = rejection::last_errors(&core_log::take()).unwrap_or_else(|| guess.into());
        Error::Rejected { core: self.core.name.clone(), action: action.into(), reason }
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Session").field(&self.info).finish()
    }
}
