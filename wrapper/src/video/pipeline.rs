//! Stores the core's frame, filters it on the CPU or the GPU, and prepares it for the frontend.
//!
//! A frame is copied to `pending_frame` as it arrives. When the core's `retro_run` has returned,
//! that buffer is swapped with the input of the worker's `Handoff`. Without the worker thread, the
//! CPU filters straight into `front_buffer`. With it, the thread filters into the handoff's back
//! buffer, which is swapped with `front_buffer` one frame later.
//!
//! Each failure is reported once, and falls back one step: from filtering on the GPU to filtering
//! on the CPU, from giving the frontend Vulkan images to giving it frames in memory, and from the
//! filter to none.

use std::{mem, ptr};

use retrocut::{
    Chain, Error, Frame, FrameBuf, InstructionSet, PixelFormat, Renderer, Result, Size,
};
use retrocut_libretro::{HARDWARE_FRAME, guarded};

use super::geometry::{Geometry, View};
use super::worker::{self, Worker};
use super::{canvas::Canvas, gpu::Gpu};
use crate::frontend::{self, RawFrame};
use crate::options::Settings;

/// What the GPU is used for.
#[derive(Clone, Copy, PartialEq)]
enum GpuMode {
    /// It runs the filter.
    Filter,
    /// It only uploads what the CPU filtered, as a frontend that has granted a Vulkan context
    /// accepts nothing but images.
    Upload,
    /// There is no device, or it has failed. The frontend gets frames in memory.
    Unused,
}

pub(super) struct Pipeline {
    /// `None` if the filter is off.
    chain: Option<Chain>,
    /// A chain that changes nothing, for when a frame must be drawn unfiltered.
    passthrough: Chain,
    fits_screen: bool,
    pub wants_vulkan: bool,
    gpu: Option<Gpu>,
    gpu_mode: GpuMode,
    worker: Worker,

    /// The copy of the core's frame. The worker may still be reading the previous one.
    pending_frame: Option<FrameBuf>,
    /// Whether `pending_frame` is new, and has not yet been passed to the worker.
    has_pending: bool,
    /// Whether the user has been told of a frame that cannot be read.
    has_warned: bool,
    /// What the core passed to the video callback in this `retro_run`, if it has called it.
    core_frame: Option<RawFrame>,
    /// Whether the newest frame must be drawn again, even if the core only repeats it.
    needs_redraw: bool,
    /// Whether threaded filtering has started up, so that the frontend has a frame to show while
    /// the worker draws the next.
    has_shown_threaded: bool,

    /// The frontend may read this until it gets another frame, and does so while paused.
    front_buffer: Canvas,
    /// The last frame that the frontend got, unless it came straight from the core.
    last_shown: Option<RawFrame>,
}

impl Pipeline {
    pub fn new() -> Self {
        let mut passthrough: Chain = "nearest".parse().expect("a built-in filter");
        passthrough.set("scale", "1").expect("a valid scale");
        Self {
            chain: None,
            passthrough,
            fits_screen: false,
            wants_vulkan: false,
            gpu: None,
            gpu_mode: GpuMode::Unused,
            worker: Worker::default(),
            pending_frame: None,
            has_pending: false,
            has_warned: false,
            core_frame: None,
            needs_redraw: false,
            has_shown_threaded: false,
            front_buffer: Canvas::default(),
            last_shown: None,
        }
    }

    pub fn chain(&self) -> Option<&Chain> {
        self.chain.as_ref()
    }

    pub fn configure(&mut self, chain: Option<Chain>, settings: &Settings) {
        (self.wants_vulkan, self.fits_screen) = (settings.wants_vulkan, settings.fits_screen);
        self.set_chain(chain);
        if !settings.is_threaded || self.chain.is_none() {
            self.worker.stop();
            self.has_shown_threaded = false;
        } else if let Err(error) = self.worker.start() {
            frontend::warn(format_args!("cannot start a thread ({error}), so it runs without"));
        }
    }

    /// Ends the game. `front_buffer` stays allocated, as the frontend may still read it.
    pub fn stop(&mut self) {
        self.worker.stop();
        self.discard_frames();
        (self.chain, self.pending_frame, self.has_warned) = (None, None, false);
    }

