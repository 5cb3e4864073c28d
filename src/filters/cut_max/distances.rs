//! Step 1 for a vector of pixels: the colour distances around them, and what follows from those.

use crate::simd::prelude::*;

use super::features::{
    CORNER_REACH, FEATURES, Feature, KNEE, MAX_DISTANCE, NOISE, PEAK_FLOOR, PIN_CONTRAST, Pair,
    RADIUS, SIDES, STEP_SHIFT, beside, mirrored,
};
use crate::primitives::boxed;
use crate::primitives::colour_rows::{self, Colours, FRACTION_BITS};
use crate::simd::unrolled::unrolled;
use crate::simd::{I16s, Isa};

/// The number of input rows that a row's features read.
pub(super) const ROWS: usize = 2 * RADIUS as usize + 1;
pub(super) type InputRows<'a> = colour_rows::InputRows<'a, ROWS>;

/// How many steps a border is followed in each direction.
const STEPS: usize = RADIUS as usize;
/// The most pairs that the features compare.
const MAX_PAIRS: usize = 96;

/// The distinct pairs that are compared, and where each feature and each border finds its own.
struct Layout {
    /// The first eight pair a pixel with a neighbour, starting with those on the [`SIDES`].
    pairs: [Pair; MAX_PAIRS],
    count: usize,
    /// For each feature and each mirror image, its pair or the two pairs of its run.
    features: [[[usize; 2]; 4]; FEATURES.len()],
    /// For each side and each direction along it, and for 1 to [`RADIUS`] steps that way: the pairs
    /// of the pixel with the pixels that lie 0, 1 and 2 lines towards that side.
    lines: [[[[usize; 3]; STEPS]; 2]; 4],
    /// For each side and each direction, the neighbour on that side with the next pixel of its line.
    neighbours: [[usize; 2]; 4],
}

impl Layout {
    /// The index of a pair, which is added if it is new.
    const fn index(&mut self, [a, b]: Pair) -> usize {
        const fn same(a: [i32; 2], b: [i32; 2]) -> bool {
            a[0] == b[0] && a[1] == b[1]
        }
        let mut index = 0;
        while index < self.count {
            let [c, d] = self.pairs[index];
            if same(a, c) && same(b, d) || same(a, d) && same(b, c) {
                return index;
            }
            index += 1;
        }
        (self.pairs[index], self.count) = ([a, b], index + 1);
        index
    }
}

const LAYOUT: &Layout = &{
    let (pairs, features, lines) = ([[[0; 2]; 2]; _], [[[0; 2]; 4]; _], [[[[0; 3]; _]; 2]; 4]);
    let (mut layout, mut i) =
        (Layout { pairs, count: 0, features, lines, neighbours: [[0; 2]; 4] }, 0);
    while i < 8 {
        layout.index([[0, 0], if i < 4 { SIDES[i] } else { mirrored([1, 1], i - 4) }]);
        i += 1;
    }
    i = 0;
    while i < FEATURES.len() * 8 {
        let (feature, mirror, part) = (i / 8, i / 2 % 4, i % 2);
        layout.features[feature][mirror][part] = match FEATURES[feature] {
            Feature::Distance([a, b]) => layout.index([mirrored(a, mirror), mirrored(b, mirror)]),
            Feature::Run(run) => layout.index([[0, 0], mirrored(run[part], mirror)]),
            _ => 0,
        };
        i += 1;
    }
    i = 0;
    while i < 8 * STEPS * 3 {
        let (side, direction, step, across) =
            (i / 3 / STEPS / 2, i / 3 / STEPS % 2, i / 3 % STEPS, i % 3);
        let (towards, sign) = (SIDES[side], 1 - 2 * direction as i32);
        if across < 2 || step < CORNER_REACH as usize {
            let other = beside(towards, across as i32, sign * (step as i32 + 1));
            layout.lines[side][direction][step][across] = layout.index([[0, 0], other]);
        }
        layout.neighbours[side][direction] = layout.index([towards, beside(towards, 1, sign)]);
        i += 1;
    }
    layout
};

/// The colour distances of a vector of pixels, in levels times 32.
pub(super) struct Distances<S: Isa> {
    isa: S,
    values: Box<[I16s<S>; LAYOUT.count]>,
    peak: I16s<S>,
}

impl<S: Isa> Distances<S> {
    pub fn new(isa: S) -> Self {
        Self { isa, values: boxed(isa.splat_i16(0)), peak: isa.splat_i16(0) }
    }

