//! minarch, the frontend of MinUI and NextUI.
//!
//! It ignores the maximum size that a core declares, and on some devices scales each frame into a
//! buffer of fixed size without a check. libretro has no call that names the frontend or its screen,
//! so the first comes from the program's name, and the second from the launcher's environment.

mod screen;
pub mod stand_in;

use std::env;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use libretro_rs::sys::*;
use retrocut::{PixelFormat, Size};
pub use screen::Screen;

use crate::{frontend, video};

/// The screen's size, for a device that is not known or is on HDMI. It also marks the frontend as
/// minarch, whatever the program's name.
const SCREEN_VARIABLE: &str = "RETROCUT_MINARCH_SCREEN";

/// The device's screen, or `None` in any other frontend.
pub fn screen() -> Option<Screen> {
    static SCREEN: LazyLock<Option<Screen>> = LazyLock::new(|| {
        // The launcher's variables are no sign of minarch, as other frontends inherit them too.
        let is_named = |path: PathBuf| path.file_stem().is_some_and(|name| name == "minarch");
        let is_minarch = env::current_exe().is_ok_and(is_named) || given_size().is_some();
        is_minarch.then(|| Screen::of_device(given_size().and_then(Result::ok)))
    });
    *SCREEN
}

pub fn is_frontend() -> bool {
    screen().is_some()
}

fn given_size() -> Option<retrocut::Result<Size>> {
    Some(env::var(SCREEN_VARIABLE).ok().filter(|text| !text.is_empty())?.parse())
}

/// Call it before the core first sees the environment.
pub fn prepare() {
    let Some(screen) = screen() else { return };
    if let Some(Err(error)) = given_size() {
        frontend::warn(format_args!("{SCREEN_VARIABLE} is ignored: {error}"));
    }
    frontend::info(format_args!(
        "minarch's screen is taken to be {screen}; {SCREEN_VARIABLE} changes that"
    ));
    // minarch has no 0RGB1555. MinUI shows every frame as RGB565, whatever the core asked for, and
    // NextUI does once it is told to.
    let mut format = retro_pixel_format_RETRO_PIXEL_FORMAT_RGB565;
    // SAFETY: the command's type.
    unsafe { frontend::environment().call(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &mut format) };
    note_refused_format();
}

/// minarch falls back to RGB565 when it refuses a format.
pub fn note_refused_format() {
    if is_frontend() {
        video::set_format(PixelFormat::Rgb565);
    }
}

/// Where a card keeps the core of a wrapper that has the core's own file name: in the pak, above
/// the wrapper's folder, or among the system's cores.
pub fn core_paths(wrapper: &Path) -> impl Iterator<Item = PathBuf> {
    let pak = wrapper.parent().and_then(Path::parent).map(Path::to_owned);
    let folders = [pak, env::var_os("CORES_PATH").map(PathBuf::from)].into_iter().flatten();
    folders.filter(|_| is_frontend()).filter_map(|folder| Some(folder.join(wrapper.file_name()?)))
}
