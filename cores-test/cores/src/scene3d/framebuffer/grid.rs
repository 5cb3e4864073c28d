//! The size of a render target, and where each of its pixels is stored.

/// Unused pixels after each instance, so that the same row of different instances does not map to
/// the same cache sets.
const PADDING: usize = 80;

/// A target's size, and how its pixels relate to the native ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    /// The native width and height, up to 1024 each. They are also the scissor rectangle.
    pub native: (i32, i32),
    /// log₂ of the upscale, from 0 to 3.
    pub log_scale: u32,
    /// How far the triangles move right and down, in halves of an upscaled pixel.
    pub shift: i32,
}

impl Grid {
    pub fn scale(self) -> i32 {
        1 << self.log_scale
    }

    pub fn width(self) -> i32 {
        self.native.0 << self.log_scale
    }

    pub fn height(self) -> i32 {
        self.native.1 << self.log_scale
    }

    /// The number of pixels from the start of one instance to the start of the next.
    pub fn instance_stride(self) -> usize {
        (self.native.0 * self.native.1) as usize + PADDING
    }

    /// An index in the padding. Writing a rejected pixel there is cheaper than branching.
    pub fn discard_index(self) -> u32 {
        self.instance_stride() as u32 - 1
    }

    /// Where an upscaled pixel is stored.
    #[inline(always)]
    pub fn index(self, x: i32, y: i32) -> usize {
        let (log, within) = (self.log_scale, self.scale() - 1);
        let instance = ((y & within) << log) + (x & within);
        instance as usize * self.instance_stride()
            + ((y >> log) * self.native.0 + (x >> log)) as usize
    }
}
