//! The N64's video interface, which turns the 5-bit colour buffer into an 8-bit frame.
//!
//! It works a row at a time, with a window of three rows. Fully covered pixels are de-dithered,
//! partly covered ones are anti-aliased, and then the divot filter takes a median of three around
//! each partly covered pixel. docs/scene3d.md has the formulas.

use std::array::from_fn;

use retrocut::n64;

use super::pixel::{COVERAGE, FULL_COVERAGE, Pixel};
use super::sparse::Pattern;
use super::target::Target;
use crate::scene3d::simd::vectorized;

/// The filters look this far to each side, so rows are padded with as many edge pixels.
const MARGIN: usize = 2;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct VideoFilters {
    pub antialias: bool,
    pub dedither: bool,
    pub divot: bool,
}

#[derive(Default)]
pub struct Video {
    /// XRGB8888.
    pub frame: Vec<u32>,
    /// The rows above, at and below the one being filtered.
    rows: [Vec<Pixel>; 3],
    /// The columns of the current row that are partly covered.
    partial: Vec<usize>,
    /// The divot filter's results, kept until it has read the whole row.
    medians: Vec<(usize, [u8; 4])>,
}

impl Video {
    /// A sparse frame skips the filters, which need each pixel's neighbours.
    pub fn scan_out(&mut self, target: &Target, filters: VideoFilters) {
        let (grid, stride) = (target.grid, target.pattern.stride());
        let width = (grid.width() / stride) as usize;
        let mut frame = std::mem::take(&mut self.frame);
        frame.resize(width * (grid.height() / stride) as usize, 0);
        let rows = target.pattern.rows(0..grid.height()).zip(frame.chunks_exact_mut(width));
        for (y, row) in rows {
            if filters == VideoFilters::default() || target.pattern != Pattern::Full {
                copy_shaded(target, y, row);
            } else {
                self.gather(target, y);
                vectorized(
                    #[inline(always)]
                    || self.filter(filters, bytemuck::must_cast_slice_mut(row)),
                );
            }
        }
        self.frame = frame;
    }

    /// Slides the window down so that its middle row is `y`. Call it for each row in order from 0.
    fn gather(&mut self, target: &Target, y: i32) {
        let width = target.grid.width() as usize;
        for next in if y == 0 { -1..2 } else { y + 1..y + 2 } {
            self.rows.rotate_left(1);
            let row = &mut self.rows[2];
            row.resize(width + 2 * MARGIN, [0; 4]);
            target.read_row(next.clamp(0, target.grid.height() - 1), &mut row[MARGIN..][..width]);
            let (first, last) = (row[MARGIN], row[MARGIN + width - 1]);
            row[..MARGIN].fill(first);
            row[MARGIN + width..].fill(last);
        }
    }

    #[inline(always)]
    fn filter(&mut self, filters: VideoFilters, output: &mut [[u8; 4]]) {
        let Self { rows, partial, medians, .. } = self;
        let centre = &rows[1][MARGIN..][..output.len()];
        if filters.dedither {
            dedither(rows, output.as_flattened_mut());
        } else {
            output.iter_mut().zip(centre).for_each(|(out, &pixel)| *out = widen_to_8_bits(pixel));
        }
        partial.clear();
        for (first, pixels) in (0..).step_by(8).zip(centre.as_chunks::<8>().0) {
            // One AND over 8 pixels skips the usual case, in which all are fully covered.
            let common =
                pixels.iter().fold(u32::MAX, |bits, &pixel| bits & u32::from_le_bytes(pixel));
            if common.to_le_bytes()[COVERAGE] < FULL_COVERAGE {
                partial.extend((first..first + 8).filter(|&x| centre[x][COVERAGE] < FULL_COVERAGE));
            }
        }
        for &x in partial.iter() {
            output[x] =
                if filters.antialias { antialias(rows, x) } else { widen_to_8_bits(centre[x]) };
        }
        if filters.divot {
            let (mut done, last) = (0, output.len() - 1);
            for &edge in partial.iter() {
                for x in done.max(edge.saturating_sub(1))..last.min(edge + 1) + 1 {
                    let [a, b, c] = [x.saturating_sub(1), x, last.min(x + 1)].map(|x| output[x]);
                    medians.push((x, from_fn(|part| n64::median(a[part], b[part], c[part]))));
                }
                done = edge + 2;
            }
            medians.drain(..).for_each(|(x, median)| output[x] = median);
        }
    }
}

