//! libretro's negotiation interface, through which the core creates the Vulkan device in place of
//! the frontend.

use std::ffi::{CStr, c_char, c_uint};
use std::sync::LazyLock;

use libretro_rs::sys::RETRO_ENVIRONMENT_SET_HW_RENDER_CONTEXT_NEGOTIATION_INTERFACE as OFFER;
use retrocut::vulkan::ash::{self, vk, vk::Handle};
use retrocut_libretro::vulkan::{NegotiatedDevice, Negotiation};
use retrocut_libretro::{Environment, guarded};

static ACCEPTING: Negotiation = negotiation::<true>();
static DECLINING: Negotiation = negotiation::<false>();

const fn negotiation<const SUCCEEDS: bool>() -> Negotiation {
    Negotiation {
        interface_type: 0,
        interface_version: 1,
        get_application_info: Some(application),
        create_device: Some(create_device::<SUCCEEDS>),
        destroy_device: None,
    }
}

/// Offers to create the device. Unless `succeeds`, the attempt will fail, which tests the
/// frontend's fallback.
pub(super) fn offer(environment: Environment, succeeds: bool) -> bool {
    let interface = if succeeds { &raw const ACCEPTING } else { &raw const DECLINING };
    // SAFETY: the command takes this type. The frontend only reads it, and may keep the pointer, as
    // it points to a static.
    unsafe { environment.call(OFFER, interface.cast_mut()) }
}

extern "C" fn application() -> *const vk::ApplicationInfo<'static> {
    static INFO: LazyLock<vk::ApplicationInfo<'static>> = LazyLock::new(|| {
        vk::ApplicationInfo::default().application_name(c"vulkan").api_version(vk::API_VERSION_1_1)
    });
    &*INFO
}

unsafe extern "C" fn create_device<const SUCCEEDS: bool>(
    context: *mut NegotiatedDevice,
    instance: vk::Instance,
    gpu: vk::PhysicalDevice,
    surface: vk::SurfaceKHR,
    get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    extensions: *const *const c_char,
    extension_count: c_uint,
    _layers: *const *const c_char,
    _layer_count: c_uint,
    features: *const vk::PhysicalDeviceFeatures,
) -> bool {
    // SAFETY: the frontend's handles and lists, and a struct to fill.
    let create = || unsafe {
        let entry = ash::Entry::from_static_fn(ash::StaticFn { get_instance_proc_addr });
        let instance = ash::Instance::load(entry.static_fn(), instance);
        let gpu = match gpu.is_null() {
            true => *instance.enumerate_physical_devices().ok()?.first()?,
            false => gpu,
        };
        let presents = |family| {
            let surfaces = ash::khr::surface::Instance::new(&entry, &instance);
            surfaces.get_physical_device_surface_support(gpu, family, surface) == Ok(true)
        };
        let families = instance.get_physical_device_queue_family_properties(gpu);
        let (family, _) = (0..).zip(families).find(|(index, family)| {
            family.queue_flags.contains(vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE)
                && (surface.is_null() || presents(*index))
        })?;
        let queues = [vk::DeviceQueueCreateInfo::default()
            .queue_family_index(family)
            .queue_priorities(&[1.0])];
        let mut names: Vec<_> =
            (0..extension_count as usize).map(|at| *extensions.add(at)).collect();
        // RetroArch makes samplers that need this extension, and does not ask for it.
        let mirror = ash::khr::sampler_mirror_clamp_to_edge::NAME;
        let offered = instance.enumerate_device_extension_properties(gpu).ok()?;
        if offered.iter().any(|offer| offer.extension_name_as_c_str() == Ok(mirror))
            && names.iter().all(|name| CStr::from_ptr(*name) != mirror)
        {
            names.push(mirror.as_ptr());
        }
        let info = vk::DeviceCreateInfo {
            p_enabled_features: features,
            ..vk::DeviceCreateInfo::default()
                .queue_create_infos(&queues)
                .enabled_extension_names(&names)
        };
        let device = instance.create_device(gpu, &info, None).ok()?;
        let queue = device.get_device_queue(family, 0);
        context.write(NegotiatedDevice {
            gpu,
            device: device.handle(),
            queue,
            queue_family_index: family,
            presentation_queue: queue,
            presentation_queue_family_index: family,
        });
        Some(())
    };
    SUCCEEDS && guarded(create).is_some()
}
