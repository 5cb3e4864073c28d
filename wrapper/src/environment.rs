//! The environment callback that the core gets. Whatever is not named here passes through.

use std::ffi::c_void;

use libretro_rs::sys::*;
use retrocut_libretro::{guarded, pixel_format};

use crate::{frontend, inner, minarch, options, video};

/// Cores send libretro's experimental commands both with that flag and without it.
const fn without_experimental_flag(command: u32) -> u32 {
    command & !RETRO_ENVIRONMENT_EXPERIMENTAL
}

const GET_FRAMEBUFFER: u32 =
    without_experimental_flag(RETRO_ENVIRONMENT_GET_CURRENT_SOFTWARE_FRAMEBUFFER);
const GET_HW_INTERFACE: u32 = without_experimental_flag(RETRO_ENVIRONMENT_GET_HW_RENDER_INTERFACE);
const NO_CONTEXT: retro_hw_context_type = retro_hw_context_type_RETRO_HW_CONTEXT_NONE;

pub unsafe extern "C" fn intercept(command: u32, data: *mut c_void) -> bool {
    // SAFETY: the core passes the data that `libretro.h` gives for the command.
    guarded(|| unsafe { handle(command, data) }).unwrap_or(false)
}

/// Handles one command. `None` declines it. `data` must be null, or of the command's type.
unsafe fn handle(command: u32, data: *mut c_void) -> Option<bool> {
    let environment = frontend::environment();
    // SAFETY: each arm uses the type of its command, and declines null.
    unsafe {
        let forward = || environment.call(command, data);
        if let Some(form) = options::Form::of(command) {
            return Some(options::declare(form, data));
        }
        Some(match without_experimental_flag(command) {
            RETRO_ENVIRONMENT_GET_VARIABLE => {
                options::poll();
                forward()
            }
            RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE => (!data.is_null())
                .then(|| data.cast::<bool>().write(options::take_core_update()))
                .is_some(),
            RETRO_ENVIRONMENT_GET_LIBRETRO_PATH => {
                let path = inner::path().filter(|_| !data.is_null())?;
                data.cast::<*const std::ffi::c_char>().write(path);
                true
            }

            RETRO_ENVIRONMENT_SET_PIXEL_FORMAT => {
                let format = pixel_format(*data.cast::<retro_pixel_format>().as_ref()?)?;
                let is_accepted = forward();
                if is_accepted {
                    video::set_format(format)
                } else {
                    minarch::note_refused_format()
                }
                is_accepted
            }
            RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO => {
                let info = *data.cast::<retro_system_av_info>().as_ref()?;
                video::announce_av_info(info, |adjusted| environment.set_av_info(adjusted))
            }
            // MinUI refuses this, and keeps the first aspect ratio for the whole game.
            RETRO_ENVIRONMENT_SET_GEOMETRY if minarch::is_frontend() => {
                let geometry = *data.cast::<retro_game_geometry>().as_ref()?;
                forward().then(|| video::update_geometry(geometry)).is_some()
            }
            RETRO_ENVIRONMENT_SET_GEOMETRY => {
                let mut adjusted =
                    video::update_geometry(*data.cast::<retro_game_geometry>().as_ref()?);
                environment.call(command, &mut adjusted)
            }
            RETRO_ENVIRONMENT_SET_ROTATION => {
                let quarters = *data.cast::<u32>().as_ref()?;
                forward().then(|| video::set_rotation(quarters)).is_some()
            }
            // The frontend's buffer is for the filtered frame, and the core must not draw in it.
            GET_FRAMEBUFFER => false,

            RETRO_ENVIRONMENT_SET_HW_RENDER => {
                // The context type is the struct's first field. Some cores ask for no context, and
                // draw in software.
                let is_software = *data.cast::<retro_hw_context_type>().as_ref()? == NO_CONTEXT;
                // The frontend keeps one request, and the core's must not replace the wrapper's.
                if video::wrapper_has_context() {
                    return Some(is_software);
                }
                forward().then_some(())?;
                if video::set_core_renders_on_gpu(!is_software) {
                    options::force_reapply();
                }
                true
            }
            // A context that the wrapper asked for is not the core's.
            GET_HW_INTERFACE if video::wrapper_has_context() => false,
            _ => forward(),
        })
    }
}
