//! The functions of a libretro core, listed once for the table, the loader and the exports.

use std::ffi::c_void;
use std::mem::transmute;
use std::ptr::NonNull;

/// Expands the macro `$then` with its argument and the signature of every entry point.
#[doc(hidden)]
#[macro_export]
macro_rules! with_signatures {
    ($($then:ident)::+ ! ($($argument:tt)*)) => {
        $($then)::+! {
            ($($argument)*)
            retro_api_version() -> u32;
            retro_get_system_info(info: *mut $crate::sys::retro_system_info);
            retro_set_environment(callback: $crate::sys::retro_environment_t);
            retro_set_video_refresh(callback: $crate::sys::retro_video_refresh_t);
            retro_set_audio_sample(callback: $crate::sys::retro_audio_sample_t);
            retro_set_audio_sample_batch(callback: $crate::sys::retro_audio_sample_batch_t);
            retro_set_input_poll(callback: $crate::sys::retro_input_poll_t);
            retro_set_input_state(callback: $crate::sys::retro_input_state_t);
            retro_init();
            retro_deinit();
            retro_load_game(game: *const $crate::sys::retro_game_info) -> bool;
            retro_load_game_special(
                kind: u32, games: *const $crate::sys::retro_game_info, count: usize
            ) -> bool;
            retro_unload_game();
            retro_get_system_av_info(info: *mut $crate::sys::retro_system_av_info);
            retro_get_region() -> u32;
            retro_set_controller_port_device(port: u32, device: u32);
            retro_reset();
            retro_run();
            retro_serialize_size() -> usize;
            retro_serialize(data: *mut ::std::ffi::c_void, size: usize) -> bool;
            retro_unserialize(data: *const ::std::ffi::c_void, size: usize) -> bool;
            retro_cheat_reset();
            retro_cheat_set(index: u32, enabled: bool, code: *const ::std::ffi::c_char);
            retro_get_memory_data(id: u32) -> *mut ::std::ffi::c_void;
            retro_get_memory_size(id: u32) -> usize;
        }
    };
}

macro_rules! define_table {
    (() $($name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        /// The functions that `libretro.h` asks of every core.
        #[derive(Clone, Copy, Debug)]
        #[allow(missing_docs)]
        pub struct EntryPoints {
            $(pub $name: unsafe extern "C" fn($($type),*) $(-> $result)?,)*
        }

        impl EntryPoints {
            /// Looks every function up by name. The error is the first name that is missing.
            ///
            /// # Safety
            /// Each address must be that of a function with the signature in `libretro.h`.
            pub unsafe fn resolve(
                find: impl Fn(&str) -> Option<NonNull<c_void>>,
            ) -> Result<Self, &'static str> {
                Ok(Self {$($name: {
                    type Function = unsafe extern "C" fn($($type),*) $(-> $result)?;
                    let address = find(stringify!($name)).ok_or(stringify!($name))?;
                    // SAFETY: the caller vouches for the signature.
                    unsafe { transmute::<NonNull<c_void>, Function>(address) }
                },)*})
            }
        }
    };
}

with_signatures!(define_table!());

#[doc(hidden)]
#[macro_export]
macro_rules! define_exports {
    (($table:expr) $($name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($parameter: $type),*) $(-> $result)? {
            // SAFETY: the frontend keeps the contract of the function of the same name.
            unsafe { ($table.$name)($($parameter),*) }
        }
    )*};
}

/// Exports a constant [`EntryPoints`] as the `retro_*` symbols of a library.
#[macro_export]
macro_rules! export_entry_points {
    ($table:expr) => {
        use $crate::define_exports;
        $crate::with_signatures!(define_exports!($table));
    };
}
