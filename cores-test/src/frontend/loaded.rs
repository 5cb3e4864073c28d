//! A core's life: loaded, initialised, given a game, and taken down in the reverse order.

use std::path::{self, Path, PathBuf};
use std::{env, fs, mem, ptr};

use libloading::Library;
use libretro_rs::sys::*;
use retrocut_libretro::{EntryPoints, library::entry_points};
use tempfile::TempDir;

use super::content::{Content, Delivery};
use super::environment::environment;
use super::host::{Host, Turn};
use super::options::Options;
use super::stdout::Capture;
use super::{CoreSource, CoreSummary, Launch, callbacks, journal, rejection, vulkan};
use crate::file;
use crate::{Error, Result, archive, c_text, library};

/// An initialised core. The order of the fields is the order in which they must go.
pub(super) struct LoadedCore {
    pub name: String,
    pub version: String,
    pub extensions: Vec<String>,
    needs_path: bool,
    has_game: bool,
    system_dir: PathBuf,
    entry_points: EntryPoints,
    capture: Option<Capture>,
    _library: Option<Library>,
    pub turn: Turn,
    _save_dir: TempDir,
}

impl LoadedCore {
    pub fn new(launch: &Launch) -> Result<Self> {
        let temporary = env::temp_dir();
        let no_room = Error::io("temporary folder", &temporary);
        let save_dir = tempfile::Builder::new().prefix("retrocut-").tempdir().map_err(no_room)?;
        let capture = launch.capture_stdout.then(Capture::new).transpose().map_err(no_room)?;
        let system_dir = system_dir(launch, save_dir.path())?;
        let turn = Turn::take(Host {
            core_path: match &launch.core {
                CoreSource::File(path) => path::absolute(path).ok().map(c_text::from_path),
                CoreSource::Builtin(_) => None,
            },
            system_dir: c_text::from_path(&system_dir),
            save_dir: c_text::from_path(save_dir.path()),
            options_version: launch.options_version.min(2),
            options: Options::new(&launch.options),
            ..Host::default()
        })?;
        let (entry_points, library) = match &launch.core {
            CoreSource::Builtin(core) => (core.entry_points, None),
            CoreSource::File(path) => open(path).map(|(table, library)| (table, Some(library)))?,
        };
        if let Some(game) = &launch.content {
            file::open("game", archive::split(game).0)?;
        }

        let CoreSummary { name, version, extensions, needs_path } =
            CoreSummary::ask(&entry_points, &launch.core.to_string());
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
            turn,
            _save_dir: save_dir,
        };
        // SAFETY: the order of `libretro.h`. The callbacks follow `retro_init` as in RetroArch,
        // because some cores store them in objects that it makes.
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

    /// Every call to the core goes through here.
    pub fn call<T>(&self, body: impl FnOnce(&EntryPoints) -> T) -> T {
        match &self.capture {
            Some(capture) => capture.around(|| body(&self.entry_points)),
            None => body(&self.entry_points),
        }
    }

    pub fn load_game(&mut self, launch: &Launch) -> Result<()> {
        let game = self.turn.host(|host| {
            host.options.check_values(&self.name)?;
            self.offer_content(host, launch.content.as_deref())
        })?;
        journal::take();
        let game = game.as_ref().map_or(ptr::null(), ptr::from_ref);
        // SAFETY: the host keeps the game's memory until the core is gone, and a null game goes
        // only to a core that asked for one.
        self.has_game = self.call(|core| unsafe { (core.retro_load_game)(game) });
        if !self.has_game {
            return Err(self.refusal(launch));
        }
        self.turn.host(|host| host.options.check_all(&self.name))?;

        // Joypads are the default, but some cores connect nothing until they are told.
        for port in 0..self.turn.host(|host| host.ports) as u32 {
            // SAFETY: a game is loaded, and the core described this port.
            self.call(|core| unsafe {
                (core.retro_set_controller_port_device)(port, RETRO_DEVICE_JOYPAD);
            });
        }

        // SAFETY: zeroes are a valid struct, and a game is loaded.
        let av_info = self.call(|core| unsafe {
            let mut av_info: retro_system_av_info = mem::zeroed();
            (core.retro_get_system_av_info)(&mut av_info);
            av_info
        });
        self.turn.host(|host| host.av_info = Some(av_info));
        self.call(|_| vulkan::start());
        self.check_vulkan()
    }

    /// Fails if Vulkan has, or if the core has broken a rule of its interface since the last check.
    pub fn check_vulkan(&self) -> Result<()> {
        vulkan::take_failure().map_or(Ok(()), |failure| Err(failure.of(&self.name)))
    }

    fn offer_content(
        &self,
        host: &mut Host,
        game: Option<&Path>,
    ) -> Result<Option<retro_game_info>> {
        match game {
            Some(game) => {
                let content = Content::open(game, &self.extensions, |file| {
                    Delivery::by_path(&host.deliveries, file).unwrap_or(self.needs_path)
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

    /// A core that is refused hardware may fall back on software, so only a failure counts.
    fn refusal(&self, launch: &Launch) -> Error {
        let core = self.name.clone();
        if let Some(reason) = self.turn.host(|host| host.refused_hardware.take()) {
            // It may have fallen back, and then failed for a reason of its own.
            let said = rejection::complaints(&journal::take());
            let reason = [Some(reason), said].into_iter().flatten().collect::<Vec<_>>().join("; ");
            return Error::HardwareRendering { core, reason };
        }
        let action = launch.content.as_ref().map(|game| format!("load {}", game.display()));
        let reason =
            rejection::explain_load(launch, &self.extensions, &self.system_dir, &journal::take());
        Error::Rejected { core, action: action.unwrap_or_else(|| "start".into()), reason }
    }
}

impl Drop for LoadedCore {
    fn drop(&mut self) {
        // SAFETY: each call undoes one that was made.
        self.call(|core| unsafe {
            let device = vulkan::stop();
            if self.has_game {
                (core.retro_unload_game)();
            }
            // As in RetroArch, the device outlives the game: some cores free their last there.
            drop(device);
            (core.retro_deinit)();
        });
        // Left where it is, it would be blamed on the next core.
        if let Err(error) = self.check_vulkan() {
            log::warn!("{error}");
        }
    }
}

pub(super) fn open(path: &Path) -> Result<(EntryPoints, Library)> {
    let refusal = |reason| Error::Library { role: "core", path: path.into(), reason };
    let library = library::open("core", path)?;
    Ok((entry_points(&library).map_err(refusal)?, library))
}

fn system_dir(launch: &Launch, fallback: &Path) -> Result<PathBuf> {
    let Some(folder) = &launch.system_dir else {
        let game =
            launch.content.as_ref().and_then(|game| path::absolute(archive::split(game).0).ok());
        return Ok(game.as_deref().and_then(Path::parent).unwrap_or(fallback).into());
    };
    let failed = Error::io("system folder", folder);
    fs::read_dir(folder).and_then(|_| path::absolute(folder)).map_err(failed)
}
