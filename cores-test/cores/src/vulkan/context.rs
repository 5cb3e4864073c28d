//! The frontend's Vulkan context, which it may destroy and create again while the game runs.

use std::mem;
use std::sync::Mutex;

use libretro_rs::sys::retro_log_level_RETRO_LOG_ERROR;
use retrocut::{Error, Frame, Result};
use retrocut_libretro::vulkan::{self, FrontendDevice};
use retrocut_libretro::{Environment, guarded, lock};

use super::presenter::{PresentOptions, Presenter};

static ENVIRONMENT: Mutex<Environment> = Mutex::new(Environment::NONE);
static PRESENTER: Mutex<Option<Presenter>> = Mutex::new(None);

pub(super) fn request(environment: Environment) -> bool {
    *lock(&ENVIRONMENT) = environment;
    vulkan::request(environment, reset, destroy)
}

/// Draws the frame and hands it to the frontend. Returns false if there is no context.
pub(super) fn draw(frame: Frame<'_>, options: &PresentOptions) -> Result<bool> {
    let drawn = lock(&PRESENTER).as_mut().map(|presenter| presenter.draw(frame, options));
    Ok(drawn.transpose()?.is_some())
}

pub(super) fn report(error: &Error) {
    let environment = *lock(&ENVIRONMENT);
    environment.log(retro_log_level_RETRO_LOG_ERROR, &error.to_string());
}

extern "C" fn reset() {
    guarded(|| {
        let environment = *lock(&ENVIRONMENT);
        // SAFETY: this is `context_reset`, and `destroy` drops the `FrontendDevice`.
        let presenter = unsafe { FrontendDevice::new(environment) }
            .and_then(Presenter::new)
            .inspect_err(report);
        // If there is an old presenter, its device was lost with no call to `context_destroy`.
        // Dropping it would call into that device, so it is leaked.
        mem::forget(mem::replace(&mut *lock(&PRESENTER), presenter.ok()));
        Some(())
    });
}

extern "C" fn destroy() {
    guarded(|| lock(&PRESENTER).take().map(drop));
}
