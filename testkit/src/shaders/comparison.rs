//! Comparing what a host draws with the scalar reference.

use std::sync::{Arc, Mutex, OnceLock};

use retrocut::{Chain, Frame, FrameBuf, Part, Size, Stage};

/// How many levels a shader may be from the reference.
pub const TOLERANCE: u8 = 2;

/// A loaded chain, which filters a frame to a size.
pub type Run = Box<dyn FnMut(Frame<'_>, Size) -> FrameBuf>;

/// That of one stage, unless a finish follows a scaler that is not exact. A finish can make the
/// scaler's error half as large again, and adds its own.
fn tolerance(chain: &Chain) -> u8 {
    let is_compounded = chain.stages().windows(2).any(|pair| {
        let [first, second] = [&pair[0], &pair[1]].map(Stage::filter);
        first.is_scaler() && first.name != "nearest" && second.part == Part::Finish
    });
    if is_compounded { 3 * TOLERANCE / 2 + TOLERANCE } else { TOLERANCE }
}

/// Holds every pixel of `actual`, borders included, to the scalar reference.
#[track_caller]
pub fn assert_matches(chain: &Chain, input: Frame<'_>, actual: Frame<'_>) {
    assert_matches_after(chain, &[], input, actual);
}

/// As [`assert_matches`], for a case that several hosts draw. The reference takes longer than they
/// do, so it is worked out once and kept.
#[track_caller]
pub fn assert_matches_kept(chain: &Chain, input: Frame<'_>, actual: Frame<'_>) {
    type Case = (String, FrameBuf, Size);
    static KEPT: Mutex<Vec<(Case, Arc<OnceLock<FrameBuf>>)>> = Mutex::new(Vec::new());
    let case = (format!("{chain:?}"), FrameBuf::from(input), actual.size());
    let slot = {
        let mut kept = KEPT.lock().unwrap();
        let found = kept.iter().find(|(other, _)| *other == case).map(|(_, slot)| slot.clone());
        found.unwrap_or_else(|| {
            let slot = Arc::default();
            kept.push((case, Arc::clone(&slot)));
            slot
        })
    };
    let expected = slot.get_or_init(|| chain.reference(input, actual.size()).unwrap());
    assert_close(chain, 0, input.size(), actual, expected);
}

/// As [`assert_matches`], for a frame that follows `earlier`.
#[track_caller]
pub fn assert_matches_after(
    chain: &Chain,
    earlier: &[Frame<'_>],
    input: Frame<'_>,
    actual: Frame<'_>,
) {
    let expected = chain.reference_after(earlier, input, actual.size()).unwrap();
    assert_close(chain, earlier.len(), input.size(), actual, &expected);
}

#[track_caller]
fn assert_close(chain: &Chain, number: usize, input: Size, actual: Frame<'_>, expected: &FrameBuf) {
    let tolerance = tolerance(chain);
    let (width, height) = (actual.size().width(), actual.size().height());
    let mut wrong = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).filter(|&(x, y)| {
        let pairs = actual.rgb(x, y).into_iter().zip(expected.as_frame().rgb(x, y));
        pairs.into_iter().any(|(a, b)| a.abs_diff(b) > tolerance)
    });
    if let Some((x, y)) = wrong.next() {
        panic!(
            "{chain} {:?}, frame {number}, {input} to {}: ({x}, {y}) is {:?} and not {:?}; {} more are wrong",
            chain.settings().collect::<Vec<_>>(),
            actual.size(),
            actual.rgb(x, y),
            expected.as_frame().rgb(x, y),
            wrong.count(),
        );
    }
}
