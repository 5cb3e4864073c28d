//! What a filter needs besides the present frame: earlier frames, the frame's number, or a step
//! that sees the whole frame before the bands are rendered.

use std::any::Any;

use super::Values;
use crate::Frame;
use crate::frame::padded::PaddedFrame;

/// What a stage needs besides its present input. The chain provides all of it.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// How many of its earlier inputs it reads. Fewer are there at the start, after a reset and
    /// after the input's size changes.
    pub history: u32,
    /// Whether its picture depends on the frame's number.
    pub frame_number: bool,
    /// Makes its once-a-frame step.
    pub(crate) analysis: Option<NewAnalysis>,
}

type NewAnalysis = fn(&Values) -> Box<dyn Analysis>;

impl Needs {
    /// The picture depends on the present frame alone, and each band can start on it at once.
    pub(crate) const NOTHING: Self = Self { history: 0, frame_number: false, analysis: None };

    /// Whether the picture can depend on earlier frames, or on how many there were.
    pub fn is_temporal(&self) -> bool {
        self.history > 0 || self.frame_number || self.analysis.is_some()
    }
}

/// A filter's once-a-frame step. It runs on the CPU before the bands, and sees the stage's whole
/// input. The kernels of all bands, and the reference, can then read its results.
///
/// It lasts from frame to frame until a reset. Shaders run without it.
pub(crate) trait Analysis: Any + Send + Sync {
    /// Looks at `frame`, which gets `number` unless it is a repeat. `earlier` has the frames of the
    /// declared history, newest first. It may allocate only when `earlier` is empty.
    fn analyse(&mut self, frame: Frame<'_>, earlier: &[PaddedFrame], number: u64) -> Arrival;
}

impl dyn Analysis {
    /// The analysis as the type that its filter made.
    pub(crate) fn downcast<T: Analysis>(&self) -> &T {
        (self as &dyn Any).downcast_ref().expect("a filter reads its own analysis")
    }
}

/// How a frame relates to the one before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arrival {
    /// It follows that frame.
    Next,
    /// It stands in for that frame, as when a paused host shows a frame again. It takes that
    /// frame's number and its place in the history, in this stage and in the later ones that run
    /// on the CPU.
    Repeat,
}
