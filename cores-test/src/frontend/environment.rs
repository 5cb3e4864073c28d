//! The environment callback, through which the core queries the frontend and announces its needs.

use std::ffi::c_void;
use std::ptr;

use libretro_rs::sys::*;
use log::Level;
use retrocut_libretro::{guarded, pixel_format};

use super::content::ContentOverride;
use super::core_log;
use super::host::{Host, PORTS, in_callback};
use super::input::{self, Device};
use super::options::read_declaration;
use super::renderer::{self, negotiation};
use super::services::{feedback, midi, perf, vfs};
use super::session::disks;
use crate::c_text;

/// These two commands are newer than the header in libretro-rs.
const RETRO_ENVIRONMENT_SET_VARIABLE: u32 = 70;
const RETRO_ENVIRONMENT_GET_NEGOTIATION_SUPPORT: u32 = 73 | RETRO_ENVIRONMENT_EXPERIMENTAL;

pub(super) unsafe extern "C" fn environment(command: u32, data: *mut c_void) -> bool {
    // SAFETY: the core passes the data that `libretro.h` gives for the command.
    let answer = in_callback(|host| unsafe { answer(host, command, data) }).flatten();
    if answer.is_none() {
        log::trace!("declined environment call {}", command & !RETRO_ENVIRONMENT_EXPERIMENTAL);
    }
    // The renderer may call the core, so this waits until the host is unlocked.
    if command == RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO {
        guarded(|| {
            let (renderer, setup) =
                in_callback(|host| (host.renderer.clone(), host.context_setup()))?;
            renderer.av_info_changed(setup);
            Some(())
        });
    }
    answer.is_some()
}

