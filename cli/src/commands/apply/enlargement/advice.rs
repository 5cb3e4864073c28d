//! Telling the user that a picture is enlarged, and which flag undoes that.

use std::path::Path;

use anyhow::Result;
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Renderer};
use retrocut_harness::ConfigFile;

use super::detection::Edges;
use super::grid::Grid;
use crate::filter::{Settings, Spec};
use crate::picture::Picture;

const UNDOUBLE: &str = "undouble";

/// Watches the frames of one file.
#[derive(Default)]
pub struct Advisor {
    edges: Option<Edges>,
    /// The frame with the most detail, on which `undouble` is tried.
    sample: Option<Picture>,
}

impl Advisor {
    /// Gives `None` for a filter that loses nothing on an enlarged picture.
    pub fn for_filter(spec: &Spec, settings: &Settings) -> Option<Self> {
        let is_indifferent = |chain: Chain| {
            let mut names = chain.stages().iter().map(|stage| stage.filter().name);
            names.clone().any(|name| name == "downsample")
                || names.all(|name| ["nearest", "sharp"].contains(&name))
        };
        let is_indifferent =
            matches!(spec, Spec::None) || chain_of(spec, settings).is_some_and(is_indifferent);
        (!is_indifferent).then(Self::default)
    }

    /// Takes a picture as it was read. Returns whether to [`keep`](Self::keep) it after filtering.
    pub fn watch(&mut self, picture: &Picture) -> bool {
        let frame = picture.colour.as_frame();
        self.edges.get_or_insert_with(|| Edges::new(frame.size())).add(frame)
    }

    pub fn keep(&mut self, picture: Picture) {
        self.sample = Some(picture);
    }

    /// Warns if the file is enlarged and the filter has not undone that.
    pub fn finish(self, input: &Path, spec: &Spec, settings: &Settings) -> Result<()> {
        let Some((grid, sample)) = self.edges.and_then(|edges| edges.grid()).zip(self.sample)
        else {
            return Ok(());
        };
        let mut remedy = format!("add --grid {grid}");
        if undouble_undoes(&sample, grid)? {
            let starts_with_undouble = |chain: Chain| chain.stages()[0].name() == UNDOUBLE;
            if chain_of(spec, settings).is_some_and(starts_with_undouble) {
                return Ok(());
            }
            if let Spec::Chain(text) = spec
                && let Ok(chain) = format!("{UNDOUBLE},{text}").parse::<Chain>()
            {
                remedy = format!("use --filter {chain}");
            }
        }
        let factor = match grid.0.map(|axis| axis.factor) {
            [across, down] if across == down => format!("{across}x"),
            [across, down] => format!("{across}x across and {down}x down"),
        };
        let (name, native) = (input.display(), grid.native_size(sample.colour.size())?);
        log::warn!(
            "{name} looks enlarged {factor} from {native}, so it stays blocky; to undo that, {remedy}"
        );
        Ok(())
    }
}

/// The chain that a filter runs, if it is a chain or one of retrocut's presets.
fn chain_of(spec: &Spec, settings: &Settings) -> Option<Chain> {
    match spec {
        Spec::None | Spec::Chain(_) => spec.chain().ok()?,
        Spec::Filt(path) => {
            let preset = ConfigFile::read(path).ok()?;
            let set = settings.pairs.iter().rfind(|(key, _)| key.eq_ignore_ascii_case("chain"));
            set.map(|(_, text)| text.as_str()).or(preset.get("retrocut_chain"))?.parse().ok()
        }
        // An exported preset names its chain in its first line.
        Spec::Slang(path) => {
            let preset = std::fs::read_to_string(path).ok()?;
            preset.lines().next()?.strip_prefix("# retrocut: ")?.parse().ok()
        }
    }
}

/// Whether `undouble` finds this grid. It has limits of its own, so it is tried: a scaler after it
/// must give what it gives on the reduced picture. Half of the rows that the scaler changes are
/// enough, as `undouble` rightly leaves those with finer detail.
fn undouble_undoes(picture: &Picture, grid: Grid) -> Result<bool> {
    let (frame, size) = (picture.colour.as_frame(), picture.colour.size());
    let scaled = |chain: &str, input: Frame<'_>| {
        let mut output = FrameBuf::new(size, PixelFormat::Xrgb8888);
        Renderer::new(&chain.parse()?)?.render(input, output.as_frame_mut())?;
        anyhow::Ok(output)
    };
    let wanted = scaled("bilinear", grid.reduce(picture)?.colour.as_frame())?;
    let found = scaled(&format!("{UNDOUBLE},bilinear"), frame)?;
    let (wanted, found) = (wanted.as_frame(), found.as_frame());
    let changed = || (0..size.height()).filter(|&y| wanted.row(y) != frame.row(y));
    Ok(2 * changed().filter(|&y| found.row(y) == wanted.row(y)).count() > changed().count())
}
