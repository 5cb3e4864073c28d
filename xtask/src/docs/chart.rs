//! Drawing the chart of quality against cost, as SVG.

use retrocut_export::File;
use retrocut_measurements::Figure;

const SIZE: [f64; 2] = [720.0, 400.0];
/// The left, top, right and bottom of the plot.
const PLOT: [f64; 4] = [64.0, 20.0, 700.0, 348.0];

pub struct Point {
    pub name: &'static str,
    pub is_ours: bool,
    /// Its time over bilinear's. The range is drawn as a horizontal bar.
    pub cost: Figure,
    pub psnr: f64,
}

pub fn file(points: &[Point]) -> File {
    let psnrs = || points.iter().map(|point| point.psnr);
    let low = psnrs().fold(f64::INFINITY, f64::min);
    // The axis runs between whole half-decibels, which these count.
    let [low, high] = [(2.0 * low).floor(), (2.0 * psnrs().fold(low, f64::max)).ceil()];
    // The two further units leave room for the last label.
    let max_cost = points.iter().map(|point| point.cost.value).fold(1.0, f64::max).ceil() + 2.0;

    let ([width, height], [left, top, right, bottom]) = (SIZE, PLOT);
    let x = |cost: f64| (left + (right - left) * cost / max_cost).round();
    let y = |psnr: f64| (bottom - (bottom - top) * (2.0 * psnr - low) / (high - low)).round();
    let mut text = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="13">
<rect width="{width}" height="{height}" fill="white"/>
<text x="{}" y="390" text-anchor="middle">Time for a 1080p frame, as a multiple of bilinear's (software GPU)</text>
<text transform="translate(16 {}) rotate(-90)" text-anchor="middle">Mean PSNR at 4×, dB</text>
"#,
        (left + right) / 2.0,
        (top + bottom) / 2.0,
    );
    let mut grid = |line: String, [x, y]: [f64; 2], anchor: &str, label: String| {
        text += &format!("<path d=\"{line}\" stroke=\"gainsboro\"/>");
        text += &format!("<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{label}</text>\n");
    };
    for cost in (0..=max_cost as u32).map(f64::from) {
        let line = format!("M{} {top}V{bottom}", x(cost));
        grid(line, [x(cost), bottom + 18.0], "middle", cost.to_string());
    }
    for psnr in (low as u32..=high as u32).map(|halves| f64::from(halves) / 2.0) {
        let line = format!("M{left} {}H{right}", y(psnr));
        grid(line, [left - 6.0, y(psnr) + 4.0], "end", format!("{psnr:.1}"));
    }
    let bar = |cost: &Figure| cost.range.unwrap_or([cost.value; 2]).map(x);
    for Point { name, is_ours, cost, psnr } in points {
        let ([from, to], [centre, row]) = (bar(cost), [x(cost.value), y(*psnr)]);
        // A label goes right of its bar, or below its point if it would run into another bar.
        let start = to.max(centre + 5.0) + 4.0;
        let end = start + 7.0 * name.len() as f64;
        let is_blocked = points.iter().any(|other| {
            (start..end).contains(&bar(&other.cost)[0]) && (y(other.psnr) - row).abs() < 10.0
        });
        let [label_x, label_y] = if is_blocked { [from, row + 20.0] } else { [start, row + 4.0] };
        let colour = if *is_ours { "crimson" } else { "dimgray" };
        text += &format!("<g fill=\"{colour}\"><circle cx=\"{centre}\" cy=\"{row}\" r=\"5\"/>");
        text += &format!("<path d=\"M{from} {row}H{to}\" stroke=\"{colour}\"/>");
        text += &format!("<text x=\"{label_x}\" y=\"{label_y}\">{name}</text></g>\n");
    }
    File { path: "docs/pictures/quality-and-cost.svg".into(), text: text + "</svg>\n" }
}
