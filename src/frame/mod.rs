//! Frames: the limits on their size, their pixel format, and views of their memory.

mod buffer;
mod format;
mod limits;
pub(crate) mod padded;
mod view;

pub use buffer::FrameBuf;
pub use format::PixelFormat;
pub use view::{Frame, FrameMut};
