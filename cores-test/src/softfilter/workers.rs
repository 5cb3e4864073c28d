//! A pool of threads that run the jobs of each frame.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{hint, io, ptr};

use super::Job;

/// How long a worker spins after a job before it sleeps. Waking a thread takes as long as filtering
/// a small frame.
const SPIN_TIME: Duration = Duration::from_micros(500);

/// Passes a job to one worker. Each slot has its own cache line, so that spinning on one does not
/// slow another.
#[derive(Default)]
#[repr(align(128))]
struct JobSlot {
    /// Set by the host, and cleared by the worker when the job is done.
    job: AtomicPtr<Job>,
    closed: AtomicBool,
}

/// A thread for every job of a frame but the first, which the caller runs.
pub(super) struct Workers(Vec<(Arc<JobSlot>, JoinHandle<()>)>);

impl Workers {
    pub fn new(jobs: u32) -> io::Result<Self> {
        let mut workers = Self(Vec::new());
        for index in 1..jobs {
            let slot = Arc::new(JobSlot::default());
            let shared = Arc::clone(&slot);
            let builder = thread::Builder::new().name(format!("softfilter-{index}"));
            workers.0.push((slot, builder.spawn(move || worker_loop(&shared))?));
        }
        Ok(workers)
    }

    /// Runs the jobs side by side, and returns when all are done.
    ///
    /// # Safety
    /// As for [`Job::run`].
    pub unsafe fn run(&mut self, jobs: &[Job]) {
        assert_eq!(jobs.len(), self.0.len() + 1);
        for ((slot, worker), job) in self.0.iter().zip(&jobs[1..]) {
            slot.job.store(ptr::from_ref(job).cast_mut(), Ordering::Release);
            worker.thread().unpark();
        }
        // SAFETY: the caller keeps the contract of `Job::run`.
        unsafe { jobs[0].run() };
        for (slot, _) in &self.0 {
            while !spin_briefly(|| slot.job.load(Ordering::Acquire).is_null()) {}
        }
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        for (slot, worker) in self.0.drain(..) {
            slot.closed.store(true, Ordering::Release);
            worker.thread().unpark();
            _ = worker.join();
        }
    }
}

fn worker_loop(slot: &JobSlot) {
    let mut last_job = Instant::now();
    while !slot.closed.load(Ordering::Acquire) {
        if spin_briefly(|| !slot.job.load(Ordering::Acquire).is_null()) {
            // SAFETY: `Workers::run` keeps the job alive until the slot is cleared.
            unsafe { (*slot.job.load(Ordering::Acquire)).run() };
            slot.job.store(ptr::null_mut(), Ordering::Release);
            last_job = Instant::now();
        } else if last_job.elapsed() > SPIN_TIME {
            thread::park();
        }
    }
}

/// Spins for a moment and returns whether `condition` became true. If not, it yields first, in case
/// there are more threads than processors.
fn spin_briefly(condition: impl Fn() -> bool) -> bool {
    for _ in 0..64 {
        if condition() {
            return true;
        }
        hint::spin_loop();
    }
    thread::yield_now();
    false
}
