//! What `undouble` promises.

use retrocut::{Chain, FrameBuf, PixelFormat, READY_MADE};
use retrocut_testkit::pictures::{crop, random, size};
use retrocut_testkit::scenes::{case, discs, painted, repeated, with_text_box};
use retrocut_testkit::{add, suite::Suite};

use crate::{add_for_screenshots, apply, renderer};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        undouble_undoes_any_factor_on_each_axis,
        undouble_leaves_at_least_160_by_144,
        undouble_leaves_native_frames_with_aligned_shapes,
        a_text_box_keeps_its_detail_and_changes_nothing_ten_rows_away,
        a_flat_frame_keeps_the_grid_of_the_frames_around_it,
        a_text_box_over_a_sparse_scene_leaves_its_factor,
        a_gradient_is_no_sign_of_doubled_rows,
        a_lone_sprite_does_not_change_the_factor_as_it_moves,
        every_ready_made_chain_that_smooths_edges_undoes_repeats,
    );
    let screenshots = ["nes", "sgb", "snes", "gba", "psx", "psp"];
    add_for_screenshots(suite, "undouble_finds_the_native_frame", &screenshots, |native| {
        [[1, 1], [2, 1], [2, 2], [3, 4]].into_iter().for_each(|k| assert_undone(&native, k));
    });
}

const SCALER: &str = "cut size=700x500";

#[track_caller]
fn assert_undone(native: &FrameBuf, factors: [u32; 2]) {
    let undone = apply(&format!("undouble,{SCALER}"), &repeated(native, factors));
    assert!(undone == apply(SCALER, native), "{native:?} at {factors:?}");
}

fn undouble_undoes_any_factor_on_each_axis() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (seed, across) in (0..).zip((1..=8).chain(1..=8)) {
        let sides = size(rng.u32(160..330), rng.u32(144..250));
        let format = PixelFormat::ALL[seed as usize % 3];
        let native = if seed < 8 { discs(seed, sides) } else { random(seed, sides, format) };
        assert_undone(&native, [across, 1 + (3 * across + seed as u32 / 8) % 8]);
    }
    assert!(
        apply(&format!("undouble,{SCALER}"), &case("doubled")) == apply(SCALER, &case("native"))
    );
    let dos = apply("nearest size=320x200", &case("double-scan"));
    [[2, 2], [1, 2]].into_iter().for_each(|factors| assert_undone(&dos, factors));
}

fn undouble_leaves_at_least_160_by_144() {
    assert_undone(&repeated(&discs(1, size(159, 143)), [2, 2]), [1, 1]);
    assert_undone(&repeated(&discs(2, size(160, 143)), [1, 2]), [2, 1]);
}

fn undouble_leaves_native_frames_with_aligned_shapes() {
    assert_undone(&repeated(&random(2, size(40, 45), PixelFormat::Xrgb8888), [8, 8]), [1, 1]);
    let gradient =
        FrameBuf::from_fn(size(480, 272), PixelFormat::Xrgb8888, |_, y| [(y % 256) as u8; 3]);
    let is_in_box = |x, y| (50..210).contains(&x) && (30..200).contains(&y);
    assert_undone(&painted(&gradient, |x, y| is_in_box(x, y).then_some([255, 0, 0])), [1, 1]);
}

