//! Loads shared libraries, and explains the files that are none.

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

/// Loads the library at `path`, never one of that name on the system's search path, and keeps its
/// symbols to itself. This runs its code. The error completes "cannot load it:".
pub fn open(path: &Path) -> Result<Library, String> {
    let read = || -> io::Result<_> {
        let (file, mut header) = (File::open(path)?, Vec::new());
        let length = file.metadata()?.len();
        file.take(64).read_to_end(&mut header)?;
        Ok((header, length, path::absolute(path)?))
    };
    let (header, length, absolute) = read().map_err(|error| error.to_string())?;
    if let Some(reason) = misfit(&header, length) {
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

/// Why a file cannot load here, where the system's loader would mislead or crash.
fn misfit(header: &[u8], length: u64) -> Option<String> {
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
    if extension == "so" { elf_misfit(header, length) } else { None }
}

fn elf_misfit(header: &[u8], length: u64) -> Option<String> {
    let cut_short = || Some("the file is cut short; download or build it again".into());
    if header.len() < 64 {
        return cut_short();
    }
    let (wide, big_endian) = (header[4] == 2, header[5] == 2);
    let field = |at: usize, bytes: usize| {
        let place = |index| if big_endian { at + index } else { at + bytes - 1 - index };
        (0..bytes).fold(0, |value, index| value << 8 | u64::from(header[place(index)]))
    };
    let machines = [(3, "x86"), (40, "arm"), (62, "x86_64"), (183, "aarch64"), (243, "riscv64")];
    let machine = machines.iter().find(|machine| machine.0 == field(18, 2));
    let theirs = machine.map_or("another processor", |machine| machine.1);
    if theirs != consts::ARCH && machines.iter().any(|machine| machine.1 == consts::ARCH) {
        return Some(format!("it is built for {theirs}, and this program for {}", consts::ARCH));
    }
    // The section table comes last. The loader maps a file that lacks its end, and then faults.
    let sections = if wide { field(40, 8) } else { field(32, 4) };
    if sections > length { cut_short() } else { None }
}
