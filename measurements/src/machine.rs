//! Describing the machine that a benchmark runs on.

use std::{env, fs, thread};

use retrocut::InstructionSet;
use retrocut::vulkan::{ash::vk, parts::Instance};
use serde::{Deserialize, Serialize};

/// The hardware and the graphics driver that a benchmark ran on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Machine {
    /// The processor's name, with its generation where that is known.
    pub processor: String,
    /// How many logical processors the benchmark could use.
    pub processors: usize,
    /// The instruction set of every case that does not name one.
    pub instruction_set: String,
    /// The graphics driver and its version, if the benchmark used one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub graphics: Option<String>,
}

impl Machine {
    pub(crate) fn detect() -> Self {
        let number = |key| cpu_info(key)?.parse().ok();
        let is_amd = cpu_info("vendor_id").is_some_and(|vendor| vendor == "AuthenticAMD");
        let id = number("cpu family").zip(number("model")).filter(|_| is_amd);
        let processor = match id.and_then(|(family, model)| zen_generation(family, model)) {
            Some(generation) => format!("{} (Zen {generation})", processor_name()),
            None => processor_name(),
        };
        Self {
            processor,
            processors: thread::available_parallelism().map_or(1, usize::from),
            instruction_set: InstructionSet::detect().map_or("unknown".into(), |s| s.to_string()),
            graphics: None,
        }
    }
}

/// The processor's name where the system gives it, and otherwise its architecture.
pub fn processor_name() -> String {
    cpu_info("model name").unwrap_or(env::consts::ARCH.into())
}

fn cpu_info(key: &str) -> Option<String> {
    let text = fs::read_to_string("/proc/cpuinfo").ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim().into())
}

/// Virtual machines give every generation the same name, "AMD EPYC", so it is found from the
/// family and model numbers.
fn zen_generation(family: u32, model: u32) -> Option<u32> {
    match (family, model) {
        (0x17, 0x00..=0x2f) => Some(1),
        (0x17, 0x30..=0x4f | 0x60..) => Some(2),
        (0x19, 0x00..=0x0f | 0x20..=0x5f) => Some(3),
        (0x19, _) => Some(4),
        (0x1a, 0x00..=0x4f | 0x60..=0x7f) => Some(5),
        _ => None,
    }
}

/// The name and version of the driver of the Vulkan device that retrocut chooses.
pub fn vulkan_driver() -> Option<String> {
    let instance = Instance::with_version(&[], vk::API_VERSION_1_2).ok()?;
    let (device, _) = instance.choose(|_, _| true).ok()?;
    // SAFETY: neither call has a precondition, other than that the device is the instance's.
    let (loader_version, properties) = unsafe {
        let version = instance.entry.try_enumerate_instance_version().ok()?;
        (version, instance.raw.get_physical_device_properties(device))
    };
    let name = properties.device_name_as_c_str().ok()?.to_string_lossy();
    if loader_version.is_none() || properties.api_version < vk::API_VERSION_1_2 {
        return Some(name.into());
    }
    let mut driver = vk::PhysicalDeviceDriverProperties::default();
    let mut query = vk::PhysicalDeviceProperties2::default().push_next(&mut driver);
    // SAFETY: the instance and the device have the versions of Vulkan that this query needs.
    unsafe { instance.raw.get_physical_device_properties2(device, &mut query) };
    let version = driver.driver_info_as_c_str().ok()?.to_string_lossy();
    Some(mesa_version(&format!("{name} {version}")).unwrap_or(format!("{name}, {version}")))
}

/// Finds Mesa's version in a log or a driver's description, and returns text such as
/// `llvmpipe, Mesa 22.3.6`. It returns nothing for any driver but that software renderer.
pub fn mesa_version(text: &str) -> Option<String> {
    let version = text.split("Mesa ").skip(1).find_map(|rest| {
        let number = rest.split(|c: char| !c.is_ascii_digit() && c != '.').next()?;
        let number = number.trim_end_matches('.');
        (!number.is_empty()).then_some(number)
    })?;
    text.contains("llvmpipe").then(|| format!("llvmpipe, Mesa {version}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn epyc_generations_are_told_apart() {
        let epycs = [(23, 1), (23, 49), (25, 1), (25, 17), (26, 2)];
        assert_eq!(
            epycs.map(|(family, model)| zen_generation(family, model)),
            [1, 2, 3, 4, 5].map(Some)
        );
        assert_eq!(zen_generation(21, 2), None);
    }

    #[test]
    fn the_mesa_version_is_found_in_a_log() {
        let log = "Vendor: Mesa Project, Renderer: llvmpipe.\nVersion: 4.5 (Core) Mesa 25.0.7-2.";
        assert_eq!(mesa_version(log).unwrap(), "llvmpipe, Mesa 25.0.7");
        assert_eq!(mesa_version("llvmpipe on Mesa 22.3.6.").unwrap(), "llvmpipe, Mesa 22.3.6");
        assert_eq!(mesa_version("Version: 4.6.0 NVIDIA 550.54"), None);
    }
}
