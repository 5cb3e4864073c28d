//! What decides whether a row is worth keeping for the next frame.
//!
//! Keeping a row pushes other data out of the processor's caches. So a row is kept only while a good
//! part of it repeats, and frames that share nothing pay almost nothing.

/// For each input row, in which of the latest frames a good part of it repeated.
pub(super) struct Payoff {
    /// Bit `n` is for the frame `n` before the present one.
    repeated: Vec<u8>,
    /// The least share that counts as a good part is one in this many.
    min_share: usize,
}

impl Payoff {
    pub fn new(min_share: usize) -> Self {
        Self { repeated: Vec::new(), min_share }
    }

    /// Forgets the earlier frames.
    pub fn resize(&mut self, rows: u32) {
        self.repeated.clear();
        self.repeated.resize(rows as usize, 0);
    }

    pub fn begin_frame(&mut self) {
        self.repeated.iter_mut().for_each(|frames| *frames <<= 1);
    }

    /// Notes that so many of the `total` parts of row `y` were in the last frame. Returns whether a good
    /// part repeated in this frame, and in each of the three before it.
    pub fn note(&mut self, y: u32, repeats: usize, total: usize) -> [bool; 4] {
        let frames = &mut self.repeated[y as usize];
        *frames |= u8::from(self.min_share * repeats >= total);
        [0, 1, 2, 3].map(|age| *frames >> age & 1 == 1)
    }
}
