//! Collecting the licence notices that third-party crates require a binary to carry.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

/// Lists each distinct notice once, under the names of the crates that it covers.
pub fn collect(crates: &[PathBuf]) -> Result<String> {
    let mut texts: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for folder in crates {
        let name = folder.file_name().unwrap_or_default().display().to_string();
        let mut found = Vec::new();
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let file = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
            let is_notice = ["LICEN", "COPY", "NOTICE"].iter().any(|start| file.starts_with(start));
            if is_notice && path.is_file() {
                found.push(String::from_utf8_lossy(&fs::read(path)?).trim().replace('\r', ""));
            }
        }
        if found.is_empty() {
            let manifest = fs::read_to_string(folder.join("Cargo.toml"))?;
            let terms = manifest.lines().find_map(|line| line.strip_prefix("license = "));
            let terms = terms.with_context(|| format!("{name} has no licence"))?;
            found.push(format!("Published under {terms}, with no text of its own."));
        }
        found.into_iter().for_each(|text| _ = texts.entry(text).or_default().insert(name.clone()));
    }
    let rule = "-".repeat(80);
    let section = |(text, names): (String, BTreeSet<_>)| {
        format!("\n{rule}\n{}\n{rule}\n\n{text}\n", Vec::from_iter(names).join("\n"))
    };
    let sections: String = texts.into_iter().map(section).collect();
    Ok(format!("retrocut is built with these crates, under these terms.\n{sections}"))
}
