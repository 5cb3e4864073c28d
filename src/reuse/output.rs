//! A copy of the output, from which the next frame takes the cells that are the same.
//!
//! The host's buffer may hold anything by the next frame, and may be slow to read, so the copy is
//! our own. Cells that stood still can be taken from it at any scale. Cells that moved can be taken
//! if they moved by whole output pixels, which at a whole scale they always do.

use std::ops::Range;

use super::frames::Offset;
use super::payoff::Payoff;
use super::row_history::RowHistory;
use super::{MAX_KEPT_BYTES, overlap};
use crate::declaration::{Pass, axis::Axis};
use crate::primitives::row_runs::MAX_ROWS;
use crate::{FrameBuf, FrameMut, PixelFormat, Size};

/// A row is kept if at least one in this many of its pixels repeats. The two extra copies of a
/// kept row cost about half as much as blending it.
const MIN_SHARE: usize = 2;
/// A band has a few more rows than its share if a later stage reads around them.
const EXTRA_ROWS: usize = 24;

/// Output columns that can be copied from the last frame, at an offset in output pixels.
struct Span {
    columns: Range<usize>,
    dx: isize,
    dy: i32,
}

pub(super) struct Output {
    axes: [Axis; 2],
    /// The first output column of each cell, followed by the output's width.
    first_columns: Vec<usize>,
    rows: RowHistory<u8>,
    /// Whether the frame is small enough to be kept.
    is_kept: bool,
    payoff: Payoff,
    /// Those of the present row of cells, from left to right.
    spans: Vec<Span>,
    /// What lies between the spans is blended into this.
    scratch: FrameBuf,
}

impl Output {
    pub fn new() -> Self {
        Self {
            axes: [Axis { input: 1, output: 1, corner: false }; 2],
            first_columns: Vec::new(),
            rows: RowHistory::new(),
            is_kept: false,
            payoff: Payoff::new(MIN_SHARE),
            spans: Vec::new(),
            scratch: FrameBuf::new(Size::ONE, PixelFormat::Xrgb8888),
        }
    }

    /// Forgets the last frame, and makes room for one of so many `bands`. Nothing is kept unless
    /// the input is.
    pub fn resize(&mut self, pass: &Pass, axes: [Axis; 2], bands: usize, keeps_input: bool) {
        let ([columns, rows], pixel) = (axes, pass.output_format.bytes());
        self.is_kept = keeps_input && pass.output.pixels() * pixel <= MAX_KEPT_BYTES;
        if !self.is_kept {
            return;
        }
        self.axes = axes;
        self.first_columns.clear();
        for x in 0..columns.output {
            self.first_columns.resize(columns.inner_position(x).0 as usize + 1, x as usize);
        }
        self.first_columns.resize(columns.input as usize + 1, columns.output as usize);
        let reach =
            (0..=Offset::REACH.y).rev().find_map(|dy| scaled(rows, dy)).unwrap_or(0) as usize;
        // The rows that a run writes must not push out those that it reads.
        let capacity = ((rows.output as usize).div_ceil(bands) + EXTRA_ROWS).max(reach + MAX_ROWS);
        self.rows.resize(
            capacity.min(rows.output as usize),
            reach,
            columns.output as usize * pixel,
            0,
        );
        self.payoff.resize(rows.input);
        self.spans.clear();
        self.spans.reserve(columns.input as usize / 8 + 1);
        self.scratch
            .reshape(pass.output.with_rows(rows.output.min(MAX_ROWS as u32)), pass.output_format);
    }

    pub fn begin_frame(&mut self) {
        self.rows.begin_frame();
        self.payoff.begin_frame();
    }

