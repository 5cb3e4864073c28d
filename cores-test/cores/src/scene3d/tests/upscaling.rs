//! Upscaling changes nothing that the console could see.

use std::array::from_fn;

use super::*;
use crate::image::pseudo_random;
use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::framebuffer::memory::Memory;
use crate::scene3d::geometry::triangle::{ScreenVertex, Triangle};
use crate::scene3d::raster::span::{Edges, Interpolation};
use crate::scene3d::raster::sprite::Sprite;

const LARGEST: Grid = Grid { native: (1024, 1024), log_scale: 0, shift: 0 };

/// Triangles all over the guard band of the largest scissor. The first are as flat and as large
/// as any can be.
fn triangles() -> impl Iterator<Item = Triangle> {
    let (low, high) = (-512, 4608);
    let extremes = [
        [[low, 3], [high, 4], [high, high]],
        [[high, 4091], [low, 4092], [low, 4096]],
        [[low, low], [high, low], [high, high]],
    ];
    let scattered = (0..40).map(move |n| {
        from_fn(|i| from_fn(|axis| low + pseudo_random(6 * n + (2 * i + axis) as i32, high - low)))
    });
    (0..).zip(extremes.into_iter().chain(scattered)).map(|(n, points)| {
        let value = |seed: usize| pseudo_random(100 * n + seed as i32, 1000) as f32 / 1000.0;
        Triangle::new(from_fn(|i| ScreenVertex {
            at: points[i],
            w: 1.0 + 30.0 * value(i),
            values: from_fn(|part| value(10 + 6 * i + part)),
        }))
    })
}

#[test]
fn the_native_buffer_is_the_same_at_every_upscale() {
    for rasterizer in ["span", "barycentric"] {
        let native = |more: &str| {
            island(&format!("rasterizer={rasterizer} {more}"), 500)
                .renderer
                .memory
                .native_pixels()
                .to_vec()
        };
        let expected = native("");
        for more in ["upscale=2", "upscale=4 align=centre4 lod_bias=on", "upscale=8"] {
            assert!(native(more) == expected, "{rasterizer} {more}");
        }
    }
}

#[test]
fn attributes_at_native_sample_points_are_exact() {
    for triangle in triangles() {
        let edges = Edges::new(triangle.points);
        let native = Interpolation::new(&triangle, edges.major, LARGEST);
        for log_scale in 1..=3 {
            let upscaled =
                Interpolation::new(&triangle, edges.major, Grid { log_scale, ..LARGEST });
            for (y, x) in edges.rows(LARGEST).map(|y| (y, pseudo_random(y, 1024))) {
                assert_eq!(upscaled.row(y << log_scale).at(x << log_scale), native.row(y).at(x));
            }
        }
    }
}

#[test]
fn with_the_lod_bias_the_first_instance_has_the_native_colours() {
    let differences = |options: &str| {
        let memory = &mut island(&format!("dither=none upscale=4 {options}"), 200).renderer.memory;
        let native = memory.native_pixels().to_vec();
        native.iter().zip(&memory.displayed().colour).filter(|(a, b)| a[..3] != b[..3]).count()
    };
    assert_eq!(differences("lod_bias=on"), 0);
    assert_eq!(differences("mipmaps=off"), 0);
    assert!(differences("lod_bias=off") > 1000, "sharper levels");
}

#[test]
fn eight_times_the_largest_scissor_does_not_overflow() {
    let grid = Grid { log_scale: 3, ..LARGEST };
    let mut reach = 0;
    for triangle in triangles() {
        let native = Edges::new(triangle.points);
        let (edges, attributes) =
            (native.upscaled(grid), Interpolation::new(&triangle, native.major, grid));
        let [high, middle, low] = triangle.points.map(|point| point.map(|at| 2.0 * f64::from(at)));
        for y in edges.rows(grid) {
            let (span, row) = (edges.span(4 * y, grid), f64::from(y));
            let crossing = |a: [f64; 2], b: [f64; 2]| {
                (a[0] + (b[0] - a[0]) * (row - a[1]) / (b[1] - a[1])).clamp(0.0, 8192.0)
            };
            if !(high[1]..low[1]).contains(&row) {
                assert!(span.is_empty());
                continue;
            }
            let minor =
                if row < middle[1] { crossing(high, middle) } else { crossing(middle, low) };
            let (left, right) = (minor.min(crossing(high, low)), minor.max(crossing(high, low)));
            // An eighth of a pixel, and a slope's last bit for each of 40960 quarter scanlines.
            let is_near =
                |eighths: i32, exact: f64| (f64::from(eighths) / 8.0 - exact).abs() <= 0.75;
            if right - left < 2.0 {
                assert!(span.len() <= 28);
                continue;
            }
            assert!(is_near(span.start, left) && is_near(span.end, right), "{span:?} on row {y}");
            reach = reach.max(span.end / 8 + y);

            let x = (span.start + span.end) / 16;
            let offsets = [f64::from(x) - high[0], row - high[1]].map(|offset| offset / 8.0);
            for (i, value) in attributes.row(y).at(x).into_iter().enumerate() {
                let slopes = triangle.gradients.map(|gradient| f64::from(gradient[i]));
                let exact = f64::from(triangle.values[0][i])
                    + slopes[0] * offsets[0]
                    + slopes[1] * offsets[1];
                assert!(
                    (f64::from(value) - exact).abs() < 4096.0 + slopes[0].abs() / 8.0,
                    "row {y}"
                );
            }
        }
    }
    assert_eq!(reach, 8192 + 8191, "the far corner");
}

