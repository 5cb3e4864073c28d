//! Finding the compiler and the linker for a target, and setting up those that are missing.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};

use super::platform::{ARMV7, GLIBC, Platform};
use super::zig::Zig;
use crate::{cargo, checkout};

/// From the package `rustc-web`, whose standard libraries for ARM `scripts/cross` installs.
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
/// Android 5, the first with 64-bit programs.
const ANDROID_API: u32 = 21;

/// A `cargo build` command for `triple`, with every tool that it needs in place.
pub fn build_command(triple: &str) -> Result<Command> {
    let rustc = compiler_for(triple)?;
    let mut target = triple.to_owned();
    let mut command = match Platform::of(triple) {
        Platform::Linux => {
            target += &format!(".{GLIBC}");
            Zig::set_up()?.cargo_build()
        }
        Platform::MacOs if !cfg!(target_os = "macos") => Zig::set_up()?.cargo_build(),
        Platform::Android => android(triple)?,
        Platform::MacOs | Platform::Other => cargo::build(),
    };
    if triple == ARMV7.triple {
        let flag = format!("-Clink-arg={}", copy_of_builtins(&rustc, triple)?.display());
        add_rustc_flag(&mut command, triple, &flag);
    }
    command.current_dir(checkout::path("")).env("RUSTC", rustc).arg(format!("--target={target}"));
    if triple.starts_with("armv7-") {
        // The NEON intrinsics of 32-bit ARM are unstable. This allows them in that one crate.
        // Cargo rebuilds everything when the variable changes, hence a folder of its own.
        command.env("RUSTC_BOOTSTRAP", "retrocut").arg("--target-dir=target/armv7");
    }
    if Platform::of(triple) == Platform::MacOs {
        // Otherwise a program that links the library would look for it where it was built.
        add_rustc_flag(&mut command, triple, "-Crpath");
    }
    Ok(command)
}

/// The target of this machine.
pub fn host() -> Result<String> {
    let output = Command::new(own_rustc()).args(["--print", "host-tuple"]).output();
    Ok(String::from_utf8(output.context("cannot start rustc")?.stdout)?.trim().into())
}

fn own_rustc() -> OsString {
    env::var_os("RUSTC").unwrap_or("rustc".into())
}

fn compiler_for(triple: &str) -> Result<OsString> {
    let has_library = |rustc: &OsString| library_file(rustc, triple, "std").is_some();
    let with_library = || [own_rustc(), DEBIAN_RUSTC.into()].into_iter().find(has_library);
    if let Some(rustc) = with_library() {
        return Ok(rustc);
    }
    if library_folder(&own_rustc(), triple).is_none() {
        bail!("Rust has no target {triple}; `rustc --print target-list` lists them");
    }
    eprintln!("Running rustup target add {triple}");
    _ = Command::new("rustup").args(["target", "add", triple]).stdin(Stdio::null()).status();
    with_library().with_context(|| {
        let debian = match Platform::of(triple) {
            Platform::Linux => ", or on Debian 12 with `scripts/cross tools`",
            _ => "",
        };
        format!(
            "Rust's standard library for {triple} is missing; install it with \
             `rustup target add {triple}`{debian}"
        )
    })
}

/// `None` if there is no such compiler, or it knows no such target.
fn library_folder(rustc: &OsString, triple: &str) -> Option<PathBuf> {
    let output = Command::new(rustc).args(["--print=target-libdir", "--target", triple]).output();
    let output = output.ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().into())
}

/// The file of a crate of the standard library, if the compiler has that for the target.
fn library_file(rustc: &OsString, triple: &str, name: &str) -> Option<PathBuf> {
    let files = fs::read_dir(library_folder(rustc, triple)?).ok()?.flatten();
    let is_it = |file: &str| file.starts_with(&format!("lib{name}-")) && file.ends_with(".rlib");
    files.filter(|file| is_it(&file.file_name().to_string_lossy())).map(|file| file.path()).next()
}

