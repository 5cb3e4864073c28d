//! Running a chain on the CPU.

use std::fmt;

use super::band::{Band, Job, Worker};
use crate::filters::checkerboard::Rhythm;
use crate::{Chain, Frame, FrameBuf, FrameMut, InstructionSet, Result, Size};

/// Runs a [`Chain`] on the CPU, frame after frame.
///
/// It keeps a few rows of scratch memory per band, and allocates only when a frame is larger than
/// those before it. It starts no thread: to use yours, hand out [`bands`](Self::bands).
pub struct Renderer {
    chain: Chain,
    instruction_set: InstructionSet,
    workers: Vec<Worker>,
    frames: u64,
    rhythm: Rhythm,
}

impl Renderer {
    /// Uses [`InstructionSet::detect`].
    pub fn new(chain: &Chain) -> Result<Self> {
        Ok(Self::with_instruction_set(chain, InstructionSet::detect()?))
    }

    /// Uses `cap`, or a slower instruction set if the processor lacks it.
    pub fn with_instruction_set(chain: &Chain, cap: InstructionSet) -> Self {
        Self {
            chain: chain.clone(),
            instruction_set: cap.or_slower(),
            workers: Vec::new(),
            frames: 0,
            rhythm: Rhythm::default(),
        }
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
        // About 70 microseconds of CUT.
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
        self.frames += u64::from(!self.rhythm.repeats(&self.chain.stages[0], input, self.frames));
        let job = Job { input, passes, number: self.frames - 1 };

        let height = output.size().height() as usize;
        let count = count.clamp(1, height);
        while self.workers.len() < count {
            self.workers.push(Worker::new(&self.chain, self.instruction_set));
        }
        let mut rest = Some(output);
        Ok(self.workers[..count].iter_mut().enumerate().map(move |(index, worker)| {
            let [first, end] = [index, index + 1].map(|edge| (edge * height / count) as u32);
            let output;
            (output, rest) = rest.take().expect("a row for every band").split_rows(end - first);
            Band { worker, job, first, output }
        }))
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Renderer({} on {})", self.chain, self.instruction_set)
    }
}
