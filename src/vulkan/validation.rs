//! `RETROCUT_VULKAN_VALIDATE=1`: the validation layer with its synchronisation checks, on the
//! instances that retrocut makes. Its first message ends the process, so that none goes unseen.

use std::ffi::{CStr, c_void};
use std::io::{self, Write};
use std::{env, process};

use ash::vk;

pub(super) const LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";
pub(super) const EXTENSIONS: [&CStr; 2] =
    [ash::ext::debug_utils::NAME, ash::ext::validation_features::NAME];

pub(super) fn is_wanted() -> bool {
    env::var_os("RETROCUT_VULKAN_VALIDATE").is_some_and(|value| !value.is_empty() && value != "0")
}

pub(super) fn features() -> vk::ValidationFeaturesEXT<'static> {
    vk::ValidationFeaturesEXT::default()
        .enabled_validation_features(&[vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION])
}

pub(super) fn messenger() -> vk::DebugUtilsMessengerCreateInfoEXT<'static> {
    use vk::{
        DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Kind,
    };
    vk::DebugUtilsMessengerCreateInfoEXT::default()
        .message_severity(Severity::WARNING | Severity::ERROR)
        .message_type(Kind::VALIDATION | Kind::PERFORMANCE)
        .pfn_user_callback(Some(report))
}

unsafe extern "system" fn report(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    _: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes a valid struct, whose message is null or a C string.
    let message = unsafe { (*data).message_as_c_str() }.unwrap_or_default();
    _ = writeln!(io::stderr(), "retrocut: Vulkan validation: {}", message.to_string_lossy());
    process::abort()
}
