//! The offsets that are worth trying, and the search for new ones.
//!
//! A game has a few layers, and each keeps its speed for many frames. So a short list of recent
//! offsets explains most of a frame. A search costs as much as analysing a segment or two. It runs
//! when enough segments have found no match, and ever less often while it finds nothing.

use crate::simd::prelude::*;

use super::frames::{Frames, Match, Offset};
use crate::simd::{I16s, Isa};

const MAX_CANDIDATES: usize = 8;
/// A candidate is dropped after this many frames in which it was of no use.
const LIFETIME: u8 = 8;
/// An offset is of use if it matches this many rows.
const MIN_ROWS: u16 = 4;
/// The longest wait for the next search, in compared rows that match nowhere.
const MAX_WAIT: usize = 16;
/// A search gives up after comparing this many blocks, as a dither pattern resembles itself everywhere.
const MAX_COMPARISONS: usize = 48;

pub(super) struct Candidates {
    /// Each offset, with the number of frames that it has left. It is unused if that is 0.
    recent: [(Offset, u8); MAX_CANDIDATES],
    /// How many segments have found no match since the last search.
    misses: usize,
    /// How many rows of such segments the next search waits for.
    wait: usize,
    /// Whether any offset has been of use in this frame.
    has_matched: bool,
    /// The number of searches so far. It spreads them over the columns.
    searches: usize,
}

impl Candidates {
    pub fn new() -> Self {
        Self { recent: [(Offset::ZERO, 0); _], misses: 0, wait: 1, has_matched: true, searches: 0 }
    }

    pub fn begin_frame(&mut self) {
        self.recent.iter_mut().for_each(|(_, life)| *life = life.saturating_sub(1));
        // Where the last frame had no motion to find, this one likely has none either.
        (self.misses, self.wait) = (0, if self.has_matched { 1 } else { MAX_WAIT });
        self.has_matched = false;
    }

    /// Tries each candidate on the segments of row `y` that have too short a match. Standing still comes
    /// first, because that lets the output be reused at any scale.
    #[inline(always)]
    pub fn try_all<S: Isa, const ROWS: usize>(
        &mut self,
        frames: &Frames<S, ROWS>,
        matches: &mut [Match],
        y: i32,
    ) {
        let (row, mut still) = (frames.present(y).expect("a stored row"), (Offset::ZERO, LIFETIME));
        for (offset, life) in
            [&mut still].into_iter().chain(&mut self.recent).filter(|(_, life)| *life > 0)
        {
            let Some(old) = frames.last(y + i32::from(offset.y)) else { continue };
            for (x, own) in (0..).step_by(S::LANES).zip(&mut *matches) {
                let is_settled = own.rows >= Frames::<S, ROWS>::CELL_ROWS
                    || own.rows > 0 && own.offset == *offset;
                if is_settled || !frames.is_equal(row, old, x, offset.x) {
                    continue;
                }
                let found = frames.compare(x, y, *offset);
                if found.rows > own.rows {
                    *own = found;
                }
                if found.rows >= MIN_ROWS {
                    (*life, self.has_matched) = (LIFETIME, true);
                }
            }
        }
    }

    /// Counts the `misses`, which are the segments of row `y` that have no match. If that makes enough,
    /// it searches for one of them. Returns whether that gave a match.
    #[inline(always)]
    pub fn search_if_due<S: Isa, const ROWS: usize>(
        &mut self,
        frames: &Frames<S, ROWS>,
        matches: &mut [Match],
        y: i32,
        misses: usize,
    ) -> bool {
        self.misses += misses;
        if misses == 0 || self.misses < self.wait * matches.len() {
            return false;
        }
        // This stride visits the segments in a scattered order, whatever their number.
        self.searches = self.searches.wrapping_add(7919);
        let missed = matches.iter_mut().enumerate().filter(|(_, own)| own.rows == 0);
        let Some((segment, own)) = { missed }.nth(self.searches % misses) else { return false };
        (self.misses, self.wait) = (0, (2 * self.wait).min(MAX_WAIT));
        let Some(found) = search(frames, segment * S::LANES, y) else { return false };
        *own = found;
        let is_known = |&(offset, life): &(Offset, u8)| offset == found.offset && life > 0;
        if found.offset != Offset::ZERO && !self.recent.iter().any(is_known) {
            let oldest = self.recent.iter_mut().min_by_key(|(_, life)| *life);
            (*oldest.expect("a candidate"), self.wait) = ((found.offset, LIFETIME), 1);
        }
        true
    }
}

/// Looks for the segment at `x`, `y` in the last frame, in the nearest rows first.
///
/// It takes the segment's first edge, which is two unequal pixels side by side, and scans the old
/// rows for the same two. Only where they are does it compare whole windows.
#[inline(always)]
fn search<S: Isa, const ROWS: usize>(frames: &Frames<S, ROWS>, x: usize, y: i32) -> Option<Match> {
    let (isa, pixel, row) = (frames.isa, frames.pixel, frames.present(y)?);
    // A pixel's first 16 bits stand for all of it. Columns count the row's padding from here on.
    let word = |column: usize| i16::from_ne_bytes([row[column * pixel], row[column * pixel + 1]]);
    let edge = (x..x + S::LANES + ROWS).find(|&column| word(column) != word(column + 1))?;
    let (left, right) = (isa.splat_i16(word(edge)), isa.splat_i16(word(edge + 1)));
    let columns =
        edge.saturating_sub(Offset::REACH.x as usize)..edge + Offset::REACH.x as usize + 1;
    let (mut comparisons, per_vector) = (0, 2 * S::LANES / pixel);
    for dy in (1..=2 * Offset::REACH.y + 1).map(|i| if i % 2 == 0 { i / 2 } else { -i / 2 }) {
        let Some(old) = frames.last(y + i32::from(dy)) else { continue };
        // Tiles repeat, so a row may match in several places. The nearest is likely the true motion.
        let mut nearest: Option<Match> = None;
        for first in columns.clone().step_by(per_vector) {
            let Some(bytes) = old.get(first * pixel..(first + per_vector + 1) * pixel) else {
                break;
            };
            let (lefts, rights): (I16s<S>, I16s<S>) =
                (isa.load_bytes(bytes).bitcast(), isa.load_bytes(&bytes[pixel..]).bitcast());
            let hits = ((lefts ^ left) | (rights ^ right)).simd_eq(0);
            let mut lanes = if hits.any_true() { hits.to_bitmask() } else { 0 };
            while lanes != 0 && comparisons < MAX_COMPARISONS {
                let column = first + 2 * lanes.trailing_zeros() as usize / pixel;
                let offset = Offset { x: (column as isize - edge as isize) as i8, y: dy };
                (lanes, comparisons) = (lanes & (lanes - 1), comparisons + 1);
                let found = frames.compare(x, y, offset);
                if found.rows >= MIN_ROWS
                    && nearest.is_none_or(|other| offset.x.abs() < other.offset.x.abs())
                {
                    nearest = Some(found);
                }
            }
        }
        if nearest.is_some() || comparisons == MAX_COMPARISONS {
            return nearest;
        }
    }
    None
}
