//! Animated PNG, GIF and WebP through `apply`, and GIF from `run`.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use image::codecs::{png::PngDecoder, webp::WebPEncoder};
use image::{AnimationDecoder, ExtendedColorType, Rgba, RgbaImage};
use retrocut::{FrameBuf, PixelFormat, Renderer};
use retrocut_testkit::pictures::{self, size};
use retrocut_testkit::{add, paths, suite::Suite};

use crate::recording::decode;
use crate::{TestDir, assert_contains, succeeds};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        an_apngs_frames_are_composited_without_its_default_image,
        a_gifs_frames_are_composited,
        a_webps_frames_are_composited,
        timing_and_loop_counts_survive_a_change_of_format,
        a_gif_keeps_the_speed_of_any_frame_rate,
        a_temporal_filter_sees_the_frames_in_order,
        lost_frames_are_reported,
        a_cut_animation_is_refused,
    );
    let ffmpeg = [paths::program("ffmpeg")];
    suite.add("ffmpegs_animations_are_filtered", &ffmpeg, ffmpegs_animations_are_filtered);
    suite.add("ffmpeg_reads_our_gifs", &ffmpeg, ffmpeg_reads_our_gifs);
}

const CLEAR: [u8; 4] = [0; 4];
const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];

/// Writes whole frames, which take their delays in turn from `delays`.
pub fn save_apng(path: &Path, frames: &[RgbaImage], delays: &[(u16, u16)], plays: u32) {
    let (width, height) = frames[0].dimensions();
    let mut encoder = png::Encoder::new(File::create(path).unwrap(), width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fastest);
    encoder.set_animated(frames.len() as u32, plays).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for (frame, (numerator, denominator)) in frames.iter().zip(delays.iter().cycle()) {
        writer.set_frame_delay(*numerator, *denominator).unwrap();
        writer.write_image_data(frame).unwrap();
    }
}

/// The frames of an APNG, with no colour in their transparent pixels.
fn apng_frames(dir: &TestDir, name: &str) -> Vec<RgbaImage> {
    let decoder = PngDecoder::new(BufReader::new(File::open(dir.path(name)).unwrap())).unwrap();
    let frames = decoder.apng().unwrap().into_frames();
    frames.map(|frame| visible(frame.unwrap().into_buffer())).collect()
}

fn visible(mut image: RgbaImage) -> RgbaImage {
    image.pixels_mut().filter(|pixel| pixel[3] == 0).for_each(|pixel| pixel.0 = CLEAR);
    image
}

/// The delays of an APNG as fractions of a second, and its number of plays.
fn apng_timing(dir: &TestDir, name: &str) -> (Vec<(u16, u16)>, u32) {
    let file = BufReader::new(File::open(dir.path(name)).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let control = reader.info().animation_control.unwrap();
    let mut frames = vec![reader.info().frame_control.unwrap()];
    frames.extend((1..control.num_frames).map(|_| *reader.next_frame_info().unwrap()));
    (frames.iter().map(|frame| (frame.delay_num, frame.delay_den)).collect(), control.num_plays)
}

fn gif_timing(dir: &TestDir, name: &str) -> (Vec<u16>, gif::Repeat) {
    let decoder = gif::Decoder::new(File::open(dir.path(name)).unwrap()).unwrap();
    let repeat = decoder.repeat();
    (decoder.into_iter().map(|frame| frame.unwrap().delay).collect(), repeat)
}

/// A square that moves over a background.
fn moving_square(count: u32, background: [u8; 4]) -> Vec<RgbaImage> {
    let frame = |n: u32| {
        let is_inside = |x: u32, y: u32| x.abs_diff(3 + n % 12) + y.abs_diff(6) < 4;
        RgbaImage::from_fn(20, 12, |x, y| Rgba(if is_inside(x, y) { RED } else { background }))
    };
    (0..count).map(frame).collect()
}

/// Expects these frames of one row, directly and by way of a GIF if they have no translucency.
#[track_caller]
fn assert_plays_as(dir: &TestDir, name: &str, expected: &[[[u8; 4]; 4]]) {
    let mut sources = vec![name];
    if expected.as_flattened().iter().all(|pixel| matches!(pixel[3], 0 | 255)) {
        dir.run(&format!("apply {name} --filter none -o between.gif"));
        sources.push("between.gif");
    }
    for source in sources {
        assert_eq!(dir.run(&format!("apply {source} --filter none -o out.png")).stderr, "");
        let frames: Vec<_> =
            apng_frames(dir, "out.png").into_iter().map(RgbaImage::into_raw).collect();
        let expected: Vec<_> = expected.iter().map(|row| row.as_flattened()).collect();
        assert_eq!(frames, expected, "{source}");
    }
}

fn an_apngs_frames_are_composited_without_its_default_image() {
    use png::{BlendOp::*, DisposeOp::*};
    let dir = TestDir::new();
    let mut encoder = png::Encoder::new(File::create(dir.path("a.png")).unwrap(), 4, 1);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_animated(5, 0).unwrap();
    encoder.set_sep_def_img(true).unwrap();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&[99; 16]).unwrap();
    for (left, pixels, blend, dispose) in [
        (0, &[RED; 4][..], Source, None),
        (1, &[[0, 0, 255, 51], CLEAR], Over, Previous),
        (2, &[GREEN, CLEAR], Source, Background),
        (0, &[BLUE], Over, None),
        (3, &[GREEN], Over, None),
    ] {
        writer.reset_frame_position().unwrap();
        writer.set_frame_dimension(pixels.len() as u32, 1).unwrap();
        writer.set_frame_position(left, 0).unwrap();
        writer.set_blend_op(blend).unwrap();
        writer.set_dispose_op(dispose).unwrap();
        writer.write_image_data(pixels.as_flattened()).unwrap();
    }
    writer.finish().unwrap();
    let expected = [
        [RED; 4],
        [RED, [204, 0, 51, 255], RED, RED],
        [RED, RED, GREEN, CLEAR],
        [BLUE, RED, CLEAR, CLEAR],
        [BLUE, RED, CLEAR, GREEN],
    ];
    assert_plays_as(&dir, "a.png", &expected);
}

