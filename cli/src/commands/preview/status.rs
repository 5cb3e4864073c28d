//! The status bar, and the frame times that it shows.

use std::time::{Duration, Instant};

use anyhow::Result;
use retrocut::{FrameBuf, PixelFormat, Size};
use retrocut_harness::draw_text;

use super::keys::SHORT_HELP;

/// The bar's height before it is scaled for the screen.
pub const HEIGHT: u32 = 22;
/// How often the times are updated. Figures that change faster cannot be read.
const INTERVAL: Duration = Duration::from_millis(500);

pub fn draw(width: u32, text: &str) -> Result<FrameBuf> {
    let size = Size::new(width.clamp(1, Size::MAX_INPUT_SIDE), HEIGHT)?;
    let mut bar = FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |_, _| [24, 24, 32]);
    draw_text(&mut bar.as_frame_mut(), (3, 3), 1, [240; 3], text);
    draw_text(&mut bar.as_frame_mut(), (3, 13), 1, [140, 140, 160], SHORT_HELP);
    Ok(bar)
}

/// Averages of the time between frames, and of the GPU's time in the filter.
pub struct FrameTimes {
    since: Instant,
    frames: u32,
    filter: Option<Duration>,
    text: String,
}

impl FrameTimes {
    pub fn new() -> Self {
        Self { since: Instant::now(), frames: 0, filter: None, text: String::new() }
    }

    pub fn count(&mut self, filter: Option<Duration>) {
        self.frames += 1;
        self.filter = filter.map(|time| time + self.filter.unwrap_or_default()).or(self.filter);
        if self.since.elapsed() < INTERVAL {
            return;
        }
        let each = |total: Duration| total.as_secs_f64() * 1e3 / f64::from(self.frames);
        let mut text = format!("  frame {:.1} ms", each(self.since.elapsed()));
        text.extend(self.filter.map(|total| format!(", filter {:.2} ms", each(total))));
        *self = Self { text, ..Self::new() };
    }

    /// The averages as text, which is empty until the first interval has passed.
    pub fn text(&self) -> &str {
        &self.text
    }
}
