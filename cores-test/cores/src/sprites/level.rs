//! The layout of the level, in pixels. The level is a loop: its right end joins its left.

use std::ops::Range;

use crate::image::Point;

pub(super) const LENGTH: i32 = 1024;
pub(super) const TILE: i32 = 16;

/// The ground's outline as a polyline, with slopes of 1, 1/2 and 1/4.
const PROFILE: [Point; 14] = [
    (0, 184),
    (96, 184),
    (160, 152),
    (208, 152),
    (240, 184),
    (352, 184),
    (384, 152),
    (416, 152),
    (480, 136),
    (560, 136),
    (656, 184),
    (816, 184),
    (880, 168),
    (1008, 168),
];

/// The columns of the river. A bridge spans it, so [`ground`] has no gap here.
pub(super) const RIVER: Range<i32> = 256..336;
pub(super) const WATER_LINE: i32 = 202;

/// Rows of blocks that can be landed on from above: the top left corner, and how many.
pub(super) const PLATFORMS: [(Point, i32); 3] = [((336, 112), 3), ((688, 136), 4), ((784, 104), 2)];

/// The centres of the coins.
pub(super) const COINS: [Point; 22] = [
    (112, 156),
    (128, 148),
    (144, 140),
    (256, 100),
    (272, 104),
    (288, 120),
    (344, 100),
    (360, 100),
    (376, 100),
    (432, 128),
    (448, 124),
    (464, 120),
    (592, 80),
    (608, 84),
    (624, 100),
    (712, 122),
    (728, 122),
    (744, 122),
    (792, 92),
    (808, 92),
    (816, 168),
    (832, 164),
];

/// The left end of the stretch that each slime patrols.
pub(super) const SLIMES: [i32; 4] = [300, 496, 760, 900];
/// The middle of each bee's flight.
pub(super) const BEES: [Point; 3] = [(312, 68), (540, 64), (930, 96)];
/// The columns in which the hero jumps when the game plays by itself.
pub(super) const JUMPS: [Range<i32>; 3] = [212..240, 556..584, 668..696];

/// The first row of the ground in a column.
pub(super) fn ground(x: i32) -> i32 {
    let x = x.rem_euclid(LENGTH);
    let next = PROFILE.partition_point(|corner| corner.0 <= x);
    let (left, right) = (PROFILE[next - 1], *PROFILE.get(next).unwrap_or(&(LENGTH, PROFILE[0].1)));
    left.1 + ((right.1 - left.1) * (x - left.0)).div_euclid(right.0 - left.0)
}

/// The row on which feet at `(x, y)` would land.
pub(super) fn floor(x: i32, y: i32) -> i32 {
    (PLATFORMS.iter())
        .filter(|((left, top), count)| {
            *top >= y && (-4..count * TILE + 4).contains(&wrapped_offset(x, *left))
        })
        .map(|((_, top), _)| *top)
        .fold(ground(x), i32::min)
}

/// How far `x` lies to the right of `from`, by the shorter way round the looping level.
pub(super) fn wrapped_offset(x: i32, from: i32) -> i32 {
    (x - from + LENGTH / 2).rem_euclid(LENGTH) - LENGTH / 2
}

/// Goes from 0 to `peak` and back, a step at a time.
pub(super) fn triangle_wave(step: i32, peak: i32) -> i32 {
    peak - (step.rem_euclid(2 * peak) - peak).abs()
}
