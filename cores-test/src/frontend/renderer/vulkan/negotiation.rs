//! Version 1 of libretro's negotiation interface, through which a core creates the device itself.

use std::ffi::c_void;
use std::ptr;
use std::sync::Arc;

use libretro_rs::sys::retro_hw_render_context_negotiation_interface as Header;
use retrocut::Result;
use retrocut::vulkan::Handles;
use retrocut::vulkan::ash::vk;
use retrocut::vulkan::parts::{Device, Instance};
use retrocut_libretro::vulkan::NegotiatedDevice;
pub use retrocut_libretro::vulkan::Negotiation;

use super::hooks;

/// `RETRO_HW_RENDER_CONTEXT_NEGOTIATION_INTERFACE_VULKAN`, the only type that libretro defines.
const INTERFACE_TYPE: u32 = 0;

/// The newest supported version of a type of negotiation interface, or 0 if there is none.
pub fn supported_version(interface_type: u32) -> u32 {
    u32::from(interface_type == INTERFACE_TYPE)
}

/// Reads the interface that a core offers, if its type and version are supported.
///
/// # Safety
/// `offer` must be null, or point to an interface of the type and version in its header.
pub unsafe fn read_offer(offer: *const c_void) -> Option<Negotiation> {
    // SAFETY: the header is checked before the rest is read, and later versions only add fields.
    unsafe {
        let header = offer.cast::<Header>().as_ref()?;
        let is_supported = header.interface_type == INTERFACE_TYPE && header.interface_version >= 1;
        is_supported.then(|| *offer.cast())
    }
}

/// Asks the core for a device. Returns `None` if the core leaves the device to the frontend.
pub(super) fn create_device(
    instance: &Arc<Instance>,
    negotiation: Negotiation,
) -> Result<Option<Arc<Device>>> {
    let Some(create_device) = negotiation.create_device else { return Ok(None) };
    let (gpu, _) = instance.choose(|_, _| true)?;
    let (mut made, features) = (NegotiatedDevice::default(), vk::PhysicalDeviceFeatures::default());
    let (raw, surface, none) = (instance.raw.handle(), vk::SurfaceKHR::null(), ptr::null());
    let lookup = hooks::get_instance_proc_addr;
    // SAFETY: the core's callback, with valid handles and empty lists.
    if !unsafe { create_device(&mut made, raw, gpu, surface, lookup, none, 0, none, 0, &features) }
    {
        return Ok(None);
    }
    let handles = Handles {
        get_instance_proc_addr: instance.entry.static_fn().get_instance_proc_addr,
        instance: raw,
        physical_device: made.gpu,
        device: made.device,
    };
    let queue = (made.queue_family_index, made.queue);
    // SAFETY: the core made the device on this instance, and gives it to the frontend.
    unsafe { Device::adopt(&handles, queue, Some(instance.clone())) }.map(Some)
}
