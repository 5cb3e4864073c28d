//! How even a grid or scanlines are on a flat field.

use std::f64::consts::TAU;

use retrocut::FrameBuf;

/// The light of each column of a picture, or of each row, in its green channel.
pub struct Profile(Vec<f64>);

impl Profile {
    /// Those of the columns and of the rows.
    pub fn both(picture: &FrameBuf) -> [Self; 2] {
        let (frame, width, height) =
            (picture.as_frame(), picture.size().width(), picture.size().height());
        let light = |x, y| (f64::from(frame.rgb(x, y)[1]) / 255.0).powf(2.2);
        [
            Self((0..width).map(|x| (0..height).map(|y| light(x, y)).sum()).collect()),
            Self((0..height).map(|y| (0..width).map(|x| light(x, y)).sum()).collect()),
        ]
    }

    /// The amplitude of the wave with this many periods, as a part of the mean light.
    pub fn amplitude(&self, periods: u32) -> f64 {
        let step = TAU * f64::from(periods) / self.0.len() as f64;
        let part = |wave: fn(f64) -> f64| {
            (0..).zip(&self.0).map(|(i, light)| light * wave(step * f64::from(i))).sum::<f64>()
        };
        2.0 * part(f64::cos).hypot(part(f64::sin)) / self.0.iter().sum::<f64>()
    }

    /// The largest amplitude of any wave that is coarser than a grid of this many `pixels`.
    pub fn strongest_band(&self, pixels: u32) -> f64 {
        (1..pixels).map(|periods| self.amplitude(periods)).fold(0.0, f64::max)
    }
}
