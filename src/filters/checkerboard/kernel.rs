//! A row at a time: each pixel's two partners are lined up beside it, and a mask picks the result.

use fearless_simd::prelude::*;

use super::{MODE, is_shaded, partners};
use crate::declaration::{Kernel, Pass, Values};
use crate::primitives::row_kernel::{self, Neighbourhood, PIXEL_BYTES, RowFilter};
use crate::simd::{Isa, MAX_LANES, pixels};
use crate::{InstructionSet, Size};

/// In the unused byte of a remembered pixel: its partners have moved since it was shaded.
const MOVED: u32 = 0xFF00_0000;

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    row_kernel::new(
        set,
        Checkerboard {
            values: values.clone(),
            size: Size::ONE,
            number: 0,
            partners: Default::default(),
            history: Vec::new(),
        },
    )
}

struct Checkerboard {
    values: Values,
    size: Size,
    number: u64,
    /// For each pixel of a row, its partner beside it and its partner above or below.
    partners: [Vec<u8>; 2],
    /// By row. Only the rows that this band renders have any memory.
    history: Vec<History>,
}

/// What a row remembers: each pixel as it was last shaded, and then its partners as they were.
/// With its own copy of those, a row does not depend on which band renders the next.
#[derive(Default)]
struct History {
    planes: [Vec<u8>; 3],
    /// The first and the latest frame of an unbroken series.
    frames: Option<(u64, u64)>,
}

impl Checkerboard {
    fn line_up(&mut self, y: u32, around: Neighbourhood<'_>) {
        let (width, height) = (self.size.width(), self.size.height());
        let rows = [around.at(0, 0), around.at(0, if y.is_multiple_of(2) { 1 } else { -1 })];
        let [beside, across] = &mut self.partners;
        for (out, pair) in beside.as_chunks_mut().0.iter_mut().zip(rows[0].as_chunks().0) {
            *out = u64::from_ne_bytes(*pair).rotate_left(32).to_ne_bytes();
        }
        across[..rows[1].len()].copy_from_slice(if y ^ 1 < height {
            rows[1]
        } else {
            &beside[..rows[1].len()]
        });
        if width % 2 == 1 {
            let pixel = partners(width - 1, y, width, height).map_or(
                &[0; PIXEL_BYTES][..],
                |[(x, row), _]| {
                    &rows[usize::from(row != y)][x as usize * PIXEL_BYTES..][..PIXEL_BYTES]
                },
            );
            for plane in [beside, across] {
                plane[(width as usize - 1) * PIXEL_BYTES..][..PIXEL_BYTES].copy_from_slice(pixel);
            }
        }
    }
}

impl RowFilter for Checkerboard {
    fn plan(&mut self, pass: &Pass) {
        self.size = pass.input;
        let bytes = pass.input.width() as usize * PIXEL_BYTES + 2 * MAX_LANES;
        self.partners.iter_mut().for_each(|plane| plane.resize(bytes, 0));
        if self.values.is_on(&MODE) {
            self.history.resize_with(
                self.history.len().max(pass.input.height() as usize),
                History::default,
            );
            self.history.iter_mut().for_each(|row| row.frames = None);
        }
    }

    fn begin_frame(&mut self, number: u64) {
        self.number = number;
    }

    #[inline(always)]
    fn row<S: Isa>(&mut self, isa: S, y: u32, around: Neighbourhood<'_>, out: &mut [u8]) {
        self.line_up(y, around);
        let (number, phase) = (self.number, super::phase(&self.values, self.number));
        let shaded = S::u32s::from_fn(isa, |x| is_shaded(x as u32, y, phase).into()).simd_eq(1);
        let load = |bytes: &[u8], at: usize| isa.load_bytes(&bytes[at..]).bitcast::<S::u32s>();
        let lone = self.size.width() == 1 && y ^ 1 >= self.size.height();

        let mut history = self.history.get_mut(y as usize).filter(|_| !lone);
        let (mut age, mut repeat) = (0, false);
        if let Some(History { planes, frames }) = &mut history {
            planes.iter_mut().for_each(|plane| plane.resize(self.partners[0].len(), 0));
            let unbroken = frames.filter(|&(_, latest)| latest + 1 >= number);
            repeat = unbroken.is_some_and(|(_, latest)| latest == number);
            age = unbroken.map_or(0, |(first, _)| number - first);
            *frames = Some((number - age, number));
        }

        for (i, out) in out.chunks_mut(2 * S::LANES).enumerate() {
            let at = i * 2 * S::LANES;
            let (here, a, b) = (
                load(around.padded(0, 0), at),
                load(&self.partners[0], at),
                load(&self.partners[1], at),
            );
            let mut missing = (a | b) - (((a ^ b) >> 1) & 0x7F_7F7F);
            if let Some(History { planes: [pixels, beside, across], .. }) = &mut history {
                let (old, old_a, old_b) = (load(pixels, at), load(beside, at), load(across, at));
                let flag = if repeat { old & MOVED } else { S::u32s::splat(isa, 0) };
                let moved =
                    ((a ^ old_a) | (b ^ old_b) | flag).simd_ne(0) & S::mask32s::splat(isa, age > 1);
                let old = old & !MOVED;
                if age > 0 {
                    let (a, b) = (a.to_bytes(), b.to_bytes());
                    missing =
                        moved.select(old.to_bytes().max(a.min(b)).min(a.max(b)).bitcast(), old);
                }
                isa.store_bytes(
                    shaded.select(here, moved.select(old | MOVED, old)).to_bytes(),
                    &mut pixels[at..],
                );
                isa.store_bytes(shaded.select(old_a, a).to_bytes(), &mut beside[at..]);
                isa.store_bytes(shaded.select(old_b, b).to_bytes(), &mut across[at..]);
            }
            pixels::store_partial::<S>(shaded.select(here, missing).to_bytes(), out);
        }
    }
}
