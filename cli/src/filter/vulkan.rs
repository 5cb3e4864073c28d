//! A chain on a headless Vulkan device.

use anyhow::Result;
use retrocut::shader::{self, Needs};
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Size, vulkan::Renderer};
use retrocut_harness::Session;

use super::{Engine, FrameFilter};

pub struct VulkanChain {
    renderer: Renderer,
    input: FrameBuf,
    output: FrameBuf,
    is_attached: bool,
}

impl VulkanChain {
    pub fn new(chain: &Chain) -> Result<Self> {
        let empty = FrameBuf::new(Size::new(1, 1)?, PixelFormat::Xrgb8888);
        Ok(Self {
            renderer: Renderer::new(chain)?,
            input: empty.clone(),
            output: empty,
            is_attached: false,
        })
    }
}

impl FrameFilter for VulkanChain {
    fn attach(&mut self, session: &mut Session) -> Result<bool> {
        // A stage that needs the CPU needs the core's frames in memory.
        let chain = self.renderer.chain();
        let has_shaders =
            chain.stages().iter().all(|stage| !matches!(shader::needs(stage), Needs::Cpu(_)));
        self.is_attached = has_shaders && session.info().uses_vulkan;
        if self.is_attached {
            session.filter_on_gpu(chain)?;
        }
        Ok(self.is_attached)
    }

    fn load(&mut self, frame: Frame<'_>) -> Result<()> {
        if self.is_attached {
            self.output.copy_from(frame);
            return Ok(());
        }
        self.output.reshape(self.renderer.chain().output_size(frame.size())?, frame.format());
        self.input.copy_from(frame);
        Ok(())
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        if !self.is_attached {
            self.renderer.render(self.input.as_frame(), self.output.as_frame_mut())?;
        }
        Ok(self.output.as_frame())
    }

    fn run_unseen(&mut self) -> Result<()> {
        if !self.is_attached {
            self.renderer.draw(self.input.as_frame(), self.output.size(), None)?;
        }
        Ok(())
    }

    fn engine(&self) -> Engine {
        Engine::vulkan(self.renderer.device_name())
    }
}
