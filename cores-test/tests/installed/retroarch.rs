//! The harness shows what RetroArch shows.

use std::fs;

use retrocut::{Frame, FrameBuf};
use retrocut_harness::{FilterSetup, SoftFilter};
use retrocut_testkit::pictures::{difference, size};
use retrocut_testkit::retroarch::{Driver, RetroArch, Window};
use retrocut_testkit::{changed, paths, suite::Suite};

use crate::launching::*;

pub fn add(suite: &mut Suite) {
    let with = |more: &[_]| [&RetroArch::needs(), more].concat();
    crate::add_tests!(
        suite,
        RetroArch::needs(),
        [
            sprites_runs_in_retroarch,
            patterns_runs_in_retroarch,
            scene3d_runs_in_retroarch,
            retroarch_applies_a_shader
        ]
    );
    crate::add_tests!(
        suite,
        with(&[paths::stock_filter("Scale2x.filt")]),
        [a_filter_matches_retroarch]
    );
    crate::add_tests!(suite, Driver::Vulkan.needs(), [vulkan_runs_in_retroarch_1_20]);
    crate::add_tests!(suite, Driver::Gl.needs(), [opengl_matches_retroarch_1_20]);
    let nes = [paths::system_core("nestopia"), paths::nes_game()];
    crate::add_tests!(suite, with(&nes), [nestopia_matches_retroarch]);
}

fn test_core(name: &str, options: Options<'_>) -> RetroArch {
    let core = paths::built_library(&format!("{name}_libretro"));
    RetroArch { options: owned(options), frames: 20, ..RetroArch::new(core) }
}

fn in_harness(run: &RetroArch) -> FrameBuf {
    let (content, options) = (run.game.clone(), run.options.clone());
    play(&changed!(launch(&run.core, &[]), content: content, options: options), run.frames)
        .pop()
        .unwrap()
}

/// The screenshot is `frame` with its pixels repeated, within `tolerance` levels.
#[track_caller]
fn assert_shows(run: &RetroArch, frame: Frame<'_>, repeats: (u32, u32), tolerance: u8) {
    let size = size(frame.size().width() * repeats.0, frame.size().height() * repeats.1);
    let expected =
        FrameBuf::from_fn(size, frame.format(), |x, y| frame.rgb(x / repeats.0, y / repeats.1));
    let outcome = run.run();
    let off_by = difference(outcome.screenshot.as_frame(), expected.as_frame());
    assert!(off_by <= tolerance, "off by {off_by}: {run:?}\n{}", outcome.log);
}

fn sprites_runs_in_retroarch() {
    let run = RetroArch { window: Window::Scale(2), ..test_core("sprites", &[]) };
    assert_shows(&run, in_harness(&run).as_frame(), (2, 2), 0);
}

fn patterns_runs_in_retroarch() {
    for (format, announce, tolerance) in [("xrgb8888", "frame", 0), ("rgb565", "geometry", 1)] {
        let options = [
            ("patterns_announce", announce),
            ("patterns_format", format),
            ("patterns_pitch", "padded"),
            ("patterns_size", "alternate"),
        ];
        let run = RetroArch {
            window: Window::Size(size(512, 672)),
            frames: 4,
            ..test_core("patterns", &options)
        };
        assert_shows(&run, in_harness(&run).as_frame(), (1, 3), tolerance);
    }
}

fn scene3d_runs_in_retroarch() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("pyramid.obj");
    fs::write(&model, "v 0 0 0\nv 2 0 0\nv 1 0 2\nv 1 2 1\nf 1 3 4\nf 3 2 4\nf 2 1 4\n").unwrap();
    for (upscale, game) in [("2", None), ("1", Some(model))] {
        let core = test_core("scene3d", &[("scene3d_upscale", upscale)]);
        let run = RetroArch { game, frames: 5, ..core };
        assert_shows(&run, in_harness(&run).as_frame(), (1, 1), 0);
    }
}

/// Its frames are those of `sprites`, however it hands them over.
fn vulkan_runs_in_retroarch_1_20() {
    let expected = in_harness(&test_core("sprites", &[]));
    for option in [
        ("vulkan_sync", "barrier"),
        ("vulkan_sync", "semaphores"),
        ("vulkan_sync", "command_buffers"),
        ("vulkan_layout", "general"),
        ("vulkan_device", "core"),
        ("vulkan_device", "declined"),
    ] {
        let run =
            RetroArch { driver: Driver::Vulkan, validates: true, ..test_core("vulkan", &[option]) };
        let outcome = run.run();
        assert_eq!(difference(outcome.screenshot.as_frame(), expected.as_frame()), 0, "{option:?}");
        assert!(!outcome.log.contains("Validation Error"), "{option:?}\n{}", outcome.log);
    }
}

fn opengl_matches_retroarch_1_20() {
    for (driver, options) in [
        (Driver::Gl, &[("opengl_origin", "top_left"), ("opengl_rotation", "270")][..]),
        (Driver::GlCore, &[("opengl_shared", "on"), ("opengl_rotation", "90")]),
    ] {
        let window = Window::Size(size(224, 256));
        let run = RetroArch { driver, window, ..test_core("opengl", options) };
        assert_shows(&run, in_harness(&run).as_frame(), (1, 1), 0);
    }
}

fn nestopia_matches_retroarch() {
    let run = RetroArch {
        game: Some(paths::nes_game()),
        ..RetroArch::new(paths::system_core("nestopia"))
    };
    assert_shows(&run, in_harness(&run).as_frame(), (1, 1), 0);
}

fn a_filter_matches_retroarch() {
    let preset = paths::stock_filter("Scale2x.filt");
    for (format, tolerance) in [("xrgb8888", 0), ("0rgb1555", 1)] {
        let core = test_core("patterns", &[("patterns_format", format), ("patterns_repeat", "on")]);
        let run = RetroArch { filter: Some(preset.clone()), window: Window::Scale(2), ..core };
        let frame = in_harness(&run);
        let setup = FilterSetup::new(frame.format(), frame.size());
        let mut filter = SoftFilter::open(&preset, &setup).unwrap();
        assert_shows(&run, filter.process(frame.as_frame()).unwrap(), (1, 1), tolerance);
    }
}

fn retroarch_applies_a_shader() {
    const INVERT: &str = "varying vec2 at;
#ifdef VERTEX
attribute vec4 VertexCoord, TexCoord; uniform mat4 MVPMatrix;
void main() { gl_Position = MVPMatrix * VertexCoord; at = TexCoord.xy; }
#else
uniform sampler2D Texture;
void main() { gl_FragColor = vec4(1.0 - texture2D(Texture, at).rgb, 1.0); }
#endif
";
    let folder = tempfile::tempdir().unwrap();
    let preset = folder.path().join("invert.glslp");
    fs::write(folder.path().join("invert.glsl"), INVERT).unwrap();
    fs::write(&preset, "shaders = 1\nshader0 = invert.glsl\nfilter_linear0 = false\n").unwrap();
    let run = RetroArch { shader: Some(preset), ..test_core("sprites", &[]) };
    let frame = in_harness(&run);
    let invert = |x, y| frame.as_frame().rgb(x, y).map(|level| !level);
    assert_shows(
        &run,
        FrameBuf::from_fn(frame.size(), frame.format(), invert).as_frame(),
        (1, 1),
        0,
    );
}
