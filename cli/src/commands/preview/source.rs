//! The source of the preview's frames: an image, or a running core.

use std::time::Duration;

use anyhow::{Result, ensure};
use retrocut::{Frame, FrameBuf};
use retrocut_harness::{Buttons, Session};

use crate::args::GameArgs;
use crate::picture;

/// Some cores draw nothing while they boot.
const MAX_BOOT_FRAMES: u32 = 600;

pub enum Source {
    Image(FrameBuf),
    Core(Box<Session>),
}

impl Source {
    /// Opens the image, or runs the core until it has drawn its first frame.
    pub fn open(game: &GameArgs) -> Result<Self> {
        if let (None, Some(path)) = (&game.core, &game.content) {
            return Ok(Self::Image(picture::load(path)?));
        }
        let mut session = game.start()?;
        for _ in 0..MAX_BOOT_FRAMES {
            if session.frame().is_none() {
                session.run_frame()?;
            }
        }
        let name = &session.info().name;
        ensure!(session.frame().is_some(), "{name} drew nothing in {MAX_BOOT_FRAMES} frames");
        Ok(Self::Core(Box::new(session)))
    }

    pub fn advance(&mut self, buttons: Buttons) -> Result<()> {
        if let Self::Core(session) = self {
            session.set_buttons(0, buttons);
            session.run_frame()?;
        }
        Ok(())
    }

    pub fn frame(&self) -> Frame<'_> {
        match self {
            Self::Image(image) => image.as_frame(),
            Self::Core(session) => session.frame().expect("`open` waited for one"),
        }
    }

    /// The width of the picture on screen, over its height.
    pub fn aspect_ratio(&self) -> f64 {
        match self {
            Self::Image(image) => {
                f64::from(image.size().width()) / f64::from(image.size().height())
            }
            Self::Core(session) => f64::from(session.info().aspect_ratio).clamp(0.1, 10.0),
        }
    }

    /// The time from one frame to the next.
    pub fn period(&self) -> Duration {
        match self {
            Self::Image(_) => Duration::from_secs(1) / 60,
            Self::Core(session) => Duration::from_secs(1).div_f64(session.info().frame_rate()),
        }
    }
}
