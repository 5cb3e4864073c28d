//! A width and a height. The constructors, which can fail, are in `frame/limits.rs`.

use std::fmt;

/// The size of a frame in pixels: never zero, at most 16384 a side and 2²⁷ in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    width: u32,
    height: u32,
}

impl Size {
    pub(crate) const ONE: Self = Self { width: 1, height: 1 };

    /// For sides that are known to be within the limits.
    pub(crate) const fn unchecked(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// The number of columns.
    pub const fn width(self) -> u32 {
        self.width
    }

    /// The number of rows.
    pub const fn height(self) -> u32 {
        self.height
    }

    /// Width times height.
    pub const fn pixels(self) -> usize {
        self.width as usize * self.height as usize
    }

    /// Half of each side, rounded up.
    pub(crate) fn halved(self) -> Self {
        Self { width: self.width.div_ceil(2), height: self.height.div_ceil(2) }
    }

    /// The same width with fewer rows.
    pub(crate) fn with_rows(self, rows: u32) -> Self {
        assert!((1..=self.height).contains(&rows));
        Self { height: rows, ..self }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}x{}", self.width, self.height))
    }
}
