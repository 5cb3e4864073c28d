//! The work done once per cell: steps 1, 2 and 4, and the colour differences that step 5 needs.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::{BIAS, DYNAMIC, SHARPNESS_MAX, SHARPNESS_MIN, STATIC_SHARPNESS};
use crate::PixelFormat;
use crate::filters::Values;
use crate::simd::pixels::{self, with_format};
use crate::simd::{Isa, MAX_LANES, Words};

/// An input row, one plane per channel, with the edge pixels repeated once on both sides.
#[derive(Default)]
pub(super) struct Row {
    /// Rescaled for the output format.
    colour: [Vec<i16>; 3],
    /// Green as it came.
    luma: Vec<i16>,
}

impl Row {
    pub fn resize(&mut self, width: u32) {
        for plane in self.colour.iter_mut().chain([&mut self.luma]) {
            plane.resize(width as usize + 2 + MAX_LANES, 0);
        }
    }

    #[inline(always)]
    pub fn load<S: Isa>(&mut self, isa: S, from: PixelFormat, bytes: &[u8], to: PixelFormat) {
        let [red, green, blue] = &mut self.colour;
        let mut planes = [red, green, blue, &mut self.luma].map(|plane| &mut plane[..]);
        with_format!(from, from => {
            for (i, pixels) in bytes.chunks(S::LANES * from.bytes()).enumerate() {
                let rgb = pixels::load(isa, from, pixels);
                let [red, green, blue] = pixels::rescale::<S>(to, rgb);
                for (plane, words) in planes.iter_mut().zip([red, green, blue, rgb[1]]) {
                    words.store_slice(&mut plane[1 + i * S::LANES..][..S::LANES]);
                }
            }
        });
        let width = bytes.len() / from.bytes();
        for plane in planes {
            (plane[0], plane[width + 1]) = (plane[1], plane[width]);
        }
    }
}

/// One value for each cell of a tile, with room for a window at any 8-bit offset.
pub(super) type Plane = [i16; 256 + MAX_LANES];

/// What the blend needs to know of each cell of a tile.
///
/// A cell that is cut along B–C is stored upside down, which makes it one that is cut along A–D.
#[repr(align(64))]
pub(super) struct Cells {
    /// The ramp's slope, `1 / (1 - 2s)`, times 512. Negative for a cell that is upside down.
    pub slope: Plane,
    /// How far from the diagonal the ramp starts, in 256ths of its rise; or [`UNCUT`].
    pub margin: Plane,
    /// A, as 8.8, with the rounding added.
    pub base: [Plane; 3],
    /// B - A.
    pub right: [Plane; 3],
    /// Cut: C - A. Uncut: twice (D - C) - (B - A).
    pub left: [Plane; 3],
    /// Cut: D - A. Uncut: C - A.
    pub down: [Plane; 3],
}

/// The margin of a cell that is not cut.
pub(super) const UNCUT: i16 = -1;

/// Steeper ramps do not fit 16 bits. This one rises within a 63rd of an input pixel.
const STEEPEST: f32 = 63.0;

/// The width of the ramp, `1 - 2s`, as `widest - narrowing * contrast`.
#[derive(Clone, Copy)]
pub(super) struct Ramp {
    widest: f32,
    narrowing: f32,
    bias: bool,
}

impl Ramp {
    pub fn new(values: &Values) -> Self {
        let (min, max) = match values.is_on(&DYNAMIC) {
            true => (values.number(&SHARPNESS_MIN), values.number(&SHARPNESS_MAX)),
            false => (values.number(&STATIC_SHARPNESS), values.number(&STATIC_SHARPNESS)),
        };
        Self { widest: 1.0 - 2.0 * min, narrowing: 2.0 * (max - min), bias: values.is_on(&BIAS) }
    }

    /// The slope times 512, from the darkest and the brightest green.
    #[inline(always)]
    fn slope<S: Isa>(self, min: Words<S>, max: Words<S>) -> Words<S> {
        let (range, sum): (S::i32s, S::i32s) = ((max - min).bitcast(), (max + min).bitcast());
        let even = self.slope_wide::<S>(range & 0xFFFF, sum & 0xFFFF);
        let odd = self.slope_wide::<S>(range >> 16, sum >> 16);
        (even | (odd << 16)).bitcast()
    }

    /// Everything is multiplied by the contrast's denominator, which leaves one division.
    #[inline(always)]
    fn slope_wide<S: Isa>(self, range: S::i32s, sum: S::i32s) -> S::i32s {
        let range: S::f32s = range.to_float();
        let sum = sum.to_float::<S::f32s>() + 0.05 * 255.0;
        let contrast = if self.bias { (range * sum).sqrt() } else { range };
        let width = (sum * self.widest - contrast * self.narrowing).max(sum * (1.0 / STEEPEST));
        (sum * 512.0 / width + 0.5).to_int()
    }
}

impl Cells {
    pub fn new() -> Box<Self> {
        let (plane, planes) = ([0; _], [[0; _]; 3]);
        let [base, right, left, down] = [planes; 4];
        Box::new(Self { slope: plane, margin: plane, base, right, left, down })
    }

    /// Analyses the cells between two rows.
    #[inline(always)]
    pub fn analyse<S: Isa>(
        &mut self,
        isa: S,
        ramp: Ramp,
        [top, bottom]: [&Row; 2],
        cells: Range<usize>,
        format: PixelFormat,
    ) {
        for at in (0..cells.len().min(size_of::<Plane>() / 2)).step_by(S::LANES) {
            let (x, lanes) = (cells.start + at, at..at + S::LANES);

            let [a, b, c, d] = corners(isa, &top.luma, &bottom.luma, x);
            let slope = ramp.slope::<S>(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
            let (p, q) = ((a - d).abs(), (b - c).abs());
            // 12 levels and a strict comparison make the threshold of 0.05.
            let flip = ((q << 2) + 12).simd_lt(p);
            let cut = ((p << 2) + 12).simd_lt(q) | flip;
            let margin = isa.mul_round(slope, isa.words(1 << 13)) - 128;
            flip.select(-slope, slope).store_slice(&mut self.slope[lanes.clone()]);
            cut.select(margin, isa.words(UNCUT)).store_slice(&mut self.margin[lanes.clone()]);

            for channel in 0..3 {
                let [a, b, c, d] = corners(isa, &top.colour[channel], &bottom.colour[channel], x);
                let [a, b, c, d] =
                    [flip.select(c, a), flip.select(d, b), flip.select(a, c), flip.select(b, d)];
                let base = (a << 8) + pixels::rounding(format, channel);
                let twist = (d - c) - (b - a);
                base.store_slice(&mut self.base[channel][lanes.clone()]);
                (b - a).store_slice(&mut self.right[channel][lanes.clone()]);
                cut.select(c - a, twist + twist)
                    .store_slice(&mut self.left[channel][lanes.clone()]);
                (cut.select(d, c) - a).store_slice(&mut self.down[channel][lanes.clone()]);
            }
        }
    }
}

#[inline(always)]
fn corners<S: Isa>(isa: S, top: &[i16], bottom: &[i16], x: usize) -> [Words<S>; 4] {
    let (top, bottom) = (&top[x..x + S::LANES + 1], &bottom[x..x + S::LANES + 1]);
    [isa.load(top), isa.load(&top[1..]), isa.load(bottom), isa.load(&bottom[1..])]
}
