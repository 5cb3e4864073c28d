//! The two passes of `sharp`: across one input row, and down from the row above.
//!
//! Each *step* takes two vectors of pixels, and sorts them into the even and the odd columns. Blending
//! those gives the borders right of the even columns, which at scales such as 2.5 are the only
//! borders that an output pixel lies on.
//!
//! Channels are blended as 15-bit values, which are the output's codes shifted to the top.

use super::blend;
use super::sink::{Columns, Form, Rest};
use crate::PixelFormat::{self, Rgb565, Xrgb8888};
use crate::simd::pixels::{self, Rgb, channels, shift_right_logical};
use crate::simd::unrolled::unrolled;
use crate::simd::{Constants, I16s, Isa, prelude::*};

/// Which borders between two columns have an output pixel on them.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Borders {
    /// The horizontal scale is whole.
    #[default]
    None,
    /// Those right of the even columns, in equal shares. The scale is a whole number and a half.
    Alternate,
    Any,
}

impl Borders {
    /// How many of a step's four [`Columns`] an output pixel can come from.
    #[inline(always)]
    pub fn columns(self) -> usize {
        2 + self as usize
    }

    /// How many pixels a step reads past its own.
    #[inline(always)]
    pub fn spare_pixels(self) -> usize {
        if self == Self::Any { 2 } else { 0 }
    }
}

/// The [`blend::factors`] of a step's borders right of the even columns, and of the odd ones.
pub(super) type StepFactors<S> = [[I16s<S>; 2]; 2];

/// What both passes need.
#[derive(Clone, Copy)]
pub(super) struct Passes<S> {
    pub isa: S,
    pub borders: Borders,
    pub form: Form,
    /// The result of [`blend::constants`].
    pub constants: [i16; 8],
}

/// Evaluates `$body` with `$passes` rebound so that its form and its borders are constants, which gives
/// each case a loop of its own. With emulated vectors that would be large, and hardly faster.
macro_rules! specialised {
    ($passes:ident, [$($form:expr),*], $body:expr) => {
        if const { S::IS_EMULATED } {
            $body
        } else {
            $(specialised!(@ $passes, $form, [None, Alternate, Any], $body);)*
        }
    };
    (@ $passes:ident, $form:expr, [$($borders:ident),*], $body:expr) => {
        $(if ($passes.form, $passes.borders) == ($form, Borders::$borders) {
            return $passes.isa.run(#[inline(always)] move || {
                let $passes = Passes { form: $form, borders: Borders::$borders, ..$passes };
                $body
            });
        })*
    };
}

impl<S: Isa> Passes<S> {
    /// Writes the widened row of `input` to `out`, and its values to `values`: for each step and channel,
    /// its used columns. `input` has the pixels of whole steps and its spare ones, in the form's own format,
    /// or in RGB565 if the form is planes.
    pub fn across(
        self,
        (input, format): (&[u8], PixelFormat),
        factors: &[StepFactors<S>],
        values: &mut [I16s<S>],
        out: &mut [u8],
    ) {
        let passes = self;
        if format == Rgb565 {
            specialised!(passes, [Form::Rgb565, Form::Planes], {
                passes.blend_across((input, Rgb565), factors, values, out)
            });
        } else {
            specialised!(passes, [Form::Xrgb8888, Form::Planes], {
                passes.blend_across((input, Xrgb8888), factors, values, out)
            });
        }
    }

    /// Writes the widened row on the border between two rows of values.
    pub fn down(self, rows: [&[I16s<S>]; 2], factors: [i16; 2], out: &mut [u8]) {
        let passes = self;
        specialised!(passes, [Form::Rgb565, Form::Xrgb8888, Form::Planes], {
            passes.blend_down(rows, factors, out)
        });
    }

