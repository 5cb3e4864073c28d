//! Times whole frames of RetroArch 1.20's vulkan driver with each of the given slang presets.
//!
//! Unlike `retrocut bench`, this includes the copy to the screen that RetroArch makes after a
//! preset whose last pass has a size. It needs `scripts/install-retroarch`, and is started with
//! `cargo bench -p retrocut-peers --bench retroarch -- PRESET...`. A relative path starts at the
//! root of the checkout.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use retrocut::{FrameBuf, Size};
use retrocut_measurements::{Figure, Results, arguments, mesa_version};
use retrocut_testkit::paths;
use retrocut_testkit::retroarch::{Driver, RetroArch, Window};

/// The presets take turns, so that a change in the machine's speed affects them all alike.
const ROUNDS: usize = 11;
const TIMED_FRAMES: u32 = 200;
/// A run of this length is subtracted, which removes start-up and the compiling of shaders.
const WARM_UP_FRAMES: u32 = 10;

fn main() -> Result<()> {
    let presets = arguments();
    // `cargo bench --workspace` and `cargo test --all-targets` give no presets.
    if presets.is_empty() {
        println!("Name the .slangp presets to time.");
        return Ok(());
    }
    let plain = RetroArch {
        driver: Driver::Vulkan,
        window: Window::Size(Size::new(1440, 1080)?),
        frames: WARM_UP_FRAMES,
        settings: vec![("video_vsync".into(), "false".into())],
        ..RetroArch::new(paths::built_library("sprites_libretro"))
    };
    let unfiltered = plain.run().screenshot;

    let mut samples = vec![Vec::new(); presets.len()];
    for _ in 0..ROUNDS {
        for (preset, samples) in presets.iter().zip(&mut samples) {
            let short = RetroArch { shader: Some(paths::checkout(preset)), ..plain.clone() };
            let (start_up, screenshot) = seconds_and_screenshot(&short);
            // RetroArch carries on without a preset that it cannot load.
            ensure!(screenshot.bytes() != unfiltered.bytes(), "RetroArch did not apply {preset}");
            let long = RetroArch { frames: WARM_UP_FRAMES + TIMED_FRAMES, ..short };
            let (total, _) = seconds_and_screenshot(&long);
            samples.push((total - start_up) * 1e3 / f64::from(TIMED_FRAMES));
        }
    }

    let mut results = Results::new("cargo bench -p retrocut-peers --bench retroarch --");
    // Only the gl driver logs Mesa's version. Both drivers come from the same build of Mesa.
    results.machine.graphics = mesa_version(&RetroArch { driver: Driver::Gl, ..plain }.run().log);
    for (preset, samples) in presets.iter().zip(samples) {
        results.add(&[preset], "ms", Figure::median(samples));
    }
    results.report().context("cannot record the results")
}

fn seconds_and_screenshot(retroarch: &RetroArch) -> (f64, FrameBuf) {
    let start = Instant::now();
    let screenshot = retroarch.run().screenshot;
    (start.elapsed().as_secs_f64(), screenshot)
}