/// Widens each channel from 5 to 8 bits by multiplying by 8, as the console does. The coverage ends
/// up in the unused byte of XRGB8888.
fn widen_to_8_bits(pixel: Pixel) -> [u8; 4] {
    (u32::from_le_bytes(pixel) << 3).to_le_bytes()
}

/// Scans out a row with no filtering. The pixels that a checkerboard leaves out become black.
fn copy_shaded(target: &Target, y: i32, row: &mut [u32]) {
    let stride = target.pattern.stride();
    if stride == 1 {
        target.read_row(y, bytemuck::must_cast_slice_mut(row));
    } else {
        for (x, pixel) in (0..).zip(row.iter_mut()) {
            *pixel = u32::from_le_bytes(target.colour[target.grid.index(x * stride, y)]);
        }
    }
    let keep =
        [0, 1, 2, 3].map(|x| if target.pattern.shades(x * stride, y) { 0xFF_FFFF } else { 0 });
    for four in row.as_chunks_mut::<4>().0 {
        *four = from_fn(|x| u32::from_le_bytes(widen_to_8_bits(four[x].to_le_bytes())) & keep[x]);
    }
}

/// De-dithers the middle row. It treats the rows as plain bytes, in which a channel's neighbours
/// are 4 bytes away, so that the loop vectorises.
#[inline(always)]
fn dedither(rows: &[Vec<Pixel>; 3], output: &mut [u8]) {
    let length = output.len();
    let from =
        |row: usize, column: usize| &rows[row][MARGIN - 1 + column..].as_flattened()[..length];
    let (a, b, c) = (from(0, 0), from(0, 1), from(0, 2));
    let (d, centre, e) = (from(1, 0), from(1, 1), from(1, 2));
    let (f, g, h) = (from(2, 0), from(2, 1), from(2, 2));
    for i in 0..length {
        let votes = n64::votes(centre[i], [a[i], b[i], c[i], d[i], e[i], f[i], g[i], h[i]]);
        output[i] = (centre[i] << 3).wrapping_add_signed(votes);
    }
}

/// Blends a partly covered pixel with an estimate of the background behind its edge. The estimate
/// comes from the second lowest and second highest levels among its fully covered neighbours.
#[inline(always)]
fn antialias(rows: &[Vec<Pixel>; 3], x: usize) -> [u8; 4] {
    let own = rows[1][x + MARGIN];
    let levels = own.map(i32::from);
    let (mut lowest, mut low, mut high, mut highest) = (levels, levels, levels, levels);
    for (row, column) in [(0, 1), (0, 3), (1, 0), (1, 4), (2, 1), (2, 3)] {
        // A partly covered neighbour is replaced by the pixel itself. That is already counted
        // twice, so one more copy changes neither the second lowest nor the second highest.
        let other = rows[row][x + column];
        let other = std::hint::select_unpredictable(other[COVERAGE] == FULL_COVERAGE, other, own);
        for (part, level) in other.map(i32::from).into_iter().enumerate() {
            low[part] = low[part].min(lowest[part].max(level));
            lowest[part] = lowest[part].min(level);
            high[part] = high[part].max(highest[part].min(level));
            highest[part] = highest[part].max(level);
        }
    }
    // The weight is in eighths, and widening to 8 bits multiplies by 8, so nothing is rounded.
    let weight = i32::from(FULL_COVERAGE - own[COVERAGE]);
    from_fn(|part| (8 * levels[part] + weight * (low[part] + high[part] - 2 * levels[part])) as u8)
}
