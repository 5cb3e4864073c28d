//! A running core.

use std::{fmt, mem, slice};

use libretro_rs::sys::{RETRO_MEMORY_SAVE_RAM, retro_system_av_info};
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Size};

use super::host::Host;
use super::loaded::LoadedCore;
use super::{CoreOption, Launch, journal, rejection, vulkan};
use crate::{Buttons, Error, Result};

/// What a core says of itself. All but the names can change with any frame.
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
    /// The largest size that it promises. Some cores break the promise.
    pub max_size: Size,
    /// The width of the picture on a screen, over its height.
    pub aspect_ratio: f32,
    /// Frames a second.
    pub fps: f64,
    /// Pairs of samples a second.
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
/// A process runs one at a time: [`start`](Self::start) waits until any other thread has dropped
/// its own. Saves go to a temporary folder that ends with the session.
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
        let info = core.turn.host(|host| describe(&core, host))?;
        Ok(Self { core, info, frame: None, repeated: false, audio: Vec::new() })
    }

    /// Runs the core for one frame.
    pub fn run_frame(&mut self) -> Result<()> {
        self.run_frame_unseen()?;
        if self.info.uses_vulkan {
            self.repeated &= !vulkan::fetch(&mut self.frame);
        }
        self.core.check_vulkan()
    }

    /// As [`run_frame`](Self::run_frame), but a Vulkan core's picture stays on the GPU, which
    /// nothing waits for. [`frame`](Self::frame) is then an earlier one.
    pub fn run_frame_unseen(&mut self) -> Result<()> {
        let name = || self.core.name.clone();
        let (shut_down, clock) = self.core.turn.host(|host| (host.shut_down, host.frame_time));
        if shut_down {
            return Err(Error::ShutDown { core: name() });
        }
        // SAFETY: a game is loaded, and the clock is the core's own function.
        self.core.call(|core| unsafe {
            // Always the nominal time, so that runs repeat exactly.
            if let Some((tell, time)) = clock.and_then(|c| Some((c.callback?, c.reference))) {
                tell(time);
            }
            (core.retro_run)();
        });
        self.core.check_vulkan()?;
        self.core.turn.host(|host| {
            mem::swap(&mut self.audio, &mut host.audio);
            host.audio.clear();
            let video = host.video.take().transpose();
            self.repeated = video.map_err(|cause| Error::Video { core: name(), cause })?.is_none();
            if !self.repeated {
                mem::swap(&mut self.frame, &mut host.canvas);
            }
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

    /// The sound of the last frame: left and right samples by turns.
    pub fn audio(&self) -> &[i16] {
        &self.audio
    }

    /// The game's battery-backed memory, to read or to change. Empty if it has none.
    pub fn save_ram(&mut self) -> &mut [u8] {
        // SAFETY: a game is loaded. The memory is the core's until the next call to it, which the
        // borrow rules out.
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
        self.require_vulkan()?;
        vulkan::set_chain(chain);
        self.core.check_vulkan()
    }

    /// Fails a Vulkan core's submissions as a lost device does, until it is given a new one.
    /// Meanwhile it may send pixels.
    pub fn fail_vulkan(&mut self) -> Result<()> {
        self.require_vulkan().map(|()| vulkan::fail())
    }

    /// Gives a Vulkan core a new device, as a frontend does when it goes full screen.
    pub fn restart_vulkan(&mut self) -> Result<()> {
        self.replace_vulkan(|| drop(vulkan::stop()))
    }

    /// Gives a Vulkan core a new device with no warning, as after the loss of the old one.
    /// That one is never freed, because what the core made on it is not.
    pub fn lose_vulkan(&mut self) -> Result<()> {
        self.replace_vulkan(vulkan::abandon)
    }

    fn replace_vulkan(&mut self, end: fn()) -> Result<()> {
        self.require_vulkan()?;
        self.core.call(|_| {
            end();
            vulkan::start();
        });
        self.core.check_vulkan()
    }

    fn require_vulkan(&self) -> Result<()> {
        let refusal = || Error::NotVulkan { core: self.core.name.clone() };
        self.info.uses_vulkan.then_some(()).ok_or_else(refusal)
    }

    /// The core's name, geometry and timing.
    pub fn info(&self) -> &CoreInfo {
        &self.info
    }

    /// The options that the core has declared, with their values.
    pub fn options(&self) -> Vec<CoreOption> {
        self.core.turn.host(|host| host.options.declared().to_vec())
    }

    /// Changes an option from the next frame on.
    pub fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        self.core.turn.host(|host| host.options.choose(&self.core.name, key, value))
    }

    /// Holds these buttons until the next call. There are 8 ports; others are ignored.
    pub fn set_buttons(&mut self, port: usize, buttons: Buttons) {
        self.core.turn.host(|host| host.pads.get_mut(port).map(|pad| *pad = buttons));
    }

    /// Presses the console's reset button.
    pub fn reset(&mut self) {
        // SAFETY: a game is loaded.
        self.core.call(|core| unsafe { (core.retro_reset)() });
    }

    /// The core's state, in its own format.
    pub fn save_state(&mut self) -> Result<Vec<u8>> {
        journal::take();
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
        journal::take();
        // SAFETY: a game is loaded, and the buffer has the size that is passed with it.
        let load = |core: &retrocut_libretro::EntryPoints| unsafe {
            (core.retro_unserialize)(state.as_ptr().cast(), state.len())
        };
        if !state.is_empty() && self.core.call(load) {
            return Ok(());
        }
        Err(self.refusal("load the state", "it is damaged, or of another core, version or game"))
    }

    fn refusal(&self, action: &str, guess: &str) -> Error {
        let reason = rejection::complaints(&journal::take()).unwrap_or_else(|| guess.into());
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
    let uses_vulkan = host.hardware.is_granted();
    let fetched = uses_vulkan.then_some(PixelFormat::Xrgb8888);
    Ok(CoreInfo {
        name: core.name.clone(),
        version: core.version.clone(),
        format: fetched.or(host.format).unwrap_or(PixelFormat::Xrgb1555),
        base_size: size(width, height)?,
        max_size: size(geometry.max_width.max(width), geometry.max_height.max(height))?,
        aspect_ratio: if geometry.aspect_ratio > 0.0 {
            geometry.aspect_ratio
        } else {
            square_pixels
        },
        fps: timing.fps,
        sample_rate: timing.sample_rate,
        uses_vulkan,
    })
}
