//! Drawing a sprite with the dither sampler.
//!
//! Each target pixel in the sprite's bounding box is mapped back into the sprite, in floats, and
//! rounded to a texel by the dither threshold. The same threshold decides whether a translucent
//! texel is drawn, which gives screen-door transparency.

use super::{random_shift, threshold};
use crate::{Frame, FrameMut, PixelFormat};

/// A picture that can be drawn at any angle and scale, using only its own colours.
///
/// ```
/// use retrocut::{FrameBuf, PixelFormat, Placement, Size, Sprite, Transparency};
///
/// let art = FrameBuf::from_fn(Size::new(8, 8)?, PixelFormat::Xrgb8888, |_, _| [255, 128, 0]);
/// let mut screen = FrameBuf::new(Size::new(64, 64)?, PixelFormat::Rgb565);
/// let placement = Placement::at(32.0, 32.0).scaled(3.0, 3.0).rotated(0.5).random_shift(7);
/// Sprite::new(art.as_frame(), Transparency::Key([0; 3])).draw(&mut screen.as_frame_mut(), placement);
/// assert_eq!(screen.as_frame().rgb(32, 32), [255, 130, 0]);
/// # Ok::<(), retrocut::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Sprite<'a> {
    pixels: Frame<'a>,
    transparency: Transparency,
}

/// Which pixels of a [`Sprite`] let the background through.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Transparency {
    /// None of them.
    Opaque,
    /// Those of this colour.
    Key([u8; 3]),
    /// The top byte of an XRGB8888 pixel is its opacity: the share of target pixels that it is
    /// drawn on. The 16-bit formats have no such byte, and are opaque.
    Alpha,
}

/// Where and how a [`Sprite`] is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    centre: [f64; 2],
    scale: [f64; 2],
    angle: f64,
    opacity: f64,
    shift: u32,
}

impl Placement {
    /// Puts the sprite's centre at `x`, `y`. The target's first pixel spans 0 to 1 on both axes.
    pub fn at(x: f64, y: f64) -> Self {
        Self { centre: [x, y], scale: [1.0; 2], angle: 0.0, opacity: 1.0, shift: 0 }
    }

    /// Stretches it along its own axes. A negative factor mirrors, and zero draws nothing.
    pub fn scaled(self, x: f64, y: f64) -> Self {
        Self { scale: [x, y], ..self }
    }

    /// Turns it clockwise.
    pub fn rotated(self, radians: f64) -> Self {
        Self { angle: radians, ..self }
    }

    /// Draws only this share of its pixels, from 0 to 1.
    pub fn opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// Moves the dither pattern, which repeats after 8. Translucent sprites with different shifts
    /// show through each other. With the same shift they cover the same pixels, so the one drawn
    /// later hides the other.
    pub fn shift(self, shift: u32) -> Self {
        Self { shift: shift % 8, ..self }
    }

    /// A shift that looks random, and is always the same for one seed.
    pub fn random_shift(self, seed: u64) -> Self {
        self.shift(random_shift(seed))
    }
}

impl<'a> Sprite<'a> {
    /// Views a frame as a sprite.
    pub fn new(pixels: Frame<'a>, transparency: Transparency) -> Self {
        Self { pixels, transparency }
    }

    /// Draws whatever part falls inside `target`. A placement that is not finite draws nothing.
    pub fn draw(&self, target: &mut FrameMut<'_>, placement: Placement) {
        let Placement { centre, scale, angle, opacity, shift } = placement;
        // Platforms differ in the last bit of a sine. Rounding keeps that from moving a pixel.
        let [sin, cos] =
            [angle.sin(), angle.cos()].map(|value| (value * 65536.0).round() / 65536.0);
        let half = [self.pixels.size().width(), self.pixels.size().height()]
            .map(|side| f64::from(side) / 2.0);

        // The sampler reaches half a texel past the sprite's edge.
        let [a, b] = [0, 1].map(|axis| (half[axis] + 0.5) * scale[axis].abs());
        let half_extent = [a * cos.abs() + b * sin.abs(), a * sin.abs() + b * cos.abs()];
        let sides = [target.size().width(), target.size().height()];
        let [columns, rows] = [0, 1].map(|axis| {
            (centre[axis] - half_extent[axis]) as u32
                ..((centre[axis] + half_extent[axis]).ceil() as u32).min(sides[axis])
        });
        for y in rows {
            for x in columns.clone() {
                let (dx, dy) = (f64::from(x) + 0.5 - centre[0], f64::from(y) + 0.5 - centre[1]);
                let rotated = [dx * cos + dy * sin, dy * cos - dx * sin];
                let threshold = threshold(x, y, shift);
                let texel = [0, 1].map(|axis| {
                    (rotated[axis] / scale[axis] + half[axis] - 0.5 - threshold).ceil()
                });
                if (0..2).all(|axis| (0.0..2.0 * half[axis]).contains(&texel[axis])) {
                    let (rgb, alpha) = self.texel(texel[0] as u32, texel[1] as u32);
                    if alpha * opacity > threshold {
                        target.set_rgb(x, y, rgb);
                    }
                }
            }
        }
    }

    /// A texel's colour, and its opacity from 0 to 1.
    fn texel(&self, x: u32, y: u32) -> ([u8; 3], f64) {
        let rgb = self.pixels.rgb(x, y);
        let alpha = match self.transparency {
            Transparency::Key(key) if key == rgb => 0,
            Transparency::Alpha if self.pixels.format() == PixelFormat::Xrgb8888 => {
                self.pixels.row(y)[4 * x as usize + 3]
            }
            _ => 255,
        };
        (rgb, f64::from(alpha) / 255.0)
    }
}
