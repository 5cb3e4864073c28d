//! The thread that filters one frame while the core emulates the next.

use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use retrocut::{Error, FrameBuf, Renderer, Result, Size};
use retrocut_libretro::{guarded, lock};

use super::canvas::Canvas;
use crate::system::Thread;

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
}

impl Shared {
    fn when(&self, is_ready: impl Fn(&Desk) -> bool) -> MutexGuard<'_, Desk> {
        let waited = self.changed.wait_while(lock(&self.desk), |desk| !is_ready(desk));
        waited.unwrap_or_else(PoisonError::into_inner)
    }

    fn serve(&self) {
        loop {
            let mut guard = self.when(|desk| desk.order.is_some() || desk.is_closed);
            let desk = &mut *guard;
            let Some(size) = desk.order.take() else { return };
            desk.result = Some(draw(&mut desk.renderer, &desk.input, &mut desk.output, size));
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
        self.shared.when(|desk| desk.order.is_none())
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
        self.desk().order = Some(size).filter(|_| self.is_running());
        self.shared.changed.notify_all();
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
