//! Transparency through filters that know only RGB.
//!
//! Premultiplying alone will not do. A filter that follows edges blends the colours and the alpha
//! with different weights, and dividing one by the other then leaves dark and bright rims.

use anyhow::Result;
use retrocut::{Frame, FrameBuf, PixelFormat, Renderer, Size};

/// The least that a filter may make of white, if the alpha is to go through it.
const WHITE: u8 = 254;

/// A level times an alpha.
pub fn weighted(level: u8, alpha: u8) -> u8 {
    ((u32::from(level) * u32::from(alpha) + 127) / 255) as u8
}

/// The filtered colours, and the alpha, which is filtered as a grey picture.
pub fn filter(
    mut colour: FrameBuf,
    alpha: &[u8],
    filter: &mut dyn FnMut(Frame<'_>) -> Result<FrameBuf>,
) -> Result<(FrameBuf, Vec<u8>)> {
    spread(&mut colour, alpha);
    let (frame, size) = (colour.as_frame(), colour.size());
    let mut output = filter(frame)?;
    let grey = |level: &dyn Fn(usize) -> u8| {
        FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |x, y| [level(index(size, x, y)); 3])
    };
    // Scan lines, tints and the like would make solid pixels see-through.
    if filter(grey(&|_| 255).as_frame())?.as_frame().to_rgb8().iter().any(|&level| level < WHITE) {
        let mut cover = FrameBuf::new(output.size(), PixelFormat::Xrgb8888);
        let mut stretcher = Renderer::new(&"nearest".parse()?)?;
        stretcher.render(grey(&|at| alpha[at]).as_frame(), cover.as_frame_mut())?;
        return Ok((output, greens(cover.as_frame().to_rgb8())));
    }
    let mut premultiplied = |level: fn(u8) -> u8| {
        let pixel = |x, y| frame.rgb(x, y).map(|c| weighted(level(c), alpha[index(size, x, y)]));
        let filtered = filter(FrameBuf::from_fn(size, PixelFormat::Xrgb8888, pixel).as_frame())?;
        anyhow::Ok(filtered.as_frame().to_rgb8())
    };
    let cover = greens(premultiplied(|_| 255)?);
    if alpha.iter().any(|level| (1..255).contains(level)) {
        correct(&mut output, &cover, &premultiplied(|c| c)?, &premultiplied(|c| !c)?);
    }
    Ok((output, cover))
}

fn greens(rgb: Vec<u8>) -> Vec<u8> {
    rgb.into_iter().skip(1).step_by(3).collect()
}

fn index(size: Size, x: u32, y: u32) -> usize {
    y as usize * size.width() as usize + x as usize
}

/// Gives clear pixels the colours of the nearest visible ones, ring by ring, so that what was
/// hidden under them cannot blend into an edge.
fn spread(colour: &mut FrameBuf, alpha: &[u8]) {
    const UNREACHED: u16 = u16::MAX;
    let size = colour.size();
    let around = |(x, y): (u32, u32)| {
        let near = |at: u32, end: u32| at.saturating_sub(1)..end.min(at + 2);
        near(y, size.height()).flat_map(move |y| near(x, size.width()).map(move |x| (x, y)))
    };
    let mut rings: Vec<_> = alpha.iter().map(|&a| if a > 0 { 0 } else { UNREACHED }).collect();
    let all = (0..size.height()).flat_map(|y| (0..size.width()).map(move |x| (x, y)));
    let is_rim = |&(x, y): &(u32, u32)| {
        alpha[index(size, x, y)] > 0 && around((x, y)).any(|(x, y)| alpha[index(size, x, y)] == 0)
    };
    let (mut front, mut ring): (Vec<_>, _) = (all.filter(is_rim).collect(), 0);
    while !front.is_empty() {
        ring += 1;
        for (x, y) in std::mem::take(&mut front).into_iter().flat_map(around) {
            if rings[index(size, x, y)] != UNREACHED {
                continue;
            }
            let (mut sums, mut total) = ([0; 3], 0);
            for (x, y) in around((x, y)).filter(|&(x, y)| rings[index(size, x, y)] < ring) {
                let (weight, rgb) = (alpha[index(size, x, y)].max(1), colour.as_frame().rgb(x, y));
                sums = std::array::from_fn(|c| sums[c] + u32::from(weight) * u32::from(rgb[c]));
                total += u32::from(weight);
            }
            colour.as_frame_mut().set_rgb(x, y, sums.map(|sum| ((sum + total / 2) / total) as u8));
            rings[index(size, x, y)] = ring;
            front.push((x, y));
        }
    }
}

/// A faint pixel must count for less than a solid one. Premultiplied `light` says what the colour
/// then is, and so does its negative `dark`. They agree under a linear filter; under any other,
/// the colour is only kept between the two.
fn correct(colour: &mut FrameBuf, cover: &[u8], light: &[u8], dark: &[u8]) {
    let width = colour.size().width() as usize;
    for (at, &alpha) in cover.iter().enumerate().filter(|(_, alpha)| **alpha > 0) {
        let (x, y) = ((at % width) as u32, (at / width) as u32);
        let plain = colour.as_frame().rgb(x, y);
        let level = |c: usize| {
            let (one, other) = (light[3 * at + c], alpha.saturating_sub(dark[3 * at + c]));
            // Rounding is worth a level either way.
            let [low, high] = [one.min(other).saturating_sub(1), one.max(other).saturating_add(1)]
                .map(|level| (u32::from(level) * 255 / u32::from(alpha)).min(255) as u8);
            plain[c].clamp(low, high)
        };
        colour.as_frame_mut().set_rgb(x, y, std::array::from_fn(level));
    }
}
