//! Spreading the colours of visible pixels into the transparent areas.

use retrocut::{FrameBuf, Size};

pub fn index(size: Size, x: u32, y: u32) -> usize {
    y as usize * size.width() as usize + x as usize
}

/// Gives fully transparent pixels the colours of the nearest visible ones, so that their hidden
/// colours cannot blend into an edge. It works outwards one ring of pixels at a time.
pub fn bleed_colours(colour: &mut FrameBuf, alpha: &[u8]) {
    const UNREACHED: u16 = u16::MAX;
    let size = colour.size();
    let neighbourhood = |(x, y): (u32, u32)| {
        let near = |at: u32, end: u32| at.saturating_sub(1)..end.min(at + 2);
        near(y, size.height()).flat_map(move |y| near(x, size.width()).map(move |x| (x, y)))
    };
    let mut rings: Vec<_> = alpha.iter().map(|&a| if a > 0 { 0 } else { UNREACHED }).collect();
    let all = (0..size.height()).flat_map(|y| (0..size.width()).map(move |x| (x, y)));
    let is_on_border = |&(x, y): &(u32, u32)| {
        alpha[index(size, x, y)] > 0
            && neighbourhood((x, y)).any(|(x, y)| alpha[index(size, x, y)] == 0)
    };
    let (mut frontier, mut ring): (Vec<_>, _) = (all.filter(is_on_border).collect(), 0);
    while !frontier.is_empty() {
        ring += 1;
        for (x, y) in std::mem::take(&mut frontier).into_iter().flat_map(neighbourhood) {
            if rings[index(size, x, y)] != UNREACHED {
                continue;
            }
            let (mut sums, mut total) = ([0; 3], 0);
            for (x, y) in neighbourhood((x, y)).filter(|&(x, y)| rings[index(size, x, y)] < ring) {
                let (weight, rgb) = (alpha[index(size, x, y)].max(1), colour.as_frame().rgb(x, y));
                sums = std::array::from_fn(|c| sums[c] + u32::from(weight) * u32::from(rgb[c]));
                total += u32::from(weight);
            }
            colour.as_frame_mut().set_rgb(x, y, sums.map(|sum| ((sum + total / 2) / total) as u8));
            rings[index(size, x, y)] = ring;
            frontier.push((x, y));
        }
    }
}
