//! Blends the stripes and checkerboards that stand for transparency.
//!
//! In such a *mesh*, every other pixel of a row belongs to the transparent layer. Text also has
//! strokes and gaps of one pixel, but never fills a whole window of 7×8 pixels with them. So the
//! filter counts the cues of a mesh in each window, and blends only in and around the full ones.
//! The kind of mesh decides which pixels there are spared, since text may be drawn in front of it.
//!
//! Past the left and the right border, a row is mirrored, which continues a mesh.

mod kernel;
mod rows;

use std::ops::RangeInclusive;

use crate::declaration::{Context, Extent, Filter, Needs, Part, Shader, ShaderPass, SizeRule};

/// The columns and the rows of a window, from its centre.
const WINDOW: [RangeInclusive<i32>; 2] = [-3..=3, -4..=3];
/// Where a window's centre can be, from a pixel that it makes part of a mesh. That is a little more
/// than the window, to take in the tips of round shapes.
const REACH: [RangeInclusive<i32>; 2] = [-5..=5, -4..=5];
/// Colours that are no more levels apart than this are a faint mesh, such as a dithered gradient.
const MAX_FAINT: u8 = 48;

/// What a window holds. Where several reach a pixel, the highest kind wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
enum Mesh {
    #[default]
    None,
    /// Only pixels that differ faintly from their neighbours are blended.
    Faint,
    /// Vertical strokes are spared, as no pixel of a checkerboard is like those above and below it.
    Checkerboard,
    Stripes,
}

impl Mesh {
    /// From how many of a window's 56 pixels have each of the [`cues`]. Five rows of a checkerboard
    /// are enough, as no text looks like one.
    #[inline(always)]
    fn of_window([alternating, checkered, bold]: [u8; 3]) -> Self {
        match (checkered >= 31, alternating >= 54, bold >= 32) {
            (false, false, _) => Self::None,
            (_, _, false) => Self::Faint,
            (true, _, true) => Self::Checkerboard,
            (false, true, true) => Self::Stripes,
        }
    }
}

pub(crate) static FILTER: Filter = Filter {
    name: "unmesh",
    summary: "Blends the stripes and checkerboards that stand for transparency, and leaves text",
    credit: None,
    parameters: &[],
    profiles: &[],
    part: Part::Prepare,
    in_menus: true,
    output_size: SizeRule::Same,
    needs: |_| Needs::NOTHING,
    reference,
    kernel: kernel::new,
    shader: Shader::new(&[
        ShaderPass::new("unmesh-cues", Extent::Input),
        ShaderPass::new("unmesh-sum", Extent::Input),
        ShaderPass::new("unmesh-find", Extent::Input),
        ShaderPass::new("unmesh", Extent::Input),
    ]),
};

fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    let windows: &Vec<Vec<Mesh>> = context.once(|| {
        let cues = table(context, |x, y| cues(context, x, y));
        let count =
            |x, y, cue: usize| around(&cues, [x, y], WINDOW).filter(|s| s[cue]).count() as u8;
        table(context, |x, y| Mesh::of_window([0, 1, 2].map(|cue| count(x, y, cue))))
    });
    let (x, y) = (x as i32, y as i32);
    let [left, own, right] = [x - 1, x, x + 1].map(|x| colour(context, x, y));
    // The mean of the two layers. The one that the pixel lacks is taken from its neighbours.
    let sum = |c: usize| u16::from(left[c]) + 2 * u16::from(own[c]) + u16::from(right[c]);
    let blend = [0, 1, 2].map(|c| ((sum(c) + 2) / 4) as u8);

    let is_faint = distance(own, blend) <= MAX_FAINT / 2;
    let is_in_stroke = [y - 1, y + 1].map(|y| colour(context, x, y)) == [own; 2];
    let may_blend = match around(windows, [x, y], REACH).max().unwrap_or_default() {
        Mesh::None => false,
        Mesh::Faint => is_faint,
        Mesh::Checkerboard => is_faint || !is_in_stroke,
        Mesh::Stripes => true,
    };
    if may_blend && takes_part(context, x, y) { blend } else { own }
        .map(|level| f64::from(level) / 255.0)
}

/// Whether the pixel alternates with its row, whether it also does with the row above, and whether
/// it stands out boldly from its row.
fn cues(context: &Context<'_>, x: i32, y: i32) -> [bool; 3] {
    let at = |dx, dy| colour(context, x + dx, y + dy);
    // Whether a colour is on both sides in this row (0), or in the row above (-1).
    let flanks = |colour, dy| at(-1, dy) == colour && at(1, dy) == colour;
    let (own, above) = (at(0, 0), at(0, -1));
    let is_checkered = own != above && (flanks(own, -1) || flanks(above, 0));
    let is_bold = [-1, 1].into_iter().all(|dx| distance(own, at(dx, 0)) > MAX_FAINT);
    let (is_peak, is_gap) = (is_peak(context, x, y), |dx| is_gap(context, x + dx, y));
    [is_peak || is_gap(-1) && is_gap(1), is_checkered, is_bold && is_peak]
}

/// The largest difference in any channel.
fn distance(a: [u8; 3], b: [u8; 3]) -> u8 {
    (0..3).map(|c| a[c].abs_diff(b[c])).fold(0, u8::max)
}

/// Whether the pixel is in a mesh or next to its end. Other detail near a mesh stays sharp.
fn takes_part(context: &Context<'_>, x: i32, y: i32) -> bool {
    is_peak(context, x, y) || (-2..=2).any(|dx| is_gap(context, x + dx, y))
}

/// Whether the colour differs from its left and right neighbours in the same direction.
fn is_peak(context: &Context<'_>, x: i32, y: i32) -> bool {
    let [left, own, right] = [x - 1, x, x + 1].map(|x| colour(context, x, y).map(i32::from));
    (0..3).map(|c| (own[c] - left[c]) * (own[c] - right[c])).sum::<i32>() > 0
}

/// Whether the pixel interrupts one colour, as the background does in a plain mesh.
fn is_gap(context: &Context<'_>, x: i32, y: i32) -> bool {
    let [left, own, right] = [x - 1, x, x + 1].map(|x| colour(context, x, y));
    left == right && left != own
}

fn colour(context: &Context<'_>, x: i32, y: i32) -> [u8; 3] {
    context.levels(mirrored(x, context.pass.input.width()) as i32, y)
}

/// The column that stands for `x`, which may be past the border.
fn mirrored(x: i32, width: u32) -> u32 {
    let last = width - 1;
    last.saturating_sub(last.abs_diff(x.unsigned_abs()))
}

/// A value for each pixel of the input, by rows.
fn table<T>(context: &Context<'_>, value: impl Fn(i32, i32) -> T) -> Vec<Vec<T>> {
    let (width, height) = (context.pass.input.width() as i32, context.pass.input.height() as i32);
    (0..height).map(|y| (0..width).map(|x| value(x, y)).collect()).collect()
}

/// The values at these columns and rows from a pixel. Past the border, the edge repeats.
fn around<T: Copy>(
    table: &[Vec<T>],
    [x, y]: [i32; 2],
    [columns, rows]: [RangeInclusive<i32>; 2],
) -> impl Iterator<Item = T> {
    let clamp = |at: i32, length: usize| at.clamp(0, length as i32 - 1) as usize;
    let rows = rows.map(move |dy| &table[clamp(y + dy, table.len())]);
    rows.flat_map(move |row| columns.clone().map(move |dx| row[clamp(x + dx, row.len())]))
}
