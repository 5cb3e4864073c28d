//! The tables of the wrapper core, the harness and the scene3d core.

use anyhow::{Result, bail};

use super::data::Data;
use super::pages::Snippet;
use super::table::Table;

/// The pixels in a frame of scene3d that is not upscaled.
const SCENE3D_PIXELS: f64 = 320.0 * 240.0;

/// A column's heading, its quantity in the data file, and its decimal places.
type Column = (&'static str, &'static str, usize);

pub fn snippets() -> Result<Vec<Snippet>> {
    let (wrapper, scene3d) = (Data::load("wrapper")?, Data::load("scene3d")?);
    let overhead = [
        ("Bare, µs", "bare µs", 0),
        ("Wrapped, µs", "wrapped µs", 0),
        ("Added, %", "added %", 2),
        ("Bare against itself, %", "noise %", 2),
    ];
    let threading = [
        ("Core, µs", "core µs", 0),
        ("Filter, µs", "filter µs", 0),
        ("Unthreaded, fps", "unthreaded fps", 0),
        ("Speed-up", "speed-up", 2),
        ("Speed-up with a copy", "speed-up with a copy", 2),
    ];
    Ok(vec![
        ("overhead table", wrapper_table(&wrapper, &["Core"], &overhead)?),
        ("threading table", wrapper_table(&wrapper, &["Core", "Filter", "Scale"], &threading)?),
        ("harness table", harness_table(&Data::load("harness")?)?),
        ("upscaling table", upscaling_table(&scene3d)?),
        ("sparse shading table", sparse_shading_table(&scene3d)?),
    ])
}

/// Has a row for each case with the first column's quantity. A case's first label only names its
/// table.
fn wrapper_table(data: &Data, labels: &[&str], columns: &[Column]) -> Result<String> {
    let headings: Vec<_> = columns.iter().map(|(heading, ..)| *heading).collect();
    let mut table = Table::new(labels, &headings);
    for case in data.cases(columns[0].1) {
        let cell =
            |(_, quantity, decimals): &Column| Ok(data.get(&case, quantity)?.format(*decimals));
        table.row(&case[1..], columns.iter().map(cell).collect::<Result<Vec<_>>>()?);
    }
    Ok(table.with_caption(&[data]))
}

fn harness_table(data: &Data) -> Result<String> {
    let headings =
        ["Harness, fps", "libretro.py, fps", "× libretro.py", "× RetroArch", "× the core alone"];
    let mut table = Table::new(&["Core"], &headings);
    let cases = data.cases("fps");
    for case in &cases {
        let [core, "harness"] = case[..] else { continue };
        let over = |host| data.ratio(case, &[core, host], "fps");
        let runs_alone = cases.contains(&vec![core, "alone"]);
        let figures = [
            data.get(case, "fps")?.format(0),
            data.get(&[core, "libretro.py"], "fps")?.format(0),
            over("libretro.py")?.format(2),
            over("RetroArch")?.format(1),
            if runs_alone { over("alone")?.format(2) } else { "–".into() },
        ];
        table.row(&[core], figures);
    }
    Ok(table.with_caption(&[data]))
}

fn upscaling_table(data: &Data) -> Result<String> {
    let headings = ["Pixels shaded", "ms", "Frames a second", "ns per output pixel"];
    let mut table = Table::new(&["Rasteriser", "Upscale"], &headings);
    for case in data.cases("ms") {
        let ["upscaled", rasteriser, scale] = case[..] else { continue };
        let (time, pixels) =
            (data.get(&case, "ms")?, SCENE3D_PIXELS * scale.parse::<f64>()?.powi(2));
        let figures = [
            data.get(&case, "pixels shaded")?.format(0),
            time.format(1),
            time.map(|time| 1e3 / time).format(0),
            time.map(|time| time * 1e6 / pixels).format(0),
        ];
        table.row(&[rasteriser, scale], figures);
    }
    Ok(table.with_caption(&[data]))
}

fn sparse_shading_table(data: &Data) -> Result<String> {
    let headings = ["Pixels shaded", "Speed-up, span", "Speed-up, barycentric", "PSNR, dB"];
    let mut table = Table::new(&["Shading", "Rebuilt by"], &headings);
    // The fully shaded frame is the reference, so it has no PSNR and gets no row.
    for case in data.cases("PSNR").iter().filter(|case| case.contains(&"span")) {
        let [_, _, shading, method] = case[..] else { bail!("{case:?} is no sparse case") };
        let figures = [
            data.get(case, "pixels shaded")?.format(0),
            data.get(case, "speed-up")?.format(2),
            data.get(&["barycentric", shading, method], "speed-up")?.format(2),
            data.get(case, "PSNR")?.format(2),
        ];
        table.row(&[shading, method], figures);
    }
    Ok(table.with_caption(&[data]))
}
