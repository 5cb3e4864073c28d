//! The core's frames on their way to the frontend.
//!
//! A frame is copied as it arrives, and filtered only when the core's `retro_run` has returned.
//! That is because cores send frames from coroutines with small stacks, and from threads of their
//! own. The copy also lets a still picture be drawn again after a change of options or of device.
//! With the filter off, frames go straight through.

mod canvas;
mod geometry;
mod gpu;
mod pipeline;
mod worker;

use std::mem;
use std::sync::Mutex;

use libretro_rs::sys::*;
use retrocut::PixelFormat;
use retrocut_libretro::{guarded, lock, vulkan};

use self::geometry::Geometry;
use self::gpu::Gpu;
use self::pipeline::Pipeline;
use crate::frontend::{self, RawFrame};
use crate::options::Settings;
use crate::{first_instance, inner};

/// Who has asked the frontend for a graphics context.
#[derive(Clone, Copy, PartialEq)]
enum ContextOwner {
    Nobody,
    Core,
    /// This instance of the wrapper, or the first on its behalf.
    Wrapper,
}

struct Video {
    format: PixelFormat,
    context: ContextOwner,
    geometry: Geometry,
    /// Whether the frontend turns the frames by a quarter.
    is_sideways: bool,
    /// Created with the first game. It outlives a game, as the frontend may still read its last
    /// frame.
    pipeline: Option<Pipeline>,
    has_game: bool,
}

/// libretro's pixel format for a core that sets none.
pub const DEFAULT_FORMAT: PixelFormat = PixelFormat::Xrgb1555;

static VIDEO: Mutex<Video> = Mutex::new(Video {
    format: DEFAULT_FORMAT,
    context: ContextOwner::Nobody,
    geometry: Geometry::UNKNOWN,
    is_sideways: false,
    pipeline: None,
    has_game: false,
});

/// What run-ahead's second instance calls. The exported name must equal [`first_instance::SYMBOL`].
#[unsafe(export_name = "retrocut_wrapper_video_1")]
static EXPORTED: first_instance::VideoInterface = {
    extern "C" fn has_context() -> bool {
        lock(&VIDEO).context == ContextOwner::Wrapper
    }
    unsafe extern "C" fn receive(raw: RawFrame, format: usize) {
        guarded(|| {
            let format = *PixelFormat::ALL.get(format)?;
            // SAFETY: the other instance passes on its core's frame.
            unsafe { accept_or_show(raw, format) };
            Some(())
        });
    }
    extern "C" fn show() {
        guarded(|| {
            present();
            Some(())
        });
    }
    first_instance::VideoInterface { has_context, receive, present: show }
};

pub fn set_format(format: PixelFormat) {
    let mut video = lock(&VIDEO);
    // The frontend would read a stored frame in the new format, and so could read past its end.
    if mem::replace(&mut video.format, format) != format {
        video.pipeline.iter_mut().for_each(Pipeline::discard_frames);
    }
}

/// Records that the frontend has agreed to turn the frames by this many quarters.
pub fn set_rotation(quarters: u32) {
    lock(&VIDEO).is_sideways = quarters % 2 == 1;
}

/// Whether a game is loaded, and the frontend has not yet asked for its geometry.
pub fn needs_av_info() -> bool {
    let video = lock(&VIDEO);
    video.has_game && !video.geometry.is_known()
}

/// Whether this instance of the wrapper, or the first one, holds the frontend's Vulkan context.
pub fn wrapper_has_context() -> bool {
    inner::context_owner().is_some() || lock(&VIDEO).context == ContextOwner::Wrapper
}

/// Records whether the core has a hardware context. Returns true if that has changed.
pub fn set_core_renders_on_gpu(is_hardware: bool) -> bool {
    let context = if is_hardware { ContextOwner::Core } else { ContextOwner::Nobody };
    mem::replace(&mut lock(&VIDEO).context, context) != context
}

/// Call it inside `retro_load_game`, the only time at which a Vulkan context can be requested.
pub fn begin_game(settings: &Settings) {
    let is_context_free = {
        let mut video = lock(&VIDEO);
        (video.geometry, video.has_game) = (Geometry::UNKNOWN, true);
        // If the last game's `Gpu` is still here, the frontend destroyed its device without calling
        // `context_destroy`. Dropping it would use that device, so it is leaked.
        let pipeline = video.pipeline.get_or_insert_with(Pipeline::new);
        mem::forget(pipeline.replace_gpu(None));
        pipeline.wants_vulkan = settings.wants_vulkan;
        video.context == ContextOwner::Nobody
    };
    if is_context_free && acquire_vulkan(settings) {
        lock(&VIDEO).context = ContextOwner::Wrapper;
    }
    configure(settings);
}

pub fn end_game() {
    let mut video = lock(&VIDEO);
    (video.context, video.has_game, video.is_sideways) = (ContextOwner::Nobody, false, false);
    video.pipeline.iter_mut().for_each(Pipeline::stop);
}

/// Frees the pipeline, when the wrapper is unloaded.
pub fn free() {
    if let Some(mut pipeline) = lock(&VIDEO).pipeline.take() {
        // A `Gpu` that is still here has outlived its device, so it is leaked as in `begin_game`.
        mem::forget(pipeline.replace_gpu(None));
    }
}

