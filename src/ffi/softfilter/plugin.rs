//! What the plugin decides: the size of the output, and how many threads share it.

use std::cell::Cell;

use super::settings::Settings;
use crate::{Band, Frame, FrameMut, PixelFormat, Renderer, Result, Size};

/// RetroArch sizes its textures from the largest output, in units of 256 pixels after rounding up to
/// a power of two. Below this that comes to zero, and its gl driver ends the program.
const LEAST_BUFFER_SIDE: u32 = 129;

/// The host's latest question about sizes. Its first, with its maximum, is for sizing its buffer.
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
    max: (u32, u32),
    /// The output for that maximum. The host's buffer may hold no more.
    largest: Size,
    query: Cell<Query>,
    /// The packets of every frame.
    pub threads: usize,
    /// Whether to use them all on small frames too.
    forced: bool,
}

impl Plugin {
    pub fn new(
        settings: Settings,
        format: PixelFormat,
        max: (u32, u32),
        offered: u32,
    ) -> Result<Self> {
        let renderer = Renderer::new(&settings.chain)?;
        let largest = capped(&renderer, cropped(max)?, (settings.max_size, settings.max_size))?;
        let wanted =
            settings.threads.map_or_else(|| renderer.useful_bands(largest), |n| n as usize);
        let threads = wanted.min(offered as usize).max(1);
        let (query, forced) = (Cell::new(Query::None), settings.threads.is_some());
        Ok(Self { renderer, format, max, largest, query, threads, forced })
    }

    /// Answers the host's question about the output for a frame.
    pub fn announce(&self, frame: (u32, u32)) -> Result<Size> {
        let is_for_buffer = self.query.get() == Query::None && frame == self.max;
        self.query.set(if is_for_buffer { Query::Buffer } else { Query::Frame });
        Ok(self.sizes(frame)?.output)
    }

    /// Hosts pass on frames larger than their maximum, so the cap applies to every frame.
    pub fn sizes(&self, frame: (u32, u32)) -> Result<Sizes> {
        let input = cropped(frame)?;
        let output = capped(&self.renderer, input, (self.largest.width(), self.largest.height()))?;
        // A host that asks only once takes the buffer's size for that of its frames too.
        if self.query.get() == Query::Buffer && frame == self.max {
            let times = LEAST_BUFFER_SIDE.div_ceil(output.width().max(output.height()));
            let output = Size::new(times * output.width(), times * output.height())?;
            return Ok(Sizes { input, output });
        }
        Ok(Sizes { input, output })
    }

    pub fn bands<'a>(
        &'a mut self,
        input: Frame<'a>,
        output: FrameMut<'a>,
    ) -> Result<impl Iterator<Item = Band<'a>>> {
        let useful =
            if self.forced { usize::MAX } else { self.renderer.useful_bands(output.size()) };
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
