//! One thread's share of a frame, pulled through the stages a few rows at a time.
//!
//! The last stage asks the one before it for the rows that it reads, and so on back to the frame.
//! Each earlier stage keeps its latest rows in a small ring buffer. Neighbouring bands both render
//! the few rows that they share, so no band ever waits for another.

use std::ops::Range;

use super::layout::{self, Passes};
use super::state::StageState;
use crate::declaration::{Analysis, Input, Kernel, Pass, Window};
use crate::frame::padded::PaddedFrame;
use crate::primitives::plane_shuffle::UnscaledRow;
use crate::{Chain, Frame, FrameBuf, FrameMut, InstructionSet, PixelFormat, Size};

/// How many rows an earlier stage renders at a time, to amortise the cost of a call.
const BATCH: u32 = 8;

/// Some rows of one output frame, ready to render on any thread.
#[must_use = "the rows are not written until the band is rendered"]
pub struct Band<'a> {
    /// The coarse layer, and the fine one if the frame has it.
    pub(super) layers: [Option<(&'a mut Worker, Job<'a>)>; 2],
    pub(super) fine_rows: &'a [Range<u32>],
    pub(super) first: u32,
    pub(super) output: FrameMut<'a>,
}

impl Band<'_> {
    /// Writes the rows.
    pub fn render(mut self) {
        self.layers.iter_mut().flatten().for_each(|(worker, job)| worker.begin(*job));
        let rows = self.first..self.first + self.output.size().height();
        for (layer, run) in layout::runs(self.fine_rows, rows) {
            let (worker, job) = self.layers[layer].as_mut().expect("a layer for every row");
            let output = self.output.rows_mut(run.start - self.first..run.end - self.first);
            worker.render(*job, run.start, output);
        }
    }
}

/// What the bands of a frame share. They run the steps from `start` up to the last of `states`.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    /// The input of step `start`.
    pub input: Frame<'a>,
    pub passes: Passes,
    pub states: &'a [StageState],
    pub start: usize,
    /// How many bands share the job.
    pub bands: usize,
}

/// The kernels and scratch memory of one band.
pub(super) struct Worker(Vec<Step>);

impl Worker {
    pub fn new(chain: &Chain, set: InstructionSet) -> Self {
        let steps = chain.steps().map(|stage| Step {
            kernel: (stage.filter().kernel)(set, &stage.values),
            planned: None,
            bands: 0,
            active: false,
            ring: FrameBuf::new(Size::ONE, PixelFormat::Xrgb8888),
            held: 0..0,
            unscaled_row: 0,
            number: 0,
        });
        Self(steps.collect())
    }

    /// Gets the kernels ready for a job.
    pub fn begin(&mut self, job: Job<'_>) {
        let steps = self.0.iter_mut().zip(job.passes).zip(job.states).skip(job.start);
        steps.for_each(|((step, pass), state)| step.begin_frame(pass, job.bands, state.number()));
    }

    /// Fills `output` with the job's rows from `first` on. Within a job, `first` only increases.
    pub fn render(&mut self, job: Job<'_>, first: u32, output: FrameMut<'_>) {
        let Job { input, states, start, .. } = job;
        let (steps, states) = (&mut self.0[start..states.len()], &states[start..]);
        let (last, earlier) = last_active(steps).expect("a job has a pass");
        last.render(&mut Upstream { frame: input, steps: earlier, states }, first, output);
    }
}

struct Step {
    kernel: Box<dyn Kernel>,
    planned: Option<Pass>,
    /// The number of bands that the kernel has reserved its memory for.
    bands: usize,
    active: bool,
    /// The latest output rows, each at its number modulo the ring's height. The last step writes
    /// straight to the output instead.
    ring: FrameBuf,
    /// The rows that the ring holds.
    held: Range<u32>,
    /// The latest row that was asked for unscaled.
    unscaled_row: u32,
    /// The number of the present frame.
    number: u64,
}

impl Step {
    fn begin_frame(&mut self, pass: Option<Pass>, bands: usize, number: u64) {
        self.active = pass.is_some();
        let Some(pass) = pass else { return };
        if self.planned != Some(pass) {
            self.kernel.plan(&pass);
            (self.planned, self.bands) = (Some(pass), 0);
        }
        if self.bands != bands {
            self.kernel.reserve(&pass, bands);
            self.bands = bands;
        }
        self.kernel.begin_frame(number);
        (self.held, self.unscaled_row, self.number) = (0..0, 0, number);
    }

    fn render(&mut self, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        self.kernel.render(&self.planned.expect("an active step"), input, first, output);
    }

    fn unscaled_row(&mut self, y: u32, input: &mut dyn Input) -> Option<UnscaledRow<'_>> {
        if y < std::mem::replace(&mut self.unscaled_row, y) {
            self.kernel.begin_frame(self.number);
        }
        self.kernel.unscaled_row(self.planned.as_ref().expect("an active step"), input, y)
    }

    /// Renders whichever of `rows` the ring lacks.
    fn hold(&mut self, rows: Range<u32>, input: &mut dyn Input) {
        let pass = self.planned.expect("an active step");
        let size = pass.output;
        let needed = (rows.end - rows.start + BATCH).min(size.height());
        if self.ring.size().width() != size.width() || self.ring.size().height() < needed {
            self.ring.reshape(size.with_rows(needed), PixelFormat::Xrgb8888);
            self.held.start = self.held.end;
        }
        if !self.held.contains(&rows.start) {
            // A kernel goes only downwards, so it must start again for rows that it has passed.
            if rows.start < self.held.end {
                self.kernel.begin_frame(self.number);
            }
            self.held = rows.start..rows.start;
        }
        if rows.end <= self.held.end {
            return;
        }
        let capacity = self.ring.size().height();
        let end = rows.end.max(self.held.end + BATCH).min(size.height());
        while self.held.end < end {
            let slot = self.held.end % capacity;
            let count = (end - self.held.end).min(capacity - slot);
            let mut ring = self.ring.as_frame_mut();
            self.kernel.render(&pass, input, self.held.end, ring.rows_mut(slot..slot + count));
            self.held.end += count;
        }
        self.held.start = self.held.start.max(end.saturating_sub(capacity));
    }
}

/// The input of a step: the steps before it, and the frame that they start from.
struct Upstream<'a> {
    frame: Frame<'a>,
    steps: &'a mut [Step],
    /// The states of `steps`, followed by that of the step that reads this input.
    states: &'a [StageState],
}

impl Input for Upstream<'_> {
    fn fetch(&mut self, rows: Range<u32>) -> Window<'_> {
        let Some((step, steps)) = last_active(self.steps) else { return Window(self.frame) };
        step.hold(rows, &mut Upstream { frame: self.frame, steps, states: self.states });
        Window(step.ring.as_frame())
    }

    fn unscaled_row(&mut self, y: u32) -> Option<UnscaledRow<'_>> {
        let (step, steps) = last_active(self.steps)?;
        step.unscaled_row(y, &mut Upstream { frame: self.frame, steps, states: self.states })
    }

    fn earlier(&self) -> &[PaddedFrame] {
        self.states[self.steps.len()].earlier()
    }

    fn analysis(&self) -> Option<&dyn Analysis> {
        self.states[self.steps.len()].analysis()
    }
}

/// The last step with work to do, and those before it.
fn last_active(steps: &mut [Step]) -> Option<(&mut Step, &mut [Step])> {
    let last = steps.iter().rposition(|step| step.active)?;
    steps[..=last].split_last_mut()
}
