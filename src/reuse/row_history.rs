//! The rows of the present frame and of the last one, in little more memory than one frame takes.
//!
//! A new row replaces the last frame's row of the same number. The old one is not lost at once: it
//! stays in a small ring, from which the next few rows can still copy when the picture moves down.
//! A row that has not changed stays where it is.

use std::mem;

/// Rows of `T`. Each is labelled with its number and its frames, so whatever order they are written
/// in, a look-up finds the right row or none.
pub(super) struct RowHistory<T> {
    /// Row `y` is at `y % capacity`.
    rows: Vec<Row<T>>,
    capacity: usize,
    /// The row that row `y` replaced is at `y % grace`.
    replaced: Vec<Row<T>>,
    grace: usize,
    /// The number of items in a row.
    length: usize,
    /// The number of the present frame.
    frame: u64,
}

struct Row<T> {
    items: Vec<T>,
    y: u32,
    /// The first and the latest frame that had these items.
    frames: [u64; 2],
}

impl<T> Row<T> {
    fn is(&self, y: u32, frame: u64) -> bool {
        self.y == y && (self.frames[0]..=self.frames[1]).contains(&frame)
    }
}

impl<T: Clone> RowHistory<T> {
    pub fn new() -> Self {
        Self { rows: Vec::new(), capacity: 0, replaced: Vec::new(), grace: 0, length: 0, frame: 0 }
    }

    /// Forgets everything, and makes room for `capacity` consecutive rows of `length` items. A
    /// replaced row can be read until the row `reach + 1` below it is written. No memory is freed,
    /// so going back to an earlier size allocates nothing.
    pub fn resize(&mut self, capacity: usize, reach: usize, length: usize, blank: T) {
        // With no capacity nothing can be written, but a look-up still needs a row to fail on.
        let length = if capacity == 0 { 0 } else { length };
        (self.capacity, self.grace, self.length) =
            (capacity.max(1), reach.min(capacity) + 1, length);
        for (rows, count) in [(&mut self.rows, self.capacity), (&mut self.replaced, self.grace)] {
            let empty = || Row { items: Vec::new(), y: 0, frames: [0; 2] };
            rows.resize_with(count.max(rows.len()), empty);
            for Row { items, .. } in rows[..count].iter_mut().filter(|row| row.items.len() < length)
            {
                items.reserve_exact(length - items.len());
                items.resize(length, blank.clone());
            }
        }
        self.frame += 2;
    }

    pub fn begin_frame(&mut self) {
        self.frame += 1;
    }

    /// Row `y` of the present frame.
    #[inline]
    pub fn present(&self, y: u32) -> Option<&[T]> {
        let row = &self.rows[y as usize % self.capacity];
        row.is(y, self.frame).then(|| &row.items[..self.length])
    }

    /// Row `y` of the last frame.
    #[inline]
    pub fn last(&self, y: u32) -> Option<&[T]> {
        let mut row = &self.rows[y as usize % self.capacity];
        if !row.is(y, self.frame - 1) {
            row = &self.replaced[y as usize % self.grace];
        }
        row.is(y, self.frame - 1).then(|| &row.items[..self.length])
    }

    /// Makes the last frame's row `y` that of the present frame too. Returns false if it is gone.
    pub fn keep(&mut self, y: u32) -> bool {
        let row = &mut self.rows[y as usize % self.capacity];
        let is_there = row.is(y, self.frame - 1);
        if is_there {
            row.frames[1] = self.frame;
        }
        is_there
    }

    /// Has `fill` write row `y` of the present frame, over any old items. It can read other rows.
    #[inline(always)]
    pub fn write(&mut self, y: u32, fill: impl FnOnce(&mut [T], &Self)) {
        let spare = &mut self.replaced[y as usize % self.grace];
        spare.frames = [0; 2];
        let mut items = mem::take(&mut spare.items);
        fill(&mut items[..self.length], self);
        let row = Row { items, y, frames: [self.frame; 2] };
        let old = mem::replace(&mut self.rows[y as usize % self.capacity], row);
        // A row with another number is dropped, as it would be overwritten out of turn.
        let frames = if old.y == y { old.frames } else { [0; 2] };
        self.replaced[y as usize % self.grace] = Row { frames, ..old };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A history with a frame in which each of the rows `0..height` holds its number.
    fn after_a_frame(capacity: usize, reach: usize, height: u32) -> RowHistory<u32> {
        let mut history = RowHistory::new();
        history.resize(capacity, reach, 1, 0);
        (0..height).for_each(|y| history.write(y, |row, _| row[0] = y));
        history.begin_frame();
        history
    }

    #[test]
    fn a_new_row_can_read_the_last_frame_from_reach_rows_above_it_on() {
        let mut history = after_a_frame(10, 3, 10);
        for y in 0..10 {
            history.write(y, |row, history| {
                let found = (0..10).filter(|&other| history.last(other) == Some(&[other][..]));
                assert!(found.eq(y.saturating_sub(3)..10));
                row[0] = 99;
            });
        }
    }

    #[test]
    fn a_kept_row_belongs_to_both_frames_and_a_skipped_one_to_neither() {
        let mut history = after_a_frame(4, 0, 2);
        assert!(history.keep(0) && !history.keep(2));
        assert_eq!([history.present(0), history.last(0)], [Some(&[0][..]); 2]);
        history.begin_frame();
        assert_eq!([history.last(0), history.last(1)], [Some(&[0][..]), None]);
    }

    #[test]
    fn rows_beyond_the_capacity_and_rows_from_before_a_resize_are_gone() {
        let mut history = after_a_frame(4, 0, 9);
        assert_eq!([history.last(1), history.last(5)], [None, Some(&[5][..])]);
        history.resize(4, 0, 1, 0);
        assert_eq!(history.last(5), None);
    }
}
