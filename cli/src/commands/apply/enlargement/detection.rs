//! Finding the grid of an enlarged picture.
//!
//! Each axis gets a count of the edges at each position. In an enlarged picture they all lie on a
//! grid. That alone proves little, as a few boxes fit many grids, so the picture must also have
//! detail as small as the grid's blocks, and corners, which bars and gradients lack.

use std::ops::RangeInclusive;

use retrocut::{Frame, Size};

use super::grid::{Axis, Grid, MAX_FACTOR};

/// How many pairs of neighbouring grid lines must both have edges.
const MIN_NEIGHBOURS: usize = 10;
/// How many corners a frame must have.
const MIN_CORNERS: u64 = 48;
/// A step of luma, in levels, that a JPEG's noise seldom reaches.
const STRONG_STEP: u8 = 20;

/// The fewest blocks along a side. With fewer, they are more likely the tiles of a native frame.
const MIN_BLOCKS: usize = 32;
/// The same for a grid that fits only most of the edges.
const MIN_BLOCKS_IF_INEXACT: usize = 90;
/// How many strong edges may miss the grid, as a share of those that would by chance. This lets a
/// lossy copy through, or one with some text or a window's frame drawn on it.
const TOLERANCE: f64 = 0.35;
/// The same for an axis that has the factor of the other one.
const TOLERANCE_IF_SQUARE: f64 = 0.5;

/// For each column or row, how many edges part it from the one before. They are summed over the
/// frames of an animation.
pub struct Edges {
    all: [Vec<u64>; 2],
    strong: [Vec<u64>; 2],
    /// The most that any frame has.
    corners: u64,
}

impl Edges {
    pub fn new(size: Size) -> Self {
        let zeros = [size.width(), size.height()].map(|length| vec![0; length as usize]);
        Self { all: zeros.clone(), strong: zeros, corners: 0 }
    }

    /// Counts the edges of an XRGB8888 frame. Returns whether it has the most detail so far.
    pub fn add(&mut self, frame: Frame<'_>) -> bool {
        let (width, height) = (frame.size().width() as usize, frame.size().height() as usize);
        let row = |y: usize| frame.row(y as u32).as_chunks::<4>().0;
        let luma: Vec<_> = (0..height).flat_map(row).map(luma).collect();
        let mut corners = 0;
        for y in 0..height {
            let (here, above) = (row(y), row(y.saturating_sub(1)));
            for x in 0..width {
                let (at, left) = (y * width + x, x.saturating_sub(1));
                if here[x] != here[left] {
                    self.all[0][x] += 1;
                    self.strong[0][x] += u64::from(is_strong(&luma, at, 1, x, width));
                }
                if here[x] != above[x] {
                    self.all[1][y] += 1;
                    self.strong[1][y] += u64::from(is_strong(&luma, at, width, y, height));
                }
                if x > 0 && y > 0 {
                    let step = |at: usize| i16::from(luma[at]) - i16::from(luma[at - 1]);
                    corners += u64::from(step(at).abs_diff(step(at - width)) >= STRONG_STEP.into());
                }
            }
        }
        let is_most = corners > self.corners;
        self.corners = self.corners.max(corners);
        is_most
    }

    /// Gives `None` unless the picture is clearly enlarged along at least one axis.
    pub fn grid(&self) -> Option<Grid> {
        let exact = self.all.each_ref().map(|edges| fit(edges, 2..=MAX_FACTOR, 0.0));
        let inexact = |i: usize| {
            let largest = MAX_FACTOR.min((self.strong[i].len() / MIN_BLOCKS_IF_INEXACT) as u32);
            fit(&self.strong[i], 2..=largest, TOLERANCE)
        };
        let mut axes = [0, 1].map(|i| exact[i].or_else(|| inexact(i)));
        // Noise can leave one axis of a lossy copy just short of the tolerance.
        if let (
            [None, None],
            [Some(Axis { factor, .. }), None] | [None, Some(Axis { factor, .. })],
        ) = (exact, axes)
        {
            axes = self
                .strong
                .each_ref()
                .map(|edges| fit(edges, factor..=factor, TOLERANCE_IF_SQUARE));
        }
        let axes = axes.map(|axis| axis.unwrap_or(Axis::NATIVE));
        let has_enough_blocks =
            |i: usize| self.all[i].len() >= MIN_BLOCKS * axes[i].factor as usize;
        let is_enlarged = axes != [Axis::NATIVE; 2] && (0..2).all(has_enough_blocks);
        (self.corners >= MIN_CORNERS && is_enlarged).then_some(Grid(axes))
    }
}

fn luma(pixel: &[u8; 4]) -> u8 {
    let [_, red, green, blue] = u32::from_ne_bytes(*pixel).to_be_bytes();
    ((77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue)) >> 8) as u8
}

/// Whether the step into the pixel `at` is large, and not the ringing of a larger step beside it.
/// The pixel is at `position`, from 1, in a line of `length` pixels that are `stride` apart.
fn is_strong(luma: &[u8], at: usize, stride: usize, position: usize, length: usize) -> bool {
    let step = |at: usize| luma[at].abs_diff(luma[at - stride]);
    step(at) >= STRONG_STEP
        && (position < 2 || step(at - stride) / 2 < step(at))
        && (position + 1 == length || step(at + stride) / 2 < step(at))
}

/// The coarsest grid that fits the edges of one axis.
fn fit(edges: &[u64], factors: RangeInclusive<u32>, tolerance: f64) -> Option<Axis> {
    let total = edges.iter().sum::<u64>();
    let offsets = |factor| (0..factor).map(move |offset| Axis { factor, offset });
    factors.rev().flat_map(offsets).find(|axis| {
        let lines = || edges.iter().skip(axis.offset as usize).step_by(axis.factor as usize);
        let misses = (total - lines().sum::<u64>()) as f64;
        let by_chance = total as f64 * (1.0 - 1.0 / f64::from(axis.factor));
        // A line counts only if it has more edges than noise would give it.
        let noise = misses / (edges.len() - lines().len()) as f64;
        let is_used = |edges: &u64| *edges as f64 > 2.0 * noise;
        let neighbours = lines().zip(lines().skip(1)).filter(|(a, b)| is_used(a) && is_used(b));
        misses <= tolerance * by_chance && neighbours.count() >= MIN_NEIGHBOURS
    })
}