/// Applies new settings, and announces a larger maximum size to the frontend if they need one.
pub fn configure(settings: &Settings) {
    settings.mistakes.iter().for_each(frontend::warn);
    let unfiltered = |error| frontend::warn(format_args!("{error}; the game runs unfiltered"));
    let mut chain = settings.chain().map_err(unfiltered).ok().flatten();
    let outgrown = {
        let video = &mut *lock(&VIDEO);
        let Some(pipeline) = &mut video.pipeline else { return };
        let newly_wants_vulkan = settings.wants_vulkan && !pipeline.wants_vulkan;
        match video.context {
            ContextOwner::Core if chain.take().is_some() => frontend::warn(
                "this core draws on the graphics card, so it runs unfiltered; use retrocut's \
                 shader pack for it, or the core's software renderer",
            ),
            ContextOwner::Nobody if newly_wants_vulkan => {
                frontend::warn(
                    "Vulkan starts when the game is next loaded; the CPU filters until then",
                );
            }
            _ => {}
        }
        pipeline.configure(chain, settings);
        video.geometry.outgrown_av_info(pipeline.chain())
    };
    let set = |enlarged| frontend::environment().set_av_info(enlarged);
    if outgrown.is_some_and(|info| !announce_av_info(info, set)) {
        frontend::warn("the frontend has no room for this scale until the game is next loaded");
    }
}

/// Calls `send` with the core's AV info, its maximum size raised to fit filtered frames. `send`
/// returns whether the frontend accepted it, and so does this function.
pub fn announce_av_info(
    core: retro_system_av_info,
    send: impl FnOnce(retro_system_av_info) -> bool,
) -> bool {
    let enlarged = {
        let video = lock(&VIDEO);
        let chain = video.pipeline.as_ref().and_then(Pipeline::chain);
        if video.context == ContextOwner::Core {
            core
        } else {
            video.geometry.enlarged_for(core, chain)
        }
    };
    send(enlarged).then(|| lock(&VIDEO).geometry = Geometry::agreed(core, enlarged)).is_some()
}

/// Records the core's `SET_GEOMETRY`, and returns the geometry to pass on to the frontend.
pub fn update_geometry(core: retro_game_geometry) -> retro_game_geometry {
    lock(&VIDEO).geometry.update(core)
}

/// Takes a frame from the core.
///
/// # Safety
/// The frame must be as `libretro.h` asks.
pub unsafe fn receive(raw: RawFrame) {
    let format = lock(&VIDEO).format;
    let index = PixelFormat::ALL.iter().position(|other| *other == format);
    // SAFETY: the caller's promise.
    unsafe {
        match inner::context_owner().zip(index) {
            Some((first, index)) => (first.receive)(raw, index),
            None => accept_or_show(raw, format),
        }
    }
}

/// Gives a frame to the pipeline, or else straight to the frontend.
///
/// # Safety
/// The frame must be as `libretro.h` asks.
unsafe fn accept_or_show(raw: RawFrame, format: PixelFormat) {
    let is_accepted = {
        let Video { context, pipeline, .. } = &mut *lock(&VIDEO);
        let pipeline = pipeline.as_mut().filter(|_| *context != ContextOwner::Core);
        // SAFETY: the caller's promise.
        pipeline.is_some_and(|pipeline| unsafe { pipeline.accept(raw, format) })
    };
    if !is_accepted {
        // SAFETY: the caller's promise.
        unsafe { frontend::show(raw) };
    }
}

/// Sends the frontend the frame of this `retro_run`, unless it was passed on as it arrived.
pub fn present() {
    if let Some(first) = inner::context_owner() {
        return (first.present)();
    }
    let raw = {
        let Video { geometry, pipeline, is_sideways, .. } = &mut *lock(&VIDEO);
        pipeline.as_mut().and_then(|pipeline| pipeline.finish(geometry, *is_sideways))
    };
    // SAFETY: the pipeline keeps the pixels or the image until it returns another frame.
    raw.inspect(|raw| unsafe { frontend::show(*raw) });
}

/// Requests a Vulkan context if the settings want one, or shares the first instance's. Returns
/// whether this game has one.
fn acquire_vulkan(settings: &Settings) -> bool {
    if !inner::is_second_instance() {
        return settings.wants_vulkan && request_vulkan();
    }
    // A request from here would replace that of the first instance, and never be answered.
    let is_shared = inner::context_owner().is_some();
    if is_shared {
        frontend::info("run-ahead's second instance shares the first one's Vulkan device");
    }
    is_shared
}

fn request_vulkan() -> bool {
    let environment = frontend::environment();
    // Ask which API the frontend runs on first. LibretroDroid grants any context although it has
    // only OpenGL ES, and RetroArch would switch to a driver that may not work. Both fill in the
    // answer, though RetroArch may return false, so the result of the call is ignored.
    let mut preferred = vulkan::CONTEXT;
    // SAFETY: the command's type.
    unsafe { environment.call(RETRO_ENVIRONMENT_GET_PREFERRED_HW_RENDER, &mut preferred) };
    let is_granted = preferred == vulkan::CONTEXT
        && vulkan::request(environment, context_reset, context_destroy);
    if !is_granted {
        frontend::warn("the frontend does not run on Vulkan, so the CPU filters");
    }
    is_granted
}

fn replace_gpu(gpu: Option<Gpu>) -> Option<Gpu> {
    lock(&VIDEO).pipeline.as_mut()?.replace_gpu(gpu)
}

extern "C" fn context_reset() {
    guarded(|| {
        // SAFETY: this is `context_reset`, and `context_destroy` drops the result.
        let gpu = unsafe { Gpu::new(frontend::environment()) };
        let gpu = gpu.map_err(|error| frontend::warn(format_args!("{error}, so the CPU filters")));
        // A `Gpu` that is still here has outlived its device, so it is leaked as in `begin_game`.
        replace_gpu(gpu.ok()).map(mem::forget)
    });
}

extern "C" fn context_destroy() {
    guarded(|| replace_gpu(None).map(drop));
}
