//! Choosing the parts of a picture to enlarge.

use retrocut::Frame;

/// The centres of `count` windows, apart from each other, with the most slanted edges. Those are
/// what tells scalers apart.
pub fn busiest(picture: Frame<'_>, window: (u32, u32), count: usize) -> Vec<(u32, u32)> {
    let (width, height) = (picture.size().width(), picture.size().height());
    let (wide, high) = (window.0.clamp(1, width), window.1.clamp(1, height));
    let slant = |x: u32, y: u32| {
        let here = picture.rgb(x, y);
        let change =
            |other: [u8; 3]| (0..3).map(|i| u64::from(here[i].abs_diff(other[i]))).sum::<u64>();
        let [left, up] = [(x.saturating_sub(1), y), (x, y.saturating_sub(1))]
            .map(|(x, y)| change(picture.rgb(x, y)));
        // The root keeps a little stark lettering from outweighing all else.
        left.min(up).isqrt()
    };
    let mut windows = Vec::new();
    for top in (0..=height - high).step_by(high.div_ceil(2) as usize) {
        for left in (0..=width - wide).step_by(wide.div_ceil(2) as usize) {
            let row = |y| (left..left + wide).map(|x| slant(x, y)).sum::<u64>();
            windows
                .push(((top..top + high).map(row).sum::<u64>(), (left + wide / 2, top + high / 2)));
        }
    }
    let mut centres: Vec<(u32, u32)> = Vec::new();
    for _ in 0..count {
        let is_apart = |(x, y): (u32, u32)| {
            centres
                .iter()
                .all(|other| other.0.abs_diff(x) >= 2 * wide || other.1.abs_diff(y) >= 2 * high)
        };
        let best = windows.iter().max_by_key(|(slant, centre)| (is_apart(*centre), *slant));
        centres.extend(best.map(|window| window.1));
    }
    centres
}
