//! The pixel stage, which turns a fragment's interpolated attributes into a dithered colour.

pub mod batch;
pub mod dither;
pub mod shader;
