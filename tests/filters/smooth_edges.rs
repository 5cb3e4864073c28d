//! What `cut-hq` and `cut-max` promise beyond `cut`.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{difference, random, size};
use retrocut_testkit::suite::Suite;

use crate::apply;

const SCALE: u32 = 8;
const BLACK_AND_WHITE: [[u8; 3]; 2] = [[0; 3], [255; 3]];

pub fn add_to(suite: &mut Suite) {
    let tests = [
        ("follows_an_edge_between_colours_of_equal_brightness", equal_brightness as fn(&str)),
        ("draws_shallow_slopes_straighter_than_cut", shallow_slopes),
        ("commutes_with_mirroring_and_transposing", symmetry),
        ("flips_no_edge_for_a_level_of_noise", noise),
        ("leaves_flat_fields_and_ramps_as_they_are", ramps),
        ("keeps_corners_squarer_than_cut", corners),
        ("is_bilinear_at_its_softest", bilinear),
        ("changes_nothing_at_1x", identity),
    ];
    for profile in ["cut-hq-2d", "cut-hq-3d"] {
        suite.add(&format!("{profile}_has_no_seams_and_no_halos"), &[], move || {
            seams_and_halos(profile)
        });
    }
    for profile in ["cut-hq-2d", "cut-hq-3d", "cut-max-2d", "cut-max-3d"] {
        for (name, test) in tests {
            suite.add(&format!("{profile}_{name}"), &[], move || test(profile));
        }
    }
}

fn enlarged(filter: &str, picture: &FrameBuf) -> FrameBuf {
    apply(&format!("{filter} scale={SCALE}"), picture)
}

/// An edge that falls by one row every `run` columns.
fn edge(run: u32, colours: [[u8; 3]; 2]) -> FrameBuf {
    FrameBuf::from_fn(size(40, 12 + 40 / run), Xrgb8888, |x, y| {
        colours[usize::from(y > 5 + x / run)]
    })
}

/// How far the edge in the blue channel strays from a straight line, in input pixels.
fn wobble(filter: &str, run: u32, colours: [[u8; 3]; 2]) -> f64 {
    let output = enlarged(filter, &edge(run, colours));
    let [above, below] = colours.map(|colour| f64::from(colour[2]));
    let offset = |x: u32| {
        let share = |y| (f64::from(output.as_frame().rgb(x, y)[2]) - below) / (above - below);
        let height: f64 = (0..output.size().height()).map(share).sum();
        (height - f64::from(x) / f64::from(run)) / f64::from(SCALE)
    };
    let offsets: Vec<_> = (5 * SCALE..35 * SCALE).map(offset).collect();
    let mean = |values: Vec<f64>| values.iter().sum::<f64>() / values.len() as f64;
    let middle = mean(offsets.clone());
    mean(offsets.iter().map(|offset| (offset - middle).powi(2)).collect()).sqrt()
}

/// The greens are equal, and the brightnesses within a level.
fn equal_brightness(profile: &str) {
    let colours = [[160, 110, 10], [76, 110, 230]];
    for run in [1, 2] {
        let [ours, plain] = [colours, BLACK_AND_WHITE].map(|colours| wobble(profile, run, colours));
        let cut = wobble("cut-2d", run, colours);
        assert!(ours < plain + 0.02 && ours < cut / 2.0, "{ours} and {plain} against {cut}");
    }
}

fn shallow_slopes(profile: &str) {
    for run in [2, 3, 5] {
        let [ours, cut] = [profile, "cut-2d"].map(|filter| wobble(filter, run, BLACK_AND_WHITE));
        assert!(ours < 0.7 * cut, "{ours} against {cut} at 1:{run}");
    }
}

fn symmetry(profile: &str) {
    let turn = |picture: &FrameBuf, turn: u32| {
        let (frame, side) = (picture.as_frame(), picture.size().width());
        FrameBuf::from_fn(picture.size(), Xrgb8888, |x, y| match turn {
            0 => frame.rgb(side - 1 - x, y),
            1 => frame.rgb(x, side - 1 - y),
            _ => frame.rgb(y, x),
        })
    };
    for (seed, side) in (0..8).zip([74, 111, 148, 251].into_iter().cycle()) {
        let picture = random(seed + seed / 4, size(37, 37), Xrgb8888);
        let filter = |picture: &FrameBuf| apply(&format!("{profile} size={side}x{side}"), picture);
        for way in 0..3 {
            let (before, after) = (filter(&turn(&picture, way)), turn(&filter(&picture), way));
            assert!(difference(before.as_frame(), after.as_frame()) <= 2, "seed {seed}, way {way}");
        }
    }
}

