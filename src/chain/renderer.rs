//! Running a chain on the CPU.

use std::fmt;

use super::{Band, Layer, Layout};
use crate::{Chain, Frame, FrameBuf, FrameMut, InstructionSet, Result, Size};

/// Runs a [`Chain`] on the CPU, frame after frame.
///
/// It keeps a few rows of scratch memory per band, and copies of the earlier frames that its filters
/// read. `cut-hq` and `cut-max` also keep their work on the last frame, and reuse it wherever the next
/// one repeats it, so keep a renderer for the whole game. It allocates only when a stage works at a
/// size that it has not had before or in another number of bands, or a frame is the first to mix two
/// resolutions. It starts no thread: to use yours, hand out [`bands`](Self::bands).
pub struct Renderer {
    chain: Chain,
    instruction_set: InstructionSet,
    layout: Layout,
    layers: [Layer; 2],
}

impl Renderer {
    /// Uses [`InstructionSet::detect`].
    pub fn new(chain: &Chain) -> Result<Self> {
        Ok(Self::with_instruction_set(chain, InstructionSet::detect()?))
    }

    /// Uses `cap`, or a slower instruction set if the processor lacks it.
    pub fn with_instruction_set(chain: &Chain, cap: InstructionSet) -> Self {
        let instruction_set = cap.or_slower();
        let layers = [(); 2].map(|()| Layer::new(chain, instruction_set));
        Self { chain: chain.clone(), instruction_set, layout: Layout::new(chain), layers }
    }

    /// Forgets the earlier frames, so that the next is filtered as a new renderer would filter it.
    /// Call it when the next frame does not follow from the last, as when another game starts.
    /// A change of the frame's size needs no call.
    pub fn reset(&mut self) {
        self.layout = Layout::new(&self.chain);
        self.layers.iter_mut().for_each(Layer::reset);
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
        self.layout.update(&self.chain, input, (output.size(), output.format()))?;
        let height = output.size().height() as usize;
        let count = count.clamp(1, height);
        let mut layers = [None, None];
        for ((layer, passes), begun) in
            self.layers.iter_mut().zip(self.layout.layers).zip(&mut layers)
        {
            match passes {
                Some(passes) => {
                    let (workers, job) = layer.begin_frame(input, passes, count);
                    *begun = Some((workers.iter_mut(), job));
                }
                None => layer.skip_frame(),
            }
        }
        let (fine_rows, mut rest) = (&self.layout.fine_rows[..], Some(output));
        Ok((0..count).map(move |index| {
            let [first, end] = [index, index + 1].map(|edge| (edge * height / count) as u32);
            let output;
            (output, rest) = rest.take().expect("a row for every band").split_rows(end - first);
            let layers = layers.each_mut().map(|layer| {
                layer.as_mut().and_then(|(workers, job)| Some((workers.next()?, *job)))
            });
            Band { layers, fine_rows, first, output }
        }))
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Renderer({} on {})", self.chain, self.instruction_set)
    }
}
