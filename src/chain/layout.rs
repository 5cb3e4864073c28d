//! The size and format that each stage works at, for one frame.

use std::ops::Range;

use crate::declaration::{Measure, Pass, SizeRule};
use crate::filters::STRETCH;
use crate::{Chain, Frame, PixelFormat, Result, Size, Stage};

/// The pass of each of [`Chain::steps`], or none where the step has nothing to do. At least one
/// step has a pass, and XRGB8888 flows between the passes.
pub(crate) type Passes = [Option<Pass>; Chain::MAX_STAGES + 1];

/// How the latest frame goes through a chain.
///
/// A frame that mixes two resolutions goes through it twice, and each run is called a *layer*.
/// The coarse layer gives the output's rows, except for the `fine_rows`.
pub(crate) struct Layout {
    measure: Option<Box<dyn Measure>>,
    /// The passes of the coarse layer, and those of the fine layer if the frame has one.
    pub layers: [Option<Passes>; 2],
    /// The output rows that come from the fine layer, from top to bottom.
    pub fine_rows: Vec<Range<u32>>,
}

impl Layout {
    pub fn new(chain: &Chain) -> Self {
        let measure = match chain.stages[0].filter().output_size {
            SizeRule::Measured(new) => Some(new()),
            _ => None,
        };
        Self { measure, layers: [None; 2], fine_rows: Vec::new() }
    }

    /// Lays out the next frame, for an output of this size and format.
    pub fn update(
        &mut self,
        chain: &Chain,
        frame: Frame<'_>,
        output: (Size, PixelFormat),
    ) -> Result<()> {
        let size = frame.size().as_input()?;
        let resolution = self.measure.as_mut().map(|measure| measure.measure(frame));
        let coarse = resolution.map_or(size, |resolution| resolution.coarse);
        let unscaled = super::size_before_scaler(&chain.stages, coarse);
        let passes = |measured| chain.passes(frame, measured, unscaled, output);
        self.layers = [Some(passes(coarse)), None];
        self.fine_rows.clear();
        if let Some(mixed) = resolution.filter(|resolution| !resolution.fine_rows.is_empty()) {
            // The first output row whose centre is not above this row of the frame.
            let scaled =
                |row: u32| (2 * row * output.0.height() + size.height() - 1) / (2 * size.height());
            self.fine_rows.reserve(mixed.fine_rows.capacity());
            let rows = mixed.fine_rows.iter().map(|rows| scaled(rows.start)..scaled(rows.end));
            self.fine_rows.extend(rows.filter(|rows| !rows.is_empty()));
            self.layers[1] = Some(passes(mixed.fine));
        }
        Ok(())
    }
}

/// Splits `rows` of the output into runs, each with the number of the layer that it comes from.
pub(super) fn runs(
    fine_rows: &[Range<u32>],
    mut rows: Range<u32>,
) -> impl Iterator<Item = (usize, Range<u32>)> {
    std::iter::from_fn(move || {
        let (layer, end) = match fine_rows.iter().find(|fine| fine.end > rows.start) {
            Some(fine) if fine.start <= rows.start => (1, fine.end),
            Some(fine) => (0, fine.start),
            None => (0, rows.end),
        };
        let run = rows.start..end.min(rows.end);
        rows.start = run.end;
        (!run.is_empty()).then_some((layer, run))
    })
}

impl Chain {
    /// The stages, and then one that stretches their result if it lacks the output's size.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Stage> {
        self.stages.iter().cloned().chain([Stage::new(STRETCH)])
    }

    /// The passes of the first `count` stages alone, ending in XRGB8888, and the size they give.
    pub(crate) fn head(&self, passes: &Passes, count: usize) -> (Passes, Size) {
        let mut head: Passes = std::array::from_fn(|step| passes[step].filter(|_| step < count));
        if head.iter().all(Option::is_none) {
            // The stretch then only converts the frame.
            let first = passes.iter().flatten().next().expect("a step has a pass");
            head[self.stages.len()] = Some(Pass { output: first.input, ..*first });
        }
        let last = head.iter_mut().flatten().last().expect("a step has a pass");
        last.output_format = PixelFormat::Xrgb8888;
        let size = last.output;
        (head, size)
    }

    /// The passes of one layer, in which a stage that measures its size gives `measured`.
    fn passes(
        &self,
        frame: Frame<'_>,
        measured: Size,
        unscaled: Size,
        (output, format): (Size, PixelFormat),
    ) -> Passes {
        let (mut sizes, mut size) = ([None; Self::MAX_STAGES + 1], frame.size());
        for (stage, slot) in self.stages.iter().zip(&mut sizes) {
            *slot = match stage.filter().output_size {
                SizeRule::Same => Some(size),
                SizeRule::Requested => Some(output),
                SizeRule::OfInput(rule) => Some(rule(size)),
                SizeRule::Measured(_) => (measured != size).then_some(measured),
            };
            size = slot.unwrap_or(size);
        }
        if size != output || sizes.iter().all(Option::is_none) {
            sizes[self.stages.len()] = Some(output);
        }

        let output_format = PixelFormat::Xrgb8888;
        let mut previous = (frame.size(), frame.format());
        let mut passes = sizes.map(|size| {
            let output = size?;
            let (input, input_format) = std::mem::replace(&mut previous, (output, output_format));
            Some(Pass { input, output, unscaled, input_format, output_format })
        });
        passes.iter_mut().flatten().last().expect("a step has a size").output_format = format;
        passes
    }
}