fn a_gifs_frames_are_composited() {
    use gif::DisposalMethod::*;
    let (dir, mut file) = (TestDir::new(), Vec::new());
    let palette = [255, 0, 0, 0, 255, 0, 0, 0, 255, 9, 9, 9];
    let mut encoder = gif::Encoder::new(&mut file, 4, 1, &palette).unwrap();
    // The last frame reaches past the canvas.
    for (left, indices, dispose, delay) in [
        (0, &[0, 0, 0, 0][..], Keep, 0),
        (1, &[2, 3], Previous, 1),
        (2, &[1, 3], Background, 2),
        (3, &[2, 1], Keep, 300),
    ] {
        let frame = gif::Frame::from_indexed_pixels(indices.len() as u16, 1, indices, Some(3));
        encoder.write_frame(&gif::Frame { left, dispose, delay, ..frame }).unwrap();
    }
    drop(encoder);
    // Some writers leave out the trailer.
    dir.write("a.gif", &file[..file.len() - 1]);
    let expected =
        [[RED; 4], [RED, BLUE, RED, RED], [RED, RED, GREEN, RED], [RED, RED, CLEAR, BLUE]];
    assert_plays_as(&dir, "a.gif", &expected);
    // Browsers show the first two frames for a tenth of a second, and play the file once.
    assert_eq!(apng_timing(&dir, "out.png"), (vec![(1, 10), (1, 10), (1, 50), (3, 1)], 1));
}

fn a_webps_frames_are_composited() {
    const DISPOSES: u8 = 1;
    const REPLACES: u8 = 2;
    let dir = TestDir::new();
    let chunk =
        |name: &[u8], data: &[u8]| [name, &(data.len() as u32).to_le_bytes(), data].concat();
    let mut chunks = vec![
        b"WEBP".to_vec(),
        chunk(b"VP8X", &[0x12, 0, 0, 0, 3, 0, 0, 0, 0, 0]),
        chunk(b"ANIM", &[255, 255, 255, 255, 3, 0]),
    ];
    for (left, pixels, flags) in [
        (0, &[RED; 4][..], 0),
        (2, &[GREEN], DISPOSES),
        (0, &[BLUE, CLEAR, CLEAR, CLEAR], 0),
        (0, &[CLEAR], REPLACES),
    ] {
        let (mut still, width) = (Vec::new(), pixels.len() as u8);
        let encoder = WebPEncoder::new_lossless(&mut still);
        encoder.encode(pixels.as_flattened(), width.into(), 1, ExtendedColorType::Rgba8).unwrap();
        let header = [left / 2, 0, 0, 0, 0, 0, width - 1, 0, 0, 0, 0, 0, 70, 0, 0, flags];
        chunks.push(chunk(b"ANMF", &[&header[..], &still[12..]].concat()));
    }
    dir.write("a.webp", chunk(b"RIFF", &chunks.concat()));
    let expected =
        [[RED; 4], [RED, RED, GREEN, RED], [BLUE, RED, CLEAR, RED], [CLEAR, RED, CLEAR, RED]];
    assert_plays_as(&dir, "a.webp", &expected);
    assert_eq!(apng_timing(&dir, "out.png"), (vec![(7, 100); 4], 3));
}

