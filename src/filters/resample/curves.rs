//! The interpolation curves, which give a tap's weight from its distance in input pixels.

use std::f64::consts::PI;

use crate::declaration::{Values, axis::Axis};

pub(super) trait Curve: 'static {
    /// The distance at and beyond which the weight is zero.
    const RADIUS: i32;

    /// The weight at a distance from 0 up to the radius.
    fn weight(distance: f64) -> f64;

    /// The taps of one output pixel, normalised to add up to 1. When shrinking, the curve is
    /// stretched by the ratio, so that it also removes the detail that would alias.
    fn taps(_: &Values, axis: Axis, index: u32, tap: &mut dyn FnMut(i32, f64)) {
        let (floor, fraction) = axis.position(index);
        let stretch = (f64::from(axis.input) / f64::from(axis.output)).max(1.0);
        let radius = (f64::from(Self::RADIUS) * stretch).ceil() as i32;
        let weight = |offset: i32| match (f64::from(offset) - fraction).abs() / stretch {
            distance if distance < f64::from(Self::RADIUS) => Self::weight(distance),
            _ => 0.0,
        };
        let sum: f64 = (1 - radius..=radius).map(weight).sum();
        (1 - radius..=radius).for_each(|offset| tap(floor + offset, weight(offset) / sum));
    }
}

/// Linear interpolation.
pub(super) struct Triangle;

impl Curve for Triangle {
    const RADIUS: i32 = 1;

    fn weight(t: f64) -> f64 {
        1.0 - t
    }
}

/// The cubic polynomial through four samples.
pub(super) struct Lagrange;

impl Curve for Lagrange {
    const RADIUS: i32 = 2;

    fn weight(t: f64) -> f64 {
        (1.0 - t) * (2.0 - t) * if t < 1.0 { (1.0 + t) / 2.0 } else { (3.0 - t) / 6.0 }
    }
}

/// The cubic spline whose tangent at each sample is parallel to the line between its neighbours.
pub(super) struct CatmullRom;

impl Curve for CatmullRom {
    const RADIUS: i32 = 2;

    fn weight(t: f64) -> f64 {
        if t < 1.0 {
            (1.5 * t - 2.5) * t * t + 1.0
        } else {
            0.5 * (1.0 - t) * (2.0 - t) * (2.0 - t)
        }
    }
}

/// A sinc, windowed by a sinc three times as wide.
pub(super) struct Lanczos3;

impl Curve for Lanczos3 {
    const RADIUS: i32 = 3;

    fn weight(t: f64) -> f64 {
        let sinc = |x: f64| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) };
        sinc(t) * sinc(t / 3.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weights<C: Curve>(axis: Axis, index: u32) -> Vec<(i32, f64)> {
        let mut taps = Vec::new();
        C::taps(&Values::defaults(&[]), axis, index, &mut |at, weight| taps.push((at, weight)));
        taps
    }

    #[test]
    fn bicubic_has_the_known_weights_half_way() {
        let taps = weights::<Lagrange>(Axis { input: 8, output: 16, corner: true }, 7);
        assert_eq!(taps, [(2, -1.0 / 16.0), (3, 9.0 / 16.0), (4, 9.0 / 16.0), (5, -1.0 / 16.0)]);
    }

    #[test]
    fn bicubic_reproduces_a_cubic() {
        let cubic = |x: f64| 0.3 * x.powi(3) - 2.0 * x * x + x - 7.0;
        let axis = Axis { input: 10, output: 37, corner: false };
        for index in 0..37 {
            let (floor, fraction) = axis.position(index);
            let taps = weights::<Lagrange>(axis, index).into_iter();
            let value: f64 = taps.map(|(at, weight)| weight * cubic(at.into())).sum();
            assert!((value - cubic(f64::from(floor) + fraction)).abs() < 1e-9);
        }
    }
}
