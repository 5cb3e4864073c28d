//! How run-ahead's second instance of the wrapper draws through the first.
//!
//! A frontend has one Vulkan context, which it announces only to the instance that loaded first.
//! From then on it shows nothing but images, yet the frames that it shows are the second
//! instance's. So the second hands its core's frames to the first, which filters them as its own.

use std::path::PathBuf;

use retrocut_libretro::library::{self, Library};

use crate::frontend::Picture;
use crate::system;

/// The name under which each instance exports its [`Video`]. The two instances can be of different
/// releases, so any change to that struct needs a new number here.
pub const SYMBOL: &str = "retrocut_wrapper_video_1";

/// What an instance does for another.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Video {
    /// Whether the frontend has granted it a Vulkan context for this game.
    pub has_context: extern "C" fn() -> bool,
    /// Takes a frame, with the index of its format in `PixelFormat::ALL`.
    pub receive: unsafe extern "C" fn(Picture, usize),
    /// Sends the frontend the picture for this run.
    pub present: extern "C" fn(),
}

pub struct FirstInstance {
    pub video: Video,
    /// Keeps those functions in memory, whichever instance the frontend unloads first.
    _library: Library,
}

impl FirstInstance {
    /// The first of these files that is a loaded wrapper.
    pub fn find(mut places: impl Iterator<Item = PathBuf>) -> Option<Self> {
        places.find_map(|path| {
            let library = system::open_if_loaded(&path)?;
            // SAFETY: a wrapper exports a `Video` under this name.
            let video = unsafe { library::symbol(&library, SYMBOL)?.cast::<Video>().read() };
            Some(Self { video, _library: library })
        })
    }
}
