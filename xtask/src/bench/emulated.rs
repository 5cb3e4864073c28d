//! Counting the instructions that softfilters run for a frame on ARM, under QEMU.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use retrocut_measurements::{Figure, Results};
use xtask::dist::{AARCH64, ARMV7, Build};
use xtask::emulation::{self, Emulator};

use crate::checkout;

pub const QUANTITY: &str = "million instructions";

/// The frames of a short and of a long run. Their difference leaves out loading and planning.
const FRAMES: [u32; 2] = [3, 7];
/// The output of a chain that is not in a preset.
const SCREEN: &str = "640x480";

/// Counts each case in RGB565. An argument is one of these:
/// - a size, for the frames of the cases after it;
/// - a `.filt` preset of ours;
/// - a folder with another softfilter's builds, which are named `armv7.so` and `aarch64.so`;
/// - a chain.
pub fn count(arguments: &[OsString]) -> Result<Results> {
    let arguments: Vec<_> = arguments.iter().map(|text| text.display().to_string()).collect();
    let mut results = Results::of_command("filter_host", &arguments);
    let folder = checkout::path("target/emulated");
    fs::create_dir_all(&folder)?;
    let (counter, host) = (folder.join("counter.so"), folder.join("filter_host"));
    emulation::build_counter(&counter)?;

    for target in [ARMV7, AARCH64] {
        let (emulator, built) = (Emulator::of(target), Build::prepare(target.triple)?.libraries()?);
        let plugin = built.files.iter().find(|path| path.ends_with("libretrocut.so"));
        let plugin = plugin.context("Cargo did not build the plugin")?;
        emulator.compile(emulation::FILTER_HOST, &["-ldl"], &host)?;
        let mut size = "";
        for argument in &arguments {
            if argument.starts_with(|first: char| first.is_ascii_digit()) {
                size = argument;
                continue;
            }
            let (library, settings) = match Path::new(argument) {
                peer if peer.is_dir() => (peer.join(format!("{}.so", target.name)), Vec::new()),
                _ => (plugin.clone(), settings(argument)?),
            };
            let [short, long] = FRAMES.map(|frames| {
                emulator.count(&counter, &host, &host_arguments(&library, size, frames, &settings))
            });
            let millions = (long? - short?) as f64 / f64::from(FRAMES[1] - FRAMES[0]) / 1e6;
            println!("{:8} {size:8} {argument:40} {millions:6.2}", target.name);
            results.add(&[argument, size, target.name], QUANTITY, Figure::exact(millions));
        }
    }
    Ok(results)
}

/// The plugin's keys and values for a preset or a chain, as `KEY=VALUE`.
fn settings(case: &str) -> Result<Vec<String>> {
    if !case.ends_with(".filt") {
        return Ok(vec![format!("chain={case}"), format!("size={SCREEN}")]);
    }
    let text = checkout::read(case)?;
    let ours = text.lines().filter_map(|line| line.strip_prefix("retrocut_"));
    Ok(ours.map(|line| line.replace([' ', '"'], "")).collect())
}

fn host_arguments(library: &Path, size: &str, frames: u32, settings: &[String]) -> Vec<String> {
    let mut arguments = vec![library.display().to_string()];
    arguments.extend(size.split('x').map(String::from));
    [arguments, vec!["rgb565".into(), frames.to_string()], settings.into()].concat()
}