    pub fn replace_gpu(&mut self, gpu: Option<Gpu>) -> Option<Gpu> {
        let old = mem::replace(&mut self.gpu, gpu);
        self.has_shown_threaded = false;
        self.configure_gpu(self.wants_vulkan);
        old
    }

    fn set_chain(&mut self, chain: Option<Chain>) {
        // The renderer treats the instruction set as an upper limit, so AVX-512 means the best that
        // this processor has.
        let set = InstructionSet::detect().unwrap_or_else(|error| {
            frontend::warn(error);
            InstructionSet::Avx512
        });
        let renderer =
            Renderer::with_instruction_set(chain.as_ref().unwrap_or(&self.passthrough), set);
        self.worker.handoff().renderer = Some(renderer);
        self.chain = chain;
        self.configure_gpu(self.wants_vulkan);
    }

    /// Gives the GPU the filter's chain, or the passthrough chain if it is only to upload.
    fn configure_gpu(&mut self, filter_on_gpu: bool) {
        self.needs_redraw = true;
        let (mode, chain) = match &self.chain {
            Some(chain) if filter_on_gpu => (GpuMode::Filter, chain),
            Some(_) => (GpuMode::Upload, &self.passthrough),
            None => (GpuMode::Filter, &self.passthrough),
        };
        self.gpu_mode = mode;
        match self.gpu.as_mut().map(|gpu| gpu.set_chain(chain)) {
            Some(Ok(())) => {}
            Some(Err(error)) => self.fall_back(&error),
            None => self.gpu_mode = GpuMode::Unused,
        }
    }

    /// Reports a GPU error and moves the work to the CPU. `self.gpu` is not dropped, as the
    /// frontend may still show its last image.
    fn fall_back(&mut self, error: &Error) {
        match error {
            // This error's own message is advice for programmers, not for players.
            Error::DeviceLost => frontend::warn("the Vulkan device was lost; the CPU takes over"),
            _ => frontend::warn(format_args!("{error}; the CPU takes over")),
        }
        let can_upload = self.gpu_mode == GpuMode::Filter && self.chain.is_some();
        if can_upload && *error != Error::DeviceLost {
            self.configure_gpu(false);
        } else {
            self.gpu_mode = GpuMode::Unused;
        }
    }

    pub fn discard_frames(&mut self) {
        let mut handoff = self.worker.handoff();
        (handoff.input, handoff.result) = (None, None);
        (self.has_pending, self.core_frame, self.last_shown, self.has_shown_threaded) =
            (false, None, None, false);
    }

    /// Stores a frame of the core for [`finish`](Self::finish). Returns false if the caller must
    /// instead pass it to the frontend now, unchanged.
    ///
    /// # Safety
    /// The frame must be as `libretro.h` asks.
    pub unsafe fn accept(&mut self, raw: RawFrame, format: PixelFormat) -> bool {
        let RawFrame { data, width, height, pitch } = raw;
        let takes_pixels = self.gpu_mode == GpuMode::Unused;
        if takes_pixels && self.chain.is_none() && !data.is_null() || data == HARDWARE_FRAME {
            self.discard_frames();
            return false;
        }
        self.core_frame = Some(raw);
        // A frame that is empty or invalid counts as a repeat of the last one. So does one that the
        // frontend will not show.
        if data.is_null() || width == 0 || height == 0 || !frontend::wants_video() {
            return true;
        }
        let size = Size::new(width, height).and_then(Size::as_input);
        // SAFETY: the caller's promise.
        match size.and_then(|size| unsafe { Frame::from_raw(data.cast(), size, pitch, format) }) {
            Ok(frame) => {
                match &mut self.pending_frame {
                    Some(pending_frame) => pending_frame.copy_from(frame),
                    None => self.pending_frame = Some(frame.into()),
                }
                self.has_pending = true;
            }
            Err(error) if !mem::replace(&mut self.has_warned, true) => {
                frontend::warn(format_args!("the core's frame cannot be filtered: {error}"));
            }
            Err(_) => {}
        }
        true
    }

