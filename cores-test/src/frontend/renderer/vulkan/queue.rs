//! The lock on the queue that the core and the frontend share.
//!
//! The core locks and unlocks it in separate calls, so a mutex guard cannot stand for it. It also
//! records which thread holds it, so that a misuse becomes an error and not a hang.

use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use retrocut_libretro::lock;

use super::failure::Failure;

/// A thread that holds the queue for longer than this is assumed to have forgotten to unlock it.
const TIMEOUT: Duration = Duration::from_secs(30);

static OWNER: Mutex<Option<ThreadId>> = Mutex::new(None);
static RELEASED: Condvar = Condvar::new();

/// Unlocks the queue for a new context.
pub(super) fn reset() {
    *lock(&OWNER) = None;
}

pub(super) fn is_held_by_this_thread() -> bool {
    *lock(&OWNER) == Some(thread::current().id())
}

/// Runs `body` with the queue locked.
pub(super) fn with_queue<T>(body: impl FnOnce() -> T) -> Result<T, Failure> {
    acquire()?;
    let result = body();
    release().map(|()| result)
}

pub(super) fn acquire() -> Result<(), Failure> {
    let this_thread = thread::current().id();
    let is_held_elsewhere = |owner: &mut Option<_>| owner.is_some_and(|id| id != this_thread);
    let waited = RELEASED.wait_timeout_while(lock(&OWNER), TIMEOUT, is_held_elsewhere);
    let (mut owner, _) = waited.unwrap_or_else(PoisonError::into_inner);
    // A forgotten lock is cleared, so that the core can still be shut down.
    if owner.take().is_some() {
        return Err(Failure::rule("it left the queue locked, which hangs a frontend"));
    }
    *owner = Some(this_thread);
    Ok(())
}

pub(super) fn release() -> Result<(), Failure> {
    let mut owner = lock(&OWNER);
    if *owner != Some(thread::current().id()) {
        return Err(Failure::rule("it unlocked a queue that its thread had not locked"));
    }
    *owner = None;
    RELEASED.notify_one();
    Ok(())
}
