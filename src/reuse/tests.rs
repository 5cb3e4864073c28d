//! How much work is left to a scaler. That reuse gives the right picture is tested on the real ones,
//! in `tests/conformance/history.rs`.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::*;
use crate::simd::with_isa;
use crate::{Chain, FrameBuf, InstructionSet, PixelFormat, Size};

/// A scaler that only counts the input pixels that it is asked to analyse, and the output pixels that
/// it is asked to blend.
struct Counter(Arc<[AtomicUsize; 2]>);

impl<S: Isa> CellScaler<S, 7, 1> for Counter {
    type Group = ();
    type Row = ();

    fn plan(&mut self, _: &Pass, _: usize) {}

    fn plan_group(&self, _: &Pass, _: Axis, _: ColumnGroup, _: u8) {}

    fn plan_row(&self, _: f64) {}

    fn analyse(&mut self, _: &Pass, _: &InputRows<'_, 7>, segments: Segments, _: &mut [Plane; 1]) {
        self.0[0].fetch_add(segments.mask.count_ones() as usize * S::LANES, Relaxed);
    }

    fn blend(&mut self, _: [&[Plane; 1]; 2], groups: &[()], rows: &[()], _: &mut FrameMut<'_>) {
        self.0[1].fetch_add(groups.len() * rows.len() * S::LANES, Relaxed);
    }
}

const WIDTH: u32 = 640;
const HEIGHT: u32 = 224;

/// A picture with no end and no repeats.
fn noise(x: i32, y: i32) -> [u8; 3] {
    let mut random = fastrand::Rng::with_seed(u64::from(x as u32) << 32 | u64::from(y as u32));
    [random.u8(..), random.u8(..), random.u8(..)]
}

/// Runs 6 frames, in which `draw` gives the colour at a column and a row for a frame's number. Returns
/// the most that any instruction set and format analyse and blend in the last one, in percent of the first.
fn work(output: (u32, u32), draw: impl Fn(i32, i32, i32) -> [u8; 3]) -> [usize; 2] {
    let (input, output) =
        (Size::new(WIDTH, HEIGHT).unwrap(), Size::new(output.0, output.1).unwrap());
    let (chain, mut most): (Chain, _) = ("cut-hq".parse().unwrap(), [0; 2]);
    for format in [PixelFormat::Xrgb8888, PixelFormat::Rgb565] {
        let frame =
            |number| FrameBuf::from_fn(input, format, |x, y| draw(x as i32, y as i32, number));
        let frames = [0, 1, 2, 3, 4, 5].map(frame);
        for set in InstructionSet::available() {
            let pass = Pass {
                input,
                output,
                unscaled: input,
                input_format: format,
                output_format: format,
            };
            let (counts, values) =
                (Arc::new([0, 0].map(AtomicUsize::new)), &chain.stages()[0].values);
            let mut kernel = with_isa!(set, isa => kernel(isa, values, Counter(counts.clone())));
            let mut out = FrameBuf::new(output, format);
            kernel.plan(&pass);
            kernel.reserve(&pass, 1);
            let [first, .., last] = frames.each_ref().map(|frame| {
                kernel.begin_frame(0);
                kernel.render(&pass, &mut frame.as_frame(), 0, out.as_frame_mut());
                counts.each_ref().map(|count| count.swap(0, Relaxed))
            });
            most = [0, 1].map(|i| most[i].max((100 * last[i]).div_ceil(first[i])));
        }
    }
    most
}

const DOUBLE: (u32, u32) = (2 * WIDTH, 2 * HEIGHT);
const FRACTIONAL: (u32, u32) = (1001, 503);

#[test]
fn frames_that_share_nothing_are_computed_in_full() {
    assert_eq!(work(DOUBLE, |x, y, frame| noise(x, y + 1000 * frame)), [100, 100]);
}

#[test]
fn a_still_frame_is_not_computed_at_any_scale() {
    for output in [DOUBLE, FRACTIONAL] {
        assert_eq!(work(output, |x, y, _| noise(x, y)), [0, 0]);
    }
}

#[test]
fn a_scroll_in_any_direction_leaves_only_the_borders() {
    for [dx, dy] in [[1, 0], [-7, 0], [0, 2], [0, -16], [-3, 5], [24, -1]] {
        let [analysed, blended] = work(DOUBLE, |x, y, frame| noise(x + dx * frame, y + dy * frame));
        // Rows that enter the frame are not worth keeping yet, so they are computed in two frames.
        assert!(analysed <= 18 && blended <= 20, "{analysed}% and {blended}% for {dx}, {dy}");
    }
}

#[test]
fn a_scroll_by_a_fraction_of_an_output_pixel_reuses_the_analysis_alone() {
    let [analysed, blended] = work(FRACTIONAL, |x, y, frame| noise(x + frame, y));
    assert!(analysed <= 12 && blended == 100, "{analysed}% and {blended}%");
}

#[test]
fn layers_that_overlap_each_keep_their_own_speed() {
    let [analysed, blended] = work(DOUBLE, |x, y, frame| match (x + 3 * frame, y) {
        (_, ..24) => noise(x, y),
        (near, _) if y > 160 || near % 320 < 160 => noise(near, y + 1000),
        _ => noise(x + frame, y + frame),
    });
    assert!(analysed <= 32 && blended <= 38, "{analysed}% and {blended}%");
}

#[test]
fn a_new_speed_is_found_within_its_first_frame() {
    let [analysed, _] = work(DOUBLE, |x, y, frame| noise(x + frame * frame, y));
    assert!(analysed <= 16, "{analysed}%");
}
