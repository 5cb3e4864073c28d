//! The blends of `sharp` when it enlarges, for a vector of input pixels at a time.
//!
//! A power is too slow for each blended pixel. So the mean for a gamma of 2.2 is extrapolated from
//! the means for 1 and for 2. The result is exact for one colour, and otherwise less than 2 levels
//! off. `shaders/sharp.slang` has the same formula. The square roots set this kernel's speed.
//!
//! | Quantity | Format |
//! |---|---|
//! | Share of the second pixel | 1.15 |
//! | Mean of levels, and root of the mean square | levels times 128 |
//! | Mean square | unsigned, in levels squared |

use fearless_simd::prelude::*;

use crate::PixelFormat;
use crate::simd::pixels::{self, Rgb, channels, shift_right_logical};
use crate::simd::{I16s, Isa, MAX_LANES};

/// The result is `rms + k * (rms - mean)`, where `k = BEYOND_AT_BLACK + BEYOND_CHANGE * rms` for an
/// `rms` from 0 to 1.
const BEYOND_AT_BLACK: f32 = 0.243;
const BEYOND_CHANGE: f32 = -0.214;

/// One value for each pixel of a vector.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Lanes(pub [i16; MAX_LANES]);

/// What the blends with the next row need of a vector of pixels. For each channel, it has their
/// levels, and the mean and the mean square on their right borders.
pub(super) type Moments = [[Lanes; 3]; 3];

/// A weighted mean of levels, and the same mean of their squares.
#[derive(Clone, Copy)]
struct Means<S: Isa> {
    level: I16s<S>,
    square: I16s<S>,
}

impl<S: Isa> Means<S> {
    #[inline(always)]
    fn of(level: I16s<S>) -> Self {
        Self { level: level << 7, square: level * level }
    }

    #[inline(always)]
    fn mix(self, other: Self, share: I16s<S>) -> Self {
        // The squares are halved, so that their difference fits.
        let halves =
            shift_right_logical::<S>(other.square, 1) - shift_right_logical::<S>(self.square, 1);
        Self {
            level: self.level + share.token().mul_round(other.level - self.level, share),
            square: self.square + (share.token().mul_round(halves, share) << 1),
        }
    }

    /// The level with the mean light.
    #[inline(always)]
    fn encode(self) -> I16s<S> {
        let (isa, squares) = (self.level.token(), self.square.bitcast::<S::u32s>());
        let even: S::f32s = ((squares << 16) >> 2).bitcast::<S::i32s>().to_float();
        let odd: S::f32s = ((squares >> 16) << 14).bitcast::<S::i32s>().to_float();
        let roots = even.sqrt().to_int::<S::i32s>() | (odd.sqrt().to_int::<S::i32s>() << 16);
        // Rounding can leave the root of the darkest levels below their mean.
        let root = roots.bitcast::<I16s<S>>().max(self.level);
        let change = isa.splat_i16((BEYOND_CHANGE * 32768.0 * 256.0 / 255.0) as i16);
        let beyond = isa.mul_round(root, change) + (BEYOND_AT_BLACK * 32768.0) as i16;
        (root + isa.mul_round(root - self.level, beyond) + 64) >> 7
    }
}

/// Stores each pixel followed by the blend on its right border.
#[inline(always)]
fn store_widened<S: Isa>(format: PixelFormat, own: Rgb<S>, borders: Rgb<S>, out: &mut [u8]) {
    let pairs = channels!(|c| own[c].interleave(borders[c]));
    let (low, high) = out.split_at_mut(S::LANES * format.bytes());
    pixels::store::<S>(format, channels!(|c| pairs[c].0), low);
    pixels::store::<S>(format, channels!(|c| pairs[c].1), high);
}

/// The latest input row and its border with the row above, both widened, and what makes them.
pub(super) struct Row<'a> {
    /// The share of the right pixel on each border between two columns, or none if no output pixel
    /// lies on such a border.
    pub column_shares: Option<&'a [Lanes]>,
    /// This row's share of the border above it, or 0 if no output row lies there.
    pub row_share: i16,
    /// Those of the row above. They are replaced by this row's.
    pub moments: &'a mut [Moments],
    pub own: &'a mut [u8],
    pub border: &'a mut [u8],
}

impl Row<'_> {
    /// Fills `own` and `border` from `input`. The formats are those of the input and of the output.
    #[inline(always)]
    pub fn widen<S: Isa>(self, isa: S, input: &[u8], [from, to]: [PixelFormat; 2]) {
        let (down, out_bytes) = (isa.splat_i16(self.row_share), 2 * S::LANES * to.bytes());
        let outs =
            self.own.chunks_exact_mut(out_bytes).zip(self.border.chunks_exact_mut(out_bytes));
        for (index, (moments, (own, border))) in self.moments.iter_mut().zip(outs).enumerate() {
            let pixels = &input[index * S::LANES * from.bytes()..];
            let left = pixels::load(isa, from, pixels);
            let (mut between, mut beside) = (channels!(|c| Means::<S>::of(left[c])), left);
            if let Some(shares) = self.column_shares {
                let (right, across) =
                    (pixels::load(isa, from, &pixels[from.bytes()..]), isa.load(&shares[index].0));
                between = channels!(|c| between[c].mix(Means::of(right[c]), across));
                if !is_same::<S>(left, right) {
                    beside = channels!(|c| between[c].encode());
                }
            }
            store_widened::<S>(to, left, beside, own);

            if self.row_share != 0 {
                let up = channels!(|c| isa.load(&moments[c][0].0));
                let mut above = left;
                if !is_same::<S>(up, left) {
                    above =
                        channels!(|c| Means::<S>::of(up[c]).mix(Means::of(left[c]), down).encode());
                }
                let mut corner = above;
                if self.column_shares.is_some() {
                    let upper = channels!(|c| Means::<S> {
                        level: isa.load(&moments[c][1].0),
                        square: isa.load(&moments[c][2].0)
                    });
                    corner = beside;
                    if !is_same::<S>(
                        channels!(|c| upper[c].square),
                        channels!(|c| between[c].square),
                    ) {
                        corner = channels!(|c| upper[c].mix(between[c], down).encode());
                    }
                }
                store_widened::<S>(to, above, corner, border);
            }
            for (c, stored) in moments.iter_mut().enumerate() {
                for (lanes, vector) in
                    stored.iter_mut().zip([left[c], between[c].level, between[c].square])
                {
                    vector.store_slice(&mut lanes.0[..S::LANES]);
                }
            }
        }
    }
}

#[inline(always)]
fn is_same<S: Isa>(a: Rgb<S>, b: Rgb<S>) -> bool {
    ((a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2])).simd_eq(0).all_true()
}
