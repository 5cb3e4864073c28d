//! What `apply` says of an enlarged screenshot, and that its advice works.

use std::fs::File;

use image::codecs::jpeg::JpegEncoder;
use retrocut::{FrameBuf, PixelFormat};
use retrocut_testkit::pictures::{self, size};
use retrocut_testkit::{add, paths, suite::Suite};

use crate::{TestDir, assert_contains, filtered};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        the_chain_that_is_named_undoes_an_enlargement,
        the_grid_that_is_named_undoes_what_no_chain_can,
        the_grid_of_a_jpeg_is_found,
        native_and_plain_pictures_get_no_advice,
    );
}

fn case(name: &str) -> FrameBuf {
    pictures::load(&paths::checkout(&format!("testkit/cases/{name}.png")))
}

/// A part of a game's frame, of the least size that `undouble` leaves.
fn native() -> FrameBuf {
    pictures::crop(&case("native"), 48..208, 80..224)
}

fn enlarged(frame: &FrameBuf, across: u32, down: u32) -> FrameBuf {
    let sides = format!("{}x{}", across * frame.size().width(), down * frame.size().height());
    filtered(frame, "nearest", &[("size", &sides)])
}

/// Filters `frame` to a small size, and returns the messages.
fn apply(dir: &TestDir, frame: &FrameBuf, flags: &str) -> String {
    pictures::save(frame.as_frame(), &dir.path("a.bmp"));
    dir.run(&format!("apply a.bmp --size 320x288 -o out.bmp {flags}")).stderr
}

fn wanted(frame: &FrameBuf) -> FrameBuf {
    filtered(frame, "cut-2d", &[("size", "320x288")])
}

fn the_chain_that_is_named_undoes_an_enlargement() {
    let (dir, native) = (TestDir::new(), native());
    for (across, down, factor) in [(3, 3, "3x"), (4, 2, "4x across and 2x down")] {
        let frame = enlarged(&native, across, down);
        let said = format!("a.bmp looks enlarged {factor} from 160x144");
        assert_contains(&apply(&dir, &frame, ""), &[&said, "use --filter undouble,cut-2d\n"]);
        assert_eq!(apply(&dir, &frame, "--filter undouble,cut-2d"), "");
        assert!(dir.load("out.bmp") == wanted(&native), "{factor}");
    }
    let frame = enlarged(&native, 2, 1);
    assert_contains(&apply(&dir, &frame, "--filter sharp,lcd"), &["undouble,sharp,lcd"]);
    let preset = "filter = retrocut\nretrocut_chain = \"undouble,cut-3d\"";
    dir.write("mine.filt", preset);
    for filter in ["psx", "nearest", "mine.filt"] {
        assert_eq!(apply(&dir, &frame, &format!("--filter {filter}")), "", "{filter}");
    }
    assert_eq!(apply(&dir, &case("hires-box"), "--filter undouble,cut-2d"), "");
}

fn the_grid_that_is_named_undoes_what_no_chain_can() {
    let (dir, native) = (TestDir::new(), pictures::crop(&native(), 40..120, 0..64));
    let large = enlarged(&native, 4, 3);
    // It has a black border of a pixel more than one block on the left and at the top.
    let framed = |frame: &FrameBuf, left: u32, top: u32| {
        let sides = size(frame.size().width() + left, frame.size().height() + top);
        FrameBuf::from_fn(sides, PixelFormat::Xrgb8888, |x, y| {
            let inside = x.checked_sub(left).zip(y.checked_sub(top));
            inside.map_or([0; 3], |(x, y)| frame.as_frame().rgb(x, y))
        })
    };
    for (frame, grid, native) in [
        (enlarged(&native, 6, 6), "6", native.clone()),
        (pictures::crop(&large, 1..318, 2..191), "4x3+3+1", native.clone()),
        (framed(&large, 5, 4), "4x3+1+1", framed(&native, 2, 2)),
    ] {
        let advice = format!("add --grid {grid}\n");
        assert_contains(&apply(&dir, &frame, "--filter undouble,cut-2d"), &[&advice]);
        assert_eq!(apply(&dir, &frame, &format!("--grid {grid}")), "");
        assert!(dir.load("out.bmp") == wanted(&native), "{grid}");
    }
    dir.refuses(2, "apply in.png --grid 0 -o no.png", &[], "like 3, 4x2 or 3+1+2");
}

fn the_grid_of_a_jpeg_is_found() {
    let (dir, native) = (TestDir::new(), native());
    let large = enlarged(&native, 3, 3);
    let mut encoder = JpegEncoder::new_with_quality(File::create(dir.path("a.jpg")).unwrap(), 85);
    encoder.encode(&large.as_frame().to_rgb8(), 480, 432, image::ExtendedColorType::Rgb8).unwrap();
    assert_contains(&dir.run("apply a.jpg --scale 1 -o out.bmp").stderr, &["add --grid 3\n"]);
    dir.run("apply a.jpg --grid 3 --scale 2 -o out.bmp");
    let psnr = pictures::psnr(dir.load("out.bmp").as_frame(), wanted(&native).as_frame());
    assert!(psnr > 35.0, "{psnr} dB");
}

fn native_and_plain_pictures_get_no_advice() {
    let dir = TestDir::new();
    let drawn = |colour: fn(u32, u32) -> u32| {
        FrameBuf::from_fn(size(320, 240), PixelFormat::Xrgb8888, |x, y| [colour(x, y) as u8; 3])
    };
    let frames = [
        ("flat", drawn(|_, _| 40)),
        ("bars", drawn(|x, _| x / 4 * 97)),
        ("gradient", drawn(|x, y| x / 4 + y / 4)),
        ("box", drawn(|x, y| 255 * u32::from((40..80).contains(&x) && (20..60).contains(&y)))),
        ("tiles", drawn(|x, y| (x / 8 * 97) ^ (y / 8 * 57))),
        ("smooth", filtered(&native(), "bilinear", &[("scale", "2")])),
    ];
    let cases = ["native", "mesh", "thin-text", "flicker-1"].map(|name| (name, case(name)));
    for (name, frame) in frames.iter().chain(&cases) {
        assert_eq!(apply(&dir, frame, ""), "", "{name}");
    }
}
