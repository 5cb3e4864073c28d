//! Compiles the log callback, which stable Rust cannot define because it is variadic.

fn main() {
    let source = "src/frontend/core_log/printf.c";
    println!("cargo::rerun-if-changed={source}");
    cc::Build::new().file(source).compile("retrocut_log");
}
