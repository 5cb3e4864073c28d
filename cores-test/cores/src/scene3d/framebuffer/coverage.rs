//! How much of each pixel shows the colour that it holds.
//!
//! A pixel takes its colour from the triangle over its corner, and others may reach into it. Their
//! shares count once the depth is final, so that the order of drawing does not matter.

use super::pixel::{COVERAGE, FULL, Pixel};

/// The most shares that wait from one triangle to the next.
const MAX_SHARES: usize = 1 << 20;

/// The samples of a pixel that lie in a triangle.
#[derive(Clone, Copy)]
pub struct Share {
    pub index: u32,
    pub samples: u8,
    pub depth: i32,
    /// Depths this close belong to one surface.
    pub tolerance: i32,
}

/// The shares of partly covered pixels that are not yet counted.
#[derive(Default)]
pub struct Ledger {
    /// Those without the pixel's corner, and those with it.
    shares: [Vec<Share>; 2],
}

impl Ledger {
    #[inline(always)]
    pub fn add(&mut self, share: Share, has_corner: bool) {
        self.shares[usize::from(has_corner)].push(share);
    }

    pub fn is_full(&self) -> bool {
        self.shares[0].len() + self.shares[1].len() > MAX_SHARES
    }

    /// A pixel starts with its owner's share, gains those of its surface, and loses those in front.
    pub fn resolve(&mut self, colour: &mut [Pixel], depths: &[i32]) {
        let [guests, owners] = &mut self.shares;
        for Share { index, samples, depth, .. } in owners.drain(..) {
            if depths[index as usize] == depth {
                colour[index as usize][COVERAGE] = samples - 1;
            }
        }
        guests.retain(|&Share { index, samples, depth, tolerance }| {
            let nearer = depth.saturating_sub(depths[index as usize]);
            let coverage = &mut colour[index as usize][COVERAGE];
            let is_same_surface = (-tolerance <= nearer) & (nearer <= tolerance);
            *coverage = FULL.min(*coverage + samples * u8::from(is_same_surface));
            nearer > tolerance
        });
        for Share { index, samples, .. } in guests.drain(..) {
            let coverage = &mut colour[index as usize][COVERAGE];
            *coverage = coverage.saturating_sub(samples);
        }
    }
}
