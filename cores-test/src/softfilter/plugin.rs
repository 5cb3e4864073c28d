//! Loads a softfilter library, and reads its names and pixel formats.

use std::ffi::{c_uint, c_void};
use std::path::Path;
use std::ptr::NonNull;
use std::sync::Arc;
use std::{fmt, mem};

use libloading::Library;
use retrocut::PixelFormat;
use retrocut::softfilter::abi;

use crate::files::library;
use crate::{Error, Result, c_text};

const ENTRY_POINT: &str = "softfilter_get_implementation";

/// The code of a filter. Its library is unloaded with the last clone and the last instance.
#[derive(Clone)]
pub struct Plugin {
    /// This is valid only while the library is loaded, so it is never handed out as `'static`.
    table: &'static abi::Implementation,
    name: String,
    short_name: String,
    _library: Option<Arc<Library>>,
}

impl Plugin {
    /// Loads a softfilter library.
    pub fn load(path: &Path) -> Result<Self> {
        let refusal = |reason| Error::Library { role: "filter", path: path.into(), reason };
        let library = library::open("filter", path)?;
        let entry = library::symbol(&library, ENTRY_POINT)
            .ok_or_else(|| refusal(format!("it is not a softfilter, as it lacks {ENTRY_POINT}")))?;
        // SAFETY: a library that exports this name is taken to follow the interface.
        let entry = unsafe { mem::transmute::<NonNull<c_void>, abi::GetImplementation>(entry) };
        Self::new(entry, Some(library)).map_err(|problem| refusal(format!("it {problem}")))
    }

    /// retrocut's own plugin, with no library to load.
    pub fn builtin() -> Self {
        // SAFETY: it follows the interface.
        unsafe { Self::linked(retrocut::softfilter::softfilter_get_implementation) }
            .expect("it runs on any processor")
    }

    /// A filter that is linked into the program.
    ///
    /// # Safety
    /// `entry` must follow the softfilter interface.
    #[doc(hidden)]
    pub unsafe fn linked(entry: abi::GetImplementation) -> Result<Self> {
        Self::new(entry, None)
            .map_err(|problem| Error::Filter { filter: "built in".into(), problem })
    }

    fn new(entry: abi::GetImplementation, library: Option<Library>) -> Result<Self, String> {
        // SAFETY: the entry point gives null, or a table that lives as long as its library.
        let table =
            unsafe { entry(simd_mask()).as_ref() }.ok_or("does not run on this processor")?;
        if table.api_version != abi::API_VERSION {
            return Err(format!("is for version {} of the interface, not 2", table.api_version));
        }
        // SAFETY: the names of a table of this version are C strings.
        let (name, short_name) =
            unsafe { (c_text::read(table.name), c_text::read(table.short_name)) };
        let short_name = short_name.ok_or("has no short name")?;
        let name = name.unwrap_or_else(|| short_name.clone());
        Ok(Self { table, name, short_name, _library: library.map(Arc::new) })
    }

    /// The name shown to people.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name that the `filter` key of a `.filt` file gives.
    pub fn short_name(&self) -> &str {
        &self.short_name
    }

    /// The format that the filter makes of `input`, or `None` if it does not take that.
    pub fn output_format(&self, input: PixelFormat) -> Option<PixelFormat> {
        let bit = format_bit(input);
        // SAFETY: neither function needs a state, and the second is called only with a format that
        // the filter takes.
        let offered = unsafe {
            ((self.table.input_formats)() & bit != 0).then(|| (self.table.output_formats)(bit))?
        };
        let preferred = [input, PixelFormat::Xrgb8888, PixelFormat::Rgb565];
        preferred.into_iter().find(|format| offered & format_bit(*format) != 0)
    }

    pub(super) fn table(&self) -> &abi::Implementation {
        self.table
    }

    pub(super) fn error(&self, problem: impl Into<String>) -> Error {
        Error::Filter { filter: self.short_name.clone(), problem: problem.into() }
    }
}

impl fmt::Debug for Plugin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Plugin({})", self.short_name)
    }
}

pub(super) fn format_bit(format: PixelFormat) -> c_uint {
    match format {
        PixelFormat::Xrgb8888 => abi::FORMAT_XRGB8888,
        PixelFormat::Rgb565 => abi::FORMAT_RGB565,
        PixelFormat::Xrgb1555 => 0,
    }
}

/// The processor's vector instruction sets, as a mask of `RETRO_SIMD_*` bits.
pub(super) fn simd_mask() -> c_uint {
    use libretro_rs::sys::*;
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let features = [
        (RETRO_SIMD_SSE, is_x86_feature_detected!("sse")),
        (RETRO_SIMD_SSE2, is_x86_feature_detected!("sse2")),
        (RETRO_SIMD_SSE3, is_x86_feature_detected!("sse3")),
        (RETRO_SIMD_SSSE3, is_x86_feature_detected!("ssse3")),
        (RETRO_SIMD_SSE4, is_x86_feature_detected!("sse4.1")),
        (RETRO_SIMD_SSE42, is_x86_feature_detected!("sse4.2")),
        (RETRO_SIMD_AVX, is_x86_feature_detected!("avx")),
        (RETRO_SIMD_AVX2, is_x86_feature_detected!("avx2")),
    ];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let features = [(RETRO_SIMD_NEON, cfg!(target_feature = "neon"))];
    features.into_iter().filter_map(|(bit, present)| present.then_some(bit)).sum()
}
