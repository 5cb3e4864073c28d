//! The reference's rules for a row of XRGB8888 pixels at a time. They are plain loops with no
//! branch, which the compiler vectorises.

use super::{MAX_FAINT, Mesh};

/// The mirrored pixels at each end of a row of colours.
pub(super) const MIRRORED: usize = 3;

/// A pixel with the three on either side.
#[derive(Clone, Copy)]
struct Run([u32; 2 * MIRRORED + 1]);

impl Run {
    /// Around pixel `x` of a mirrored row.
    #[inline(always)]
    fn at(row: &[u32], x: usize) -> Self {
        Self([row[x], row[x + 1], row[x + 2], row[x + 3], row[x + 4], row[x + 5], row[x + 6]])
    }

    #[inline(always)]
    fn get(self, dx: isize) -> u32 {
        self.0[MIRRORED.wrapping_add_signed(dx)]
    }

    #[inline(always)]
    fn is_gap(self, dx: isize) -> bool {
        (self.get(dx - 1) == self.get(dx + 1)) & (self.get(dx - 1) != self.get(dx))
    }

    #[inline(always)]
    fn is_peak(self) -> bool {
        let [left, right] =
            [differences(self.get(0), self.get(-1)), differences(self.get(0), self.get(1))];
        left[0] * right[0] + left[1] * right[1] + left[2] * right[2] > 0
    }

    #[inline(always)]
    fn alternates(self) -> bool {
        self.is_peak() | (self.is_gap(-1) & self.is_gap(1))
    }

    #[inline(always)]
    fn flanks(self, colour: u32) -> bool {
        (self.get(-1) == colour) & (self.get(1) == colour)
    }
}

#[inline(always)]
fn differences(a: u32, b: u32) -> [i32; 3] {
    let channel = |shift: u32| ((a >> shift) & 255) as i32 - ((b >> shift) & 255) as i32;
    [channel(0), channel(8), channel(16)]
}

/// Whether any channel differs by more than `limit`.
#[inline(always)]
fn is_apart(a: u32, b: u32, limit: u8) -> bool {
    let [blue, green, red] = differences(a, b);
    blue.abs().max(green.abs()).max(red.abs()) > limit.into()
}

/// The three cues of each pixel, a byte each.
#[inline(always)]
pub(super) fn cues(row: &[u32], above: &[u32], out: &mut [u32]) {
    let length = out.len() + 2 * MIRRORED;
    let (row, above) = (&row[..length], &above[..length]);
    for (x, out) in out.iter_mut().enumerate() {
        let (run, upper) = (Run::at(row, x), Run::at(above, x));
        let (own, up) = (run.get(0), upper.get(0));
        let is_checkered = (own != up) & (upper.flanks(own) | run.flanks(up));
        let is_bold = is_apart(own, run.get(-1), MAX_FAINT) & is_apart(own, run.get(1), MAX_FAINT);
        *out = u32::from(run.alternates())
            | (u32::from(is_checkered) << 8)
            | (u32::from(is_bold & run.is_peak()) << 16);
    }
}

/// Blends the middle row where `meshes` allows it.
#[inline(always)]
pub(super) fn blend([above, row, below]: [&[u32]; 3], meshes: &[u8], out: &mut [u32]) {
    let (width, length) = (out.len(), out.len() + 2 * MIRRORED);
    let (above, row, below, meshes) =
        (&above[..length], &row[..length], &below[..length], &meshes[..width]);
    for (x, out) in out.iter_mut().enumerate() {
        let run = Run::at(row, x);
        let own = run.get(0);
        // Red and blue are summed together, as each has a spare byte above it.
        let mean = |mask: u32, half: u32| {
            (((run.get(-1) & mask) + 2 * (own & mask) + (run.get(1) & mask) + half) >> 2) & mask
        };
        let blend = mean(0xFF_00FF, 0x02_0002) | mean(0xFF00, 0x0200);

        let is_in_stroke = (above[x + MIRRORED] == own) & (below[x + MIRRORED] == own);
        let needed = if !is_apart(own, blend, MAX_FAINT / 2) {
            Mesh::Faint
        } else if !is_in_stroke {
            Mesh::Checkerboard
        } else {
            Mesh::Stripes
        };
        let takes_part =
            run.is_peak() | run.is_gap(-2) | run.is_gap(-1) | run.is_gap(1) | run.is_gap(2);
        *out = if takes_part & (meshes[x] >= needed as u8) { blend } else { own };
    }
}

/// Folds each value with those within `RADIUS` of it. The values start at index `RADIUS` of `padded`,
/// and their ends are repeated first.
#[inline(always)]
pub(super) fn fold_along<T: Copy, const RADIUS: usize>(
    padded: &mut [T],
    out: &mut [T],
    fold: impl Fn(T, T) -> T,
) {
    let padded = &mut padded[..out.len() + 2 * RADIUS];
    let (first, last) = (padded[RADIUS], padded[RADIUS + out.len() - 1]);
    padded[..RADIUS].fill(first);
    padded[RADIUS + out.len()..].fill(last);
    for (x, out) in out.iter_mut().enumerate() {
        *out =
            (1..2 * RADIUS + 1).fold(padded[x], |folded, offset| fold(folded, padded[x + offset]));
    }
}
