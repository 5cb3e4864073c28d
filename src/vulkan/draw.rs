//! The commands of one pass.

use std::ops::Range;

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
    /// Records the pass. `overlay` is another draw into the same target, with the rows of the
    /// viewport in which it replaces this one.
    ///
    /// # Safety
    /// `commands` must be recording outside a render pass, and the handles must still be valid.
    pub unsafe fn record(
        &self,
        pipelines: &Pipelines,
        commands: vk::CommandBuffer,
        overlay: Option<(&Self, &[Range<u32>])>,
    ) {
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
        let (gpu, covered) = (&pipelines.device.raw, self.target.covered());
        // SAFETY: the caller's promise; the target was checked against the device's limits.
        unsafe {
            gpu.cmd_begin_render_pass(commands, &begin, vk::SubpassContents::INLINE);
            gpu.cmd_set_viewport(commands, 0, &[viewport]);
            self.draw(pipelines, commands, [covered]);
            if let Some((other, rows)) = overlay {
                let scissors = rows.iter().filter_map(|rows| clip(covered, offset.y, rows));
                other.draw(pipelines, commands, scissors);
            }
            gpu.cmd_end_render_pass(commands);
        }
    }

    /// Draws once within each of `scissors`.
    ///
    /// # Safety
    /// `commands` must be inside a render pass that suits the pipeline, with the viewport set.
    unsafe fn draw(
        &self,
        pipelines: &Pipelines,
        commands: vk::CommandBuffer,
        scissors: impl IntoIterator<Item = vk::Rect2D>,
    ) {
        let (gpu, layout) = (&pipelines.device.raw, *pipelines.layout);
        let graphics = vk::PipelineBindPoint::GRAPHICS;
        let constants = bytemuck::bytes_of(&self.constants);
        // SAFETY: the caller's promise.
        unsafe {
            gpu.cmd_bind_pipeline(commands, graphics, self.pipeline);
            gpu.cmd_bind_descriptor_sets(commands, graphics, layout, 0, &[self.set], &[]);
            gpu.cmd_push_constants(commands, layout, BOTH_STAGES, 0, constants);
            for scissor in scissors {
                gpu.cmd_set_scissor(commands, 0, &[scissor]);
                gpu.cmd_draw(commands, 4, 1, 0, 0);
            }
        }
    }
}

/// The part of `area` that lies in `rows`, which are counted from the image's row `top`.
fn clip(mut area: vk::Rect2D, top: i32, rows: &Range<u32>) -> Option<vk::Rect2D> {
    let bottom = area.offset.y + area.extent.height as i32;
    let [start, end] = [rows.start, rows.end]
        .map(|row| top.saturating_add_unsigned(row).clamp(area.offset.y, bottom));
    (area.offset.y, area.extent.height) = (start, end.abs_diff(start));
    (start < end).then_some(area)
}
