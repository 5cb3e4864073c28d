//! Writing frames as a video. A video has one size, so frames of any other size are stretched to
//! it.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Context, Result};
use image::ImageFormat;
use retrocut::{Frame, FrameBuf, PixelFormat, Renderer, Size};

use super::images::is_pattern;
use super::recorder::Sink;
use super::selection::Selection;
use super::y4m::Y4m;
use crate::args::usage;
use crate::files::output::{self, AtomicFile};
use crate::picture::{self, Encoder, Header};

#[derive(Clone, Copy)]
pub enum Container {
    Animation(ImageFormat),
    Y4m,
}

impl Container {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("apng") => Some(Self::Animation(ImageFormat::Png)),
            Some("gif") if !is_pattern(path) => Some(Self::Animation(ImageFormat::Gif)),
            Some("y4m") => Some(Self::Y4m),
            _ => (path == Path::new("-")).then_some(Self::Y4m),
        }
    }
}

pub struct Video {
    /// The text that each error message starts with.
    error_context: String,
    container: Container,
    /// `None` for standard output.
    atomic: Option<AtomicFile>,
    file: File,
    count: u64,
    step: u64,
    /// How many frames came before the core's first picture. They are written as black.
    blank_frames: u64,
    /// The encoder and a buffer of the video's size. The first picture decides that size.
    started: Option<(Box<dyn Encoder>, FrameBuf)>,
    stretcher: Renderer,
    warned: bool,
}

impl Video {
    pub fn new(
        path: &Path,
        container: Container,
        kept: &Selection,
        frames: u64,
        inputs: &[&Path],
    ) -> Result<Self> {
        let (error_context, atomic, file) = if path == Path::new("-") {
            if io::stdout().is_terminal() {
                return Err(usage("-o - writes video; pipe it to a program such as ffmpeg"));
            }
            ("cannot write to standard output".into(), None, output::standard_output()?)
        } else {
            output::check(path, inputs.iter().copied())?;
            let error_context = format!("cannot write {}", path.display());
            let atomic = AtomicFile::new(path).context(error_context.clone())?;
            let file = atomic.file.try_clone()?;
            (error_context, Some(atomic), file)
        };
        Ok(Self {
            error_context,
            container,
            atomic,
            file,
            count: kept.count(frames),
            step: kept.step(),
            blank_frames: 0,
            started: None,
            stretcher: Renderer::new(&"nearest".parse()?)?,
            warned: false,
        })
    }

    fn start(&self, size: Size, fps: f64) -> Result<(Box<dyn Encoder>, FrameBuf)> {
        let rate = fps / self.step as f64;
        let file = self.file.try_clone()?;
        let mut encoder: Box<dyn Encoder> = match self.container {
            Container::Animation(format) => {
                let frames = self.count.try_into().ok().context("it would have too many frames")?;
                picture::encoder(file, format, size, &Header::plain(frames))?
            }
            Container::Y4m => Box::new(Y4m::new(file, size, rate)?),
        };
        let black = FrameBuf::new(size, PixelFormat::Xrgb8888);
        (0..self.blank_frames)
            .try_for_each(|_| encoder.write(&mut black.as_frame().into(), rate.recip()))?;
        Ok((encoder, black))
    }

    fn write(&mut self, number: u64, frame: Frame<'_>, fps: f64) -> Result<()> {
        let started = self.started.take().map_or_else(|| self.start(frame.size(), fps), Ok)?;
        let (encoder, canvas) = self.started.insert(started);
        let (size, wanted) = (frame.size(), canvas.size());
        if size != wanted && !std::mem::replace(&mut self.warned, true) {
            log::warn!(
                "frame {number} is {size}, so it is stretched to the video's {wanted}; \
                 --size has a scaler make every frame the same size"
            );
        }
        if (size, frame.format()) == (wanted, canvas.format()) {
            canvas.copy_from(frame);
        } else {
            self.stretcher.render(frame, canvas.as_frame_mut())?;
        }
        encoder.write(&mut canvas.as_frame().into(), self.step as f64 / fps)
    }
}

impl Sink for Video {
    fn put(&mut self, number: u64, frame: Option<Frame<'_>>, fps: f64) -> Result<()> {
        self.blank_frames += u64::from(frame.is_none());
        let written = frame.map_or(Ok(()), |frame| self.write(number, frame, fps));
        written.with_context(|| self.error_context.clone())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        let Self { started, atomic, error_context, .. } = *self;
        let encoded = started.map_or(Ok(()), |(encoder, _)| encoder.finish());
        encoded.and_then(|()| Ok(atomic.map_or(Ok(()), AtomicFile::commit)?)).context(error_context)
    }
}
