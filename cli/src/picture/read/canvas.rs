//! Compositing the frames of an animation, which APNG, GIF and WebP all do in the same way.

use image::RgbaImage;
use retrocut::Size;

use crate::picture::Rgba;

/// What a file stores for one frame: a rectangle to draw on the frames before it.
pub struct Patch {
    pub left: u32,
    pub top: u32,
    pub width: u32,
    /// Row by row.
    pub pixels: Vec<Rgba>,
    /// Whether it is drawn over the canvas. Otherwise it replaces it, alpha and all.
    pub blends: bool,
    pub disposal: Disposal,
    pub seconds: f64,
}

/// What becomes of a patch's rectangle before the next is drawn.
#[derive(Clone, Copy)]
pub enum Disposal {
    Keep,
    /// It becomes transparent. As in browsers, the file's background colour is ignored.
    Clear,
    /// It gets back what it held before the patch.
    Restore,
}

pub struct Canvas {
    image: RgbaImage,
    /// The runs of pixels that dispose of the last patch, each with the index that it starts at.
    disposal: Vec<(usize, Vec<Rgba>)>,
}

impl Canvas {
    /// It starts transparent.
    pub fn new(size: Size) -> Self {
        Self { image: RgbaImage::new(size.width(), size.height()), disposal: Vec::new() }
    }

    /// Returns the whole frame. Any part of the patch that lies outside the canvas is ignored.
    pub fn draw(&mut self, patch: &Patch) -> &RgbaImage {
        let (width, height) = self.image.dimensions();
        let pixels: &mut [Rgba] = self.image.as_chunks_mut().0;
        for (start, run) in self.disposal.drain(..) {
            pixels[start..][..run.len()].copy_from_slice(&run);
        }
        let left = patch.left.min(width);
        let length = patch.width.min(width - left) as usize;
        for (y, new) in (patch.top..height).zip(patch.pixels.chunks(patch.width.max(1) as usize)) {
            let start = (y * width + left) as usize;
            let old = &mut pixels[start..][..length];
            match patch.disposal {
                Disposal::Keep => {}
                Disposal::Clear => self.disposal.push((start, vec![[0; 4]; length])),
                Disposal::Restore => self.disposal.push((start, old.to_vec())),
            }
            for (old, &new) in old.iter_mut().zip(new) {
                *old = if patch.blends { over(new, *old) } else { new };
            }
        }
        &self.image
    }
}

/// The Porter-Duff operator, for colours that are not premultiplied.
fn over(top: Rgba, bottom: Rgba) -> Rgba {
    let weights = match u32::from(top[3]) {
        0 => return bottom,
        255 => return top,
        alpha => [alpha * 255, (255 - alpha) * u32::from(bottom[3])],
    };
    let total = weights[0] + weights[1];
    let mix = |c: usize| {
        (u32::from(top[c]) * weights[0] + u32::from(bottom[c]) * weights[1] + total / 2) / total
    };
    [mix(0), mix(1), mix(2), (total + 127) / 255].map(|level| level as u8)
}
