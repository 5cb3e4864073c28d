//! The environment callback that the core gets. Whatever is not named here passes through.

use std::ffi::c_void;

use libretro_rs::sys::*;
use retrocut_libretro::{guarded, pixel_format};

use crate::{frontend, inner, options, video};

/// The commands that libretro calls experimental come with that flag and without it.
const fn plain(command: u32) -> u32 {
    command & !RETRO_ENVIRONMENT_EXPERIMENTAL
}

const GET_FRAMEBUFFER: u32 = plain(RETRO_ENVIRONMENT_GET_CURRENT_SOFTWARE_FRAMEBUFFER);
const GET_HARDWARE: u32 = plain(RETRO_ENVIRONMENT_GET_HW_RENDER_INTERFACE);
const NO_CONTEXT: retro_hw_context_type = retro_hw_context_type_RETRO_HW_CONTEXT_NONE;

pub unsafe extern "C" fn intercept(command: u32, data: *mut c_void) -> bool {
    // SAFETY: the core passes the data that `libretro.h` gives for the command.
    guarded(|| unsafe { answer(command, data) }).unwrap_or(false)
}

/// `data` must be null, or of the command's type.
unsafe fn answer(command: u32, data: *mut c_void) -> Option<bool> {
    let environment = frontend::environment();
    // SAFETY: each arm uses the type of its command, and declines null.
    unsafe {
        let forward = || environment.call(command, data);
        if let Some(form) = options::Form::of(command) {
            return Some(options::declare(form, data));
        }
        Some(match plain(command) {
            RETRO_ENVIRONMENT_GET_VARIABLE => {
                options::poll();
                forward()
            }
            RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE => {
                (!data.is_null()).then(|| data.cast::<bool>().write(options::take_news())).is_some()
            }
            RETRO_ENVIRONMENT_GET_LIBRETRO_PATH => {
                let path = inner::path().filter(|_| !data.is_null())?;
                data.cast::<*const std::ffi::c_char>().write(path);
                true
            }

            RETRO_ENVIRONMENT_SET_PIXEL_FORMAT => {
                let format = pixel_format(*data.cast::<retro_pixel_format>().as_ref()?)?;
                forward().then(|| video::set_format(format)).is_some()
            }
            RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO => {
                let info = *data.cast::<retro_system_av_info>().as_ref()?;
                video::announce(info, |ours| environment.set_av_info(ours))
            }
            RETRO_ENVIRONMENT_SET_GEOMETRY => {
                let mut ours = video::reshape(*data.cast::<retro_game_geometry>().as_ref()?);
                environment.call(command, &mut ours)
            }
            // The frontend's buffer is for the filtered frame, and the core must not draw in it.
            GET_FRAMEBUFFER => false,

            RETRO_ENVIRONMENT_SET_HW_RENDER => {
                // The struct starts with the type. Some cores ask for none, and draw in software.
                let is_software = *data.cast::<retro_hw_context_type>().as_ref()? == NO_CONTEXT;
                // The frontend keeps one request, and the core's must not replace the wrapper's.
                if video::has_own_context() {
                    return Some(is_software);
                }
                forward().then_some(())?;
                if video::set_core_renders_on_gpu(!is_software) {
                    options::apply_again();
                }
                true
            }
            // A context that the wrapper asked for is not the core's.
            GET_HARDWARE if video::has_own_context() => false,
            _ => forward(),
        })
    }
}
