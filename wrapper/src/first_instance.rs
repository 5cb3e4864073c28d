//! How run-ahead's second instance of the wrapper draws through the first.
//!
//! A frontend has one Vulkan context, and gives it only to the instance that loaded first. From
//! then on the frontend shows only Vulkan images, not frames in memory. But the frames to show come
//! from the second instance. So the second passes its core's frames to the first, which filters and
//! presents them as if they were its own.

use std::path::PathBuf;

use retrocut_libretro::library::{self, Library};

use crate::frontend::RawFrame;
use crate::system;

/// The name under which each instance exports its [`VideoInterface`]. The two instances can be of
/// different releases, so any change to that struct needs a new number here.
pub const SYMBOL: &str = "retrocut_wrapper_video_1";

/// The functions that the first instance offers to the second.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct VideoInterface {
    /// Whether the frontend has granted it a Vulkan context for this game.
    pub has_context: extern "C" fn() -> bool,
    /// Takes a frame, with the index of its format in `PixelFormat::ALL`.
    pub receive: unsafe extern "C" fn(RawFrame, usize),
    /// Sends the frontend the filtered frame for this `retro_run`.
    pub present: extern "C" fn(),
}

pub struct FirstInstance {
    pub video: VideoInterface,
    /// Keeps those functions in memory, whichever instance the frontend unloads first.
    _library: Library,
}

impl FirstInstance {
    /// Connects to the first of these files that is a wrapper and is already loaded.
    pub fn find(mut paths: impl Iterator<Item = PathBuf>) -> Option<Self> {
        paths.find_map(|path| {
            let library = system::open_if_loaded(&path)?;
            // SAFETY: a wrapper exports a `VideoInterface` under this name.
            let video =
                unsafe { library::symbol(&library, SYMBOL)?.cast::<VideoInterface>().read() };
            Some(Self { video, _library: library })
        })
    }
}
