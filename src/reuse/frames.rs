//! The input rows of the present frame and of the last one, and comparing them.
//!
//! A comparison covers a segment's *window*: its own pixels, and on both sides the scaler's radius and
//! one pixel more. The cells at the segment's two ends need that one.

use crate::simd::prelude::*;

use super::row_history::RowHistory;
use crate::declaration::Pass;
use crate::simd::Isa;

/// From a pixel of the present frame to its place in the last one.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Offset {
    pub x: i8,
    pub y: i8,
}

impl Offset {
    pub const ZERO: Self = Self { x: 0, y: 0 };
    /// The largest offset that is searched for on each axis, in either direction.
    pub const REACH: Self = Self { x: 31, y: 16 };
}

/// What is known about a column of segments, up to the latest row.
#[derive(Clone, Copy, Default)]
pub(super) struct Match {
    pub offset: Offset,
    /// How many rows up from the latest have equal windows at that offset.
    pub rows: u16,
}

/// For a scaler that reads `ROWS` rows around each row, and as many columns around each column.
pub(super) struct Frames<S, const ROWS: usize> {
    pub isa: S,
    /// Each row starts with [`Self::MARGIN`] copies of its first pixel, and ends with copies of its last.
    rows: RowHistory<u8>,
    width: usize,
    pub height: i32,
    /// The number of bytes in a pixel.
    pub pixel: usize,
}

impl<S: Isa, const ROWS: usize> Frames<S, ROWS> {
    /// How far a window reaches to each side of its segment.
    pub const MARGIN: usize = ROWS / 2 + 1;
    /// How many rows must be equal for a row of cells to be the same: all that its two rows read.
    pub const CELL_ROWS: u16 = ROWS as u16 + 1;

    pub fn new(isa: S) -> Self {
        Self { isa, rows: RowHistory::new(), width: 0, height: 0, pixel: 0 }
    }

    /// Forgets the last frame, and makes room to keep `rows` rows and those that they read.
    pub fn resize(&mut self, pass: &Pass, rows: usize) {
        (self.width, self.height) = (pass.input.width() as usize, pass.input.height() as i32);
        self.pixel = pass.input_format.bytes();
        let around = usize::from(Self::CELL_ROWS);
        let length = (self.width + S::LANES + 2 * Self::MARGIN) * self.pixel;
        self.rows.resize(
            (rows + around).min(self.height as usize),
            Offset::REACH.y as usize + around,
            length,
            0,
        );
    }

    pub fn begin_frame(&mut self) {
        self.rows.begin_frame();
    }

    /// Stores a row of the present frame. Returns whether it equals the same row of the last.
    pub fn store(&mut self, y: u32, pixels: &[u8]) -> bool {
        let pixel = self.pixel;
        let inside = Self::MARGIN * pixel..(Self::MARGIN + self.width) * pixel;
        if self.rows.last(y).is_some_and(|old| old[inside.clone()] == *pixels) && self.rows.keep(y)
        {
            return true;
        }
        self.rows.write(y, |row, _| {
            row[inside.clone()].copy_from_slice(pixels);
            repeat(&pixels[..pixel], &mut row[..inside.start]);
            repeat(&pixels[pixels.len() - pixel..], &mut row[inside.end..]);
        });
        false
    }

    /// A row of the present frame, with its padding. Rows past the border repeat the edge row.
    #[inline(always)]
    pub fn present(&self, y: i32) -> Option<&[u8]> {
        self.rows.present(y.min(self.height - 1).max(0) as u32)
    }

    /// The same for the last frame.
    #[inline(always)]
    pub fn last(&self, y: i32) -> Option<&[u8]> {
        self.rows.last(y.min(self.height - 1).max(0) as u32)
    }

    /// One of the latest rows, from `ROWS / 2` pixels before its first on.
    pub fn padded(&self, y: u32) -> &[u8] {
        &self.rows.present(y).expect("a row near the latest")[self.pixel..]
    }

    /// Whether the window at column `x` of `row` equals that at `x + dx` of `old`. The segment must
    /// have been inside the frame there.
    #[inline(always)]
    pub fn is_equal(&self, row: &[u8], old: &[u8], x: usize, dx: i8) -> bool {
        let source = x.wrapping_add_signed(dx.into());
        source <= x.max(self.width.saturating_sub(S::LANES))
            && match self.pixel {
                4 => self.are_equal::<4>(&row[4 * x..], &old[4 * source..]),
                _ => self.are_equal::<2>(&row[2 * x..], &old[2 * source..]),
            }
    }

    /// Compares the windows that `a` and `b` start with.
    #[inline(always)]
    fn are_equal<const PIXEL: usize>(&self, a: &[u8], b: &[u8]) -> bool {
        let (isa, vector, length) = (self.isa, 2 * S::LANES, (S::LANES + 2 * Self::MARGIN) * PIXEL);
        let (a, b, mut bits) = (&a[..length], &b[..length], isa.splat_i16(0).to_bytes());
        for index in 0..length.div_ceil(vector) {
            // The last vector may overlap the one before it.
            let start = (index * vector).min(length - vector);
            bits |= isa.load_bytes(&a[start..]) ^ isa.load_bytes(&b[start..]);
        }
        isa.is_zero(bits.bitcast())
    }

    /// Compares the windows at column `x` from row `y` upwards, as far as [`Self::CELL_ROWS`].
    #[inline(always)]
    pub fn compare(&self, x: usize, y: i32, offset: Offset) -> Match {
        let mut rows = 0;
        while rows < Self::CELL_ROWS
            && let Some(old) = self.last(y - i32::from(rows) + i32::from(offset.y))
            && let Some(row) = self.present(y - i32::from(rows))
            && self.is_equal(row, old, x, offset.x)
        {
            rows += 1;
        }
        Match { offset, rows }
    }
}

/// Fills `bytes` with copies of a pixel.
fn repeat(pixel: &[u8], bytes: &mut [u8]) {
    match *pixel {
        [a, b, c, d] => bytes.as_chunks_mut().0.fill([a, b, c, d]),
        _ => bytes.as_chunks_mut().0.fill([pixel[0], pixel[1]]),
    }
}
