//! The thread that filters one frame while the core emulates the next.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use retrocut::{Error, FrameBuf, Renderer, Result, Size};
use retrocut_libretro::{guarded, lock};

use super::canvas::Canvas;
use crate::system::Thread;

/// How long a thread spins before it sleeps, when it waits for the other. Waking a sleeping
/// processor can cost a fifth of the time that filtering a frame takes, and happens twice a frame.
/// A thread spins only if its previous wait was shorter than this: a game at normal speed, or on
/// one processor, has long waits, for which spinning would only waste time.
const MAX_SPIN: Duration = Duration::from_micros(150);

/// What the core's thread and the worker pass to each other: all that filtering on the CPU needs.
#[derive(Default)]
pub(super) struct Handoff {
    pub renderer: Option<Renderer>,
    /// The core's newest frame.
    pub input: Option<FrameBuf>,
    /// What the worker draws into.
    pub back_buffer: Canvas,
    /// The outcome of the last job, until the pipeline collects it.
    pub result: Option<Result<()>>,
    /// The worker's next job: the output size at which to filter `input`.
    job: Option<Size>,
    must_stop: bool,
}

/// Filters `input` into `canvas`. A panic in a filter becomes an error.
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
    handoff: Mutex<Handoff>,
    changed: Condvar,
    /// Set from when a job is submitted until it is done, so that spinning needs no lock.
    has_job: AtomicBool,
    /// Whether the core's thread spins at its next wait, as its last one was within [`MAX_SPIN`].
    core_spins: AtomicBool,
    /// The same for the worker thread.
    worker_spins: AtomicBool,
}

impl Shared {
    /// On the worker thread: waits until there is a job, or until it must stop.
    fn wait_for_job(&self) -> MutexGuard<'_, Handoff> {
        let is_waiting = || !self.has_job.load(Relaxed);
        self.wait(&self.worker_spins, is_waiting, |it| it.job.is_none() && !it.must_stop)
    }

    /// On the core's thread: waits until the worker has finished its job.
    fn wait_until_idle(&self) -> MutexGuard<'_, Handoff> {
        self.wait(&self.core_spins, || self.has_job.load(Relaxed), |it| it.job.is_some())
    }

    /// Spins for up to [`MAX_SPIN`] while `is_waiting`, if `spins` is set, and then sleeps while
    /// `must_sleep`. If it had to wait, it stores in `spins` whether the wait was that short.
    fn wait(
        &self,
        spins: &AtomicBool,
        is_waiting: impl Fn() -> bool,
        must_sleep: impl FnMut(&mut Handoff) -> bool,
    ) -> MutexGuard<'_, Handoff> {
        let since = is_waiting().then(Instant::now);
        let is_short = || since.is_some_and(|since| since.elapsed() < MAX_SPIN);
        while spins.load(Relaxed) && is_waiting() && is_short() {
            thread::yield_now();
        }
        let waited = self.changed.wait_while(lock(&self.handoff), must_sleep);
        since.inspect(|_| spins.store(is_short(), Relaxed));
        waited.unwrap_or_else(PoisonError::into_inner)
    }

    /// The worker thread's main loop.
    fn run(&self) {
        loop {
            let mut guard = self.wait_for_job();
            let handoff = &mut *guard;
            let Some(size) = handoff.job.take() else { return };
            handoff.result =
                Some(draw(&mut handoff.renderer, &handoff.input, &mut handoff.back_buffer, size));
            self.has_job.store(false, Relaxed);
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
    /// Waits until the worker is idle, and locks the state that is shared with it.
    pub fn handoff(&self) -> MutexGuard<'_, Handoff> {
        self.shared.wait_until_idle()
    }

    pub fn is_running(&self) -> bool {
        self.thread.is_some()
    }

    pub fn start(&mut self) -> io::Result<()> {
        if self.thread.is_none() {
            self.handoff().must_stop = false;
            let shared = self.shared.clone();
            self.thread = Some(Thread::spawn(move || shared.run())?);
        }
        Ok(())
    }

    /// Starts filtering the handoff's input at `size`. Does nothing if the thread is not running.
    pub fn submit(&self, size: Size) {
        if self.is_running() {
            let mut handoff = self.handoff();
            handoff.job = Some(size);
            self.shared.has_job.store(true, Relaxed);
            drop(handoff);
            self.shared.changed.notify_all();
        }
    }

    pub fn stop(&mut self) {
        self.handoff().must_stop = true;
        self.shared.changed.notify_all();
        self.thread = None;
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop();
    }
}
