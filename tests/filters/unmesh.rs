//! What `unmesh` promises.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_harness::{draw_text, text_size};
use retrocut_testkit::pictures::{difference, psnr, size};
use retrocut_testkit::scenes::{case, painted};
use retrocut_testkit::{add, suite::Suite};

use crate::{add_for_screenshots, apply, crop, part_apart};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        unmesh_makes_a_mesh_even_and_leaves_the_text_beside_it,
        unmesh_blends_a_mesh_up_to_the_frames_border,
        unmesh_leaves_any_text_on_a_flat_or_dithered_ground,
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

fn mix(a: [u8; 3], b: [u8; 3]) -> [u8; 3] {
    [0, 1, 2].map(|c| (u16::from(a[c]) + u16::from(b[c])).div_ceil(2) as u8)
}

fn unmesh_makes_a_mesh_even_and_leaves_the_text_beside_it() {
    for (name, meshes, (columns, rows)) in [
        ("mesh", vec![(32..52, 12..20), (32..52, 26..54), (120..140, 50..70)], (58..160, 28..39)),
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

fn unmesh_leaves_any_text_on_a_flat_or_dithered_ground() {
    let mut rng = fastrand::Rng::with_seed(1);
    let letters: Vec<_> = ('!'..='~').chain("WMH0mwN".repeat(12).chars()).collect();
    for contrast in [0, 8, 36] {
        let mut page =
            FrameBuf::from_fn(size(text_size(&"W".repeat(60), 1).0 + 8, 120), Xrgb8888, |x, y| {
                [20 + contrast * ((x + y) % 2) as u8; 3]
            });
        for line in 0..10 {
            let text: String = (0..60).map(|_| letters[rng.usize(..letters.len())]).collect();
            draw_text(&mut page.as_frame_mut(), (4, 4 + 11 * line), 1, [255; 3], &text);
        }
        let blended = apply("unmesh", &page);
        let inked =
            painted(&blended, |x, y| Some(page.as_frame().rgb(x, y)).filter(|rgb| rgb[0] == 255));
        // On a dither, a few letters in a row can pass for part of it.
        let allowed = if contrast == 0 { 0.0 } else { 0.002 };
        let damaged = part_apart(&blended, &inked, 24);
        assert!(damaged <= allowed, "{damaged} on a dither of {contrast}");
    }
}

fn comes_near_the_true_mix(frame: FrameBuf) {
    let [columns, rows] =
        [frame.size().width(), frame.size().height()].map(|side| side / 2 - 32..side / 2 + 32);
    for (slant, layer) in
        [0, 1].into_iter().flat_map(|s| [[240, 240, 255], [0; 3], [60, 120, 220]].map(|c| (s, c)))
    {
        let is_layer = |x: u32, y| {
            columns.contains(&x) && rows.contains(&y) && (x + slant * y).is_multiple_of(2)
        };
        let blended = apply("unmesh", &painted(&frame, |x, y| is_layer(x, y).then_some(layer)));
        let truth = painted(&frame, |x, y| Some(mix(frame.as_frame().rgb(x, y), layer)));
        let [ours, truth] =
            [blended, truth].map(|picture| crop(&picture, columns.clone(), rows.clone()));
        let score = psnr(ours.as_frame(), truth.as_frame());
        assert!(score >= 23.0, "{score:.1} dB with {layer:?} and slant {slant}");
    }
}
