//! The life cycle of a core: loading it, initialising it, giving it a game, and undoing each step.

use std::path::{self, Path, PathBuf};
use std::sync::Arc;
use std::{env, fs, mem, ptr};

use libloading::Library;
use libretro_rs::sys::*;
use log::Level;
use retrocut_libretro::EntryPoints;
use tempfile::TempDir;

use super::content::{Content, ContentOverride};
use super::core_log::StdoutCapture;
use super::environment::environment;
use super::host::{CoreLock, Host};
use super::options::Options;
use super::renderer::Renderer;
use super::{CoreSource, CoreSummary, Launch, callbacks, core_log, rejection, unwind_barrier};
use crate::files::{archive, library};
use crate::{Error, Result, c_text, files};

/// An initialised core. Its fields are dropped in order, so the library is unloaded before another
/// core can start.
pub(super) struct LoadedCore {
    pub name: String,
    pub version: String,
    pub extensions: Vec<String>,
    needs_path: bool,
    has_game: bool,
    system_dir: PathBuf,
    entry_points: EntryPoints,
    capture: Option<StdoutCapture>,
    _library: Option<Library>,
    pub core_lock: CoreLock,
    _save_dir: TempDir,
}

impl LoadedCore {
    pub fn new(launch: &Launch) -> Result<Self> {
        let temporary = env::temp_dir();
        let temp_error = Error::io("temporary folder", &temporary);
        let save_dir =
            tempfile::Builder::new().prefix("retrocut-").tempdir().map_err(temp_error)?;
        let capture =
            launch.capture_stdout.then(StdoutCapture::new).transpose().map_err(temp_error)?;
        let system_dir = system_dir(launch, save_dir.path())?;
        let core_lock = CoreLock::acquire(Host {
            core_path: match &launch.core {
                CoreSource::File(path) => path::absolute(path).ok().map(c_text::from_path),
                CoreSource::Builtin(_) => None,
            },
            system_dir: c_text::from_path(&system_dir),
            save_dir: c_text::from_path(save_dir.path()),
            options_version: launch.options_version.min(2),
            strict: launch.strict,
            chosen_api: launch.renderer,
            options: Options::new(launch)?,
            ..Host::default()
        })?;
        let (entry_points, library) = match &launch.core {
            CoreSource::Builtin(core) => (core.entry_points, None),
            CoreSource::File(path) => {
                library::open_core(path).map(|(table, library)| (table, Some(library)))?
            }
        };
        if let Some(game) = &launch.content {
            files::open("game", archive::split(game).0)?;
        }

        let CoreSummary { name, version, extensions, needs_path } =
            CoreSummary::query(&entry_points, &launch.core.to_string());
        let core = Self {
            name,
            version,
            extensions,
            needs_path,
            has_game: false,
            system_dir,
            entry_points,
            capture,
            _library: library,
            core_lock,
            _save_dir: save_dir,
        };
        // What an earlier core logged explains nothing about this one.
        core_log::take();
        // SAFETY: the calls are in the order that `libretro.h` requires. As in RetroArch, the
        // callbacks are set after `retro_init`, because some cores store them in objects that it
        // creates.
        core.call(|core| unsafe {
            (core.retro_set_environment)(Some(environment));
            (core.retro_init)();
            (core.retro_set_video_refresh)(Some(callbacks::video));
            (core.retro_set_audio_sample)(Some(callbacks::audio_sample));
            (core.retro_set_audio_sample_batch)(Some(callbacks::audio_samples));
            (core.retro_set_input_poll)(Some(callbacks::poll_input));
            (core.retro_set_input_state)(Some(callbacks::input));
        });
        Ok(core)
    }

    /// Calls the core. Every call goes through here, so that its standard output can be captured
    /// and its exceptions are reported.
    pub fn call<T>(&self, body: impl FnOnce(&EntryPoints) -> T) -> T {
        let call = || unwind_barrier::around(|| body(&self.entry_points));
        match &self.capture {
            Some(capture) => capture.around(call),
            None => call(),
        }
    }

    pub fn load_game(&mut self, launch: &Launch) -> Result<()> {
        let game = self.core_lock.host(|host| {
            host.options.check_values(&self.name)?;
            self.offer_content(host, launch.content.as_deref())
        })?;
        let init_log = core_log::take();
        let game = game.as_ref().map_or(ptr::null(), ptr::from_ref);
        // SAFETY: the host keeps the game's memory until the core is gone, and a null game goes
        // only to a core that asked for one.
        self.has_game = self.call(|core| unsafe { (core.retro_load_game)(game) });
        if !self.has_game {
            return Err(self.refusal(launch, init_log));
        }
        self.core_lock.host(|host| host.options.check_all(&self.name))?;
        self.check_api(launch)?;

        // Joypads are the default, but some cores connect nothing until they are told.
        for port in 0..self.core_lock.host(|host| host.input.offered.len()) {
            self.plug_in(port, RETRO_DEVICE_JOYPAD);
        }

        // SAFETY: zeroes are a valid struct, and a game is loaded.
        let av_info = self.call(|core| unsafe {
            let mut av_info: retro_system_av_info = mem::zeroed();
            (core.retro_get_system_av_info)(&mut av_info);
            av_info
        });
        self.core_lock.host(|host| host.av_info = Some(av_info));
        self.create_context()
    }

