//! Running a chain on the CPU.

use std::fmt;

use super::band::{Band, Job, Worker};
use super::{passes::Passes, state::StageState};
use crate::declaration::Arrival;
use crate::{Chain, Frame, FrameBuf, FrameMut, InstructionSet, PixelFormat, Result, Size};

/// Runs a [`Chain`] on the CPU, frame after frame.
///
/// It keeps a few rows of scratch memory per band, and copies of the earlier frames that its filters
/// read. It allocates only when a frame is larger than those before it. It starts no thread: to use
/// yours, hand out [`bands`](Self::bands).
pub struct Renderer {
    chain: Chain,
    instruction_set: InstructionSet,
    workers: Vec<Worker>,
    /// One for each of the chain's steps.
    states: Vec<StageState>,
    /// For each step that needs its whole input, the buffer that earlier steps render it into.
    whole_inputs: Vec<FrameBuf>,
}

impl Renderer {
    /// Uses [`InstructionSet::detect`].
    pub fn new(chain: &Chain) -> Result<Self> {
        Ok(Self::with_instruction_set(chain, InstructionSet::detect()?))
    }

    /// Uses `cap`, or a slower instruction set if the processor lacks it.
    pub fn with_instruction_set(chain: &Chain, cap: InstructionSet) -> Self {
        let empty = FrameBuf::new(Size::ONE, PixelFormat::Xrgb8888);
        Self {
            chain: chain.clone(),
            instruction_set: cap.or_slower(),
            workers: Vec::new(),
            states: chain.states(cap.or_slower()),
            whole_inputs: chain.steps().map(|_| empty.clone()).collect(),
        }
    }

    /// Forgets the earlier frames, so that the next is filtered as a new renderer would filter it.
    /// Call it when the next frame does not follow from the last, as when another game starts.
    /// A change of the frame's size needs no call.
    pub fn reset(&mut self) {
        self.states = self.chain.states(self.instruction_set);
    }

    /// The chain that it runs.
    pub fn chain(&self) -> &Chain {
        &self.chain
    }

    /// The instruction set in use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.instruction_set
    }

    /// Filters a frame into a new one of the same format and of [`Chain::output_size`].
    pub fn apply(&mut self, input: Frame<'_>) -> Result<FrameBuf> {
        let mut output = FrameBuf::new(self.chain.output_size(input.size())?, input.format());
        self.render(input, output.as_frame_mut())?;
        Ok(output)
    }

    /// Filters a frame into `output`, whatever its size and format, on this thread.
    pub fn render(&mut self, input: Frame<'_>, output: FrameMut<'_>) -> Result<()> {
        self.bands(input, output, 1)?.for_each(Band::render);
        Ok(())
    }

    /// How many threads pay off for an output of this size: with more, waking one takes longer
    /// than its band does.
    pub fn useful_bands(&self, output: Size) -> usize {
        // This gives each band about 70 microseconds of CUT, which repays waking a thread.
        const PIXELS_PER_VECTOR_BIT: usize = 750;
        (output.pixels() / (PIXELS_PER_VECTOR_BIT * self.instruction_set.bits() as usize)).max(1)
    }

    /// Splits the work of [`render`](Self::render) into at most `count` bands of rows.
    /// They can run in any order or at once, and any count gives the same bytes.
    ///
    /// ```
    /// use retrocut::{Chain, FrameBuf, PixelFormat, Renderer, Size};
    ///
    /// let format = PixelFormat::Xrgb8888;
    /// let input = FrameBuf::from_fn(Size::new(64, 64)?, format, |x, y| [(x * y) as u8; 3]);
    /// let mut output = FrameBuf::new(Size::new(256, 256)?, format);
    /// let mut renderer = Renderer::new(&Chain::default())?;
    ///
    /// let bands = renderer.bands(input.as_frame(), output.as_frame_mut(), 4)?;
    /// std::thread::scope(|scope| bands.for_each(|band| _ = scope.spawn(|| band.render())));
    /// assert_eq!(output, renderer.apply(input.as_frame())?);
    /// # Ok::<(), retrocut::Error>(())
    /// ```
    pub fn bands<'a>(
        &'a mut self,
        input: Frame<'a>,
        output: FrameMut<'a>,
        count: usize,
    ) -> Result<impl Iterator<Item = Band<'a>>> {
        let passes = self.chain.passes(input, output.size(), output.format())?;
        let height = output.size().height() as usize;
        let count = count.clamp(1, height);
        while self.workers.len() < count {
            self.workers.push(Worker::new(&self.chain, self.instruction_set));
        }
        let (workers, job) = self.begin_frame(input, passes);
        let mut rest = Some(output);
        Ok(workers[..count].iter_mut().enumerate().map(move |(index, worker)| {
            let [first, end] = [index, index + 1].map(|edge| (edge * height / count) as u32);
            let output;
            (output, rest) = rest.take().expect("a row for every band").split_rows(end - first);
            Band { worker, job, first, output }
        }))
    }

    /// Does the work that comes once a frame, and returns the job that is left for the bands.
    ///
    /// A history or an analysis takes a stage's whole input. If other stages come before such a
    /// stage, they are rendered here, on the caller's thread, and the bands start from their result.
    fn begin_frame<'a>(
        &'a mut self,
        frame: Frame<'a>,
        passes: Passes,
    ) -> (&'a mut [Worker], Job<'a>) {
        let (mut input, mut start, mut arrival) = (frame, 0, Arrival::Next);
        for (index, whole) in self.whole_inputs.iter_mut().enumerate() {
            let reads_whole_input = self.states[index].reads_whole_input();
            let pass = passes[index].filter(|_| reads_whole_input);
            if let Some(pass) = pass
                && passes[start..index].iter().any(Option::is_some)
            {
                whole.reshape(pass.input, pass.input_format);
                let job = Job { input, passes, states: &self.states[..index], start };
                let (worker, output) = (&mut self.workers[0], whole.as_frame_mut());
                Band { worker, job, first: 0, output }.render();
                (input, start) = (FrameBuf::as_frame(whole), index);
            }
            arrival = self.states[index].advance(reads_whole_input.then_some(input), arrival);
        }
        (&mut self.workers, Job { input, passes, states: &self.states, start })
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Renderer({} on {})", self.chain, self.instruction_set)
    }
}
