//! Compiles what stable Rust cannot define: the variadic log callback, and a function with no unwind
//! table.

use std::env;

fn main() {
    build("src/frontend/core_log/printf.c").compile("retrocut_log");
    let mut barrier = build("src/frontend/unwind_barrier.c");
    // Windows requires a table for every function.
    if env::var_os("CARGO_CFG_UNIX").is_some() {
        barrier.flag("-fno-asynchronous-unwind-tables").flag("-fno-unwind-tables");
    }
    barrier.compile("retrocut_unwind_barrier");
}

fn build(source: &str) -> cc::Build {
    println!("cargo::rerun-if-changed={source}");
    // Under cargo-zigbuild, one of the probes of the compiler fails, harmlessly but with an error's text.
    let is_zig = env::var_os("CARGO_ZIGBUILD_ZIG_PATH").is_some();
    let mut build = cc::Build::new();
    build.file(source).cargo_warnings(!is_zig);
    build
}
