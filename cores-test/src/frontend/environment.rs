//! The environment callback: the core's questions and announcements.

use std::ffi::c_void;
use std::ptr;

use libretro_rs::sys::*;
use log::Level;
use retrocut_libretro::{guarded, pixel_format, vulkan::CONTEXT};

use super::content::Delivery;
use super::declarations::read_declaration;
use super::host::{Host, PORTS, in_callback};
use super::{journal, vulkan};
use crate::c_text;

/// Newer than the header of libretro-rs.
const RETRO_ENVIRONMENT_SET_VARIABLE: u32 = 70;
const RETRO_ENVIRONMENT_GET_NEGOTIATION_SUPPORT: u32 = 73 | RETRO_ENVIRONMENT_EXPERIMENTAL;
/// `RETRO_HW_RENDER_CONTEXT_NEGOTIATION_INTERFACE_VULKAN`.
const VULKAN_NEGOTIATION: u32 = 0;

pub(super) unsafe extern "C" fn environment(command: u32, data: *mut c_void) -> bool {
    // SAFETY: the core passes the data that `libretro.h` gives for the command.
    let answer = in_callback(|host| unsafe { answer(host, command, data) }).flatten();
    if answer.is_none() {
        log::trace!("declined environment call {}", command & !RETRO_ENVIRONMENT_EXPERIMENTAL);
    }
    // Only now that the host is unlocked, because it calls the core.
    if command == RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO {
        guarded(vulkan::restart_if_resized);
    }
    answer.is_some()
}

