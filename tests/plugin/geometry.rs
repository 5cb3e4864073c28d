//! Sizes, buffers and threads.

use std::{ptr, thread};

use retrocut::{FrameBuf, PixelFormat, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{random, size};
use retrocut_testkit::scenes;

use crate::host::{self, FORMATS, Host, LIBRARY, config, filtered};

/// Checks that a filter that has seen other sizes gives the same picture as a new one. The two have
/// different poison bytes, so a pixel that is not written shows as a difference.
fn assert_matches_new_filter(host: &mut Host, chain: &str, settings: &str, picture: &FrameBuf) {
    host.poison = 0x11;
    assert!(
        host.filter(picture) == filtered(chain, settings, picture),
        "{picture:?} with {settings}"
    );
}

pub fn new_size_every_frame(chain: &str) {
    let mut rng = fastrand::Rng::with_seed(1);
    for settings in ["scale=2", "scale=3", "scale=4", "scale=2.7", "size=97x41"] {
        for format in FORMATS {
            let mut host = Host::new(chain, settings, format);
            for seed in 0..12 {
                let picture = random(seed, size(rng.u32(1..150), rng.u32(1..40)), format);
                assert_matches_new_filter(&mut host, chain, settings, &picture);
            }
        }
    }
}

pub fn all_sizes_on_a_small_stack(chain: &str) {
    let run = || {
        for (format, settings) in FORMATS.into_iter().zip(["scale=2 max_size=4096", "scale=1.5"]) {
            let mut host = Host::new(chain, settings, format);
            let sides =
                (1..=70).chain((71..2048).step_by(89)).chain([1023, 1024, 1025, 2047, 2048]);
            for (width, height) in
                sides.flat_map(|side| [(side, 2 + side % 2), (2 + side % 2, side)])
            {
                let white =
                    host.filter(&FrameBuf::from_fn(size(width, height), format, |_, _| [255; 3]));
                assert!(
                    white.as_frame().to_rgb8().iter().all(|&level| level == 255),
                    "{width}x{height}"
                );
            }
            for (width, height) in [(1, 1), (1, 2048), (2048, 1)] {
                assert_matches_new_filter(
                    &mut host,
                    chain,
                    settings,
                    &random(0, size(width, height), format),
                );
            }
        }
    };
    thread::scope(|scope| {
        _ = thread::Builder::new().stack_size(64 << 10).spawn_scoped(scope, run).unwrap()
    });
}

pub fn any_thread_count(chain: &str) {
    for (format, scale) in FORMATS.into_iter().zip(["scale=3", "scale=2.3"]) {
        let pictures = [(70, 45), (33, 2), (5, 1)].map(|(w, h)| random(2, size(w, h), format));
        let expected = pictures.each_ref().map(|picture| filtered(chain, scale, picture));
        for threads in 1..=16 {
            let config = config(chain, &format!("{scale} threads=16"));
            let mut host = Host::with(&LIBRARY, &config, format, size(70, 45), threads);
            assert_eq!(host.instance.threads(), threads);
            assert!(
                pictures.each_ref().map(|picture| host.filter(picture)) == expected,
                "{threads} threads"
            );
        }
    }
}

pub fn alternating_widths(chain: &str) {
    for (format, settings) in FORMATS.into_iter().zip(["scale=2", "size=1024x32"]) {
        let mut host = Host::new(chain, settings, format);
        for (seed, width) in (0..).zip([256, 512, 256, 512]) {
            assert_matches_new_filter(
                &mut host,
                chain,
                settings,
                &random(seed, size(width, 16), format),
            );
        }
    }
}

pub fn oversize_frames(chain: &str) {
    for format in FORMATS {
        let mut host = Host::with(&LIBRARY, &config(chain, "scale=3"), format, size(40, 30), 1);
        let most = host.instance.output_size(40, 30);
        for (width, height) in [(41, 30), (40, 31), (200, 150), (10, 300), (9000, 2)] {
            let output =
                host.filter(&FrameBuf::from_fn(size(width, height), format, |_, _| [255; 3]));
            assert!(output.size().width() <= most.0 && output.size().height() <= most.1);
            assert!(output.as_frame().to_rgb8().iter().all(|&level| level == 255));
        }
    }
}

pub fn output_cap() {
    let sizes = |settings, frame: (u32, u32)| {
        let host = Host::with(&LIBRARY, &config("cut-2d", settings), Xrgb8888, size(8192, 4096), 1);
        host.instance.output_size(frame.0, frame.1)
    };
    assert_eq!(sizes("scale=4", (8192, 4096)), (2048, 2048));
    assert_eq!(sizes("scale=4", (640, 240)), (2048, 960));
    assert_eq!(sizes("scale=4 max_size=1000", (256, 224)), (1000, 896));
    assert_eq!(sizes("scale=1e300", (u32::MAX, 1)), (2048, 2048));
    assert_eq!(sizes("size=4000x300", (256, 224)), (2048, 300));
}

pub fn small_buffers() {
    let picture = random(2, size(64, 32), Xrgb8888);
    let host = || Host::with(&LIBRARY, &config("cut-2d", "scale=2"), Xrgb8888, picture.size(), 1);
    assert_eq!(host().instance.buffer_size(), (256, 128));
    assert!(host().filter(&picture) == filtered("cut-2d", "scale=2", &picture));

    // A host that never asks for a size again expects frames of its buffer's size.
    let (mut host, mut output) = (host(), vec![0; 256 * 128 * 4]);
    // SAFETY: the buffers hold the frame and the output that was announced.
    unsafe {
        let (from, to) = (picture.bytes().as_ptr(), output.as_mut_ptr());
        host.instance.jobs(to, 256 * 4, from, (64, 32), 64 * 4).iter().for_each(|job| job.run());
    }
    assert!(output == filtered("cut-2d", "scale=4", &picture).bytes());
}

pub fn impossible_frames() {
    let mut host = Host::new("cut-2d", "scale=2", PixelFormat::Rgb565);
    assert_eq!(host.instance.output_size(0, 4), (0, 0));
    let (input, mut output) = ([0; 32], [7; 128]);
    let good = input.as_ptr();
    for (pixels, sides, pitch) in [
        (good, (0, 4), 8),
        (good, (4, 0), 8),
        (good, (4, 4), 7),
        (good, (4, 4), 8_usize.wrapping_neg()),
        (ptr::null(), (4, 4), 8),
    ] {
        // SAFETY: the buffers hold a 4x4 frame and its output; the plugin must refuse the rest.
        unsafe {
            host.instance
                .jobs(output.as_mut_ptr(), 16, pixels, sides, pitch)
                .iter()
                .for_each(|job| job.run())
        };
        assert_eq!(output, [7; 128]);
    }
}

/// It loads a copy of the library, which no other test can keep loaded. The thread that used the
/// library ends after it is unloaded, so a leftover thread-local destructor would crash.
pub fn reloading() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.so");
    std::fs::copy(retrocut_testkit::paths::built_library("retrocut"), &copy).unwrap();
    let (picture, config) = (random(0, size(40, 30), Xrgb8888), config("cut-2d", "threads=4"));
    let expected = Host::with(&host::load(), &config, Xrgb8888, picture.size(), 1).filter(&picture);
    let cycles = || {
        for round in 0..30 {
            let plugin = retrocut_harness::Plugin::load(&copy).unwrap();
            assert!(
                Host::with(&plugin, &config, Xrgb8888, picture.size(), 1 + round % 4)
                    .filter(&picture)
                    == expected
            );
            drop(plugin);
            let mapped = std::fs::read_to_string("/proc/self/maps").unwrap_or_default();
            assert!(!mapped.contains(copy.to_str().unwrap()), "something keeps the library loaded");
        }
    };
    thread::scope(|scope| _ = scope.spawn(cycles));
}

/// Each frame has its box in other rows, or none.
pub fn mixed_resolutions() {
    let scene = scenes::repeated(&scenes::discs(1, size(256, 224)), [2, 2]);
    for (format, threads) in FORMATS.into_iter().zip([5, 16]) {
        let (chain, settings) = ("megadrive,lcd", format!("size=640x480 threads={threads}"));
        let mut host =
            Host::with(&LIBRARY, &config(chain, &settings), format, scene.size(), threads);
        for rows in [0..20, 0..0, 101..300, 430..448] {
            let boxed = scenes::with_text_box(&scene, rows);
            let frame = FrameBuf::from_fn(scene.size(), format, |x, y| boxed.as_frame().rgb(x, y));
            assert_matches_new_filter(&mut host, chain, "size=640x480", &frame);
        }
    }
}
