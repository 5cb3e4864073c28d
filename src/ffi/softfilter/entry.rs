//! The C functions that a softfilter host calls.

use std::cell::UnsafeCell;
use std::ffi::{CStr, CString, c_uint, c_void};
use std::io::{self, Write};
use std::ptr;

use super::abi::{self, Config, Implementation, Packet};
use super::plugin::Plugin;
use super::settings::Settings;
use crate::ffi::guarded;
use crate::{Band, Error, Frame, FrameMut, PixelFormat, Result};

static IMPLEMENTATION: Implementation = Implementation {
    input_formats,
    output_formats,
    create,
    destroy,
    threads,
    output_size,
    work_packets,
    api_version: abi::API_VERSION,
    name: c"retrocut".as_ptr(),
    short_name: c"retrocut".as_ptr(),
};

/// The plugin's entry point. The host's SIMD mask has no bit for AVX-512, so the plugin ignores it
/// and detects the instruction set itself.
#[unsafe(no_mangle)]
pub extern "C" fn softfilter_get_implementation(_simd_mask: c_uint) -> *const Implementation {
    &IMPLEMENTATION
}

/// Holds one thread's band of rows, from `work_packets` until `work` takes it. The band borrows the
/// plugin's scratch memory and the host's buffers. The lifetime is not really `'static`, but the
/// host leaves both alone until every packet is done.
type Slot = UnsafeCell<Option<Band<'static>>>;

struct State {
    slots: Box<[Slot]>,
    plugin: Plugin,
}

extern "C" fn input_formats() -> c_uint {
    abi::FORMAT_RGB565 | abi::FORMAT_XRGB8888
}

extern "C" fn output_formats(input_format: c_uint) -> c_uint {
    input_format & input_formats()
}

unsafe extern "C" fn create(
    config: *const Config,
    input_format: c_uint,
    _output_format: c_uint,
    max_width: c_uint,
    max_height: c_uint,
    threads: c_uint,
    _simd_mask: c_uint,
    userdata: *mut c_void,
) -> *mut c_void {
    let plugin = guarded(|| {
        let format = match input_format {
            abi::FORMAT_RGB565 => PixelFormat::Rgb565,
            abi::FORMAT_XRGB8888 => PixelFormat::Xrgb8888,
            other => {
                let allowed = "1 (RGB565) or 2 (XRGB8888)";
                return Err(Error::value("the pixel format", &other.to_string(), allowed));
            }
        };
        // SAFETY: the host's config and userdata are valid during this call.
        let settings =
            Settings::read(|key| unsafe { read_string(config.as_ref()?, userdata, key) })?;
        Plugin::new(settings, format, (max_width, max_height), threads)
    });
    match plugin {
        Ok(plugin) => {
            let slots = (0..plugin.threads).map(|_| Slot::new(None)).collect();
            Box::into_raw(Box::new(State { slots, plugin })).cast()
        }
        Err(error) => {
            // Unlike `eprintln!`, this does not panic when stderr is closed.
            let _ = io::stderr().write_all(format!("retrocut: {error}\n").as_bytes());
            ptr::null_mut()
        }
    }
}

/// Every value is read as text: the host's number readers follow the locale and accept garbage.
unsafe fn read_string(config: &Config, userdata: *mut c_void, key: &str) -> Option<String> {
    let (key, mut value) = (CString::new(key).ok()?, ptr::null_mut());
    // SAFETY: the key and the default are C strings, and the host returns one or null.
    unsafe {
        let found = config.get_string?(userdata, key.as_ptr(), &mut value, c"".as_ptr()) != 0;
        if value.is_null() {
            return None;
        }
        let text = CStr::from_ptr(value).to_string_lossy().into_owned();
        if let Some(free) = config.free {
            free(value.cast());
        }
        found.then_some(text)
    }
}

unsafe extern "C" fn destroy(state: *mut c_void) {
    if !state.is_null() {
        // SAFETY: it came from `create`, and the host does not use it again.
        drop(unsafe { Box::from_raw(state.cast::<State>()) });
    }
}

unsafe extern "C" fn threads(state: *mut c_void) -> c_uint {
    // SAFETY: it is null or came from `create`.
    unsafe { state.cast::<State>().as_ref() }.map_or(1, |state| state.slots.len() as c_uint)
}

unsafe extern "C" fn output_size(
    state: *mut c_void,
    output_width: *mut c_uint,
    output_height: *mut c_uint,
    width: c_uint,
    height: c_uint,
) {
    // SAFETY: the state is null or came from `create`, and the host wants both numbers.
    unsafe {
        let state = state.cast::<State>().as_ref();
        let size = state.and_then(|state| state.plugin.query_output_size((width, height)).ok());
        (*output_width, *output_height) = size.map_or((0, 0), |s| (s.width(), s.height()));
    }
}

unsafe extern "C" fn work_packets(
    state: *mut c_void,
    packets: *mut Packet,
    output: *mut c_void,
    output_stride: usize,
    input: *const c_void,
    width: c_uint,
    height: c_uint,
    input_stride: usize,
) {
    // SAFETY: the state came from `create`, and no packet of an earlier frame is still running.
    let Some(State { slots, plugin }) = (unsafe { state.cast::<State>().as_mut() }) else { return };
    slots.iter_mut().for_each(|slot| *slot.get_mut() = None);

    // An empty or impossible frame leaves the packets with nothing to do.
    let _: Result<()> = guarded(|| {
        let (sizes, format) = (plugin.sizes((width, height))?, plugin.format);
        // SAFETY: the host's buffers hold the frame and the output that `output_size` announced,
        // until every packet is done.
        let (input, output) = unsafe {
            (
                Frame::from_raw(input.cast(), sizes.input, input_stride, format)?,
                FrameMut::from_raw(output.cast(), sizes.output, output_stride, format)?,
            )
        };
        // SAFETY: the plugin is not written to again while a slot holds a band.
        let plugin: &'static mut Plugin = unsafe { &mut *ptr::from_mut(plugin) };
        for (slot, band) in slots.iter_mut().zip(plugin.bands(input, output)?) {
            *slot.get_mut() = Some(band);
        }
        Ok(())
    });

    for (index, slot) in slots.iter().enumerate() {
        // SAFETY: the host has room for as many packets as `threads` said.
        unsafe {
            packets.add(index).write(Packet { work: Some(work), thread_data: slot.get().cast() })
        };
    }
}

unsafe extern "C" fn work(_state: *mut c_void, slot: *mut c_void) {
    // SAFETY: it is a slot from `work_packets`, and only this thread has it.
    if let Some(band) = unsafe { &mut *slot.cast::<Option<Band<'_>>>() }.take() {
        let _ = guarded(|| {
            band.render();
            Ok(())
        });
    }
}
