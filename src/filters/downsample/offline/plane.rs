//! One channel of a picture in floats, and separable filtering of it.

use crate::Size;
use crate::primitives::taps::TapTable;

pub(super) struct Plane {
    pub width: usize,
    pub values: Vec<f32>,
}

impl Plane {
    pub fn from_fn(size: Size, value: impl Fn(u32, u32) -> f32) -> Self {
        let mut values = Vec::with_capacity(size.pixels());
        for y in 0..size.height() {
            values.extend((0..size.width()).map(|x| value(x, y)));
        }
        Self { width: size.width() as usize, values }
    }

    /// The plane after a separable filter, which also gives it the size of the two tables.
    pub fn filtered(&self, columns: &TapTable, rows: &TapTable) -> Self {
        let width = columns.iter(0).len();
        let (mut values, mut mixed) =
            (Vec::with_capacity(width * rows.iter(0).len()), vec![0.0; self.width]);
        for (top, weights) in rows.iter(0) {
            mixed.fill(0.0);
            for (row, weight) in
                self.values[top * self.width..].chunks_exact(self.width).zip(weights)
            {
                mixed.iter_mut().zip(row).for_each(|(sum, value)| *sum += value * weight);
            }
            values.extend(columns.iter(0).map(|(first, weights)| {
                mixed[first..]
                    .iter()
                    .zip(weights)
                    .map(|(value, weight)| value * weight)
                    .sum::<f32>()
            }));
        }
        Self { width, values }
    }

    pub fn dot(&self, other: &Self) -> f64 {
        self.values.iter().zip(&other.values).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum()
    }
}
