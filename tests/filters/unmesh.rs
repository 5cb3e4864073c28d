//! What `unmesh` promises.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_harness::{draw_text, text_size};
use retrocut_testkit::pictures::{crop, difference, part_apart, size};
use retrocut_testkit::scenes::{case, mesh_scores, meshes, mix, painted};
use retrocut_testkit::{add, suite::Suite};

use crate::{add_for_screenshots, apply};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        unmesh_makes_a_mesh_even_and_leaves_the_text_beside_it,
        unmesh_gives_the_same_rows_to_a_scaler_that_shrinks,
        unmesh_blends_a_mesh_up_to_the_frames_border,
        unmesh_leaves_any_text_on_a_flat_ground,
        unmesh_leaves_the_ink_of_text_on_a_dither,
    );
    let screenshots = ["nes", "sgb", "snes", "gba", "psx", "psp"];
    add_for_screenshots(
        suite,
        "unmesh_comes_near_the_true_mix",
        &screenshots,
        comes_near_the_true_mix,
    );
    add_for_screenshots(suite, "unmesh_moves_few_pixels", &screenshots, |frame| {
        let moved = part_apart(&apply("unmesh", &frame), &frame, 16);
        assert!(moved <= 0.035, "{moved}");
    });
}

fn unmesh_makes_a_mesh_even_and_leaves_the_text_beside_it() {
    for (name, meshes, (columns, rows)) in [
        ("mesh", vec![(32..52, 12..20), (32..52, 32..48), (120..140, 50..70)], (58..160, 28..39)),
        ("pseudo-hires", vec![(130..190, 50..66)], (116..330, 28..39)),
    ] {
        let (frame, blended) = (case(name), apply("unmesh", &case(name)));
        for (columns, rows) in meshes {
            let range = |picture| {
                let shifted = columns.start + 1..columns.end + 1;
                let [a, b] =
                    [columns.clone(), shifted].map(|columns| crop(picture, columns, rows.clone()));
                difference(a.as_frame(), b.as_frame())
            };
            assert!(
                range(&frame) > 100 && range(&blended) <= 16,
                "{name} at {columns:?}, {rows:?}"
            );
        }
        assert!(
            crop(&blended, columns.clone(), rows.clone()) == crop(&frame, columns, rows),
            "{name}"
        );
    }
}

fn unmesh_blends_a_mesh_up_to_the_frames_border() {
    let colours = [[200, 30, 90], [20, 130, 250]];
    for (slant, width) in [(0, 40), (0, 41), (1, 40), (1, 41)] {
        let mesh = FrameBuf::from_fn(size(width, 20), Xrgb8888, |x, y| {
            colours[(x + slant * y) as usize % 2]
        });
        assert!(apply("unmesh", &mesh) == painted(&mesh, |_, _| Some(mix(colours[0], colours[1]))));
    }
}

/// Such a scaler asks for more rows at a time as it leaves the top border.
fn unmesh_gives_the_same_rows_to_a_scaler_that_shrinks() {
    let frame = meshes(1, size(160, 120));
    for scaler in ["lanczos3 size=40x30", "sharp size=50x7"] {
        assert!(
            apply(&format!("unmesh,{scaler}"), &frame) == apply(scaler, &apply("unmesh", &frame))
        );
    }
}

/// White lines of text on a dither whose colours are `contrast` levels apart.
fn page(lines: &[String], contrast: u8) -> FrameBuf {
    let sides = size(text_size(&lines[0], 1).0 + 8, 11 * lines.len() as u32 + 8);
    let mut page =
        FrameBuf::from_fn(sides, Xrgb8888, |x, y| [20 + contrast * ((x + y) % 2) as u8; 3]);
    for (top, line) in (4..).step_by(11).zip(lines) {
        draw_text(&mut page.as_frame_mut(), (4, top), 1, [255; 3], line);
    }
    page
}

/// Half of the letters are those that look most like stripes.
fn unmesh_leaves_any_text_on_a_flat_ground() {
    let mut rng = fastrand::Rng::with_seed(1);
    let letters: Vec<_> = ('!'..='~').chain("WMH0mwN".repeat(12).chars()).collect();
    let line = |_| (0..60).map(|_| letters[rng.usize(..letters.len())]).collect();
    let text = page(&(0..20).map(line).collect::<Vec<_>>(), 0);
    assert!(apply("unmesh", &text) == text);
}

/// The contrasts are those of the PlayStation's dither, and of one step of the Mega Drive's colours.
fn unmesh_leaves_the_ink_of_text_on_a_dither() {
    let lines = [
        "SCORE 0012850  TIME 3:07  RINGS 64  LIVES 3",
        "The quick brown fox jumps over the lazy dog",
    ];
    for contrast in [8, 36] {
        let text = page(&lines.map(String::from), contrast);
        let blended = apply("unmesh", &text);
        assert_eq!(blended.as_frame().rgb(9, 0), [20 + contrast / 2; 3]);
        let ink = |x, y| Some(text.as_frame().rgb(x, y)).filter(|rgb| rgb[0] == 255);
        assert!(painted(&blended, ink) == blended, "on a dither of {contrast}");
    }
}

fn comes_near_the_true_mix(frame: FrameBuf) {
    let scores = mesh_scores(&frame, |meshed| apply("unmesh", meshed));
    assert!(scores.iter().all(|&score| score >= 23.0), "{scores:?}");
}
