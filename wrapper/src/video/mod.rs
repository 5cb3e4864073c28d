//! The core's frames on their way to the frontend.
//!
//! A frame is copied as it arrives, and filtered when the core's `retro_run` has returned. Cores
//! send frames from coroutines with small stacks and from threads of their own, and the copy lets
//! a still picture be drawn again after a change of options or of device. With the filter off,
//! frames go straight through.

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
use crate::frontend::{self, Picture};
use crate::options::Settings;
use crate::{first_instance, inner};

/// Who has asked the frontend for a graphics context.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    Nobody,
    Core,
    /// This instance of the wrapper, or the first on its behalf.
    Wrapper,
}

struct Video {
    format: PixelFormat,
    context: Context,
    geometry: Geometry,
    /// From the first game on. It outlasts a game, as the frontend may still hold its last picture.
    pipeline: Option<Pipeline>,
    has_game: bool,
}

/// That of a core that sets none.
pub const DEFAULT_FORMAT: PixelFormat = PixelFormat::Xrgb1555;

static VIDEO: Mutex<Video> = Mutex::new(Video {
    format: DEFAULT_FORMAT,
    context: Context::Nobody,
    geometry: Geometry::UNKNOWN,
    pipeline: None,
    has_game: false,
});

/// For a second instance. The name is [`first_instance::SYMBOL`].
#[unsafe(export_name = "retrocut_wrapper_video_1")]
static EXPORTED: first_instance::Video = {
    extern "C" fn has_context() -> bool {
        lock(&VIDEO).context == Context::Wrapper
    }
    unsafe extern "C" fn receive(picture: Picture, format: usize) {
        // SAFETY: the other instance passes on its core's frame.
        guarded(|| PixelFormat::ALL.get(format).map(|format| unsafe { take(picture, *format) }));
    }
    extern "C" fn show() {
        guarded(|| {
            present();
            Some(())
        });
    }
    first_instance::Video { has_context, receive, present: show }
};

pub fn set_format(format: PixelFormat) {
    let mut video = lock(&VIDEO);
    // The frontend would read a kept frame in the new format, and past its end.
    if mem::replace(&mut video.format, format) != format {
        video.pipeline.iter_mut().for_each(Pipeline::forget_frames);
    }
}

/// Whether a game runs, and the frontend has not asked for its sizes.
pub fn lacks_geometry() -> bool {
    let video = lock(&VIDEO);
    video.has_game && !video.geometry.is_known()
}

pub fn has_own_context() -> bool {
    inner::context_owner().is_some() || lock(&VIDEO).context == Context::Wrapper
}

/// True if that is a change.
pub fn set_core_renders_on_gpu(is_hardware: bool) -> bool {
    let context = if is_hardware { Context::Core } else { Context::Nobody };
    mem::replace(&mut lock(&VIDEO).context, context) != context
}

/// Call it while the game loads: a context can be had at no other time.
pub fn begin_game(settings: &Settings) {
    let is_free = {
        let mut video = lock(&VIDEO);
        (video.geometry, video.has_game) = (Geometry::UNKNOWN, true);
        // The last game's device, if the frontend never said that it went.
        let pipeline = video.pipeline.get_or_insert_with(Pipeline::new);
        mem::forget(pipeline.replace_gpu(None));
        pipeline.wants_vulkan = settings.wants_vulkan;
        video.context == Context::Nobody
    };
    if is_free && get_vulkan(settings) {
        lock(&VIDEO).context = Context::Wrapper;
    }
    configure(settings);
}

pub fn end_game() {
    let mut video = lock(&VIDEO);
    (video.context, video.has_game) = (Context::Nobody, false);
    video.pipeline.iter_mut().for_each(Pipeline::stop);
}

/// As the library is unloaded.
pub fn free() {
    if let Some(mut pipeline) = lock(&VIDEO).pipeline.take() {
        // If it is still here, the frontend has destroyed the device with no warning.
        mem::forget(pipeline.replace_gpu(None));
    }
}

