//! Trains the two networks of `cut-max`.
//!
//! `lessons` says which scenes each learns from, and `patch` cuts those into training examples. `fit`
//! runs gradient descent through `network`, `blend` and `loss`, which model the filter in floats.
//! `emit` and `glsl` write the result in the filter's integers. `features` and `model` are the
//! filter's own files.

mod blend;
mod contours;
mod emit;
#[path = "../../../src/filters/cut_max/features.rs"]
mod features;
mod fit;
mod glsl;
mod lessons;
mod loss;
#[path = "../../../src/filters/cut_max/model.rs"]
mod model;
mod network;
mod optimiser;
mod patch;

use std::ops::Range;

use anyhow::Result;

use self::lessons::{LESSONS, Lesson};
use self::network::Parameters;
use self::patch::Patch;
use crate::write;

/// The size of the ground truth, as a multiple of the frame's.
const SCALE: usize = 8;
/// The seed of the scenes.
const SEED: u64 = 1;
/// For `2d` and `3d`: the number of steps, and the seed of the first weights and of the batches.
const RUNS: [(u32, u64); 2] = [(45_000, 2), (30_000, 1)];
/// The first scenes of each lesson are not trained on. The loss on them tells runs apart.
const HELD_OUT: usize = 10;

pub fn train() -> Result<()> {
    eprintln!("Drawing the scenes, and training a network for each style");
    let [flat, shaded] = std::thread::scope(|scope| {
        let threads = [false, true].map(|is_3d| scope.spawn(move || train_style(is_3d)));
        threads.map(|thread| thread.join().expect("training does not panic"))
    });
    let networks = [flat?, shaded?];
    write("src/filters/cut_max/weights.rs", emit::rust(&networks))?;
    write("shaders/cut-max-network.inc", glsl::source(&networks))
}

fn train_style(is_3d: bool) -> Result<Parameters> {
    let lessons = || LESSONS.iter().filter(|lesson| lesson.kind.is_3d == is_3d);
    let mut examples = Vec::new();
    for lesson in lessons() {
        examples.extend(patches(lesson, HELD_OUT..HELD_OUT + lesson.kind.count)?);
    }
    let (steps, seed) = RUNS[usize::from(is_3d)];
    let parameters = fit::fit(&examples, steps, seed);
    for lesson in lessons() {
        let [coarse, fine] = fit::validate(&parameters, &patches(lesson, 0..HELD_OUT)?);
        let (style, name) = (if is_3d { "3d" } else { "2d" }, lesson.kind.name);
        eprintln!("{style}, {name:9} held-out loss {coarse:6.2} at 4x, and {fine:6.2} at {SCALE}x");
    }
    Ok(parameters)
}

/// The patches of some scenes of a lesson. A scene's seed follows from its number and the lesson's name.
fn patches(lesson: &'static Lesson, scenes: Range<usize>) -> Result<Vec<Patch>> {
    let first_seed = SEED + 100_000 * lesson.kind.name.bytes().map(u64::from).sum::<u64>();
    let mut patches = Vec::new();
    for scene in scenes {
        for canvas in lesson.kind.draw(first_seed + scene as u64, 1)? {
            patches.extend(patch::extract(&canvas, lesson));
        }
    }
    Ok(patches)
}
