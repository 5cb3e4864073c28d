//! Holding a frame to its hash or its image.

use std::path::{Component, Path, PathBuf};

use retrocut::FrameBuf;

use super::case::Tolerance;
use crate::files::hash::{PREFIX, sha256};

/// The SHA-256 of the frame as a binary PPM file, which no encoder's choices can change.
pub fn hash(frame: &FrameBuf) -> String {
    let header = format!("P6\n{} {}\n255\n", frame.size().width(), frame.size().height());
    sha256(&[header.as_bytes(), &frame.as_frame().to_rgb8()])
}

/// In the form of [`hash`], or empty.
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

/// The same for two ways to name one image, which need not exist yet.
pub fn normalised(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}

/// The largest difference in any channel.
pub fn distance(a: [u8; 3], b: [u8; 3]) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

/// What is wrong with `actual`, if anything.
pub fn mismatch(expected: &FrameBuf, actual: &FrameBuf, tolerance: Tolerance) -> Option<String> {
    let size = actual.size();
    if expected.size() != size {
        return Some(format!("it is {size}, and should be {}", expected.size()));
    }
    let [expected, actual] = [expected, actual].map(|frame| frame.as_frame().to_rgb8());
    let pairs = expected.as_chunks().0.iter().zip(actual.as_chunks().0);
    let (mut count, mut worst, mut place) = (0, 0, 0);
    for (index, apart) in (0..).zip(pairs.map(|(a, b)| distance(*a, *b))) {
        count += u64::from(apart > tolerance.levels);
        if apart > worst {
            (worst, place) = (apart, index);
        }
    }
    let (x, y, Tolerance { levels, outliers }) =
        (place % size.width(), place / size.width(), tolerance);
    (count > outliers).then(|| {
        format!(
            "{count} of {} pixels are off by more than {levels}, where {outliers} may be; \
             the worst by {worst}, at {x},{y}",
            size.pixels()
        )
    })
}
