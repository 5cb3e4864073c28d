//! The thread that filters one frame while the core emulates the next.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use retrocut::{Error, FrameBuf, Renderer, Result, Size};
use retrocut_libretro::{guarded, lock};

use super::canvas::Canvas;
use crate::system::Thread;

/// How long each side stays awake for the other, if its last wait was that short. Waking a sleeping
/// processor can take a fifth of a frame's filtering, twice a frame. A game at its normal speed, or
/// on one processor, has long waits, and staying awake for those would only waste time.
const ALERT: Duration = Duration::from_micros(150);

/// All that filtering on the CPU needs. It belongs to one thread at a time.
#[derive(Default)]
pub(super) struct Desk {
    pub renderer: Option<Renderer>,
    /// The core's newest frame.
    pub input: Option<FrameBuf>,
    /// What the thread draws on, and how that went.
    pub output: Canvas,
    pub result: Option<Result<()>>,
    /// The size that the thread is to draw at.
    order: Option<Size>,
    is_closed: bool,
}

/// Filters a desk's input. A bug in a filter is an error like any other.
pub(super) fn draw(
    renderer: &mut Option<Renderer>,
    input: &Option<FrameBuf>,
    canvas: &mut Canvas,
    size: Size,
) -> Result<()> {
    guarded(|| Some(canvas.draw(renderer.as_mut()?, input.as_ref()?.as_frame(), size)))
        .unwrap_or(Err(Error::Internal))
}

#[derive(Default)]
struct Shared {
    desk: Mutex<Desk>,
    changed: Condvar,
    /// Whether the desk has an order, for a look that takes no lock.
    is_busy: AtomicBool,
    /// Whether each side's last wait was within [`ALERT`]: the core's, and then the thread's.
    was_short: [AtomicBool; 2],
}

impl Shared {
    /// Waits until there is an order, or until there is none. A closed desk gets no more.
    fn wait_until_busy_is(&self, is_busy: bool) -> MutexGuard<'_, Desk> {
        let is_early = || self.is_busy.load(Relaxed) != is_busy;
        let was_short = &self.was_short[usize::from(is_busy)];
        let since = is_early().then(Instant::now);
        let is_short = || since.is_some_and(|since| since.elapsed() < ALERT);
        while was_short.load(Relaxed) && is_early() && is_short() {
            thread::yield_now();
        }
        let must_wait = |desk: &mut Desk| match is_busy {
            true => desk.order.is_none() && !desk.is_closed,
            false => desk.order.is_some(),
        };
        let waited = self.changed.wait_while(lock(&self.desk), must_wait);
        since.inspect(|_| was_short.store(is_short(), Relaxed));
        waited.unwrap_or_else(PoisonError::into_inner)
    }

    fn serve(&self) {
        loop {
            let mut guard = self.wait_until_busy_is(true);
            let desk = &mut *guard;
            let Some(size) = desk.order.take() else { return };
            desk.result = Some(draw(&mut desk.renderer, &desk.input, &mut desk.output, size));
            self.is_busy.store(false, Relaxed);
            drop(guard);
            self.changed.notify_all();
        }
    }
}

#[derive(Default)]
pub(super) struct Worker {
    shared: Arc<Shared>,
    thread: Option<Thread>,
}

impl Worker {
    /// Waits until the thread has finished what it was given.
    pub fn desk(&self) -> MutexGuard<'_, Desk> {
        self.shared.wait_until_busy_is(false)
    }

    pub fn is_running(&self) -> bool {
        self.thread.is_some()
    }

    pub fn start(&mut self) -> io::Result<()> {
        if self.thread.is_none() {
            self.desk().is_closed = false;
            let shared = self.shared.clone();
            self.thread = Some(Thread::spawn(move || shared.serve())?);
        }
        Ok(())
    }

    /// Has the thread, if it runs, draw the desk's input at `size`.
    pub fn order(&self, size: Size) {
        if self.is_running() {
            let mut desk = self.desk();
            desk.order = Some(size);
            self.shared.is_busy.store(true, Relaxed);
            drop(desk);
            self.shared.changed.notify_all();
        }
    }

    pub fn stop(&mut self) {
        self.desk().is_closed = true;
        self.shared.changed.notify_all();
        self.thread = None;
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop();
    }
}