#[test]
fn a_cpu_write_reaches_every_instance_and_the_rest_keep_their_detail() {
    let memory = &mut island("upscale=4 hud=off", 0).renderer.memory;
    let mut expected = memory.displayed().colour.clone();
    let grid = memory.displayed().grid;
    let has_detail = |&(x, y): &(i32, i32)| {
        expected[grid.index(4 * x, 4 * y)] != expected[grid.index(4 * x + 3, 4 * y + 3)]
    };
    assert!(places(320, 240).filter(has_detail).count() > 30_000);

    let mut write = |(x, y): (i32, i32), memory: &mut Memory| {
        memory.native_pixels()[(y * 320 + x) as usize] = [31, 0, 31, 7];
        places(4, 4).for_each(|(u, v)| expected[grid.index(4 * x + u, 4 * y + v)] = [31, 0, 31, 7]);
        expected.clone()
    };
    let before_drawing = write((160, 120), memory);
    memory.draw(|targets| assert!(targets[1].colour == before_drawing));
    let before_scan_out = write((319, 239), memory);
    assert!(memory.displayed().colour == before_scan_out);
}

#[test]
fn the_hud_is_whole_native_pixels_at_any_upscale() {
    let plain = island("upscale=2 hud=off", 0).renderer.memory.native_pixels().to_vec();
    let memory = &mut island("upscale=2", 0).renderer.memory;
    let native = memory.native_pixels().to_vec();
    let written = places(320, 240).zip(native.iter().zip(plain)).filter(|(_, (a, b))| *a != b);
    let written: Vec<_> = written.map(|(place, (written, _))| (place, *written)).collect();
    assert!(written.len() > 1000);
    let displayed = memory.displayed();
    for ((x, y), colour) in written {
        assert!(places(2, 2).all(|(u, v)| pixel(displayed, 2 * x + u, 2 * y + v) == colour));
    }
}

#[test]
fn sprites_show_no_seams() {
    // Two green tiles, each in a sea of red, are stretched and laid side by side.
    let in_tile = |x: i32, y: i32| (2..6).contains(&(x % 8)) && (2..6).contains(&y);
    let texel = |x, y| if in_tile(x, y) { 0x008000 + (x + y) as u32 * 0x0600 } else { 0xFF0000 };
    let texture = Image::from_fn(16, 8, texel).into();
    let mut renderer = drawn("upscale=4", |context| {
        for (left, columns) in [(2, -3..29), (10, 29..64)] {
            let (texels, pixels) = ([left..left + 4, 2..6], [columns, 0..48]);
            context.sprite(&Sprite { texture: &texture, texels, pixels, depth: 1 });
        }
    });
    let native = renderer.memory.native_pixels().to_vec();
    assert!(native.iter().all(|&[_, green, red, _]| green >= 16 && red == 0));
    let displayed = renderer.memory.displayed();
    for (x, y) in places(256, 192) {
        assert_eq!(pixel(displayed, x, y), native[(y / 4 * 64 + x / 4) as usize]);
    }
}

#[test]
fn centre_alignment_puts_native_samples_in_the_middle_of_their_blocks() {
    // Pixel x of a centred 4× frame lies at (x + 1/2) / 4 - 1/2, which is 2x - 3 at 8×.
    for rasterizer in ["span", "barycentric"] {
        let options =
            format!("rasterizer={rasterizer} dither=none mipmaps=off hud=off sprites=off");
        let mut centred = island(&format!("{options} upscale=4 align=centre4"), 90);
        let mut fine = island(&format!("{options} upscale=8"), 90);
        let (centred, fine) =
            (centred.renderer.memory.displayed(), fine.renderer.memory.displayed());
        let differs = |&(x, y): &(i32, i32)| {
            let (a, b) = (pixel(centred, x + 2, y + 2), pixel(fine, 2 * x + 1, 2 * y + 1));
            (0..3).any(|part| a[part].abs_diff(b[part]) > 1)
        };
        let count = places(1278, 958).filter(differs).count();
        assert!(count < 200, "{count} pixels differ with {rasterizer}");
    }
}