/// Takes on new settings, and asks the frontend for room if they need more.
pub fn configure(settings: &Settings) {
    settings.mistakes.iter().for_each(frontend::warn);
    let unfiltered = |error| frontend::warn(format_args!("{error}; the game runs unfiltered"));
    let mut chain = settings.chain().map_err(unfiltered).ok().flatten();
    let outgrown = {
        let video = &mut *lock(&VIDEO);
        let Some(pipeline) = &mut video.pipeline else { return };
        let newly_wants_vulkan = settings.wants_vulkan && !pipeline.wants_vulkan;
        match video.context {
            Context::Core if chain.take().is_some() => frontend::warn(
                "this core draws on the graphics card, so it runs unfiltered; use retrocut's \
                 shader pack for it, or the core's software renderer",
            ),
            Context::Nobody if newly_wants_vulkan => {
                frontend::warn(
                    "Vulkan starts when the game is next loaded; the CPU filters until then",
                );
            }
            _ => {}
        }
        pipeline.configure(chain, settings);
        video.geometry.outgrown(pipeline.chain())
    };
    let set = |ours| frontend::environment().set_av_info(ours);
    if outgrown.is_some_and(|info| !announce(info, set)) {
        frontend::warn("the frontend has no room for this scale until the game is next loaded");
    }
}

/// Gives `send` the core's limits and timing, with room for filtered frames. It returns whether
/// the frontend took them.
pub fn announce(
    core: retro_system_av_info,
    send: impl FnOnce(retro_system_av_info) -> bool,
) -> bool {
    let ours = {
        let video = lock(&VIDEO);
        let chain = video.pipeline.as_ref().and_then(Pipeline::chain);
        if video.context == Context::Core { core } else { video.geometry.with_room(core, chain) }
    };
    send(ours).then(|| lock(&VIDEO).geometry = Geometry::agreed(core, ours)).is_some()
}

/// What to tell the frontend of a change of geometry that needs no more room.
pub fn reshape(core: retro_game_geometry) -> retro_game_geometry {
    lock(&VIDEO).geometry.reshape(core)
}

/// Takes a frame from the core.
///
/// # Safety
/// The picture must be as `libretro.h` asks.
pub unsafe fn receive(picture: Picture) {
    let format = lock(&VIDEO).format;
    let index = PixelFormat::ALL.iter().position(|other| *other == format);
    // SAFETY: the caller's promise.
    unsafe {
        match inner::context_owner().zip(index) {
            Some((first, index)) => (first.receive)(picture, index),
            None => take(picture, format),
        }
    }
}

/// The picture must be as `libretro.h` asks.
unsafe fn take(picture: Picture, format: PixelFormat) {
    let is_taken = {
        let Video { context, pipeline, .. } = &mut *lock(&VIDEO);
        let pipeline = pipeline.as_mut().filter(|_| *context != Context::Core);
        // SAFETY: the caller's promise.
        pipeline.is_some_and(|pipeline| unsafe { pipeline.take(picture, format) })
    };
    if !is_taken {
        // SAFETY: the caller's promise.
        unsafe { frontend::show(picture) };
    }
}

/// Sends the frontend this run's picture, if that was not done as it arrived.
pub fn present() {
    if let Some(first) = inner::context_owner() {
        return (first.present)();
    }
    let picture = {
        let Video { geometry, pipeline, .. } = &mut *lock(&VIDEO);
        pipeline.as_mut().and_then(|pipeline| pipeline.finish(geometry))
    };
    // SAFETY: the pipeline keeps the pixels or the image until it gives another picture.
    picture.inspect(|picture| unsafe { frontend::show(*picture) });
}

/// Whether this game is drawn on the frontend's Vulkan device.
fn get_vulkan(settings: &Settings) -> bool {
    if !inner::is_second_instance() {
        return settings.wants_vulkan && request_vulkan();
    }
    // A request from here would replace that of the first instance, and never be answered.
    let is_shared = inner::context_owner().is_some();
    if is_shared {
        frontend::inform("run-ahead's second instance shares the first one's Vulkan device");
    }
    is_shared
}

fn request_vulkan() -> bool {
    let environment = frontend::environment();
    // LibretroDroid grants any context and has only OpenGL ES, and RetroArch would switch to a
    // driver that may not work. Both say what they run on, though RetroArch may then return false.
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
        // One that is still here belongs to a device that went with no warning.
        replace_gpu(gpu.ok()).map(mem::forget)
    });
}

extern "C" fn context_destroy() {
    guarded(|| replace_gpu(None).map(drop));
}
