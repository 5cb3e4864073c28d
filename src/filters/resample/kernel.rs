//! Chooses a resampler's kernel.
//!
//! When neither axis shrinks, the number of taps is fixed and [`Enlarge`] works in 16-bit lanes.
//! Shrinking needs more taps the further it goes, so it uses the general [`TapKernel`], in floats.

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
        |pass| !pass.shrinks(),
        Enlarge::<_, TAPS>::new(isa, C::taps, values),
        TapKernel::new(isa, C::taps, values),
    )))
}
