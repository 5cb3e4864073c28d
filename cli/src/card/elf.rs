//! Telling from an ELF file's header which processor it is for.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The processors for which there is a release.
#[derive(Clone, Copy, PartialEq)]
pub enum Processor {
    Arm32,
    Arm64,
}

impl Processor {
    pub fn name(self) -> &'static str {
        match self {
            Self::Arm32 => "32-bit ARM",
            Self::Arm64 => "64-bit ARM",
        }
    }

    pub fn target(self) -> &'static str {
        match self {
            Self::Arm32 => "armv7-unknown-linux-gnueabihf",
            Self::Arm64 => "aarch64-unknown-linux-gnu",
        }
    }
}

/// What a file is built for.
#[derive(Clone, Copy)]
pub enum Machine {
    Supported(Processor),
    /// It completes the words "is for".
    Other(&'static str),
}

impl Machine {
    pub fn name(self) -> &'static str {
        match self {
            Self::Supported(processor) => processor.name(),
            Self::Other(name) => name,
        }
    }

    /// `None` if it is not an ELF file.
    pub fn of_file(path: &Path) -> Option<Self> {
        let mut header = [0; HEADER];
        File::open(path).and_then(|mut file| file.read_exact(&mut header)).ok()?;
        Self::of_header(&header)
    }

    /// As [`Self::of_file`], but it also checks the rest. An error completes a sentence about the
    /// library.
    pub fn of_library(bytes: &[u8]) -> Result<Self, &'static str> {
        let header = bytes.first_chunk().ok_or(NOT_ELF)?;
        let machine = Self::of_header(header).ok_or(NOT_ELF)?;
        let Self::Supported(processor) = machine else { return Ok(machine) };
        // The table of sections ends the file. These are `e_shoff`, `e_shentsize` and `e_shnum`.
        let [start, size, count] = match processor {
            Processor::Arm32 => [32..36, 46..48, 48..50],
            Processor::Arm64 => [40..48, 58..60, 60..62],
        }
        .map(|field| number(&header[field]));
        if start.saturating_add(size * count) > bytes.len() as u64 {
            return Err("is cut short");
        }
        // Builds for Android and musl have the same header, but name their C library differently.
        let names = |library: &[u8]| bytes.windows(library.len()).any(|part| part == library);
        let is_foreign = !names(b"\0libc.so.6\0") && names(b"\0libc.so\0");
        Ok(if is_foreign { Self::Other("Android or musl") } else { machine })
    }

    fn of_header(header: &[u8; HEADER]) -> Option<Self> {
        /// In `e_flags`: floats are passed in integer registers, unlike in our build.
        const SOFT_FLOAT: u64 = 0x200;
        // The class is 1 for 32 bits and 2 for 64. The byte order is 1 for little-endian.
        let (class, byte_order, machine) = (header[4], header[5], number(&header[18..20]));
        header.starts_with(b"\x7FELF").then(|| match (class, byte_order, machine) {
            (1, 1, 40) if number(&header[36..40]) & SOFT_FLOAT != 0 => {
                Self::Other("soft-float ARM")
            }
            (1, 1, 40) => Self::Supported(Processor::Arm32),
            (2, 1, 183) => Self::Supported(Processor::Arm64),
            (_, 1, 62) => Self::Other("x86-64"),
            (_, 1, 8) => Self::Other("MIPS"),
            _ => Self::Other("another processor"),
        })
    }
}

const HEADER: usize = 64;
const NOT_ELF: &str = "is not a Linux library";

fn number(little_endian: &[u8]) -> u64 {
    little_endian.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}