/// On 32-bit ARM, cargo-zigbuild drops Rust's routines for division and the like, and links Zig's.
/// Those bring a `memcpy` and a `memset` that move a word or a byte at a time, in place of glibc's.
/// A copy of Rust's under another name is not dropped.
fn copy_of_builtins(rustc: &OsString, triple: &str) -> Result<PathBuf> {
    let file = library_file(rustc, triple, "compiler_builtins").context("no compiler_builtins")?;
    let name = Path::new(file.file_name().expect("a file")).with_extension("a");
    let copy = checkout::path("target/tools").join(name);
    fs::copy(&file, &copy).with_context(|| format!("cannot write {}", copy.display()))?;
    Ok(copy)
}

fn add_rustc_flag(cargo: &mut Command, triple: &str, flag: &str) {
    // Either variable would take the place of the setting, and the first that of the second.
    let encoded = env::var("CARGO_ENCODED_RUSTFLAGS");
    let own = encoded.or_else(|_| env::var("RUSTFLAGS").map(|flags| flags.replace(' ', "\x1F")));
    if let Ok(own) = own {
        let all: Vec<_> = own.split('\x1F').filter(|it| !it.is_empty()).chain([flag]).collect();
        cargo.env("CARGO_ENCODED_RUSTFLAGS", all.join("\x1F"));
    } else {
        // A list of strings in JSON is also one in TOML.
        cargo.arg(format!("--config=target.{triple}.rustflags={}", serde_json::json!([flag])));
    }
}

fn android(triple: &str) -> Result<Command> {
    let ndk = ["ANDROID_NDK_HOME", "ANDROID_NDK_ROOT"].into_iter().find_map(env::var_os);
    let ndk =
        ndk.context("linking for Android needs the NDK; name its folder in ANDROID_NDK_HOME")?;
    let linker = ndk_linker(Path::new(&ndk), triple)?;
    let mut command = cargo::build();
    let variable = format!("CARGO_TARGET_{}_LINKER", triple.to_uppercase().replace('-', "_"));
    // Since Android 15, a device may have 16 KB pages. Only the newest NDKs allow for it by default.
    add_rustc_flag(command.env(variable, linker), triple, "-Clink-arg=-Wl,-z,max-page-size=16384");
    Ok(command)
}

fn ndk_linker(ndk: &Path, triple: &str) -> Result<PathBuf> {
    let script = if cfg!(windows) { ".cmd" } else { "" };
    let name = format!("{}{ANDROID_API}-clang{script}", triple.replace("armv7-", "armv7a-"));
    // It has one folder, named after the machine that the NDK is for.
    let hosts = fs::read_dir(ndk.join("toolchains/llvm/prebuilt")).into_iter().flatten().flatten();
    let found = hosts.map(|host| host.path().join("bin").join(&name)).find(|path| path.is_file());
    found.with_context(|| format!("{} is no Android NDK: it has no {name}", ndk.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_target_is_named() {
        let error = build_command("arm64-linux").unwrap_err().to_string();
        assert!(error.starts_with("Rust has no target arm64-linux;"), "{error}");
    }

    #[test]
    fn the_linker_is_found_in_an_ndk_and_missed_elsewhere() {
        let ndk = tempfile::tempdir().unwrap();
        let error = ndk_linker(ndk.path(), "aarch64-linux-android").unwrap_err().to_string();
        assert!(error.ends_with("is no Android NDK: it has no aarch64-linux-android21-clang"));
        let folder = ndk.path().join("toolchains/llvm/prebuilt/linux-x86_64/bin");
        let linker = folder.join("armv7a-linux-androideabi21-clang");
        fs::create_dir_all(folder).unwrap();
        fs::write(&linker, "").unwrap();
        assert_eq!(ndk_linker(ndk.path(), "armv7-linux-androideabi").unwrap(), linker);
    }
}
