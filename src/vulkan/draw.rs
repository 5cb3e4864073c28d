//! The commands of one pass.

use ash::vk;

use super::pipelines::{BOTH_STAGES, Pipelines};
use super::{Target, constants::Constants, image};

/// A pass whose Vulkan objects all exist already, so that recording it cannot fail.
pub(super) struct Draw {
    pub render_pass: vk::RenderPass,
    pub pipeline: vk::Pipeline,
    pub framebuffer: vk::Framebuffer,
    pub set: vk::DescriptorSet,
    pub target: Target,
    pub constants: Constants,
}

impl Draw {
    /// # Safety
    /// `commands` must be recording outside a render pass, and the handles must still be valid.
    pub unsafe fn record(&self, pipelines: &Pipelines, commands: vk::CommandBuffer) {
        let black =
            [vk::ClearValue { color: vk::ClearColorValue { float32: [0.0, 0.0, 0.0, 1.0] } }];
        let begin = vk::RenderPassBeginInfo::default()
            .render_pass(self.render_pass)
            .framebuffer(self.framebuffer)
            .render_area(image::extent(self.target.size).into())
            .clear_values(&black);
        let vk::Rect2D { offset, extent } = self.target.viewport;
        let viewport = vk::Viewport::default()
            .x(offset.x as f32)
            .y(offset.y as f32)
            .width(extent.width as f32)
            .height(extent.height as f32)
            .max_depth(1.0);
        let (gpu, layout) = (&pipelines.device.raw, *pipelines.layout);
        let graphics = vk::PipelineBindPoint::GRAPHICS;
        let constants = bytemuck::bytes_of(&self.constants);
        // SAFETY: the caller's promise; the target was checked against the device's limits.
        unsafe {
            gpu.cmd_begin_render_pass(commands, &begin, vk::SubpassContents::INLINE);
            gpu.cmd_bind_pipeline(commands, graphics, self.pipeline);
            gpu.cmd_bind_descriptor_sets(commands, graphics, layout, 0, &[self.set], &[]);
            gpu.cmd_push_constants(commands, layout, BOTH_STAGES, 0, constants);
            gpu.cmd_set_viewport(commands, 0, &[viewport]);
            gpu.cmd_set_scissor(commands, 0, &[self.target.covered()]);
            gpu.cmd_draw(commands, 4, 1, 0, 0);
            gpu.cmd_end_render_pass(commands);
        }
    }
}
