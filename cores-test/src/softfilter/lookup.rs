//! The seven functions through which a filter reads its settings.
//!
//! Numbers are parsed by the C library, as in RetroArch, so `010` is 8 and garbage is 0. For
//! safety, every function relies on the filter to pass our `userdata`, a C string as the key, and
//! valid pointers for the results.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ffi::{CStr, CString, c_char, c_float, c_int, c_uint, c_void};
use std::{ptr, slice};

use libretro_rs::libc;
use retrocut::softfilter::abi;

use crate::{ConfigFile, c_text};

pub(super) const FUNCTIONS: abi::Config = abi::Config {
    get_float: Some(get_float),
    get_int: Some(get_int),
    get_hex: Some(get_hex),
    get_float_array: Some(get_float_array),
    get_int_array: Some(get_int_array),
    get_string: Some(get_string),
    free: Some(libc::free),
};

/// The `userdata` of the functions.
pub(super) struct Lookup<'a> {
    pub config: &'a ConfigFile,
    pub short_name: &'a str,
    /// The keys that the filter has asked for, with no prefix.
    pub requested: RefCell<BTreeSet<String>>,
}

unsafe fn find(userdata: *mut c_void, key: *const c_char) -> Option<CString> {
    // SAFETY: see the module's note.
    let (lookup, key) = unsafe { (userdata.cast::<Lookup<'_>>().as_ref()?, c_text::read(key)?) };
    lookup.requested.try_borrow_mut().ok()?.insert(key.to_lowercase());
    let under = |prefix| lookup.config.get(&format!("{prefix}_{key}"));
    under("filter").or_else(|| under(lookup.short_name)).map(c_text::from_bytes)
}

fn float(text: &CStr) -> c_float {
    // SAFETY: `text` is a C string, and the end pointer may be null.
    unsafe { libc::strtod(text.as_ptr(), ptr::null_mut()) as c_float }
}

fn int(text: &CStr) -> c_int {
    // SAFETY: `text` is a C string, and the end pointer may be null.
    unsafe { libc::strtol(text.as_ptr(), ptr::null_mut(), 0) as c_int }
}

fn hex(text: &CStr) -> c_uint {
    // SAFETY: `text` is a C string, and the end pointer may be null.
    unsafe { libc::strtoul(text.as_ptr(), ptr::null_mut(), 16) as c_uint }
}

/// Copies `items` to memory that the filter will `free`. Returns null if there is no memory.
fn malloc_copy<T: Copy>(items: &[T]) -> *mut T {
    // SAFETY: the copy goes into a new block of its size, which `calloc` aligns for any type.
    unsafe {
        let block = libc::calloc(items.len().max(1), size_of::<T>()).cast::<T>();
        if !block.is_null() {
            block.copy_from_nonoverlapping(items.as_ptr(), items.len());
        }
        block
    }
}

macro_rules! number_getter {
    ($name:ident, $type:ty, $parse:ident) => {
        unsafe extern "C" fn $name(
            userdata: *mut c_void,
            key: *const c_char,
            out: *mut $type,
            default: $type,
        ) -> c_int {
            // SAFETY: see the module's note.
            unsafe {
                let found = find(userdata, key);
                out.write(found.as_deref().map_or(default, $parse));
                found.is_some().into()
            }
        }
    };
}

macro_rules! array_getter {
    ($name:ident, $type:ty, $parse:ident) => {
        unsafe extern "C" fn $name(
            userdata: *mut c_void,
            key: *const c_char,
            out: *mut *mut $type,
            out_count: *mut c_uint,
            default: *const $type,
            default_count: c_uint,
        ) -> c_int {
            // SAFETY: see the module's note; a default that is not null has its count.
            unsafe {
                let found = find(userdata, key);
                let items: Vec<$type> = match &found {
                    Some(text) => (text.as_bytes().split(|&byte| byte == b' '))
                        .filter(|word| !word.is_empty())
                        .map(|word| $parse(&c_text::from_bytes(word)))
                        .collect(),
                    None if default.is_null() => Vec::new(),
                    None => slice::from_raw_parts(default, default_count as usize).to_vec(),
                };
                out.write(malloc_copy(&items));
                out_count.write(items.len() as c_uint);
                found.is_some().into()
            }
        }
    };
}

number_getter!(get_float, c_float, float);
number_getter!(get_int, c_int, int);
number_getter!(get_hex, c_uint, hex);
array_getter!(get_float_array, c_float, float);
array_getter!(get_int_array, c_int, int);

unsafe extern "C" fn get_string(
    userdata: *mut c_void,
    key: *const c_char,
    out: *mut *mut c_char,
    default: *const c_char,
) -> c_int {
    // SAFETY: see the module's note; a default that is not null is a C string.
    unsafe {
        let found = find(userdata, key);
        let default = if default.is_null() { c"" } else { CStr::from_ptr(default) };
        out.write(malloc_copy(found.as_deref().unwrap_or(default).to_bytes_with_nul()).cast());
        found.is_some().into()
    }
}
