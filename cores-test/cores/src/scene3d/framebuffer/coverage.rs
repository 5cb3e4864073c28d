//! Coverage for anti-aliasing: how many of a pixel's 8 samples show the surface whose colour the
//! pixel holds.
//!
//! A pixel takes its colour from its *owner*, the nearest triangle over its top left corner. Other
//! triangles may cover some of its samples too. Every partly covered pixel of every triangle is
//! therefore recorded, and the records are resolved once the depth buffer is final, so that the
//! order of drawing does not matter.

use super::pixel::{COVERAGE, FULL_COVERAGE, Pixel};

/// A list that has grown past this is resolved early, after the current triangle, to bound memory.
const MAX_FRAGMENTS: usize = 1 << 20;

/// A pixel that one triangle covers only partly.
#[derive(Clone, Copy)]
pub struct EdgeFragment {
    /// The pixel's index in the target.
    pub index: u32,
    /// How many of its samples the triangle covers.
    pub samples: u8,
    pub depth: i32,
    /// Two depths that differ by no more than this count as the same surface.
    pub tolerance: i32,
}

/// The edge fragments that have not yet been resolved into the colour buffer.
#[derive(Default)]
pub struct EdgeFragmentList {
    /// Index 0 has the fragments that miss their pixel's top left corner, and 1 those that cover
    /// it.
    fragments: [Vec<EdgeFragment>; 2],
}

impl EdgeFragmentList {
    #[inline(always)]
    pub fn add(&mut self, fragment: EdgeFragment, has_corner: bool) {
        self.fragments[usize::from(has_corner)].push(fragment);
    }

    pub fn is_full(&self) -> bool {
        self.fragments[0].len() + self.fragments[1].len() > MAX_FRAGMENTS
    }

    /// Writes each pixel's coverage, and empties the list. A pixel starts with its owner's samples,
    /// gains those of other triangles on the same surface, and loses those of triangles in front.
    pub fn resolve(&mut self, colour: &mut [Pixel], depths: &[i32]) {
        let [others, owners] = &mut self.fragments;
        for EdgeFragment { index, samples, depth, .. } in owners.drain(..) {
            if depths[index as usize] == depth {
                colour[index as usize][COVERAGE] = samples - 1;
            }
        }
        others.retain(|&EdgeFragment { index, samples, depth, tolerance }| {
            let nearer = depth.saturating_sub(depths[index as usize]);
            let coverage = &mut colour[index as usize][COVERAGE];
            let is_same_surface = (-tolerance <= nearer) & (nearer <= tolerance);
            *coverage = FULL_COVERAGE.min(*coverage + samples * u8::from(is_same_surface));
            nearer > tolerance
        });
        for EdgeFragment { index, samples, .. } in others.drain(..) {
            let coverage = &mut colour[index as usize][COVERAGE];
            *coverage = coverage.saturating_sub(samples);
        }
    }
}
