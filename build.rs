//! Turns on NEON for 32-bit ARM, if the compiler allows the unstable features that it needs.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(armv7_neon)");
    println!("cargo::rerun-if-changed=build.rs");
    let target = env::var("TARGET").unwrap_or_default();
    let is_armv7 = target.starts_with("armv7-") || target.starts_with("thumbv7neon-");
    // With the soft-float ABI, the compiler uses no floating-point or vector register.
    if !is_armv7 || !(target.ends_with("eabihf") || target.ends_with("androideabi")) {
        return;
    }
    println!("cargo::rerun-if-env-changed=RUSTC_BOOTSTRAP");
    if allows_unstable_features() {
        println!("cargo::rustc-cfg=armv7_neon");
    } else {
        println!(
            "cargo::warning=the filters will be scalar, and several times slower; \
             for NEON on 32-bit ARM, build with RUSTC_BOOTSTRAP=retrocut"
        );
    }
}

fn allows_unstable_features() -> bool {
    let crates = env::var("RUSTC_BOOTSTRAP").unwrap_or_default();
    if crates == "1" || crates.split(',').any(|name| name == "retrocut") {
        return true;
    }
    let version = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).arg("-V").output();
    let is_nightly = |text: &[u8]| String::from_utf8_lossy(text).contains("-nightly");
    crates != "-1" && version.is_ok_and(|output| is_nightly(&output.stdout))
}
