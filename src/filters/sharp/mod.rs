//! Square pixels at any scale. Each output pixel gets the mean light of the input under it.
//!
//! There are three kernels. At a whole scale no output pixel covers two input pixels, so it is that
//! of `nearest`. `enlarge.rs` is for the other scales above 1, and shrinking uses [`TapKernel`].

mod blend;
mod enlarge;
mod sink;
mod widen;

use self::enlarge::Enlarge;
use super::nearest;
use crate::InstructionSet;
use crate::declaration::{
    Context, Extent, Filter, Kernel, Needs, Part, Pass, Shader, ShaderPass, SizeRule, Values,
    axis::Axis, kernel::Either,
};
use crate::primitives::area;
use crate::primitives::light::{GAMMA, LinearLight};
use crate::primitives::taps::{self, TapKernel};
use crate::simd::with_isa;

pub(crate) static FILTER: Filter = Filter {
    name: "sharp",
    summary: "Square pixels that stay even at any scale, and do not shimmer",
    credit: None,
    parameters: &[],
    profiles: &[],
    part: Part::Scale,
    in_menus: true,
    output_size: SizeRule::Requested,
    needs: |_| Needs::NOTHING,
    reference,
    kernel,
    shader: Shader::new(&[ShaderPass::new("sharp", Extent::Output)]),
};

fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    let light = |x, y| context.at(x, y).map(|value| value.powf(GAMMA));
    taps::weighted_sum(coverage, context, [x, y], light).map(|mean| mean.powf(1.0 / GAMMA))
}

fn coverage(_: &Values, axis: Axis, index: u32, tap: &mut dyn FnMut(i32, f64)) {
    area::coverage(axis, index, axis.input, tap);
}

fn kernel(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    let fractional: Box<dyn Kernel> = with_isa!(set, isa => Box::new(Either::new(
        Pass::shrinks,
        TapKernel::<_, LinearLight>::with_transfer(isa, coverage, values),
        Enlarge::new(isa, values),
    )));
    Box::new(Either::new(is_whole_scale, (nearest::FILTER.kernel)(set, values), fractional))
}

fn is_whole_scale(Pass { input, output, .. }: &Pass) -> bool {
    output.width().is_multiple_of(input.width()) && output.height().is_multiple_of(input.height())
}
