//! An instance of retrocut's own.

use std::ffi::CStr;
use std::sync::Arc;

use ash::{ext::debug_utils, khr, vk};

use super::{failure::OrFail, validation};
use crate::{Error, Result};

/// The loader and an instance.
pub struct Instance {
    /// The loader's functions.
    pub entry: ash::Entry,
    /// The instance's functions.
    pub raw: ash::Instance,
    messenger: vk::DebugUtilsMessengerEXT,
}

impl Instance {
    /// Opens the loader and makes an instance with these extensions.
    pub fn new(extensions: &[&CStr]) -> Result<Arc<Self>> {
        // The back end needs only 1.0, but other people's shaders may use 1.1.
        Self::with_version(extensions, vk::API_VERSION_1_1)
    }

    /// As [`new`](Self::new), for this version of Vulkan unless the loader knows only 1.0.
    pub fn with_version(extensions: &[&CStr], version: u32) -> Result<Arc<Self>> {
        // SAFETY: the system's loader is fit to load, and outlives its functions as a field.
        let entry = unsafe { ash::Entry::load() }
            .map_err(|error| Error::NoVulkan(format!("its loader did not open ({error})")))?;
        let validate = validation::is_wanted();
        let raw = create(&entry, extensions, version, validate).map_err(|code| {
            Error::NoVulkan(match code {
                vk::Result::ERROR_INCOMPATIBLE_DRIVER => "no driver is installed".into(),
                vk::Result::ERROR_LAYER_NOT_PRESENT => {
                    "RETROCUT_VULKAN_VALIDATE is set, but the layer is not installed".into()
                }
                vk::Result::ERROR_EXTENSION_NOT_PRESENT => format!("no driver has {extensions:?}"),
                _ => format!("no instance could be made ({code:?})"),
            })
        })?;
        let mut instance = Self { entry, raw, messenger: vk::DebugUtilsMessengerEXT::null() };
        if validate {
            let (debug, info) = (instance.debug(), validation::messenger());
            // SAFETY: the extension is enabled.
            let messenger = unsafe { debug.create_debug_utils_messenger(&info, None) };
            instance.messenger = messenger.or_fail_to("listen to the validation layer")?;
        }
        Ok(Arc::new(instance))
    }

    fn debug(&self) -> debug_utils::Instance {
        debug_utils::Instance::new(&self.entry, &self.raw)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: every device holds the instance, so none is left.
        unsafe {
            if self.messenger != vk::DebugUtilsMessengerEXT::null() {
                self.debug().destroy_debug_utils_messenger(self.messenger, None);
            }
            self.raw.destroy_instance(None);
        }
    }
}

fn create(
    entry: &ash::Entry,
    extensions: &[&CStr],
    version: u32,
    validate: bool,
) -> ash::prelude::VkResult<ash::Instance> {
    // SAFETY: neither call has a precondition.
    let (offered, newer) = unsafe {
        (
            entry.enumerate_instance_extension_properties(None)?,
            entry.try_enumerate_instance_version()?,
        )
    };
    let version = if newer.is_some() { version } else { vk::API_VERSION_1_0 };
    let application = vk::ApplicationInfo::default().engine_name(c"retrocut").api_version(version);
    let mut info = vk::InstanceCreateInfo::default().application_info(&application);
    let mut extensions = extensions.to_vec();
    // MoltenVK is hidden from programs that do not ask for it.
    if has(&offered, khr::portability_enumeration::NAME) {
        extensions.push(khr::portability_enumeration::NAME);
        info = info.flags(vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR);
    }
    let layers = [validation::LAYER.as_ptr()];
    let (mut features, mut messenger) = (validation::features(), validation::messenger());
    if validate {
        extensions.extend(validation::EXTENSIONS);
        info = info.enabled_layer_names(&layers).push_next(&mut features).push_next(&mut messenger);
    }
    let names: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
    // SAFETY: all that `info` points to outlives the call.
    unsafe { entry.create_instance(&info.enabled_extension_names(&names), None) }
}

pub(super) fn has(extensions: &[vk::ExtensionProperties], name: &CStr) -> bool {
    extensions.iter().any(|extension| extension.extension_name_as_c_str() == Ok(name))
}
