//! Comparisons of pixels in the frame's own format. An *edge* at `x` is a difference between the
//! pixels `x - 1` and `x` of a row.

use crate::PixelFormat;

/// How many blocks of pixels are compared between two chances to stop early.
const BLOCKS: usize = 16;
/// The widest block, which is twice the largest factor.
const MAX_PERIOD: usize = 16;

/// The bits that count in a comparison of two rows. It repeats along the rows.
struct Mask {
    bytes: [u8; BLOCKS * MAX_PERIOD * 4],
    length: usize,
}

impl Mask {
    /// Has the colour bits of the pixels for which `counts` is true. It must repeat with `period`.
    fn new(period: usize, format: PixelFormat, counts: impl Fn(usize) -> bool) -> Self {
        let (mut bytes, length) = ([0; _], BLOCKS * period * format.bytes());
        let pixels = bytes[..length].chunks_exact_mut(format.bytes()).enumerate();
        let white = format.pack([255; 3]);
        pixels.filter(|(x, _)| counts(*x)).for_each(|(_, pixel)| format.write(white, pixel));
        Self { bytes, length }
    }

    /// Whether the rows are equal as far as both reach. The inner loop has no early exit, so the
    /// compiler vectorises it.
    fn equal(&self, a: &[u8], b: &[u8]) -> bool {
        a.chunks(self.length).zip(b.chunks(self.length)).all(|(a, b)| {
            let bytes = a.iter().zip(b).zip(&self.bytes);
            bytes.fold(0, |bits, ((a, b), mask)| bits | ((a ^ b) & mask)) == 0
        })
    }
}

/// Makes a test of whether two rows have the same colours.
pub(super) fn same_colours(format: PixelFormat) -> impl Fn(&[u8], &[u8]) -> bool {
    let mask = Mask::new(MAX_PERIOD, format, |_| true);
    move |a, b| mask.equal(a, b)
}

/// Makes a test of whether all the edges of a row lie at multiples of `period`.
pub(super) fn edges_on_grid(period: u32, format: PixelFormat) -> impl Fn(&[u8]) -> bool {
    let period = period as usize;
    let mask = Mask::new(period, format, |x| !(x + 1).is_multiple_of(period));
    move |row| mask.equal(row, &row[format.bytes()..])
}

/// Whether `row` has an edge that does not continue one of the row above. An edge continues if the
/// row above has one in the same place, with the same colour on at least one side.
pub(super) fn starts_an_edge(row: &[u8], above: &[u8], format: PixelFormat) -> bool {
    let (bytes, white) = (format.bytes(), format.pack([255; 3]));
    let pair = |row: &[u8], x: usize| [x - 1, x].map(|x| format.read(&row[x * bytes..]) & white);
    let starts_at = |x| {
        let ([left, right], [up_left, up_right]) = (pair(row, x), pair(above, x));
        left != right && (up_left == up_right || left != up_left && right != up_right)
    };
    // Most stretches of a row are like the row above or have one colour, and need no closer look.
    const STRETCH: usize = 32;
    let width = row.len() / bytes;
    (1..width).step_by(STRETCH).any(|first| {
        let end = (first + STRETCH).min(width);
        let [own, upper] = [row, above].map(|row| &row[(first - 1) * bytes..end * bytes]);
        own != upper && own[bytes..] != own[..own.len() - bytes] && (first..end).any(starts_at)
    })
}
