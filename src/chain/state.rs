//! What the chain keeps for one stage from frame to frame.

use super::history::History;
use crate::declaration::{Analysis, Arrival};
use crate::frame::padded::PaddedFrame;
use crate::{Chain, Frame, InstructionSet, Stage};

/// A stage's history, its once-a-frame step and its count of frames. All bands share it. The
/// scalar reference uses the same type.
pub(super) struct StageState {
    history: History,
    analysis: Option<Box<dyn Analysis>>,
    reads_whole_input: bool,
    /// How many frames have arrived, not counting repeats.
    frames: u64,
}

impl Chain {
    /// The state of each of the chain's steps before the first frame.
    pub(super) fn states(&self, instruction_set: InstructionSet) -> Vec<StageState> {
        self.steps().map(|stage| StageState::new(stage, instruction_set)).collect()
    }
}

impl StageState {
    fn new(stage: Stage, instruction_set: InstructionSet) -> Self {
        let needs = stage.needs();
        Self {
            history: History::new(needs.history, instruction_set),
            analysis: needs.analysis.map(|make| make(&stage.values)),
            reads_whole_input: needs.history > 0 || needs.analysis.is_some(),
            frames: 0,
        }
    }

    /// Whether the stage's input must exist as a whole frame before the bands start.
    pub fn reads_whole_input(&self) -> bool {
        self.reads_whole_input
    }

    /// Moves on to the next frame. `input` is the stage's whole input, which it needs only if it
    /// [reads that](Self::reads_whole_input). `arrival` says whether an earlier stage found this
    /// frame to be a repeat, and the result adds this stage's finding.
    pub fn advance(&mut self, input: Option<Frame<'_>>, mut arrival: Arrival) -> Arrival {
        if let Some(input) = input {
            self.history.resize(input.size());
            if let Some(analysis) = &mut self.analysis {
                let own = analysis.analyse(input, self.history.earlier_for_next(), self.frames);
                arrival = if own == Arrival::Repeat { own } else { arrival };
            }
            self.history.push(input, arrival);
        }
        self.frames += u64::from(arrival == Arrival::Next);
        arrival
    }

    /// Moves past a frame that the stage does not see, which ends its history.
    pub fn skip(&mut self) {
        self.history.clear();
        self.frames += 1;
    }

    /// The number of the present frame, from 0.
    pub fn number(&self) -> u64 {
        self.frames.saturating_sub(1)
    }

    /// The stage's earlier inputs, newest first.
    pub fn earlier(&self) -> &[PaddedFrame] {
        self.history.earlier()
    }

    pub fn analysis(&self) -> Option<&dyn Analysis> {
        self.analysis.as_deref()
    }
}
