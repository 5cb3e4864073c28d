//! The presets in the real RetroArch, each used alone.

use std::path::{Path, PathBuf};

use retrocut::{Chain, FrameBuf, Size};
use retrocut_export::Target;
use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_testkit::pictures::{difference, size};
use retrocut_testkit::retroarch::{Driver, RetroArch, Window};
use retrocut_testkit::{changed, paths, shaders, suite::Suite};

const FRAMES: u32 = 5;

pub fn add(suite: &mut Suite) {
    for driver in Driver::ALL {
        for preset in shaders::presets(driver.preset_extension()) {
            add_preset(suite, driver, preset);
        }
        let name = format!("{driver}_shows_a_preset_on_rgb565_frames");
        suite.add(&name, &driver.needs(), move || shows_rgb565(driver));
        for scaler in ["cut-hq-2d", "cut-max-2d"] {
            let name = format!("{driver}_undoes_a_doubled_frame_before_{scaler}");
            suite.add(&name, &driver.needs(), move || undoes_doubling(driver, scaler));
        }
    }
    [Driver::SystemGl, Driver::Vulkan].into_iter().for_each(|driver| add_exports(suite, driver));
}

fn add_preset(suite: &mut Suite, driver: Driver, preset: PathBuf) {
    let (name, chain) = (shaders::preset_name(&preset), shaders::chain_of_preset(&preset));
    let run = showing(driver, &preset, size(1237, 1001));
    let (turned, turned_chain) = (run.clone(), chain.clone());
    suite.add(&format!("{driver}_shows_{name}"), &driver.needs(), move || {
        assert_shows(&run, &chain);
        // At 3 times, samples fall exactly on the borders of cells.
        assert_shows(&RetroArch { window: Window::Size(size(768, 672)), ..run }, &chain);
    });
    // Only the scaler's pass depends on the screen.
    if turned_chain.has_scaler() && !shaders::repeats_passes(&preset) {
        suite.add(
            &format!("{driver}_shows_{name}_on_a_rotated_game"),
            &driver.needs(),
            move || {
                assert_shows_rotated(turned, &turned_chain);
            },
        );
    }
}

fn add_exports(suite: &mut Suite, driver: Driver) {
    let mut changed = Chain::default();
    for (key, value) in [("dynamic", "off"), ("static_sharpness", "0.4"), ("align", "corner")] {
        changed.set(key, value).unwrap();
    }
    // Both stages have `align`.
    let mut sharing: Chain = "downsample,nearest".parse().unwrap();
    sharing.set("align", "corner").unwrap();
    let longer = shaders::chains().into_iter().filter(|chain| chain.stages().len() > 1);
    let steady = longer.filter(|chain| chain.has_shader_form() && !chain.is_temporal());
    let target = target_of(driver);
    for chain in steady.chain([changed, sharing]) {
        let suffix = if chain.settings().count() > 1 { "_with_settings" } else { "" };
        let name = format!("{driver}_shows_an_export_of_{chain}{suffix}");
        suite.add(&name, &driver.needs(), move || {
            let folder = tempfile::tempdir().unwrap();
            let preset = crate::write(target, &chain, folder.path());
            assert_shows(&showing(driver, &preset, size(640, 672)), &chain);
        });
    }
}

pub fn target_of(driver: Driver) -> Target {
    if driver.preset_extension() == "glslp" { Target::Glsl } else { Target::Slang }
}

/// The overview of the `patterns` core has a border, a grey ramp, text and dither.
pub fn showing(driver: Driver, preset: &Path, window: Size) -> RetroArch {
    let bare = RetroArch::new(paths::built_library("patterns_libretro"));
    let (shader, window) = (Some(preset.into()), Window::Size(window));
    RetroArch { driver, shader, window, frames: FRAMES, ..bare }
}

/// The core's own last frame in a run.
pub fn last_frame(run: &RetroArch) -> FrameBuf {
    let launch = Launch::new(CoreSource::File(run.core.clone()));
    let mut session = Session::start(&changed!(launch, options: run.options.clone())).unwrap();
    (0..run.frames).for_each(|_| session.run_frame().unwrap());
    session.frame().unwrap().into()
}

fn assert_shows(run: &RetroArch, chain: &Chain) {
    shaders::assert_matches_kept(
        chain,
        last_frame(run).as_frame(),
        run.run().screenshot.as_frame(),
    );
}

fn undoes_doubling(driver: Driver, scaler: &str) {
    let preset = paths::checkout("presets").join(scaler).with_extension(driver.preset_extension());
    let options = [("patterns_size", "512x448"), ("patterns_doubled", "on")];
    let options = options.map(|(key, value)| (key.into(), value.into())).into();
    let run = RetroArch { options, ..showing(driver, &preset, size(1024, 896)) };
    let native = "nearest"
        .parse::<Chain>()
        .unwrap()
        .reference(last_frame(&run).as_frame(), size(256, 224))
        .unwrap();
    shaders::assert_matches(
        &scaler.parse().unwrap(),
        native.as_frame(),
        run.run().screenshot.as_frame(),
    );
}

fn shows_rgb565(driver: Driver) {
    let preset = paths::checkout("presets/cut-2d").with_extension(driver.preset_extension());
    let options = vec![("patterns_format".into(), "rgb565".into())];
    let run = RetroArch { options, ..showing(driver, &preset, size(768, 672)) };
    let mut input = last_frame(&run);
    // This driver widens the frame to 8 bits itself, with other rounding, before any shader sees it.
    if driver == Driver::Vulkan {
        let unshaded = RetroArch { shader: None, window: Window::Scale(1), ..run.clone() }.run();
        assert!(difference(unshaded.screenshot.as_frame(), input.as_frame()) <= 1);
        input = unshaded.screenshot;
    }
    shaders::assert_matches(&Chain::default(), input.as_frame(), run.run().screenshot.as_frame());
}

/// Turned back, the screen must be the upright game filtered to the window's height by its width.
fn assert_shows_rotated(run: RetroArch, chain: &Chain) {
    let (width, height) = (672, 1024);
    let settings = vec![("video_rotation".into(), "1".into())];
    let run = RetroArch { settings, window: Window::Size(size(width, height)), ..run };
    let shot = run.run().screenshot;
    let upright = FrameBuf::from_fn(size(height, width), shot.format(), |x, y| {
        shot.as_frame().rgb(y, height - 1 - x)
    });
    shaders::assert_matches_kept(chain, last_frame(&run).as_frame(), upright.as_frame());
}
