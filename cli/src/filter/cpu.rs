//! Running a chain on the CPU, with a thread for each band of rows.

use anyhow::{Context, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};
use retrocut::{Chain, Frame, FrameBuf, InstructionSet, PixelFormat, Renderer, Size};

use super::{Engine, FrameFilter, Settings, processors};
use crate::args::usage;
use crate::memory;

pub struct CpuChain {
    renderer: Renderer,
    requested_threads: Option<u32>,
    bands: u32,
    /// A thread for every band but the first, which the caller renders.
    pool: Option<ThreadPool>,
    input: FrameBuf,
    output: FrameBuf,
}

impl CpuChain {
    pub fn new(chain: &Chain, settings: &Settings) -> Result<Self> {
        let set =
            settings.instruction_set.map_or_else(InstructionSet::detect, Ok).map_err(usage)?;
        Ok(Self {
            renderer: Renderer::with_instruction_set(chain, set),
            requested_threads: settings.threads,
            bands: 1,
            pool: None,
            input: placeholder(),
            output: placeholder(),
        })
    }

    /// Gets the output and the threads ready for this frame.
    fn prepare(&mut self, frame: Frame<'_>) -> Result<()> {
        let size = self.renderer.chain().output_size(frame.size())?;
        if size.pixels() > self.output.size().pixels() {
            let bytes = size.pixels() * frame.format().bytes();
            memory::check(bytes).with_context(|| format!("the output would be {size}"))?;
        }
        self.output.reshape(size, frame.format());

        let max_threads = self.requested_threads.unwrap_or_else(|| {
            self.pool.as_ref().map_or_else(processors, |pool| pool.current_num_threads() as u32 + 1)
        });
        self.bands = self
            .requested_threads
            .unwrap_or(max_threads.min(self.renderer.useful_bands(size) as u32));
        if self.bands > 1 && self.pool.is_none() {
            self.pool = Some(thread_pool(max_threads as usize - 1)?);
        }
        Ok(())
    }

    /// Filters `frame`, or else the loaded one.
    fn render(&mut self, frame: Option<Frame<'_>>) -> Result<Frame<'_>> {
        {
            let (input, output) =
                (frame.unwrap_or(self.input.as_frame()), self.output.as_frame_mut());
            let mut bands = self.renderer.bands(input, output, self.bands as usize)?;
            let first = bands.next().expect("at least one band");
            match &self.pool {
                Some(pool) => pool.in_place_scope(|scope| {
                    bands.for_each(|band| scope.spawn(|_| band.render()));
                    first.render();
                }),
                None => first.render(),
            }
        }
        Ok(self.output.as_frame())
    }
}

fn placeholder() -> FrameBuf {
    FrameBuf::new(Size::new(1, 1).expect("a valid size"), PixelFormat::Xrgb8888)
}

/// Starts a pool of threads, and waits until they all run.
pub fn thread_pool(threads: usize) -> Result<ThreadPool> {
    // A thread that gets its stack but not the little more that it needs would abort the process.
    const BYTES_PER_THREAD: usize = 3 << 20;
    let start = || {
        memory::check(threads * BYTES_PER_THREAD)?;
        let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
        pool.broadcast(|_| ());
        anyhow::Ok(pool)
    };
    start().context("cannot start threads")
}

impl FrameFilter for CpuChain {
    fn load(&mut self, frame: Frame<'_>) -> Result<()> {
        self.prepare(frame)?;
        self.input.copy_from(frame);
        Ok(())
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        self.render(None)
    }

    fn process(&mut self, frame: Frame<'_>) -> Result<Frame<'_>> {
        self.prepare(frame)?;
        self.render(Some(frame))
    }

    fn free_buffers(&mut self) {
        (self.input, self.output) = (placeholder(), placeholder());
    }

    fn check_size(&self, input: Size) -> Result<()> {
        Ok(self.renderer.chain().output_size(input).map(drop)?)
    }

    fn is_temporal(&self) -> bool {
        self.renderer.chain().is_temporal()
    }

    fn engine(&self) -> Engine {
        Engine {
            threads: self.bands,
            instruction_set: Some(self.renderer.instruction_set()),
            device: None,
        }
    }
}
