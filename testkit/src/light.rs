//! Measuring pictures in linear light.

use std::f64::consts::TAU;

use retrocut::FrameBuf;

/// The light of each pixel's green, from 0 to 1, by rows.
pub fn of(picture: &FrameBuf) -> Vec<Vec<f64>> {
    let (frame, size) = (picture.as_frame(), picture.size());
    let pixel = |x, y| (f64::from(frame.rgb(x, y)[1]) / 255.0).powf(2.2);
    (0..size.height()).map(|y| (0..size.width()).map(|x| pixel(x, y)).collect()).collect()
}

/// The mean of some values.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The range of some values, as a part of their mean.
pub fn variation(values: &[f64]) -> f64 {
    let [least, most] =
        [f64::min, f64::max].map(|pick| values.iter().copied().fold(values[0], pick));
    (most - least) / mean(values)
}

/// The light of each column of a picture, or of each row.
pub struct Profile(Vec<f64>);

impl Profile {
    /// Those of the columns and of the rows.
    pub fn both(picture: &FrameBuf) -> [Self; 2] {
        let rows = of(picture);
        let columns = (0..rows[0].len()).map(|x| rows.iter().map(|row| row[x]).sum());
        [Self(columns.collect()), Self(rows.iter().map(|row| row.iter().sum()).collect())]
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
