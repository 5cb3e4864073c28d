//! Screenshots that were enlarged by repeating their pixels. A scaler sees such a picture as large
//! blocks, and leaves them as they are.

mod advice;
mod detection;
mod grid;

pub use advice::Advisor;
pub use grid::Grid;
