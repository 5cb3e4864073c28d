//! The Vulkan driver and validation layer that tests run on.

use std::env::{self, consts};
use std::path::{Path, PathBuf};

const LAYER: &str = "/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json";

/// The software driver and the layer, for [`Suite::add`](crate::suite::Suite::add).
pub fn needs() -> Vec<PathBuf> {
    vec![format!("/usr/share/vulkan/icd.d/lvp_icd.{}.json", consts::ARCH).into(), LAYER.into()]
}

/// Environment variables that hide every Vulkan driver from a program.
pub const NO_DRIVER: [(&str, &str); 3] = [
    ("VK_DRIVER_FILES", "/nonexistent.json"),
    ("VK_ICD_FILENAMES", "/nonexistent.json"),
    ("RETROCUT_VULKAN_VALIDATE", "0"),
];

/// Turns the validation layer on for this process and its children, if it is installed. Any message
/// from the layer then ends the process that caused it.
///
/// # Safety
/// No other thread may be running.
pub(crate) unsafe fn validate_everything() {
    if Path::new(LAYER).exists() && env::var_os("RETROCUT_VULKAN_VALIDATE").is_none() {
        // SAFETY: the caller's promise.
        unsafe { env::set_var("RETROCUT_VULKAN_VALIDATE", "1") };
    }
}
