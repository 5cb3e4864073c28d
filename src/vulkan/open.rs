//! Choosing a physical device, and opening a device of retrocut's own on it.

use std::ffi::CStr;
use std::{env, sync::Arc};

use ash::{khr, vk};

use super::device::{Device, Handles};
use super::failure::OrFail;
use super::instance::{Instance, has};
use crate::{Error, Result};

impl Device {
    /// A device of retrocut's own, with no window.
    pub fn headless() -> Result<Arc<Self>> {
        Instance::new(&[])?.open(&[], |_, _| true)
    }
}

impl Instance {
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
        if has(&offered.or_fail_to("list a device's extensions")?, khr::portability_subset::NAME) {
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
            device: device.or_fail_to("open the device")?.handle(),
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
}
