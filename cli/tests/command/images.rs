//! Reading real-world images: all PNG types, EXIF rotation, transparency and colour profiles.

use std::fs::{self, File};
use std::path::Path;

use image::codecs::{jpeg::JpegEncoder, png::PngDecoder, png::PngEncoder};
use image::{ExtendedColorType, ImageDecoder, ImageEncoder, Rgba, RgbaImage};
use retrocut::{FILTERS, FrameBuf, PixelFormat};
use retrocut_testkit::pictures::{self, size};
use retrocut_testkit::{add, paths, suite::Suite};

use crate::{TestDir, assert_contains, filtered, picture, succeeds};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        every_kind_of_png_gives_its_colours,
        a_photograph_is_turned_upright,
        a_sprite_gains_no_fringe,
        a_faint_shadow_does_not_darken_an_edge,
        translucent_pixels_keep_their_colours,
        a_colour_profile_is_kept,
        a_tga_with_an_unused_alpha_is_opaque,
    );
    let ffmpeg = [paths::program("ffmpeg")];
    suite.add("ffmpeg_agrees_on_every_still_format", &ffmpeg, ffmpeg_agrees_on_every_still_format);
    let needs = [paths::stock_filter("Darken.filt")];
    suite.add("a_dark_filter_leaves_transparency", &needs, a_dark_filter_leaves_transparency);
}

fn rgba(dir: &TestDir, name: &str) -> RgbaImage {
    image::open(dir.path(name)).unwrap().into_rgba8()
}

fn every_kind_of_png_gives_its_colours() {
    use png::{BitDepth::*, ColorType::*};
    let dir = TestDir::new();
    let (white, grey, orange) = ([255; 4], [85, 85, 85, 255], [255, 128, 0, 255]);
    for (colour, depth, data, expected) in [
        (Grayscale, Two, &[0b0111_0000][..], [grey, white]),
        (Grayscale, Sixteen, &[85, 85, 255, 255], [grey, white]),
        (GrayscaleAlpha, Eight, &[85, 255, 255, 9], [grey, [255, 255, 255, 9]]),
        (Indexed, One, &[0b0100_0000], [orange, [0, 0, 255, 77]]),
        (Rgb, Sixteen, &[255, 255, 128, 128, 0, 0, 85, 85, 85, 85, 85, 85], [orange, grey]),
        (
            Rgba,
            Sixteen,
            &[[255; 8], [0, 0, 0, 0, 255, 255, 77, 77]].concat(),
            [white, [0, 0, 255, 77]],
        ),
    ] {
        let mut encoder = png::Encoder::new(File::create(dir.path("a.png")).unwrap(), 2, 1);
        encoder.set_color(colour);
        encoder.set_depth(depth);
        if colour == Indexed {
            encoder.set_palette(&[255, 128, 0, 0, 0, 255][..]);
            encoder.set_trns(&[255, 77][..]);
        }
        encoder.write_header().unwrap().write_image_data(data).unwrap();
        assert_eq!(dir.run("apply a.png --filter none -o b.png").stderr, "");
        assert_eq!(*rgba(&dir, "b.png"), *expected.as_flattened(), "{colour:?} {depth:?}");
    }
}

fn a_photograph_is_turned_upright() {
    let dir = TestDir::new();
    // Red at the stored top left and green at the top right, in whole blocks.
    let stored =
        FrameBuf::from_fn(size(48, 32), PixelFormat::Xrgb8888, |x, y| match (x / 16, y / 16) {
            (0, 0) => [255, 0, 0],
            (2, 0) => [0, 255, 0],
            _ => [0; 3],
        });
    // For each EXIF orientation, the corners that red and then green must end up in, as x and y. 0
    // is the left or the top.
    let corners = ["0010", "1000", "1101", "0111", "0001", "1011", "1110", "0100"];
    for (orientation, corners) in (1..).zip(corners) {
        let mut encoder =
            JpegEncoder::new_with_quality(File::create(dir.path("a.jpg")).unwrap(), 95);
        let exif =
            [&b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..], &[orientation], &[0; 6]];
        encoder.set_exif_metadata(exif.concat()).unwrap();
        encoder.write_image(&stored.as_frame().to_rgb8(), 48, 32, ExtendedColorType::Rgb8).unwrap();
        dir.run("apply a.jpg --filter none -o b.png");
        let upright = rgba(&dir, "b.png");
        assert_eq!(upright.dimensions(), if orientation < 5 { (48, 32) } else { (32, 48) });
        for (channel, corner) in corners.as_bytes().chunks(2).enumerate() {
            let at = |end: u8, side: u32| if end == b'0' { 0 } else { side - 1 };
            let pixel = upright[(at(corner[0], upright.width()), at(corner[1], upright.height()))];
            assert!(pixel[channel] > 200, "orientation {orientation}");
        }
    }
}

