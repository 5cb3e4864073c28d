//! Halves a picture so that bilinear upscaling restores it with the least error.
//!
//! It is a symmetric, separable filter whose negative taps sharpen in advance what the upscale will
//! blur. The stage has fixed coefficients and runs in floats, in [`TapKernel`]. `offline` has the
//! slower methods that adapt to one picture.

pub(crate) mod offline;

use crate::Size;
use crate::declaration::axis::{ALIGN, Axis};
use crate::declaration::{
    Extent, Filter, Needs, Parameter, ParameterKind, Part, Shader, ShaderPass, SizeRule, Values,
};
use crate::primitives::taps::{self, TapKernel};
use crate::simd::with_isa;

const KERNEL: Parameter = Parameter {
    name: "kernel",
    label: "Downsample detail",
    summary: "More taps bring back more detail",
    kind: ParameterKind::Choice(&["box", "taps6", "taps8"]),
    default: 2.0,
};

pub(crate) static FILTER: Filter = Filter {
    name: "downsample",
    summary: "Halves a picture so that bilinear upscaling brings it back best",
    credit: Some("Charles Bloom"),
    parameters: &[KERNEL, ALIGN],
    profiles: &[],
    part: Part::Prepare,
    in_menus: false,
    output_size: SizeRule::OfInput(Size::halved),
    needs: |_| Needs::NOTHING,
    reference: |context, x, y| taps::reference(stage_taps, context, x, y),
    kernel: |set, values| with_isa!(set, isa => Box::new(TapKernel::new(isa, stage_taps, values))),
    shader: Shader::new(&[ShaderPass::new("downsample", Extent::Over(2))]),
};

/// The coefficients C₀, C₁, … of the kernel with this index, from the centre outwards. With corner
/// alignment, `taps6` and `taps8` share one list, which makes 7 taps.
fn coefficients(kernel: usize, corner: bool) -> &'static [f64] {
    match (kernel, corner) {
        (0, _) => &[1.0],
        (1, false) => &[1.25, 0.125, -0.375],
        (_, false) => &[1.31076, 0.02601875, -0.4001217, 0.06334295],
        (_, true) => &[0.693510045, 0.605009745, -0.214854612, -0.083665178],
    }
}

fn stage_taps(values: &Values, axis: Axis, index: u32, tap: &mut dyn FnMut(i32, f64)) {
    pairs(coefficients(values.choice(&KERNEL), axis.corner), axis.corner, index, tap);
}

/// The taps of half-size pixel `index`. Each coefficient is split between two pixels, one on each
/// side of the centre. With corner alignment, both halves of C₀ fall on the same pixel.
fn pairs(coefficients: &[f64], corner: bool, index: u32, tap: &mut dyn FnMut(i32, f64)) {
    let (left, right) = (2 * index as i32, 2 * index as i32 + i32::from(!corner));
    let halves = coefficients.iter().enumerate().map(|(k, c)| (k as i32, c / 2.0));
    halves.clone().rev().for_each(|(k, weight)| tap(left - k, weight));
    halves.for_each(|(k, weight)| tap(right + k, weight));
}
