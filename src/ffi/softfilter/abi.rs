//! Version 2 of RetroArch's softfilter interface, as of RetroArch 1.9.1.

use std::ffi::{c_char, c_float, c_int, c_uint, c_void};

/// The version that [`Implementation::api_version`] must hold.
pub const API_VERSION: c_uint = 2;
/// The format bit of RGB565.
pub const FORMAT_RGB565: c_uint = 1;
/// The format bit of XRGB8888.
pub const FORMAT_XRGB8888: c_uint = 2;

/// The type of the exported `softfilter_get_implementation`.
pub type GetImplementation = unsafe extern "C" fn(simd_mask: c_uint) -> *const Implementation;

/// Reads one value: `(userdata, key, out, default)`. Non-zero when the key was found.
pub type GetValue<Out, Default = Out> =
    unsafe extern "C" fn(*mut c_void, *const c_char, *mut Out, Default) -> c_int;

/// Reads a list: `(userdata, key, out, out_len, default, default_len)`.
pub type GetArray<T> = unsafe extern "C" fn(
    *mut c_void,
    *const c_char,
    *mut *mut T,
    *mut c_uint,
    *const T,
    c_uint,
) -> c_int;

/// The host's access to the `.filt` file, valid only inside `create`.
#[repr(C)]
pub struct Config {
    /// Follows the locale, and reads garbage as 0.
    pub get_float: Option<GetValue<c_float>>,
    /// Reads a leading zero as octal.
    pub get_int: Option<GetValue<c_int>>,
    /// Reads hexadecimal.
    pub get_hex: Option<GetValue<c_uint>>,
    /// The list is freed with `free`.
    pub get_float_array: Option<GetArray<c_float>>,
    /// The list is freed with `free`.
    pub get_int_array: Option<GetArray<c_int>>,
    /// The string is freed with `free`, found or not. The default must not be null.
    pub get_string: Option<GetValue<*mut c_char, *const c_char>>,
    /// Frees what the other functions hand out.
    pub free: Option<unsafe extern "C" fn(*mut c_void)>,
}

/// One thread's share of a frame.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Packet {
    /// Called with the filter's state and `thread_data`.
    pub work: Option<unsafe extern "C" fn(state: *mut c_void, thread_data: *mut c_void)>,
    /// Belongs to the filter.
    pub thread_data: *mut c_void,
}

/// The functions and names of a filter.
#[repr(C)]
pub struct Implementation {
    /// The format bits of the input that the filter takes.
    pub input_formats: unsafe extern "C" fn() -> c_uint,
    /// The format bits of the outputs that it can produce from this input format.
    pub output_formats: unsafe extern "C" fn(input_format: c_uint) -> c_uint,
    /// Makes the filter's state, or null.
    pub create: unsafe extern "C" fn(
        config: *const Config,
        input_format: c_uint,
        output_format: c_uint,
        max_width: c_uint,
        max_height: c_uint,
        threads: c_uint,
        simd_mask: c_uint,
        userdata: *mut c_void,
    ) -> *mut c_void,
    /// Frees the state.
    pub destroy: unsafe extern "C" fn(state: *mut c_void),
    /// How many packets a frame has: from 1 to the number of threads offered.
    pub threads: unsafe extern "C" fn(state: *mut c_void) -> c_uint,
    /// The size of the output for an input size.
    pub output_size: unsafe extern "C" fn(
        state: *mut c_void,
        output_width: *mut c_uint,
        output_height: *mut c_uint,
        width: c_uint,
        height: c_uint,
    ),
    /// Fills one packet per thread for a frame. Strides are in bytes.
    pub work_packets: unsafe extern "C" fn(
        state: *mut c_void,
        packets: *mut Packet,
        output: *mut c_void,
        output_stride: usize,
        input: *const c_void,
        width: c_uint,
        height: c_uint,
        input_stride: usize,
    ),
    /// [`API_VERSION`].
    pub api_version: c_uint,
    /// The name shown to people.
    pub name: *const c_char,
    /// The name that a `.filt` file's `filter` key gives.
    pub short_name: *const c_char,
}

// SAFETY: the only pointers are to constant strings.
unsafe impl Sync for Implementation {}
