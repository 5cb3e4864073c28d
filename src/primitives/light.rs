//! Linear light, for the filters that must keep the picture's brightness.

use crate::simd::{f32x4, i32x4, prelude::*};

use super::taps::Transfer;
use crate::simd::Isa;

/// A stored value from 0 to 1, raised to this power, is the light that a screen gives for it.
pub(crate) const GAMMA: f64 = 2.2;

/// The steps of the table from light back to levels. It is indexed by the square root of the light,
/// which spreads the dark levels out.
const STEPS: usize = 4096;

/// Tables between levels and linear light. Each level survives the round trip.
pub(crate) struct LinearLight {
    light: Box<[f32; 256]>,
    levels: Box<[u8]>,
}

impl Default for LinearLight {
    fn default() -> Self {
        let light = std::array::from_fn(|level| (level as f64 / 255.0).powf(GAMMA) as f32);
        let level = |step: usize| 255.0 * (step as f64 / STEPS as f64).powf(2.0 / GAMMA);
        let levels = (0..=STEPS).map(|step| level(step).round() as u8).collect();
        Self { light: Box::new(light), levels }
    }
}

impl Transfer for LinearLight {
    const START: f32 = 0.0;

    #[inline(always)]
    fn decode(&self, level: u8) -> f32 {
        self.light[usize::from(level)]
    }

    #[inline(always)]
    fn encode<S: Isa>(&self, _: S, sums: f32x4<S>) -> [u8; 4] {
        let steps: i32x4<S> = (sums.sqrt() * STEPS as f32 + 0.5).to_int();
        let level = |channel: usize| self.levels[(steps[channel] as usize).min(STEPS)];
        [level(0), level(1), level(2), 0]
    }
}
