//! The temporal mode's once-a-frame step, which keeps it in phase when a host repeats or skips a
//! frame.
//!
//! Either event delivers the same half twice in a row, and the filter would then take the unshaded
//! half for the picture. Both count as a *repeat* here. Detection works only if the core fills its
//! unshaded pixels with one colour. A frame is a repeat if the half that should be shaded is all of
//! that colour, and the other half is not.

use super::{is_shaded, partners, phase};
use crate::Frame;
use crate::declaration::{Analysis, Arrival, Values};
use crate::frame::padded::PaddedFrame;

pub(super) struct PhaseTracker {
    values: Values,
    /// The colour of all the last frame's unshaded pixels, if they had only one.
    blank: Option<[u8; 3]>,
    /// For each pixel, whether its partners changed during the present run of repeats. Each repeat
    /// overwrites the newest frame in the history, so that motion would otherwise be lost.
    moved: Vec<bool>,
    any_moved: bool,
}

impl PhaseTracker {
    pub fn boxed(values: &Values) -> Box<dyn Analysis> {
        Box::new(Self { values: values.clone(), blank: None, moved: Vec::new(), any_moved: false })
    }

    /// The flags of row `y`, or none if no pixel of the frame has one.
    pub fn moved_in_row(&self, y: u32, width: u32) -> Option<&[bool]> {
        self.any_moved.then(|| &self.moved[(y * width) as usize..][..width as usize])
    }

    fn detect_repeat(&mut self, frame: Frame<'_>, expected_phase: bool) -> bool {
        let other = only_colour(frame, !expected_phase);
        if self.blank.is_some()
            && other != self.blank
            && only_colour(frame, expected_phase) == self.blank
        {
            return true;
        }
        self.blank = other;
        false
    }

    fn flag_changes(&mut self, frame: Frame<'_>, replaced: Frame<'_>) {
        let (width, height) = (frame.size().width(), frame.size().height());
        // The history is XRGB8888, so comparing bytes is only a shortcut.
        let is_same = |y: u32| {
            frame.row(y) == replaced.row(y)
                || (0..width).all(|x| frame.rgb(x, y) == replaced.rgb(x, y))
        };
        for y in 0..height {
            if is_same(y) && is_same((y ^ 1).min(height - 1)) {
                continue;
            }
            self.any_moved = true;
            for (x, moved) in (0..width).zip(&mut self.moved[(y * width) as usize..]) {
                let mut partners = partners(x, y, width, height).into_iter().flatten();
                *moved |= partners.any(|(x, y)| frame.rgb(x, y) != replaced.rgb(x, y));
            }
        }
    }
}

impl Analysis for PhaseTracker {
    fn analyse(&mut self, frame: Frame<'_>, earlier: &[PaddedFrame], number: u64) -> Arrival {
        let is_repeat = self.detect_repeat(frame, phase(&self.values, number));
        match earlier.first() {
            Some(replaced) if is_repeat => self.flag_changes(frame, replaced.as_frame()),
            // The flags are clear already.
            Some(_) if !self.any_moved => {}
            _ => {
                self.moved.clear();
                self.moved.resize(frame.size().pixels(), false);
                self.any_moved = false;
            }
        }
        if is_repeat { Arrival::Repeat } else { Arrival::Next }
    }
}

/// The colour of the pixels of one phase, if they have only one.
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
