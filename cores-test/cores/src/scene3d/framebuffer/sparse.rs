//! Which pixels are shaded, in a form that lets a loop jump from one to the next.

use std::array::from_fn;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    Full,
    /// One diagonal of each 2×2 block. `true` is phase 1.
    Checkerboard(bool),
    /// The corner of each 4×4 block.
    Quarter,
}

/// By a column's number modulo 4: how far on the first shaded column is, from it and after it.
#[derive(Clone, Copy)]
pub struct Gaps {
    pub from: [u8; 4],
    pub after: [u8; 4],
}

impl Pattern {
    pub fn shades(self, x: i32, y: i32) -> bool {
        let outer = |at: i32| matches!(at & 3, 0 | 3);
        match self {
            Self::Full => true,
            Self::Checkerboard(phase) => outer(x) ^ outer(y) ^ phase,
            Self::Quarter => (x | y) & 3 == 0,
        }
    }

    /// The pixels of the frame to one of the output, along each axis.
    pub fn stride(self) -> i32 {
        if self == Self::Quarter { 4 } else { 1 }
    }

    /// Those of these rows, none negative, that have shaded pixels.
    pub fn rows(self, rows: Range<i32>) -> impl Iterator<Item = i32> {
        let stride = self.stride();
        ((rows.start + stride - 1) & -stride..rows.end).step_by(stride as usize)
    }

    /// The gaps in an instance's row, by the upscaled row and the first upscaled column, modulo 4.
    pub fn gaps(self, log_scale: u32) -> [[Option<Gaps>; 4]; 4] {
        let row = |y: usize, lane: usize| {
            let shades = |column: usize| self.shades(((column << log_scale) + lane) as i32, y as _);
            let mut from = [0; 4];
            for (column, gap) in from.iter_mut().enumerate() {
                *gap = (0..4).find(|gap| shades(column + gap))? as u8;
            }
            Some(Gaps { from, after: from_fn(|column| 1 + from[(column + 1) % 4]) })
        };
        from_fn(|y| from_fn(|lane| row(y, lane)))
    }
}
