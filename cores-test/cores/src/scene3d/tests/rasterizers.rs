//! Which pixels a triangle gets.

use super::*;
use crate::scene3d::framebuffer::pixel::{COVERAGE, FULL_COVERAGE};
use crate::scene3d::math::{cosine, sine};

const RASTERIZERS: [&str; 2] = ["rasterizer=span", "rasterizer=barycentric"];

/// A closed, convex mesh of radius 1, inside out if asked.
fn globe(inside_out: bool) -> Mesh {
    const SIDES: u32 = 9;
    const RINGS: u32 = 6;
    let mut mesh = wall(1.0, 0.0, [1.0; 3]);
    let vertex = |at: u32| {
        let (ring, around) = (at / SIDES, (at % SIDES) as f32 / SIDES as f32);
        let up = ring as f32 / (2 * RINGS) as f32;
        let radius = if ring % RINGS == 0 { 0.0 } else { sine(up) };
        let position = [radius * sine(around), -cosine(up), radius * cosine(around)];
        Vertex { position, ..mesh.vertices[0] }
    };
    mesh.vertices = (0..SIDES * (RINGS + 1)).map(vertex).collect();
    let quad = |at: u32| {
        let next = at / SIDES * SIDES + (at + 1) % SIDES;
        [[at, next, next + SIDES], [at, next + SIDES, at + SIDES]]
    };
    let wound = |[a, b, c]: [u32; 3]| if inside_out { [a, c, b] } else { [a, b, c] };
    mesh.triangles = (0..SIDES * RINGS).flat_map(quad).map(wound).collect();
    mesh
}

/// How many of the mesh's triangles draw each pixel, each tried alone.
fn times_drawn(options: &str, mut mesh: Mesh, place: Transform) -> Vec<u32> {
    let mut counts = Vec::new();
    for triangle in std::mem::take(&mut mesh.triangles) {
        mesh.triangles = vec![triangle];
        let mut renderer = drawn(options, |context| context.mesh(&mesh, place));
        let target = renderer.memory.displayed();
        let (width, height) = (target.grid.width(), target.grid.height());
        counts.resize((width * height) as usize, 0);
        for (count, (x, y)) in counts.iter_mut().zip(places(width, height)) {
            *count += u32::from(target.depth[target.grid.index(x, y)] > 0);
        }
    }
    counts
}

#[test]
fn a_closed_mesh_has_no_cracks_and_no_pixel_drawn_twice() {
    for rasterizer in RASTERIZERS {
        for (turn, scale) in [(0.0, 1), (0.11, 1), (0.29, 2), (0.43, 4)] {
            let options = format!("{rasterizer} upscale={scale}");
            let turned = Transform::IDENTITY.rotated_y(turn).rotated_x(1.7 * turn);
            // From inside it fills the screen, and every plane clips it.
            let inside = times_drawn(&options, globe(true), turned.translated([0.3, 0.1, 0.1]));
            assert!(inside.iter().all(|&count| count == 1), "{options}");
            // From outside, its front and its back cover the same pixels.
            let far = turned.translated([0.0, 0.0, -3.0]);
            let front = times_drawn(&options, globe(false), far);
            assert_eq!(front.iter().max(), Some(&1));
            assert!(front == times_drawn(&options, globe(true), far), "{options}");
        }
    }
}

#[test]
fn the_rasterizers_agree_away_from_edges() {
    for (frame, more) in [(0, "lighting=cel"), (400, "lighting=smooth"), (900, "upscale=2")] {
        let [mut span, mut barycentric] =
            RASTERIZERS.map(|rasterizer| island(&format!("{rasterizer} {more} hud=off"), frame));
        let (span, barycentric) =
            (span.renderer.memory.displayed(), barycentric.renderer.memory.displayed());
        let inner = span
            .colour
            .iter()
            .zip(&barycentric.colour)
            .filter(|(a, _)| a[COVERAGE] == FULL_COVERAGE);
        let gaps: Vec<_> = inner.map(|(a, b)| (0..3).map(|i| a[i].abs_diff(b[i])).max()).collect();
        // Rounding can tip a pixel over the line between two mip levels, or between lit and shaded.
        let beyond = |gap| gaps.iter().filter(|&&found| found > Some(gap)).count();
        assert!(gaps.len() > 70_000);
        assert!(
            beyond(0) < gaps.len() / 200 && beyond(1) < gaps.len() / 2000,
            "{} {}",
            beyond(0),
            beyond(1)
        );
    }
}

