//! Packs the channels of a widened row and stores them, one step at a time.

use super::widen::Borders;
use crate::PixelFormat;
use crate::primitives::plane_shuffle::SPARE;
use crate::simd::pixels::channels;
use crate::simd::unrolled::unrolled;
use crate::simd::{I16s, Isa, prelude::*};

/// How a widened row is stored.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Rgb565,
    Xrgb8888,
    /// Red, green and blue levels, each in [`Form::plane_length`] bytes.
    Planes,
}

impl Form {
    /// The format whose codes it has.
    #[inline(always)]
    pub fn format(self) -> PixelFormat {
        if self == Self::Rgb565 { PixelFormat::Rgb565 } else { PixelFormat::Xrgb8888 }
    }

    /// The bytes of each plane, in a row that ends in [`SPARE`] bytes and has room for XRGB8888.
    #[inline(always)]
    pub fn plane_length(row: &[u8]) -> usize {
        (row.len() - SPARE) / 4
    }

    /// How far a channel's code is shifted to make it a 15-bit value.
    #[inline(always)]
    pub fn fraction_bits(self, channel: usize) -> u32 {
        15 - self.format().depths()[channel]
    }
}

/// One channel of a step: the even columns, the odd columns, and the borders right of each.
pub(super) type Columns<S> = [I16s<S>; 4];

/// The part of a widened row that is still to be written: of each plane, or only of the first if the
/// pixels are packed.
pub(super) struct Rest<'a> {
    form: Form,
    planes: [&'a mut [u8]; 3],
}

impl<'a> Rest<'a> {
    #[inline(always)]
    pub fn new(form: Form, row: &'a mut [u8]) -> Self {
        let length = if form == Form::Planes { Form::plane_length(row) } else { 0 };
        let (red, rest) = row.split_at_mut(if form == Form::Planes { length } else { row.len() });
        let (green, rest) = rest.split_at_mut(length);
        Self { form, planes: [red, green, &mut rest[..length]] }
    }

    /// Takes the bytes of the next step. Its arithmetic is then free of tests and branches, which would
    /// keep the compiler from scheduling it as a whole.
    #[inline(always)]
    pub fn step<S: Isa>(&mut self, isa: S, borders: Borders) -> Sink<'a, S> {
        let (form, count) = (self.form, 4 * S::LANES);
        let parts = channels!(|c| {
            let bytes = match (form, c) {
                (Form::Planes, _) => count,
                (_, 0) => count * form.format().bytes(),
                _ => 0,
            };
            let (part, rest) = std::mem::take(&mut self.planes[c]).split_at_mut(bytes);
            self.planes[c] = rest;
            part
        });
        Sink { form, borders, parts, packed: [isa.splat_i16(0); 4] }
    }
}

/// Writes one step.
pub(super) struct Sink<'a, S: Isa> {
    form: Form,
    borders: Borders,
    parts: [&'a mut [u8]; 3],
    /// The low 16 bits of the pixels, as far as their channels have arrived.
    packed: Columns<S>,
}

impl<S: Isa> Sink<'_, S> {
    /// Takes the codes of one channel. A step is blue, then green, then red.
    #[inline(always)]
    pub fn put(&mut self, channel: usize, codes: Columns<S>) {
        let (isa, count) = (codes[0].token(), self.borders.columns());
        if self.form == Form::Planes {
            let mut pairs = [codes[0], codes[1]];
            unrolled!(S, for i in [0, 1], {
                if 2 + i < count {
                    pairs[i] = isa.insert_left(pairs[i], codes[2 + i], 8);
                }
            });
            return isa.store_interleaved(pairs, self.parts[channel]);
        }
        let format = self.form.format();
        unrolled!(S, for i in [0, 1, 2, 3], {
            match format.shifts()[channel] {
                0 => self.packed[i] = codes[i],
                shift if shift < 16 && i < count => {
                    self.packed[i] = isa.insert_left(self.packed[i], codes[i], shift);
                }
                _ => {}
            }
        });
        if channel != 0 {
            return;
        }
        let out = &mut *self.parts[0];
        let [even, odd, after_even, after_odd] = self.packed;
        if format == PixelFormat::Rgb565 {
            return isa.store_interleaved_4([even, after_even, odd, after_odd], out);
        }
        // Each of these has the two 16-bit halves of a pixel and of the border after it.
        let (left, right) = out.split_at_mut(8 * S::LANES);
        let (low, low_after) = (even.interleave(odd), after_even.interleave(after_odd));
        let (red, red_after) = (codes[0].interleave(codes[1]), codes[2].interleave(codes[3]));
        isa.store_interleaved_4([low.0, red.0, low_after.0, red_after.0], left);
        isa.store_interleaved_4([low.1, red.1, low_after.1, red_after.1], right);
    }
}
