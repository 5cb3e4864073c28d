//! How a copy of the wrapper finds its core: by its own file name, and by a *stamp*, which is a
//! block of bytes in the library file that `retrocut wrap` overwrites with the core's path.
//!
//! The name alone is not enough. Frontends copy a core to other folders and names, and call it
//! before they give it the environment callback, through which it could ask for its original path.

use std::ffi::CStr;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::c_text;

/// The file name of the wrapper as it is built, without the system's prefix and suffix.
pub const LIBRARY: &str = "retrocut_wrapper";
/// The name under which the wrapper exports its stamp.
pub const STAMP_SYMBOL: &str = "retrocut_wrapper_stamp";

const TAG: &str = "_retrocut";
const SUFFIX: &str = "_libretro";

/// `NAME_retrocut_libretro.so` for `NAME_libretro.so` or `NAME.so`.
pub fn wrapper_name(core: &str) -> String {
    if let Some((name, rest)) = core.rsplit_once(SUFFIX) {
        return format!("{name}{TAG}{SUFFIX}{rest}");
    }
    let (name, extension) = core.split_at(core.rfind('.').unwrap_or(core.len()));
    format!("{name}{TAG}{SUFFIX}{extension}")
}

/// `NAME_libretro.so` for `NAME_retrocut_libretro.so`.
pub fn core_name(wrapper: &str) -> Option<String> {
    let (name, rest) = wrapper.rsplit_once(&format!("{TAG}{SUFFIX}"))?;
    Some(format!("{name}{SUFFIX}{rest}"))
}

/// The bytes of a stamp: between two markers, two paths that each end in a NUL.
pub type StampBytes = [u8; LENGTH];

/// The stamp of a freshly built wrapper, which has no paths.
pub const BLANK_STAMP: StampBytes = {
    let mut bytes = [0; _];
    bytes.split_at_mut(PATHS.start).0.copy_from_slice(MARKER);
    bytes.split_at_mut(PATHS.end).1.copy_from_slice(MARKER);
    bytes
};

const LENGTH: usize = 8192;
/// It marks both ends of a stamp. A single marker would also match this constant, which is in the
/// same file.
const MARKER: &[u8] = b"\xFFretrocut wraps\xFE";
const PATHS: Range<usize> = MARKER.len()..LENGTH - MARKER.len();

/// Where `retrocut wrap` found the core and put the wrapper.
#[derive(Debug, PartialEq)]
pub struct Stamp {
    /// The absolute path of the core.
    pub core: PathBuf,
    /// The absolute path of the wrapper.
    pub wrapper: PathBuf,
}

impl Stamp {
    /// `None` if it is blank.
    pub fn read(bytes: &StampBytes) -> Option<Self> {
        let core = CStr::from_bytes_until_nul(&bytes[PATHS]).ok()?;
        let rest = &bytes[PATHS][core.count_bytes() + 1..];
        let [core, wrapper] = [core, CStr::from_bytes_until_nul(rest).ok()?]
            .map(|path| c_text::to_path(path).filter(|_| !path.is_empty()).map(Path::to_owned));
        Some(Self { core: core?, wrapper: wrapper? })
    }

    /// The stamp in the bytes of a wrapper's library.
    pub fn of_library(library: &[u8]) -> Option<Self> {
        Self::read(library[find(library)?..].first_chunk()?)
    }

    /// Writes it into the bytes of the wrapper's library, over any that is there.
    pub fn write(&self, library: &mut [u8]) -> Result<(), &'static str> {
        let start = find(library).ok_or("it is not retrocut's wrapper")?;
        let paths = [&self.core, &self.wrapper].map(c_text::from_path);
        let mut text = paths.map(|path| path.into_bytes_with_nul()).concat();
        if text.len() > PATHS.len() {
            return Err("the paths are too long; use shorter folder names");
        }
        text.resize(PATHS.len(), 0);
        library[start..][PATHS].copy_from_slice(&text);
        Ok(())
    }
}

/// Whether these are the bytes of the wrapper's library, stamped or not.
pub fn is_wrapper(library: &[u8]) -> bool {
    find(library).is_some()
}

fn find(library: &[u8]) -> Option<usize> {
    library.windows(LENGTH).position(|bytes| bytes.starts_with(MARKER) && bytes.ends_with(MARKER))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tag_goes_before_the_usual_suffix() {
        for (core, wrapper) in [
            ("nestopia_libretro.so", "nestopia_retrocut_libretro.so"),
            ("libmgba_libretro_android.so", "libmgba_retrocut_libretro_android.so"),
        ] {
            assert_eq!(wrapper_name(core), wrapper);
            assert_eq!(core_name(wrapper).as_deref(), Some(core));
        }
        assert_eq!(wrapper_name("my.core.dll"), "my.core_retrocut_libretro.dll");
        assert_eq!(core_name("nestopia_libretro.so"), None);
    }

    #[test]
    fn a_stamp_replaces_the_last_and_stays_inside_its_bytes() {
        let stamp = |core: &str| Stamp { core: core.into(), wrapper: "/é/w.so".into() };
        let read = |library: &[u8]| Stamp::read(library[3..].first_chunk().unwrap());
        let mut library = [&[1; 3][..], &BLANK_STAMP, &[2; 3]].concat();
        assert_eq!(read(&library), None);
        for core in ["/a long name.so", "/b.so"] {
            stamp(core).write(&mut library).unwrap();
            assert_eq!(read(&library), Some(stamp(core)));
        }
        assert!(stamp(&"x".repeat(8192)).write(&mut library).unwrap_err().contains("too long"));
        assert!(library.starts_with(&[1; 3]) && library.ends_with(&[2; 3]));
        assert!(stamp("/b.so").write(&mut library[..100]).is_err());
    }
}
