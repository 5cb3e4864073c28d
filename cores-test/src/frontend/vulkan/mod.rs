//! Hosting a core that renders with Vulkan, with no window.
//!
//! The functions here call the core or wait for the GPU, so the host must not be locked. They have
//! no caller to fail to when a core calls back, so they leave failures for [`take_failure`].

mod context;
mod exchange;
mod screen;
mod watch;

use std::ffi::c_void;
use std::mem;
use std::sync::Arc;

use libretro_rs::sys::*;
use retrocut::vulkan::{RetroInterface, parts::Instance};
use retrocut::{Chain, FrameBuf, Size};
use retrocut_libretro::vulkan::{CONTEXT, Negotiation};
use retrocut_libretro::{HARDWARE_FRAME, lock};

pub(super) use self::context::Context;
pub(super) use self::exchange::take_failure;
use self::exchange::{Failure, exchange, report};
pub(super) use self::watch::fail;
use super::host::in_callback;

/// What a core has asked for, and what it has been given.
#[derive(Default)]
pub(super) struct Hardware {
    request: Option<retro_hw_render_callback>,
    pub negotiation: Option<Negotiation>,
    /// What its images go through, if anything.
    chain: Option<Chain>,
    context: Option<Arc<Context>>,
    /// The core's largest frame when the context was made.
    made_for: (u32, u32),
}

impl Hardware {
    /// Grants a context if it is Vulkan and there is a device. The error follows "renders with".
    pub fn request(&mut self, request: retro_hw_render_callback) -> Result<(), String> {
        // This is how a core says that it renders in software, perhaps after asking for a context.
        if request.context_type == retro_hw_context_type_RETRO_HW_CONTEXT_NONE {
            if self.context.is_some() {
                return Err("Vulkan, and cannot change to software during a game".into());
            }
            self.request = None;
            return Ok(());
        }
        // The numbers are those of `enum retro_hw_context_type`.
        let api = match request.context_type {
            CONTEXT => None,
            1 | 3 => Some("OpenGL"),
            2 | 4 | 5 => Some("OpenGL ES"),
            7..=11 => Some("Direct3D"),
            _ => Some("an unknown graphics API"),
        };
        if let Some(api) = api {
            return Err(format!("{api}; only software and Vulkan renderers can run here"));
        }
        // A core that can do without must learn now that there is no device.
        let probe = Instance::new(&[]).and_then(|instance| instance.choose(|_, _| true));
        probe.map_err(|error| match error {
            retrocut::Error::NoVulkan(cause) => format!("Vulkan, which is not available: {cause}"),
            other => format!("Vulkan, but {other}"),
        })?;
        self.request = Some(request);
        Ok(())
    }

    pub fn is_granted(&self) -> bool {
        self.request.is_some()
    }

    pub fn interface(&self) -> Option<*const RetroInterface> {
        self.context.as_ref().map(|context| &raw const context.interface)
    }
}

fn hardware<T>(body: impl FnOnce(&mut Hardware) -> Option<T>) -> Option<T> {
    in_callback(|host| body(&mut host.hardware)).flatten()
}

fn current() -> Option<Arc<Context>> {
    hardware(|hardware| hardware.context.clone())
}

fn largest_frame() -> Option<(u32, u32)> {
    let geometry = in_callback(|host| host.av_info)??.geometry;
    Some((geometry.max_width, geometry.max_height))
}

/// Makes the context that the core asked for, if any, and tells it.
pub(super) fn start() -> Option<()> {
    let (request, negotiation, chain) =
        hardware(|asked| Some((asked.request?, asked.negotiation, asked.chain.clone())))?;
    let context = report(Context::new(negotiation, chain.as_ref()))?;
    let made_for = largest_frame()?;
    hardware(|hardware| {
        hardware.made_for = made_for;
        hardware.context.replace(context)
    });
    // SAFETY: the core's callback, for this moment.
    request.context_reset.map(|reset| unsafe { reset() })
}

/// Tells the core that the context ends. Dropping the result destroys the device.
pub(super) fn stop() -> Option<Arc<Context>> {
    report(current()?.wait_idle());
    if let Some(destroy) = hardware(|hardware| hardware.request?.context_destroy) {
        // SAFETY: the core's callback, for this moment.
        unsafe { destroy() };
    }
    hardware(|hardware| hardware.context.take())
}

/// Ends the context and does not tell the core.
pub(super) fn abandon() {
    let context = hardware(|hardware| hardware.context.take());
    report(context.as_ref().map(|context| context.wait_idle()).transpose());
    mem::forget(context);
}

/// RetroArch restarts its video when the largest frame changes, inside the call that says so.
pub(super) fn restart_if_resized() -> Option<()> {
    let largest = largest_frame()?;
    hardware(|now| (now.made_for != largest && !now.request?.cache_context).then_some(()))?;
    drop(stop()?);
    start()
}

/// Takes a call to the video callback. `None` if there is no context that works.
pub(super) fn refresh(data: *const c_void, width: u32, height: u32) -> Option<()> {
    let context = current().filter(|_| !watch::has_failed())?;
    report((|| {
        let size = match data {
            _ if data.is_null() => None,
            _ if data == HARDWARE_FRAME => Some(Size::new(width, height)?.as_input()?),
            _ => return Err(Failure::rule("it sent pixels, not RETRO_HW_FRAME_BUFFER_VALID")),
        };
        let frame = exchange().end_frame(size)?;
        lock(&context.screen).show(&frame)
    })());
    Some(())
}

/// Waits for the last picture and copies it to `frame`. False if that was done before.
pub(super) fn fetch(frame: &mut Option<FrameBuf>) -> bool {
    current().and_then(|context| report(lock(&context.screen).fetch(frame))).unwrap_or(false)
}

pub(super) fn set_chain(chain: &Chain) -> Option<()> {
    report(lock(&current()?.screen).set_chain(chain))?;
    hardware(|hardware| hardware.chain.replace(chain.clone()).map(drop))
}
