//! A softfilter that copies its input in bands, and records what the host did.

use std::cell::RefCell;
use std::ffi::{CStr, c_void};
use std::{ptr, slice};

use retrocut::softfilter::abi::{Config, FORMAT_RGB565, Implementation, Packet};

/// What each of the host's functions gave.
#[derive(Debug, Default, PartialEq)]
pub struct Seen {
    pub float: f32,
    pub int: i32,
    pub hex: u32,
    pub floats: Vec<f32>,
    pub ints: Vec<i32>,
    pub text: String,
    pub found: i32,
}

thread_local! {
    pub static SEEN: RefCell<Seen> = RefCell::default();
}

struct State {
    max: (u32, u32),
    threads: u32,
    size: (u32, u32),
    input: (*const u8, usize),
    output: (*mut u8, usize),
}

pub extern "C" fn entry(_: u32) -> *const Implementation {
    static TABLE: Implementation = Implementation {
        input_formats,
        output_formats,
        create,
        destroy,
        threads,
        output_size,
        work_packets,
        api_version: 2,
        name: c"Probe".as_ptr(),
        short_name: c"probe".as_ptr(),
    };
    &TABLE
}

extern "C" fn input_formats() -> u32 {
    FORMAT_RGB565
}

extern "C" fn output_formats(input: u32) -> u32 {
    input
}

unsafe fn read_settings(config: &Config, host: *mut c_void) -> Option<Seen> {
    let mut seen = Seen::default();
    let (mut floats, mut ints, mut text) = (ptr::null_mut(), ptr::null_mut(), ptr::null_mut());
    let (mut float_count, mut int_count) = (0, 0);
    // SAFETY: the host's functions, with room for each result.
    unsafe {
        let (get_floats, get_ints) = (config.get_float_array?, config.get_int_array?);
        seen.found = config.get_float?(host, c"float".as_ptr(), &mut seen.float, 0.5)
            + config.get_int?(host, c"int".as_ptr(), &mut seen.int, 6)
            + config.get_hex?(host, c"hex".as_ptr(), &mut seen.hex, 7)
            + get_floats(host, c"floats".as_ptr(), &mut floats, &mut float_count, &8.0, 1)
            + get_ints(host, c"ints".as_ptr(), &mut ints, &mut int_count, ptr::null(), 0)
            + config.get_string?(host, c"text".as_ptr(), &mut text, c"none".as_ptr());
        seen.floats = slice::from_raw_parts(floats, float_count as usize).into();
        seen.ints = slice::from_raw_parts(ints, int_count as usize).into();
        seen.text = CStr::from_ptr(text).to_str().ok()?.into();
        for block in [floats.cast(), ints.cast(), text.cast()] {
            config.free?(block);
        }
    }
    Some(seen)
}

unsafe extern "C" fn create(
    config: *const Config,
    _: u32,
    _: u32,
    width: u32,
    height: u32,
    threads: u32,
    _: u32,
    host: *mut c_void,
) -> *mut c_void {
    // SAFETY: the host passes its functions.
    let seen = unsafe { read_settings(&*config, host) };
    let Some(seen) = seen.filter(|seen| seen.text != "refuse") else { return ptr::null_mut() };
    let threads = threads + u32::from(seen.text == "greedy");
    SEEN.set(seen);
    let (input, output) = ((ptr::null(), 0), (ptr::null_mut(), 0));
    let state = State { max: (width, height), threads, size: (0, 0), input, output };
    Box::into_raw(Box::new(state)).cast()
}

unsafe extern "C" fn destroy(state: *mut c_void) {
    // SAFETY: the box from `create`.
    drop(unsafe { Box::from_raw(state.cast::<State>()) });
}

unsafe extern "C" fn threads(state: *mut c_void) -> u32 {
    // SAFETY: the state from `create`.
    unsafe { (*state.cast::<State>()).threads }
}

/// Crops a frame past the maximum.
unsafe extern "C" fn output_size(
    state: *mut c_void,
    w: *mut u32,
    h: *mut u32,
    width: u32,
    height: u32,
) {
    // SAFETY: the state from `create`, and room for the results.
    unsafe {
        let max = (*state.cast::<State>()).max;
        (*w, *h) = (width.min(max.0), height.min(max.1));
    }
}

unsafe extern "C" fn work_packets(
    state: *mut c_void,
    packets: *mut Packet,
    output: *mut c_void,
    output_stride: usize,
    input: *const c_void,
    width: u32,
    height: u32,
    input_stride: usize,
) {
    // SAFETY: the state from `create`, and a packet for each thread.
    unsafe {
        let state = &mut *state.cast::<State>();
        state.size = (width.min(state.max.0), height.min(state.max.1));
        (state.input, state.output) =
            ((input.cast(), input_stride), (output.cast(), output_stride));
        for band in 0..state.threads as usize {
            let thread_data = ptr::without_provenance_mut(band);
            packets.add(band).write(Packet { work: Some(work), thread_data });
        }
    }
}

unsafe extern "C" fn work(state: *mut c_void, band: *mut c_void) {
    // SAFETY: each band copies rows of its own, within the sizes that were reported.
    unsafe {
        let State { threads, size, input, output, .. } = *state.cast::<State>();
        for y in (band.addr()..size.1 as usize).step_by(threads as usize) {
            output.0.add(y * output.1).copy_from(input.0.add(y * input.1), 2 * size.0 as usize);
        }
    }
}