fn a_text_box_keeps_its_detail_and_changes_nothing_ten_rows_away() {
    let mut cases =
        vec![(repeated(&case("native"), [2, 1]), case("hires-box"), 170..215, 177..184)];
    for (seed, sides, factors, rows) in [
        (1, size(256, 224), [2, 1], 0..9),
        (2, size(256, 224), [2, 2], 201..263),
        (3, size(320, 200), [2, 2], 371..400),
        (4, size(240, 160), [3, 1], 70..91),
    ] {
        let scene = repeated(&discs(seed, sides), factors);
        cases.push((scene.clone(), with_text_box(&scene, rows.clone()), rows.clone(), rows));
    }
    for (scene, with_box, box_rows, text_rows) in cases {
        let (width, height) = (scene.size().width(), scene.size().height());
        let filter = |chain: &str, frame| apply(&format!("{chain} scale=2"), frame);
        let [without, shown] = [&scene, &with_box].map(|frame| filter("undouble,cut-hq", frame));
        let detailed = filter("cut-hq", &with_box);
        for y in 0..height {
            let row = |picture| crop(picture, 0..2 * width, 2 * y..2 * y + 2);
            if y + 10 <= box_rows.start || y >= box_rows.end + 9 {
                assert!(row(&shown) == row(&without), "row {y} with a box in {box_rows:?}");
            } else if text_rows.contains(&y) {
                assert!(row(&shown) == row(&detailed), "row {y} of the box");
            }
        }
    }
}

/// The grid of `lcd` shows which size the chain takes for the game's.
fn a_flat_frame_keeps_the_grid_of_the_frames_around_it() {
    for (sides, factors) in
        [(size(320, 240), [1, 1]), (size(640, 480), [1, 1]), (size(240, 160), [4, 4])]
    {
        let flat = FrameBuf::from_fn(sides, PixelFormat::Xrgb8888, |_, _| [120; 3]);
        let mut renderer = renderer("undouble,nearest,lcd size=1280x960");
        renderer.apply(repeated(&discs(1, sides), factors).as_frame()).unwrap();
        let shown = renderer.apply(repeated(&flat, factors).as_frame()).unwrap();
        assert!(shown == apply("nearest,lcd size=1280x960", &flat), "{sides} at {factors:?}");
    }
}

fn a_text_box_over_a_sparse_scene_leaves_its_factor() {
    let is_lit = |x: u32, y: u32| x.abs_diff(60) + y.abs_diff(40) < 6;
    let native = FrameBuf::from_fn(size(256, 224), PixelFormat::Xrgb8888, |x, y| {
        [255 * u8::from(is_lit(x, y)); 3]
    });
    let (scene, mut renderer) =
        (repeated(&native, [2, 1]), renderer(&format!("undouble,{SCALER}")));
    for frame in [&scene, &with_text_box(&scene, 150..200), &scene] {
        let shown = renderer.apply(frame.as_frame()).unwrap();
        assert!(crop(&shown, 0..700, 0..250) == crop(&apply(SCALER, &native), 0..700, 0..250));
    }
}

fn a_gradient_is_no_sign_of_doubled_rows() {
    let frame = painted(&discs(1, size(640, 480)), |_, y| (y < 200).then_some([(y / 2) as u8; 3]));
    let filter = |chain| apply(&format!("{chain},lcd size=1280x960"), &frame);
    assert!(filter("undouble,nearest") == filter("nearest"));
}

/// At every other position, all the edges of this sprite lie on even columns.
fn a_lone_sprite_does_not_change_the_factor_as_it_moves() {
    let black = FrameBuf::new(size(320, 224), PixelFormat::Xrgb8888);
    let mut renderer = renderer(&format!("undouble,{SCALER}"));
    for left in 100..106 {
        let is_lit =
            |x: u32, y| (100..108).contains(&y) && (left + 2 * y - 200..left + 20).contains(&x);
        let frame = painted(&black, |x, y| is_lit(x, y).then_some([255; 3]));
        assert!(renderer.apply(frame.as_frame()).unwrap() == apply(SCALER, &frame), "at {left}");
    }
}

fn every_ready_made_chain_that_smooths_edges_undoes_repeats() {
    let menu = Chain::menu().into_iter().map(|(name, _)| name);
    for name in menu.chain(READY_MADE.iter().map(|ready| ready.name)) {
        let chain = Chain::ready_made(name).unwrap().to_string();
        if chain.contains("cut") {
            let filter = |name| apply(&format!("{chain} size=640x480"), &case(name));
            assert!(filter("doubled") == filter("native"), "{name}");
        }
    }
}
