//! The building blocks that kernels share: row buffers, shuffles and separable filters.

pub(crate) mod lines;
pub(crate) mod picker;
pub(crate) mod planes;
pub(crate) mod row_kernel;
pub(crate) mod scatter;
pub(crate) mod spread;
pub(crate) mod taps;