/// A disc of one colour on another.
fn disc(dir: &TestDir, inside: [u8; 4], outside: [u8; 4]) {
    let is_inside = |x: u32, y: u32| x.abs_diff(12).pow(2) + y.abs_diff(12).pow(2) < 50;
    let disc =
        RgbaImage::from_fn(24, 24, |x, y| Rgba(if is_inside(x, y) { inside } else { outside }));
    disc.save(dir.path("disc.png")).unwrap();
}

fn a_sprite_gains_no_fringe() {
    let dir = TestDir::new();
    // The colour of fully transparent pixels is usually black, and sometimes a key colour.
    for hidden in [[0; 4], [255, 0, 255, 0]] {
        disc(&dir, [250, 60, 20, 255], hidden);
        let scalers = FILTERS.iter().filter(|filter| filter.is_scaler()).map(|filter| filter.name);
        let mut lines: Vec<_> =
            scalers.map(|name| format!("apply --scale 3.5 --filter {name}")).collect();
        lines.push("downsample --set align=best".into());
        lines.push("apply --filter cut.filt".into());
        fs::copy(paths::checkout("presets/cut-3d-3x.filt"), dir.path("cut.filt")).unwrap();
        for line in lines {
            dir.run(&format!("{line} disc.png -o out.png"));
            let out = rgba(&dir, "out.png");
            for pixel in out.pixels().filter(|pixel| pixel[3] > 0) {
                assert_eq!(pixel.0[..3], [250, 60, 20], "{line}");
            }
            let middle = out.width() / 2;
            assert_eq!([out[(0, 0)][3], out[(middle, middle)][3]], [0, 255], "{line}");
            let is_hard = line.ends_with("nearest") || line.ends_with("dither");
            assert!(is_hard || out.pixels().any(|pixel| (1..255).contains(&pixel[3])), "{line}");
        }
    }

    dir.run("apply disc.png -o out.bmp");
    dir.run("apply disc.png -o out.png");
    assert!(rgba(&dir, "out.bmp") == rgba(&dir, "out.png"));
    assert_contains(&dir.run("apply disc.png -o out.jpg").stderr, &["white background"]);
    assert_eq!(rgba(&dir, "out.jpg")[(0, 0)].0, [255; 4]);
}

fn a_faint_shadow_does_not_darken_an_edge() {
    let dir = TestDir::new();
    disc(&dir, [255; 4], [0, 0, 0, 16]);
    // On white, the shadow is 239, and nothing may be darker. Unweighted colours would give 185.
    for (filter, darkest) in
        [("bilinear", 237), ("lanczos3", 225), ("cut-2d", 230), ("cut-3d", 230)]
    {
        dir.run(&format!("apply disc.png --filter {filter} -o out.png"));
        let on_white =
            |pixel: &Rgba<u8>| 255 - u32::from(255 - pixel[1]) * u32::from(pixel[3]) / 255;
        let found = rgba(&dir, "out.png").pixels().map(on_white).min().unwrap();
        assert!((darkest..=239).contains(&found), "{filter}: {found}");
    }
}

fn translucent_pixels_keep_their_colours() {
    let (dir, mut rng) = (TestDir::new(), fastrand::Rng::with_seed(1));
    let noise = RgbaImage::from_fn(64, 64, |_, _| Rgba([0, 0, 0, 1].map(|low| rng.u8(low..))));
    noise.save(dir.path("noise.png")).unwrap();
    dir.run("apply noise.png --filter nearest --scale 2 -o out.png");
    assert!(rgba(&dir, "out.png").enumerate_pixels().all(|(x, y, p)| *p == noise[(x / 2, y / 2)]));
}

