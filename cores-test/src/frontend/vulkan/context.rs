//! A device for a core, made by the core if it wants to.

use std::ptr;
use std::sync::{Arc, Mutex};

use retrocut::vulkan::ash::vk;
use retrocut::vulkan::parts::{Device, Doing, Instance};
use retrocut::vulkan::{Handles, RetroInterface};
use retrocut::{Chain, Result};
use retrocut_libretro::vulkan::{NegotiatedDevice, Negotiation};

use super::exchange::{self, Failure};
use super::{screen::Screen, watch};

pub(in crate::frontend) struct Context {
    pub(super) interface: RetroInterface,
    pub(super) screen: Mutex<Screen>,
    _farewell: Farewell,
    device: Arc<Device>,
}

// SAFETY: the interface is never changed, and its handle is the address of this struct.
unsafe impl Send for Context {}
// SAFETY: as above; the rest is locked or constant.
unsafe impl Sync for Context {}

/// Calls the `destroy_device` of a core that made the device, while that still exists.
struct Farewell(Option<unsafe extern "C" fn()>);

impl Drop for Farewell {
    fn drop(&mut self) {
        // SAFETY: the core's callback, for this moment.
        self.0.inspect(|destroy_device| unsafe { destroy_device() });
    }
}

impl Context {
    pub(super) fn new(
        negotiation: Option<Negotiation>,
        chain: Option<&Chain>,
    ) -> Result<Arc<Self>> {
        // SAFETY: the core's callback, which returns null or a struct.
        let application = negotiation.and_then(|n| unsafe { n.get_application_info?().as_ref() });
        // Some cores give a number that is no version, such as 1 or 0.
        let version = application.map_or(0, |info| info.api_version).max(vk::API_VERSION_1_1);
        let instance = Instance::with_version(&[], version)?;
        watch::begin(&instance);
        let negotiated = negotiation.map(|with| negotiate(&instance, with)).transpose()?.flatten();
        let (device, farewell) = match negotiated {
            Some(device) => (device, Farewell(negotiation.and_then(|n| n.destroy_device))),
            None => (instance.open(&[], |_, _| true)?, Farewell(None)),
        };
        watch::attach(&device);
        let screen = Mutex::new(Screen::new(&device, chain)?);
        Ok(Arc::new_cyclic(|this| Self {
            interface: exchange::begin(&device, this.clone()),
            screen,
            _farewell: farewell,
            device,
        }))
    }

    pub(super) fn wait_idle(&self) -> Result<(), Failure> {
        // SAFETY: the queue is locked.
        let wait = || unsafe { self.device.raw.queue_wait_idle(self.device.queue()) };
        Ok(exchange::with_queue(wait)?.doing("wait for the queue")?)
    }
}

/// `None` if the core leaves the device to the frontend.
fn negotiate(instance: &Arc<Instance>, negotiation: Negotiation) -> Result<Option<Arc<Device>>> {
    let Some(create_device) = negotiation.create_device else { return Ok(None) };
    let (gpu, _) = instance.choose(|_, _| true)?;
    let (mut made, features) = (NegotiatedDevice::default(), vk::PhysicalDeviceFeatures::default());
    let (raw, surface, none) = (instance.raw.handle(), vk::SurfaceKHR::null(), ptr::null());
    let lookup = watch::get_instance_proc_addr;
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
