//! Keeping the temporal mode in step when a host repeats or skips a frame.
//!
//! Either one brings the same half twice running, and the other half would be taken for the
//! picture. It shows when the half that is due is still blank, as it was in the last frame.

use super::{FILTER, MODE, is_shaded, phase};
use crate::{Frame, Stage};

#[derive(Default)]
pub(crate) struct Rhythm {
    /// The colour of all the last frame's unshaded pixels, if they had but one.
    blank: Option<[u8; 3]>,
}

impl Rhythm {
    /// Whether `frame`, due as frame `number` to the chain's first stage, has the last one's phase.
    pub fn repeats(&mut self, stage: &Stage, frame: Frame<'_>, number: u64) -> bool {
        if stage.filter().name != FILTER.name || !stage.values.is_on(&MODE) {
            return false;
        }
        let due = phase(&stage.values, number);
        let other = only_colour(frame, !due);
        if self.blank.is_some() && other != self.blank && only_colour(frame, due) == self.blank {
            return true;
        }
        self.blank = other;
        false
    }
}

/// The colour of the pixels of one phase, if there is but one.
fn only_colour(frame: Frame<'_>, phase: bool) -> Option<[u8; 3]> {
    let (format, size) = (frame.format(), frame.size());
    let first = (0..size.width().min(2)).find(|&x| is_shaded(x, 0, phase))?;
    let colour = frame.rgb(first, 0);
    // Bytes are compared 16 at a time, under a mask that keeps the colour bits of the phase.
    let pattern = |pixel: &dyn Fn(u32) -> u32| {
        let mut bytes = [0; 16];
        (0..)
            .zip(bytes.chunks_exact_mut(format.bytes()))
            .for_each(|(x, out)| format.write(pixel(x), out));
        bytes
    };
    let wanted = pattern(&|_| format.pack(colour));
    let masks = [0, 1]
        .map(|y| pattern(&|x| if is_shaded(x, y, phase) { format.pack([255; 3]) } else { 0 }));
    let row_matches = |y: u32| {
        let (mask, (whole, rest)) = (masks[(y as usize).div_ceil(2) % 2], frame.row(y).as_chunks());
        let mut last = wanted;
        last[..rest.len()].copy_from_slice(rest);
        let [wanted, mask, last] = [wanted, mask, last].map(u128::from_ne_bytes);
        whole
            .iter()
            .fold(last ^ wanted, |bits, &chunk| bits | (u128::from_ne_bytes(chunk) ^ wanted))
            & mask
            == 0
    };
    (0..size.height()).all(row_matches).then_some(colour)
}
