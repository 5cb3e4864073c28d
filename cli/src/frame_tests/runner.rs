//! Running cases, several at once, and collecting how each ended.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};

use super::case::Case;
use super::child::{self, Playback};
use super::fallback;
use super::judge::Judge;

#[derive(Clone)]
pub struct Runner {
    /// Whether a frame that does not match becomes the golden one.
    pub bless: bool,
    /// The flag or variable that turns blessing on, for messages.
    pub bless_flag: &'static str,
    /// The folder for the pictures of failures.
    pub failures: PathBuf,
}

/// How a case ended, ordered from best to worst.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Verdict {
    Passed,
    Skipped,
    Blessed,
    /// A frame or the sound does not match its golden, or a frame differs in a replay.
    Failed,
    /// The case could not run to its end.
    Broken,
}

pub struct Outcome {
    pub verdict: Verdict,
    /// One line for each frame that failed or was blessed, or for why the case broke, was skipped
    /// or needed another renderer.
    pub notes: Vec<String>,
    /// The files that show a failure.
    pub pictures: Vec<PathBuf>,
    /// The end of what the case printed.
    pub log: String,
    pub time: Duration,
}

impl Outcome {
    pub fn is_failure(&self) -> bool {
        self.verdict >= Verdict::Failed
    }

    /// The lines to report: the notes, the pictures, and the log's warnings. A broken case gets the
    /// last lines of its log instead of only the warnings.
    pub fn details(&self) -> Vec<String> {
        let pictures = self.pictures.iter().map(|path| format!("see {}", path.display()));
        let is_relevant =
            |line: &&str| self.verdict == Verdict::Broken || line.starts_with("warn: ");
        let log: Vec<_> = self.log.lines().filter(is_relevant).collect();
        let log = log[log.len().saturating_sub(10)..].iter();
        let log = log.map(|line| format!("| {}", retrocut_harness::shown(line)));
        self.notes.iter().cloned().chain(pictures).chain(log).collect()
    }

    pub(super) fn note(&mut self, verdict: Verdict, note: String) {
        self.verdict = if verdict > self.verdict { verdict } else { self.verdict };
        self.notes.push(note);
    }
}

impl Runner {
    /// Runs up to `jobs` cases at once, and calls `on_finish` as each ends.
    pub fn run_all(
        &self,
        cases: &[Case],
        jobs: usize,
        mut on_finish: impl FnMut(&Case, &Outcome),
    ) -> Vec<Outcome> {
        // A shared image must be blessed before another case is compared with it.
        let (later, first): (Vec<_>, Vec<_>) =
            (0..cases.len()).partition(|&index| self.bless && cases[index].reuses_an_image());
        let mut outcomes = Vec::new();
        for (queue, jobs) in [(&first, jobs), (&later, 1)] {
            let (next, (sender, ended)) = (&AtomicUsize::new(0), mpsc::channel());
            thread::scope(|scope| {
                for sender in vec![sender; jobs.min(queue.len())] {
                    scope.spawn(move || {
                        while let Some(&index) = queue.get(next.fetch_add(1, Ordering::Relaxed)) {
                            _ = sender.send((index, self.run(&cases[index])));
                        }
                    });
                }
                outcomes
                    .extend(ended.iter().inspect(|(index, end)| on_finish(&cases[*index], end)));
            });
        }
        outcomes.sort_by_key(|(index, _)| *index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }

    pub fn run(&self, case: &Case) -> Outcome {
        let start = Instant::now();
        let mut outcome = Outcome {
            verdict: Verdict::Passed,
            notes: Vec::new(),
            pictures: Vec::new(),
            log: String::new(),
            time: Duration::ZERO,
        };
        match case.skip_reason() {
            Some(reason) => outcome.note(Verdict::Skipped, reason.into()),
            None => (self.play(case, &mut outcome))
                .unwrap_or_else(|error| outcome.note(Verdict::Broken, format!("{error:#}"))),
        }
        Outcome { time: start.elapsed(), ..outcome }
    }

    fn play(&self, case: &Case, outcome: &mut Outcome) -> Result<()> {
        if let Some(reason) = &case.missing {
            bail!("{reason}");
        }
        let mut judge = Judge { runner: self, case, bless: self.bless, outcome };
        judge.remove_old_files();
        // The replay comes first, so that nothing is blessed if it breaks the case.
        if let Some(frames) = &case.replay {
            let playback = child::replay(case, frames)?;
            match playback.differing_frame() {
                Some(frame) => judge.report_divergence(frame, &playback)?,
                None => record_end(&playback, &mut judge),
            }
        }
        if let Some(last_frame) = case.last_frame() {
            let first = child::play(case, last_frame, None)?;
            let fallback = fallback::find(case, last_frame, &first)?;
            let playback = fallback.as_ref().map_or(&first, |(_, playback)| playback);
            record_end(playback, &mut judge);
            judge.check_frames(playback)?;
            if playback.failure.is_none() {
                judge.check_sound(playback)?;
            }
            if let Some((renderer, _)) = fallback {
                let note = format!(
                    "the core chose OpenGL, but the goldens are of its {renderer} renderer, which \
                     was tested instead; add renderer = \"{renderer}\" to the case"
                );
                outcome.note(Verdict::Passed, note);
            }
        }
        Ok(())
    }
}

/// Keeps a child's log, and breaks the case if the child failed. The frames from before a crash are
/// still compared, but none of them is blessed.
fn record_end(playback: &Playback, judge: &mut Judge<'_>) {
    if judge.outcome.verdict != Verdict::Broken {
        judge.outcome.log.clone_from(&playback.log);
    }
    if let Some(failure) =
        playback.failure.as_ref().filter(|text| !judge.outcome.notes.contains(text))
    {
        judge.outcome.note(Verdict::Broken, failure.clone());
        judge.bless = false;
    }
}
