//! The value of `--grid`, which says where a game's pixels lie in an enlarged picture.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use anyhow::Result;
use retrocut::Size;

use crate::picture::Picture;

pub const MAX_FACTOR: u32 = 32;

/// The columns, and then the rows.
#[derive(Clone, Copy, PartialEq)]
pub struct Grid(pub [Axis; 2]);

/// Blocks of `factor` pixels, one of which starts at `offset`. The offset is less than the factor.
#[derive(Clone, Copy, PartialEq)]
pub struct Axis {
    pub factor: u32,
    pub offset: u32,
}

impl Axis {
    pub const NATIVE: Self = Self { factor: 1, offset: 0 };

    /// How many pixels of the first block have been cropped away.
    fn cropped(self) -> u32 {
        (self.factor - self.offset) % self.factor
    }

    /// How many blocks a side of this length has, counting the partial ones at its ends.
    fn blocks(self, length: u32) -> u32 {
        (length + self.cropped()).div_ceil(self.factor)
    }

    fn block(self, index: u32, length: u32) -> Range<u32> {
        let start = |index: u32| (index * self.factor).saturating_sub(self.cropped()).min(length);
        start(index)..start(index + 1)
    }
}

impl Grid {
    pub fn native_size(self, size: Size) -> Result<Size> {
        Ok(Size::new(self.0[0].blocks(size.width()), self.0[1].blocks(size.height()))?)
    }

    /// Makes one pixel of each block. It takes the block's mean, which evens out a JPEG's noise.
    pub fn reduce(self, picture: &Picture) -> Result<Picture> {
        let (size, Self([columns, rows])) = (picture.colour.size(), self);
        let native = self.native_size(size)?;
        let mean = |at: u32| {
            let xs = columns.block(at % native.width(), size.width());
            let ys = rows.block(at / native.width(), size.height());
            let (mut sums, count) = ([0; 4], (xs.len() * ys.len()) as u32);
            for (x, y) in ys.flat_map(|y| xs.clone().map(move |x| (x, y))) {
                let levels = picture.rgba(x, y).map(u32::from);
                sums.iter_mut().zip(levels).for_each(|(sum, level)| *sum += level);
            }
            sums.map(|sum| ((sum + count / 2) / count) as u8)
        };
        let pixels: Vec<_> = (0..native.pixels() as u32).map(mean).collect();
        Ok(Picture::new(native, &pixels, picture.seconds))
    }
}

impl FromStr for Grid {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let (factors, offsets) = text.split_once('+').unwrap_or((text, "0+0"));
            let (across, down) = factors.split_once(['x', 'X']).unwrap_or((factors, factors));
            let (left, top) = offsets.split_once('+')?;
            let axis = |factor: &str, offset: &str| {
                let factor = factor.parse().ok().filter(|n| (1..=MAX_FACTOR).contains(n))?;
                Some(Axis { factor, offset: offset.parse::<u32>().ok()? % factor })
            };
            Some(Self([axis(across, left)?, axis(down, top)?]))
        };
        parse().ok_or_else(|| {
            format!("it must be like 3, 4x2 or 3+1+2, with factors from 1 to {MAX_FACTOR}")
        })
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self([columns, rows]) = self;
        write!(f, "{}", columns.factor)?;
        if rows.factor != columns.factor {
            write!(f, "x{}", rows.factor)?;
        }
        if columns.offset + rows.offset > 0 {
            write!(f, "+{}+{}", columns.offset, rows.offset)?;
        }
        Ok(())
    }
}
