//! The resources of one frame in flight.
//!
//! The caller reuses a slot only when the GPU has finished its last frame. So anything here can
//! be rewritten or replaced at once, and a change of size waits for no other frame.

use ash::vk;

use super::{Target, failure::OrFail, image::Image, input::Texture, owned::Owned};
use super::{constants::Constants, draw::Draw, feedback::Feedback};
use super::{pipelines::Pipelines, plan::Step, upload::Upload};
use crate::Result;

/// What one layer of the frame uses.
#[derive(Default)]
pub(super) struct Slot {
    pub upload: Option<Upload>,
    pub core_view: Option<Owned<vk::ImageView>>,
    pub passes: Vec<PassResources>,
}

/// The descriptors of one pass, and what it draws into.
pub(super) struct PassResources {
    _pool: Owned<vk::DescriptorPool>,
    set: vk::DescriptorSet,
    framebuffer: Option<Owned<vk::Framebuffer>>,
    /// What it draws into, unless it is the last pass or has feedback.
    image: Option<Image>,
    /// The recorder's images for a pass with feedback, kept alive while the GPU may use them.
    pub feedback: Option<Feedback>,
}

impl PassResources {
    pub fn new(pipelines: &Pipelines) -> Result<Self> {
        let device = &pipelines.device;
        let ty = vk::DescriptorType::COMBINED_IMAGE_SAMPLER;
        let sizes = [vk::DescriptorPoolSize { ty, descriptor_count: 2 }];
        let info = vk::DescriptorPoolCreateInfo::default().max_sets(1).pool_sizes(&sizes);
        // SAFETY: the pool is new and has room for the one set, which is freed with it.
        unsafe {
            let pool = device.raw.create_descriptor_pool(&info, None);
            let pool = Owned::new(device, pool, "make a descriptor pool")?;
            let info = vk::DescriptorSetAllocateInfo::default()
                .descriptor_pool(*pool)
                .set_layouts(std::slice::from_ref(&*pipelines.set_layout));
            let set =
                device.raw.allocate_descriptor_sets(&info).or_fail_to("make a descriptor set")?[0];
            Ok(Self { _pool: pool, set, framebuffer: None, image: None, feedback: None })
        }
    }

    /// What the pass draws into, unless that is the caller's image.
    pub fn output(&self) -> Option<&Image> {
        self.feedback.as_ref().map(|feedback| &*feedback.present).or(self.image.as_ref())
    }

    /// Gets `step` ready to read `textures`, and to draw into `target` if it is the last. The first
    /// texture is the previous pass. The second is the stage's input, or the pass's feedback.
    ///
    /// # Safety
    /// The GPU must be done with this slot, and all the views must be valid.
    pub unsafe fn prepare(
        &mut self,
        pipelines: &mut Pipelines,
        step: &Step<'_>,
        textures: [Texture; 2],
        target: &Target,
        constants: Constants,
    ) -> Result<Draw> {
        // SAFETY: the caller's promise.
        let target = unsafe { self.target(pipelines, step, target) }?;
        let (render_pass, pipeline) = pipelines.get(step.pass.name, &target)?;
        let device = &pipelines.device;
        let framebuffer = match &self.framebuffer {
            Some(kept) => **kept,
            None => {
                let info = vk::FramebufferCreateInfo::default()
                    .render_pass(render_pass)
                    .attachments(std::slice::from_ref(&target.view))
                    .width(target.size.width())
                    .height(target.size.height())
                    .layers(1);
                // SAFETY: the render pass was made for this target.
                let made = unsafe {
                    Owned::new(
                        device,
                        device.raw.create_framebuffer(&info, None),
                        "make a framebuffer",
                    )
                };
                **self.framebuffer.insert(made?)
            }
        };

        let filters = [usize::from(step.pass.linear), 0];
        let images = [0, 1].map(|binding| vk::DescriptorImageInfo {
            sampler: *pipelines.samplers[filters[binding]],
            image_view: textures[binding].view,
            image_layout: textures[binding].layout,
        });
        let writes = [0, 1].map(|binding| {
            vk::WriteDescriptorSet::default()
                .dst_set(self.set)
                .dst_binding(binding as u32)
                .descriptor_type(vk::DescriptorType::COMBINED_IMAGE_SAMPLER)
                .image_info(&images[binding..=binding])
        });
        // SAFETY: the caller's promise.
        unsafe { device.raw.update_descriptor_sets(&writes, &[]) };
        Ok(Draw { render_pass, pipeline, framebuffer, set: self.set, target, constants })
    }

    /// What the step draws into. Drops the framebuffer if it was made for another image.
    unsafe fn target(
        &mut self,
        pipelines: &Pipelines,
        step: &Step<'_>,
        last: &Target,
    ) -> Result<Target> {
        // The caller's view may be a new one with an old one's handle, and feedback images swap. So
        // a framebuffer is reused only for an image that the pass owns.
        let owns_image = !step.is_last && self.feedback.is_none();
        if !(owns_image && self.image.as_ref().is_some_and(|image| image.size == step.output)) {
            (self.framebuffer, self.image) = (None, None);
            if owns_image {
                let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT;
                // SAFETY: a slot's images are dropped only when the GPU is done with the slot.
                self.image = Some(unsafe { Image::new(&pipelines.device, step.output, usage) }?);
            }
        }
        let layout = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;
        let offscreen = |image: &Image| Target::new(*image.view, Image::FORMAT, image.size, layout);
        Ok(self.output().map_or(*last, offscreen))
    }
}
