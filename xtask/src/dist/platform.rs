//! The systems that a release is built for.

/// The oldest glibc that the Linux archives load on. It is also the oldest that Rust supports.
pub const GLIBC: &str = "2.17";

/// A processor for which there is a Linux archive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linux {
    /// The name that the scripts and the manual use.
    pub name: &'static str,
    /// Rust's name for the target.
    pub triple: &'static str,
    /// Zig's name for it.
    pub zig: &'static str,
}

/// PCs.
pub const X86_64: Linux =
    Linux { name: "x86-64", triple: "x86_64-unknown-linux-gnu", zig: "x86_64-linux-gnu" };
/// Handhelds with 64-bit firmware.
pub const AARCH64: Linux =
    Linux { name: "aarch64", triple: "aarch64-unknown-linux-gnu", zig: "aarch64-linux-gnu" };
/// Handhelds with 32-bit firmware.
pub const ARMV7: Linux =
    Linux { name: "armv7", triple: "armv7-unknown-linux-gnueabihf", zig: "arm-linux-gnueabihf" };
/// All three.
pub const LINUX: [Linux; 3] = [X86_64, AARCH64, ARMV7];

/// The kinds of target that are built in different ways.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Platform {
    Linux,
    Android,
    MacOs,
    /// It is built with whatever linker Cargo is set up to use.
    Other,
}

impl Platform {
    pub fn of(triple: &str) -> Self {
        match triple {
            _ if LINUX.iter().any(|linux| linux.triple == triple) => Self::Linux,
            _ if triple.contains("-linux-android") => Self::Android,
            _ if triple.ends_with("-apple-darwin") => Self::MacOs,
            _ => Self::Other,
        }
    }
}
