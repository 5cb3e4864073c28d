//! Filtering an image with transparency, although the filters handle only RGB.
//!
//! The usual method is to filter premultiplied colours and divide by the filtered alpha. That fails
//! here: an edge-directed filter blends the colours and the alpha with different weights, so the
//! division leaves dark and bright fringes. Instead, visible colours are bled into the transparent
//! areas and filtered unweighted, the alpha is filtered as a grey picture, and premultiplied
//! results only bound the colours of translucent pixels.

use anyhow::Result;
use retrocut::{Frame, FrameBuf, PixelFormat, Renderer, Size};

/// The alpha goes through a filter only if the filter keeps a white picture at least this bright.
const MIN_WHITE: u8 = 254;

/// Multiplies a colour level by an alpha, both from 0 to 255, and rounds.
pub fn premultiply(level: u8, alpha: u8) -> u8 {
    ((u32::from(level) * u32::from(alpha) + 127) / 255) as u8
}

/// Returns the filtered colours and the filtered alpha channel.
pub fn filter(
    mut colour: FrameBuf,
    alpha: &[u8],
    filter: &mut dyn FnMut(Frame<'_>) -> Result<FrameBuf>,
) -> Result<(FrameBuf, Vec<u8>)> {
    bleed_colours(&mut colour, alpha);
    let (frame, size) = (colour.as_frame(), colour.size());
    let mut output = filter(frame)?;
    let grey = |level: &dyn Fn(usize) -> u8| {
        FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |x, y| [level(index(size, x, y)); 3])
    };
    // A filter that darkens, as scanlines or a tint do, would make opaque pixels translucent. In
    // that case the alpha is only scaled, with nearest neighbour.
    if filter(grey(&|_| 255).as_frame())?
        .as_frame()
        .to_rgb8()
        .iter()
        .any(|&level| level < MIN_WHITE)
    {
        let mut out_alpha = FrameBuf::new(output.size(), PixelFormat::Xrgb8888);
        let mut stretcher = Renderer::new(&"nearest".parse()?)?;
        stretcher.render(grey(&|at| alpha[at]).as_frame(), out_alpha.as_frame_mut())?;
        return Ok((output, green_channel(out_alpha.as_frame().to_rgb8())));
    }
    let mut premultiplied = |level: fn(u8) -> u8| {
        let pixel = |x, y| frame.rgb(x, y).map(|c| premultiply(level(c), alpha[index(size, x, y)]));
        let filtered = filter(FrameBuf::from_fn(size, PixelFormat::Xrgb8888, pixel).as_frame())?;
        anyhow::Ok(filtered.as_frame().to_rgb8())
    };
    let out_alpha = green_channel(premultiplied(|_| 255)?);
    if alpha.iter().any(|level| (1..255).contains(level)) {
        weight_by_alpha(&mut output, &out_alpha, &premultiplied(|c| c)?, &premultiplied(|c| !c)?);
    }
    Ok((output, out_alpha))
}

fn green_channel(rgb: Vec<u8>) -> Vec<u8> {
    rgb.into_iter().skip(1).step_by(3).collect()
}

fn index(size: Size, x: u32, y: u32) -> usize {
    y as usize * size.width() as usize + x as usize
}

/// Gives fully transparent pixels the colours of the nearest visible ones, so that their hidden
/// colours cannot blend into an edge. It works outwards one ring of pixels at a time.
fn bleed_colours(colour: &mut FrameBuf, alpha: &[u8]) {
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

/// Corrects `colour` so that a faint input pixel counts for less than an opaque one.
///
/// `positive` is the filtered premultiplied picture, and `negative` is the same for the inverted
/// picture. Each gives an estimate of the right colour. A linear filter makes the two agree. With
/// any other they differ, so the colour is only clamped to the range between them.
fn weight_by_alpha(colour: &mut FrameBuf, out_alpha: &[u8], positive: &[u8], negative: &[u8]) {
    let width = colour.size().width() as usize;
    for (at, &alpha) in out_alpha.iter().enumerate().filter(|(_, alpha)| **alpha > 0) {
        let (x, y) = ((at % width) as u32, (at / width) as u32);
        let unweighted = colour.as_frame().rgb(x, y);
        let level = |c: usize| {
            let (one, other) = (positive[3 * at + c], alpha.saturating_sub(negative[3 * at + c]));
            // Allow one level either way for rounding.
            let [low, high] = [one.min(other).saturating_sub(1), one.max(other).saturating_add(1)]
                .map(|level| (u32::from(level) * 255 / u32::from(alpha)).min(255) as u8);
            unweighted[c].clamp(low, high)
        };
        colour.as_frame_mut().set_rgb(x, y, std::array::from_fn(level));
    }
}