/// A flipped edge would take some pixels from one colour to the other, 160 levels away.
fn noise(profile: &str) {
    let mut rng = fastrand::Rng::with_seed(1);
    let shapes = [1, 2, 3, 5].map(|run| edge(run, BLACK_AND_WHITE));
    let specks = [1, 5].map(|seed| random(seed, size(40, 40), Xrgb8888));
    for shape in shapes.iter().chain(&specks) {
        let level = |x, y| if shape.as_frame().rgb(x, y)[0] > 0 { 208_u8 } else { 48 };
        let clean = FrameBuf::from_fn(shape.size(), Xrgb8888, |x, y| [level(x, y); 3]);
        let noisy = FrameBuf::from_fn(shape.size(), Xrgb8888, |x, y| {
            [0; 3].map(|_| level(x, y).wrapping_add_signed(rng.i8(-1..=1)))
        });
        let [clean, noisy] = [clean, noisy].map(|picture| enlarged(profile, &picture));
        let change = difference(clean.as_frame(), noisy.as_frame());
        assert!(change < 40, "{change}");
    }
}

fn ramps(profile: &str) {
    for (across, down) in [(0, 0), (1, 0), (0, 2), (1, 1), (3, 2), (5, 0), (4, 4)] {
        let level = |x: f64, y: f64| 20.0 + f64::from(across) * x + f64::from(down) * y;
        let picture =
            FrameBuf::from_fn(size(24, 24), Xrgb8888, |x, y| [level(x.into(), y.into()) as u8; 3]);
        let output = enlarged(profile, &picture);
        let inner = 4 * SCALE..20 * SCALE;
        for (x, y) in inner.clone().flat_map(|x| inner.clone().map(move |y| (x, y))) {
            let [u, v] = [x, y].map(|t| (f64::from(t) + 0.5) / f64::from(SCALE) - 0.5);
            let error = f64::from(output.as_frame().rgb(x, y)[0]) - level(u, v);
            let allowed = if (across, down) == (0, 0) { 0.0 } else { 1.0 };
            assert!(error.abs() <= allowed, "{error} at ({x}, {y}) of {across} by {down}");
        }
    }
}

/// How full a box's corner pixel is, beside one on its side.
fn corners(profile: &str) {
    let inside = |t| (6..18).contains(&t);
    let picture = FrameBuf::from_fn(size(24, 24), Xrgb8888, |x, y| {
        BLACK_AND_WHITE[usize::from(inside(x) && inside(y))]
    });
    let [ours, cut] = [profile, "cut-2d"].map(|filter| {
        let output = enlarged(filter, &picture);
        let light = |x: u32| {
            let pixel = |i| output.as_frame().rgb(x * SCALE + i % SCALE, 6 * SCALE + i / SCALE)[0];
            (0..SCALE * SCALE).map(|i| f64::from(pixel(i))).sum::<f64>()
        };
        light(6) / light(12)
    });
    assert!(ours > cut && ours > 0.85, "{ours} against {cut}");
}

/// At 128 times, the step across a cell's side is no larger than those next to it.
fn seams_and_halos(profile: &str) {
    for seed in 0..3 {
        let picture = random(seed, size(9, 9), Xrgb8888);
        let (input, output) =
            (picture.as_frame(), apply(&format!("{profile} scale=128"), &picture));
        let level = |x, y| output.as_frame().rgb(x, y)[0];
        for (x, y) in (64..1088).step_by(128).flat_map(|x| (64..1088).map(move |y| (x, y))) {
            let step = |x: u32| level(x - 1, y).abs_diff(level(x, y));
            assert!(step(x) <= step(x - 1).max(step(x + 1)).saturating_add(2), "({x}, {y})");
            let corners = [0, 1, 2, 3]
                .map(|i| input.rgb(y / 128 + i % 2 - u32::from(y % 128 < 64), x / 128 + i / 2)[0]);
            let inner = level(y, x + 64);
            assert!(corners.iter().any(|c| *c <= inner) && corners.iter().any(|c| *c >= inner));
        }
    }
}

fn bilinear(profile: &str) {
    let setting = if profile.starts_with("cut-hq") { "sharpness=0" } else { "softness=1" };
    let picture = random(2, size(40, 30), Xrgb8888);
    let ours = enlarged(&format!("{profile} {setting}"), &picture);
    assert!(difference(ours.as_frame(), enlarged("bilinear", &picture).as_frame()) <= 2);
}

fn identity(profile: &str) {
    for seed in 0..8 {
        let picture = random(seed, size(45, 30), Xrgb8888);
        let same = apply(&format!("{profile} scale=1"), &picture);
        assert_eq!(difference(same.as_frame(), picture.as_frame()), 0, "seed {seed}");
    }
}
