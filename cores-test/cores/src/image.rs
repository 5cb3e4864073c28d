//! Images with transparent pixels, and the shapes with which the cores draw their art. Everything
//! is computed in integers, so that every machine draws the same pixels.

use crate::font;

/// `0xRRGGBB`, or [`TRANSPARENT`].
pub(crate) type Colour = u32;
/// The colour key of a pixel that is not drawn.
pub(crate) const TRANSPARENT: Colour = u32::MAX;
/// `(x, y)`, rightwards and downwards.
pub(crate) type Point = (i32, i32);

#[derive(Clone)]
pub(crate) struct Image {
    pub width: i32,
    pub height: i32,
    pub pixels: Vec<Colour>,
}

impl Image {
    pub fn new(width: i32, height: i32) -> Self {
        Self { width, height, pixels: vec![TRANSPARENT; (width * height) as usize] }
    }

    pub fn from_fn(width: i32, height: i32, colour: impl Fn(i32, i32) -> Colour) -> Self {
        let pixels = (0..width * height).map(|at| colour(at % width, at / width)).collect();
        Self { width, height, pixels }
    }

    /// Reads ASCII art, in which each character is a pixel and white space separates the rows.
    pub fn from_art(art: &str, colour: impl Fn(u8) -> Colour) -> Self {
        let rows: Vec<_> = art.split_whitespace().map(str::as_bytes).collect();
        let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        Self::from_fn(width as i32, rows.len() as i32, |x, y| {
            rows[y as usize].get(x as usize).map_or(TRANSPARENT, |&letter| colour(letter))
        })
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        ((0..self.width).contains(&x) && (0..self.height).contains(&y))
            .then(|| (y * self.width + x) as usize)
    }

    /// Returns [`TRANSPARENT`] outside the image.
    pub fn get(&self, x: i32, y: i32) -> Colour {
        self.index(x, y).map_or(TRANSPARENT, |at| self.pixels[at])
    }

    /// Does nothing if the colour is transparent or the position is outside the image.
    pub fn put(&mut self, x: i32, y: i32, colour: Colour) {
        if let Some(at) = self.index(x, y).filter(|_| colour != TRANSPARENT) {
            self.pixels[at] = colour;
        }
    }

    /// Fills a rectangle. `colour` is given coordinates relative to the rectangle's top left
    /// corner.
    pub fn paint(&mut self, at: Point, size: Point, colour: impl Fn(i32, i32) -> Colour) {
        for y in (-at.1).max(0)..size.1.min(self.height - at.1) {
            for x in (-at.0).max(0)..size.0.min(self.width - at.0) {
                self.put(at.0 + x, at.1 + y, colour(x, y));
            }
        }
    }

    pub fn rectangle(&mut self, at: Point, size: Point, colour: Colour) {
        self.paint(at, size, |_, _| colour);
    }

    /// A filled ellipse, centred on the top left corner of the pixel `centre`.
    pub fn ellipse(&mut self, centre: Point, radii: Point, colour: Colour) {
        self.ball(centre, radii, [colour; 3]);
    }

    /// An ellipse lit from the top left, in a dark, a middle and a light tone.
    pub fn ball(&mut self, centre: Point, (a, b): Point, [dark, middle, light]: [Colour; 3]) {
        self.paint((centre.0 - a, centre.1 - b), (2 * a, 2 * b), |x, y| {
            // The pixel's offset from the centre, in hundredths of the radius.
            let (u, v) = ((2 * (x - a) + 1) * 50 / a, (2 * (y - b) + 1) * 50 / b);
            let within = |cu: i32, cv: i32, r: i32| (u - cu).pow(2) + (v - cv).pow(2) < r * r;
            match () {
                _ if !within(0, 0, 100) => TRANSPARENT,
                _ if within(-26, -36, 52) => light,
                _ if within(-14, -22, 96) => middle,
                _ => dark,
            }
        });
    }

    /// A line with round ends.
    pub fn stroke(&mut self, from: Point, to: Point, radius: i32, colour: Colour) {
        let steps = (to.0 - from.0).abs().max((to.1 - from.1).abs()).max(1);
        for step in 0..=steps {
            let along = |a: i32, b: i32| a + (2 * (b - a) * step + steps).div_euclid(2 * steps);
            self.ellipse((along(from.0, to.0), along(from.1, to.1)), (radius, radius), colour);
        }
    }

    pub fn text(&mut self, at: Point, text: &str, colour: Colour) {
        for (x, y) in font::dots(text) {
            self.put(at.0 + x as i32, at.1 + y as i32, colour);
        }
    }

    pub fn draw(&mut self, image: &Image, at: Point) {
        self.paint(at, (image.width, image.height), |x, y| image.get(x, y));
    }

    /// Draws `image` with the middle of its lower edge at `foot`.
    pub fn draw_standing(&mut self, image: &Image, foot: Point) {
        self.draw(image, (foot.0 - image.width / 2, foot.1 - image.height));
    }

    /// Like [`draw_standing`](Self::draw_standing), but what sticks out at one side wraps round to
    /// the other, so that this image tiles horizontally.
    pub fn draw_standing_wrapped(&mut self, image: &Image, foot: Point) {
        for offset in [-self.width, 0, self.width] {
            self.draw_standing(image, (foot.0 + offset, foot.1));
        }
    }

    /// Tiles `layer` across the whole width, scrolled left by `scroll` pixels.
    pub fn draw_layer(&mut self, layer: &Image, scroll: i32, top: i32) {
        let first = -scroll.rem_euclid(layer.width);
        for left in (first..self.width).step_by(layer.width as usize) {
            self.draw(layer, (left, top));
        }
    }

    /// A copy with a one-pixel outline of `ink` round its shapes, and so 2 pixels wider and higher.
    pub fn outlined(&self, ink: Colour) -> Self {
        Self::from_fn(self.width + 2, self.height + 2, |x, y| {
            let beside = [(-1, 0), (1, 0), (0, -1), (0, 1)];
            match self.get(x - 1, y - 1) {
                TRANSPARENT
                    if beside
                        .iter()
                        .any(|(u, v)| self.get(x - 1 + u, y - 1 + v) != TRANSPARENT) =>
                {
                    ink
                }
                colour => colour,
            }
        })
    }

    pub fn mirrored(&self) -> Self {
        Self::from_fn(self.width, self.height, |x, y| self.get(self.width - 1 - x, y))
    }
}

/// The threshold of 4×4 ordered dithering at a pixel, from 0 to 15.
pub(crate) fn bayer(x: i32, y: i32) -> i32 {
    let level = |x: i32, y: i32| ((x ^ y) & 1) * 2 + (y & 1);
    4 * level(x, y) + level(x >> 1, y >> 1)
}

/// Hashes `seed` to a number in `0..count`. It serves as noise that is the same on every run.
pub(crate) fn pseudo_random(seed: i32, count: i32) -> i32 {
    let mixed = (seed as u32).wrapping_add(1).wrapping_mul(0x9E37_79B1);
    (((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 12) % count as u32) as i32
}
