//! What the cores tell the frontend through its environment callback.

use std::ffi::{CStr, CString};
use std::{mem, ptr};

use libretro_rs::{RetroPixelFormat, sys::*};
use retrocut_libretro::Environment;

use super::{CoreOption, Geometry, Settings};
use crate::Buttons;

pub(super) const FRAMES_PER_SECOND: usize = 60;
pub(super) const SAMPLE_RATE: usize = 48_000;

/// The frontend's environment, with the calls that take this crate's types.
#[derive(Clone, Copy)]
pub(super) struct Frontend(pub Environment);

impl Frontend {
    /// Every use in this file pairs `command` with the type that `libretro.h` gives for it.
    fn call<T: ?Sized>(self, command: u32, data: &mut T) -> bool {
        // SAFETY: the frontend's callback gets live data of the command's type.
        unsafe { self.0.call(command, data) }
    }

    pub fn set_format(self, format: RetroPixelFormat) -> bool {
        // 0RGB1555 is the default, and old cores that use it never say so.
        matches!(format, RetroPixelFormat::RGB1555)
            || self.call::<u32>(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &mut format.into())
    }

    /// Announces a new geometry. `SET_SYSTEM_AV_INFO` can restart the frontend's drivers, so the
    /// cheaper `SET_GEOMETRY` is used unless the maximum size changes.
    pub fn change_geometry(self, old: Geometry, new: Geometry, aspect_ratio: f32) {
        let mut info = av_info(new, aspect_ratio);
        if old.max != new.max {
            self.0.set_av_info(info);
        } else if old.base != new.base {
            self.call(RETRO_ENVIRONMENT_SET_GEOMETRY, &mut info.geometry);
        }
    }

    pub fn describe_controls(self, controls: &[(Buttons, &'static CStr)]) {
        let entry = |id, description| {
            let device = RETRO_DEVICE_JOYPAD;
            retro_input_descriptor { port: 0, device, index: 0, id, description }
        };
        let mut list: Vec<_> = (controls.iter())
            .map(|(button, text)| entry(button.0.trailing_zeros(), text.as_ptr()))
            .chain([entry(0, ptr::null())])
            .collect();
        self.call(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, list.as_mut_slice());
    }

    pub fn declare_options(self, options: &[CoreOption]) {
        if self.0.options_version() >= 2 {
            self.declare_version_2(options);
        } else {
            self.declare_version_0(options);
        }
    }

    fn declare_version_2(self, options: &[CoreOption]) {
        // SAFETY: the struct is only pointers, and null ones end its lists.
        let empty: retro_core_option_v2_definition = unsafe { mem::zeroed() };
        let mut list = vec![empty; options.len() + 1];
        for (entry, option) in list.iter_mut().zip(options) {
            entry.key = option.key.as_ptr();
            entry.desc = option.label.as_ptr();
            entry.info = option.help.as_ptr();
            entry.default_value = option.values[0].as_ptr();
            for (slot, value) in entry.values.iter_mut().zip(option.values) {
                slot.value = value.as_ptr();
            }
        }
        let mut all =
            retro_core_options_v2 { categories: ptr::null_mut(), definitions: list.as_mut_ptr() };
        self.call(RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2, &mut all);
    }

    fn declare_version_0(self, options: &[CoreOption]) {
        let line = |option: &CoreOption| {
            let values: Vec<_> = option.values.iter().map(|value| value.to_bytes()).collect();
            let line = [option.label.to_bytes(), b"; ", &values.join(&b'|')].concat();
            CString::new(line).unwrap_or_default()
        };
        let lines: Vec<_> = options.iter().map(line).collect();
        let mut list: Vec<_> = (options.iter().zip(&lines))
            .map(|(option, line)| retro_variable { key: option.key.as_ptr(), value: line.as_ptr() })
            .chain([retro_variable { key: ptr::null(), value: ptr::null() }])
            .collect();
        self.call(RETRO_ENVIRONMENT_SET_VARIABLES, list.as_mut_slice());
    }

    /// Reads the options' values from the frontend. A value that is not on its option's list is
    /// left out, so that the default applies.
    pub fn settings(self, options: &[CoreOption]) -> Settings {
        let read = |option: &CoreOption| {
            let given = self.0.option(option.key)?;
            let is_given = |value: &&&CStr| value.to_bytes() == given.as_bytes();
            Some((option.key, *option.values.iter().find(is_given)?))
        };
        Settings(options.iter().filter_map(read).collect())
    }
}

pub(super) fn av_info(Geometry { base, max }: Geometry, aspect_ratio: f32) -> retro_system_av_info {
    retro_system_av_info {
        geometry: retro_game_geometry {
            base_width: base.0,
            base_height: base.1,
            max_width: max.0,
            max_height: max.1,
            aspect_ratio,
        },
        timing: retro_system_timing {
            fps: FRAMES_PER_SECOND as f64,
            sample_rate: SAMPLE_RATE as f64,
        },
    }
}
