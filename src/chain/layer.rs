//! What one run of a chain keeps from frame to frame. [`Layout`](super::Layout) tells why a frame
//! can take two runs.

use super::band::{Job, Worker};
use super::{layout::Passes, state::StageState};
use crate::declaration::Arrival;
use crate::{Chain, Frame, FrameBuf, FrameMut, InstructionSet, PixelFormat, Size};

/// The kernels, histories and scratch memory of one layer.
pub(crate) struct Layer {
    chain: Chain,
    instruction_set: InstructionSet,
    /// One for each band.
    workers: Vec<Worker>,
    /// One for each of the chain's steps.
    states: Vec<StageState>,
    /// For each step that needs its whole input, the buffer that earlier steps render it into.
    whole_inputs: Vec<FrameBuf>,
}

impl Layer {
    pub fn new(chain: &Chain, instruction_set: InstructionSet) -> Self {
        let empty = FrameBuf::new(Size::ONE, PixelFormat::Xrgb8888);
        Self {
            chain: chain.clone(),
            instruction_set,
            workers: Vec::new(),
            states: chain.states(instruction_set),
            whole_inputs: chain.steps().map(|_| empty.clone()).collect(),
        }
    }

    /// Forgets the earlier frames.
    pub fn reset(&mut self) {
        self.states = self.chain.states(self.instruction_set);
    }

    /// Counts a frame that does not use this layer.
    pub fn skip_frame(&mut self) {
        self.states.iter_mut().for_each(StageState::skip);
    }

    /// Renders a whole frame on this thread.
    pub fn render(&mut self, frame: Frame<'_>, passes: Passes, output: FrameMut<'_>) {
        let (workers, job) = self.begin_frame(frame, passes, 1);
        workers[0].begin(job);
        workers[0].render(job, 0, output);
    }

    /// Does the work that comes once a frame. Returns a worker for each band, and the job that is
    /// left for them.
    ///
    /// A history or an analysis takes a stage's whole input. If other stages come before such a
    /// stage, they are rendered here, on the caller's thread, and the bands start from their result.
    pub(super) fn begin_frame<'a>(
        &'a mut self,
        frame: Frame<'a>,
        passes: Passes,
        bands: usize,
    ) -> (&'a mut [Worker], Job<'a>) {
        while self.workers.len() < bands {
            self.workers.push(Worker::new(&self.chain, self.instruction_set));
        }
        let (mut input, mut start, mut arrival) = (frame, 0, Arrival::Next);
        for (index, whole) in self.whole_inputs.iter_mut().enumerate() {
            let pass = passes[index].filter(|_| self.states[index].reads_whole_input());
            if let Some(pass) = pass
                && passes[start..index].iter().any(Option::is_some)
            {
                whole.reshape(pass.input, pass.input_format);
                let job = Job { input, passes, states: &self.states[..index], start, bands: 1 };
                self.workers[0].begin(job);
                self.workers[0].render(job, 0, whole.as_frame_mut());
                (input, start) = (FrameBuf::as_frame(whole), index);
            }
            arrival = self.states[index].advance(pass.map(|_| input), arrival);
        }
        (&mut self.workers[..bands], Job { input, passes, states: &self.states, start, bands })
    }
}
