//! [`Session`], through which callers run a core and read its frames, sound and states.

use std::{fmt, mem, slice};

use libretro_rs::sys::{RETRO_MEMORY_SAVE_RAM, retro_system_av_info};
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Size};

use super::host::Host;
use super::loaded_core::LoadedCore;
use super::renderer::{Renderer, Vulkan};
use super::{CoreOption, Launch, core_log, rejection};
use crate::{Buttons, Error, Result};

/// A running core's name, geometry and timing. All but the name and version can change with any
/// frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CoreInfo {
    /// The name of the core.
    pub name: String,
    /// Its version, in its own form.
    pub version: String,
    /// The format of its frames.
    pub format: PixelFormat,
    /// The usual size of a frame.
    pub base_size: Size,
    /// The largest size that the core declares. Some cores send larger frames anyway.
    pub max_size: Size,
    /// The width of the displayed picture divided by its height.
    pub aspect_ratio: f32,
    /// Frames a second.
    pub fps: f64,
    /// Stereo sample pairs a second.
    pub sample_rate: f64,
    /// Whether its frames are Vulkan images.
    pub uses_vulkan: bool,
}

impl CoreInfo {
    /// The rate to play at: [`fps`](Self::fps), or 60 for a core that leaves it unset or absurd.
    pub fn frame_rate(&self) -> f64 {
        if (1.0..=1000.0).contains(&self.fps) { self.fps } else { 60.0 }
    }
}

/// A core with its game loaded.
///
/// A process runs one session at a time: [`start`](Self::start) waits until any other thread has
/// dropped its own. Saves go to a temporary folder that is deleted with the session.
pub struct Session {
    core: LoadedCore,
    info: CoreInfo,
    frame: Option<FrameBuf>,
    repeated: bool,
    audio: Vec<i16>,
}

impl Session {
    /// Loads the core and its game.
    pub fn start(launch: &Launch) -> Result<Self> {
        let mut core = LoadedCore::new(launch)?;
        core.load_game(launch)?;
        let info = core.core_lock.host(|host| describe(&core, host))?;
        Ok(Self { core, info, frame: None, repeated: false, audio: Vec::new() })
    }

    /// Runs the core for one frame.
    pub fn run_frame(&mut self) -> Result<()> {
        self.run_frame_unseen()?;
        self.repeated &= !self.core.renderer().read_back(&mut self.frame);
        self.core.check_renderer()
    }

    /// Like [`run_frame`](Self::run_frame), but leaves a Vulkan core's picture on the GPU and does
    /// not wait for it. [`frame`](Self::frame) then still returns an earlier picture.
    pub fn run_frame_unseen(&mut self) -> Result<()> {
        let name = || self.core.name.clone();
        let (shut_down, frame_time) =
            self.core.core_lock.host(|host| (host.shut_down, host.frame_time));
        if shut_down {
            return Err(Error::ShutDown { core: name() });
        }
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
            let drawn = host.renderer.take_pixels(&mut self.frame);
            self.repeated = !drawn.map_err(|cause| Error::Video { core: name(), cause })?;
            self.info = describe(&self.core, host)?;
            Ok(())
        })
    }

    /// The last frame that the core drew, or `None` before the first.
    pub fn frame(&self) -> Option<Frame<'_>> {
        self.frame.as_ref().map(FrameBuf::as_frame)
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

    /// Runs a Vulkan core's next images through `chain` on its own device, so that
    /// [`frame`](Self::frame) is the filtered picture.
    pub fn filter_on_gpu(&mut self, chain: &Chain) -> Result<()> {
        self.with_vulkan(|vulkan| vulkan.set_chain(chain))?;
        self.core.check_renderer()
    }

    /// Makes a Vulkan core's submissions fail with `VK_ERROR_DEVICE_LOST`, until it is given a new
    /// device. Until then the core may send software frames.
    pub fn fail_vulkan(&mut self) -> Result<()> {
        self.with_vulkan(Vulkan::simulate_device_loss)
    }

    /// Gives a Vulkan core a new device, as a frontend does when it goes full screen.
    pub fn restart_vulkan(&mut self) -> Result<()> {
        self.with_vulkan(|vulkan| vulkan.destroy_context(&|| {}))?;
        self.core.create_context()
    }

    /// Gives a Vulkan core a new device without calling its `context_destroy`, as after a lost
    /// device. The old device is leaked, because the core never frees its objects on it.
    pub fn lose_vulkan(&mut self) -> Result<()> {
        self.with_vulkan(Vulkan::abandon_context)?;
        self.core.create_context()
    }

    fn with_vulkan(&self, action: impl FnOnce(&Vulkan)) -> Result<()> {
        let renderer = self.core.renderer();
        let refusal = || Error::NotVulkan { core: self.core.name.clone() };
        let vulkan = renderer.as_vulkan().ok_or_else(refusal)?;
        self.core.call(|_| action(vulkan));
        Ok(())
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

    /// Holds these buttons until the next call. There are 8 ports; others are ignored.
    pub fn set_buttons(&mut self, port: usize, buttons: Buttons) {
        self.core.core_lock.host(|host| host.pads.get_mut(port).map(|pad| *pad = buttons));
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

fn describe(core: &LoadedCore, host: &Host) -> Result<CoreInfo> {
    let retro_system_av_info { geometry, timing } = host.av_info.expect("set with the game");
    let size = |width, height| {
        Size::new(width, height).map_err(|cause| Error::Video { core: core.name.clone(), cause })
    };
    let (width, height) = (geometry.base_width, geometry.base_height);
    let square_pixels = width as f32 / height as f32;
    Ok(CoreInfo {
        name: core.name.clone(),
        version: core.version.clone(),
        format: host.renderer.frame_format(host.format),
        base_size: size(width, height)?,
        max_size: size(geometry.max_width.max(width), geometry.max_height.max(height))?,
        aspect_ratio: if geometry.aspect_ratio > 0.0 {
            geometry.aspect_ratio
        } else {
            square_pixels
        },
        fps: timing.fps,
        sample_rate: timing.sample_rate,
        uses_vulkan: host.renderer.as_vulkan().is_some(),
    })
}
