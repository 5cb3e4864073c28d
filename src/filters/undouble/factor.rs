//! Decides how often one axis repeats its pixels. `shaders/undouble-mark.slang` has the same rules,
//! without the memory of earlier frames.
//!
//! That every edge lies on a factor's grid proves little: a black frame, or a few boxes on even
//! coordinates, fit many grids. So each factor also needs *evidence*: rows that have detail at
//! exactly that size. A frame with little evidence keeps the factor of the frames before it.

/// The largest factor.
const MAX_FACTOR: u32 = 8;
/// The evidence for a factor that fits the whole frame. One box gives less.
const SOME_EVIDENCE: u32 = 3;
/// The evidence that overrules the earlier frames, or proves a factor that fits only some rows. A
/// frame as narrow as most consoles' own needs it for any factor.
const CLEAR_EVIDENCE: u32 = 16;
/// The same for a factor that fits only some rows and leaves a small picture. The large lettering
/// and shallow slopes of a native frame must not pass for a lower resolution.
const OVERWHELMING_EVIDENCE: u32 = 64;
/// After a row that does not fit, evidence is ignored for this many rows times the factor.
const LEAD: u32 = 4;

/// What differs between the two axes.
pub(super) struct Limits {
    /// The least length that a factor may leave.
    min_length: u32,
    /// A length below this is a small picture.
    small_length: u32,
    /// From this length on, a frame with no evidence is taken to be doubled if it can be.
    doubled_length: u32,
}

pub(super) static COLUMNS: Limits =
    Limits { min_length: 160, small_length: 240, doubled_length: 512 };
pub(super) static ROWS: Limits = Limits { min_length: 144, small_length: 0, doubled_length: 448 };

/// How well one factor fits a frame.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    fits_every_row: bool,
    evidence: u32,
}

impl Tally {
    /// Goes through the rows. `fits` tells whether a row has no edge off the factor's grid.
    pub fn count(
        factor: u32,
        height: u32,
        fits: impl Fn(u32) -> bool,
        is_evidence: impl Fn(u32) -> bool,
    ) -> Self {
        let (mut tally, mut counts_from) = (Self { fits_every_row: true, evidence: 0 }, 0);
        for y in 0..height {
            if !fits(y) {
                (tally.fits_every_row, counts_from) = (false, y + LEAD * factor);
            } else if y >= counts_from && tally.evidence < OVERWHELMING_EVIDENCE {
                tally.evidence += u32::from(is_evidence(y));
            }
        }
        tally
    }
}

/// The factors of one axis. They differ only in a frame that mixes resolutions.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Factors {
    /// The factor of the game's own pixels.
    pub coarse: u32,
    /// A factor that fits every row.
    pub fine: u32,
}

/// One axis, with what the earlier frames showed.
pub(super) struct Axis {
    limits: &'static Limits,
    /// The length and the coarse factor of the last frame that showed anything.
    settled: Option<(u32, u32)>,
}

impl Axis {
    pub fn new(limits: &'static Limits) -> Self {
        Self { limits, settled: None }
    }

    /// The factors above 1 that a side of this length can have.
    pub fn candidates(&self, length: u32) -> impl Iterator<Item = u32> + use<> {
        let largest = MAX_FACTOR.min(length / self.limits.min_length);
        (2..=largest).filter(move |&factor| length.is_multiple_of(factor))
    }

    /// The factors of the next frame. `count` is called once for each candidate.
    pub fn decide(&mut self, length: u32, mut count: impl FnMut(u32) -> Tally) -> Factors {
        let mut tallies = [None; MAX_FACTOR as usize + 1];
        self.candidates(length).for_each(|factor| tallies[factor as usize] = Some(count(factor)));
        let largest = |suits: &dyn Fn(u32, Tally) -> bool| {
            (2..=MAX_FACTOR).rfind(|&k| tallies[k as usize].is_some_and(|tally| suits(k, tally)))
        };
        let tally = |factor: u32| tallies[factor as usize];
        let fits = |factor| factor == 1 || tally(factor).is_some_and(|tally| tally.fits_every_row);

        let is_narrow = length < 2 * self.limits.small_length;
        let enough = if is_narrow { CLEAR_EVIDENCE } else { SOME_EVIDENCE };
        let likely = largest(&|_, tally| tally.fits_every_row && tally.evidence >= enough);
        let certain = largest(&|factor, tally| {
            let is_doubtful = !tally.fits_every_row && length / factor < self.limits.small_length;
            tally.evidence >= if is_doubtful { OVERWHELMING_EVIDENCE } else { CLEAR_EVIDENCE }
        });
        self.settled = self.settled.filter(|&(settled_length, _)| settled_length == length);
        let earlier = self.settled.map(|(_, factor)| factor).filter(|_| certain.is_none());
        if let Some(factor) = earlier.filter(|&factor| fits(factor)) {
            return Factors { coarse: factor, fine: factor };
        }
        // A text box that opens over a sparse scene leaves the scene's factor as it was.
        let lasting =
            earlier.filter(|&k| tally(k).is_some_and(|tally| tally.evidence >= SOME_EVIDENCE));

        let fallback = if length >= self.limits.doubled_length && fits(2) { 2 } else { 1 };
        let fine = likely.unwrap_or(fallback);
        let coarse = certain.or(lasting).unwrap_or(1).max(fine);
        if likely.is_some() || largest(&|_, tally| !tally.fits_every_row).is_some() {
            self.settled = Some((length, coarse));
        }
        Factors { coarse, fine }
    }
}
