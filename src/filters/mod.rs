//! The filters. Each has a folder with its declaration, its reference and its kernel.

// The filters.
pub(crate) mod checkerboard;
mod cut;
mod cut_hq;
mod dedither;
pub(crate) mod dither;
mod divot;
pub(crate) mod downsample;
pub(crate) mod nearest;
mod quantize;
mod resample;
pub(crate) mod undouble;

// What a filter is made of.
mod axis;
mod declaration;
mod kernel;
mod parameter;
mod reference;
pub mod shader;

// What several kernels share.
mod lines;
mod picker;
mod planes;
mod row_kernel;
mod scatter;
mod spread;
mod taps;

pub(crate) use declaration::Role;
pub use declaration::{Filter, Profile};
pub(crate) use kernel::{Input, Kernel, Pass, Window};
pub use parameter::{Parameter, ParameterKind};
pub(crate) use parameter::{Values, normal_key, parse_number};
pub(crate) use reference::Scene;
pub(crate) use shader::{Extent, Needs, Shader, ShaderPass};

/// Every filter. Keys, help, presets, docs and conformance tests follow from this list.
///
/// ```
/// let scalers = retrocut::FILTERS.iter().filter(|filter| filter.is_scaler());
/// let menu: Vec<_> = scalers.flat_map(|filter| filter.choices()).map(|(name, _)| name).collect();
/// assert_eq!(menu[..2], ["cut-2d", "cut-3d"]);
/// ```
pub static FILTERS: &[&Filter] = &[
    &cut::FILTER,
    &cut_hq::FILTER,
    &nearest::FILTER,
    &resample::BILINEAR,
    &resample::BICUBIC,
    &resample::CATMULL_ROM,
    &resample::LANCZOS3,
    &dither::FILTER,
    &checkerboard::FILTER,
    &quantize::FILTER,
    &dedither::FILTER,
    &divot::FILTER,
    &downsample::FILTER,
    &undouble::FILTER,
];
