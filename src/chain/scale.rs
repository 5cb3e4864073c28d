//! The output size that a user asks for.

use crate::declaration::parse_number;
use crate::{Error, Result, Size};

#[derive(Clone, Copy, Debug)]
pub(super) enum Scale {
    Factor(f64),
    Exact(Size),
}

impl Default for Scale {
    fn default() -> Self {
        Self::Factor(4.0)
    }
}

impl Scale {
    /// Reads `3`, `2.5` or `4x`.
    pub fn parse_factor(text: &str) -> Result<Self> {
        let number = text.trim().strip_suffix(['x', 'X', '×']).unwrap_or(text);
        let factor = parse_number(number).filter(|factor| *factor >= 1.0);
        factor
            .map(Self::Factor)
            .ok_or_else(|| Error::value("scale", text, "a number of at least 1"))
    }

    pub fn parse_size(text: &str) -> Result<Self> {
        text.parse().map(Self::Exact).map_err(|error| match error {
            Error::Size { .. } => {
                Error::value("size", text, "1 to 16384 per side, and at most 2^27 pixels")
            }
            other => other,
        })
    }

    /// The key and the value that give this.
    pub fn setting(self) -> (&'static str, String) {
        match self {
            Self::Factor(factor) => ("scale", factor.to_string()),
            Self::Exact(size) => ("size", size.to_string()),
        }
    }

    pub fn apply(self, input: Size) -> (u64, u64) {
        match self {
            Self::Factor(factor) => {
                let scaled = |side: u32| (f64::from(side) * factor).round() as u64;
                (scaled(input.width()), scaled(input.height()))
            }
            Self::Exact(size) => (size.width().into(), size.height().into()),
        }
    }
}