/// `None` declines. `data` must be null, or of the command's type.
unsafe fn answer(host: &mut Host, command: u32, data: *mut c_void) -> Option<()> {
    // SAFETY: each arm uses the type of its command, and `get` and `put` decline null.
    unsafe {
        if let Some(options) = read_declaration(command, data) {
            host.options.declare(options);
            return Some(());
        }
        match command {
            RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION => put(data, host.options_version)?,
            RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE => put(data, host.options.take_changed())?,
            RETRO_ENVIRONMENT_GET_VARIABLE => {
                let variable = data.cast::<retro_variable>().as_mut()?;
                variable.value = ptr::null();
                variable.value = host.options.hand_out(&c_text::read(variable.key)?)?;
            }
            // Null asks whether the call exists.
            RETRO_ENVIRONMENT_SET_VARIABLE if data.is_null() => {}
            RETRO_ENVIRONMENT_SET_VARIABLE => {
                let retro_variable { key, value } = get(data)?;
                host.options.choose("", &c_text::read(key)?, &c_text::read(value)?).ok()?;
            }

            RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY
            | RETRO_ENVIRONMENT_GET_CORE_ASSETS_DIRECTORY => {
                put(data, host.system_dir.as_ptr())?;
            }
            RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY => put(data, host.save_dir.as_ptr())?,
            RETRO_ENVIRONMENT_GET_LIBRETRO_PATH => put(data, host.core_path.as_ref()?.as_ptr())?,
            RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME => host.runs_without_game = get(data)?,
            RETRO_ENVIRONMENT_SET_CONTENT_INFO_OVERRIDE => {
                host.deliveries = Delivery::read_list(data.cast());
            }
            RETRO_ENVIRONMENT_GET_GAME_INFO_EXT => {
                put(data, host.content.as_ref()?.extended_info())?
            }

            RETRO_ENVIRONMENT_SET_PIXEL_FORMAT => host.format = Some(pixel_format(get(data)?)?),
            RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO => host.av_info = Some(get(data)?),
            RETRO_ENVIRONMENT_SET_GEOMETRY => {
                // This call cannot change the maximum, and cores leave those fields unset.
                let (new, old) =
                    (data.cast::<retro_game_geometry>().as_ref()?, host.av_info.as_mut()?);
                old.geometry.base_width = new.base_width;
                old.geometry.base_height = new.base_height;
                old.geometry.aspect_ratio = new.aspect_ratio;
            }
            RETRO_ENVIRONMENT_GET_PREFERRED_HW_RENDER => put(data, CONTEXT)?,
            RETRO_ENVIRONMENT_SET_HW_RENDER => {
                host.refused_hardware = host.hardware.request(get(data)?).err();
                host.refused_hardware.is_none().then_some(())?;
            }
            RETRO_ENVIRONMENT_GET_NEGOTIATION_SUPPORT => {
                let asked =
                    data.cast::<retro_hw_render_context_negotiation_interface>().as_mut()?;
                asked.interface_version = u32::from(asked.interface_type == VULKAN_NEGOTIATION);
            }
            RETRO_ENVIRONMENT_SET_HW_RENDER_CONTEXT_NEGOTIATION_INTERFACE => {
                let offer: retro_hw_render_context_negotiation_interface = get(data)?;
                (offer.interface_type == VULKAN_NEGOTIATION && offer.interface_version >= 1)
                    .then_some(())?;
                host.hardware.negotiation = get(data);
            }
            RETRO_ENVIRONMENT_GET_HW_RENDER_INTERFACE => put(data, host.hardware.interface()?)?,
            RETRO_ENVIRONMENT_GET_CAN_DUPE => put(data, true)?,
            RETRO_ENVIRONMENT_GET_OVERSCAN | RETRO_ENVIRONMENT_GET_FASTFORWARDING => {
                put(data, false)?
            }
            RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE => put(data, 0b11_i32)?,
            RETRO_ENVIRONMENT_SET_FRAME_TIME_CALLBACK => host.frame_time = Some(get(data)?),

            RETRO_ENVIRONMENT_GET_INPUT_DEVICE_CAPABILITIES => {
                put(data, 1_u64 << RETRO_DEVICE_JOYPAD)?
            }
            RETRO_ENVIRONMENT_SET_CONTROLLER_INFO => {
                let is_end = |port: &retro_controller_info| port.types.is_null();
                host.ports = c_text::list(data.cast(), is_end).len().min(PORTS);
            }
            RETRO_ENVIRONMENT_GET_INPUT_MAX_USERS => put(data, PORTS as u32)?,
            // The result is the answer, and most cores pass null.
            RETRO_ENVIRONMENT_GET_INPUT_BITMASKS => {}

            RETRO_ENVIRONMENT_GET_LOG_INTERFACE => {
                put(data, retro_log_callback { log: Some(journal::retrocut_harness_log_printf) })?;
            }
            RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION => put(data, 1_u32)?,
            RETRO_ENVIRONMENT_SET_MESSAGE => {
                journal::record(Level::Warn, &c_text::read(get::<retro_message>(data)?.msg)?);
            }
            RETRO_ENVIRONMENT_SET_MESSAGE_EXT => {
                let message: retro_message_ext = get(data)?;
                journal::record(journal::level_of(message.level), &c_text::read(message.msg)?);
            }
            RETRO_ENVIRONMENT_GET_LANGUAGE => put(data, retro_language_RETRO_LANGUAGE_ENGLISH)?,
            RETRO_ENVIRONMENT_SHUTDOWN => host.shut_down = true,

            // These only inform a menu.
            RETRO_ENVIRONMENT_SET_PERFORMANCE_LEVEL
            | RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS
            | RETRO_ENVIRONMENT_SET_CORE_OPTIONS_DISPLAY => {}
            _ => return None,
        }
    }
    Some(())
}

unsafe fn get<T: Copy>(data: *mut c_void) -> Option<T> {
    // SAFETY: the caller vouches for the type.
    unsafe { data.cast::<T>().as_ref() }.copied()
}

unsafe fn put<T>(data: *mut c_void, value: T) -> Option<()> {
    // SAFETY: the caller vouches for the type.
    (!data.is_null()).then(|| unsafe { data.cast::<T>().write(value) })
}
