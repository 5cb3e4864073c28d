//! Dithered texture sampling, a scaler that picks one of the four pixels around a position.
//!
//! Each coordinate of the position is rounded up if its fraction exceeds the output pixel's
//! threshold, and down otherwise. Over an area that looks like bilinear interpolation, but no new
//! colour appears.

mod kernel;
mod sprite;

pub use sprite::{Placement, Sprite, Transparency};

use crate::declaration::{
    Context, Extent, Filter, Needs, Parameter, ParameterKind, Part, Shader, ShaderPass, SizeRule,
    Values, axis::ALIGN,
};
use crate::primitives::permutation::permute;

/// The thresholds in ninths, indexed by `x + y + shift` modulo 8. They are the one-dimensional
/// Bayer sequence, reversed, plus one.
const THRESHOLDS: [u8; 8] = [8, 4, 6, 2, 7, 3, 5, 1];

const SHIFT: Parameter = Parameter {
    name: "shift",
    label: "Dither shift (8: random)",
    summary: "Moves the pattern; random moves it anew each frame",
    kind: ParameterKind::Choice(&["0", "1", "2", "3", "4", "5", "6", "7", "random"]),
    default: 0.0,
};
/// The index of `random` among the choices of [`SHIFT`].
const RANDOM: usize = 8;

pub(crate) static FILTER: Filter = Filter {
    name: "dither",
    summary: "Looks like bilinear from afar, but keeps the input's palette",
    credit: Some("the programmers of Star Trek: 25th Anniversary (Interplay, 1992)"),
    parameters: &[SHIFT, ALIGN],
    profiles: &[],
    part: Part::Scale,
    in_menus: true,
    output_size: SizeRule::Requested,
    needs: |values| Needs { frame_number: values.choice(&SHIFT) == RANDOM, ..Needs::NOTHING },
    reference,
    kernel: kernel::new,
    shader: Shader::new(&[ShaderPass::new("dither", Extent::Output)]),
};

fn reference(context: &Context<'_>, column: u32, row: u32) -> [f64; 3] {
    let [columns, rows] = context.axes();
    let threshold = threshold(column, row, shift(context.values, context.number));
    let round = |(floor, fraction): (i32, f64)| floor + i32::from(fraction > threshold);
    context.at(round(columns.position(column)), round(rows.position(row)))
}

/// The fraction above which a coordinate rounds up at an output pixel.
fn threshold(x: u32, y: u32, shift: u32) -> f64 {
    f64::from(THRESHOLDS[((x + y + shift) % 8) as usize]) / 9.0
}

/// The shift of the pattern in the frame with this number.
fn shift(values: &Values, frame: u64) -> u32 {
    match values.choice(&SHIFT) {
        RANDOM => random_shift(frame),
        fixed => fixed as u32,
    }
}

fn random_shift(seed: u64) -> u32 {
    permute(seed) % 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_position_reads_three_texels_at_four_pixels() {
        let texel =
            |x, y| [2.7_f64, 8.2].map(|p| p as u32 + u32::from(p.fract() > threshold(x, y, 0)));
        let texels = [texel(5, 3), texel(5, 7), texel(5, 4), texel(5, 2)];
        assert_eq!(texels, [[2, 8], [2, 8], [3, 8], [3, 9]]);
    }

    #[test]
    fn random_shifts_are_about_even() {
        for shift in 0..8 {
            assert!((31..=32).contains(&(0..251).filter(|&n| random_shift(n) == shift).count()));
        }
    }
}
