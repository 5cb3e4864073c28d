//! One frame's way: kept, filtered on the CPU, its thread or the GPU, and made a picture.
//!
//! A frame is copied to the `inbox`, and swapped onto the worker's desk when the core has returned.
//! The filter draws it on the desk's output, which is swapped with `shown` for the frontend.
//!
//! Each failure steps down, and says so once: from the GPU's filter to the CPU's, from handing over
//! images to handing over pixels, and from the filter to none.

use std::{mem, ptr};

use retrocut::{
    Chain, Error, Frame, FrameBuf, InstructionSet, PixelFormat, Renderer, Result, Size,
};
use retrocut_libretro::{HARDWARE_FRAME, guarded};

use super::worker::{self, Worker};
use super::{canvas::Canvas, geometry::Geometry, gpu::Gpu};
use crate::frontend::{self, Picture};
use crate::options::Settings;

/// What the GPU is used for.
#[derive(Clone, Copy, PartialEq)]
enum GpuJob {
    Filter,
    /// A frontend that has granted a context takes only images, also of what the CPU filtered.
    Upload,
    Nothing,
}

pub(super) struct Pipeline {
    /// `None` is off.
    chain: Option<Chain>,
    /// Stands in for the filter where a frame must be drawn as it is.
    copy: Chain,
    pub wants_vulkan: bool,
    gpu: Option<Gpu>,
    gpu_job: GpuJob,
    worker: Worker,

    /// Where frames land, while the thread may be reading the one before.
    inbox: Option<FrameBuf>,
    /// Whether the inbox has a frame that the desk has not had.
    has_mail: bool,
    /// Whether the user has been told of a frame that cannot be read.
    has_complained: bool,
    /// How the core described this run's frame, if it has sent one.
    sent: Option<Picture>,
    /// Whether the newest frame must be drawn again, even if the core only repeats it.
    is_stale: bool,
    /// Whether the frontend has a picture to keep while the thread draws the next.
    is_primed: bool,

    /// The frontend may read this until it gets another picture: it does while paused.
    shown: Canvas,
    /// The last picture that the frontend got, unless it came straight from the core.
    last: Option<Picture>,
}

impl Pipeline {
    pub fn new() -> Self {
        let mut copy: Chain = "nearest".parse().expect("a built-in filter");
        copy.set("scale", "1").expect("a valid scale");
        Self {
            chain: None,
            copy,
            wants_vulkan: false,
            gpu: None,
            gpu_job: GpuJob::Nothing,
            worker: Worker::default(),
            inbox: None,
            has_mail: false,
            has_complained: false,
            sent: None,
            is_stale: false,
            is_primed: false,
            shown: Canvas::default(),
            last: None,
        }
    }

    pub fn chain(&self) -> Option<&Chain> {
        self.chain.as_ref()
    }

    pub fn configure(&mut self, chain: Option<Chain>, settings: &Settings) {
        self.wants_vulkan = settings.wants_vulkan;
        self.set_chain(chain);
        if !settings.is_threaded || self.chain.is_none() {
            self.worker.stop();
            self.is_primed = false;
        } else if let Err(error) = self.worker.start() {
            frontend::warn(format_args!("cannot start a thread ({error}), so it runs without"));
        }
    }

    /// Forgets the game. The last picture's memory stays.
    pub fn stop(&mut self) {
        self.worker.stop();
        self.forget_frames();
        (self.chain, self.inbox, self.has_complained) = (None, None, false);
    }

    pub fn replace_gpu(&mut self, gpu: Option<Gpu>) -> Option<Gpu> {
        let old = mem::replace(&mut self.gpu, gpu);
        self.is_primed = false;
        self.assign_gpu(self.wants_vulkan);
        old
    }

    fn set_chain(&mut self, chain: Option<Chain>) {
        // It is a cap, so the widest stands for the best there is.
        let set = InstructionSet::detect().unwrap_or_else(|error| {
            frontend::warn(error);
            InstructionSet::Avx512
        });
        let renderer = Renderer::with_instruction_set(chain.as_ref().unwrap_or(&self.copy), set);
        self.worker.desk().renderer = Some(renderer);
        self.chain = chain;
        self.assign_gpu(self.wants_vulkan);
    }

    fn assign_gpu(&mut self, filters: bool) {
        self.is_stale = true;
        let (job, chain) = match &self.chain {
            Some(chain) if filters => (GpuJob::Filter, chain),
            Some(_) => (GpuJob::Upload, &self.copy),
            None => (GpuJob::Filter, &self.copy),
        };
        self.gpu_job = job;
        match self.gpu.as_mut().map(|gpu| gpu.set_chain(chain)) {
            Some(Ok(())) => {}
            Some(Err(error)) => self.step_down(&error),
            None => self.gpu_job = GpuJob::Nothing,
        }
    }

    /// The GPU is kept even when it is of no use, as the frontend may still show its last image.
    fn step_down(&mut self, error: &Error) {
        match error {
            // Its own text gives advice for programmers.
            Error::DeviceLost => frontend::warn("the Vulkan device was lost; the CPU takes over"),
            _ => frontend::warn(format_args!("{error}; the CPU takes over")),
        }
        let can_upload = self.gpu_job == GpuJob::Filter && self.chain.is_some();
        if can_upload && *error != Error::DeviceLost {
            self.assign_gpu(false);
        } else {
            self.gpu_job = GpuJob::Nothing;
        }
    }

