//! An instance of retrocut's own, and choosing a device on it.

use std::ffi::CStr;
use std::{env, sync::Arc};

use ash::{ext::debug_utils, khr, vk};

use super::{Handles, device::Device, failure::Doing, validation};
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
            instance.messenger = messenger.doing("listen to the validation layer")?;
        }
        Ok(Arc::new(instance))
    }

    /// Opens the fastest kind of device with a graphics queue family that `accept` takes.
    /// `RETROCUT_VULKAN_DEVICE` narrows the choice to names that contain it.
    pub fn open(
        self: &Arc<Self>,
        extensions: &[&CStr],
        accept: impl Fn(vk::PhysicalDevice, u32) -> bool,
    ) -> Result<Arc<Device>> {
        let (physical, family) = self.choose(accept)?;
        // SAFETY: the device is one of this instance's.
        let offered = unsafe { self.raw.enumerate_device_extension_properties(physical) };
        let mut names: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
        if has(&offered.doing("list a device's extensions")?, khr::portability_subset::NAME) {
            names.push(khr::portability_subset::NAME.as_ptr());
        }
        let queues = [vk::DeviceQueueCreateInfo::default()
            .queue_family_index(family)
            .queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_extension_names(&names);
        // SAFETY: the family exists, and all that `info` points to outlives the call.
        let device = unsafe { self.raw.create_device(physical, &info, None) };
        let handles = Handles {
            get_instance_proc_addr: self.entry.static_fn().get_instance_proc_addr,
            instance: self.raw.handle(),
            physical_device: physical,
            device: device.doing("open the device")?.handle(),
        };
        // SAFETY: the device was just made, and nothing else destroys it.
        unsafe { Device::adopt(&handles, (family, vk::Queue::null()), Some(self.clone())) }
    }

    /// The device and the queue family that [`open`](Self::open) would take.
    pub fn choose(
        &self,
        accept: impl Fn(vk::PhysicalDevice, u32) -> bool,
    ) -> Result<(vk::PhysicalDevice, u32)> {
        use vk::PhysicalDeviceType as Kind;
        let wanted = env::var("RETROCUT_VULKAN_DEVICE").unwrap_or_default();
        let (mut names, mut candidates) = (Vec::new(), Vec::new());
        // SAFETY: the instance is alive.
        for device in unsafe { self.raw.enumerate_physical_devices() }.unwrap_or_default() {
            // SAFETY: the device is one of this instance's.
            let (properties, families) = unsafe {
                let families = self.raw.get_physical_device_queue_family_properties(device);
                (self.raw.get_physical_device_properties(device), families)
            };
            let name = properties.device_name_as_c_str().unwrap_or_default().to_string_lossy();
            let family = (0..).zip(families).find(|(index, family)| {
                family.queue_flags.contains(vk::QueueFlags::GRAPHICS) && accept(device, *index)
            });
            let Some((family, _)) = family else { continue };
            if name.to_lowercase().contains(&wanted.to_lowercase()) {
                let rank = [Kind::DISCRETE_GPU, Kind::INTEGRATED_GPU, Kind::VIRTUAL_GPU]
                    .map(|kind| kind != properties.device_type);
                candidates.push((rank, device, family));
            }
            names.push(name.into_owned());
        }
        match candidates.into_iter().min_by_key(|(rank, ..)| *rank) {
            Some((_, device, family)) => Ok((device, family)),
            None if names.is_empty() => Err(Error::NoVulkan("no device can draw here".into())),
            None => Err(Error::NoVulkan(format!(
                "RETROCUT_VULKAN_DEVICE is {wanted:?}, and the devices are {names:?}"
            ))),
        }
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

fn has(extensions: &[vk::ExtensionProperties], name: &CStr) -> bool {
    extensions.iter().any(|extension| extension.extension_name_as_c_str() == Ok(name))
}
