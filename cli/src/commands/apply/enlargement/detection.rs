//! Finding the grid of an enlarged picture.
//!
//! Each axis gets a count of the edges at each position. In an enlarged picture they all lie on a
//! grid. That alone proves little, as a few boxes fit many grids, so the picture must also have
//! detail as small as the grid's blocks, and corners, which bars and gradients lack.

use retrocut::{Frame, Size};

use super::grid::{Axis, Grid, MAX_FACTOR};

/// How many pairs of neighbouring grid lines must both have edges.
const MIN_NEIGHBOURS: usize = 10;
/// How many corners a frame must have.
const MIN_CORNERS: u64 = 48;
/// A step of luma, in levels, that a JPEG's noise seldom reaches.
const STRONG_STEP: u8 = 20;

/// When a grid fits the edges.
struct Rule {
    /// The least share of the edges that lie on it.
    share: f64,
    /// The fewest blocks along a side. With fewer, they are more likely a native frame's tiles.
    blocks: usize,
}

/// For every change of colour, in an exact copy.
const EXACT: Rule = Rule { share: 1.0, blocks: 32 };
/// For the strong edges, in a lossy copy or one with some text or a window's frame drawn on it.
const TOLERANT: Rule = Rule { share: 0.85, blocks: 90 };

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
        let axes = [0, 1].map(|i| {
            (fit(&self.all[i], &EXACT).or_else(|| fit(&self.strong[i], &TOLERANT)))
                .unwrap_or(Axis::NATIVE)
        });
        (self.corners >= MIN_CORNERS && axes != [Axis::NATIVE; 2]).then_some(Grid(axes))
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
fn fit(edges: &[u64], rule: &Rule) -> Option<Axis> {
    let total = edges.iter().sum::<u64>() as f64;
    let factors = (2..=MAX_FACTOR).rev().filter(|&n| n as usize * rule.blocks <= edges.len());
    let mut axes =
        factors.flat_map(|factor| (0..factor).map(move |offset| Axis { factor, offset }));
    axes.find(|axis| {
        let lines = || edges[axis.offset as usize..].iter().step_by(axis.factor as usize);
        let on_grid = lines().sum::<u64>() as f64;
        // A line counts only if it has more edges than noise would give it.
        let noise = (total - on_grid) / (edges.len() - lines().len()) as f64;
        let is_used = |edges: &u64| *edges as f64 > 2.0 * noise;
        let neighbours = lines().zip(lines().skip(1)).filter(|(a, b)| is_used(a) && is_used(b));
        on_grid >= rule.share * total && neighbours.count() >= MIN_NEIGHBOURS
    })
}
