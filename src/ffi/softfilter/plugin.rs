//! What the plugin decides: the size of the output, and how many threads share it.

use super::settings::Settings;
use crate::{Band, Frame, FrameMut, PixelFormat, Renderer, Result, Size};

/// The sizes of one frame. An input past the library's limit is cropped to it.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub input: Size,
    pub output: Size,
}

pub(super) struct Plugin {
    renderer: Renderer,
    pub format: PixelFormat,
    /// The output for the host's maximum, which is all that the host's buffer holds.
    largest: Size,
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
        Ok(Self { renderer, format, largest, threads, forced: settings.threads.is_some() })
    }

    /// Hosts pass on frames larger than their maximum, so the cap applies to every frame.
    pub fn sizes(&self, frame: (u32, u32)) -> Result<Sizes> {
        let input = cropped(frame)?;
        let output = capped(&self.renderer, input, (self.largest.width(), self.largest.height()))?;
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
