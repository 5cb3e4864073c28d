//! The chart of quality against cost, drawn from the table in docs/performance.md.

use std::fs;

use anyhow::{Context, Result};
use retrocut_export::File;

use crate::checkout;

const HEADING: &str = "| Preset | ms |";
const SIZE: [f64; 2] = [720.0, 400.0];
/// The left, top, right and bottom of the plot.
const PLOT: [f64; 4] = [64.0, 20.0, 700.0, 348.0];

struct Point {
    name: String,
    is_ours: bool,
    cost: f64,
    psnr: f64,
}

/// A row has the name, which is bold if ours, the cost in its third cell, and three scores last.
fn point(row: &str) -> Option<Point> {
    let cells: Vec<_> = row.trim_matches('|').split('|').map(str::trim).collect();
    let psnr = |cell: &&str| cell.split(' ').next()?.parse::<f64>().ok();
    Some(Point {
        name: cells[0].replace(['*', '`'], ""),
        is_ours: cells[0].starts_with("**"),
        cost: cells.get(2)?.parse().ok()?,
        psnr: cells.last_chunk::<3>()?.iter().map(psnr).sum::<Option<f64>>()? / 3.0,
    })
}

pub fn file() -> Result<File> {
    let page = fs::read_to_string(checkout::path("docs/performance.md"))?;
    let table = page.lines().skip_while(|line| !line.starts_with(HEADING));
    let rows = table.take_while(|line| line.starts_with('|'));
    let read = |row| point(row).with_context(|| format!("cannot read the row {row}"));
    let points: Vec<_> = rows.skip(2).map(read).collect::<Result<_>>()?;
    let psnrs = || points.iter().map(|point| point.psnr);
    let low = psnrs().reduce(f64::min).context("docs/performance.md has no table of presets")?;
    // The axis runs between whole half-decibels, which these count.
    let [low, high] = [(2.0 * low).floor(), (2.0 * psnrs().fold(low, f64::max)).ceil()];
    let dearest = points.iter().map(|point| point.cost).fold(1.0, f64::max).ceil() + 1.0;

    let ([width, height], [left, top, right, bottom]) = (SIZE, PLOT);
    let x = |cost: f64| (left + (right - left) * cost / dearest).round();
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
    for cost in (0..=dearest as u32).map(f64::from) {
        let line = format!("M{} {top}V{bottom}", x(cost));
        grid(line, [x(cost), bottom + 18.0], "middle", cost.to_string());
    }
    for psnr in (low as u32..=high as u32).map(|halves| f64::from(halves) / 2.0) {
        let line = format!("M{left} {}H{right}", y(psnr));
        grid(line, [left - 6.0, y(psnr) + 4.0], "end", format!("{psnr:.1}"));
    }
    for Point { name, is_ours, cost, psnr } in &points {
        let (x, y, colour) = (x(*cost), y(*psnr), if *is_ours { "crimson" } else { "dimgray" });
        text += &format!("<g fill=\"{colour}\"><circle cx=\"{x}\" cy=\"{y}\" r=\"5\"/>");
        text += &format!("<text x=\"{}\" y=\"{}\">{name}</text></g>\n", x + 9.0, y + 4.0);
    }
    Ok(File { path: "docs/pictures/quality-and-cost.svg".into(), text: text + "</svg>\n" })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_chart_is_current() {
        assert!(crate::checkout::is_current(&super::file().unwrap()), "run cargo xtask docs");
    }
}
