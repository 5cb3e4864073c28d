//! Drawing the image of a failed check: the expected frame, the actual one and their difference,
//! side by side.

use retrocut::{FrameBuf, PixelFormat, Size};
use retrocut_harness::{draw_text, text_size};

use super::golden::distance;

const GAP: u32 = 8;
const LABEL_SCALE: u32 = 2;
const LABEL_HEIGHT: u32 = 30;
/// Small frames are enlarged by whole pixels until their longer side is at least this long.
const MIN_SIDE: u32 = 480;
const BACKGROUND: [u8; 3] = [24, 24, 32];
const WRONG: [u8; 3] = [255, 0, 64];
const TOLERATED: [u8; 3] = [40, 110, 255];

/// In the difference panel, pixels past the tolerance are red, those that differ within it are
/// blue, and equal ones are dim grey.
pub fn draw(expected: &FrameBuf, actual: &FrameBuf, tolerance: u8) -> FrameBuf {
    let frames = [expected.as_frame(), actual.as_frame()];
    let [width, height] =
        [Size::width, Size::height].map(|side| side(expected.size()).max(side(actual.size())));
    let pixel = |panel: u32, x, y| {
        let colours = frames.map(|frame| {
            (x < frame.size().width() && y < frame.size().height()).then(|| frame.rgb(x, y))
        });
        match (panel, colours) {
            (0 | 1, _) => colours[panel as usize].unwrap_or(BACKGROUND),
            (_, [Some(a), Some(b)]) if a == b => [a.iter().map(|level| level / 9).sum(); 3],
            (_, [Some(a), Some(b)]) if distance(a, b) <= tolerance => TOLERATED,
            (_, [None, None]) => BACKGROUND,
            _ => WRONG,
        }
    };
    let labels = [
        format!("expected {}", expected.size()),
        format!("actual {}", actual.size()),
        "difference".into(),
    ];
    let zoom = MIN_SIDE.div_ceil(width.max(height));
    let pitch = (zoom * width).max(text_size(&labels[0], LABEL_SCALE).0) + GAP;
    let Ok(size) = Size::new(3 * pitch + GAP, LABEL_HEIGHT + zoom * height + GAP) else {
        // Three panels would be past the size limit, so only the difference is drawn.
        return FrameBuf::from_fn(actual.size(), PixelFormat::Xrgb8888, |x, y| pixel(2, x, y));
    };
    let mut sheet = FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |x, y| {
        match (x.checked_sub(GAP), y.checked_sub(LABEL_HEIGHT)) {
            (Some(x), Some(y)) => pixel(x / pitch, x % pitch / zoom, y / zoom),
            _ => BACKGROUND,
        }
    });
    for (panel, label) in (0..).zip(labels) {
        let at = (GAP + panel * pitch, GAP);
        draw_text(&mut sheet.as_frame_mut(), at, LABEL_SCALE, [255; 3], &label);
    }
    sheet
}
