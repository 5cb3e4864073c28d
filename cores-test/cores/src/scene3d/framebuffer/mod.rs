//! The colour and depth buffers, and the scan-out that turns them into a frame.
//!
//! An upscaled buffer is stored as *instances*, as in paraLLEl-RDP. An instance is a plane of the
//! native size that holds one sub-pixel position of every native pixel, so a 4× buffer has 16.

pub mod coverage;
pub mod grid;
pub mod memory;
pub mod pixel;
pub mod sparse;
pub mod target;
pub mod video;
