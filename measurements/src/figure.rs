//! One value with its range, and arithmetic that carries the range along.

use std::ops::Div;

use serde::{Deserialize, Serialize};

/// A measured value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// The median of the samples, or an exact result.
    pub value: f64,
    /// The lower and upper quartiles of the samples. An exact result has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<[f64; 2]>,
}

impl Figure {
    /// A result that is the same in every run, such as a count or a score.
    pub fn exact(value: f64) -> Self {
        Self { value, range: None }
    }

    /// The median and the quartiles of one or more samples. Quartiles are used because the extremes
    /// of a timing only show how long the system once interrupted it.
    pub fn median(samples: impl IntoIterator<Item = f64>) -> Self {
        let mut sorted = Vec::from_iter(samples);
        sorted.sort_by(f64::total_cmp);
        let [low, value, high] = [1, 2, 3].map(|quarters| sorted[sorted.len() * quarters / 4]);
        Self { value, range: Some([low, high]) }
    }

    /// Applies a function that only rises or only falls, such as a change of unit.
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let ends = self.range.map(|range| range.map(&function));
        Self { value: function(self.value), range: ends.map(|[a, b]| [a.min(b), a.max(b)]) }
    }

    /// The value and its range to so many decimal places, as in `1.25 (1.20 to 1.31)`.
    pub fn format(self, decimals: usize) -> String {
        let Self { value, range } = self;
        match range {
            Some([low, high]) => {
                format!("{value:.decimals$} ({low:.decimals$} to {high:.decimals$})")
            }
            None => format!("{value:.decimals$}"),
        }
    }
}

/// The ratio of two positive figures. Its range is the widest that their own ranges allow.
impl Div for Figure {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        let [[low, high], [divisor_low, divisor_high]] =
            [self, divisor].map(|figure| figure.range.unwrap_or([figure.value; 2]));
        let range = self.range.or(divisor.range).map(|_| [low / divisor_high, high / divisor_low]);
        Self { value: self.value / divisor.value, range }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outlier_moves_neither_the_median_nor_the_range() {
        assert_eq!(Figure::median([4.0, 900.0, 1.0, 3.0, 2.0]).format(0), "3 (2 to 4)");
        assert_eq!(Figure::median([7.0]).format(1), "7.0 (7.0 to 7.0)");
    }

    #[test]
    fn arithmetic_keeps_the_range_around_the_value() {
        let time = Figure { value: 4.0, range: Some([2.0, 8.0]) };
        assert_eq!(time.map(|time| 8.0 / time).format(0), "2 (1 to 4)");
        assert_eq!((time / time).format(2), "1.00 (0.25 to 4.00)");
        assert_eq!((time / Figure::exact(2.0)).format(0), "2 (1 to 4)");
        assert_eq!((Figure::exact(6.0) / Figure::exact(2.0)).format(0), "3");
    }
}
