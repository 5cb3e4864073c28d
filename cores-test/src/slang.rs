//! Runs any slang preset through librashader, on a headless Vulkan device.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use librashader::presets::context::VideoDriver;
use librashader::presets::{ParseErrorKind, ParsePresetError, ShaderFeatures, ShaderPreset};
use librashader::runtime::vk::{FilterChain, FilterChainOptions, VulkanImage, VulkanInstance};
use librashader::runtime::{FilterChainParameters, Viewport};
use retrocut::vulkan::ash::vk::{
    AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage,
};
use retrocut::vulkan::parts::{Commands, Device, Image, Offscreen, Upload};
use retrocut::{Frame, FrameMut, Renderer, Size};

use crate::suggestion::shown;
use crate::{Error, Result, files};

/// All presets share this device, which lasts as long as the process. librashader never destroys
/// its layouts, pools and render passes, and a device must outlive those. The mutex also guards the
/// device's queue.
static DEVICE: Mutex<Option<Arc<Device>>> = Mutex::new(None);

fn lock_device() -> MutexGuard<'static, Option<Arc<Device>>> {
    DEVICE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A `.slangp` file, compiled and ready for frames.
pub struct SlangPreset {
    // This field is dropped first, because it waits for the GPU to finish with the others.
    offscreen: Offscreen,
    chain: FilterChain,
    upload: Option<Upload>,
    copy: Renderer,
    device: Arc<Device>,
    path: PathBuf,
    frames: usize,
}

impl SlangPreset {
    /// Reads the preset, opens a device and compiles the shaders. It writes no cache.
    pub fn open(path: &Path) -> Result<Self> {
        files::open("preset", path)?;
        let (features, driver) = (ShaderFeatures::NONE, VideoDriver::Vulkan);
        let preset = ShaderPreset::try_parse_with_driver_context(path, features, driver)
            .map_err(|error| failure(path, explain(error)))?;
        if preset.passes.is_empty() {
            return Err(failure(path, "it has no shaders"));
        }

        let device = match &mut *lock_device() {
            Some(device) => device.clone(),
            none => none.insert(Device::headless()?).clone(),
        };
        let handles = VulkanInstance {
            device: device.handles.device,
            instance: device.handles.instance,
            physical_device: device.handles.physical_device,
            get_instance_proc_addr: Some(device.handles.get_instance_proc_addr),
            queue: Some(device.queue()),
        };
        let options = FilterChainOptions { disable_cache: true, ..Default::default() };
        let mut commands = Commands::new(&device)?;
        // SAFETY: the device outlives the chain, its queue is locked, and the commands that upload
        // the preset's textures run before any frame.
        let chain = unsafe {
            let chain = FilterChain::load_from_preset_deferred(
                preset,
                handles,
                commands.begin()?,
                Some(&options),
            )
            .map_err(|error| failure(path, error))?;
            let _queue = lock_device();
            commands.submit(None, None)?;
            chain
        };
        commands.wait()?;
        Ok(Self {
            offscreen: Offscreen::new(&device)?,
            chain,
            upload: None,
            copy: Renderer::new(&"nearest".parse()?)?,
            device,
            path: path.into(),
            frames: 0,
        })
    }

    /// The ids of the preset's parameters, sorted.
    pub fn parameters(&self) -> Vec<String> {
        let mut ids: Vec<_> =
            self.chain.parameters().parameters().keys().map(|id| id.to_string()).collect();
        ids.sort();
        ids
    }

    /// Sets a parameter. Returns false if there is none with this id.
    pub fn set(&mut self, id: &str, value: f32) -> bool {
        // Look the id up first, because librashader would add an unknown one.
        let parameters = self.chain.parameters();
        parameters
            .parameter_value(id)
            .and_then(|_| parameters.set_parameter_value(id, value))
            .is_some()
    }

    /// The name that the driver gives the device.
    pub fn device_name(&self) -> String {
        self.device.name()
    }

    /// Filters a frame to `size`. If `output` is given, it must have that size, and the result is
    /// copied to it.
    pub fn draw(
        &mut self,
        input: Frame<'_>,
        size: Size,
        output: Option<FrameMut<'_>>,
    ) -> Result<()> {
        let unused = (Layout::UNDEFINED, Stage::TRANSFER, Access::empty());
        let drawing = Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE;
        let drawn = (Layout::COLOR_ATTACHMENT_OPTIMAL, Stage::COLOR_ATTACHMENT_OUTPUT, drawing);
        let copied = (Offscreen::LAYOUT, Stage::TRANSFER, Access::TRANSFER_READ);
        let Self { offscreen, chain, upload, copy, device, path, frames } = self;
        let _queue = lock_device();
        // SAFETY: the queue is locked, each frame is finished before the next, and the images have
        // the layouts that librashader and `Offscreen` ask for.
        unsafe {
            offscreen.draw(size, output, |commands, image| {
                let upload = Upload::fill(upload, device, copy, input, input.size().as_input()?)?;
                upload.record(commands);
                image.transition(device, commands, [unused, drawn]);
                let output = describe(image);
                let viewport = Viewport { x: 0.0, y: 0.0, mvp: None, size: output.size, output };
                chain
                    .frame(&describe(&upload.image), &viewport, commands, *frames, None)
                    .map_err(|error| failure(path, error))?;
                image.transition(device, commands, [drawn, copied]);
                *frames += 1;
                Ok(())
            })
        }
    }
}

fn describe(image: &Image) -> VulkanImage {
    let size = librashader::runtime::Size::new(image.size.width(), image.size.height());
    VulkanImage { image: *image.raw, size, format: Image::FORMAT }
}

/// librashader's own messages name neither the line nor what would work. It also does not tell
/// whether the line is in the preset itself or in one that it refers to.
fn explain(error: ParsePresetError) -> String {
    let place = |row| format!("line {row}, here or in a #reference,");
    match error {
        ParsePresetError::LexerError { row, .. } => {
            format!("{} is not `key = value` with an LF or CRLF after it", place(row))
        }
        ParsePresetError::ParserError { row, kind, .. } => {
            let wanted = match kind {
                ParseErrorKind::Bool => "true or false in lower case",
                ParseErrorKind::Float => "a number such as 1.5",
                ParseErrorKind::Int | ParseErrorKind::UnsignedInt => "a whole number",
                ParseErrorKind::Index(_) => "the number of a pass in its key",
            };
            format!("{} needs {wanted}, and only plain spaces around `=`", place(row))
        }
        ParsePresetError::InvalidScaleType(value) => {
            format!(
                "a scale type is \"{}\"; it must be source, viewport or absolute",
                shown(&value)
            )
        }
        other => other.to_string(),
    }
}

/// Makes an error of one line, as a shader compiler's messages span several.
fn failure(path: &Path, problem: impl fmt::Display) -> Error {
    let problem = problem.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    Error::File { path: path.into(), problem }
}