#[test]
fn the_nearer_surface_wins_in_any_order() {
    let (near, far) = (wall(0.3, -2.0, [1.0; 3]), wall(9.0, -2.01, [-1.0; 3]));
    for rasterizer in RASTERIZERS {
        let [mut one, mut other] = [[&near, &far], [&far, &near]].map(|order| {
            drawn(rasterizer, |context| {
                order.iter().for_each(|mesh| context.mesh(mesh, Transform::IDENTITY))
            })
        });
        assert!(one.memory.native_pixels() == other.memory.native_pixels());
        assert_eq!(pixel(one.memory.displayed(), 32, 24), [31, 31, 31, FULL_COVERAGE]);
    }
}

#[test]
fn nothing_behind_the_eye_is_drawn() {
    let mut floor = square(
        [[-9.0, -1.0, 9.0], [9.0, -1.0, 9.0], [9.0, -1.0, -9.0], [-9.0, -1.0, -9.0]],
        [1.0; 3],
    );
    let mut behind = wall(1.0, 2.0, [1.0; 3]);
    (floor.surface, behind.surface) = (Surface::TwoSided, Surface::TwoSided);
    for rasterizer in RASTERIZERS {
        assert_eq!(
            drawn(rasterizer, |context| context.mesh(&behind, Transform::IDENTITY)).shaded,
            0
        );
        let mut renderer = drawn(rasterizer, |context| context.mesh(&floor, Transform::IDENTITY));
        let (above, below) = renderer.memory.displayed().depth[..64 * 48].split_at(64 * 30);
        assert!(above.iter().all(|&depth| depth == 0) && below.iter().all(|&depth| depth > 0));
    }
}

#[test]
fn coverage_is_partial_on_silhouettes_only() {
    // Its sides fall 9.5 pixels from the centre.
    let mesh = wall(9.5 / 24.0, -2.145, [1.0; 3]);
    let mut renderer = drawn("", |context| context.mesh(&mesh, Transform::IDENTITY));
    let target = renderer.memory.displayed();
    let half = [3].as_slice();
    let expected =
        [&[FULL_COVERAGE; 22], half, &[FULL_COVERAGE; 18], half, &[FULL_COVERAGE; 22]].concat();
    for y in 15..33 {
        assert_eq!((0..64).map(|x| pixel(target, x, y)[COVERAGE]).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn sparse_shading_shades_its_own_pixels_as_full_shading_does_and_no_others() {
    let outer = |at: i32| at % 4 == 0 || at % 4 == 3;
    let patterns: [(_, _, &dyn Fn(i32, i32) -> bool); 4] = [
        ("shading=checkerboard", 2, &|x, y| outer(x) != outer(y)),
        ("shading=checkerboard phase=1", 2, &|x, y| outer(x) == outer(y)),
        ("shading=checkerboard phase=alternate", 2, &|x, y| outer(x) == outer(y)),
        ("shading=quarter", 16, &|x, y| x % 4 == 0 && y % 4 == 0),
    ];
    for common in ["rasterizer=span", "rasterizer=barycentric", "upscale=2 hud=off"] {
        let common = format!("{common} antialias=off dedither=off divot=off");
        let full = island(&common, 301);
        let (width, height) = full.renderer.config.output_size();
        for (options, share, shades) in patterns {
            let sparse = island(&format!("{common} {options}"), 301);
            let expected = places(width as i32, height as i32).zip(&full.renderer.video.frame);
            let expected = expected.filter_map(|((x, y), &pixel)| match share {
                2 => Some(if shades(x, y) { pixel } else { 0 }),
                _ => shades(x, y).then_some(pixel),
            });
            assert!(expected.eq(sparse.renderer.video.frame.iter().copied()), "{common} {options}");
            let ratio = (share * sparse.pixels_shaded()) as f64 / full.pixels_shaded() as f64;
            assert!((0.97..1.03).contains(&ratio), "{common} {options}: {ratio}");
        }
    }
}