    #[inline(always)]
    fn blend_across(
        self,
        (mut input, format): (&[u8], PixelFormat),
        factors: &[StepFactors<S>],
        values: &mut [I16s<S>],
        out: &mut [u8],
    ) {
        let Self { isa, borders, form, .. } = self;
        let (count, step_bytes) = (borders.columns(), 2 * S::LANES * format.bytes());
        let mut constants = Constants::new(isa, self.constants);
        let mut rest = Rest::new(form, out);
        for (values, factors) in values.chunks_exact_mut(3 * count).zip(factors) {
            let pixels = &input[..step_bytes + borders.spare_pixels() * format.bytes()];
            input = &input[step_bytes..];
            let mut sink = rest.step(isa, borders);
            constants.keep_shared();
            let [even, odd] = self.load(format, pixels);
            let next_even = match borders {
                Borders::Any => self.load(format, &pixels[2 * format.bytes()..])[0],
                _ => even,
            };
            unrolled!(S, for c in [2, 1, 0], {
                let bits = form.fraction_bits(c);
                let mut codes = [even[c], odd[c], even[c], odd[c]];
                let mut columns = [even[c] << bits, odd[c] << bits, next_even[c] << bits, odd[c]];
                if borders == Borders::Any {
                    columns[3] = blend::mix(&constants, [columns[1], columns[2]], factors[1]);
                    codes[3] = isa.shift_right_rounded(columns[3], bits);
                }
                if borders != Borders::None {
                    let factors = match borders {
                        Borders::Any => factors[0],
                        _ => blend::halves(&constants),
                    };
                    columns[2] = blend::mix(&constants, [columns[0], columns[1]], factors);
                    codes[2] = isa.shift_right_rounded(columns[2], bits);
                }
                unrolled!(S, for i in [0, 1, 2, 3], {
                    if i < count {
                        values[(2 - c) * count + i] = columns[i];
                    }
                });
                sink.put(c, codes);
            });
        }
    }

    #[inline(always)]
    fn blend_down(self, [upper, lower]: [&[I16s<S>]; 2], factors: [i16; 2], out: &mut [u8]) {
        let Self { isa, borders, form, .. } = self;
        let (count, factors) =
            (borders.columns(), [isa.splat_i16(factors[0]), isa.splat_i16(factors[1])]);
        let mut constants = Constants::new(isa, self.constants);
        let mut rest = Rest::new(form, out);
        for (upper, lower) in upper.chunks_exact(3 * count).zip(lower.chunks_exact(3 * count)) {
            let mut sink = rest.step(isa, borders);
            constants.keep_shared();
            unrolled!(S, for c in [2, 1, 0], {
                let mut codes: Columns<S> = [isa.splat_i16(0); 4];
                unrolled!(S, for i in [0, 1, 2, 3], {
                    if i < count {
                        let pair = [upper[(2 - c) * count + i], lower[(2 - c) * count + i]];
                        let mixed = blend::mix(&constants, pair, factors);
                        codes[i] = isa.shift_right_rounded(mixed, form.fraction_bits(c));
                    }
                });
                sink.put(c, codes);
            });
        }
    }

    /// The even and the odd columns of the step at the start of `input`, as the form's codes.
    #[inline(always)]
    fn load(self, format: PixelFormat, input: &[u8]) -> [Rgb<S>; 2] {
        let (isa, (first, second)) = (self.isa, input.split_at(S::LANES * format.bytes()));
        if format == Xrgb8888 {
            let (first, second) =
                (pixels::load(isa, format, first), pixels::load(isa, format, second));
            let sorted = channels!(|c| first[c].deinterleave(second[c]));
            return [channels!(|c| sorted[c].0), channels!(|c| sorted[c].1)];
        }
        let first: I16s<S> = isa.load_bytes(first).bitcast();
        let (even, odd) = first.deinterleave(isa.load_bytes(second).bitcast::<I16s<S>>());
        [self.unpack(even), self.unpack(odd)]
    }

    #[inline(always)]
    fn unpack(self, packed: I16s<S>) -> Rgb<S> {
        channels!(|c| {
            let depth = Rgb565.depths()[c];
            let top = packed << (16 - depth - Rgb565.shifts()[c]);
            match self.form {
                Form::Rgb565 => shift_right_logical::<S>(top, 16 - depth),
                // A level is its code, followed by the code's top bits.
                _ => shift_right_logical::<S>(self.isa.insert_right(top, top, depth), 8),
            }
        })
    }
}
