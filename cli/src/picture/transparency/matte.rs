//! The filter's passes that give a picture's transparency, and joining them with its colours.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut::{Frame, FrameBuf, PixelFormat, Renderer, Size};

use super::bleed::{bleed_colours, index};
use super::plane::Plane;
use super::premultiply;
use crate::files::output::folder_of;
use crate::picture::raster::unpack_row;
use crate::picture::{Header, Picture, Rgba, Transparency};

/// The alpha goes through a filter only if the filter keeps a white picture at least this bright.
const MIN_WHITE: u8 = 254;
const GREEN: Range<usize> = 1..2;
const RGB: Range<usize> = 0..3;

/// A picture that is filtered besides the colours. Over an animation, each but `White` is a
/// sequence of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Pass {
    /// Plain white, which is filtered once to learn whether the filter darkens.
    White,
    Alpha,
    /// The premultiplied colours.
    Positive,
    /// The same for the inverted colours.
    Negative,
}

/// Takes a filter's output, which it may not keep.
type Take<'a> = &'a mut dyn FnMut(Frame<'_>) -> Result<()>;

/// Makes the [`Matte`] of each frame of one file.
pub struct MatteMaker {
    transparency: Transparency,
    folder: PathBuf,
    /// The size of the filter's output and whether it darkens, once the white pass has shown them.
    white: Option<(Size, bool)>,
}

impl MatteMaker {
    /// Temporary files go beside `output`.
    pub fn new(header: &Header, output: &Path) -> Self {
        Self { transparency: header.transparency, folder: folder_of(output).into(), white: None }
    }

    /// Prepares for a filter that blends frames. It turns a sprite that comes and goes translucent,
    /// and the colours that it hides in between must not show.
    pub fn expect_blended_frames(&mut self) {
        if self.transparency == Transparency::Binary {
            self.transparency = Transparency::Translucent;
        }
    }

    /// Gives the transparent pixels of `picture` the colours that the filter should see.
    pub fn prepare(picture: &mut Picture) {
        if let Some(alpha) = &picture.alpha {
            bleed_colours(&mut picture.colour, alpha);
        }
    }

    /// Calls `filter` for each pass that the picture needs, which is none in an opaque file.
    pub fn make(
        &mut self,
        picture: &Picture,
        mut filter: impl FnMut(Pass, Frame<'_>, Take<'_>) -> Result<()>,
    ) -> Result<Option<Matte>> {
        if self.transparency == Transparency::Opaque {
            return Ok(None);
        }
        let (frame, size) = (picture.colour.as_frame(), picture.colour.size());
        let premultiplied = |level: fn(u8) -> u8| {
            FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |x, y| {
                let alpha = picture.alpha.as_ref().map_or(255, |alpha| alpha[index(size, x, y)]);
                frame.rgb(x, y).map(|c| premultiply(level(c), alpha))
            })
        };
        if self.white.is_none() {
            let white = FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |_, _| [255; 3]);
            filter(Pass::White, white.as_frame(), &mut |output| {
                self.white = Some((output.size(), !is_white(output)));
                Ok(())
            })?;
        }
        // A filter that darkens, as scanlines or a tint do, would make opaque pixels translucent.
        // In that case the alpha is only scaled, with nearest neighbour.
        if let Some((output_size, true)) = self.white {
            let mut output = FrameBuf::new(output_size, PixelFormat::Xrgb8888);
            let mut stretcher = Renderer::new(&"nearest".parse()?)?;
            stretcher.render(premultiplied(|_| 255).as_frame(), output.as_frame_mut())?;
            let alpha = Plane::new(output.as_frame(), GREEN, &self.folder)?;
            return Ok(Some(Matte { alpha, bounds: None }));
        }
        let mut plane = |pass, level: fn(u8) -> u8, channels: Range<usize>| {
            let mut plane = None;
            filter(pass, premultiplied(level).as_frame(), &mut |output| {
                plane = Some(Plane::new(output, channels.clone(), &self.folder)?);
                Ok(())
            })?;
            anyhow::Ok(plane.expect("a filter that succeeds gives an output"))
        };
        let (alpha, mut bounds) = (plane(Pass::Alpha, |_| 255, GREEN)?, None);
        if self.transparency == Transparency::Translucent {
            bounds =
                Some([plane(Pass::Positive, |c| c, RGB)?, plane(Pass::Negative, |c| !c, RGB)?]);
        }
        Ok(Some(Matte { alpha, bounds }))
    }
}

fn is_white(frame: Frame<'_>) -> bool {
    let mut row = vec![[0; 4]; frame.size().width() as usize];
    (0..frame.size().height()).all(|y| {
        unpack_row(frame, y, &mut row);
        row.as_flattened().iter().all(|&level| level >= MIN_WHITE)
    })
}

/// The filtered transparency of one picture.
pub struct Matte {
    alpha: Plane,
    /// The results of [`Pass::Positive`] and [`Pass::Negative`].
    bounds: Option<[Plane; 2]>,
}

impl Matte {
    /// Gives a row of the filtered colours its alpha.
    pub fn apply(&mut self, y: u32, row: &mut [Rgba]) -> Result<()> {
        row.iter_mut().zip(self.alpha.row(y)?).for_each(|(pixel, &alpha)| pixel[3] = alpha);
        if let Some([positive, negative]) = &mut self.bounds {
            let bounds = positive.row(y)?.as_chunks().0.iter().zip(negative.row(y)?.as_chunks().0);
            for (pixel, (positive, negative)) in row.iter_mut().zip(bounds) {
                weight_by_alpha(pixel, *positive, *negative);
            }
        }
        Ok(())
    }
}

/// Corrects a pixel so that a faint input pixel counts for less than an opaque one.
///
/// `positive` and `negative` each give an estimate of the right colour. A linear filter makes the
/// two agree. With any other they differ, so the colour is only clamped to the range between them.
fn weight_by_alpha(pixel: &mut Rgba, positive: [u8; 3], negative: [u8; 3]) {
    let alpha = pixel[3];
    if alpha == 0 {
        return;
    }
    let unmultiplied = |level: u8| (u32::from(level) * 255 / u32::from(alpha)).min(255) as u8;
    for c in RGB {
        let (one, other) = (positive[c], alpha.saturating_sub(negative[c]));
        // Allow one level either way for rounding.
        let (low, high) = (one.min(other).saturating_sub(1), one.max(other).saturating_add(1));
        pixel[c] = pixel[c].clamp(unmultiplied(low), unmultiplied(high));
    }
}
