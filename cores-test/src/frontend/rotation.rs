//! Turns a core's picture, as it asks with `SET_ROTATION`.

use retrocut::{Frame, FrameBuf, Size};

/// The size of a picture after this many quarter turns.
pub(super) fn turned(size: Size, quarter_turns: u32) -> Size {
    match quarter_turns % 2 {
        0 => size,
        _ => Size::new(size.height(), size.width()).expect("the limits are the same on both axes"),
    }
}

/// Writes `source` to `target`, turned counter-clockwise by 1 to 3 quarter turns.
pub(super) fn rotate(source: Frame<'_>, quarter_turns: u32, target: &mut FrameBuf) {
    target.reshape(turned(source.size(), quarter_turns), source.format());
    match source.format().bytes() {
        2 => rotate_pixels::<2>(source, quarter_turns, target),
        _ => rotate_pixels::<4>(source, quarter_turns, target),
    }
}

fn rotate_pixels<const BYTES: usize>(source: Frame<'_>, quarter_turns: u32, target: &mut FrameBuf) {
    let (right, bottom) = (source.size().width() - 1, source.size().height() - 1);
    let mut target = target.as_frame_mut();
    for y in 0..target.size().height() {
        for (x, pixel) in (0..).zip(target.row_mut(y).as_chunks_mut::<BYTES>().0) {
            let (column, row) = match quarter_turns {
                1 => (right - y, x),
                2 => (right - x, bottom - y),
                _ => (y, bottom - x),
            };
            *pixel = source.row(row).as_chunks().0[column as usize];
        }
    }
}
