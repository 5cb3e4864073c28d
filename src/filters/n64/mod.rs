//! The filters that imitate the Nintendo 64's video output, and the formulas that they share.

pub(super) mod dedither;
pub(super) mod divot;
pub mod formulas;
pub(super) mod quantize;