    /// Filters the stored frame. Returns what to send the frontend for this `retro_run`, if
    /// anything.
    pub fn finish(&mut self, geometry: &Geometry, is_sideways: bool) -> Option<RawFrame> {
        let core_frame = self.core_frame.take();
        let is_idle = core_frame.is_none() && !self.worker.is_running();
        let drawn = (!is_idle && frontend::wants_video())
            .then(|| self.draw(geometry, is_sideways))
            .flatten();
        if drawn.is_some() {
            self.last_shown = drawn;
            return drawn;
        }
        // Repeat the last frame. Frontends read a repeat's size too, so it must be the filtered
        // size.
        core_frame.map(|core_frame| RawFrame {
            data: ptr::null(),
            ..self.last_shown.unwrap_or(core_frame)
        })
    }

    /// Draws the newest frame. `None` if there is nothing new to show.
    fn draw(&mut self, geometry: &Geometry, is_sideways: bool) -> Option<RawFrame> {
        let must_draw = mem::take(&mut self.needs_redraw) | self.has_pending;
        let mut handoff = self.worker.handoff();
        if mem::take(&mut self.has_pending) {
            mem::swap(&mut handoff.input, &mut self.pending_frame);
        }
        let input_size = handoff.input.as_ref().map(FrameBuf::size).filter(|_| must_draw);
        let chain = self.chain.as_ref().unwrap_or(&self.passthrough);
        let view = View { fits_screen: self.fits_screen, is_sideways };
        let size = input_size.and_then(|input| geometry.output_size(chain, input, view).ok());
        drop(handoff);

        if let Some(size) = size.filter(|_| self.gpu_mode == GpuMode::Filter) {
            let mut handoff = self.worker.handoff();
            handoff.result = None;
            let drawn = on_gpu(&mut self.gpu, handoff.input.as_ref().map(FrameBuf::as_frame), size);
            drop(handoff);
            match drawn {
                Ok(raw) => return Some(raw),
                Err(error) => self.fall_back(&error),
            }
        }
        if let Err(error) = self.draw_on_cpu(size)? {
            frontend::warn(format_args!("{error}; the game runs unfiltered"));
            self.worker.stop();
            self.set_chain(None);
            // The buffer that the frontend last got may have been overwritten or freed, so it gets
            // the core's unfiltered frame in its place.
            let input = self.worker.handoff().input.as_ref()?.size();
            let size = geometry.output_size(&self.passthrough, input, View::default());
            self.draw_on_cpu(size.ok())?.ok()?;
        }
        if self.gpu_mode != GpuMode::Unused {
            let frame = self.front_buffer.frame()?;
            match on_gpu(&mut self.gpu, Some(frame), frame.size()) {
                Ok(raw) => return Some(raw),
                Err(error) => self.fall_back(&error),
            }
        }
        self.front_buffer.take_frame()
    }

    /// Puts the frame to show now in `front_buffer`, or returns `None` if there is none. `size` is
    /// the output size of the new input, if there is one. With the worker thread, the frame to show
    /// is the worker's previous result, and the new input becomes its next job.
    fn draw_on_cpu(&mut self, size: Option<Size>) -> Option<Result<()>> {
        let is_threaded = self.worker.is_running();
        let mut guard = self.worker.handoff();
        let handoff = &mut *guard;
        let mut result = handoff.result.take();
        if result.is_some() {
            mem::swap(&mut handoff.back_buffer, &mut self.front_buffer);
        }
        let Some(size) = size else { return result };
        // When threading starts there is no previous result, so this frame is also drawn here. It
        // is then shown twice, which avoids a gap.
        if !is_threaded || (result.is_none() && !self.has_shown_threaded) {
            result = Some(worker::draw(
                &mut handoff.renderer,
                &handoff.input,
                &mut self.front_buffer,
                size,
            ));
        }
        drop(guard);
        self.has_shown_threaded = is_threaded;
        self.worker.submit(size);
        result
    }
}

/// Draws on the GPU. A panic in the back end becomes an error.
fn on_gpu(gpu: &mut Option<Gpu>, frame: Option<Frame<'_>>, size: Size) -> Result<RawFrame> {
    guarded(|| Some(gpu.as_mut()?.draw(frame?, size))).unwrap_or(Err(Error::Internal))
}
