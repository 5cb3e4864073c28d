//! Properties that a filtered picture must have.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888, Size};
use retrocut_harness::{draw_text, text_size};
use retrocut_testkit::pictures::{self, random, size};

use crate::host::{FORMATS, Host, filtered};

fn black_and_white(size: Size, is_white: impl Fn(u32, u32) -> bool) -> FrameBuf {
    FrameBuf::from_fn(size, Xrgb8888, |x, y| [if is_white(x, y) { 255 } else { 0 }; 3])
}

/// Each pixel's x, y and green level.
fn greens(picture: &FrameBuf) -> impl Iterator<Item = (u32, u32, f64)> {
    let (frame, size) = (picture.as_frame(), picture.size());
    (0..size.height())
        .flat_map(move |y| (0..size.width()).map(move |x| (x, y, frame.rgb(x, y)[1].into())))
}

pub fn repeated_and_skipped_frames(chain: &str) {
    for format in FORMATS {
        let mut host = Host::new(chain, "scale=2", format);
        for seed in [0, 0, 0, 2, 3, 3, 6] {
            let picture = random(seed, size(40, 30), format);
            assert!(host.filter(&picture) == filtered(chain, "scale=2", &picture));
        }
    }
}

/// The core shades the two halves of the checkerboard in turn. The host repeats frames 3 and 4, as
/// if paused, and skips frame 6.
pub fn temporal_pauses_and_skips() {
    for format in FORMATS {
        let scene = random(0, size(42, 30), format);
        let mut host = Host::new("checkerboard", "mode=temporal", format);
        host.filter(&pictures::half_shaded(&scene, 0, |_, _| [0; 3]));
        for number in [1, 2, 3, 3, 3, 4, 4, 5, 7, 8, 9] {
            assert!(
                host.filter(&pictures::half_shaded(&scene, number % 2, |_, _| [0; 3])) == scene,
                "frame {number}"
            );
        }
    }
}

pub fn doubled_frames(chain: &str) {
    let (chain, settings) = (format!("undouble,{chain}"), "size=768x672");
    for (format, (across, down)) in FORMATS.into_iter().cycle().zip([(2, 1), (2, 2), (1, 2)]) {
        let native = random(2, size(256, 224), format);
        let frame = native.as_frame();
        let doubled = FrameBuf::from_fn(size(256 * across, 224 * down), format, |x, y| {
            frame.rgb(x / across, y / down)
        });
        assert!(filtered(&chain, settings, &doubled) == filtered(&chain, settings, &native));
    }
}

pub fn identity(chain: &str) {
    for (seed, format) in (0..4).zip(FORMATS.into_iter().cycle()) {
        let picture = random(seed / 2, size(67, 19), format);
        assert!(filtered(chain, "scale=1", &picture) == picture);
    }
}

/// An impulse's centre of mass must not move. The background is grey, so that negative lobes are
/// not clipped. The impulse is 2×2 pixels, so that it becomes exactly one pixel when downsampled.
pub fn impulse(chain: &str) {
    let dot = FrameBuf::from_fn(size(24, 24), Xrgb8888, |x, y| {
        [if (x / 2, y / 2) == (5, 6) { 180 } else { 80 }; 3]
    });
    for settings in ["scale=3", "scale=4", "scale=5", "scale=8"] {
        let output = filtered(chain, settings, &dot);
        let scale = f64::from(output.size().width()) / 24.0;
        let moment = |arm: fn(u32, u32) -> f64| {
            greens(&output).map(|(x, y, green)| arm(x, y) * (green - 80.0)).sum::<f64>()
        };
        let centre = [moment(|x, _| f64::from(x) + 0.5), moment(|_, y| f64::from(y) + 0.5)]
            .map(|m| m / moment(|_, _| 1.0) / scale);
        assert!(
            (centre[0] - 11.0).abs() < 0.1 && (centre[1] - 13.0).abs() < 0.1,
            "{centre:?} at {settings}"
        );
    }
}

/// For every input pixel of some text, at least one of its output pixels must keep three quarters
/// of its contrast.
pub fn text(chain: &str) {
    const GLYPHS_8X8: [u64; 2] = [0x3C66_6E76_6666_3C00, 0xFC66_667C_6666_FC00];
    let line: String = ('!'..='~').collect();
    let mut page = black_and_white(size(text_size(&line, 1).0 + 4, 22), |x, y| {
        x < 16
            && (12..20).contains(&y)
            && GLYPHS_8X8[x as usize / 8] << ((y - 12) * 8 + x % 8) >> 63 == 1
    });
    draw_text(&mut page.as_frame_mut(), (2, 2), 1, [255; 3], &line);
    for settings in ["scale=3 max_size=4096", "scale=4 max_size=4096"] {
        let output = filtered(chain, settings, &page);
        let (frame, n) = (output.as_frame(), output.size().width() / page.size().width());
        for (x, y, green) in greens(&page) {
            let mut area =
                (0..n * n).map(|i| f64::from(frame.rgb(x * n + i % n, y * n + i / n)[1]));
            assert!(area.any(|level| (level - green).abs() < 64.0), "({x}, {y}) at {settings}");
        }
    }
}

/// A checkerboard is symmetric, so the output must vary equally along both diagonals.
pub fn checkerboard(chain: &str) {
    for settings in ["scale=2", "scale=3", "scale=4", "scale=5"] {
        let output =
            filtered(chain, settings, &black_and_white(size(33, 33), |x, y| (x + y) % 2 == 0));
        let (frame, side) = (output.as_frame(), output.size().width());
        let inner = side / 4..side - side / 4;
        let variation = |dx: i32| {
            let pixels = greens(&output).filter(|(x, y, _)| inner.contains(x) && inner.contains(y));
            let steps = pixels.map(|(x, y, green)| {
                (green - f64::from(frame.rgb(x.wrapping_add_signed(dx), y + 1)[1])).abs()
            });
            steps.sum::<f64>() / (inner.len() * inner.len()) as f64
        };
        assert!(
            (variation(1) - variation(-1)).abs() < 1.0,
            "{} against {} at {settings}",
            variation(1),
            variation(-1)
        );
    }
}

/// A moving line must keep its total brightness. At 4.5x, `nearest` would draw it 4 and 5 pixels
/// wide in turn, a difference of 22%.
pub fn moving_line(chain: &str) {
    let mut host = Host::new(chain, "scale=4.5", Xrgb8888);
    let lines: Vec<_> = (8..16)
        .map(|column| host.filter(&black_and_white(size(24, 16), |x, _| x == column)))
        .collect();
    // `sharp` keeps the light, and the others the stored levels.
    let gamma = if chain == "sharp" { 2.2 } else { 1.0 };
    let sums: Vec<f64> =
        lines.iter().map(|line| greens(line).map(|(.., green)| green.powf(gamma)).sum()).collect();
    let (least, most) =
        (sums.iter().copied().fold(f64::MAX, f64::min), sums.iter().copied().fold(0.0, f64::max));
    assert!(most / least < 1.06, "{sums:?}");
}
