//! Comparing what a host draws with the scalar reference.

use retrocut::{Chain, Frame, FrameBuf, Size};

/// How many levels a shader may be from the reference.
pub const TOLERANCE: u8 = 2;

/// A loaded chain, which filters a frame to a size.
pub type Run = Box<dyn FnMut(Frame<'_>, Size) -> FrameBuf>;

/// Holds every pixel of `actual`, borders included, to the scalar reference.
#[track_caller]
pub fn assert_matches(chain: &Chain, input: Frame<'_>, actual: Frame<'_>) {
    assert_matches_after(chain, &[], input, actual);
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
    let (width, height) = (actual.size().width(), actual.size().height());
    let mut wrong = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).filter(|&(x, y)| {
        let pairs = actual.rgb(x, y).into_iter().zip(expected.as_frame().rgb(x, y));
        pairs.into_iter().any(|(a, b)| a.abs_diff(b) > TOLERANCE)
    });
    if let Some((x, y)) = wrong.next() {
        panic!(
            "{chain} {:?}, frame {}, {} to {}: ({x}, {y}) is {:?} and not {:?}; {} more are wrong",
            chain.settings().collect::<Vec<_>>(),
            earlier.len(),
            input.size(),
            actual.size(),
            actual.rgb(x, y),
            expected.as_frame().rgb(x, y),
            wrong.count(),
        );
    }
}