    /// Measures the pixels from `x` on. Returns false, and measures only their neighbours, if all of
    /// them have a peak of 0.
    #[inline(always)]
    pub fn measure(&mut self, rows: &InputRows<'_>, x: usize) -> bool {
        let (isa, centre) = (self.isa, Colours::at(self.isa, rows, x, [0, 0]));
        self.peak = isa.splat_i16(0);
        unrolled!(S, for pair in 0..8, {
            self.values[pair] = distance(isa, rows, x, centre, LAYOUT.pairs[pair]);
            self.peak = self.peak.max(self.values[pair]);
        });
        if self.peak.simd_eq(0).all_true() {
            return false;
        }
        unrolled!(S, long for pair in 8..LAYOUT.count, {
            self.values[pair] = distance(isa, rows, x, centre, LAYOUT.pairs[pair]);
        });
        true
    }

    /// The distance to each pixel's most different neighbour.
    #[inline(always)]
    pub fn peak(&self) -> I16s<S> {
        self.peak
    }

    /// The distance to the neighbour on one of the [`SIDES`].
    #[inline(always)]
    pub fn towards(&self, side: usize) -> I16s<S> {
        self.values[side]
    }

    /// -1 where the pixel sees a level border on one of the [`SIDES`], and 0 elsewhere. Then the same
    /// for a long border.
    ///
    /// Each condition is the sign of a difference, so it holds in the lanes that are negative.
    #[inline(always)]
    pub fn border(&self, side: usize, style: usize) -> [I16s<S>; 2] {
        let values = &self.values;
        let contrast = values[side];
        let (half, step_limit) = (contrast >> 1, contrast - (contrast >> STEP_SHIFT[style]));
        let is_faint = contrast - (PIN_CONTRAST[style] << FRACTION_BITS) as i16;
        let mut is_free = is_faint;
        let (mut unevenness, mut least_contrast) = (self.isa.splat_i16(0), contrast);
        for (direction, line) in LAYOUT.lines[side].iter().enumerate() {
            let mut is_running = self.isa.splat_i16(-1);
            for (step, &[own, across, beyond]) in line.iter().enumerate() {
                let (is_own, crosses) = (values[own] - half, values[across] - step_limit);
                let is_corner = is_own & (values[beyond] - half);
                let is_step =
                    if step < CORNER_REACH as usize { crosses & !is_corner } else { crosses };
                (unevenness, least_contrast) =
                    (unevenness.max(values[own]), least_contrast.min(values[across]));
                is_free |= is_running & is_step;
                is_running &= is_own & !crosses;
            }
            if style == 1 {
                is_free |= !is_running;
            }
            let own = values[line[0][0]];
            is_free |= (contrast >> 3) - own.min(values[LAYOUT.neighbours[side][1 - direction]]);
        }
        let is_short = ((contrast >> 3) - unevenness) | (least_contrast - (contrast >> 2));
        let is_short = is_short | if style == 0 { is_faint } else { is_free };
        [!((is_free & is_short) >> 15), !(is_short >> 15)]
    }

    /// Passes each two of the [`FEATURES`] to `take`, with the number of that couple.
    #[inline(always)]
    pub fn features(&self, mut take: impl FnMut(usize, [[I16s<S>; 4]; 2])) {
        let gain = self.isa.divide(1 << 17, (self.peak >> FRACTION_BITS) + PEAK_FLOOR as i16);
        unrolled!(S, for couple in 0..FEATURES.len() / 2, {
            take(couple, [self.feature(2 * couple, gain), self.feature(2 * couple + 1, gain)]);
        });
    }

    #[inline(always)]
    fn feature(&self, index: usize, gain: I16s<S>) -> [I16s<S>; 4] {
        let mut images = [gain; 4];
        for (image, &[a, b]) in images.iter_mut().zip(&LAYOUT.features[index]) {
            *image = match const { &FEATURES }[index] {
                Feature::Distance(_) => self.compressed(a, gain),
                Feature::Run(_) => (self.compressed(a, gain) + self.compressed(b, gain)) >> 1,
                Feature::InverseContrast => (gain >> 6).min(63),
                Feature::Contrast => (self.peak >> (FRACTION_BITS + 3)).min(48),
            };
        }
        images
    }

    #[inline(always)]
    fn compressed(&self, pair: usize, gain: I16s<S>) -> I16s<S> {
        let normalised = self.isa.mul_round(self.values[pair], gain);
        normalised.min((normalised >> 2) + KNEE as i16).min(MAX_DISTANCE as i16)
    }
}

#[inline(always)]
fn distance<S: Isa>(
    isa: S,
    rows: &InputRows<'_>,
    x: usize,
    centre: Colours<S>,
    [a, b]: Pair,
) -> I16s<S> {
    let a = if a == [0, 0] { centre } else { Colours::at(isa, rows, x, a) };
    let noise = (NOISE << FRACTION_BITS) as u16;
    a.distance(Colours::at(isa, rows, x, b)).cast_unsigned().saturating_sub(noise).cast_signed()
}
