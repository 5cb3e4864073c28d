//! A resampler's fast form: 16-bit lanes when enlarging, and floats where taps grow in number.

use super::{curves::Curve, enlarge::Enlarge};
use crate::InstructionSet;
use crate::declaration::kernel::Either;
use crate::declaration::{Kernel, Values};
use crate::primitives::taps::TapKernel;
use crate::simd::with_isa;

pub(super) fn new<C: Curve, const TAPS: usize>(
    set: InstructionSet,
    values: &Values,
) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Either::new(
        |pass| pass.input.width() <= pass.output.width() && pass.input.height() <= pass.output.height(),
        Enlarge::<_, TAPS>::new(isa, C::taps, values),
        TapKernel::new(isa, C::taps, values),
    )))
}
