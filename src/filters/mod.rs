//! The filters and their registry. Each has a folder with its declaration, its reference and its
//! kernel.

mod checkerboard;
mod cut;
mod cut_hq;
mod cut_max;
pub(crate) mod dither;
pub(crate) mod downsample;
pub(crate) mod n64;
mod nearest;
mod ready_made;
mod resample;
mod screen;
mod sharp;
mod undouble;
mod unflicker;
mod unmesh;

pub use ready_made::{READY_MADE, ReadyMade};

use crate::declaration::Filter;

/// What `Chain::default` gives. The command and the wrapper name their own defaults.
pub(crate) const DEFAULT_CHAIN: &str = "cut-2d";

/// The scaler that brings a picture to the output's size and format when no stage of a chain does.
pub(crate) static STRETCH: &Filter = &nearest::FILTER;

/// Why a stage that measures its size can have no shader form. It follows the name in an error.
pub(crate) const REPEATS_NEED_THEIR_SCALER: &str =
    "as a shader it works only directly before cut-hq or cut-max";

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
    &cut_max::FILTER,
    &sharp::FILTER,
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
    &unmesh::FILTER,
    &unflicker::FILTER,
    &screen::SCANLINES,
    &screen::LCD,
];

#[cfg(test)]
mod tests {
    use super::FILTERS;
    use crate::declaration::SizeRule;

    #[test]
    fn the_scalers_and_no_other_filters_take_the_requested_size() {
        for filter in FILTERS {
            let is_requested = matches!(filter.output_size, SizeRule::Requested);
            assert_eq!(filter.is_scaler(), is_requested, "{}", filter.name);
        }
    }
}