fn timing_and_loop_counts_survive_a_change_of_format() {
    use gif::Repeat::*;
    let (dir, delays) = (TestDir::new(), [(1, 30), (1, 30), (1, 30), (1001, 24000), (5, 2)]);
    for (plays, repeat) in [(0, Infinite), (1, Finite(0)), (4, Finite(3))] {
        save_apng(&dir.path("a.png"), &moving_square(5, BLUE), &delays, plays);
        dir.run("apply a.png -o b.png");
        dir.run("downsample a.png -o half.apng");
        for name in ["b.png", "half.apng"] {
            assert_eq!(apng_timing(&dir, name), (delays.into(), plays));
        }
        dir.run("apply a.png -o c.gif");
        assert_eq!(gif_timing(&dir, "c.gif"), (vec![3, 4, 3, 4, 250], repeat));
        dir.run("apply c.gif --scale 1 -o folder/");
        let expected = vec![(3, 100), (1, 25), (3, 100), (1, 25), (5, 2)];
        assert_eq!(apng_timing(&dir, "folder/c.png"), (expected, plays));
    }
}

fn a_gif_keeps_the_speed_of_any_frame_rate() {
    let dir = TestDir::new();
    for (rate, count, kept) in [(24, 48, 48), (50, 9, 9), (60, 61, 51), (60, 10, 8), (144, 144, 50)]
    {
        save_apng(&dir.path("a.png"), &moving_square(count, BLUE), &[(1, rate)], 0);
        let stderr = dir.run("apply a.png --filter none -o a.gif").stderr;
        let (delays, _) = gif_timing(&dir, "a.gif");
        let drift =
            f64::from(delays.iter().sum::<u16>()) - f64::from(100 * count) / f64::from(rate);
        assert!(drift.abs() <= 1.0 && delays.iter().all(|delay| *delay >= 2), "{rate}: {delays:?}");
        assert_eq!(delays.len(), kept, "{rate}: {delays:?}");
        assert_eq!(stderr.contains("frames are left out"), rate > 50, "{stderr}");
    }
}

fn a_temporal_filter_sees_the_frames_in_order() {
    let dir = TestDir::new();
    let flickering = |background| {
        let square = moving_square(1, background).remove(0);
        let empty = RgbaImage::from_pixel(20, 12, Rgba(background));
        [square, empty].into_iter().cycle().take(7).collect::<Vec<_>>()
    };
    let frames = flickering(BLUE);
    save_apng(&dir.path("a.png"), &frames, &[(1, 60)], 0);
    dir.run("apply a.png --filter unflicker,cut-2d -o b.png");
    let mut renderer = Renderer::new(&"unflicker,cut-2d".parse().unwrap()).unwrap();
    let filtered = apng_frames(&dir, "b.png");
    assert_eq!(filtered.len(), frames.len());
    for (frame, filtered) in frames.iter().zip(&filtered) {
        let expected = renderer.apply(colours(frame).as_frame()).unwrap();
        assert!(colours(filtered) == expected);
    }
    assert!(filtered[6][(12, 24)][0].abs_diff(128) <= 1, "the flicker is not blended");

    // The alpha has a history of its own, so a sprite that flickers becomes translucent.
    save_apng(&dir.path("a.png"), &flickering(CLEAR), &[(1, 60)], 0);
    dir.run("apply a.png --filter unflicker,cut-2d -o b.png");
    let alphas: Vec<_> =
        apng_frames(&dir, "b.png").iter().map(|frame| frame[(12, 24)][3]).collect();
    assert!(
        alphas[..2] == [255, 0] && alphas[4..].iter().all(|a| a.abs_diff(128) <= 1),
        "{alphas:?}"
    );
    for frame in &apng_frames(&dir, "b.png")[4..] {
        let Rgba([red, green, blue, _]) = frame[(12, 24)];
        assert!(red >= 250 && green.max(blue) <= 5, "the sprite has become {red} {green} {blue}");
    }
}

