//! How much of each pixel shows the colour that it holds.
//!
//! A pixel takes its colour from the triangle over its corner. Others that reach into it leave a
//! [`Fringe`], which counts once the depth is final, so that the order of drawing does not matter.

use super::target::{COVERAGE, FULL, Target};

/// The most that wait at a time.
const MAX_FRINGES: usize = 1 << 20;

/// Some samples of a pixel, in a triangle that misses its corner.
#[derive(Clone, Copy)]
pub(super) struct Fringe {
    pub index: u32,
    pub samples: u8,
    pub depth: i32,
    /// Depths this close belong to one surface.
    pub tolerance: i32,
}

impl Target {
    pub fn add_fringe(&mut self, fringe: Fringe) {
        if fringe.depth.saturating_add(fringe.tolerance) >= self.depth[fringe.index as usize] {
            self.fringes.push(fringe);
        }
        if self.fringes.len() == MAX_FRINGES {
            self.settle_coverage();
        }
    }

    /// Fringes of a pixel's own surface add to its coverage, and then those in front take from it.
    pub fn settle_coverage(&mut self) {
        for in_front in [false, true] {
            for &Fringe { index, samples, depth, tolerance } in &self.fringes {
                let nearer = depth.saturating_sub(self.depth[index as usize]);
                let coverage = &mut self.colour[index as usize][COVERAGE];
                if in_front && nearer > tolerance {
                    *coverage = coverage.saturating_sub(samples);
                } else if !in_front && (-tolerance..=tolerance).contains(&nearer) {
                    *coverage = FULL.min(*coverage + samples);
                }
            }
        }
        self.fringes.clear();
    }
}