    /// Fills `output`, which has the frame's rows from `first` on. They lie in the row of cells `top`,
    /// whose spans were just found.
    ///
    /// `blend` must write at least the given columns.
    pub fn render(
        &mut self,
        (top, first): (u32, u32),
        output: &mut FrameMut<'_>,
        blend: &mut dyn FnMut(Range<usize>, &mut FrameMut<'_>),
    ) {
        let (width, height) = (output.size().width() as usize, output.size().height());
        if !self.is_kept {
            return blend(0..width, output);
        }
        let repeats = self.spans.iter().map(|span| span.columns.len()).sum();
        // The second pattern is that of a game that shows each frame twice. A cut is the slowest frame
        // already, so it is not kept.
        if !matches!(self.payoff.note(top, repeats, width), [true, ..] | [false, true, false, true])
        {
            return blend(0..width, output);
        }
        let rows = first..first + height;
        let is_there =
            |y: u32, dy| y.checked_add_signed(dy).and_then(|y| self.rows.last(y)).is_some();
        self.spans.retain(|span| rows.clone().all(|y| is_there(y, span.dy)));
        let mut scratch = self.scratch.as_frame_mut();
        for gap in gaps(&self.spans, width) {
            blend(gap, &mut scratch.rows_mut(0..height));
        }
        let is_still = matches!(self.spans[..], [Span { ref columns, dx: 0, dy: 0 }] if columns.len() == width);
        let pixel = output.format().bytes();
        for (y, index) in rows.zip(0..) {
            if !(is_still && self.rows.keep(y)) {
                self.rows.write(y, |row, history| {
                    for gap in gaps(&self.spans, width) {
                        let bytes = gap.start * pixel..gap.end * pixel;
                        row[bytes.clone()].copy_from_slice(&scratch.row_mut(index)[bytes]);
                    }
                    for Span { columns, dx, dy } in &self.spans {
                        let old = history.last(y.wrapping_add_signed(*dy)).expect("within reach");
                        let (source, length) =
                            (columns.start.wrapping_add_signed(*dx), columns.len() * pixel);
                        row[columns.start * pixel..][..length]
                            .copy_from_slice(&old[source * pixel..][..length]);
                    }
                });
            }
            output.row_mut(index).copy_from_slice(self.rows.present(y).expect("just written"));
        }
    }

    /// Prepares to render the row of cells `top`. `offsets` has the offset of each segment of `lanes`
    /// cells, if the last frame had it. Neighbours with the same offset become one span.
    pub fn find_spans(
        &mut self,
        top: u32,
        offsets: impl Iterator<Item = Option<Offset>>,
        lanes: usize,
    ) {
        if !self.is_kept {
            return;
        }
        let [columns, rows] = self.axes;
        let (mut offsets, mut end, mut taken) = (offsets.peekable(), 0, 0);
        self.spans.clear();
        while let Some(offset) = offsets.next() {
            // A segment's window also covers the cell to its left.
            let start = usize::saturating_sub(end, 1).max(taken);
            end += lanes;
            while offsets.next_if_eq(&offset).is_some() {
                end += lanes;
            }
            if let Some(offset) = offset
                && let (Some(dx), Some(dy)) = (scaled(columns, offset.x), scaled(rows, offset.y))
                && movable(rows, offset.y).contains(&(top as usize))
                && let cells = overlap(&(start..end), &movable(columns, offset.x))
                && !cells.is_empty()
            {
                let columns = self.first_columns[cells.start]..self.first_columns[cells.end];
                taken = cells.end;
                self.spans.push(Span { columns, dx: dx as isize, dy });
            }
        }
    }
}

/// The columns of a row that no span covers.
fn gaps(spans: &[Span], width: usize) -> impl Iterator<Item = Range<usize>> {
    let starts = [0].into_iter().chain(spans.iter().map(|span| span.columns.end));
    let ends = spans.iter().map(|span| span.columns.start).chain([width]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty())
}

/// An offset in output pixels, if that is a whole number.
fn scaled(axis: Axis, offset: i8) -> Option<i32> {
    let (product, input) = (i32::from(offset) * axis.output as i32, axis.input as i32);
    (product % input == 0).then_some(product / input)
}

/// The cells whose output pixels lie as those of the cell `offset` further on do. The first cell and
/// the last are like no other, as they also have the pixels that lie beyond them.
fn movable(axis: Axis, offset: i8) -> Range<usize> {
    let (cells, distance) = (axis.input as usize, usize::from(offset.unsigned_abs()));
    match offset {
        0 => 0..cells,
        1.. => 1..cells.saturating_sub(1 + distance),
        _ => 1 + distance..cells - 1,
    }
}
