//! Reads the five forms in which cores declare options. Translations are ignored.
//!
//! Each function is unsafe for one reason: its pointer must be null, or valid as `libretro.h`
//! describes it.

use std::ffi::{c_char, c_void};

use libretro_rs::sys::*;

use super::CoreOption;
use crate::c_text::{list, read};

/// The options in the data of an environment call, if `command` is one that declares any.
pub unsafe fn read_declaration(command: u32, data: *const c_void) -> Option<Vec<CoreOption>> {
    // SAFETY: each command is paired with its type.
    unsafe {
        Some(match command {
            RETRO_ENVIRONMENT_SET_VARIABLES => version_0(data.cast()),
            RETRO_ENVIRONMENT_SET_CORE_OPTIONS => version_1(data.cast()),
            RETRO_ENVIRONMENT_SET_CORE_OPTIONS_INTL => {
                version_1(data.cast::<retro_core_options_intl>().as_ref()?.us)
            }
            RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2 => version_2(data.cast()),
            RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2_INTL => {
                version_2(data.cast::<retro_core_options_v2_intl>().as_ref()?.us)
            }
            _ => return None,
        })
    }
}

/// Reads `SET_VARIABLES`, in which each entry's value has the form `Label; first|second`.
unsafe fn version_0(first: *const retro_variable) -> Vec<CoreOption> {
    let option = |entry: &retro_variable| {
        // SAFETY: a valid entry holds C strings or null pointers.
        let (key, line) = unsafe { (read(entry.key)?, read(entry.value)?) };
        let (label, values) = line.split_once(';')?;
        let values = values.trim_start().split('|').map(String::from).collect();
        assemble(key, label.into(), String::new(), values, None)
    };
    // SAFETY: a null key ends the list.
    unsafe { list(first, |entry| entry.key.is_null()) }.iter().filter_map(option).collect()
}

unsafe fn version_1(first: *const retro_core_option_definition) -> Vec<CoreOption> {
    // SAFETY: a null key ends the list, and the entries before it are valid.
    unsafe {
        (list(first, |entry| entry.key.is_null()).iter())
            .filter_map(|e| definition([e.key, e.desc, e.info, e.default_value], &e.values))
            .collect()
    }
}

unsafe fn version_2(options: *const retro_core_options_v2) -> Vec<CoreOption> {
    // SAFETY: a null key ends the list, and the entries before it are valid.
    unsafe {
        let Some(options) = options.as_ref() else { return Vec::new() };
        (list(options.definitions, |entry| entry.key.is_null()).iter())
            .filter_map(|e| definition([e.key, e.desc, e.info, e.default_value], &e.values))
            .collect()
    }
}

unsafe fn definition(
    texts: [*const c_char; 4],
    values: &[retro_core_option_value],
) -> Option<CoreOption> {
    // SAFETY: a valid entry holds C strings or null pointers.
    let text = |text| unsafe { read(text) };
    let [key, label, description, default] = texts.map(text);
    let values = values.iter().map_while(|entry| text(entry.value)).collect();
    assemble(key?, label.unwrap_or_default(), description.unwrap_or_default(), values, default)
}

/// The first value stands in for a default that is missing or not on the list.
fn assemble(
    key: String,
    label: String,
    description: String,
    values: Vec<String>,
    default: Option<String>,
) -> Option<CoreOption> {
    let default = default.filter(|value| values.contains(value)).or(values.first().cloned())?;
    Some(CoreOption { key, label, description, values, value: default.clone(), default })
}