fn colours(image: &RgbaImage) -> FrameBuf {
    let sides = size(image.width(), image.height());
    FrameBuf::from_fn(sides, PixelFormat::Xrgb8888, |x, y| [0, 1, 2].map(|c| image[(x, y)][c]))
}

fn lost_frames_are_reported() {
    let (dir, frames) = (TestDir::new(), moving_square(3, BLUE));
    save_apng(&dir.path("a.png"), &frames, &[(1, 10)], 0);
    let stderr = dir.run("apply a.png --filter none -o a.bmp").stderr;
    assert_contains(&stderr, &["a.bmp gets only the first of 3 frames", ".gif keeps them all"]);
    assert!(dir.load("a.bmp") == colours(&frames[0]));
    let stderr = dir.run("compare a.png --filter nearest --time 0 -o a.html").stderr;
    assert_contains(&stderr, &["a.png has 3 frames, of which only the first is used"]);
}

fn a_cut_animation_is_refused() {
    let dir = TestDir::new();
    save_apng(&dir.path("a.png"), &moving_square(9, BLUE), &[(1, 10)], 0);
    dir.run("apply a.png -o a.gif");
    for name in ["a.png", "a.gif"] {
        let bytes = fs::read(dir.path(name)).unwrap();
        dir.write(name, &bytes[..bytes.len() - 30]);
        dir.refuses(1, &format!("apply {name} -o out.gif"), &[], "it is broken: in frame 9");
    }
}

fn ffmpegs_animations_are_filtered() {
    let dir = TestDir::new();
    fs::create_dir(dir.path("clips")).unwrap();
    for (number, frame) in (1..).zip(moving_square(4, CLEAR)) {
        fs::create_dir_all(dir.path("stills")).unwrap();
        frame.save(dir.path(&format!("stills/{number}.png"))).unwrap();
    }
    let line = "-v error -framerate 25 -i stills/%d.png -plays 2 clips/a.apng \
                -loop 2 -lossless 1 -c:v libwebp_anim clips/b.webp \
                -loop 1 -vf split[a][b];[a]palettegen[p];[b][p]paletteuse clips/c.gif";
    succeeds(&mut dir.program(Path::new("ffmpeg"), line));
    dir.run("apply clips stills -o out");
    let still = |n| visible(image::open(dir.path(&format!("out/{n}.png"))).unwrap().into_rgba8());
    for name in ["out/a.png", "out/b.png", "out/c.png"] {
        assert!(apng_frames(&dir, name) == [1, 2, 3, 4].map(still), "{name}");
        assert_eq!(apng_timing(&dir, name), (vec![(1, 25); 4], 2), "{name}");
    }
}

fn ffmpeg_reads_our_gifs() {
    let dir = TestDir::new();
    // Frames of up to 256 colours are exact, even after one that had to lose some.
    let ramp = |colours: u32| {
        RgbaImage::from_fn(32, 32, |x, y| {
            let n = (32 * y + x) % colours;
            Rgba([n as u8, (n / 256 * 9) as u8, 7, 255])
        })
    };
    let frames = [256, 255, 1024, 256, 256, 2].map(ramp);
    save_apng(&dir.path("a.png"), &frames, &[(1, 10)], 0);
    dir.run("apply a.png --filter none -o a.gif");
    let (decoded, _) = decode(&dir, "a.gif");
    let apart = |(a, b): (&FrameBuf, _)| pictures::difference(a.as_frame(), colours(b).as_frame());
    let apart: Vec<_> = decoded.iter().zip(&frames).map(apart).collect();
    assert!(matches!(apart[..], [0, 0, 1..=8, 0, 0, 0]), "{apart:?}");

    let run = "run --keep 10-20/2 --scale 1.25";
    assert_eq!(dir.run(&format!("{run} -o clip.GIF")).stderr, "");
    dir.run(&format!("{run} -o %d.bmp"));
    assert_eq!(gif_timing(&dir, "clip.GIF"), (vec![3, 4, 3, 3, 4, 3], gif::Repeat::Infinite));
    for (number, frame) in (10..).step_by(2).zip(decode(&dir, "clip.GIF").0) {
        let psnr = pictures::psnr(frame.as_frame(), dir.load(&format!("{number}.bmp")).as_frame());
        assert!(psnr > 40.0, "frame {number}: {psnr} dB");
    }
}
