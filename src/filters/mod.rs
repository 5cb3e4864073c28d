//! The filters. Each has a folder with its declaration, its reference and its kernel.

pub(crate) mod checkerboard;
mod cut;
mod cut_hq;
pub(crate) mod dither;
pub(crate) mod downsample;
pub(crate) mod n64;
pub(crate) mod nearest;
mod resample;
pub(crate) mod undouble;

use crate::declaration::Filter;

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
    &n64::quantize::FILTER,
    &n64::dedither::FILTER,
    &n64::divot::FILTER,
    &downsample::FILTER,
    &undouble::FILTER,
];