fn a_colour_profile_is_kept() {
    let dir = TestDir::new();
    let profile = [&[0; 16][..], b"RGB ", &[7; 200]].concat();
    let mut encoder = PngEncoder::new(File::create(dir.path("a.png")).unwrap());
    encoder.set_icc_profile(profile.clone()).unwrap();
    encoder.write_image(&picture().as_frame().to_rgb8(), 30, 20, ExtendedColorType::Rgb8).unwrap();
    dir.run("apply a.png -o b.jpg");
    dir.run("apply b.jpg --filter none -o c.png");
    let file = std::io::BufReader::new(File::open(dir.path("c.png")).unwrap());
    assert_eq!(PngDecoder::new(file).unwrap().icc_profile().unwrap(), Some(profile));
    assert_eq!(pictures::load(&dir.path("c.png")).size(), size(120, 80));
}

fn ffmpeg_agrees_on_every_still_format() {
    let dir = TestDir::new();
    fs::create_dir(dir.path("all")).unwrap();
    let line = "-v error -i in.png all/rle.tga -rle 0 -pix_fmt bgra all/raw.tga \
                -lossless 1 -pix_fmt bgra all/webp.webp \
                -vf split[a][b];[a]palettegen[p];[b][p]paletteuse all/gif.gif";
    succeeds(&mut dir.program(Path::new("ffmpeg"), line));
    assert_eq!(dir.run("apply all -o out").stderr, "");
    for name in ["rle", "raw", "webp", "gif"] {
        let expected = filtered(&picture(), "cut-2d", &[]);
        assert!(dir.load(&format!("out/{name}.png")) == expected, "{name}");
    }
    let table = dir.run("compare all --filter nearest --time 0 -o all.html").stdout;
    assert_contains(&table, &["rle.tga", "webp.webp", "gif.gif"]);

    // The width is odd, so that BMP's rows are padded.
    for alpha in [255, 0] {
        disc(&dir, [250, 60, 20, 255], [0, 0, 0, alpha]);
        let endings = ["png", "bmp", "tga", "gif"];
        for ending in endings {
            dir.run(&format!("apply disc.png --filter nearest --size 27x9 -o a.{ending}"));
        }
        let line = "-v error -y -i a.bmp -i a.tga -i a.gif -filter_complex \
                    [0]format=rgba[a];[1]format=rgba[b];[2]format=rgba[c];[a][b][c]vstack=3 b.png";
        succeeds(&mut dir.program(Path::new("ffmpeg"), line));
        let (ours, theirs) = (rgba(&dir, "a.png"), rgba(&dir, "b.png"));
        for (x, y, pixel) in theirs.enumerate_pixels() {
            let expected = ours[(x, y % 9)];
            assert!(*pixel == expected || pixel[3] == 0 && expected[3] == 0, "{x},{y}");
        }
    }
}

fn a_tga_with_an_unused_alpha_is_opaque() {
    let dir = TestDir::new();
    // The name does not tell the format either.
    dir.write("shot", [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 0, 30, 20, 10, 0]);
    dir.run("apply shot --filter none -o a.png");
    assert_eq!(*rgba(&dir, "a.png"), [10, 20, 30, 255]);
}

fn a_dark_filter_leaves_transparency() {
    let (dir, alphas) = (TestDir::new(), [255, 0, 90, 255]);
    let sprite = RgbaImage::from_fn(4, 4, |x, _| Rgba([200, 200, 200, alphas[x as usize]]));
    sprite.save(dir.path("a.png")).unwrap();
    dir.exits(0, "apply a.png -o b.png --filter", &[&paths::stock_filter("Darken.filt")]);
    for (x, _, Rgba([red, .., alpha])) in rgba(&dir, "b.png").enumerate_pixels() {
        assert!(*red < 100 && *alpha == alphas[x as usize], "{red} {alpha} at {x}");
    }
}
