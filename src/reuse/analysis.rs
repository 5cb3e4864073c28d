//! The analysed rows of a frame. A segment whose surroundings the last frame had is copied from
//! there, and the scaler computes the others.

use crate::simd::prelude::*;

use super::frames::{Frames, Match, Offset};
use super::motion::Motion;
use super::payoff::Payoff;
use super::row_history::RowHistory;
use super::{CellScaler, MAX_KEPT_BYTES};
use crate::declaration::{Input, Pass};
use crate::primitives::colour_rows::ColourRows;
use crate::primitives::tile::{COLUMNS, Plane, Segments};
use crate::simd::Isa;

/// A row is kept if at least one in this many of its segments repeats.
const MIN_SHARE: usize = 16;
/// A band reads a few more rows than its share, and more still if a later stage reads around them.
const EXTRA_ROWS: usize = 12;

pub(super) struct Analysis<S, const ROWS: usize, const PLANES: usize> {
    isa: S,
    motion: Motion<S, ROWS>,
    /// Those of each tile.
    colours: Vec<ColourRows<ROWS>>,
    /// Each row has the planes of its first tile, then those of its second, and so on. After its own
    /// columns, a plane repeats the first segment of the next tile.
    rows: RowHistory<Plane>,
    /// The latest even and odd row that were not worth keeping.
    passing: [Vec<Plane>; 2],
    payoff: Payoff,
    /// Whether the frame is small enough to be kept.
    is_kept: bool,
    /// The row that was analysed last.
    latest: Option<u32>,
}

impl<S: Isa, const ROWS: usize, const PLANES: usize> Analysis<S, ROWS, PLANES> {
    pub fn new(isa: S) -> Self {
        Self {
            isa,
            motion: Motion::new(isa),
            colours: Vec::new(),
            rows: RowHistory::new(),
            passing: Default::default(),
            payoff: Payoff::new(MIN_SHARE),
            is_kept: false,
            latest: None,
        }
    }

    /// Forgets the last frame, and makes room for one of so many `bands`.
    pub fn resize(&mut self, pass: &Pass, bands: usize) {
        let (width, height) = (pass.input.width() as usize, pass.input.height() as usize);
        let planes = width.div_ceil(COLUMNS) * PLANES;
        self.is_kept = height * planes * size_of::<Plane>() <= MAX_KEPT_BYTES;
        let rows = if self.is_kept { (height.div_ceil(bands) + EXTRA_ROWS).min(height) } else { 0 };
        self.rows.resize(rows, Offset::REACH.y as usize, planes, Plane([0; _]));
        self.passing.iter_mut().for_each(|row| row.resize(planes, Plane([0; _])));
        self.payoff.resize(pass.input.height());
        self.motion.resize(pass, rows);
        self.colours.resize_with(self.colours.len().max(planes / PLANES), ColourRows::new);
    }

    pub fn is_kept(&self) -> bool {
        self.is_kept
    }

    pub fn begin_frame(&mut self) {
        self.motion.begin_frame();
        self.rows.begin_frame();
        self.payoff.begin_frame();
        self.colours.iter_mut().for_each(ColourRows::invalidate);
        self.latest = None;
    }

    /// Analyses input row `top` and the one below it, if need be. Returns that one's number.
    pub fn advance(
        &mut self,
        pass: &Pass,
        input: &mut dyn Input,
        scaler: &mut impl CellScaler<S, ROWS, PLANES>,
        top: u32,
    ) -> u32 {
        let bottom = (top + 1).min(pass.input.height() - 1);
        let first = self.latest.replace(bottom).map_or(top, |latest| top.max(latest + 1));
        for y in first..=bottom {
            self.motion.advance(input, y);
            self.analyse(pass, scaler, y);
        }
        bottom
    }

    /// The planes of each tile in one of the latest two rows.
    pub fn tiles(&self, y: u32) -> &[[Plane; PLANES]] {
        self.rows.present(y).unwrap_or(&self.passing[y as usize % 2]).as_chunks().0
    }

