//! Whatever `--filter` can name, behind one interface.

mod args;
mod chain;
mod chain_args;
mod filt;
mod setting_args;
#[cfg(feature = "slang")]
mod slang;
mod spec;
pub mod timing;
mod vulkan;

use anyhow::Result;
pub use args::FilterArgs;
pub use chain_args::ChainArgs;
use retrocut::{Chain, Frame, FrameBuf, InstructionSet, Size};
pub use setting_args::{Pair, SettingArgs, chain, is_sized, pairs_per_filter};
pub use spec::Spec;

/// A filter that is ready for frames. Loading is apart from running so that `bench` can time one.
pub trait FrameFilter {
    /// Takes a copy of the next frame.
    fn load(&mut self, frame: Frame<'_>) -> Result<()>;

    /// Filters the loaded frame.
    fn run(&mut self) -> Result<Frame<'_>>;

    /// As [`run`](Self::run), but a GPU keeps the result, as it would for a screen.
    fn run_without_readback(&mut self) -> Result<()> {
        self.run().map(|frame| _ = std::hint::black_box(frame))
    }

    /// Refuses a size of frame that is past a limit, or whose output is known to be.
    fn accept(&self, input: Size) -> Result<()> {
        crate::picture::as_input(input)
    }

    /// Whether its output may depend on earlier frames, so that it must see them all.
    fn remembers(&self) -> bool {
        true
    }

    /// The chain, if a Vulkan core's own device could run it in this filter's place.
    fn vulkan_chain(&self) -> Option<&Chain> {
        None
    }

    /// What it runs on, once a frame is loaded.
    fn engine(&self) -> Engine {
        Engine { threads: 1, instruction_set: None, device: None }
    }

    fn process(&mut self, frame: Frame<'_>) -> Result<Frame<'_>> {
        self.load(frame)?;
        self.run()
    }
}

pub struct Engine {
    pub threads: u32,
    /// Known only for retrocut's own kernels.
    pub instruction_set: Option<InstructionSet>,
    /// The name of a Vulkan device.
    pub device: Option<String>,
}

impl Engine {
    fn vulkan(device: &str) -> Self {
        Self { threads: 1, instruction_set: None, device: Some(device.into()) }
    }

    /// The device or the instruction set.
    pub fn name(&self) -> Option<String> {
        self.device.clone().or(self.instruction_set.map(|set| set.to_string()))
    }
}

/// Where a chain runs.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Backend {
    Cpu,
    Vulkan,
}

/// How to run a [`Spec`].
#[derive(Clone, Default)]
pub struct Settings {
    /// Keys and values, `scale` and `size` among them. Later ones win.
    pub pairs: Vec<Pair>,
    /// By default, Vulkan for a slang preset and the CPU for all else.
    pub backend: Option<Backend>,
    /// By default, as many as pay off.
    pub threads: Option<u32>,
    /// By default, the best that `RETROCUT_SIMD` allows.
    pub instruction_set: Option<InstructionSet>,
}

pub fn processors() -> u32 {
    std::thread::available_parallelism().map_or(1, |count| count.get() as u32)
}

/// The filter `none`.
#[derive(Default)]
struct Unfiltered(Option<FrameBuf>);

impl FrameFilter for Unfiltered {
    fn load(&mut self, frame: Frame<'_>) -> Result<()> {
        self.0 = Some(frame.into());
        Ok(())
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        Ok(self.0.as_ref().expect("a loaded frame").as_frame())
    }

    fn remembers(&self) -> bool {
        false
    }
}
