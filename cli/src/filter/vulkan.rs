//! Running a chain on a Vulkan device, with no window.

use anyhow::Result;
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Size, vulkan::Renderer};

use super::{Engine, FrameFilter};

pub struct VulkanChain {
    renderer: Renderer,
    input: FrameBuf,
    output: FrameBuf,
}

impl VulkanChain {
    pub fn new(chain: &Chain) -> Result<Self> {
        let empty = FrameBuf::new(Size::new(1, 1)?, PixelFormat::Xrgb8888);
        Ok(Self { renderer: Renderer::new(chain)?, input: empty.clone(), output: empty })
    }
}

impl FrameFilter for VulkanChain {
    fn load(&mut self, frame: Frame<'_>) -> Result<()> {
        self.output.reshape(self.renderer.chain().output_size(frame.size())?, frame.format());
        self.input.copy_from(frame);
        Ok(())
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        self.renderer.render(self.input.as_frame(), self.output.as_frame_mut())?;
        Ok(self.output.as_frame())
    }

    fn run_without_readback(&mut self) -> Result<()> {
        Ok(self.renderer.draw(self.input.as_frame(), self.output.size(), None)?)
    }

    fn check_size(&self, input: Size) -> Result<()> {
        Ok(self.renderer.chain().output_size(input).map(drop)?)
    }

    fn is_temporal(&self) -> bool {
        self.renderer.chain().is_temporal()
    }

    fn vulkan_chain(&self) -> Option<&Chain> {
        let chain = self.renderer.chain();
        (chain.has_shader_form() && !chain.is_temporal()).then_some(chain)
    }

    fn engine(&self) -> Engine {
        Engine::vulkan(self.renderer.device_name())
    }
}
