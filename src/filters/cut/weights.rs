//! Blending with one-byte weights, which the kernels for whole scales look up in tables.
//!
//! Weights are unsigned bytes that add up to 254. Colours are signed bytes, with 0 for mid grey, so
//! a weighted sum fits a signed 16-bit lane. One rounding multiplication turns that sum into a
//! *code*: the channel's value at the output's depth, such as 0 to 31 for 5 bits. A *level* is its
//! 8-bit value.

use crate::simd::prelude::*;

use super::reference::{self, Diagonal};
use crate::PixelFormat;
use crate::declaration::Values;
use crate::simd::pixels::{Packed, Rgb, channels};
use crate::simd::{I16s, Isa, WEIGHT_SUM};

/// The number of contrast steps.
pub(super) const CONTRASTS: usize = 341;
const CUTS: [Option<Diagonal>; 3] = [None, Some(Diagonal::AD), Some(Diagonal::BC)];
/// A table has an entry for each contrast and cut, at the index `3 * contrast + cut`. The cut is 0 for
/// none, 1 along AD and 2 along BC.
pub(super) const ENTRIES: usize = CONTRASTS * CUTS.len();

/// The weights of A, B, C and D at the position `u`, `v` in the cells of one entry.
pub(super) fn of_entry(entry: usize, u: f64, v: f64, values: &Values) -> [u8; 4] {
    let sharpness = reference::sharpness((entry / 3) as f64 / (CONTRASTS - 1) as f64, values);
    rounded(reference::weights(CUTS[entry % 3], u, v, |t| reference::ramp(t, sharpness)))
}

/// The 1.15 factor that turns a weighted sum into a code. For 8 bits it is 129 / 32768, which is
/// almost exactly 1 / [`WEIGHT_SUM`].
#[inline(always)]
fn gain(format: PixelFormat, channel: usize) -> i16 {
    129 >> (8 - format.depths()[channel])
}

/// Converts levels to signed bytes, one in each 16-bit lane. They are scaled so that a weighted sum
/// of them, times [`gain`], is the output's code minus that of mid grey.
#[inline(always)]
pub(super) fn to_signed_bytes<S: Isa>(isa: S, format: PixelFormat, rgb: Rgb<S>) -> Rgb<S> {
    channels!(|c| {
        let codes = f32::from(1_i16 << format.depths()[c]);
        let per_code = 32768.0 / f32::from(gain(format, c) * i16::from(WEIGHT_SUM));
        let (per_level, mid_grey) =
            (per_code * (codes - 1.0) / 255.0, 255.0 * codes / 2.0 / (codes - 1.0));
        match format {
            PixelFormat::Xrgb8888 => rgb[c] - 128,
            _ => {
                // `per_level` can exceed 1, which 1.15 cannot hold. So the level is multiplied by 8,
                // and the factor by 32768 / 8.
                let eighths = (rgb[c] << 3) - (mid_grey * 8.0 + 0.5) as i16;
                isa.mul_round(eighths, isa.splat_i16((per_level * 4096.0 + 0.5) as i16)).max(-128)
            }
        }
    })
}

/// One channel's weighted sum of the corners, as a code less that of mid grey. Each lane of the first
/// of `corners` has the bytes of A and B, and each lane of the second those of C and D. `weights` has
/// theirs in the same order.
#[inline(always)]
pub(super) fn mix<S: Isa>(
    isa: S,
    (format, channel): (PixelFormat, usize),
    weights: [S::u8s; 2],
    corners: [S::u8s; 2],
) -> I16s<S> {
    isa.mul_round(isa.weighted_sum(weights, corners), isa.splat_i16(gain(format, channel)))
}

/// Packs the three results of [`mix`].
#[inline(always)]
pub(super) fn pack<S: Isa>(format: PixelFormat, [red, green, blue]: Rgb<S>) -> Packed<S> {
    let ([red_shift, green_shift, _], mid_grey) = (format.shifts(), format.mid_grey());
    match format {
        PixelFormat::Xrgb8888 => [(green << 8) + (blue + mid_grey as i16), red + 128],
        _ => [(red << red_shift) + (green << green_shift) + (blue + mid_grey as i16); 2],
    }
}

/// Rounds weights by the largest remainder method. They add up to exactly [`WEIGHT_SUM`], so a flat
/// colour stays as it is.
fn rounded(weights: [f64; 4]) -> [u8; 4] {
    let exact = weights.map(|weight| weight * f64::from(WEIGHT_SUM));
    let mut whole = exact.map(|weight| weight as u8);
    while whole.iter().sum::<u8>() < WEIGHT_SUM {
        let remainder = |corner: usize| exact[corner] - f64::from(whole[corner]);
        let largest =
            (0..4).max_by(|&a, &b| remainder(a).total_cmp(&remainder(b))).expect("four corners");
        whole[largest] += 1;
    }
    whole
}
