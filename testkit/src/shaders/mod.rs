//! The conformance suite that every shader host runs. Its cases follow from the declarations.

mod card;
mod cases;
mod comparison;
mod real_frames;
mod sequences;

use std::fs;
use std::path::{Path, PathBuf};

pub use card::card;
pub use cases::{chains, chains_with_history, modes, names, variations};
pub use comparison::{Run, TOLERANCE, assert_matches, assert_matches_after, assert_matches_kept};
pub use real_frames::{SEQUENCES, Sequence};
use retrocut::{Chain, FrameBuf, PixelFormat, Size};
pub use sequences::{check_history, check_pauses_and_skips};

use crate::paths;
use crate::pictures::{self, size};
use crate::suite::Suite;

/// Something that runs shaders.
#[derive(Clone, Copy)]
pub struct Host {
    /// The start of its tests' names.
    pub name: &'static str,
    /// Whether it claims to run a chain.
    pub accepts: fn(&Chain) -> bool,
    /// Loads a chain that it accepts.
    pub load: fn(&Chain) -> Run,
}

impl Host {
    /// Adds a test for each chain that the host accepts.
    pub fn add_to(self, suite: &mut Suite, needs: &[PathBuf]) {
        for chain in chains().into_iter().filter(self.accepts) {
            let name = format!("{}_matches_the_reference_with_{chain}", self.name);
            suite.add(&name, needs, move || {
                self.check(&chain, &[common_frames(), awkward_frames()].concat());
                for varied in cases::variations(&chain).into_iter().filter(self.accepts) {
                    self.check(&varied, &common_frames());
                }
            });
        }
        for sequence in SEQUENCES.into_iter().filter(|one| (self.accepts)(&one.chain())) {
            let name = format!("{}_matches_{}_on_{}", self.name, sequence.chain(), sequence.name);
            suite.add(&name, needs, move || self.check(&sequence.chain(), &(sequence.frames)()));
        }
        for chain in chains_with_history().into_iter().filter(self.accepts) {
            suite.add(&format!("{}_keeps_the_history_of_{chain}", self.name), needs, move || {
                check_history(&chain, (self.load)(&chain));
            });
        }
        let temporal = sequences::temporal_checkerboard();
        if (self.accepts)(&temporal) {
            let name = format!("{}_keeps_the_checkerboard_in_phase_after_a_pause", self.name);
            suite.add(&name, needs, move || check_pauses_and_skips(self.load));
        }
    }

    fn check(&self, chain: &Chain, frames: &[(FrameBuf, Size)]) {
        let (mut run, mut earlier) = ((self.load)(chain), Vec::new());
        for (input, output) in frames {
            let actual = run(input.as_frame(), *output);
            assert_matches_after(chain, &earlier, input.as_frame(), actual.as_frame());
            if chain.is_temporal() {
                earlier.push(input.as_frame());
            }
        }
    }
}

/// Every shipped preset with this extension, the standalone ones included.
pub fn presets(extension: &str) -> Vec<PathBuf> {
    ["presets", "presets/standalone"].map(|folder| paths::shipped(folder, extension)).concat()
}

/// Whether a preset before this one in its folder has the same passes, with other parameters.
pub fn repeats_passes(preset: &Path) -> bool {
    let passes = |preset: &Path| -> Vec<String> {
        let text = fs::read_to_string(preset).unwrap();
        text.lines().filter(|line| line.starts_with("shader")).map(Into::into).collect()
    };
    let is_earlier = |other: &PathBuf| other.parent() == preset.parent() && **other < *preset;
    let others = presets(preset.extension().unwrap().to_str().unwrap());
    others.into_iter().filter(is_earlier).any(|other| passes(&other) == passes(preset))
}

/// A shipped preset's path within `presets/`, for the name of a test.
pub fn preset_name(preset: &Path) -> String {
    preset.strip_prefix(paths::checkout("presets")).unwrap().display().to_string()
}

/// The chain that a shipped preset names in its first line.
pub fn chain_of_preset(preset: &Path) -> Chain {
    let text = fs::read_to_string(preset).unwrap();
    text.lines().next().and_then(|line| line.strip_prefix("# retrocut: ")).unwrap().parse().unwrap()
}

/// The card at 1, 2, 3 and 4 times, and at 2.5 by 1.5 times.
fn common_frames() -> Vec<(FrameBuf, Size)> {
    let outputs = [(64, 48), (128, 96), (192, 144), (256, 192), (160, 72)];
    outputs.map(|(width, height)| (card(), size(width, height))).into()
}

/// Ratios with no common factor, and the least and the greatest sizes.
fn awkward_frames() -> Vec<(FrameBuf, Size)> {
    let sizes = [
        [37, 29, 251, 113],
        [1, 1, 5, 3],
        [1, 7, 3, 21],
        [2, 1, 8, 4],
        [2048, 2, 6144, 6],
        [240, 4, 1620, 27],
        [4, 224, 19, 1080],
    ];
    let frame = |(seed, [w, h, to_w, to_h]): (u64, [u32; 4])| {
        (pictures::random(4 * seed + seed % 2, size(w, h), PixelFormat::Xrgb8888), size(to_w, to_h))
    };
    (0..).zip(sizes).map(frame).collect()
}
