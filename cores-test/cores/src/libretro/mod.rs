//! The libretro side of every test core.
//!
//! A core implements [`Core`] and [`Declared`], and [`entry_points()`] makes its C functions.
//!
//! This replaces the `libretro_core!` macro of libretro-rs, which always exports the `retro_*`
//! symbols, passes strings without a terminating NUL, and can neither start without content nor
//! declare options. That crate's `sys` types and `RetroRuntime` are still used.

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
pub(crate) use state::StateReader;

use crate::Buttons;

/// What a frontend learns of a core before it runs.
pub(crate) struct Declaration {
    /// The core's name. Its first 8 bytes also identify the core's save states.
    pub name: &'static CStr,
    pub options: &'static [CoreOption],
    pub controls: &'static [(Buttons, &'static CStr)],
    /// Raise it whenever the words of [`Core::save`] change their meaning.
    pub state_version: u32,
    pub start: fn(&Settings) -> Box<dyn Core>,
}

/// Attaches a declaration to a type. C callbacks cannot capture values, so they are generic over
/// this type instead.
pub(crate) trait Declared {
    const DECLARATION: &'static Declaration;
    /// The extensions of the files that it can load, joined by `|`. With none, content is ignored.
    const EXTENSIONS: &'static CStr = c"";
}

/// A running core.
pub(crate) trait Core: Send {
    /// Loads content, before the first frame. The error names the cause.
    fn load(&mut self, _content: &Path, _warn: &dyn Fn(&str)) -> Result<(), String> {
        Ok(())
    }
    /// Asks for a graphics context, before the first frame. The error names the cause.
    fn request_hardware(&mut self, _environment: Environment) -> Result<(), String> {
        Ok(())
    }
    /// Applies options that changed during play.
    fn configure(&mut self, settings: &Settings);
    /// The pixel format, which must not change while the core runs.
    fn format(&self) -> RetroPixelFormat;
    /// The current frame size and maximum. If they change, the frontend is told before it gets the
    /// frame.
    fn geometry(&self) -> Geometry;
    /// The display aspect ratio, whatever the frame size. The default is that of 256×224 square
    /// pixels.
    fn aspect_ratio(&self) -> f32 {
        8.0 / 7.0
    }
    /// Advances by a frame.
    fn run(&mut self, pad: Buttons);
    /// A line about the last frame, for the frontend's debug log.
    fn debug_line(&self) -> Option<String> {
        None
    }
    /// Hands the frame to the frontend as a GPU image. If this returns false,
    /// [`picture`](Self::picture) is sent instead.
    fn present(&mut self) -> bool {
        false
    }
    /// The picture after the last [`run`](Self::run).
    fn picture(&self) -> Picture<'_>;
    /// The core's state as 32-bit words. Their number must never vary.
    fn save(&self) -> Vec<i32>;
    /// Loads the words that [`save`](Self::save) made. If any is invalid, it changes nothing and
    /// returns `None`.
    fn restore(&mut self, words: StateReader<'_>) -> Option<()>;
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
