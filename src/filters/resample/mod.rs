//! The separable resamplers, which differ only in the curve that weights their taps.

mod curves;
mod enlarge;
mod kernel;

use self::curves::Curve;
use crate::declaration::{Extent, Filter, Needs, Part, Shader, ShaderPass, SizeRule, axis::ALIGN};
use crate::primitives::taps;

/// Declares a resampler. `$taps` is its number of taps when enlarging: twice the curve's radius.
macro_rules! resampler {
    ($name:literal, $curve:ty, $taps:literal, $credit:expr, $summary:literal) => {
        Filter {
            name: $name,
            summary: $summary,
            credit: $credit,
            parameters: &[ALIGN],
            profiles: &[],
            part: Part::Scale,
            in_menus: true,
            output_size: SizeRule::Requested,
            needs: |_| Needs::NOTHING,
            reference: |context, x, y| taps::reference(<$curve>::taps, context, x, y),
            kernel: kernel::new::<$curve, $taps>,
            shader: Shader::new(&[ShaderPass::new($name, Extent::Output)]),
        }
    };
}

pub(crate) static BILINEAR: Filter =
    resampler!("bilinear", curves::Triangle, 2, None, "Smooth and soft");
pub(crate) static BICUBIC: Filter = resampler!(
    "bicubic",
    curves::Lagrange,
    4,
    Some("Joseph-Louis Lagrange"),
    "The cubic through four samples, exact on smooth shading"
);
pub(crate) static CATMULL_ROM: Filter = resampler!(
    "catmull-rom",
    curves::CatmullRom,
    4,
    Some("Edwin Catmull and Raphael Rom (1974)"),
    "Sharper than bilinear, with a faint halo"
);
pub(crate) static LANCZOS3: Filter = resampler!(
    "lanczos3",
    curves::Lanczos3,
    6,
    Some("Cornelius Lanczos"),
    "The sharpest resampler, for video and photographs; it rings at hard edges"
);
