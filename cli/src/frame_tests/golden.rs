//! Comparing a frame with its golden hash or image.

use std::path::{Component, Path, PathBuf};

use retrocut::FrameBuf;

use super::case::Tolerance;
use crate::files::hash::{PREFIX, sha256};

/// The SHA-256 of the frame as a binary PPM file. PPM is uncompressed, so the hash does not depend
/// on any encoder.
pub fn hash(frame: &FrameBuf) -> String {
    let header = format!("P6\n{} {}\n255\n", frame.size().width(), frame.size().height());
    sha256(&[header.as_bytes(), &frame.as_frame().to_rgb8()])
}

/// Brings a hash from a test file into the form of [`hash`]. An empty one, which is yet to be
/// blessed, stays empty.
pub fn parse_hash(text: &str) -> Option<String> {
    let text = text.trim().to_lowercase();
    let digits = text.strip_prefix(PREFIX).unwrap_or(&text);
    match digits.len() {
        0 => Some(String::new()),
        64 if digits.bytes().all(|byte| byte.is_ascii_hexdigit()) => {
            Some([PREFIX, digits].concat())
        }
        _ => None,
    }
}

/// Resolves `..` without touching the disk, so that two paths to one image compare equal even
/// before it exists.
pub fn normalised(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = resolved.pop(),
            _ => resolved.push(part),
        }
    }
    resolved
}

/// The largest difference in any channel.
pub fn distance(a: [u8; 3], b: [u8; 3]) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

/// Describes how `actual` differs from `expected`, or returns `None` if it is within the tolerance.
pub fn mismatch(expected: &FrameBuf, actual: &FrameBuf, tolerance: Tolerance) -> Option<String> {
    let size = actual.size();
    if expected.size() != size {
        return Some(format!("it is {size}, and should be {}", expected.size()));
    }
    let [expected, actual] = [expected, actual].map(|frame| frame.as_frame().to_rgb8());
    let pairs = expected.as_chunks().0.iter().zip(actual.as_chunks().0);
    let (mut count, mut worst, mut worst_index) = (0, 0, 0);
    for (index, difference) in (0..).zip(pairs.map(|(a, b)| distance(*a, *b))) {
        count += u64::from(difference > tolerance.levels);
        if difference > worst {
            (worst, worst_index) = (difference, index);
        }
    }
    let (x, y, Tolerance { levels, outliers }) =
        (worst_index % size.width(), worst_index / size.width(), tolerance);
    (count > outliers).then(|| {
        format!(
            "{count} of {} pixels are off by more than {levels}, where {outliers} may be; \
             the worst by {worst}, at {x},{y}",
            size.pixels()
        )
    })
}