    /// Fails if the core has settled on another graphics API than the one that was chosen for it.
    fn check_api(&self, launch: &Launch) -> Result<()> {
        let (core, used) = (self.name.clone(), self.renderer().api());
        let Some(chosen) = launch.renderer.filter(|chosen| !chosen.allows(used)) else {
            return Ok(());
        };
        Err(match self.core_lock.host(|host| host.renderer_refusal.take()) {
            Some(reason) => Error::HardwareRendering { core, reason },
            None => Error::OtherRenderer { core, used, chosen },
        })
    }

    /// Tells the core which device is in one of its ports.
    pub fn plug_in(&self, port: usize, device: u32) {
        self.core_lock.host(|host| host.input.plugged[port] = device);
        // SAFETY: a game is loaded.
        self.call(|core| unsafe { (core.retro_set_controller_port_device)(port as u32, device) });
    }

    pub fn renderer(&self) -> Arc<dyn Renderer> {
        self.core_lock.host(|host| host.renderer.clone())
    }

    /// Gives the core the graphics context that it has asked for, if any.
    pub fn create_context(&self) -> Result<()> {
        let setup = self.core_lock.host(|host| host.context_setup());
        self.call(|_| self.renderer().create_context(setup));
        self.check_renderer()
    }

    /// Fails if the renderer has recorded an error since the last check.
    pub fn check_renderer(&self) -> Result<()> {
        self.renderer().take_error(&self.name).map_or(Ok(()), Err)
    }

    fn offer_content(
        &self,
        host: &mut Host,
        game: Option<&Path>,
    ) -> Result<Option<retro_game_info>> {
        match game {
            Some(game) => {
                let content = Content::open(game, &self.extensions, |file| {
                    ContentOverride::by_path(&host.content_overrides, file)
                        .unwrap_or(self.needs_path)
                })?;
                Ok(Some(host.content.insert(content).info()))
            }
            None if host.runs_without_game => Ok(None),
            None => {
                let (core, extensions) = (self.name.clone(), self.extensions.clone());
                Err(Error::NeedsContent { core, extensions })
            }
        }
    }

    /// Explains why `retro_load_game` failed. A refused graphics context is reported only here,
    /// because a core may do without it.
    fn refusal(&self, launch: &Launch, init_log: Vec<(Level, String)>) -> Error {
        let core = self.name.clone();
        let mut log = core_log::take();
        // `retro_init` cannot fail, so some cores log their reason there and refuse in silence.
        if rejection::last_errors(&log).is_none() {
            log.splice(..0, init_log);
        }
        if let Some(reason) = self.core_lock.host(|host| host.renderer_refusal.take()) {
            // The core may have fallen back on software and then failed for another reason.
            let logged = rejection::last_errors(&log);
            let reason =
                [Some(reason), logged].into_iter().flatten().collect::<Vec<_>>().join("; ");
            return Error::HardwareRendering { core, reason };
        }
        let action = launch.content.as_ref().map(|game| format!("load {}", game.display()));
        let reason = rejection::explain_load(launch, &self.extensions, &self.system_dir, &log);
        Error::Rejected { core, action: action.unwrap_or_else(|| "start".into()), reason }
    }
}

impl Drop for LoadedCore {
    fn drop(&mut self) {
        let renderer = self.renderer();
        // SAFETY: each call undoes one that was made.
        self.call(|core| unsafe {
            // As in RetroArch, the context outlives the game, because some cores free their last
            // GPU objects in `retro_unload_game`.
            renderer.destroy_context(&|| {
                if self.has_game {
                    (core.retro_unload_game)();
                }
            });
            (core.retro_deinit)();
        });
        // An error that is not taken now would be blamed on the next core.
        if let Some(error) = renderer.take_error(&self.name) {
            log::warn!("{error}");
        }
    }
}

/// The folder of BIOS files: the one in `launch`, or else the game's, or else `fallback`.
fn system_dir(launch: &Launch, fallback: &Path) -> Result<PathBuf> {
    let Some(folder) = &launch.system_dir else {
        let game =
            launch.content.as_ref().and_then(|game| path::absolute(archive::split(game).0).ok());
        return Ok(game.as_deref().and_then(Path::parent).unwrap_or(fallback).into());
    };
    let failed = Error::io("system folder", folder);
    fs::read_dir(folder).and_then(|_| path::absolute(folder)).map_err(failed)
}
