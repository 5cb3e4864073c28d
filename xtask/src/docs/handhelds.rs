//! The tables of instruction counts on ARM, and of the estimates that follow from them.

use anyhow::Result;

use super::data::Data;
use super::pages::Snippet;
use super::table::Table;
use crate::bench::emulated::QUANTITY;

/// A kind of handheld: its build, its clock in MHz, and the cycles that an instruction is taken to
/// need. docs/handhelds.md gives the reasons.
const HANDHELDS: [(&str, &str, f64, f64); 2] = [
    ("Cortex-A7 at 1.2 GHz", "armv7", 1200.0, 2.0),
    ("Cortex-A53 at 1.5 GHz", "aarch64", 1500.0, 1.5),
];
const FRAMES_A_SECOND: f64 = 60.0;

pub fn snippets() -> Result<Vec<Snippet>> {
    let data = Data::load("arm")?;
    let mut cases = data.cases(QUANTITY);
    cases.retain(|case| case[2] == HANDHELDS[0].1);

    let mut counts = Table::new(&["Filter"], &HANDHELDS.map(|(_, build, ..)| build));
    let mut shares =
        Table::new(&["Filter or preset", "Game's frame"], &HANDHELDS.map(|(name, ..)| name));
    for case in cases {
        let (filter, size) = (case[0], case[1]);
        let (mut millions, mut percents) = (Vec::new(), Vec::new());
        for (_, build, clock, cycles) in HANDHELDS {
            let figure = data.get(&[filter, size, build], QUANTITY)?;
            let share = figure.value * cycles * FRAMES_A_SECOND / clock;
            millions.push(figure.format(2));
            // An estimate deserves no finer steps.
            percents.push(format!("{}%", (share * 20.0).round().max(1.0) * 5.0));
        }
        let preset = filter.rsplit_once('/').map(|(_, name)| name);
        let label = match preset {
            _ if filter.starts_with(char::is_uppercase) => format!("RetroArch's {filter}"),
            name => format!("`{}`", name.unwrap_or(filter)),
        };
        if preset.is_none() {
            counts.row(&[&label], millions);
        }
        shares.row(&[&label, &size.replace('x', "×")], percents);
    }
    Ok(vec![
        ("arm table", counts.with_command(&data)),
        ("frame share table", shares.with_command(&data)),
    ])
}
