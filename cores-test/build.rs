//! Compiles the log callback, which stable Rust cannot define because it is variadic.

fn main() {
    let source = "src/frontend/core_log/printf.c";
    println!("cargo::rerun-if-changed={source}");
    // Under cargo-zigbuild, one of the probes of the compiler fails, harmlessly but with an error's text.
    let is_zig = std::env::var_os("CARGO_ZIGBUILD_ZIG_PATH").is_some();
    cc::Build::new().file(source).cargo_warnings(!is_zig).compile("retrocut_log");
}
