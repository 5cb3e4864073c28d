//! Loads shared libraries, and explains the files that are none.

use std::env::consts;
use std::error::Error as _;
use std::ffi::c_void;
use std::io::Read;
use std::path::{self, Path};
use std::ptr::NonNull;

use libloading::Library;

use crate::error::open_file;
use crate::{Error, Result};

/// Loads the library at `path`, never one of that name on the system's search path.
pub(crate) fn open(role: &'static str, path: &Path) -> Result<Library> {
    let refusal = |reason| Error::Library { role, path: path.into(), reason };
    let (file, length) = open_file(role, path)?;
    let mut header = Vec::new();
    file.take(64).read_to_end(&mut header).map_err(Error::io(role, path))?;
    if let Some(reason) = misfit(&header, length) {
        return Err(refusal(reason));
    }
    provide_maths();
    let absolute = path::absolute(path).map_err(Error::io(role, path))?;
    // SAFETY: loading runs the library's initialisers, which is what the user asked for.
    unsafe { Library::new(&absolute) }.map_err(|error| {
        let reason = error.source().map_or_else(|| error.to_string(), ToString::to_string);
        refusal(reason.trim_start_matches(&format!("{}: ", absolute.display())).into())
    })
}

/// Some stock filters call `sin` without linking the maths library, and count on the host's.
fn provide_maths() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_LAZY};

        static MATHS: std::sync::OnceLock<Option<Library>> = std::sync::OnceLock::new();
        // SAFETY: a part of the C runtime, which stays loaded.
        let load = || unsafe { Library::open(Some("libm.so.6"), RTLD_LAZY | RTLD_GLOBAL) };
        MATHS.get_or_init(|| load().ok());
    }
}

/// The address of an exported symbol.
pub(crate) fn symbol(library: &Library, name: &str) -> Option<NonNull<c_void>> {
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
