//! Render passes, which also do every change of layout and all the ordering between draws.

use std::sync::Arc;

use ash::vk::{self, AccessFlags as Access, PipelineStageFlags as Stage};

use super::{Target, device::Device, owned::Owned};
use crate::Result;

/// All that two render passes can differ in. Those of one format are compatible.
type Key = (vk::Format, vk::AttachmentLoadOp, vk::ImageLayout, vk::ImageLayout);

/// The render passes that were needed so far.
#[derive(Default)]
pub(super) struct RenderPasses(Vec<(Key, Owned<vk::RenderPass>)>);

impl RenderPasses {
    pub fn get(&mut self, device: &Arc<Device>, target: &Target) -> Result<vk::RenderPass> {
        let key = (target.format, target.load(), target.initial_layout, target.final_layout);
        if let Some((_, known)) = self.0.iter().find(|(other, _)| *other == key) {
            return Ok(**known);
        }
        let made = create(device, key)?;
        let handle = *made;
        self.0.push((key, made));
        Ok(handle)
    }
}

fn create(
    device: &Arc<Device>,
    (format, load, before, after): Key,
) -> Result<Owned<vk::RenderPass>> {
    let attachments = [vk::AttachmentDescription::default()
        .format(format)
        .samples(vk::SampleCountFlags::TYPE_1)
        .load_op(load)
        .store_op(vk::AttachmentStoreOp::STORE)
        .stencil_load_op(vk::AttachmentLoadOp::DONT_CARE)
        .stencil_store_op(vk::AttachmentStoreOp::DONT_CARE)
        .initial_layout(before)
        .final_layout(after)];
    let colours =
        [vk::AttachmentReference::default().layout(vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL)];
    let subpasses = [vk::SubpassDescription::default().color_attachments(&colours)];

    let others = Stage::COLOR_ATTACHMENT_OUTPUT | Stage::FRAGMENT_SHADER | Stage::TRANSFER;
    let drawing = Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE;
    let dependencies = [
        vk::SubpassDependency::default()
            .src_subpass(vk::SUBPASS_EXTERNAL)
            .src_stage_mask(others)
            .src_access_mask(Access::COLOR_ATTACHMENT_WRITE | Access::TRANSFER_WRITE)
            .dst_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT)
            .dst_access_mask(drawing),
        vk::SubpassDependency::default()
            .dst_subpass(vk::SUBPASS_EXTERNAL)
            .src_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT)
            .src_access_mask(Access::COLOR_ATTACHMENT_WRITE)
            .dst_stage_mask(others)
            .dst_access_mask(
                drawing | Access::SHADER_READ | Access::TRANSFER_READ | Access::TRANSFER_WRITE,
            ),
    ];
    let info = vk::RenderPassCreateInfo::default()
        .attachments(&attachments)
        .subpasses(&subpasses)
        .dependencies(&dependencies);
    // SAFETY: `info` is complete, and a recorder is dropped only when the GPU is done with it.
    unsafe { Owned::new(device, device.raw.create_render_pass(&info, None), "make a render pass") }
}
