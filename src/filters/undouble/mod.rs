//! Undoes the doubled columns or rows that some cores send.
//!
//! The work is in the size rule, which compares the pixels of each pair of rows and of columns in
//! the frame's own format. The kernel is that of `nearest`, which then keeps one of each pair.

use super::nearest;
use crate::declaration::{Filter, Needs, Part, Shader, SizeRule};
use crate::{Frame, PixelFormat, Size};

pub(crate) static FILTER: Filter = Filter {
    name: "undouble",
    summary: "Halves a frame whose columns or rows are all doubled, so that edges show",
    credit: None,
    parameters: &[],
    profiles: &[],
    part: Part::Prepare,
    in_menus: false,
    output_size: SizeRule::Measured(native_size),
    needs: |_| Needs::NOTHING,
    reference: nearest::FILTER.reference,
    kernel: nearest::FILTER.kernel,
    shader: Shader { cpu_only: Some("its size depends on the whole picture"), ..Shader::new(&[]) },
};

/// A smaller side is taken for the console's own resolution, even if the picture is blocky.
const MIN_DOUBLED_WIDTH: u32 = 512;
const MIN_DOUBLED_HEIGHT: u32 = 448;

/// The size of `frame` with each doubled axis halved.
fn native_size(frame: Frame<'_>) -> Size {
    let (width, height) = (frame.size().width(), frame.size().height());
    let format = frame.format();
    let rows = height >= MIN_DOUBLED_HEIGHT
        && height.is_multiple_of(2)
        && (0..height).step_by(2).all(|y| rows_match(frame.row(y), frame.row(y + 1), format));
    let columns = width >= MIN_DOUBLED_WIDTH
        && width.is_multiple_of(2)
        && (0..height).step_by(1 + usize::from(rows)).all(|y| pairs_match(frame.row(y), format));
    Size::new(width >> u32::from(columns), height >> u32::from(rows)).expect("half a valid size")
}

fn rows_match(a: &[u8], b: &[u8], format: PixelFormat) -> bool {
    let white = format.pack([255; 3]);
    match format.bytes() {
        4 => differing_bits::<4>(a.as_chunks().0.iter().zip(b.as_chunks().0)) & white == 0,
        _ => differing_bits::<2>(a.as_chunks().0.iter().zip(b.as_chunks().0)) & white == 0,
    }
}

fn pairs_match(row: &[u8], format: PixelFormat) -> bool {
    fn pairs<const BYTES: usize>(row: &[u8]) -> u32 {
        differing_bits::<BYTES>(row.as_chunks().0.as_chunks().0.iter().map(|[a, b]| (a, b)))
    }
    let bits = if format.bytes() == 4 { pairs::<4>(row) } else { pairs::<2>(row) };
    bits & format.pack([255; 3]) == 0
}

/// The bits that differ in any pair of pixels. With no early exit, the compiler vectorises it.
fn differing_bits<'a, const BYTES: usize>(
    pairs: impl Iterator<Item = (&'a [u8; BYTES], &'a [u8; BYTES])>,
) -> u32 {
    let format = if BYTES == 4 { PixelFormat::Xrgb8888 } else { PixelFormat::Rgb565 };
    pairs.fold(0, |bits, (a, b)| bits | (format.read(a) ^ format.read(b)))
}
