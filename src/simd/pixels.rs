//! Between packed pixels and vectors of red, green and blue.

use fearless_simd::prelude::*;

use super::{Isa, MAX_LANES, Words};
use crate::PixelFormat;

/// Red, green and blue of [`Isa::LANES`] pixels.
pub(crate) type Rgb<S> = [Words<S>; 3];

/// Evaluates `$body` for each channel. Unlike a closure, it is sure to be inlined.
macro_rules! channels {
    (|$channel:ident| $body:expr) => {
        [
            {
                let $channel = 0;
                $body
            },
            {
                let $channel = 1;
                $body
            },
            {
                let $channel = 2;
                $body
            },
        ]
    };
}
pub(crate) use channels;

/// Evaluates `$body` with `$constant` as the format, so that each format gets a loop of its own.
macro_rules! with_format {
    ($format:expr, $constant:ident => $body:expr) => {
        match $format {
            $crate::PixelFormat::Xrgb8888 => {
                const $constant: $crate::PixelFormat = $crate::PixelFormat::Xrgb8888;
                $body
            }
            $crate::PixelFormat::Rgb565 => {
                const $constant: $crate::PixelFormat = $crate::PixelFormat::Rgb565;
                $body
            }
            $crate::PixelFormat::Xrgb1555 => {
                const $constant: $crate::PixelFormat = $crate::PixelFormat::Xrgb1555;
                $body
            }
        }
    };
}
pub(crate) use with_format;

/// Shifts right, filling with zeros.
#[inline(always)]
pub(crate) fn shift_down<S: Isa>(words: Words<S>, bits: u32) -> Words<S> {
    (words.cast_unsigned() >> bits).cast_signed()
}

/// The pixels that `row` starts with, as 0 to 255. Lanes past its end are black.
#[inline(always)]
pub(crate) fn load<S: Isa>(isa: S, format: PixelFormat, row: &[u8]) -> Rgb<S> {
    if row.len() >= S::LANES * format.bytes() {
        return load_whole(isa, format, row);
    }
    let mut padded = [0; MAX_LANES * 4];
    padded[..row.len()].copy_from_slice(row);
    load_whole(isa, format, &padded)
}

#[inline(always)]
fn load_whole<S: Isa>(isa: S, format: PixelFormat, row: &[u8]) -> Rgb<S> {
    let first: Words<S> = isa.load_bytes(row).bitcast();
    if format == PixelFormat::Xrgb8888 {
        let second: Words<S> = isa.load_bytes(&row[2 * S::LANES..]).bitcast();
        let (green_blue, red) = first.deinterleave(second);
        return [red & 255, shift_down::<S>(green_blue, 8), green_blue & 255];
    }
    channels!(|c| {
        let depth = format.depths()[c];
        let code = shift_down::<S>(first, format.shifts()[c]) & ((1 << depth) - 1);
        (code << (8 - depth)) | (code >> (2 * depth - 8))
    })
}

/// Rescales 0 to 255 so that, with [`rounding`] added, the top bits are the nearest code.
/// Blends of rescaled colours then need no narrowing.
#[inline(always)]
pub(crate) fn rescale<S: Isa>(format: PixelFormat, rgb: Rgb<S>) -> Rgb<S> {
    if format == PixelFormat::Xrgb8888 {
        return rgb;
    }
    channels!(|c| {
        let product = rgb[c] * (256 - (256 >> format.depths()[c]));
        // An exact division by 255.
        shift_down::<S>(product + shift_down::<S>(product, 8) + 1, 8)
    })
}

/// What rounds a rescaled 8.8 value of `channel` to its nearest code.
#[inline(always)]
pub(crate) fn rounding(format: PixelFormat, channel: usize) -> i16 {
    match format.depths()[channel] {
        8 => 127,
        depth => (0x8000 >> depth) as i16 + 127,
    }
}

/// The top bits of each channel as a 16-bit pixel, or as the two halves of a 32-bit one.
#[inline(always)]
fn pack<S: Isa>(format: PixelFormat, rgb: Rgb<S>) -> [Words<S>; 2] {
    if format == PixelFormat::Xrgb8888 {
        let [red, green, blue] = rgb;
        return [(green & -256) | shift_down::<S>(blue, 8), shift_down::<S>(red, 8)];
    }
    let [red, green, blue] = channels!(|c| {
        let (depth, shift) = (format.depths()[c], format.shifts()[c]);
        shift_down::<S>(rgb[c], 16 - depth - shift) & (((1 << depth) - 1) << shift) as i16
    });
    [red | green | blue; 2]
}

/// Writes one vector, or two for 32-bit pixels.
#[inline(always)]
fn write<S: Isa>(format: PixelFormat, (first, second): (Words<S>, Words<S>), row: &mut [u8]) {
    let (left, right) = row[..S::LANES * format.bytes()].split_at_mut(2 * S::LANES);
    first.to_bytes().store_slice(left);
    if format == PixelFormat::Xrgb8888 {
        second.to_bytes().store_slice(right);
    }
}

/// The column that a lane must hold for [`store_zipped`].
pub(crate) fn zipped_column<S: Isa>(format: PixelFormat, lane: usize) -> usize {
    match format {
        PixelFormat::Xrgb8888 => lane / 4 % 2 * S::LANES / 2 + lane / 8 * 4 + lane % 4,
        _ => lane,
    }
}

/// Packs the top bits of each channel into the start of `row`, with no shuffle between blocks.
#[inline(always)]
pub(crate) fn store_zipped<S: Isa>(isa: S, format: PixelFormat, rgb: Rgb<S>, row: &mut [u8]) {
    let [low, high] = pack::<S>(format, rgb);
    write::<S>(format, if format.bytes() == 4 { isa.zip_16(low, high) } else { (low, high) }, row);
}

/// Packs 0 to 255 as the nearest codes into the start of `row`, as far as it goes.
#[inline(always)]
fn store<S: Isa>(format: PixelFormat, rgb: Rgb<S>, row: &mut [u8]) {
    let vectors = if format == PixelFormat::Xrgb8888 {
        ((rgb[1] << 8) | rgb[2]).interleave(rgb[0])
    } else {
        let rgb = rescale::<S>(format, rgb);
        pack::<S>(format, channels!(|c| (rgb[c] << 8) + rounding(format, c))).into()
    };
    if row.len() >= S::LANES * format.bytes() {
        return write::<S>(format, vectors, row);
    }
    let mut padded = [0; MAX_LANES * 4];
    write::<S>(format, vectors, &mut padded);
    row.copy_from_slice(&padded[..row.len()]);
}

/// Copies a row of pixels into one of the same length, in any format, with the unused bits zero.
/// It enables the instruction set itself, so every kernel shares one copy.
#[inline(never)]
pub(crate) fn convert<S: Isa>(
    isa: S,
    from: PixelFormat,
    row: &[u8],
    to: PixelFormat,
    out: &mut [u8],
) {
    isa.vectorize(#[inline(always)] || with_format!(from, FROM => with_format!(to, TO => {
        if FROM == TO {
            let white = TO.pack([255; 3]);
            for (pixel, out) in row.chunks_exact(TO.bytes()).zip(out.chunks_exact_mut(TO.bytes())) {
                TO.write(TO.read(pixel) & white, out);
            }
        } else {
            let outs = out.chunks_mut(S::LANES * TO.bytes());
            for (pixels, out) in row.chunks(S::LANES * FROM.bytes()).zip(outs) {
                store::<S>(TO, load(isa, FROM, pixels), out);
            }
        }
    })));
}
