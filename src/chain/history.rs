//! The earlier inputs of one stage, on the CPU.

use crate::declaration::Arrival;
use crate::frame::padded::PaddedFrame;
use crate::simd::{pixels, with_isa};
use crate::{Frame, InstructionSet, PixelFormat, Size};

/// Copies of a stage's latest inputs. Each is converted and padded once, so that kernels can read
/// it in place.
pub(super) struct History {
    /// The present frame and then the earlier ones, newest first. It is empty if the stage reads no
    /// earlier frames.
    frames: Vec<PaddedFrame>,
    /// How many of `frames` hold a picture.
    count: usize,
    instruction_set: InstructionSet,
}

impl History {
    /// Room for `depth` earlier frames.
    pub fn new(depth: u32, instruction_set: InstructionSet) -> Self {
        let slots = if depth == 0 { 0 } else { depth + 1 };
        Self { frames: (0..slots).map(|_| PaddedFrame::new()).collect(), count: 0, instruction_set }
    }

    /// Forgets every frame unless they have this size. All the copies are resized at once, so that
    /// the frames that follow allocate nothing.
    pub fn resize(&mut self, size: Size) {
        for copy in self.frames.iter_mut().filter(|copy| copy.size() != size) {
            copy.resize(size);
            self.count = 0;
        }
    }

    /// Forgets every frame, and keeps the memory.
    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// Makes `frame` the present one. It must have the size given to [`resize`](Self::resize).
    pub fn push(&mut self, frame: Frame<'_>, arrival: Arrival) {
        if self.frames.is_empty() {
            return;
        }
        if arrival == Arrival::Next || self.count == 0 {
            self.frames.rotate_right(1);
            self.count = (self.count + 1).min(self.frames.len());
        }
        with_isa!(self.instruction_set, isa => self.frames[0].fill(|y, row| {
            pixels::convert(isa, frame.format(), frame.row(y), PixelFormat::Xrgb8888, row);
        }));
    }

    /// The frames before the present one.
    pub fn earlier(&self) -> &[PaddedFrame] {
        self.frames.get(1..self.count).unwrap_or_default()
    }

    /// What [`earlier`](Self::earlier) will be once another frame follows the present one.
    pub fn earlier_for_next(&self) -> &[PaddedFrame] {
        &self.frames[..self.count.min(self.frames.len().saturating_sub(1))]
    }
}
