//! One graphics context: a device, the swapchain on it, and the interface that the core is given.

use std::sync::{Arc, Mutex};

use retrocut::vulkan::RetroInterface;
use retrocut::vulkan::ash::vk;
use retrocut::vulkan::parts::{Device, Instance, OrFail};
use retrocut::{Chain, Result};

use super::failure::{self, Failure};
use super::swapchain::Swapchain;
use super::{hooks, images, interface, negotiation, queue};
use crate::frontend::renderer::ContextSetup;

/// The fields are dropped in order, so the device goes last.
pub(super) struct Context {
    pub interface: RetroInterface,
    /// The size of the core's largest frame when the context was created.
    pub max_size: (u32, u32),
    pub swapchain: Arc<Mutex<Swapchain>>,
    _destroy_device: DestroyDeviceGuard,
    device: Arc<Device>,
}

// SAFETY: the interface is never changed, and its handle is only compared, never dereferenced.
unsafe impl Send for Context {}
// SAFETY: as above; the other fields are locked or constant.
unsafe impl Sync for Context {}

/// Calls the `destroy_device` of a core that created the device, while the device still exists.
struct DestroyDeviceGuard(Option<unsafe extern "C" fn()>);

impl Drop for DestroyDeviceGuard {
    fn drop(&mut self) {
        // SAFETY: libretro calls this just before the frontend destroys the device.
        self.0.inspect(|destroy_device| unsafe { destroy_device() });
    }
}

impl Context {
    pub fn new(setup: ContextSetup, chain: Option<&Chain>) -> Result<Self> {
        let offer = setup.negotiation;
        // SAFETY: the core's callback returns null or a valid struct.
        let application = offer.and_then(|offer| unsafe { offer.get_application_info?().as_ref() });
        // Some cores give a number that is not a Vulkan version, such as 1 or 0.
        let version = application.map_or(0, |info| info.api_version).max(vk::API_VERSION_1_1);
        let instance = Instance::with_version(&[], version)?;
        failure::set_strict(setup.strict);
        images::reset();
        queue::reset();
        hooks::set_instance(&instance);
        let negotiated = offer.map(|offer| negotiation::create_device(&instance, offer));
        let (device, destroy_device) = match negotiated.transpose()?.flatten() {
            Some(device) => (device, offer.and_then(|offer| offer.destroy_device)),
            None => (instance.open(&[], |_, _| true)?, None),
        };
        let guard = DestroyDeviceGuard(destroy_device);
        hooks::set_device(&device);
        let swapchain = Arc::new(Mutex::new(Swapchain::new(&device, chain)?));
        Ok(Self {
            interface: interface::begin(&device, &swapchain),
            max_size: setup.max_size,
            swapchain,
            _destroy_device: guard,
            device,
        })
    }

    pub fn wait_idle(&self) -> Result<(), Failure> {
        // SAFETY: the queue is locked.
        let wait = || unsafe { self.device.raw.queue_wait_idle(self.device.queue()) };
        Ok(queue::with_queue(wait)?.or_fail_to("wait for the queue")?)
    }
}
