//! Measures a frame: the factors of both axes, and the rows that have more detail than they allow.

use super::factor::{self, Axis, Tally};
use super::rows;
use crate::declaration::{Measure, Resolution};
use crate::{Frame, Size};

/// How many rows above and below a detailed row also keep the fine resolution. That joins the lines
/// of a text box, and moves the seam away from them.
const MARGIN: u32 = 6;

pub(super) fn new() -> Box<dyn Measure> {
    Box::new(Repeats {
        axes: [&factor::COLUMNS, &factor::ROWS].map(Axis::new),
        rows: Vec::new(),
        resolution: Resolution { coarse: Size::ONE, fine: Size::ONE, fine_rows: Vec::new() },
    })
}

struct Repeats {
    /// The columns and the rows.
    axes: [Axis; 2],
    rows: Vec<Row>,
    resolution: Resolution,
}

/// What is known of one row of the frame.
#[derive(Clone, Copy)]
struct Row {
    differs_from_above: bool,
    /// Bit `k` is set if an edge lies off the grid of the column factor `k`.
    off_grid: u16,
}

impl Row {
    fn fits_columns(self, factor: u32) -> bool {
        self.off_grid & (1 << factor) == 0
    }

    fn fits_rows(self, factor: u32, y: u32) -> bool {
        !self.differs_from_above || y.is_multiple_of(factor)
    }
}

impl Measure for Repeats {
    fn measure(&mut self, frame: Frame<'_>) -> &Resolution {
        let (width, height) = (frame.size().width(), frame.size().height());
        let [columns, rows] = &mut self.axes;
        self.rows.clear();
        if columns.candidates(width).chain(rows.candidates(height)).next().is_some() {
            let is_same = rows::same_colours(frame.format());
            self.rows.extend((0..height).map(|y| Row {
                differs_from_above: y > 0 && !is_same(frame.row(y), frame.row(y - 1)),
                off_grid: 0,
            }));
        }
        let across = columns.decide(width, |factor| tally_columns(frame, factor, &mut self.rows));
        let down = rows.decide(height, |factor| tally_rows(frame, factor, &self.rows));

        self.resolution.coarse = Size::unchecked(width / across.coarse, height / down.coarse);
        self.resolution.fine = Size::unchecked(width / across.fine, height / down.fine);
        self.resolution.fine_rows.clear();
        if self.resolution.coarse != self.resolution.fine {
            self.find_fine_rows(across.coarse, down.coarse);
        }
        &self.resolution
    }
}

impl Repeats {
    /// Lists the rows that do not fit these factors, in whole blocks and with their margins.
    fn find_fine_rows(&mut self, across: u32, down: u32) {
        let (ranges, height) = (&mut self.resolution.fine_rows, self.rows.len() as u32);
        ranges.reserve((height / MARGIN) as usize);
        let margin = down * (MARGIN / down).max(1);
        for (y, row) in (0..).zip(&self.rows) {
            if row.fits_columns(across) && row.fits_rows(down, y) {
                continue;
            }
            let top = y - y % down;
            let (start, end) = (top.saturating_sub(margin), (top + down + margin).min(height));
            match ranges.last_mut() {
                Some(last) if last.end >= start => last.end = end,
                _ => ranges.push(start..end),
            }
        }
    }
}

/// A row is evidence for a column factor if it starts an edge, and does not also fit twice the
/// factor. It also notes in `rows` which of them do not fit.
fn tally_columns(frame: Frame<'_>, factor: u32, rows: &mut [Row]) -> Tally {
    let format = frame.format();
    let [fits, fits_twice] = [factor, 2 * factor].map(|period| rows::edges_on_grid(period, format));
    let mut last_fitted = true;
    for (y, row) in (0..).zip(&mut *rows) {
        if y == 0 || row.differs_from_above {
            last_fitted = fits(frame.row(y));
        }
        row.off_grid |= u16::from(!last_fitted) << factor;
    }
    let is_evidence = |y: u32| {
        rows[y as usize].differs_from_above
            && !fits_twice(frame.row(y))
            && starts_an_edge(frame, rows, y)
    };
    Tally::count(factor, rows.len() as u32, |y| rows[y as usize].fits_columns(factor), is_evidence)
}

/// A row is evidence for a row factor if it starts an edge, at an odd multiple of the factor. The
/// steps of a gradient start none.
fn tally_rows(frame: Frame<'_>, factor: u32, rows: &[Row]) -> Tally {
    let is_evidence = |y: u32| y % (2 * factor) == factor && starts_an_edge(frame, rows, y);
    Tally::count(factor, rows.len() as u32, |y| rows[y as usize].fits_rows(factor, y), is_evidence)
}

fn starts_an_edge(frame: Frame<'_>, rows: &[Row], y: u32) -> bool {
    rows[y as usize].differs_from_above
        && rows::starts_an_edge(frame.row(y), frame.row(y - 1), frame.format())
}