    pub fn forget_frames(&mut self) {
        let mut desk = self.worker.desk();
        (desk.input, desk.result) = (None, None);
        (self.has_mail, self.sent, self.last, self.is_primed) = (false, None, None, false);
    }

    /// Keeps a frame of the core for [`finish`](Self::finish). False if it is to go to the frontend
    /// now, as it is.
    ///
    /// # Safety
    /// The picture must be as `libretro.h` asks.
    pub unsafe fn take(&mut self, picture: Picture, format: PixelFormat) -> bool {
        let Picture { data, width, height, pitch } = picture;
        let takes_pixels = self.gpu_job == GpuJob::Nothing;
        if takes_pixels && self.chain.is_none() && !data.is_null() || data == HARDWARE_FRAME {
            self.forget_frames();
            return false;
        }
        self.sent = Some(picture);
        // A frame that is empty or impossible counts as a repeat, as does one that no one will see.
        if data.is_null() || width == 0 || height == 0 || !frontend::wants_video() {
            return true;
        }
        let size = Size::new(width, height).and_then(Size::as_input);
        // SAFETY: the caller's promise.
        match size.and_then(|size| unsafe { Frame::from_raw(data.cast(), size, pitch, format) }) {
            Ok(frame) => {
                match &mut self.inbox {
                    Some(inbox) => inbox.copy_from(frame),
                    None => self.inbox = Some(frame.into()),
                }
                self.has_mail = true;
            }
            Err(error) if !mem::replace(&mut self.has_complained, true) => {
                frontend::warn(format_args!("the core's frame cannot be filtered: {error}"));
            }
            Err(_) => {}
        }
        true
    }

    /// The picture for this run, if the frontend is to get one.
    pub fn finish(&mut self, geometry: &Geometry) -> Option<Picture> {
        let sent = self.sent.take();
        let is_idle = sent.is_none() && !self.worker.is_running();
        let drawn = (!is_idle && frontend::wants_video()).then(|| self.draw(geometry)).flatten();
        if drawn.is_some() {
            self.last = drawn;
            return drawn;
        }
        // Frontends use the size of a repeated frame too, so it must be that of the last picture.
        sent.map(|sent| Picture { data: ptr::null(), ..self.last.unwrap_or(sent) })
    }

    fn draw(&mut self, geometry: &Geometry) -> Option<Picture> {
        let is_due = mem::take(&mut self.is_stale) | self.has_mail;
        let mut desk = self.worker.desk();
        if mem::take(&mut self.has_mail) {
            mem::swap(&mut desk.input, &mut self.inbox);
        }
        let due = desk.input.as_ref().map(FrameBuf::size).filter(|_| is_due);
        let chain = self.chain.as_ref().unwrap_or(&self.copy);
        let size = due.and_then(|input| geometry.output(chain, input).ok());
        drop(desk);

        if let Some(size) = size.filter(|_| self.gpu_job == GpuJob::Filter) {
            let mut desk = self.worker.desk();
            desk.result = None;
            let drawn = on_gpu(&mut self.gpu, desk.input.as_ref().map(FrameBuf::as_frame), size);
            drop(desk);
            match drawn {
                Ok(picture) => return Some(picture),
                Err(error) => self.step_down(&error),
            }
        }
        if let Err(error) = self.draw_on_cpu(size)? {
            frontend::warn(format_args!("{error}; the game runs unfiltered"));
            self.worker.stop();
            self.set_chain(None);
            // The frontend's last picture may be gone, so it gets the core's frame in its place.
            let input = self.worker.desk().input.as_ref()?.size();
            self.draw_on_cpu(geometry.output(&self.copy, input).ok())?.ok()?;
        }
        if self.gpu_job != GpuJob::Nothing {
            let frame = self.shown.frame()?;
            match on_gpu(&mut self.gpu, Some(frame), frame.size()) {
                Ok(picture) => return Some(picture),
                Err(error) => self.step_down(&error),
            }
        }
        self.shown.hand_over()
    }

    /// Puts the frame that is due now in `shown`, and starts on one of `size`. `None` if none is due.
    fn draw_on_cpu(&mut self, size: Option<Size>) -> Option<Result<()>> {
        let is_threaded = self.worker.is_running();
        let mut guard = self.worker.desk();
        let desk = &mut *guard;
        let mut result = desk.result.take();
        if result.is_some() {
            mem::swap(&mut desk.output, &mut self.shown);
        }
        let Some(size) = size else { return result };
        // The first threaded frame is shown twice, so that there is never a gap.
        if !is_threaded || (result.is_none() && !self.is_primed) {
            result = Some(worker::draw(&mut desk.renderer, &desk.input, &mut self.shown, size));
        }
        drop(guard);
        self.is_primed = is_threaded;
        self.worker.order(size);
        result
    }
}

/// A bug in the back end is an error like any other.
fn on_gpu(gpu: &mut Option<Gpu>, frame: Option<Frame<'_>>, size: Size) -> Result<Picture> {
    guarded(|| Some(gpu.as_mut()?.draw(frame?, size))).unwrap_or(Err(Error::Internal))
}
