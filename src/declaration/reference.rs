//! What a filter's scalar reference works with.

use std::any::Any;
use std::cell::OnceCell;

use super::{Analysis, Pass, Values, axis::Axis};
use crate::Frame;
use crate::frame::padded::PaddedFrame;

/// One stage's input and settings.
pub(crate) struct Context<'a> {
    pub input: Frame<'a>,
    /// The stage's earlier inputs, newest first: at most as many as it declares.
    pub earlier: &'a [PaddedFrame],
    /// The stage's once-a-frame step, which has seen `input`.
    pub analysis: Option<&'a dyn Analysis>,
    /// How many frames came before.
    pub number: u64,
    pub pass: &'a Pass,
    pub values: &'a Values,
    pub cache: OnceCell<Box<dyn Any>>,
}

impl Context<'_> {
    /// The result of `work`, computed for the frame's first output pixel and cached for the others.
    pub fn once<T: 'static>(&self, work: impl FnOnce() -> T) -> &T {
        self.cache
            .get_or_init(|| Box::new(work()))
            .downcast_ref()
            .expect("a filter caches one value")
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
