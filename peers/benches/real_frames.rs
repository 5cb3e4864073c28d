//! Measures how well slang presets blend meshes and flicker, and how even they are at fractional
//! scales. docs/performance.md says what each figure means.
//!
//! Start it with `cargo bench -p retrocut-peers --features slang --bench real_frames -- FOLDER`,
//! followed by any of `--meshes`, `--flicker`, `--shimmer` and `--grid`, each with its presets. The
//! folder has the screenshots `nes.png`, `snes.png` and `gba.png`. A relative path starts at the root
//! of the checkout.

use anyhow::{Context, Result, bail};
use retrocut::{FrameBuf, PixelFormat::Xrgb8888, Size};
use retrocut_harness::SlangPreset;
use retrocut_measurements::{Figure, Results, arguments};
use retrocut_testkit::light::{self, Profile};
use retrocut_testkit::pictures::{self, difference, part_apart, size};
use retrocut_testkit::{paths, scenes};

/// Filters the next frame to a size.
type Filter<'a> = &'a mut dyn FnMut(&FrameBuf, Size) -> FrameBuf;
type Figures = Vec<(&'static str, f64)>;

fn main() -> Result<()> {
    let [folder, rest @ ..] = &arguments()[..] else {
        // `cargo bench --workspace` and `cargo test --all-targets` give no arguments.
        println!("Give the folder of screenshots, and what to measure with which .slangp presets.");
        return Ok(());
    };
    let load = |name| pictures::load(&paths::checkout(folder).join(format!("{name}.png")));
    let screenshots = ["nes", "snes", "gba"].map(load);

    let command = "cargo bench -p retrocut-peers --features slang --bench real_frames --";
    let (mut results, mut task) = (Results::new(command), "");
    for argument in rest {
        if let Some(flag) = argument.strip_prefix("--") {
            task = flag;
            continue;
        }
        let mut preset = SlangPreset::open(&paths::checkout(argument))?;
        let filter = &mut |frame: &FrameBuf, size| {
            let mut output = FrameBuf::new(size, Xrgb8888);
            preset.draw(frame.as_frame(), size, Some(output.as_frame_mut())).expect("a frame");
            output
        };
        let figures = match task {
            "meshes" => meshes(filter, &screenshots),
            "flicker" => flicker(filter, &screenshots),
            "shimmer" => shimmer(filter),
            "grid" => grid(filter),
            _ => bail!("{argument} must follow --meshes, --flicker, --shimmer or --grid"),
        };
        for (quantity, value) in figures {
            results.add(&[argument], quantity, Figure::exact(value));
        }
    }
    results.report().context("cannot record the results")
}

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}

fn meshes(filter: Filter<'_>, screenshots: &[FrameBuf]) -> Figures {
    let mut filter = |frame: &FrameBuf| filter(frame, frame.size());
    let scores: Vec<_> =
        screenshots.iter().flat_map(|frame| scenes::mesh_scores(frame, &mut filter)).collect();
    let moved = largest(screenshots.iter().map(|frame| part_apart(&filter(frame), frame, 16)));
    let text = scenes::case("thin-text");
    vec![
        ("mean dB", light::mean(&scores)),
        ("worst dB", scores.into_iter().fold(f64::MAX, f64::min)),
        ("% moved", 100.0 * moved),
        ("% of text moved", 100.0 * part_apart(&filter(&text), &text, 16)),
    ]
}

fn flicker(filter: Filter<'_>, screenshots: &[FrameBuf]) -> Figures {
    let pair = ["flicker-1", "flicker-2"].map(scenes::case);
    let [steady, skipping] = [[0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 0]].map(|end| {
        let order = [0, 1].repeat(4).into_iter().chain(end);
        let shown: Vec<_> =
            order.map(|index: usize| filter(&pair[index], pair[0].size())).collect();
        largest(
            shown[7..]
                .windows(2)
                .map(|two| difference(two[0].as_frame(), two[1].as_frame()).into()),
        )
    });
    let speeds = [[1, 0], [2, 0], [3, 0], [4, 0], [0, 1], [0, 2], [1, 1]];
    let scrolls = screenshots.iter().flat_map(|frame| speeds.map(|speed| (frame, speed)));
    let smeared = largest(scrolls.map(|(frame, [dx, dy])| {
        let frames = (0..10).map(|time| scenes::scrolled(frame, [time * dx, time * dy]));
        frames
            .map(|frame| part_apart(&filter(&frame, frame.size()), &frame, 16))
            .fold(0.0, |_, last| last)
    }));
    vec![("levels", steady), ("levels with a skip", skipping), ("% smeared", 100.0 * smeared)]
}

/// Each eighth row of the frame has the line in another column.
fn shimmer(filter: Filter<'_>) -> Figures {
    let lines =
        FrameBuf::from_fn(size(256, 512), Xrgb8888, |x, y| [255 * u8::from(x == 60 + y / 8); 3]);
    let variation = |width| {
        let rows = light::of(&filter(&lines, size(width, 512)));
        light::variation(
            &rows[4..].iter().step_by(8).map(|row| row.iter().sum()).collect::<Vec<_>>(),
        )
    };
    vec![("% shimmer", 100.0 * largest([320, 341, 549, 683].map(variation)))]
}

fn grid(filter: Filter<'_>) -> Figures {
    const SIDE: u32 = 144;
    let grey = FrameBuf::from_fn(size(SIDE, SIDE), Xrgb8888, |_, _| [128; 3]);
    let shown = [309, 384, 480, 600, 694].map(|side| filter(&grey, size(side, side)));
    let profiles = shown.iter().flat_map(Profile::both);
    let [_, rows] = Profile::both(&shown[3]);
    let [before, after] =
        [&grey, &shown[3]].map(|picture| light::mean(&light::of(picture).concat()));
    vec![
        ("% bands", 100.0 * largest(profiles.map(|profile| profile.strongest_band(SIDE)))),
        ("% grid", 100.0 * rows.amplitude(SIDE)),
        ("% light", 100.0 * after / before),
    ]
}
