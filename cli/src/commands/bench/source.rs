//! Where the frames come from: an image, or a core that plays a game.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use retrocut::{FrameBuf, PixelFormat, Size};
use retrocut_harness::{GraphicsApi, InputScript, read_state};

use crate::args::{GameArgs, core_option, usage};
use crate::console::Progress;
use crate::filter::loads::Load;
use crate::picture;

/// A game's frames are recorded before the timing starts, and may take this many megabytes.
const MAX_MEGABYTES: usize = 2048;

#[derive(clap::Args)]
pub struct SourceArgs {
    /// The frame to filter [default: a frame of builtin:sprites], or with --core, the game
    #[arg(value_name = "IMAGE|GAME")]
    file: Option<PathBuf>,
    /// Takes the frames from a libretro core: the name of an installed one, the path of its
    /// library, or builtin:NAME
    #[arg(long, value_name = "NAME|PATH|builtin:NAME")]
    core: Option<PathBuf>,
    /// Sets an option of the core; `retrocut list --core` shows them
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = core_option, requires = "core")]
    options: Vec<(String, String)>,
    /// Takes the core's options from RetroArch's .opt file; --option overrides it
    #[arg(long, value_name = "FILE", requires = "core")]
    options_file: Option<PathBuf>,
    /// Where the core looks for its BIOS [default: the game's folder]
    #[arg(long, value_name = "DIR", requires = "core")]
    system_dir: Option<PathBuf>,
    /// For a core that can render in several ways: software, opengl, glcore, gles or vulkan
    #[arg(long, value_name = "API", requires = "core")]
    renderer: Option<GraphicsApi>,
    /// A script of buttons to hold, with lines such as `60-90 right a`
    #[arg(long, value_name = "FILE", requires = "core")]
    input: Option<PathBuf>,
    /// A state to start from: one of `run --save-state`, or of RetroArch
    #[arg(long, value_name = "FILE", requires = "core")]
    state: Option<PathBuf>,
    /// How many frames to run first, to get past the title screen
    #[arg(long, value_name = "N", default_value = "0", requires = "core")]
    skip: u64,
    /// How many of the core's frames to time
    #[arg(long, value_name = "N", default_value = "600", requires = "core", value_parser = clap::value_parser!(u64).range(1..))]
    frames: u64,
}

impl SourceArgs {
    /// The files that are read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.file, &self.core, &self.options_file, &self.input, &self.state]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
    }

    /// The loads to time: each of those that were `named` once, or else the default ones.
    pub fn loads(&self, named: &[Load]) -> Result<Vec<Load>> {
        if named.contains(&Load::Game) && self.core.is_none() {
            return Err(usage("the load game needs a core; name one with --core"));
        }
        let is_first = |&(index, load): &(usize, &Load)| !named[..index].contains(load);
        Ok(match (named, &self.core) {
            ([], None) => vec![Load::Unrelated, Load::Scrolling, Load::Still],
            ([], Some(_)) => vec![Load::Unrelated, Load::Game],
            _ => named.iter().enumerate().filter(is_first).map(|(_, &load)| load).collect(),
        })
    }

    /// Plays the game, and keeps its frames.
    fn record(&self) -> Result<Vec<FrameBuf>> {
        let script = self.input.as_deref().map(InputScript::read).transpose()?.unwrap_or_default();
        let game = GameArgs {
            content: self.file.clone(),
            core: self.core.clone(),
            options: self.options.clone(),
            options_file: self.options_file.clone(),
            system_dir: self.system_dir.clone(),
            renderer: self.renderer,
            strict: false,
        };
        let mut session = game.start()?;
        if let Some(path) = &self.state {
            session.load_state(&read_state(path)?).with_context(|| path.display().to_string())?;
        }
        let (mut frames, mut bytes, last) = (Vec::new(), 0, self.skip.saturating_add(self.frames));
        let mut progress = Progress::if_slow("running");
        for number in 1..=last {
            script.apply(number, &mut session)?;
            session.run_frame().with_context(|| format!("in frame {number}"))?;
            if let Some(frame) = session.frame().filter(|_| number > self.skip) {
                // A frame may be converted to 32 bits a pixel.
                bytes += 4 * frame.size().pixels();
                ensure!(
                    bytes <= MAX_MEGABYTES << 20,
                    "the game's frames would take more than {MAX_MEGABYTES} MB; --frames {} fits",
                    frames.len()
                );
                frames.push(FrameBuf::from(frame));
            }
            progress.show(number as f64 / last as f64);
        }
        ensure!(!frames.is_empty(), "{} drew nothing in {last} frames", session.info().name);
        Ok(frames)
    }
}

/// One picture, or the frames of a game.
pub struct Source {
    pub name: String,
    pictures: Rc<[FrameBuf]>,
    default_format: PixelFormat,
}

impl Source {
    pub fn open(args: &SourceArgs) -> Result<Self> {
        let name = args.file.as_deref().or(args.core.as_deref()).and_then(Path::file_name);
        let name = name.map_or("builtin:sprites".into(), |name| name.to_string_lossy().into());
        if args.core.is_some() {
            let frames = args.record()?;
            return Ok(Self { name, default_format: frames[0].format(), pictures: frames.into() });
        }
        let image = args.file.as_deref().map_or_else(picture::sample_frame, picture::load)?;
        Ok(Self { name, pictures: Rc::new([image]), default_format: PixelFormat::Xrgb8888 })
    }

    /// The size of the last picture, which the made-up loads have too.
    pub fn size(&self) -> Size {
        self.pictures[self.pictures.len() - 1].size()
    }

    /// The pictures in each of `formats`, or in the default format if there are none.
    pub fn in_formats(&self, formats: &[PixelFormat]) -> Vec<Rc<[FrameBuf]>> {
        let in_format = |&format: &PixelFormat| {
            if self.pictures.iter().all(|picture| picture.format() == format) {
                return Rc::clone(&self.pictures);
            }
            let convert = |picture: &FrameBuf| {
                let source = picture.as_frame();
                FrameBuf::from_fn(source.size(), format, |x, y| source.rgb(x, y))
            };
            self.pictures.iter().map(convert).collect()
        };
        if formats.is_empty() {
            vec![in_format(&self.default_format)]
        } else {
            formats.iter().map(in_format).collect()
        }
    }
}
