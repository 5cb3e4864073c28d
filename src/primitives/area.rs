//! The mean of the input pixels under an output pixel, for scalers whose own blend reads too few
//! pixels to shrink a picture. `shaders/area.inc` is the same as a shader.

use super::taps::{self, TapKernel};
use crate::declaration::kernel::Either;
use crate::declaration::{Context, Kernel, Values, axis::Axis};
use crate::simd::Isa;

/// Calls `tap` with each input pixel that a box of this `width` covers, and its share of the box.
/// The box is centred on an output pixel. Widths are in units of `1 / axis.output` input pixels, so
/// that of an output pixel is `axis.input`.
pub(crate) fn coverage(axis: Axis, index: u32, width: u32, tap: &mut dyn FnMut(i32, f64)) {
    // All lengths are doubled to keep them whole.
    let (pixel, half) = (2 * i64::from(axis.output), i64::from(width));
    let offset = if axis.corner { axis.output } else { axis.input };
    let centre = 2 * i64::from(index) * i64::from(axis.input) + i64::from(offset);
    let (start, end) = (centre - half, centre + half);
    for x in start.div_euclid(pixel)..=(end - 1).div_euclid(pixel) {
        let covered = end.min((x + 1) * pixel) - start.max(x * pixel);
        tap(x as i32, covered as f64 / (2 * half) as f64);
    }
}

/// The box is at least one input pixel wide, which interpolates an axis that is enlarged.
fn mean_taps(_: &Values, axis: Axis, index: u32, tap: &mut dyn FnMut(i32, f64)) {
    coverage(axis, index, axis.input.max(axis.output), tap);
}

/// One output pixel, if the pass shrinks the picture.
pub(crate) fn reference_if_shrinking(context: &Context<'_>, x: u32, y: u32) -> Option<[f64; 3]> {
    context.pass.shrinks().then(|| taps::reference(mean_taps, context, x, y))
}

/// A kernel that takes the mean where a pass shrinks the picture, and is `enlarge` otherwise.
pub(crate) fn or_kernel<S: Isa>(
    isa: S,
    values: &Values,
    enlarge: impl Kernel + 'static,
) -> Box<dyn Kernel> {
    Box::new(Either::new(|pass| pass.shrinks(), TapKernel::new(isa, mean_taps, values), enlarge))
}
