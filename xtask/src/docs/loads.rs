//! The tables of the scalers whose cost depends on how the frames change.

use anyhow::Result;

use super::data::Data;
use super::pages::Snippet;
use super::table::Table;

const XBR: &str = "2xBR.filt";
const SCALERS: [&str; 2] = ["cut-hq-2d", "cut-max-2d"];

pub fn snippets() -> Result<Vec<Snippet>> {
    let (made_up, game) = (Data::load("loads")?, Data::load("game")?);
    Ok(vec![
        ("loads table", times(&made_up, &["unrelated", "scrolling", "still"])?),
        ("game table", times(&game, &["unrelated", "game"])?),
        ("loads over 2xBR", over_xbr(&made_up, &game)?),
    ])
}

/// The median and the 99th percentile of each case on each load.
fn times(data: &Data, loads: &[&str]) -> Result<String> {
    let headings = loads.iter().flat_map(|load| [format!("`{load}`, µs"), "p99".into()]);
    let headings: Vec<_> = headings.collect();
    let headings: Vec<_> = headings.iter().map(String::as_str).collect();
    let mut table = Table::new(&["Format", "Output", "Filter"], &headings);
    let mut cases = data.cases("unrelated µs");
    cases.retain(|case| case[0] != "fill");
    for case in cases {
        let mut figures = Vec::new();
        for quantity in
            loads.iter().flat_map(|load| [format!("{load} µs"), format!("{load} p99 µs")])
        {
            figures.push(data.get(&case, &quantity)?.format(0));
        }
        let filter = if case[0] == XBR { "2xBR".into() } else { format!("`{}`", case[0]) };
        table.row(&[case[2], &case[1].replace('x', "×"), &filter], figures);
    }
    Ok(table.with_caption(&[data]))
}

/// Each scaler's median over that of 2xBR, at 2× in XRGB8888.
fn over_xbr(made_up: &Data, game: &Data) -> Result<String> {
    let headings = ["Worst case", "Made-up scroll", "Real play", "Still"];
    let mut table = Table::new(&["CPU time at 2×, as a multiple of 2xBR's"], &headings);
    for scaler in SCALERS {
        let mut figures = Vec::new();
        for (data, load) in
            [(made_up, "unrelated"), (made_up, "scrolling"), (game, "game"), (made_up, "still")]
        {
            let quantity = format!("{load} µs");
            let cases = data.cases(&quantity);
            let size = cases.iter().find(|case| case[0] == XBR).map_or("", |case| case[1]);
            let ratio = data.ratio(&[scaler, size, "XRGB8888"], &[XBR, "XRGB8888"], &quantity)?;
            figures.push(ratio.format(2));
        }
        table.row(&[&format!("`{}`", scaler.trim_end_matches("-2d"))], figures);
    }
    Ok(table.with_caption(&[made_up, game]))
}
