//! Running one picture through every candidate, and timing and scoring the results.

use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use retrocut::{FrameBuf, Size};

use super::candidates::Candidate;
use super::files::ImagePair;
use super::scene::Scene;
use super::score::Score;
use crate::args::GameArgs;
use crate::filter::FrameFilter;
use crate::filter::loads::Load;
use crate::filter::timing::{Case, measure};
use crate::picture;

pub struct Comparison {
    pub name: String,
    /// The name that it shares with the other pictures of a numbered series: `flat` for
    /// `flat-1.png`.
    pub series: String,
    pub input: FrameBuf,
    /// The truth to show. If the candidates have different truths, it is that of the first.
    pub truth: Option<Rc<FrameBuf>>,
    pub results: Vec<FilterResult>,
}

/// What one filter made of the picture.
pub struct FilterResult {
    pub name: String,
    pub output: FrameBuf,
    /// As [`Candidate::shows_the_input`].
    pub shows_the_input: bool,
    /// The median time for a frame.
    pub seconds: f64,
    pub score: Option<Score>,
}

/// A labelled picture on the sheet or the page: the input, an output or the truth.
pub struct View<'a> {
    pub name: &'a str,
    pub note: String,
    pub picture: &'a FrameBuf,
}

/// Which frame of which core to compare, and where its truth comes from.
pub struct CoreRun<'a> {
    pub game: &'a GameArgs,
    pub frames: u64,
    pub truth_file: Option<&'a Path>,
    pub truth_is_scene: bool,
}

type Truth = Option<Rc<FrameBuf>>;

impl Comparison {
    pub fn of_image(pair: &ImagePair, candidates: &[Candidate], time: Duration) -> Result<Self> {
        let (input, truth) = (picture::load(&pair.image)?, load_truth(pair.truth.as_deref())?);
        let [name, stem] = [pair.image.file_name(), pair.image.file_stem()]
            .map(|part| part.unwrap_or_default().to_string_lossy().into_owned());
        let prefix = stem.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix(['-', '_']);
        let series = prefix.filter(|series| !series.is_empty()).unwrap_or(&name).into();
        let filters = open(candidates, &truth)?;
        Self { name, series, input, truth: None, results: Vec::new() }.evaluate(
            candidates,
            filters,
            time,
            &mut |_, _| Ok(truth.clone()),
        )
    }

    pub fn of_core(run: &CoreRun<'_>, candidates: &[Candidate], time: Duration) -> Result<Self> {
        let truth = load_truth(run.truth_file)?;
        let (mut filters, mut session) = (open(candidates, &truth)?, run.game.start()?);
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
                for (filter, Candidate { name, .. }) in filters.iter_mut().zip(candidates) {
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
        let mut truth_for = |candidate: &Candidate, output| match &scene {
            Some(scene) => Ok(Some(
                scene.truth(&mut session, size, output, candidate.aligns_corners())?.into(),
            )),
            None => Ok(truth.clone()),
        };
        Self { series: name.clone(), name, input, truth: None, results: Vec::new() }.evaluate(
            candidates,
            filters,
            time,
            &mut truth_for,
        )
    }

    fn evaluate(
        mut self,
        candidates: &[Candidate],
        filters: Vec<Box<dyn FrameFilter>>,
        time: Duration,
        truth_for: &mut dyn FnMut(&Candidate, Size) -> Result<Truth>,
    ) -> Result<Self> {
        let (mut cases, pictures) = ([Vec::new()], Rc::from([self.input.clone()]));
        for (candidate, mut filter) in candidates.iter().zip(filters) {
            let (name, picture) = (candidate.name.clone(), &self.name);
            let output = filter.process(self.input.as_frame());
            let output =
                FrameBuf::from(output.with_context(|| format!("cannot run {name} on {picture}"))?);
            let (size, mut score) = (output.size(), None);
            if let Some(truth) = truth_for(candidate, size)? {
                let wanted = truth.size();
                ensure!(size == wanted, "{name} makes {picture} {size}, but its truth is {wanted}");
                score = Some(Score::new(output.as_frame(), truth.as_frame()));
                self.truth.get_or_insert(truth);
            }
            let pictures = Rc::clone(&pictures);
            cases[0].push(Case {
                name: name.clone(),
                filter,
                pictures,
                output: (size, output.format()),
            });
            let shows_the_input = candidate.shows_the_input();
            self.results.push(FilterResult { name, output, shows_the_input, seconds: 0.0, score });
        }
        let timings = measure(&mut cases, &[Load::Unrelated], time)?;
        for (result, timings) in self.results.iter_mut().zip(timings) {
            result.seconds = timings[0].median.value;
        }
        Ok(self)
    }

    /// The input, each filter's output, and the truth.
    pub fn views(&self) -> Vec<View<'_>> {
        let plain =
            |name, picture| View { name, note: FrameBuf::size(picture).to_string(), picture };
        let results = self.results.iter().map(|result| {
            let start = match result.score {
                Some(Score { psnr, ssim }) => format!("{psnr:.2} dB, SSIM {ssim:.4}"),
                None => result.output.size().to_string(),
            };
            let note = format!("{start}, {:.2} ms", result.seconds * 1e3);
            View { name: &result.name, note, picture: &result.output }
        });
        let truth = self.truth.as_deref().map(|truth| plain("truth", truth));
        [plain("input", &self.input)].into_iter().chain(results).chain(truth).collect()
    }

    /// The size at which all the views are shown: that of the largest.
    pub fn shown_size(&self) -> Size {
        let sizes = self.results.iter().map(|result| result.output.size());
        sizes.fold(
            self.input.size(),
            |most, size| if size.pixels() > most.pixels() { size } else { most },
        )
    }
}

fn load_truth(path: Option<&Path>) -> Result<Truth> {
    path.map(|path| picture::load(path).map(Rc::new)).transpose()
}

fn open(candidates: &[Candidate], truth: &Truth) -> Result<Vec<Box<dyn FrameFilter>>> {
    candidates
        .iter()
        .map(|candidate| candidate.open(truth.as_deref().map(FrameBuf::size)))
        .collect()
}
