//! The pattern of `scanlines` and `lcd`. `shaders/screen.inc` is the same as a shader.
//!
//! Along an axis, the light is multiplied by `1 - depth * pulse`, where the pulse is a power of
//! cos² with one period for each of the game's pixels. Such a pulse has only as many harmonics as
//! its exponent. The exponent is kept so low that the output's pixels resolve them all, so none
//! aliases into the coarse bands that grids usually show at fractional scales.

use std::f64::consts::PI;

use crate::declaration::Pass;
use crate::primitives::light::GAMMA;

/// The depth at full strength.
const MAX_DEPTH: f64 = 0.9;
/// White cannot be brightened between the lines, so it gets this part of the depth.
const WHITE_DEPTH: f64 = 1.0 / 3.0;
/// The exponent of an LCD's pulse at large scales. A higher one gives thinner lines.
const MAX_EXPONENT: u32 = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    /// Wide lines between the rows.
    Scanlines,
    /// Thin lines between the rows and between the columns.
    Lcd,
}

/// The pattern along the columns or along the rows.
#[derive(Clone, Copy)]
pub(super) struct Wave {
    /// Output pixels for each of the game's.
    scale: f64,
    depth: f64,
    exponent: u32,
}

impl Wave {
    /// The factors on the stored value of a dark colour and of white, at an output pixel. The first
    /// keeps the mean light. The pulse peaks on the last output pixel of each of the game's.
    pub fn gains(self, index: u32) -> [f64; 2] {
        let pulse = (PI * f64::from(index + 1) / self.scale).cos().powi(2 * self.exponent as i32);
        let [dark, white] = [1.0, WHITE_DEPTH].map(|part| 1.0 - part * self.depth * pulse);
        [dark / self.mean(), white].map(|light| light.powf(1.0 / GAMMA))
    }

    /// The mean of `1 - depth * pulse`, by Wallis's integral.
    fn mean(self) -> f64 {
        let pulse: f64 = (1..=self.exponent).map(|n| 1.0 - 0.5 / f64::from(n)).product();
        1.0 - self.depth * pulse
    }
}

/// The part of the depth that a scale can show.
///
/// Below 2× there is no room for a line. Just above, the pattern beats with the output's pixels
/// unless the scale is whole. The beat is weakened until, at the default strength, the light of each
/// of the game's rows is within about 2% of the others'.
fn visibility(scale: f64) -> f64 {
    let beat = 7.0 * (PI * scale).sin().abs() / (scale - 1.0).max(0.5).powi(2);
    (10.0 * (scale - 1.9)).clamp(0.0, 1.0) / beat.max(1.0)
}

pub(super) struct Grid {
    /// Along the columns and along the rows.
    pub waves: [Wave; 2],
    /// The brightest level that keeps its mean light, because its peaks do not exceed white.
    pub knee: u8,
}

impl Grid {
    pub fn new(lines: Lines, strength: f32, Pass { input, unscaled, .. }: &Pass) -> Self {
        let sides = [[input.width(), unscaled.width()], [input.height(), unscaled.height()]];
        let [across, down] = sides.map(|[output, game]| f64::from(output) / f64::from(game));
        let (column_strength, exponent) = match lines {
            Lines::Scanlines => (0.0, 1),
            Lines::Lcd => (strength, ((across.min(down) / 2.0) as u32).clamp(1, MAX_EXPONENT)),
        };
        let waves = [(across, column_strength), (down, strength)].map(|(scale, strength)| Wave {
            scale,
            depth: MAX_DEPTH * f64::from(strength) * visibility(scale),
            exponent,
        });
        let knee = 255.0 * (waves[0].mean() * waves[1].mean()).powf(1.0 / GAMMA);
        Self { waves, knee: (knee as u8).min(254) }
    }

    /// One channel of an output pixel, from 0 to 1. Above the knee, the gain moves towards white's.
    pub fn apply(&self, value: f64, x: u32, y: u32) -> f64 {
        let (across, down) = (self.waves[0].gains(x), self.waves[1].gains(y));
        let [dark, white] = [0, 1].map(|gain| across[gain] * down[gain]);
        let knee = f64::from(self.knee) / 255.0;
        let whiteness = ((value - knee) / (1.0 - knee)).max(0.0);
        value * dark + whiteness * (white - dark)
    }
}
