//! The library's limits on sizes, and the constructors of [`Size`] that check them.

use std::str::FromStr;

use crate::{Error, Result, Size};

impl Size {
    /// The longest side of any frame.
    pub const MAX_SIDE: u32 = 16384;
    /// The longest side of a frame that enters a chain.
    pub const MAX_INPUT_SIDE: u32 = 8192;
    pub(crate) const MAX_PIXELS: u64 = 1 << 27;

    /// Checks a width and a height against the limits.
    pub fn new(width: u32, height: u32) -> Result<Self> {
        Self::from_wide(width.into(), height.into())
    }

    /// As [`new`](Self::new), for sides that may not fit 32 bits.
    pub(crate) fn from_wide(width: u64, height: u64) -> Result<Self> {
        let limit = if width == 0 || height == 0 {
            "each side must be at least 1"
        } else if width.max(height) > Self::MAX_SIDE.into() {
            "the limit is 16384 per side"
        } else if width * height > Self::MAX_PIXELS {
            "the limit is 2^27 (134217728) pixels"
        } else {
            return Ok(Self::unchecked(width as u32, height as u32));
        };
        Err(Error::Size { width, height, limit })
    }

    /// Checks the tighter limit on a frame that enters a chain.
    pub fn as_input(self) -> Result<Self> {
        if self.width().max(self.height()) <= Self::MAX_INPUT_SIDE {
            return Ok(self);
        }
        let limit = "the limit for input is 8192 per side";
        Err(Error::Size { width: self.width().into(), height: self.height().into(), limit })
    }
}

impl FromStr for Size {
    type Err = Error;

    /// Reads `WIDTHxHEIGHT`.
    fn from_str(text: &str) -> Result<Self> {
        let sides = text
            .split_once(['x', 'X', '×'])
            .and_then(|(w, h)| Some((w.trim().parse().ok()?, h.trim().parse().ok()?)));
        let (width, height) =
            sides.ok_or_else(|| Error::value("size", text, "WIDTHxHEIGHT, such as 640x480"))?;
        Self::from_wide(width, height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_names_the_limit() {
        let refusal = |text: &str| text.parse::<Size>().unwrap_err().to_string();
        assert!(refusal("0x4").contains("at least 1"));
        assert!(refusal("16385x4").contains("16384 per side"));
        assert!(refusal("99999999999x99999999999").contains("16384 per side"));
        assert!(refusal("16384x8193").contains("2^27"));
        assert!(refusal("big").contains("such as 640x480"));
        assert!(Size::new(8193, 1).unwrap().as_input().unwrap_err().to_string().contains("8192"));
    }

    #[test]
    fn sizes_are_read_as_people_write_them() {
        for text in ["640x480", "640X480", "640 × 480"] {
            assert_eq!(text.parse(), Size::new(640, 480));
        }
    }
}
