//! Choosing which parts of a picture to enlarge on the contact sheet.

use std::collections::HashSet;

use retrocut::Frame;

/// A block of 2×2 pixels, with 4 bits of each channel so that slight noise makes no new one.
type Block = [[u8; 3]; 4];

/// Finds `count` windows that show the most kinds of diagonal edge, because that is where scalers
/// differ. Returns their centres.
///
/// Games repeat their tiles, so distance alone does not make two windows differ. Instead, a block
/// that an earlier window shows is worth nothing to the next, and its colours are worth less.
pub fn best_centres(picture: Frame<'_>, window: (u32, u32), count: usize) -> Vec<(u32, u32)> {
    let (width, height) = (picture.size().width(), picture.size().height());
    let (window_width, window_height) = (window.0.clamp(1, width), window.1.clamp(1, height));
    // The windows overlap more in a small picture, where that takes little time.
    let steps = if picture.size().pixels() <= 1 << 18 { 4 } else { 1 };
    let starts =
        |side: u32, length: u32| (0..=side - length).step_by(length.div_ceil(steps) as usize);
    let corners: Vec<_> = starts(height, window_height)
        .flat_map(|top| starts(width, window_width).map(move |left| (left, top)))
        .collect();
    let edges = |(left, top): (u32, u32)| {
        let pixels = (top + 1..top + window_height)
            .flat_map(|y| (left + 1..left + window_width).map(move |x| (x, y)));
        pixels.filter_map(|(x, y)| diagonal_edge(picture, x, y)).collect::<Vec<_>>()
    };

    let (mut chosen, mut shown) = (Vec::<(u32, u32)>::new(), Shown::default());
    for _ in 0..count {
        let is_apart = |(x, y): (u32, u32)| {
            let misses = |other: &(u32, u32)| {
                other.0.abs_diff(x) >= window_width || other.1.abs_diff(y) >= window_height
            };
            chosen.iter().all(misses)
        };
        let worth = |&corner: &(u32, u32)| (is_apart(corner), shown.worth(edges(corner)));
        let Some(best) = corners.iter().copied().max_by_key(worth) else { break };
        shown.blocks.extend(edges(best).into_iter().map(|(block, _)| block));
        shown.colours.extend(shown.blocks.iter().flatten());
        chosen.push(best);
    }
    chosen.iter().map(|(left, top)| (left + window_width / 2, top + window_height / 2)).collect()
}

/// The block that ends at a pixel and its strength, if it changes in both directions.
fn diagonal_edge(picture: Frame<'_>, x: u32, y: u32) -> Option<(Block, u32)> {
    let block = [(x, y), (x - 1, y), (x, y - 1), (x - 1, y - 1)].map(|(x, y)| picture.rgb(x, y));
    let change =
        |other: [u8; 3]| (0..3).map(|c| u32::from(block[0][c].abs_diff(other[c]))).sum::<u32>();
    // The square root keeps a little high-contrast text from outweighing everything else.
    let strength = change(block[1]).min(change(block[2])).isqrt();
    (strength > 0).then(|| (block.map(|pixel| pixel.map(|level| level >> 4)), strength))
}

/// What the windows chosen so far have in them.
#[derive(Default)]
struct Shown {
    blocks: HashSet<Block>,
    colours: HashSet<[u8; 3]>,
}

impl Shown {
    /// What a window with these edges would add. The repeats of a block count for less and less, or
    /// else a dither pattern would always win.
    fn worth(&self, mut edges: Vec<(Block, u32)>) -> u64 {
        edges.sort_unstable();
        let worth = |repeats: &[(Block, u32)]| {
            let (block, strength) = repeats[0];
            let new_colours = block.iter().filter(|pixel| !self.colours.contains(*pixel)).count();
            let novelty = if self.blocks.contains(&block) { 0 } else { 1 + new_colours };
            (novelty * repeats.len().isqrt()) as u64 * u64::from(strength)
        };
        edges.chunk_by(|a, b| a.0 == b.0).map(worth).sum()
    }
}