/// Handles one command, or returns `None` to decline it. `data` must be null, or point to the
/// command's type.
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
                variable.value = host.options.value_for_core(&c_text::read(variable.key)?)?;
            }
            // A core passes null to ask whether the command is supported.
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
                host.content_overrides = ContentOverride::read_list(data.cast());
            }
            RETRO_ENVIRONMENT_GET_GAME_INFO_EXT => {
                put(data, host.content.as_ref()?.extended_info())?
            }

            RETRO_ENVIRONMENT_SET_PIXEL_FORMAT => host.format = pixel_format(get(data)?)?,
            RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO => host.av_info = Some(get(data)?),
            RETRO_ENVIRONMENT_SET_GEOMETRY => {
                // This call cannot change the maximum, and cores leave those fields unset.
                let (new, old) =
                    (data.cast::<retro_game_geometry>().as_ref()?, host.av_info.as_mut()?);
                old.geometry.base_width = new.base_width;
                old.geometry.base_height = new.base_height;
                old.geometry.aspect_ratio = new.aspect_ratio;
            }
            RETRO_ENVIRONMENT_GET_PREFERRED_HW_RENDER => {
                put(data, renderer::preferred_context(host.chosen_api))?
            }
            RETRO_ENVIRONMENT_SET_HW_RENDER => {
                let request = data.cast::<retro_hw_render_callback>().as_mut()?;
                let selected = renderer::select(&host.renderer, request, host.chosen_api);
                host.renderer_refusal = selected.as_ref().err().cloned();
                host.renderer = selected.ok()?;
            }
            RETRO_ENVIRONMENT_GET_NEGOTIATION_SUPPORT => {
                let asked =
                    data.cast::<retro_hw_render_context_negotiation_interface>().as_mut()?;
                asked.interface_version = negotiation::supported_version(asked.interface_type);
            }
            RETRO_ENVIRONMENT_SET_HW_RENDER_CONTEXT_NEGOTIATION_INTERFACE => {
                host.negotiation = Some(negotiation::read_offer(data)?);
            }
            RETRO_ENVIRONMENT_GET_HW_RENDER_INTERFACE => put(data, host.renderer.interface()?)?,
            // An OpenGL core always has a context to itself.
            RETRO_ENVIRONMENT_SET_HW_SHARED_CONTEXT => {}
            RETRO_ENVIRONMENT_SET_ROTATION => host.quarter_turns = get::<u32>(data)? % 4,
            RETRO_ENVIRONMENT_GET_CAN_DUPE => put(data, true)?,
            RETRO_ENVIRONMENT_GET_OVERSCAN | RETRO_ENVIRONMENT_GET_FASTFORWARDING => {
                put(data, false)?
            }
            // Bit 0 enables video, and bit 1 enables audio.
            RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE => put(data, 0b11_i32)?,
            RETRO_ENVIRONMENT_SET_FRAME_TIME_CALLBACK => host.frame_time = Some(get(data)?),

            RETRO_ENVIRONMENT_GET_INPUT_DEVICE_CAPABILITIES => put(data, input::CAPABILITIES)?,
            RETRO_ENVIRONMENT_SET_CONTROLLER_INFO => {
                host.input.offered = Device::read_ports(data.cast());
                host.input.offered.truncate(PORTS);
            }
            RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK => {
                host.input.keyboard_callback = get::<retro_keyboard_callback>(data)?.callback;
            }
            RETRO_ENVIRONMENT_GET_INPUT_MAX_USERS => put(data, PORTS as u32)?,
            // Returning true is the whole answer, and most cores pass null.
            RETRO_ENVIRONMENT_GET_INPUT_BITMASKS => {}

            RETRO_ENVIRONMENT_GET_RUMBLE_INTERFACE => put(data, feedback::RUMBLE)?,
            // A core passes null to ask whether there are LEDs.
            RETRO_ENVIRONMENT_GET_LED_INTERFACE => _ = put(data, feedback::LEDS),
            RETRO_ENVIRONMENT_GET_MIDI_INTERFACE => put(data, midi::INTERFACE)?,
            RETRO_ENVIRONMENT_GET_PERF_INTERFACE => put(data, perf::INTERFACE)?,
            RETRO_ENVIRONMENT_GET_VFS_INTERFACE => {
                vfs::offer(data.cast::<retro_vfs_interface_info>().as_mut()?)?;
            }
            RETRO_ENVIRONMENT_GET_DISK_CONTROL_INTERFACE_VERSION => put(data, 1_u32)?,
            // Null takes the interface back.
            RETRO_ENVIRONMENT_SET_DISK_CONTROL_INTERFACE => {
                host.disk_control = get(data).map(disks::extended);
            }
            RETRO_ENVIRONMENT_SET_DISK_CONTROL_EXT_INTERFACE => host.disk_control = get(data),

            RETRO_ENVIRONMENT_GET_LOG_INTERFACE => {
                put(data, retro_log_callback { log: Some(core_log::retrocut_harness_log_printf) })?;
            }
            RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION => put(data, 1_u32)?,
            RETRO_ENVIRONMENT_SET_MESSAGE => {
                core_log::record(Level::Warn, &c_text::read(get::<retro_message>(data)?.msg)?);
            }
            RETRO_ENVIRONMENT_SET_MESSAGE_EXT => {
                let message: retro_message_ext = get(data)?;
                core_log::record(core_log::level_of(message.level), &c_text::read(message.msg)?);
            }
            RETRO_ENVIRONMENT_GET_LANGUAGE => put(data, retro_language_RETRO_LANGUAGE_ENGLISH)?,
            RETRO_ENVIRONMENT_SHUTDOWN => host.shut_down = true,

            // These matter only to a frontend with a menu.
            RETRO_ENVIRONMENT_SET_PERFORMANCE_LEVEL
            | RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS
            | RETRO_ENVIRONMENT_SET_CORE_OPTIONS_DISPLAY => {}
            _ => return None,
        }
    }
    Some(())
}

unsafe fn get<T: Copy>(data: *mut c_void) -> Option<T> {
    // SAFETY: the caller guarantees that `data` is null or points to a `T`.
    unsafe { data.cast::<T>().as_ref() }.copied()
}

unsafe fn put<T>(data: *mut c_void, value: T) -> Option<()> {
    // SAFETY: the caller guarantees that `data` is null or points to a `T`.
    (!data.is_null()).then(|| unsafe { data.cast::<T>().write(value) })
}