    /// For each segment of the cells between the latest two rows, its offset if the last frame had it.
    /// It may give nothing if there is no such segment.
    pub fn offsets(&self) -> impl Iterator<Item = Option<Offset>> {
        let needed = Frames::<S, ROWS>::CELL_ROWS;
        self.motion.any_matches().iter().map(move |own| (own.rows >= needed).then_some(own.offset))
    }

    fn analyse(&mut self, pass: &Pass, scaler: &mut impl CellScaler<S, ROWS, PLANES>, y: u32) {
        let Self { isa, motion, colours, .. } = self;
        let repeats = motion.any_matches().iter().filter(|own| usize::from(own.rows) >= ROWS);
        let (count, segments) = (repeats.clone().count(), motion.matches.len());
        // Keeping the row after a cut costs little, and lets the next frame reuse it.
        let is_kept = self.is_kept
            && matches!(self.payoff.note(y, count, segments), [true, ..] | [_, true, ..]);
        if count == segments
            && { repeats }.all(|own| own.offset == Offset::ZERO)
            && self.rows.keep(y)
        {
            return;
        }
        let mut fill = |row: &mut [Plane], history: &RowHistory<Plane>| {
            let tiles = row.as_chunks_mut::<PLANES>().0;
            for (tile, row) in tiles.iter_mut().enumerate() {
                let matches = motion
                    .matches
                    .chunks(COLUMNS / S::LANES)
                    .nth(tile)
                    .expect("a segment in each tile");
                let mask = match count {
                    0 => (1 << matches.len()) - 1,
                    _ => isa.run(
                        #[inline(always)]
                        || Self::copy_matches(*isa, matches, history, (tile, y), row),
                    ),
                };
                if mask != 0 {
                    let (segments, pixels) =
                        (Segments { tile, y, mask }, |y| motion.frames.padded(y));
                    let input = colours[tile].around(
                        *isa,
                        (pass.input_format, pass.input.height() - 1),
                        pixels,
                        segments,
                    );
                    scaler.analyse(pass, &input, segments, row);
                }
            }
            for tile in 1..tiles.len() {
                let [left, right] = tiles.get_disjoint_mut([tile - 1, tile]).expect("two tiles");
                for (left, right) in left.iter_mut().zip(right) {
                    left.0[COLUMNS..][..S::LANES].copy_from_slice(&right.0[..S::LANES]);
                }
            }
        };
        if is_kept {
            self.rows.write(y, fill);
        } else {
            fill(&mut self.passing[y as usize % 2], &self.rows);
        }
    }

    /// Copies the segments of a tile's row that the last frame had. Returns a mask of the others.
    #[inline(always)]
    fn copy_matches(
        isa: S,
        matches: &[Match],
        history: &RowHistory<Plane>,
        (tile, y): (usize, u32),
        row: &mut [Plane; PLANES],
    ) -> u64 {
        let (mut missing, mut dy, mut old) = (0, 0, history.last(y));
        let columns = (0..COLUMNS / S::LANES).map(|segment| segment * S::LANES);
        for (x, own) in columns.zip(matches) {
            if usize::from(own.rows) >= ROWS && own.offset.y != dy {
                dy = own.offset.y;
                old = y.checked_add_signed(dy.into()).and_then(|y| history.last(y));
            }
            let Some(old) = old.filter(|_| usize::from(own.rows) >= ROWS) else {
                missing |= 1 << (x / S::LANES);
                continue;
            };
            let source = (tile * COLUMNS + x).wrapping_add_signed(own.offset.x.into());
            for (plane, old) in row.iter_mut().zip(&old.as_chunks::<PLANES>().0[source / COLUMNS]) {
                isa.load(&old.0[source % COLUMNS..]).store_slice(&mut plane.0[x..x + S::LANES]);
            }
        }
        missing
    }
}
