//! The interfaces that a core fetches through the environment callback and then calls by itself.

pub mod feedback;
pub mod midi;
pub mod perf;
pub mod vfs;
