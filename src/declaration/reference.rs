//! What a filter's scalar reference works with.

use std::any::Any;
use std::cell::OnceCell;

use super::{Pass, Values, axis::Axis};
use crate::{Frame, FrameBuf};

/// One stage's input and settings.
pub(crate) struct Scene<'a> {
    pub input: Frame<'a>,
    /// The stage's earlier inputs since their size last changed, the oldest first.
    pub earlier: &'a [FrameBuf],
    /// How many frames came before.
    pub number: u64,
    pub pass: &'a Pass,
    pub values: &'a Values,
    pub memo: OnceCell<Box<dyn Any>>,
}

impl Scene<'_> {
    /// What `work` gives, worked out for the first output pixel and kept for the others.
    pub fn once<T: 'static>(&self, work: impl FnOnce() -> T) -> &T {
        self.memo.get_or_init(|| Box::new(work())).downcast_ref().expect("one memo for a filter")
    }

    /// An input pixel, from 0 to 255. Reads past the border repeat the edge.
    pub fn levels(&self, x: i32, y: i32) -> [u8; 3] {
        let clamp = |at: i32, side: u32| at.clamp(0, side as i32 - 1) as u32;
        self.input.rgb(clamp(x, self.pass.input.width()), clamp(y, self.pass.input.height()))
    }

    /// The same, from 0 to 1.
    pub fn at(&self, x: i32, y: i32) -> [f64; 3] {
        self.levels(x, y).map(|level| f64::from(level) / 255.0)
    }

    /// The mappings of columns and of rows.
    pub fn axes(&self) -> [Axis; 2] {
        Axis::both(self.pass, self.values)
    }
}

/// The sum of weighted colours.
pub(crate) fn mix(terms: impl IntoIterator<Item = (f64, [f64; 3])>) -> [f64; 3] {
    terms.into_iter().fold([0.0; 3], |sum, (weight, colour)| {
        std::array::from_fn(|channel| sum[channel] + weight * colour[channel])
    })
}
