//! One picture through every filter.

use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use retrocut::{FrameBuf, Size};

use super::contenders::Contender;
use super::files::Pair;
use super::scene::Scene;
use super::score::Score;
use crate::args::GameArgs;
use crate::filter::FrameFilter;
use crate::filter::timing::{Case, measure};
use crate::picture;

pub struct Trial {
    pub name: String,
    /// The name that it shares with the other pictures of a numbered series.
    pub kind: String,
    pub input: FrameBuf,
    /// Where filters have different truths, that of the first.
    pub truth: Option<Rc<FrameBuf>>,
    pub entries: Vec<Entry>,
}

/// What one filter made of the picture.
pub struct Entry {
    pub name: String,
    pub output: FrameBuf,
    /// The median per frame.
    pub seconds: f64,
    pub score: Option<Score>,
}

/// A picture to show.
pub struct View<'a> {
    pub name: &'a str,
    pub note: String,
    pub picture: &'a FrameBuf,
}

/// A core's frame, and where its truth comes from.
pub struct Run<'a> {
    pub game: &'a GameArgs,
    pub frames: u64,
    pub truth_file: Option<&'a Path>,
    pub truth_is_scene: bool,
}

type Truth = Option<Rc<FrameBuf>>;

impl Trial {
    pub fn of_image(pair: &Pair, contenders: &[Contender], time: Duration) -> Result<Self> {
        let (input, truth) = (picture::load(&pair.image)?, load_truth(pair.truth.as_deref())?);
        let [name, stem] = [pair.image.file_name(), pair.image.file_stem()]
            .map(|part| part.unwrap_or_default().to_string_lossy().into_owned());
        let series = stem.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix(['-', '_']);
        let kind = series.filter(|series| !series.is_empty()).unwrap_or(&name).into();
        let filters = open(contenders, &truth)?;
        Self { name, kind, input, truth: None, entries: Vec::new() }.judge(
            contenders,
            filters,
            time,
            &mut |_, _| Ok(truth.clone()),
        )
    }

    pub fn of_core(run: &Run<'_>, contenders: &[Contender], time: Duration) -> Result<Self> {
        let truth = load_truth(run.truth_file)?;
        let (mut filters, mut session) = (open(contenders, &truth)?, run.game.start()?);
        if run.truth_is_scene {
            Scene::check(&session)?;
        }
        let (mut last, mut scene) = (None::<FrameBuf>, None);
        for number in 1..=run.frames {
            if run.truth_is_scene && number == run.frames {
                scene = Some(Scene::next_frame(&mut session)?);
            }
            session.run_frame()?;
            let Some(frame) = session.frame().filter(|_| !session.frame_is_repeat()) else {
                continue;
            };
            // A filter may remember earlier frames, so it sees each one, as it would in a frontend.
            if let Some(earlier) = last.replace(frame.into()) {
                for (filter, Contender { name, .. }) in filters.iter_mut().zip(contenders) {
                    filter
                        .process(earlier.as_frame())
                        .with_context(|| format!("cannot run {name}"))?;
                }
            }
        }
        let (core, frames) = (session.info().name.clone(), run.frames);
        let input = last.with_context(|| {
            format!("{core} drew nothing in {frames} frames; try more --frames")
        })?;
        let (name, size) = (format!("{core}, frame {frames}"), input.size());
        let mut truth_for = |contender: &Contender, output| match &scene {
            Some(scene) => Ok(Some(
                scene.truth(&mut session, size, output, contender.aligns_corners())?.into(),
            )),
            None => Ok(truth.clone()),
        };
        Self { kind: name.clone(), name, input, truth: None, entries: Vec::new() }.judge(
            contenders,
            filters,
            time,
            &mut truth_for,
        )
    }

    fn judge(
        mut self,
        contenders: &[Contender],
        filters: Vec<Box<dyn FrameFilter>>,
        time: Duration,
        truth_for: &mut dyn FnMut(&Contender, Size) -> Result<Truth>,
    ) -> Result<Self> {
        let mut cases = [Vec::new()];
        for (contender, mut filter) in contenders.iter().zip(filters) {
            let (name, picture) = (contender.name.clone(), &self.name);
            let output = filter.process(self.input.as_frame());
            let output =
                FrameBuf::from(output.with_context(|| format!("cannot run {name} on {picture}"))?);
            let (size, mut score) = (output.size(), None);
            if let Some(truth) = truth_for(contender, size)? {
                let wanted = truth.size();
                ensure!(size == wanted, "{name} makes {picture} {size}, but its truth is {wanted}");
                score = Some(Score::new(output.as_frame(), truth.as_frame()));
                self.truth.get_or_insert(truth);
            }
            cases[0].push(Case { name: name.clone(), filter, output: (size, output.format()) });
            self.entries.push(Entry { name, output, seconds: 0.0, score });
        }
        for (entry, timing) in self.entries.iter_mut().zip(measure(&mut cases, time)?) {
            entry.seconds = timing.median;
        }
        Ok(self)
    }

    /// The input, each filter's output, and the truth.
    pub fn views(&self) -> Vec<View<'_>> {
        let plain =
            |name, picture| View { name, note: FrameBuf::size(picture).to_string(), picture };
        let entries = self.entries.iter().map(|entry| {
            let start = match entry.score {
                Some(Score { psnr, ssim }) => format!("{psnr:.2} dB, SSIM {ssim:.4}"),
                None => entry.output.size().to_string(),
            };
            let note = format!("{start}, {:.2} ms", entry.seconds * 1e3);
            View { name: &entry.name, note, picture: &entry.output }
        });
        let truth = self.truth.as_deref().map(|truth| plain("truth", truth));
        [plain("input", &self.input)].into_iter().chain(entries).chain(truth).collect()
    }

    /// The size at which all the views are shown: that of the largest.
    pub fn shown_size(&self) -> Size {
        let sizes = self.entries.iter().map(|entry| entry.output.size());
        sizes.fold(
            self.input.size(),
            |most, size| if size.pixels() > most.pixels() { size } else { most },
        )
    }
}

fn load_truth(path: Option<&Path>) -> Result<Truth> {
    path.map(|path| picture::load(path).map(Rc::new)).transpose()
}

fn open(contenders: &[Contender], truth: &Truth) -> Result<Vec<Box<dyn FrameFilter>>> {
    contenders
        .iter()
        .map(|contender| contender.open(truth.as_deref().map(FrameBuf::size)))
        .collect()
}
