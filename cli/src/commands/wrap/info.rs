//! The `.info` file, from which a frontend learns a core's games, firmware and features.

use std::fs;
use std::path::Path;

use anyhow::Result;
use retrocut_harness::{ConfigFile, CoreSummary};

const HEADING: &str = "# Written by `retrocut wrap`.\n";

/// The text of the wrapper's `.info` file: the core's own with "+ retrocut" after its name. If the
/// core has none, it is made from what the core reports about itself.
pub fn text(original: Option<&Path>, summary: &CoreSummary) -> Result<String> {
    let mut info = original.map(ConfigFile::read).transpose()?.unwrap_or_default();
    for key in ["display_name", "corename"] {
        let name = format!("{} + retrocut", info.get(key).unwrap_or(&summary.name));
        info.set(key, &name);
    }
    let extensions = summary.extensions.join("|");
    for (key, value) in
        [("supported_extensions", &extensions), ("display_version", &summary.version)]
    {
        if info.get(key).is_none() {
            info.set(key, value);
        }
    }
    // The format cannot escape quotes or line ends.
    let line =
        |(key, value): (_, &str)| format!("{key} = \"{}\"\n", value.replace(['"', '\n'], " "));
    Ok([HEADING.into()].into_iter().chain(info.iter().map(line)).collect())
}

pub fn is_ours(path: &Path) -> bool {
    path.is_file() && fs::read(path).is_ok_and(|bytes| bytes.starts_with(HEADING.as_bytes()))
}
