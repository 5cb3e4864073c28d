//! Filtering an image with transparency, although the filters handle only RGB.
//!
//! The usual method is to filter premultiplied colours and divide by the filtered alpha. That fails
//! here: an edge-directed filter blends the colours and the alpha with different weights, so the
//! division leaves dark and bright fringes. Instead, visible colours are bled into the transparent
//! areas and filtered unweighted, the alpha is filtered as a grey picture, and premultiplied
//! results only bound the colours of translucent pixels.

mod bleed;
mod matte;
mod plane;

pub use matte::{Matte, MatteMaker, Pass};

/// Multiplies a colour level by an alpha, both from 0 to 255, and rounds.
pub fn premultiply(level: u8, alpha: u8) -> u8 {
    ((u32::from(level) * u32::from(alpha) + 127) / 255) as u8
}
