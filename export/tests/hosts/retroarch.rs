//! The GLSL presets in the real RetroArch.

use std::path::Path;

use retrocut::{Chain, Size};
use retrocut_export::Target;
use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_testkit::retroarch::{RetroArch, Window};
use retrocut_testkit::{changed, paths, pictures::size, shaders, suite::Suite};

const FRAMES: u32 = 5;

pub fn add(suite: &mut Suite) {
    let needs = RetroArch::needs();
    for preset in paths::shipped("presets", "glslp") {
        let name = format!("retroarch_shows_{}", preset.file_name().unwrap().display());
        suite.add(&name, &needs, move || {
            let chain = shaders::chain_of_preset(&preset);
            for (width, height) in [(512, 448), (768, 672), (1024, 896), (1237, 1001)] {
                assert_shows(&preset, &chain, size(width, height), "xrgb8888");
            }
        });
    }
    suite.add("retroarch_shows_a_preset_on_rgb565_frames", &needs, || {
        let preset = paths::checkout("presets/cut-2d.glslp");
        assert_shows(&preset, &Chain::default(), size(768, 672), "rgb565");
    });

    let mut changed = Chain::default();
    for (key, value) in [("dynamic", "off"), ("static_sharpness", "0.4"), ("align", "corner")] {
        changed.set(key, value).unwrap();
    }
    // Both stages have `align`.
    let mut sharing: Chain = "downsample,nearest".parse().unwrap();
    sharing.set("align", "corner").unwrap();
    let longer = shaders::chains().into_iter().filter(|chain| chain.stages().len() > 1);
    let steady =
        longer.filter(|chain| shaders::has_shader_form(chain) && !shaders::counts_frames(chain));
    for chain in steady.chain([changed, sharing]) {
        let suffix = if chain.settings().count() > 1 { "_with_settings" } else { "" };
        suite.add(&format!("retroarch_shows_an_export_of_{chain}{suffix}"), &needs, move || {
            let folder = tempfile::tempdir().unwrap();
            let preset = crate::write(Target::Glsl, &chain, folder.path());
            assert_shows(&preset, &chain, size(640, 672), "xrgb8888");
        });
    }
}

/// The overview of the `patterns` core has a border, a grey ramp, text and dither.
fn assert_shows(preset: &Path, chain: &Chain, window: Size, format: &str) {
    let core = paths::built_library("patterns_libretro");
    let options = vec![("patterns_format".into(), format.into())];
    let launch = changed!(Launch::new(CoreSource::File(core.clone())), options: options.clone());
    let (shader, window) = (Some(preset.into()), Window::Size(window));
    let outcome =
        RetroArch { shader, window, options, frames: FRAMES, ..RetroArch::new(core) }.run();

    let mut session = Session::start(&launch).unwrap();
    (0..FRAMES).for_each(|_| session.run_frame().unwrap());
    let frame = retrocut::FrameBuf::from(session.frame().unwrap());
    drop(session);
    shaders::assert_matches(chain, frame.as_frame(), outcome.screenshot.as_frame());
}
