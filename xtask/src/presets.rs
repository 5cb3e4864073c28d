//! Which presets are shipped.

use anyhow::Result;
use retrocut::{Chain, FILTERS, READY_MADE};
use retrocut_export::{File, Target, pack};

/// The menu entries that get `.filt` files, with the scale of each file.
const FILT_SCALES: &[(&[&str], &[u32])] = &[
    (&["cut-2d", "cut-3d", "cut-hq-2d", "cut-hq-3d", "psx", "n64"], &[2, 3, 4]),
    (&["catmull-rom", "lanczos3", "dither", "nearest"], &[2, 4]),
    (&["dedither", "quantize"], &[1]),
];

pub fn files() -> Result<Vec<File>> {
    let mut files = Vec::new();
    for name in shader_preset_names() {
        let chain = Chain::ready_made(name)?;
        let stages = chain.stages().iter().filter(|stage| stage.filter().shader.cpu_only.is_none());
        let names: Vec<_> = stages.map(|stage| stage.name()).collect();
        if !names.is_empty() {
            files.extend(pack::presets(name, &names.join(",").parse()?)?);
        }
    }
    for (names, scales) in FILT_SCALES {
        for (name, scale) in names.iter().flat_map(|name| scales.iter().map(move |s| (name, s))) {
            let mut chain = Chain::ready_made(name)?;
            chain.set("scale", &scale.to_string())?;
            files.extend(Target::Filt.export(&chain, &format!("presets/{name}-{scale}x"))?);
        }
    }
    Ok(files)
}

/// The ready-made chains, every profile, and every filter that has no profile. A preset leaves out
/// the stages that only the CPU can run.
fn shader_preset_names() -> Vec<&'static str> {
    let choices = FILTERS.iter().flat_map(|filter| filter.choices()).map(|(name, _)| name);
    let mut names: Vec<_> = choices.chain(READY_MADE.iter().map(|ready| ready.name)).collect();
    names.sort();
    names.dedup();
    names
}
