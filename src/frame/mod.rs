//! Frames: their size, their pixel format, and views of their memory.

mod buffer;
mod format;
mod size;
mod view;

pub use buffer::FrameBuf;
pub use format::PixelFormat;
pub use size::Size;
pub use view::{Frame, FrameMut};
