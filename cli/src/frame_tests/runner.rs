//! Running cases, and comparing their frames with the goldens or blessing them.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use image::ImageFormat;
use retrocut::FrameBuf;

use super::case::{Case, Check, Golden};
use super::{child, diff_image, golden};
use crate::files::output;
use crate::picture;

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
    /// A frame does not match its golden.
    Failed,
    /// The case could not run to its end.
    Broken,
}

pub struct Outcome {
    pub verdict: Verdict,
    /// One line for each frame that failed or was blessed, or for why the case broke or was
    /// skipped.
    pub notes: Vec<String>,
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

    fn note(&mut self, verdict: Verdict, note: String) {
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
        // The pictures of an earlier run would mislead.
        for check in &case.checks {
            self.pictures(case, check).iter().for_each(|path| _ = fs::remove_file(path));
        }
        let playback = child::play(case)?;
        outcome.log.clone_from(&playback.log);
        if let Some(failure) = &playback.failure {
            outcome.note(Verdict::Broken, failure.clone());
        }
        // The frames from before a crash are compared too, but none of them is blessed.
        let bless = self.bless && playback.failure.is_none();
        for check in &case.checks {
            if let Some(path) = playback.frame(check.frame) {
                self.check_frame(case, check, &picture::load_output(&path)?, bless, outcome)?;
            }
        }
        Ok(())
    }

    /// Compares one frame with its golden, and blesses it or writes the pictures of its failure.
    fn check_frame(
        &self,
        case: &Case,
        check: &Check,
        actual: &FrameBuf,
        bless: bool,
        outcome: &mut Outcome,
    ) -> Result<()> {
        let [diff_path, expected_path, actual_path] = self.pictures(case, check);
        let missing = |what: String| match bless {
            true => format!("{what} was missing"),
            false => format!("{what} is missing; {} records it", self.bless_flag),
        };
        let (problem, blessed) = match &check.golden {
            Golden::Hash { hash, span } => {
                let problem = match golden::hash(actual) {
                    found if found == *hash => return Ok(()),
                    found if bless => {
                        case.source.replace(span.clone(), format!("\"{found}\""))?;
                        format!("its hash is now {found}")
                    }
                    _ if hash.is_empty() => missing("its hash".into()),
                    found => format!("its hash is {found}, and should be {hash}"),
                };
                (problem, bless)
            }
            Golden::Image { path, tolerance, owner } => {
                let mut problem = match path.exists().then(|| picture::load_output(path)) {
                    None => missing(relative_path(path).display().to_string()),
                    Some(Err(error)) => format!("{error:#}"),
                    Some(Ok(expected)) => {
                        let Some(problem) = golden::mismatch(&expected, actual, *tolerance) else {
                            return Ok(());
                        };
                        save(&diff_image::draw(&expected, actual, tolerance.levels), &diff_path)?;
                        outcome.pictures.push(diff_path.clone());
                        problem
                    }
                };
                // The copy also lets the user restore an image that was blessed by mistake.
                if path.is_file() {
                    output::write_file_and_folder(&expected_path, &fs::read(path)?)?;
                }
                match owner {
                    Some(owner) if bless => problem.push_str(&format!("; only {owner} blesses it")),
                    None if bless => {
                        let png = picture::encode_small(actual.as_frame())?;
                        output::write_file_and_folder(path, &png)?;
                    }
                    _ => {}
                }
                (problem, bless && owner.is_none())
            }
        };
        if !blessed {
            save(actual, &actual_path)?;
            if !diff_path.exists() {
                outcome.pictures.push(actual_path);
            }
        }
        let verdict = if blessed { Verdict::Blessed } else { Verdict::Failed };
        outcome.note(verdict, format!("frame {}: {problem}", check.frame));
        Ok(())
    }

    /// The paths of the difference, expected and actual pictures of a failed check.
    fn pictures(&self, case: &Case, check: &Check) -> [PathBuf; 3] {
        let folder = self.failures.join(&case.source.label);
        ["diff", "expected", "actual"]
            .map(|kind| folder.join(format!("{}.{}.{kind}.png", case.name, check.frame)))
    }
}

fn save(frame: &FrameBuf, path: &Path) -> Result<()> {
    output::write_file_and_folder(path, &picture::encode(frame.as_frame(), ImageFormat::Png)?)
}

/// Shortens a path that is inside the working folder, for messages.
fn relative_path(path: &Path) -> &Path {
    std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()).unwrap_or(path)
}
