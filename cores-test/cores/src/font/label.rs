//! Draws text on frames, in the 5×7 font of the test cores.

use retrocut::FrameMut;

use super::{HEIGHT, dots, width};

/// The width and height of a line of text whose dots are `scale` pixels square.
pub fn text_size(text: &str, scale: u32) -> (u32, u32) {
    (width(text).saturating_mul(scale), HEIGHT.saturating_mul(scale))
}

/// Draws a line of text from its top left corner, clipped to the frame.
///
/// Characters outside printable ASCII are drawn as boxes.
pub fn draw_text(frame: &mut FrameMut<'_>, at: (u32, u32), scale: u32, rgb: [u8; 3], text: &str) {
    let size = frame.size();
    let span = |start: u32, dot: u32, limit: u32| {
        let edge = |dot: u32| start.saturating_add(dot.saturating_mul(scale)).min(limit);
        edge(dot)..edge(dot + 1)
    };
    for (column, row) in dots(text) {
        for y in span(at.1, row, size.height()) {
            for x in span(at.0, column, size.width()) {
                frame.set_rgb(x, y, rgb);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use retrocut::{FrameBuf, PixelFormat};

    use super::*;

    #[test]
    fn text_is_scaled_and_clipped() {
        let size = "9x20".parse().unwrap();
        let mut picture = FrameBuf::new(size, PixelFormat::Rgb565);
        draw_text(&mut picture.as_frame_mut(), (1, 2), 2, [255; 3], "__");
        let underline = |x, y| [if x >= 1 && (14..16).contains(&y) { 255 } else { 0 }; 3];
        assert_eq!(picture, FrameBuf::from_fn(size, PixelFormat::Rgb565, underline));
        assert_eq!(text_size("__", 2), (22, 14));
    }
}
