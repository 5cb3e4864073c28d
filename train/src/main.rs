//! Trains the network of `cut-hq` or of `cut-max`, and writes it as Rust and as GLSL. `cargo xtask
//! train` runs this.
//!
//! `scenes` draws each picture twice: as an emulator's frame, and as its enlarged ground truth.
//! `layer` is the kind of layer that both networks are made of, and `table` writes one as Rust.

mod hq;
mod layer;
mod max;
mod scenes;
mod table;

use std::{fs, path::Path};

use anyhow::{Context, Result, bail};

const NOTICE: &str = "Written by `cargo xtask train`. Do not edit.";

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        None | Some("cut-hq") => hq::train()?,
        Some("cut-max") => max::train()?,
        Some(other) => bail!("{other} has no network; name cut-hq or cut-max"),
    }
    println!("Now run cargo xtask shaders.");
    Ok(())
}

/// Writes a file of the checkout.
fn write(relative: &str, text: String) -> Result<()> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(relative);
    fs::write(path, text).with_context(|| format!("cannot write {relative}"))
}

/// The text of each item, with `between` between them.
fn list<T>(
    items: impl IntoIterator<Item = T>,
    between: &str,
    text: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(between)
}
