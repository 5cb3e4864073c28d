//! Choosing which parts of a picture to enlarge on the contact sheet.

use retrocut::Frame;

/// Finds `count` well-separated windows with the most diagonal edges, because that is where scalers
/// differ. Returns their centres.
pub fn best_centres(picture: Frame<'_>, window: (u32, u32), count: usize) -> Vec<(u32, u32)> {
    let (width, height) = (picture.size().width(), picture.size().height());
    let (window_width, window_height) = (window.0.clamp(1, width), window.1.clamp(1, height));
    let diagonality = |x: u32, y: u32| {
        let here = picture.rgb(x, y);
        let change =
            |other: [u8; 3]| (0..3).map(|i| u64::from(here[i].abs_diff(other[i]))).sum::<u64>();
        let [left, up] = [(x.saturating_sub(1), y), (x, y.saturating_sub(1))]
            .map(|(x, y)| change(picture.rgb(x, y)));
        // A diagonal edge changes in both directions. The square root keeps a little high-contrast
        // text from outweighing everything else.
        left.min(up).isqrt()
    };
    let mut windows = Vec::new();
    for top in (0..=height - window_height).step_by(window_height.div_ceil(2) as usize) {
        for left in (0..=width - window_width).step_by(window_width.div_ceil(2) as usize) {
            let row = |y| (left..left + window_width).map(|x| diagonality(x, y)).sum::<u64>();
            windows.push((
                (top..top + window_height).map(row).sum::<u64>(),
                (left + window_width / 2, top + window_height / 2),
            ));
        }
    }
    let mut centres: Vec<(u32, u32)> = Vec::new();
    for _ in 0..count {
        let is_apart = |(x, y): (u32, u32)| {
            centres.iter().all(|other| {
                other.0.abs_diff(x) >= 2 * window_width || other.1.abs_diff(y) >= 2 * window_height
            })
        };
        let best =
            windows.iter().max_by_key(|(diagonality, centre)| (is_apart(*centre), *diagonality));
        centres.extend(best.map(|window| window.1));
    }
    centres
}
