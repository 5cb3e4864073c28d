//! The tables of the filters for meshes, flicker and fractional scales, each beside its peers.

use anyhow::Result;

use super::data::Data;
use super::pages::Snippet;
use super::table::Table;

/// librashader draws a last pass at the output's size. So presets that do not scale are timed at the
/// frame's own size, at which RetroArch draws them.
const UNSCALED: &str = "240x160";
const SCALED: &str = "1620x1080";

/// Quantities, each with its heading.
type Columns = &'static [(&'static str, &'static str)];

/// Each table's mark, the output size of its times, and its columns.
const TABLES: [(&str, &str, Columns); 4] = [
    (
        "meshes table",
        UNSCALED,
        &[
            ("mean dB", "Mean dB"),
            ("worst dB", "Worst dB"),
            ("% moved", "Other pixels moved, %"),
            ("% of text moved", "Text moved, %"),
        ],
    ),
    (
        "flicker table",
        UNSCALED,
        &[
            ("levels", "Flicker, levels"),
            ("levels with a skip", "After a skipped frame"),
            ("% smeared", "Smeared, %"),
        ],
    ),
    ("shimmer table", SCALED, &[("% shimmer", "Shimmer, %")]),
    (
        "grid table",
        SCALED,
        &[("% bands", "Bands, %"), ("% grid", "Grid, %"), ("% light", "Light kept, %")],
    ),
];

pub fn snippets() -> Result<Vec<Snippet>> {
    let (scores, times) = (Data::load("real-frames")?, Data::load("real-frames-cost")?);
    let table = |(mark, size, columns): (&'static str, &str, Columns)| {
        let headings: Vec<_> =
            columns.iter().map(|(_, heading)| *heading).chain(["× bilinear"]).collect();
        let mut table = Table::new(&["Preset"], &headings);
        for case in scores.cases(columns[0].0) {
            let file = case[0].rsplit('/').next().unwrap_or(case[0]);
            let name = file.trim_end_matches(".slangp");
            let heading =
                if case[0].starts_with("presets/") { format!("**{name}**") } else { name.into() };
            let figures =
                columns.iter().map(|(quantity, _)| Ok(scores.get(&case, quantity)?.format(1)));
            let cost = times
                .ratio(&[file, size], &["bilinear.slangp", size], "µs")
                .map(|ratio| ratio.format(2));
            table.row(&[&heading], figures.chain([cost]).collect::<Result<Vec<_>>>()?);
        }
        Ok((mark, table.with_caption(&[&scores, &times])))
    };
    TABLES.into_iter().map(table).collect()
}
