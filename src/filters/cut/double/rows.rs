//! The two input rows around a row of cells, as planes of bytes, and steps 1 and 4 for those cells.

use crate::simd::prelude::*;

use super::table::ENTRY_BYTES;
use crate::declaration::Pass;
use crate::filters::cut::weights::to_signed_bytes;
use crate::primitives::{aligned::CacheLine, boxed};
use crate::simd::pixels::{self, channels, with_format};
use crate::simd::{Isa, MAX_LANES};
use crate::{PixelFormat, Size};

/// The most cells in a row, rounded up to whole vectors. With lengths that are fixed, the compiler
/// needs no bounds checks, and one register for all the planes of a row.
pub(super) const MAX_CELLS: usize = Size::MAX_INPUT_SIDE as usize + 2 * MAX_LANES;
/// The bytes before the first pixel of a plane. The last of them repeats that pixel.
const START: usize = 2 * MAX_LANES;
const LUMA: usize = 3;

pub(super) struct Row {
    /// Red, green and blue as the blend's signed bytes, and then luma, which is the unconverted green.
    planes: Box<[[CacheLine; LINES]; 4]>,
    /// The input row that the planes hold.
    pub y: Option<u32>,
}

/// A plane ends with room for a shuffle's window.
const LINES: usize = (START + MAX_CELLS + 2 * MAX_LANES) / size_of::<CacheLine>();

impl Row {
    pub fn new() -> Self {
        Self { planes: boxed([bytemuck::Zeroable::zeroed(); _]), y: None }
    }

    /// One plane, in which index `i` holds the left corner of cell `i`. That is input pixel `i - 1`.
    #[inline(always)]
    pub fn plane(&self, plane: usize) -> &[u8] {
        &bytemuck::must_cast_slice(&self.planes[plane])[START - 1..]
    }

    pub fn load<S: Isa>(&mut self, isa: S, pass: &Pass, pixels: &[u8]) {
        with_format!(pass.input_format, FROM => isa.run(#[inline(always)] || {
            let (planes, half) = (&mut *self.planes, S::LANES * FROM.bytes());
            let (mut whole, mut padded) = (pixels.chunks_exact(2 * half), [0; 8 * MAX_LANES]);
            if !whole.remainder().is_empty() {
                padded[..whole.remainder().len()].copy_from_slice(whole.remainder());
            }
            for x in vectors::<S>(pass.input.width() as usize) {
                let both = whole.next().unwrap_or(&padded[..2 * half]);
                for (plane, &bytes) in planes.iter_mut().zip(&to_planes(isa, [FROM, pass.output_format], both)) {
                    isa.store_bytes(bytes, &mut bytemuck::must_cast_slice_mut(plane)[START + x..]);
                }
            }
        }));
        let end = START + pass.input.width() as usize;
        for plane in &mut *self.planes {
            let plane: &mut [u8] = bytemuck::must_cast_slice_mut(plane);
            (plane[START - 1], plane[end]) = (plane[START], plane[end - 1]);
        }
    }
}

/// The start of each vector of bytes that is needed to cover `count` of them.
#[inline(always)]
fn vectors<S: Isa>(count: usize) -> impl Iterator<Item = usize> {
    let vector = 2 * S::LANES;
    (0..count.div_ceil(vector).min(MAX_CELLS / vector)).map(move |index| index * vector)
}

/// A vector of each plane, from as many `pixels` as it has bytes.
#[inline(always)]
fn to_planes<S: Isa>(isa: S, [from, to]: [PixelFormat; 2], pixels: &[u8]) -> [S::u8s; 4] {
    if !S::IS_EMULATED && [from, to] == [PixelFormat::Xrgb8888; 2] {
        let [red, green, blue] = pixels::load_bytes(isa, pixels);
        return [red ^ 128, green ^ 128, blue ^ 128, green];
    }
    let (left, right) = pixels.split_at(S::LANES * from.bytes());
    let (left, right) = (pixels::load(isa, from, left), pixels::load(isa, from, right));
    let luma = isa.narrow(left[1], right[1]);
    let (left, right) =
        with_format!(to, TO => (to_signed_bytes(isa, TO, left), to_signed_bytes(isa, TO, right)));
    let [red, green, blue] = channels!(|c| isa.narrow(left[c], right[c]));
    [red, green, blue, luma]
}

/// What decides the weights of each cell in a row.
pub(super) struct Cells {
    /// The least luma of the four corners in the low byte, and the greatest in the high one.
    pub lumas: Box<[u16; MAX_CELLS]>,
    /// The number of the cut, times [`ENTRY_BYTES`].
    pub cuts: Box<[u8; MAX_CELLS]>,
}

impl Cells {
    pub fn new() -> Self {
        Self { lumas: boxed(0), cuts: boxed(0) }
    }

    /// Analyses the `count` cells between two rows.
    #[inline(always)]
    pub fn analyse<S: Isa>(&mut self, isa: S, [top, bottom]: [&Row; 2], count: usize) {
        let (top, bottom, all_lumas, cuts) =
            (top.plane(LUMA), bottom.plane(LUMA), &mut *self.lumas, &mut *self.cuts);
        for x in vectors::<S>(count) {
            let (a, b) = (isa.load_bytes(&top[x..]), isa.load_bytes(&top[x + 1..]));
            let (c, d) = (isa.load_bytes(&bottom[x..]), isa.load_bytes(&bottom[x + 1..]));
            let lumas = &mut all_lumas[x..x + 2 * S::LANES];
            let ([ad_min, ad_max], [bc_min, bc_max]) = ([a.min(d), a.max(d)], [b.min(c), b.max(c)]);
            let (first, second) = ad_min.min(bc_min).interleave(ad_max.max(bc_max));
            first.bitcast::<S::u16s>().store_slice(&mut lumas[..S::LANES]);
            second.bitcast::<S::u16s>().store_slice(&mut lumas[S::LANES..]);
            let (ad, bc) = (ad_max - ad_min, bc_max - bc_min);
            let (along_ad, along_bc) = (cut::<S>(ad, bc, 1), cut::<S>(bc, ad, 2));
            isa.store_bytes(along_ad | along_bc, &mut cuts[x..]);
        }
    }
}

/// The offset of cut `number` where a diagonal's difference is so much less than the `other` one's that
/// the cell is cut along it, and 0 elsewhere. The reference's 0.05 is 12.75 levels, and on integers
/// 12 does the same.
#[inline(always)]
fn cut<S: Isa>(difference: S::u8s, other: S::u8s, number: u8) -> S::u8s {
    let twice = difference.saturating_add(difference);
    let is_cut = other.simd_gt(twice.saturating_add(twice).saturating_add(12));
    is_cut.to_vector().bitcast::<S::u8s>() & (number * ENTRY_BYTES as u8)
}
