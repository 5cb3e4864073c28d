//! Loads shared libraries, with a clear error for a file that cannot be loaded.

use std::env::consts;
use std::error::Error as _;
use std::ffi::c_void;
use std::fs::File;
use std::io::{self, Read};
use std::path::{self, Path};
use std::ptr::NonNull;

pub use libloading::Library;
use libretro_rs::sys::RETRO_API_VERSION;

use crate::EntryPoints;

/// Loads the library at `path`, which runs its initialisers. It never looks on the system's search
/// path, and does not make the library's symbols global. The error is a clause to follow "cannot
/// load it:".
pub fn open(path: &Path) -> Result<Library, String> {
    let read = || -> io::Result<_> {
        let (file, mut header) = (File::open(path)?, Vec::new());
        let length = file.metadata()?.len();
        file.take(64).read_to_end(&mut header)?;
        Ok((header, length, path::absolute(path)?))
    };
    let (header, length, absolute) = read().map_err(|error| error.to_string())?;
    if let Some(reason) = header_error(&header, length) {
        return Err(reason);
    }
    // SAFETY: loading runs the library's initialisers, which is what the user asked for.
    unsafe { Library::new(&absolute) }.map_err(|error| {
        let reason = error.source().map_or_else(|| error.to_string(), ToString::to_string);
        reason.trim_start_matches(&format!("{}: ", absolute.display())).into()
    })
}

/// The functions of a core, which last as long as its library. The error is as for [`open`].
pub fn entry_points(library: &Library) -> Result<EntryPoints, String> {
    // SAFETY: a library that exports these names is taken to follow `libretro.h`.
    let entry_points = unsafe { EntryPoints::resolve(|name| symbol(library, name)) }
        .map_err(|name| format!("it is not a libretro core, as it lacks {name}"))?;
    // SAFETY: this may be called at any time.
    match unsafe { (entry_points.retro_api_version)() } {
        RETRO_API_VERSION => Ok(entry_points),
        other => Err(format!("it is for version {other} of libretro, not version 1")),
    }
}

/// The address of an exported symbol.
pub fn symbol(library: &Library, name: &str) -> Option<NonNull<c_void>> {
    // SAFETY: any symbol can be read as a bare address.
    NonNull::new(*unsafe { library.get::<*mut c_void>(name) }.ok()?)
}

/// Why a file with this header cannot be loaded on this system. It covers the cases in which the
/// system's loader would give a misleading error, or crash.
fn header_error(header: &[u8], length: u64) -> Option<String> {
    let (system, extension) = match header {
        [0x7F, b'E', b'L', b'F', ..] => ("Linux", "so"),
        [b'M', b'Z', ..] => ("Windows", "dll"),
        [0xCE | 0xCF, 0xFA, 0xED, 0xFE, ..] | [0xCA, 0xFE, 0xBA, 0xBE, ..] => ("macOS", "dylib"),
        [b'P', b'K', 3, 4, ..] => return Some("it is a zip archive; unpack it first".into()),
        _ => return Some(format!("it is not a shared library (a {} file)", consts::DLL_SUFFIX)),
    };
    if extension != consts::DLL_EXTENSION {
        return Some(format!("it is built for {system}; get the {} build", consts::DLL_SUFFIX));
    }
    if extension == "so" { elf_header_error(header, length) } else { None }
}

fn elf_header_error(header: &[u8], length: u64) -> Option<String> {
    let cut_short = || Some("the file is cut short; download or build it again".into());
    if header.len() < 64 {
        return cut_short();
    }
    let (is_64_bit, big_endian) = (header[4] == 2, header[5] == 2);
    let field = |at: usize, bytes: usize| {
        let byte_at = |index| if big_endian { at + index } else { at + bytes - 1 - index };
        (0..bytes).fold(0, |value, index| value << 8 | u64::from(header[byte_at(index)]))
    };
    let machines = [(3, "x86"), (40, "arm"), (62, "x86_64"), (183, "aarch64"), (243, "riscv64")];
    let machine = machines.iter().find(|machine| machine.0 == field(18, 2));
    let built_for = machine.map_or("another processor", |machine| machine.1);
    if built_for != consts::ARCH && machines.iter().any(|machine| machine.1 == consts::ARCH) {
        return Some(format!("it is built for {built_for}, and this program for {}", consts::ARCH));
    }
    // The section table is last in the file, so its offset reveals a truncated one. The loader
    // would map such a file, and then crash on reading past its end.
    let sections = if is_64_bit { field(40, 8) } else { field(32, 4) };
    if sections > length { cut_short() } else { None }
}
