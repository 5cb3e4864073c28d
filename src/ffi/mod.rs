//! What `libretrocut` exports to C.

mod api;
pub mod softfilter;

use std::panic::{self, AssertUnwindSafe};

use crate::{Error, Result};

/// Turns a panic into an error, so that a bug of ours does not end the host.
fn guarded<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(call)).unwrap_or(Err(Error::Internal))
}
