//! A created filter, for callers that bring their own buffers and threads.

use std::collections::BTreeSet;
use std::ffi::c_void;
use std::ptr::{self, NonNull};

use retrocut::softfilter::abi::Packet;
use retrocut::{PixelFormat, Size};

use super::lookup::{FUNCTIONS, Lookup};
use super::plugin::{Plugin, format_bit, simd_mask};
use crate::{ConfigFile, Error, Result};

const NO_WORK: Packet = Packet { work: None, thread_data: ptr::null_mut() };

/// A created filter. Dropping it destroys it.
pub struct Instance {
    state: NonNull<c_void>,
    packets: Vec<Packet>,
    jobs: Vec<Job>,
    buffer_size: (u32, u32),
    pub(super) requested_keys: BTreeSet<String>,
    pub(super) plugin: Plugin,
}

// SAFETY: hosts create, run and destroy a filter on different threads, one call at a time.
unsafe impl Send for Instance {}

/// One thread's share of a frame.
#[derive(Clone, Copy)]
pub struct Job {
    state: NonNull<c_void>,
    packet: Packet,
}

// SAFETY: packets exist to be run on other threads, and running one is unsafe in itself.
unsafe impl Send for Job {}
// SAFETY: as above.
unsafe impl Sync for Job {}

impl Job {
    /// Does the work, on any thread, before, after or during the frame's other jobs.
    ///
    /// # Safety
    /// Run it once, while its instance and the frame's buffers live, and before the next frame.
    pub unsafe fn run(&self) {
        if let Some(work) = self.packet.work {
            // SAFETY: these are the filter's own function and data, which the caller keeps alive.
            unsafe { work(self.state.as_ptr(), self.packet.thread_data) };
        }
    }
}

impl Instance {
    /// Creates a filter, offering it `threads` threads. `config` has keys as a `.filt` file does.
    pub fn new(
        plugin: &Plugin,
        config: &ConfigFile,
        format: PixelFormat,
        max_size: Size,
        threads: u32,
    ) -> Result<Self> {
        let (table, short_name, offered) = (plugin.table(), plugin.short_name(), threads.max(1));
        if plugin.output_format(format).is_none() {
            return Err(Error::FilterFormat { filter: short_name.into(), format });
        }
        let lookup = Lookup { config, short_name, requested: Default::default() };
        let userdata = ptr::from_ref(&lookup).cast_mut().cast();
        let (bit, width, height) = (format_bit(format), max_size.width(), max_size.height());
        // SAFETY: the format is one that the filter takes, and `lookup` outlives the call.
        // RetroArch passes the input format as the output format too.
        let state = unsafe {
            (table.create)(&FUNCTIONS, bit, bit, width, height, offered, simd_mask(), userdata)
        };
        let mut instance = Self {
            state: NonNull::new(state).ok_or_else(|| plugin.error("refused its settings"))?,
            packets: Vec::new(),
            jobs: Vec::new(),
            buffer_size: (0, 0),
            requested_keys: lookup.requested.into_inner(),
            plugin: plugin.clone(),
        };
        // SAFETY: the filter has just created this state.
        let wanted = unsafe { (table.threads)(state) };
        if !(1..=offered).contains(&wanted) {
            return Err(plugin.error(format!("wants {wanted} threads; it may use 1 to {offered}")));
        }
        instance.packets.resize(wanted as usize, NO_WORK);
        instance.jobs.reserve(wanted as usize);
        instance.buffer_size = instance.output_size(width, height);
        Ok(instance)
    }

    /// The output size that the filter reports for the maximum frame, unchecked. RetroArch asks for
    /// this first, and sizes its buffer from it.
    pub fn buffer_size(&self) -> (u32, u32) {
        self.buffer_size
    }

    /// How many jobs each frame has.
    pub fn threads(&self) -> u32 {
        self.packets.len() as u32
    }

    /// The output size that the filter reports for an input size, unchecked.
    pub fn output_size(&self, width: u32, height: u32) -> (u32, u32) {
        let (query, mut output) = (self.plugin.table().output_size, (0, 0));
        // SAFETY: the state is alive, and both results have a place.
        unsafe { query(self.state.as_ptr(), &mut output.0, &mut output.1, width, height) };
        output
    }

    /// Divides a frame into one job per thread, without allocating. Strides are in bytes.
    ///
    /// # Safety
    /// `input` must hold a frame of this size and `output` one of its
    /// [`output_size`](Self::output_size), with margins if the filter goes past the ends.
    pub unsafe fn jobs(
        &mut self,
        output: *mut u8,
        output_stride: usize,
        input: *const u8,
        (width, height): (u32, u32),
        input_stride: usize,
    ) -> &[Job] {
        let state = self.state;
        self.packets.fill(NO_WORK);
        // SAFETY: the state is alive, there is a packet for each thread, and the caller guarantees
        // the buffers.
        unsafe {
            (self.plugin.table().work_packets)(
                state.as_ptr(),
                self.packets.as_mut_ptr(),
                output.cast(),
                output_stride,
                input.cast(),
                width,
                height,
                input_stride,
            );
        }
        self.jobs.clear();
        self.jobs.extend(self.packets.iter().map(|&packet| Job { state, packet }));
        &self.jobs
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: the state is not used again, and the library is unloaded only after this.
        unsafe { (self.plugin.table().destroy)(self.state.as_ptr()) };
    }
}
