//! RetroArch's own softfilters.

use std::fs;

use retrocut::{FrameBuf, PixelFormat};
use retrocut_harness::{Error, FilterSetup, SoftFilter};
use retrocut_testkit::pictures::{difference, random, size};
use retrocut_testkit::{changed, paths, suite::Suite};

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [paths::stock_filter("Scale2x.filt")],
        [
            every_stock_filter_runs_or_is_refused_clearly,
            scale2x_follows_its_rule,
            a_stock_filter_reads_its_palette,
            a_frame_that_would_overflow_the_output_is_refused,
        ]
    );
}

fn open(file: &str, setup: &FilterSetup) -> SoftFilter {
    SoftFilter::open(&paths::stock_filter(file), setup).unwrap()
}

fn every_stock_filter_runs_or_is_refused_clearly() {
    let files = fs::read_dir(paths::stock_filter("")).unwrap().map(|entry| entry.unwrap().path());
    let presets: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|e| e == "filt")).collect();
    assert!(presets.len() > 20);
    for format in PixelFormat::ALL {
        let frame = random(2, size(256, 224), format);
        let setup = changed!(FilterSetup::new(format, frame.size()), threads: 2);
        for path in &presets {
            let opened = SoftFilter::open(path, &setup);
            if path.ends_with("NULL.filt") {
                assert!(opened.unwrap_err().to_string().contains("names no filter"));
                continue;
            }
            let mut filter = opened.unwrap();
            let output = filter.process(frame.as_frame()).unwrap();
            let middle = output.row(output.size().height() / 2);
            assert!(middle.iter().any(|&byte| byte != 0), "{} in {format}", path.display());
        }
    }
}

fn scale2x_follows_its_rule() {
    for format in [PixelFormat::Xrgb8888, PixelFormat::Rgb565] {
        let mut filter = open("Scale2x.filt", &FilterSetup::new(format, size(64, 64)));
        for (seed, width, height) in [(2, 64, 64), (6, 33, 7), (1, 1, 1), (3, 64, 2)] {
            let input = random(seed, size(width, height), format);
            let at = |x: u32, y: u32| input.as_frame().rgb(x.min(width - 1), y.min(height - 1));
            // The neighbour on this corner's side, and the one opposite.
            let sides = |place: u32| {
                let (before, after) = ((place / 2).saturating_sub(1), place / 2 + 1);
                if place.is_multiple_of(2) { [before, after] } else { [after, before] }
            };
            let expected = FrameBuf::from_fn(size(2 * width, 2 * height), format, |x, y| {
                let across = sides(x).map(|x| at(x, y / 2));
                let down = sides(y).map(|y| at(x / 2, y));
                let corner = across[0] == down[0] && across[0] != across[1] && down[0] != down[1];
                if corner { down[0] } else { at(x / 2, y / 2) }
            });
            assert_eq!(
                difference(filter.process(input.as_frame()).unwrap(), expected.as_frame()),
                0
            );
        }
    }
}

fn a_stock_filter_reads_its_palette() {
    let black = FrameBuf::new(size(4, 4), PixelFormat::Xrgb8888);
    let mut setup = FilterSetup::new(black.format(), black.size());
    setup.overrides.push(("palette_0".into(), "0x123456".into()));
    let mut filter = open("Gameboy3x_DMG.filt", &setup);
    let pixels = filter.process(black.as_frame()).unwrap().to_rgb8();
    assert!(pixels.as_chunks().0.contains(&[0x12, 0x34, 0x56]));
}

fn a_frame_that_would_overflow_the_output_is_refused() {
    let mut filter = open("Scale2x.filt", &FilterSetup::new(PixelFormat::Rgb565, size(16, 16)));
    let frame = FrameBuf::new(size(17, 16), PixelFormat::Rgb565);
    assert!(matches!(filter.process(frame.as_frame()), Err(Error::FilterOverflow { .. })));
}
