//! What the plugin decides: the size of the output, and how many threads share it.

use std::cell::Cell;

use super::settings::Settings;
use crate::{Band, Frame, FrameMut, PixelFormat, Renderer, Result, Size};

/// The smallest that the longer side of the host's buffer may be. RetroArch rounds that side up to
/// a power of two and divides it by 256 to size its textures. For 128 or less the result is zero,
/// and its gl driver ends the program.
const MIN_BUFFER_SIDE: u32 = 129;

/// Why the host last asked for an output size. It first asks with its maximum frame size, to
/// allocate its buffer. After that, it asks about real frames.
#[derive(Clone, Copy, PartialEq)]
enum Query {
    None,
    Buffer,
    Frame,
}

/// The sizes of one frame. An input past the library's limit is cropped to it.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub input: Size,
    pub output: Size,
}

pub(super) struct Plugin {
    renderer: Renderer,
    pub format: PixelFormat,
    /// The host's maximum frame.
    max_input: (u32, u32),
    /// The output for that maximum. The host's buffer may hold no more.
    max_output: Size,
    last_query: Cell<Query>,
    /// How many work packets every frame has.
    pub threads: usize,
    /// Whether the `.filt` file sets `threads`. If not, small frames leave some packets empty.
    always_uses_all_threads: bool,
}

impl Plugin {
    pub fn new(
        settings: Settings,
        format: PixelFormat,
        max_input: (u32, u32),
        offered_threads: u32,
    ) -> Result<Self> {
        let renderer = Renderer::new(&settings.chain)?;
        let max_output =
            capped(&renderer, cropped(max_input)?, (settings.max_size, settings.max_size))?;
        let wanted =
            settings.threads.map_or_else(|| renderer.useful_bands(max_output), |n| n as usize);
        let threads = wanted.min(offered_threads as usize).max(1);
        let (last_query, always_uses_all_threads) =
            (Cell::new(Query::None), settings.threads.is_some());
        Ok(Self {
            renderer,
            format,
            max_input,
            max_output,
            last_query,
            threads,
            always_uses_all_threads,
        })
    }

    /// Answers the host's `output_size` call, and notes which kind of query it was.
    pub fn query_output_size(&self, frame: (u32, u32)) -> Result<Size> {
        let is_for_buffer = self.last_query.get() == Query::None && frame == self.max_input;
        self.last_query.set(if is_for_buffer { Query::Buffer } else { Query::Frame });
        Ok(self.sizes(frame)?.output)
    }

    /// The input and output size for a frame. Hosts pass on frames larger than their declared
    /// maximum, so every output is capped at `max_output`.
    pub fn sizes(&self, frame: (u32, u32)) -> Result<Sizes> {
        let input = cropped(frame)?;
        let output =
            capped(&self.renderer, input, (self.max_output.width(), self.max_output.height()))?;
        // The buffer is enlarged to `MIN_BUFFER_SIDE`. A host that never asks again expects frames
        // of that size too, so this applies until its next query.
        if self.last_query.get() == Query::Buffer && frame == self.max_input {
            let factor = MIN_BUFFER_SIDE.div_ceil(output.width().max(output.height()));
            let output = Size::new(factor * output.width(), factor * output.height())?;
            return Ok(Sizes { input, output });
        }
        Ok(Sizes { input, output })
    }

    pub fn bands<'a>(
        &'a mut self,
        input: Frame<'a>,
        output: FrameMut<'a>,
    ) -> Result<impl Iterator<Item = Band<'a>>> {
        let useful = if self.always_uses_all_threads {
            usize::MAX
        } else {
            self.renderer.useful_bands(output.size())
        };
        self.renderer.bands(input, output, useful.min(self.threads))
    }
}

fn cropped((width, height): (u32, u32)) -> Result<Size> {
    Size::new(width.min(Size::MAX_INPUT_SIDE), height.min(Size::MAX_INPUT_SIDE))
}

fn capped(renderer: &Renderer, input: Size, cap: (u32, u32)) -> Result<Size> {
    let (width, height) = renderer.chain().unlimited_size(input);
    Size::from_wide(width.min(cap.0.into()), height.min(cap.1.into()))
}
