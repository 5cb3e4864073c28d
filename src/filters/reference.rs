//! What a filter's scalar reference works with.

use super::{Pass, Values, axis::Axis};
use crate::Frame;

/// One stage's input and settings.
pub(crate) struct Scene<'a> {
    pub input: Frame<'a>,
    pub pass: &'a Pass,
    pub values: &'a Values,
}

impl Scene<'_> {
    /// An input pixel, from 0 to 1. Reads past the border repeat the edge.
    pub fn at(&self, x: i32, y: i32) -> [f64; 3] {
        let [columns, rows] = self.axes();
        self.input.rgb(columns.clamp(x), rows.clamp(y)).map(|level| f64::from(level) / 255.0)
    }

    /// The mappings of columns and of rows.
    pub fn axes(&self) -> [Axis; 2] {
        Axis::both(self.pass, self.values)
    }
}

/// The sum of weighted colours.
pub(crate) fn mix(terms: impl IntoIterator<Item = (f64, [f64; 3])>) -> [f64; 3] {
    terms.into_iter().fold([0.0; 3], |sum, (weight, colour)| {
        std::array::from_fn(|channel| sum[channel] + weight * colour[channel])
    })
}
