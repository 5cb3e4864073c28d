//! The building blocks that kernels share: row buffers, shuffles and separable filters.

pub(crate) mod aligned;
pub(crate) mod area;
pub(crate) mod colour_rows;
pub(crate) mod column_groups;
pub(crate) mod light;
pub(crate) mod line_buffer;
pub(crate) mod mirror_network;
pub(crate) mod permutation;
pub(crate) mod planar_row;
pub(crate) mod plane_shuffle;
pub(crate) mod row_kernel;
pub(crate) mod row_runs;
pub(crate) mod row_shuffle;
pub(crate) mod taps;
pub(crate) mod tile;

/// An array that is built on the heap. A kernel's arrays of vectors would not fit a host's small stack.
pub(crate) fn boxed<T: Clone, const N: usize>(item: T) -> Box<[T; N]> {
    vec![item; N].try_into().unwrap_or_else(|_| unreachable!("the length is N"))
}
