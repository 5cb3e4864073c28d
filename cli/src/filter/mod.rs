//! One interface, [`FrameFilter`], for everything that `--filter` can name: a chain on the CPU or
//! on Vulkan, a softfilter preset, a slang preset, or `none`.

mod args;
mod chain_args;
mod cpu;
pub mod loads;
mod setting_args;
mod settings;
#[cfg(feature = "slang")]
mod slang;
mod softfilter;
mod spec;
pub mod timing;
mod vulkan;

use anyhow::Result;
pub use args::FilterArgs;
pub use chain_args::ChainArgs;
pub use cpu::thread_pool;
use retrocut::{Chain, Frame, FrameBuf, InstructionSet, Size};
pub use setting_args::SettingArgs;
pub use settings::{Backend, Pair, Settings, chain, is_sized};
pub use spec::{Spec, pairs_per_filter};

/// An opened filter. Loading a frame is separate from filtering it, so that `bench` can time the
/// filtering alone.
pub trait FrameFilter {
    /// Takes a copy of the next frame.
    fn load(&mut self, frame: Frame<'_>) -> Result<()>;

    /// Filters the loaded frame.
    fn run(&mut self) -> Result<Frame<'_>>;

    /// As [`run`](Self::run), but a GPU's result is not copied back, as when it draws to a screen.
    fn run_without_readback(&mut self) -> Result<()> {
        self.run().map(|frame| _ = std::hint::black_box(frame))
    }

    /// Frees its copies of the input and the output, if it can. It still remembers earlier frames.
    fn free_buffers(&mut self) {}

    /// Refuses an input size that is past a limit, or whose output size is known to be.
    fn check_size(&self, input: Size) -> Result<()> {
        crate::picture::check_input_size(input)
    }

    /// Whether its output may depend on earlier frames, so that it must see them all.
    fn is_temporal(&self) -> bool {
        true
    }

    /// The chain, if a Vulkan core's own device could run it in this filter's place.
    fn vulkan_chain(&self) -> Option<&Chain> {
        None
    }

    /// What the filter runs on. A frame must have been loaded.
    fn engine(&self) -> Engine {
        Engine { threads: 1, instruction_set: None, device: None }
    }

    /// Filters a frame in one step, which may leave it unloaded to save the copy.
    fn process(&mut self, frame: Frame<'_>) -> Result<Frame<'_>> {
        self.load(frame)?;
        self.run()
    }
}

/// The threads, instruction set or GPU that a filter runs on, for reports.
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

/// How many threads this machine can run at once.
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

    fn is_temporal(&self) -> bool {
        false
    }
}
