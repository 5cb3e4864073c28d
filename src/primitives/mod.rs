//! The building blocks that kernels share: row buffers, shuffles and separable filters.

pub(crate) mod aligned;
pub(crate) mod area;
pub(crate) mod cell_colours;
pub(crate) mod column_groups;
pub(crate) mod light;
pub(crate) mod line_buffer;
pub(crate) mod permutation;
pub(crate) mod planar_row;
pub(crate) mod row_kernel;
pub(crate) mod row_runs;
pub(crate) mod row_shuffle;
pub(crate) mod taps;
pub(crate) mod tile;
