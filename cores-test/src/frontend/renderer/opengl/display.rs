//! Loads EGL at run time, and opens a display that needs no window system.

use std::ffi::c_void;
use std::ptr;
use std::sync::LazyLock;

use khronos_egl::{self as egl, DynamicInstance, EGL1_4, EGL1_5};

/// The names of the library, and where a user gets it.
const SOURCE: (&[&str], &str) = if cfg!(windows) {
    (&["libEGL.dll"], "put the libEGL.dll of Mesa or ANGLE beside the program")
} else if cfg!(target_os = "macos") {
    (&["libEGL.dylib"], "put the libEGL.dylib of Mesa or ANGLE on DYLD_LIBRARY_PATH")
} else {
    (
        &["libEGL.so.1", "libEGL.so"],
        "install libegl1, libegl-mesa0 and libgl1-mesa-dri on Debian or Ubuntu, \
         mesa-libEGL and mesa-dri-drivers on Fedora, or mesa on Arch",
    )
};

const PLATFORM_SURFACELESS_MESA: egl::Enum = 0x31DD;
const PLATFORM_DEVICE_EXT: egl::Enum = 0x313F;

/// EGL, with an initialised display.
pub(super) struct Display {
    pub egl: DynamicInstance<EGL1_4>,
    pub raw: egl::Display,
}

// SAFETY: EGL's functions may be called from any thread, and a display belongs to the process.
unsafe impl Send for Display {}
// SAFETY: as above.
unsafe impl Sync for Display {}

impl Display {
    /// The display of this process. It is never closed, because drivers do not unload reliably.
    /// The error says what is missing and how to get it.
    pub fn get() -> Result<&'static Self, String> {
        static DISPLAY: LazyLock<Result<Display, &str>> = LazyLock::new(Display::open);
        DISPLAY.as_ref().map_err(|problem| format!("{problem}; {}", SOURCE.1))
    }

    fn open() -> Result<Self, &'static str> {
        // SAFETY: a library of this name is an implementation of EGL.
        let load = |name| unsafe { DynamicInstance::<EGL1_4>::load_required_from_filename(name) };
        let egl = SOURCE.0.iter().find_map(|name| load(name).ok()).ok_or("EGL is not installed")?;
        let raw = candidates(&egl).find(|display| egl.initialize(*display).is_ok());
        let raw = raw.ok_or("EGL has no driver")?;
        Ok(Self { egl, raw })
    }

    /// The address of an OpenGL function, or null.
    pub fn function(&self, name: &str) -> *const c_void {
        self.egl.get_proc_address(name).map_or(ptr::null(), |function| function as *const c_void)
    }
}

/// The displays to try, in order. The surfaceless platform is first because it obeys
/// `LIBGL_ALWAYS_SOFTWARE`. NVIDIA's older drivers have only the device platform.
fn candidates(egl: &DynamicInstance<EGL1_4>) -> impl Iterator<Item = egl::Display> {
    let extensions = egl.query_string(None, egl::EXTENSIONS).unwrap_or_default().to_string_lossy();
    let has = |name| extensions.split(' ').any(|extension| extension == name);
    let mut platforms = Vec::new();
    if has("EGL_MESA_platform_surfaceless") {
        platforms.push(Some((PLATFORM_SURFACELESS_MESA, egl::DEFAULT_DISPLAY)));
    }
    if has("EGL_EXT_platform_device") {
        platforms
            .extend(devices(egl).into_iter().map(|device| Some((PLATFORM_DEVICE_EXT, device))));
    }
    // SAFETY: each native display is of the kind that its platform takes.
    platforms.into_iter().chain([None]).filter_map(|platform| unsafe {
        let Some((platform, native)) = platform else {
            return egl.get_display(egl::DEFAULT_DISPLAY);
        };
        egl.upcast::<EGL1_5>()?.get_platform_display(platform, native, &[egl::ATTRIB_NONE]).ok()
    })
}

fn devices(egl: &DynamicInstance<EGL1_4>) -> Vec<*mut c_void> {
    type QueryDevices = unsafe extern "system" fn(i32, *mut *mut c_void, *mut i32) -> egl::Boolean;
    let Some(function) = egl.get_proc_address("eglQueryDevicesEXT") else { return Vec::new() };
    let (mut devices, mut count) = (vec![ptr::null_mut(); 16], 0);
    // SAFETY: this is the function's signature, and the list has the length that is passed with it.
    unsafe {
        let query = std::mem::transmute::<extern "system" fn(), QueryDevices>(function);
        query(devices.len() as i32, devices.as_mut_ptr(), &mut count);
    }
    devices.truncate(count as usize);
    devices
}
