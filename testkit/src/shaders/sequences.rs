//! Sequences of frames, for chains that read earlier ones.

use retrocut::{Chain, FrameBuf, PixelFormat::Xrgb8888};

use super::comparison::{Run, assert_matches_after};
use crate::pictures::{half_shaded, random, size};

/// Holds each frame of a sequence to the reference. Every picture is sent three times, so there is
/// stillness as well as motion, and the size changes and then changes back.
pub fn check_history(chain: &Chain, mut run: Run) {
    let sizes = [(36, 20, 7), (21, 33, 2), (36, 20, 4), (1, 3, 3)];
    let sizes = sizes.into_iter().flat_map(|(w, h, count)| std::iter::repeat_n(size(w, h), count));
    let frames: Vec<_> =
        (0..).zip(sizes).map(|(n, size)| random(2 * (n / 3), size, Xrgb8888)).collect();
    let frames: Vec<_> = frames.iter().map(FrameBuf::as_frame).collect();
    for (number, &frame) in frames.iter().enumerate() {
        let actual = run(frame, size(72, 60));
        assert_matches_after(chain, &frames[..number], frame, actual.as_frame());
    }
}

pub(super) fn temporal_checkerboard() -> Chain {
    let mut chain: Chain = "checkerboard".parse().unwrap();
    chain.set("mode", "temporal").unwrap();
    chain
}

/// A host's frame count runs on through a pause, and misses a skipped frame. Neither may show the
/// unshaded half, and a still scene must be exact again three frames later.
pub fn check_pauses_and_skips(load: fn(&Chain) -> Run) {
    let mut run = load(&temporal_checkerboard());
    // The top rows have a black dither, so there a block's shaded pixels can both be black.
    const DITHERED_ROWS: u32 = 6;
    let scene = FrameBuf::from_fn(size(41, 30), Xrgb8888, |x, y| {
        let is_black = y < DITHERED_ROWS && (x + y) % 2 == 0;
        [if is_black { 0 } else { (40 + (7 * x + 13 * y * y) % 200) as u8 }; 3]
    });
    let numbers = [0, 1, 2, 3, 3, 3, 3, 4, 5, 6, 7, 9, 10, 11, 12, 14, 15, 16, 17];
    for (index, number) in numbers.into_iter().enumerate() {
        let output = run(half_shaded(&scene, number % 2, |_, _| [0; 3]).as_frame(), scene.size());
        let below = &output.as_frame().to_rgb8()[3 * 41 * DITHERED_ROWS as usize..];
        assert!(below.iter().all(|&level| level >= 40), "frame {index}");
        if index >= 2 && numbers[index - 2..=index] == [number - 2, number - 1, number] {
            assert!(output == scene, "frame {index}");
        }
    }
}
