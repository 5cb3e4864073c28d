//! The frontend's context, which comes and goes while the game runs.

use std::mem;
use std::sync::Mutex;

use libretro_rs::sys::retro_log_level_RETRO_LOG_ERROR;
use retrocut::{Error, Frame, Result};
use retrocut_libretro::vulkan::{self, FrontendDevice};
use retrocut_libretro::{Environment, guarded, lock};

use super::presenter::{Manner, Painter};

static ENVIRONMENT: Mutex<Environment> = Mutex::new(Environment::NONE);
static PAINTER: Mutex<Option<Painter>> = Mutex::new(None);

pub(super) fn request(environment: Environment) -> bool {
    *lock(&ENVIRONMENT) = environment;
    vulkan::request(environment, reset, destroy)
}

/// False while there is no context.
pub(super) fn draw(frame: Frame<'_>, manner: &Manner) -> Result<bool> {
    let drawn = lock(&PAINTER).as_mut().map(|painter| painter.draw(frame, manner));
    Ok(drawn.transpose()?.is_some())
}

pub(super) fn report(error: &Error) {
    let environment = *lock(&ENVIRONMENT);
    environment.log(retro_log_level_RETRO_LOG_ERROR, &error.to_string());
}

extern "C" fn reset() {
    guarded(|| {
        let environment = *lock(&ENVIRONMENT);
        // SAFETY: this is `context_reset`, and `destroy` drops the link.
        let painter =
            unsafe { FrontendDevice::new(environment) }.and_then(Painter::new).inspect_err(report);
        // One that is still here belongs to a device that went with no warning.
        mem::forget(mem::replace(&mut *lock(&PAINTER), painter.ok()));
        Some(())
    });
}

extern "C" fn destroy() {
    guarded(|| lock(&PAINTER).take().map(drop));
}
