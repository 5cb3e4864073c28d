//! Conversion between rows of packed pixels and vectors of red, green and blue.
//!
//! [`load`] gives levels from 0 to 255, each in a 16-bit lane. Kernels blend them into unsigned 8.8
//! fixed point, and [`pack`] keeps the top 5, 6 or 8 bits of each channel. For that
//! truncation to give the nearest code, a kernel applies [`rescale`] to its input and adds
//! [`rounding`] to its result.

use crate::simd::prelude::*;

use super::{I16s, Isa, MAX_LANES};
use crate::PixelFormat;

/// Red, green and blue of [`Isa::LANES`] pixels.
pub(crate) type Rgb<S> = [I16s<S>; 3];

/// Builds an array of three by evaluating `$body` for the indices 0, 1 and 2. Unlike
/// `array::from_fn` with a closure, it is always inlined.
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
pub(crate) fn shift_right_logical<S: Isa>(values: I16s<S>, bits: u32) -> I16s<S> {
    (values.cast_unsigned() >> bits).cast_signed()
}

/// Unpacks a vector of pixels from the start of `row` into levels. Lanes past the row's end are
/// black.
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
    let first: I16s<S> = isa.load_bytes(row).bitcast();
    if format == PixelFormat::Xrgb8888 {
        let second: I16s<S> = isa.load_bytes(&row[2 * S::LANES..]).bitcast();
        let (green_blue, red) = first.deinterleave(second);
        return [red & 255, shift_right_logical::<S>(green_blue, 8), green_blue & 255];
    }
    channels!(|c| {
        let depth = format.depths()[c];
        let code = shift_right_logical::<S>(first, format.shifts()[c]) & ((1 << depth) - 1);
        (code << (8 - depth)) | (code >> (2 * depth - 8))
    })
}

/// Unpacks twice as many XRGB8888 pixels as [`load`] does, into a vector of bytes for each channel.
#[inline(always)]
pub(crate) fn load_bytes<S: Isa>(isa: S, row: &[u8]) -> [S::u8s; 3] {
    // Each 128-bit block sorts 16 pixels, four at a time, so nothing moves between blocks.
    let by_channel = S::u8s::from_fn(
        isa,
        #[inline(always)]
        |byte| (byte % 4 * 4 + byte % 16 / 4) as u8,
    );
    let (fours, mut sorted) = (row[..8 * S::LANES].as_chunks().0, [isa.splat_i16(0); 4]);
    for (quarter, sorted) in sorted.iter_mut().enumerate() {
        let pixels = isa.join_blocks(|block| &fours[4 * block + quarter]);
        *sorted = isa.pinned(pixels.swizzle_dyn_within_blocks(by_channel).bitcast());
    }
    let (first, second) = (isa.zip_32(sorted[0], sorted[1]), isa.zip_32(sorted[2], sorted[3]));
    let ((blue, green), (red, _)) = (isa.zip_64(first.0, second.0), isa.zip_64(first.1, second.1));
    [red.to_bytes(), green.to_bytes(), blue.to_bytes()]
}

/// Scales levels so that 255 becomes the format's highest code, shifted to the top of the byte: 248
/// for 5 bits, and 252 for 6. The top bits of any blend of such values are then its code, with no
/// multiplication for each output pixel.
#[inline(always)]
pub(crate) fn rescale<S: Isa>(format: PixelFormat, rgb: Rgb<S>) -> Rgb<S> {
    if format == PixelFormat::Xrgb8888 {
        return rgb;
    }
    channels!(|c| {
        let product = rgb[c] * (256 - (256 >> format.depths()[c]));
        // This is `product / 255`, rounded down.
        shift_right_logical::<S>(product + shift_right_logical::<S>(product, 8) + 1, 8)
    })
}

/// What to add to a rescaled 8.8 value of `channel` so that its top bits are the nearest code.
///
/// It is half a code. For 5 and 6 bits it also has the half level that [`rescale`] loses on average
/// by rounding down.
#[inline(always)]
pub(crate) fn rounding(format: PixelFormat, channel: usize) -> i16 {
    match format.depths()[channel] {
        8 => 127,
        depth => (0x8000 >> depth) as i16 + 127,
    }
}

/// The low and the high halves of XRGB8888 pixels, or 16-bit pixels twice.
pub(crate) type Packed<S> = [I16s<S>; 2];

/// Packs the top bits of each 8.8 channel.
#[inline(always)]
pub(crate) fn pack<S: Isa>(format: PixelFormat, rgb: Rgb<S>) -> Packed<S> {
    if format == PixelFormat::Xrgb8888 {
        let [red, green, blue] = rgb;
        return [green.token().insert_right(green, blue, 8), shift_right_logical::<S>(red, 8)];
    }
    let (isa, [red, green, blue]) = (rgb[0].token(), rgb);
    let all = isa.insert_right(red, isa.insert_right(green, blue, format.depths()[1]), 5);
    [shift_right_logical::<S>(all, 6 - format.depths()[1]); 2]
}

