//! Frames that make each filter do its work, which random pictures seldom do.

use retrocut::{Chain, FrameBuf, PixelFormat::Xrgb8888, Size};

use super::card;
use crate::pictures::{random, size};
use crate::scenes::{self, case, discs, repeated};

/// Frames for one chain, to be run in order.
#[derive(Clone, Copy)]
pub struct Sequence {
    /// What the frames have, for the name of a test.
    pub name: &'static str,
    chain: &'static str,
    /// Each frame, with the size of its output.
    pub frames: fn() -> Vec<(FrameBuf, Size)>,
}

impl Sequence {
    /// The chain to run.
    pub fn chain(&self) -> Chain {
        self.chain.parse().unwrap()
    }
}

/// The sequences that every kernel and shader is held to its reference on.
pub const SEQUENCES: [Sequence; 14] = [
    Sequence { name: "meshes", chain: "unmesh", frames: meshes },
    Sequence { name: "flicker", chain: "unflicker", frames: flicker },
    Sequence { name: "repeated_pixels", chain: "undouble,cut-hq-2d", frames: repeated_pixels },
    Sequence { name: "a_text_box", chain: "undouble,cut-hq-3d", frames: text_box },
    Sequence { name: "repeated_pixels", chain: "undouble,cut-max-3d", frames: repeated_pixels },
    Sequence { name: "a_text_box", chain: "undouble,cut-max-2d", frames: text_box },
    Sequence { name: "a_text_box", chain: "undouble,dedither,nearest,lcd", frames: text_box },
    Sequence { name: "flicker_in_a_text_box", chain: "undouble,unflicker", frames: flicker_in_box },
    Sequence { name: "shrinking", chain: "cut", frames: shrinking },
    Sequence { name: "shrinking", chain: "cut-hq", frames: shrinking },
    Sequence { name: "shrinking", chain: "undouble,cut-hq", frames: shrinking },
    Sequence { name: "shrinking", chain: "cut-max", frames: shrinking },
    Sequence { name: "shrinking", chain: "undouble,cut-max", frames: shrinking },
    Sequence { name: "shrinking", chain: "sharp", frames: shrinking },
];

fn meshes() -> Vec<(FrameBuf, Size)> {
    let sizes = [[90, 70], [71, 53], [130, 40], [9, 60], [60, 5], [2, 20]].map(|[w, h]| size(w, h));
    (0..).zip(sizes).map(|(seed, size)| (scenes::meshes(seed, size), size)).collect()
}

fn flicker() -> Vec<(FrameBuf, Size)> {
    scenes::flicker(1, size(37, 22), 36).into_iter().map(|frame| (frame, size(37, 22))).collect()
}

/// Even and odd factors on each axis. The last frame also shrinks.
fn repeated_pixels() -> Vec<(FrameBuf, Size)> {
    let factors = [([2, 2], 347), ([3, 1], 320), ([1, 5], 401), ([7, 4], 330), ([2, 3], 101)];
    let frame = |(seed, (factors, width))| {
        (repeated(&discs(seed, size(160, 144)), factors), size(width, 300))
    };
    (0..).zip(factors).map(frame).collect()
}

fn text_box() -> Vec<(FrameBuf, Size)> {
    [1, 2].map(|down| (repeated(&case("hires-box"), [1, down]), size(600, 480))).into()
}

/// A box opens, closes and opens again, while the whole picture flickers.
fn flicker_in_box() -> Vec<(FrameBuf, Size)> {
    let scene = repeated(&discs(3, size(240, 72)), [2, 1]);
    let frame = |number: u32| {
        let shown = if number == 5 { scene.clone() } else { scenes::with_text_box(&scene, 60..70) };
        let dimmed =
            |x, y| (number % 2 == 1).then(|| shown.as_frame().rgb(x, y).map(|level| level ^ 128));
        (scenes::painted(&shown, dimmed), shown.size())
    };
    (0..11).map(frame).collect()
}

fn shrinking() -> Vec<(FrameBuf, Size)> {
    let outputs = [[63, 47], [32, 24], [21, 16], [40, 100], [150, 9], [1, 1]];
    let mut frames: Vec<_> = outputs.map(|[w, h]| (card(), size(w, h))).into();
    frames.push((random(0, size(300, 200), Xrgb8888), size(41, 27)));
    frames
}
