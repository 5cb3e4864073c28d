//! Running a `.slangp` preset on Vulkan, through librashader.

use std::path::Path;

use anyhow::Result;
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Size};
use retrocut_harness::SlangPreset;

use super::{Engine, FrameFilter, Settings};
use crate::args::usage;

pub struct Slang {
    preset: SlangPreset,
    /// A preset has no output size of its own. This chain never runs; it only turns `scale` or
    /// `size` into one.
    sizing: Chain,
    input: FrameBuf,
    output: FrameBuf,
}

impl Slang {
    pub fn new(path: &Path, settings: &Settings) -> Result<Self> {
        let (mut preset, mut sizing) = (SlangPreset::open(path)?, Chain::default());
        for (key, value) in &settings.pairs {
            match key.as_str() {
                "scale" | "size" => sizing.set(key, value).map_err(usage)?,
                _ => set(&mut preset, key, value)?,
            }
        }
        let empty = FrameBuf::new(Size::new(1, 1)?, PixelFormat::Xrgb8888);
        Ok(Self { preset, sizing, input: empty.clone(), output: empty })
    }
}

/// Sets a parameter of the preset. The prefix `retrocut_` of our own parameters may be left out.
fn set(preset: &mut SlangPreset, key: &str, value: &str) -> Result<()> {
    let number = value.parse().ok().filter(|number: &f32| number.is_finite());
    let number =
        number.ok_or_else(|| usage(format!("{key} is {value:?}; a preset takes numbers")))?;
    if preset.set(key, number) || preset.set(&format!("retrocut_{key}"), number) {
        return Ok(());
    }
    let known = Some(preset.parameters().join(", ")).filter(|known| !known.is_empty());
    let known = known.as_deref().unwrap_or("none");
    Err(usage(format!("the preset has no parameter {key:?}; it has {known}")))
}

impl FrameFilter for Slang {
    fn load(&mut self, frame: Frame<'_>) -> Result<()> {
        self.output.reshape(self.sizing.output_size(frame.size())?, frame.format());
        self.input.copy_from(frame);
        Ok(())
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        self.preset.draw(
            self.input.as_frame(),
            self.output.size(),
            Some(self.output.as_frame_mut()),
        )?;
        Ok(self.output.as_frame())
    }

    fn run_without_readback(&mut self) -> Result<()> {
        Ok(self.preset.draw(self.input.as_frame(), self.output.size(), None)?)
    }

    fn engine(&self) -> Engine {
        Engine::vulkan(&self.preset.device_name())
    }
}
