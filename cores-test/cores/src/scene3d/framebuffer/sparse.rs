//! The patterns of sparse shading, and tables that let a loop jump from one shaded pixel to the
//! next. Every pattern repeats after 4 pixels in x and in y.

use std::array::from_fn;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    Full,
    /// One diagonal of each 2×2 block. `true` is phase 1.
    Checkerboard(bool),
    /// The top left pixel of each 4×4 block.
    Quarter,
}

/// The distances to the next shaded column in one row of an instance, indexed by column modulo 4.
#[derive(Clone, Copy)]
pub struct Gaps {
    /// To the first shaded column at or after this one, so 0 if this one is shaded.
    pub from: [u8; 4],
    /// To the first shaded column after this one.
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

    /// How many target pixels there are to one pixel of the output frame, along each axis.
    pub fn stride(self) -> i32 {
        if self == Self::Quarter { 4 } else { 1 }
    }

    /// The rows in `rows` that have shaded pixels. The range must not start below 0.
    pub fn rows(self, rows: Range<i32>) -> impl Iterator<Item = i32> {
        let stride = self.stride();
        ((rows.start + stride - 1) & -stride..rows.end).step_by(stride as usize)
    }

    /// The gaps for every kind of instance row, indexed by the upscaled y and then by the
    /// instance's sub-pixel x, both modulo 4. An entry is `None` if such a row has no shaded
    /// pixels.
    pub fn gaps(self, log_scale: u32) -> [[Option<Gaps>; 4]; 4] {
        let row = |y: usize, sub_x: usize| {
            let shades =
                |column: usize| self.shades(((column << log_scale) + sub_x) as i32, y as _);
            let mut from = [0; 4];
            for (column, gap) in from.iter_mut().enumerate() {
                *gap = (0..4).find(|gap| shades(column + gap))? as u8;
            }
            Some(Gaps { from, after: from_fn(|column| 1 + from[(column + 1) % 4]) })
        };
        from_fn(|y| from_fn(|sub_x| row(y, sub_x)))
    }
}
