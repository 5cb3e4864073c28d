//! The libretro side of every test core.
//!
//! The `libretro_core!` macro of libretro-rs exports fixed symbols, hands out strings with no NUL,
//! and can neither start without content nor declare options. This takes its place, on that
//! crate's `sys` types and `RetroRuntime`.

mod entry_points;
mod environment;
mod options;
mod state;

use std::ffi::CStr;
use std::path::Path;

pub(crate) use entry_points::entry_points;
use libretro_rs::RetroPixelFormat;
pub(crate) use options::{CoreOption, Settings};
use retrocut_libretro::Environment;
pub(crate) use state::Words;

use crate::Buttons;

/// What a frontend learns of a core before it runs.
pub(crate) struct Declaration {
    /// Also tags the core's states, so at most 8 bytes are significant.
    pub name: &'static CStr,
    pub options: &'static [CoreOption],
    pub controls: &'static [(Buttons, &'static CStr)],
    /// Raise it whenever the words of [`Core::save`] change their meaning.
    pub state_version: u32,
    pub start: fn(&Settings) -> Box<dyn Core>,
}

/// Ties a declaration to a type, because C callbacks can capture nothing else.
pub(crate) trait Declared {
    const DECLARATION: &'static Declaration;
    /// The extensions of the files that it can load, joined by `|`. With none, content is ignored.
    const EXTENSIONS: &'static CStr = c"";
}

/// A running core.
pub(crate) trait Core: Send {
    /// Takes on content, before the first frame. The error names the cause.
    fn load(&mut self, _content: &Path, _warn: &dyn Fn(&str)) -> Result<(), String> {
        Ok(())
    }
    /// Asks for a graphics context, before the first frame. The error names the cause.
    fn request_hardware(&mut self, _environment: Environment) -> Result<(), String> {
        Ok(())
    }
    /// Takes on options that changed during play.
    fn configure(&mut self, settings: &Settings);
    /// Fixed from the start on.
    fn format(&self) -> RetroPixelFormat;
    /// The geometry that the frontend should hold. Changes are announced before the next frame.
    fn geometry(&self) -> Geometry;
    /// The shape of the screen that every size fills: by default, that of 256×224 square pixels.
    fn aspect_ratio(&self) -> f32 {
        8.0 / 7.0
    }
    /// Advances by a frame.
    fn run(&mut self, pad: Buttons);
    /// A line about the last frame, for the frontend's debug log.
    fn report(&self) -> Option<String> {
        None
    }
    /// Hands the frame over on the graphics card. False sends [`picture`](Self::picture) instead.
    fn present(&mut self) -> bool {
        false
    }
    /// The picture after the last [`run`](Self::run).
    fn picture(&self) -> Picture<'_>;
    /// Always the same number of words.
    fn save(&self) -> Vec<i32>;
    /// Changes nothing unless every word is valid.
    fn restore(&mut self, words: Words<'_>) -> Option<()>;
}

/// Widths and heights in pixels.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Geometry {
    pub base: (u32, u32),
    pub max: (u32, u32),
}

/// A frame for the frontend.
pub(crate) struct Picture<'a> {
    /// `None` repeats the last frame.
    pub bytes: Option<&'a [u8]>,
    pub size: (u32, u32),
    pub pitch: usize,
}
