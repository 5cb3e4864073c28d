//! The video interface, against its definition.

use std::array::from_fn;

use super::*;
use crate::scene3d::framebuffer::pixel::{COVERAGE, FULL_COVERAGE};
use crate::scene3d::framebuffer::video::{Video, VideoFilters};

/// Before the divot filter.
fn restored(target: &Target, steps: VideoFilters, x: i32, y: i32) -> [i32; 3] {
    let (right, bottom) = (target.grid.width() - 1, target.grid.height() - 1);
    let near =
        |(u, v): (i32, i32)| pixel(target, (x + u).clamp(0, right), (y + v).clamp(0, bottom));
    let coverage = near((0, 0))[COVERAGE];
    from_fn(|part| {
        let level = |pixel: Pixel| 8 * i32::from(pixel[part]);
        let own = level(near((0, 0)));
        if coverage == FULL_COVERAGE && steps.dedither {
            own + places(3, 3)
                .map(|(u, v)| (level(near((u - 1, v - 1))) - own).signum())
                .sum::<i32>()
        } else if coverage < FULL_COVERAGE && steps.antialias {
            let others = [(-1, -1), (1, -1), (-2, 0), (2, 0), (-1, 1), (1, 1)].map(near);
            let full = others.into_iter().filter(|other| other[COVERAGE] == FULL_COVERAGE);
            let mut levels: Vec<_> = full.map(level).chain([own, own]).collect();
            levels.sort_unstable();
            own + i32::from(7 - coverage) * (levels[1] + levels[levels.len() - 2] - 2 * own) / 8
        } else {
            own
        }
    })
}

#[test]
fn scan_out_follows_the_definition_with_any_steps() {
    let mut core = island("upscale=2", 700);
    let target = core.renderer.memory.displayed();
    assert!(target.colour.iter().filter(|pixel| pixel[COVERAGE] < FULL_COVERAGE).count() > 3000);
    for switches in [0b000, 0b001, 0b010, 0b100, 0b111] {
        let [antialias, dedither, divot] = from_fn(|bit| switches >> bit & 1 == 1);
        let (steps, mut video) = (VideoFilters { antialias, dedither, divot }, Video::default());
        video.scan_out(target, steps);
        for ((x, y), found) in places(640, 480).zip(video.frame) {
            let three = [x - 1, x, x + 1].map(|x| x.clamp(0, 639));
            let mut expected = restored(target, steps, x, y);
            if divot && three.iter().any(|&x| pixel(target, x, y)[COVERAGE] < FULL_COVERAGE) {
                let [a, b, c] = three.map(|x| restored(target, steps, x, y));
                expected = from_fn(|i| a[i].min(b[i]).max(a[i].max(b[i]).min(c[i])));
            }
            let found: [i32; 3] = from_fn(|part| found.to_le_bytes()[part].into());
            assert_eq!(found, expected, "({x}, {y}) with steps {switches:03b}");
        }
    }
}
