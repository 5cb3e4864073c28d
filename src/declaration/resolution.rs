//! What a stage that measures the frame's true resolution tells the chain.

use std::ops::Range;

use crate::{Frame, Size};

/// Finds the resolution that each frame was drawn at. It lasts from frame to frame until a reset.
pub(crate) trait Measure: Send + Sync {
    /// It may allocate only when the frame is larger than those before it.
    fn measure(&mut self, frame: Frame<'_>) -> &Resolution;
}

/// The size that a frame is reduced to. A frame can mix two, as when a game puts a high-resolution
/// text box over its scene. The chain then runs at both, and takes each output row from one of them.
#[derive(Debug, PartialEq)]
pub(crate) struct Resolution {
    /// The size that the game's own pixels have.
    pub coarse: Size,
    /// The size that keeps the detail of `fine_rows`.
    pub fine: Size,
    /// The frame's rows that need the fine size, from top to bottom. Usually there are none.
    pub fine_rows: Vec<Range<u32>>,
}
