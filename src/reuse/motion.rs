//! Block matching: where each segment of a row was in the last frame.
//!
//! The input rows arrive from top to bottom. Each column of segments has an offset into the last
//! frame, and counts how many consecutive rows have been equal there. When a row differs, the column
//! tries the offsets that worked lately, so any number of layers can move at their own speeds.
//! `search.rs` finds new offsets.

use super::frames::{Frames, Match, Offset};
use super::search::Candidates;
use crate::declaration::{Input, Pass};
use crate::simd::Isa;

/// A column that matches nowhere is compared only once in this many rows. It loses nothing by waiting,
/// as it then compares the rows above too, and it needs more rows than this to be reused.
const RETRY_ROWS: i32 = 4;

pub(super) struct Motion<S, const ROWS: usize> {
    pub frames: Frames<S, ROWS>,
    /// One for each segment of a row.
    pub matches: Vec<Match>,
    /// Whether any of them may have a matching row. Frames that share nothing then skip most loops.
    has_matches: bool,
    candidates: Candidates,
    /// The number of the next row, which may lie past the border.
    next: Option<i32>,
    /// The latest row that was stored, and whether it has not changed.
    stored: Option<(u32, bool)>,
}

impl<S: Isa, const ROWS: usize> Motion<S, ROWS> {
    pub fn new(isa: S) -> Self {
        Self {
            frames: Frames::new(isa),
            matches: Vec::new(),
            has_matches: false,
            candidates: Candidates::new(),
            next: None,
            stored: None,
        }
    }

    /// Forgets the last frame, and makes room to keep `rows` rows and those that they read.
    pub fn resize(&mut self, pass: &Pass, rows: usize) {
        self.frames.resize(pass, rows);
        self.matches.resize((pass.input.width() as usize).div_ceil(S::LANES), Match::default());
    }

    pub fn begin_frame(&mut self) {
        self.frames.begin_frame();
        self.candidates.begin_frame();
        (self.next, self.stored) = (None, None);
    }

    /// The matches of all segments, or none if it is known that no segment has one.
    pub fn any_matches(&self) -> &[Match] {
        if self.has_matches { &self.matches } else { &[] }
    }

    /// Takes in the rows that the analysis of row `y` reads, and matches them.
    pub fn advance(&mut self, input: &mut dyn Input, y: u32) {
        let (top, bottom) = (y as i32 - ROWS as i32 / 2, y as i32 + ROWS as i32 / 2);
        let first = self.next.filter(|&next| next >= top).unwrap_or_else(|| {
            self.matches.fill(Match::default());
            top
        });
        for y in first..=bottom {
            let source = y.clamp(0, self.frames.height - 1) as u32;
            let is_unchanged = match self.stored {
                Some((latest, is_unchanged)) if latest == source => is_unchanged,
                _ => self.frames.store(source, input.row(source)),
            };
            self.stored = Some((source, is_unchanged));
            if !self.has_matches && y % RETRY_ROWS != 0 {
                continue;
            }
            self.frames.isa.run(
                #[inline(always)]
                || self.match_row(y, is_unchanged),
            );
        }
        self.next = Some(bottom + 1);
    }

    #[inline(always)]
    fn match_row(&mut self, y: i32, is_unchanged: bool) {
        let Self { frames, matches, candidates, .. } = self;
        let row = frames.present(y).expect("a stored row");
        let (is_retry, mut has_lost) = (y % RETRY_ROWS == 0, false);
        // Neighbours mostly have the same offset, so they share the look-up of the old row.
        let (mut dy, mut old) = (0, frames.last(y));
        for (segment, own) in matches.iter_mut().enumerate().filter(|(_, own)| own.rows > 0) {
            if own.offset.y != dy {
                dy = own.offset.y;
                old = frames.last(y + i32::from(dy));
            }
            if is_unchanged && own.offset == Offset::ZERO
                || matches!(old, Some(old) if frames.is_equal(row, old, segment * S::LANES, own.offset.x))
            {
                own.rows += 1;
            } else {
                // One that matched until now may go on at another offset, as where the picture is flat.
                has_lost |= usize::from(std::mem::take(&mut own.rows)) > ROWS / 2;
            }
        }
        if is_retry || has_lost {
            candidates.try_all(frames, matches, y);
        }
        if is_retry {
            let misses = matches.iter().filter(|own| own.rows == 0).count();
            let has_found = candidates.search_if_due(frames, matches, y, misses);
            self.has_matches = misses < matches.len() || has_found;
        }
    }
}
