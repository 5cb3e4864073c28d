//! The `scene3d` core as a frontend sees it. Its renderer has tests of its own.

use std::fs;
use std::path::Path;

use retrocut::{FrameBuf, PixelFormat, Renderer};
use retrocut_harness::{Buttons, Launch, Session};
use retrocut_testkit::changed;
use retrocut_testkit::pictures::{self, difference, size};

use crate::launching::*;

const CORE: &str = "builtin:scene3d";
const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";

fn first_frame(options: Options<'_>) -> FrameBuf {
    play(&launch(CORE, options), 1).remove(0)
}

fn model(folder: &Path, text: &str, options: Options<'_>) -> Launch {
    let path = folder.join("model.obj");
    fs::write(&path, text).unwrap();
    changed!(launch(CORE, options), content: Some(path))
}

/// Which channels are strong at the top left, the top right and the bottom of the model.
fn colours(launch: &Launch) -> [[bool; 3]; 3] {
    let frame = play(launch, 1).remove(0);
    [(135, 95), (185, 95), (140, 145)]
        .map(|(x, y)| frame.as_frame().rgb(x, y).map(|level| level > 128))
}

#[test]
fn every_value_of_every_option_changes_the_frame() {
    let options = Session::start(&launch(CORE, &[])).unwrap().options();
    for option in options.iter().filter(|option| option.key != "scene3d_flip_z") {
        let needs = match option.key.as_str() {
            "scene3d_phase" => ("scene3d_shading", "checkerboard"),
            "scene3d_lod_bias" => ("scene3d_upscale", "2"),
            _ => ("scene3d_upscale", "1"),
        };
        let mut session = Session::start(&launch(CORE, &[needs])).unwrap();
        let mut seen = Vec::new();
        for value in &option.values {
            session.set_option(&option.key, value).unwrap();
            session.reset();
            let frames = frames(&mut session, if needs.1 == "checkerboard" { 2 } else { 1 });
            assert_eq!(session.info().base_size, frames[0].size());
            assert_eq!(session.info().aspect_ratio, 4.0 / 3.0);
            assert!(!seen.contains(&frames), "{}={value}", option.key);
            seen.push(frames);
        }
    }
}

#[test]
fn the_pad_moves_the_camera_and_pauses_the_scene() {
    let mut session = Session::start(&launch(CORE, &[])).unwrap();
    session.set_buttons(0, Buttons::START);
    let mut seen = frames(&mut session, 2);
    assert_eq!(seen[0], seen[1]);
    for button in
        [Buttons::LEFT, Buttons::UP, Buttons::A, Buttons::RIGHT, Buttons::DOWN, Buttons::B]
    {
        session.set_buttons(0, button);
        seen.extend(frames(&mut session, 1));
        assert_ne!(seen[seen.len() - 1], seen[seen.len() - 2]);
    }
    assert_eq!(seen[0], seen[7]);
}

#[test]
fn the_camera_can_go_to_its_limits() {
    let mut session = Session::start(&launch(CORE, &[])).unwrap();
    for buttons in [Buttons::A | Buttons::DOWN | Buttons::LEFT, Buttons::B | Buttons::UP] {
        session.set_buttons(0, buttons);
        // A core that panics sends no frame.
        for _ in 0..140 {
            session.run_frame().unwrap();
            assert!(!session.frame_is_repeat());
        }
    }
}

#[test]
fn the_dedither_filter_does_what_the_video_interface_does() {
    // This rasteriser covers every pixel fully.
    let frame = |dedither| {
        first_frame(&[("scene3d_rasterizer", "barycentric"), ("scene3d_dedither", dedither)])
    };
    let mut filter = Renderer::new(&"dedither".parse().unwrap()).unwrap();
    let filtered = filter.apply(frame("off").as_frame()).unwrap();
    assert_eq!(difference(filtered.as_frame(), frame("on").as_frame()), 0);
}

#[test]
fn a_model_uses_its_texture_or_falls_back_to_its_colour() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::create_dir(folder.join("maps")).unwrap();
    let quarters = |x, y| {
        if y >= 15 {
            [0, 0, 255]
        } else if x < 25 {
            [255, 0, 0]
        } else {
            [0, 255, 0]
        }
    };
    let texture = FrameBuf::from_fn(size(50, 30), PixelFormat::Xrgb8888, quarters);
    pictures::save(texture.as_frame(), &folder.join("maps/my skin.png"));
    let text = format!("mtllib my model.mtl\n{SQUARE}usemtl Material #1\nf 1/1 2/2 3/3 4/4\n");
    let launch = model(folder, &text, &[]);
    let with = |statements: &str| {
        fs::write(
            folder.join("my model.mtl"),
            format!("\u{FEFF}newmtl Material #1\r\n{statements}"),
        )
        .unwrap();
        colours(&launch)
    };

    let without_library = play(&launch, 1);
    let (red, green, blue) = ([true, false, false], [false, true, false], [false, false, true]);
    assert_eq!(with("Kd 0 0 0\r\nmap_Kd maps/my skin.png"), [red, green, blue]);
    assert_eq!(with(r"map_Kd -s 1 1 1 -clamp on C:\Art\Maps\My Skin.PNG"), [red, green, blue]);
    assert_eq!(with("Kd 0 1 0\r\nmap_Kd absent.png"), [green; 3]);
    assert_eq!(with("Kd 1 0 0\r\nKs 1\r\nmap_Kd model.obj"), [red; 3]);
    assert_eq!(with("Kd 0.1"), [[false; 3]; 3]);
    assert_eq!(play(&model(folder, &text.replace("mtllib", "#"), &[]), 1), without_library);
}

#[test]
fn flipping_z_gives_the_mirrored_model() {
    let folder = tempfile::tempdir().unwrap();
    let frame = |z: &str, flip| {
        let text = format!("v 0 0 0\nv 2 0 0\nv 1 2 0\nv 0.5 1 {z}\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
        play(&model(folder.path(), &text, &[("scene3d_flip_z", flip)]), 1)
    };
    assert_eq!(frame("-1", "on"), frame("1", "off"));
    assert_ne!(frame("-1", "off"), frame("1", "off"));
}

#[test]
fn a_broken_model_is_reported_to_the_frontend() {
    let folder = tempfile::tempdir().unwrap();
    let message = refusal(&model(folder.path(), &format!("{SQUARE}f 1 2 9"), &[]));
    assert_says(&message, &["model.obj", "line 9", "vertex 9, but the file has 4"]);
}
