//! Video filters for emulator frames.

mod error;
mod ffi;
mod frame;

pub use error::{Error, Result};
#[doc(hidden)]
pub use ffi::softfilter;
pub use frame::{Frame, FrameBuf, FrameMut, PixelFormat, Size};
