//! Threads that wait for the jobs of each frame.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{hint, io, ptr};

use super::Job;

/// How long a worker stays awake after a job. Waking from sleep takes as long as a small frame.
const ALERT: Duration = Duration::from_micros(500);

/// On a cache line of its own, so that waiting on one does not slow another.
#[derive(Default)]
#[repr(align(128))]
struct Mailbox {
    /// Set by the host, and cleared by the worker when the job is done.
    job: AtomicPtr<Job>,
    closed: AtomicBool,
}

/// A thread for every job of a frame but the first, which the caller runs.
pub(super) struct Workers(Vec<(Arc<Mailbox>, JoinHandle<()>)>);

impl Workers {
    pub fn new(jobs: u32) -> io::Result<Self> {
        let mut workers = Self(Vec::new());
        for index in 1..jobs {
            let mailbox = Arc::new(Mailbox::default());
            let theirs = Arc::clone(&mailbox);
            let builder = thread::Builder::new().name(format!("softfilter-{index}"));
            workers.0.push((mailbox, builder.spawn(move || serve(&theirs))?));
        }
        Ok(workers)
    }

    /// Runs the jobs side by side, and returns when all are done.
    ///
    /// # Safety
    /// As for [`Job::run`].
    pub unsafe fn run(&mut self, jobs: &[Job]) {
        assert_eq!(jobs.len(), self.0.len() + 1);
        for ((mailbox, worker), job) in self.0.iter().zip(&jobs[1..]) {
            mailbox.job.store(ptr::from_ref(job).cast_mut(), Ordering::Release);
            worker.thread().unpark();
        }
        // SAFETY: the caller vouches for the job.
        unsafe { jobs[0].run() };
        for (mailbox, _) in &self.0 {
            while !briefly(|| mailbox.job.load(Ordering::Acquire).is_null()) {}
        }
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        for (mailbox, worker) in self.0.drain(..) {
            mailbox.closed.store(true, Ordering::Release);
            worker.thread().unpark();
            _ = worker.join();
        }
    }
}

fn serve(mailbox: &Mailbox) {
    let mut last_job = Instant::now();
    while !mailbox.closed.load(Ordering::Acquire) {
        if briefly(|| !mailbox.job.load(Ordering::Acquire).is_null()) {
            // SAFETY: `Workers::run` vouches for the job, and waits until the mailbox is clear.
            unsafe { (*mailbox.job.load(Ordering::Acquire)).run() };
            mailbox.job.store(ptr::null_mut(), Ordering::Release);
            last_job = Instant::now();
        } else if last_job.elapsed() > ALERT {
            thread::park();
        }
    }
}

/// Spins on a condition for a moment, and then gives way in case threads outnumber processors.
fn briefly(condition: impl Fn() -> bool) -> bool {
    for _ in 0..64 {
        if condition() {
            return true;
        }
        hint::spin_loop();
    }
    thread::yield_now();
    false
}