/// Writes the top bits of each 8.8 channel to the start of `row`.
#[inline(always)]
pub(crate) fn store_top_bits<S: Isa>(format: PixelFormat, rgb: Rgb<S>, row: &mut [u8]) {
    let [low, high] = pack::<S>(format, rgb);
    write::<S>(format, if format.bytes() == 4 { low.interleave(high) } else { (low, low) }, row);
}

/// Rescaled colours in whole levels, prepared so that adding a change and packing the sum is cheap.
pub(crate) struct Base<S: Isa> {
    format: PixelFormat,
    /// For XRGB8888, the last has green in its high byte. For a 16-bit format, each has half a code
    /// added.
    rgb: Rgb<S>,
}

impl<S: Isa> Base<S> {
    #[inline(always)]
    pub fn new(format: PixelFormat, rgb: Rgb<S>) -> Self {
        let rgb = match format {
            PixelFormat::Xrgb8888 => [rgb[0], rgb[1], (rgb[1] << 8) + rgb[2]],
            _ => channels!(|c| rgb[c] + (128 >> format.depths()[c])),
        };
        Self { format, rgb }
    }

    /// Adds a change in whole levels, which must leave each channel in its range.
    #[inline(always)]
    pub fn plus(&self, change: Rgb<S>) -> Packed<S> {
        let Self { format, rgb } = *self;
        if format == PixelFormat::Xrgb8888 {
            return [(change[1] << 8) + change[2] + rgb[2], change[0] + rgb[0]];
        }
        let [red, green, blue] = channels!(|c| {
            shift_right_logical::<S>(rgb[c] + change[c], 8 - format.depths()[c])
                << format.shifts()[c]
        });
        [red | green | blue; 2]
    }
}

/// Writes one vector, or two for 32-bit pixels.
#[inline(always)]
fn write<S: Isa>(format: PixelFormat, (first, second): (I16s<S>, I16s<S>), row: &mut [u8]) {
    let (left, right) = row[..S::LANES * format.bytes()].split_at_mut(2 * S::LANES);
    first.to_bytes().store_slice(left);
    if format == PixelFormat::Xrgb8888 {
        second.to_bytes().store_slice(right);
    }
}

/// Stores a vector at the start of `row`, or as much of it as fits.
#[inline(always)]
pub(crate) fn store_partial<S: Isa>(bytes: S::u8s, row: &mut [u8]) {
    if let Some(whole) = row.get_mut(..2 * S::LANES) {
        return bytes.store_slice(whole);
    }
    let mut padded = [0; 2 * MAX_LANES];
    bytes.store_slice(&mut padded[..2 * S::LANES]);
    row.copy_from_slice(&padded[..row.len()]);
}

/// The column that `lane` must hold for [`store_zipped`] to write the pixels in order.
///
/// Joining the halves of 32-bit pixels is cheap only within 128-bit blocks, which reorders the
/// pixels of a wider vector. Kernels make up for that in their shuffle indices, at no cost.
pub(crate) fn zipped_column<S: Isa>(format: PixelFormat, lane: usize) -> usize {
    match format {
        PixelFormat::Xrgb8888 => lane / 4 % 2 * S::LANES / 2 + lane / 8 * 4 + lane % 4,
        _ => lane,
    }
}

/// Writes pixels, in the lane order of [`zipped_column`], to the start of `row`.
#[inline(always)]
pub(crate) fn store_zipped<S: Isa>(
    isa: S,
    format: PixelFormat,
    [low, high]: Packed<S>,
    row: &mut [u8],
) {
    match format.bytes() {
        4 => isa.store_zipped(low, high, row),
        _ => isa.store_bytes(low.to_bytes(), row),
    }
}

/// Packs levels as their nearest codes into the start of `row`, or as many of them as fit.
#[inline(always)]
pub(crate) fn store<S: Isa>(format: PixelFormat, rgb: Rgb<S>, row: &mut [u8]) {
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

/// Converts a row of pixels to another format, or to the same one, and clears the unused bits. It
/// calls [`Isa::run`] itself and is never inlined, so that all kernels share one copy.
#[inline(never)]
pub(crate) fn convert<S: Isa>(
    isa: S,
    from: PixelFormat,
    row: &[u8],
    to: PixelFormat,
    out: &mut [u8],
) {
    isa.run(#[inline(always)] || with_format!(from, FROM => with_format!(to, TO => {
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
