//! Comparing what a case has played with its goldens, and blessing them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use image::ImageFormat;
use retrocut::FrameBuf;

use super::case::{Case, Check, Golden, GoldenHash};
use super::child::Playback;
use super::sound::Sound;
use super::{Outcome, Runner, Verdict, diff_image, golden};
use crate::commands::replay::{DIFFERS, PICTURES};
use crate::files::output;
use crate::picture;

pub struct Judge<'a> {
    pub runner: &'a Runner,
    pub case: &'a Case,
    pub bless: bool,
    pub outcome: &'a mut Outcome,
}

impl Judge<'_> {
    /// The files of an earlier run would mislead.
    pub fn remove_old_files(&self) {
        let labels =
            self.case.checks.iter().map(|check| check.frame.to_string()).chain(["replay".into()]);
        for path in labels.flat_map(|label| self.pictures(&label)).chain([self.file("actual.wav")])
        {
            _ = fs::remove_file(path);
        }
    }

    pub fn check_frames(&mut self, playback: &Playback) -> Result<()> {
        for check in &self.case.checks {
            if let Some(path) = playback.frame(check.frame) {
                self.check_frame(check, &picture::load_output(&path)?)?;
            }
        }
        Ok(())
    }

    /// Compares one frame with its golden, and blesses it or writes the pictures of its failure.
    fn check_frame(&mut self, check: &Check, actual: &FrameBuf) -> Result<()> {
        let [diff_path, expected_path, actual_path] = self.pictures(&check.frame.to_string());
        let bless = self.bless;
        let (problem, blessed) = match &check.golden {
            Golden::Hash(expected) => {
                match self.check_hash("its hash", expected, golden::hash(actual))? {
                    Some(problem) => (problem, bless),
                    None => return Ok(()),
                }
            }
            Golden::Image { path, tolerance, owner } => {
                let mut problem = match path.exists().then(|| picture::load_output(path)) {
                    None => self.missing(&relative_path(path).display().to_string()),
                    Some(Err(error)) => format!("{error:#}"),
                    Some(Ok(expected)) => {
                        let Some(problem) = golden::mismatch(&expected, actual, *tolerance) else {
                            return Ok(());
                        };
                        save(&diff_image::draw(&expected, actual, tolerance.levels), &diff_path)?;
                        self.outcome.pictures.push(diff_path.clone());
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
                self.outcome.pictures.push(actual_path);
            }
        }
        self.note(blessed, check.frame, &problem);
        Ok(())
    }

    pub fn check_sound(&mut self, playback: &Playback) -> Result<()> {
        if self.case.sounds.is_empty() {
            return Ok(());
        }
        let (sound, copy) = (Sound::read(playback.folder())?, self.file("actual.wav"));
        for (frame, expected) in &self.case.sounds {
            let found = sound.hash_until(*frame)?;
            let Some(problem) = self.check_hash("the hash of its sound", expected, found)? else {
                continue;
            };
            self.note(self.bless, *frame, &problem);
            if !self.bless && !self.outcome.pictures.contains(&copy) {
                output::write_file_and_folder(&copy, &fs::read(&sound.file)?)?;
                self.outcome.pictures.push(copy.clone());
            }
        }
        Ok(())
    }

    /// Fails the case for a frame that differed in its replay. Blessing cannot mend that.
    pub fn report_divergence(&mut self, frame: u64, playback: &Playback) -> Result<()> {
        self.note(false, frame, &format!("it {DIFFERS}"));
        let load = |name| {
            playback.file(&format!("{frame}.{name}.png")).map(|path| picture::load_output(&path))
        };
        let [expected, actual] = PICTURES.map(|name| load(name).transpose());
        let (expected, actual) = (expected?, actual?);
        let diff =
            expected.as_ref().zip(actual.as_ref()).map(|(old, new)| diff_image::draw(old, new, 0));
        let shown = self.outcome.pictures.len() + 1;
        for (picture, path) in [diff, expected, actual].iter().zip(self.pictures("replay")) {
            if let Some(picture) = picture {
                save(picture, &path)?;
                self.outcome.pictures.push(path);
            }
        }
        self.outcome.pictures.truncate(shown);
        Ok(())
    }

    /// Returns what is wrong with a hash, if anything is, after blessing it if that is asked for.
    fn check_hash(&self, what: &str, golden: &GoldenHash, found: String) -> Result<Option<String>> {
        let GoldenHash { hash, span } = golden;
        Ok(match found {
            _ if found == *hash => None,
            _ if self.bless => {
                self.case.source.replace(span.clone(), format!("\"{found}\""))?;
                Some(format!("{what} is now {found}"))
            }
            _ if hash.is_empty() => Some(self.missing(what)),
            _ => Some(format!("{what} is {found}, and should be {hash}")),
        })
    }

    fn missing(&self, what: &str) -> String {
        match self.bless {
            true => format!("{what} was missing"),
            false => format!("{what} is missing; {} records it", self.runner.bless_flag),
        }
    }

    fn note(&mut self, blessed: bool, frame: u64, problem: &str) {
        let verdict = if blessed { Verdict::Blessed } else { Verdict::Failed };
        self.outcome.note(verdict, format!("frame {frame}: {problem}"));
    }

    /// The paths of the difference, expected and actual pictures of a failed check.
    fn pictures(&self, label: &str) -> [PathBuf; 3] {
        ["diff", "expected", "actual"].map(|kind| self.file(&format!("{label}.{kind}.png")))
    }

    /// The path of one of the case's files in the folder of failures.
    fn file(&self, ending: &str) -> PathBuf {
        let folder = self.runner.failures.join(&self.case.source.label);
        folder.join(format!("{}.{ending}", self.case.name))
    }
}

fn save(frame: &FrameBuf, path: &Path) -> Result<()> {
    output::write_file_and_folder(path, &picture::encode(frame.as_frame(), ImageFormat::Png)?)
}

/// Shortens a path that is inside the working folder, for messages.
fn relative_path(path: &Path) -> &Path {
    std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()).unwrap_or(path)
}
