//! The tables of the filters for meshes, flicker and fractional scales, each beside its peers.

use anyhow::Result;

use super::data::Data;
use super::pages::Snippet;
use super::table::Table;

/// Each table's mark, and its quantities with their headings.
const TABLES: [(&str, &[(&str, &str)]); 4] = [
    (
        "meshes table",
        &[
            ("mean dB", "Mean dB"),
            ("worst dB", "Worst dB"),
            ("% moved", "Other pixels moved, %"),
            ("% of text moved", "Text moved, %"),
        ],
    ),
    (
        "flicker table",
        &[
            ("levels", "Flicker, levels"),
            ("levels with a skip", "After a skipped frame"),
            ("% smeared", "Smeared, %"),
        ],
    ),
    ("shimmer table", &[("% shimmer", "Shimmer, %")]),
    ("grid table", &[("% bands", "Bands, %"), ("% grid", "Grid, %"), ("% light", "Light kept, %")]),
];

pub fn snippets() -> Result<Vec<Snippet>> {
    let (scores, times) = (Data::load("real-frames")?, Data::load("real-frames-cost")?);
    let table = |(mark, columns): (&'static str, &[(&str, &str)])| {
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
            let cost =
                times.ratio(&[file], &["bilinear.slangp"], "µs").map(|ratio| ratio.format(2));
            table.row(&[&heading], figures.chain([cost]).collect::<Result<Vec<_>>>()?);
        }
        Ok((mark, table.with_caption(&[&scores, &times])))
    };
    TABLES.into_iter().map(table).collect()
}
