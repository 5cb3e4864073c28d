//! A pipeline for each shader and format, and what they all share.

use std::sync::Arc;

use ash::vk;

use super::{
    Target, constants::Constants, device::Device, owned::Owned, render_pass::RenderPasses,
};
use crate::{Error, Result};

/// The name of each pass, with its vertex and its fragment shader.
static SPIRV: &[(&str, &[u8], &[u8])] = include!("../../shaders/spirv/index.rs");

pub(super) const BOTH_STAGES: vk::ShaderStageFlags = vk::ShaderStageFlags::from_raw(
    vk::ShaderStageFlags::VERTEX.as_raw() | vk::ShaderStageFlags::FRAGMENT.as_raw(),
);

/// Everything here is kept until the recorder is dropped, so frames in flight can share it.
pub(super) struct Pipelines {
    pub device: Arc<Device>,
    pub layout: Owned<vk::PipelineLayout>,
    pub set_layout: Owned<vk::DescriptorSetLayout>,
    /// Nearest and linear.
    pub samplers: [Owned<vk::Sampler>; 2],
    render_passes: RenderPasses,
    made: Vec<((&'static str, vk::Format), Owned<vk::Pipeline>)>,
}

impl Pipelines {
    pub fn new(device: Arc<Device>) -> Result<Self> {
        let bindings = [0, 1].map(|binding| {
            vk::DescriptorSetLayoutBinding::default()
                .binding(binding)
                .descriptor_type(vk::DescriptorType::COMBINED_IMAGE_SAMPLER)
                .descriptor_count(1)
                .stage_flags(vk::ShaderStageFlags::FRAGMENT)
        });
        let size = size_of::<Constants>() as u32;
        let ranges = [vk::PushConstantRange { stage_flags: BOTH_STAGES, offset: 0, size }];
        let gpu = &device.raw;
        // SAFETY: each description is complete, and outlives the call that reads it.
        let (set_layout, layout) = unsafe {
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
            let set_layout = gpu.create_descriptor_set_layout(&info, None);
            let set_layout = Owned::new(&device, set_layout, "make a descriptor layout")?;
            let info = vk::PipelineLayoutCreateInfo::default()
                .set_layouts(std::slice::from_ref(&*set_layout))
                .push_constant_ranges(&ranges);
            let layout = gpu.create_pipeline_layout(&info, None);
            (set_layout, Owned::new(&device, layout, "make a pipeline layout")?)
        };
        let samplers =
            [sampler(&device, vk::Filter::NEAREST)?, sampler(&device, vk::Filter::LINEAR)?];
        let (render_passes, made) = Default::default();
        Ok(Self { device, layout, set_layout, samplers, render_passes, made })
    }

    /// What draws the shader called `name` into `target`.
    pub fn get(
        &mut self,
        name: &'static str,
        target: &Target,
    ) -> Result<(vk::RenderPass, vk::Pipeline)> {
        let render_pass = self.render_passes.get(&self.device, target)?;
        let key = (name, target.format);
        if let Some((_, known)) = self.made.iter().find(|(other, _)| *other == key) {
            return Ok((render_pass, **known));
        }
        let made = self.create(name, render_pass)?;
        let handle = *made;
        self.made.push((key, made));
        Ok((render_pass, handle))
    }

    fn create(
        &self,
        name: &'static str,
        render_pass: vk::RenderPass,
    ) -> Result<Owned<vk::Pipeline>> {
        let (_, vertex, fragment) = SPIRV.iter().find(|(other, ..)| *other == name).ok_or({
            let reason = "it has no SPIR-V yet; run cargo xtask shaders";
            Error::Unsupported { stage: name, place: "on Vulkan", reason }
        })?;
        let (vertex, fragment) = (self.module(vertex)?, self.module(fragment)?);
        let stages =
            [(vk::ShaderStageFlags::VERTEX, *vertex), (vk::ShaderStageFlags::FRAGMENT, *fragment)]
                .map(|(stage, module)| {
                    vk::PipelineShaderStageCreateInfo::default()
                        .stage(stage)
                        .module(module)
                        .name(c"main")
                });
        let no_vertices = vk::PipelineVertexInputStateCreateInfo::default();
        let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
            .topology(vk::PrimitiveTopology::TRIANGLE_STRIP);
        let viewport =
            vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
        let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples = vk::PipelineMultisampleStateCreateInfo::default()
            .rasterization_samples(vk::SampleCountFlags::TYPE_1);
        let writes = [vk::PipelineColorBlendAttachmentState::default()
            .color_write_mask(vk::ColorComponentFlags::RGBA)];
        let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&writes);
        let dynamic = vk::PipelineDynamicStateCreateInfo::default()
            .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
        let info = vk::GraphicsPipelineCreateInfo::default()
            .stages(&stages)
            .vertex_input_state(&no_vertices)
            .input_assembly_state(&assembly)
            .viewport_state(&viewport)
            .rasterization_state(&raster)
            .multisample_state(&samples)
            .color_blend_state(&blend)
            .dynamic_state(&dynamic)
            .layout(*self.layout)
            .render_pass(render_pass);
        // SAFETY: the shaders were compiled for this layout, and the state outlives the call.
        unsafe {
            let made =
                self.device.raw.create_graphics_pipelines(vk::PipelineCache::null(), &[info], None);
            let made = made.map(|pipelines| pipelines[0]).map_err(|(_, code)| code);
            Owned::new(&self.device, made, "make a pipeline")
        }
    }

    fn module(&self, spirv: &[u8]) -> Result<Owned<vk::ShaderModule>> {
        // Embedded bytes are not aligned.
        let words: Vec<u32> =
            spirv.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word)).collect();
        let info = vk::ShaderModuleCreateInfo::default().code(&words);
        // SAFETY: the code is valid SPIR-V, and a module is not needed once its pipeline exists.
        unsafe {
            Owned::new(
                &self.device,
                self.device.raw.create_shader_module(&info, None),
                "load a shader",
            )
        }
    }
}

fn sampler(device: &Arc<Device>, filter: vk::Filter) -> Result<Owned<vk::Sampler>> {
    let edge = vk::SamplerAddressMode::CLAMP_TO_EDGE;
    let info = vk::SamplerCreateInfo::default()
        .mag_filter(filter)
        .min_filter(filter)
        .address_mode_u(edge)
        .address_mode_v(edge)
        .address_mode_w(edge);
    // SAFETY: `info` asks for no optional feature.
    unsafe { Owned::new(device, device.raw.create_sampler(&info, None), "make a sampler") }
}
