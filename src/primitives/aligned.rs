//! Byte buffers that start on a cache line, so that no aligned vector in them straddles two lines.

use crate::simd::MAX_LANES;

/// The 64 bytes of a cache line, which is also the size of the widest vector.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct CacheLine([u8; 2 * MAX_LANES]);

// SAFETY: the type holds only bytes, with no padding, so every bit pattern is valid.
unsafe impl bytemuck::Zeroable for CacheLine {}
// SAFETY: as above.
unsafe impl bytemuck::Pod for CacheLine {}

/// Resizes `buffer` to hold `bytes` bytes and one spare vector after them, and returns it as bytes.
pub(crate) fn resize(buffer: &mut Vec<CacheLine>, bytes: usize) -> &mut [u8] {
    buffer.resize(bytes.div_ceil(size_of::<CacheLine>()) + 1, CacheLine([0; _]));
    bytemuck::must_cast_slice_mut(buffer)
}
