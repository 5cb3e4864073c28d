//! Which presets are shipped.

use anyhow::Result;
use retrocut::shader::{self, Needs};
use retrocut::{Chain, FILTERS};
use retrocut_export::{File, Target, pack};

/// A chain with a name of its own.
struct ReadyMade {
    name: &'static str,
    chain: &'static str,
    /// The scales that get a `.filt` file.
    scales: &'static [u32],
}

/// Each also has shader presets, without the stages that only the CPU can run.
const READY_MADE: &[ReadyMade] = &[
    ReadyMade { name: "cut-2d", chain: "undouble,cut-2d", scales: &[2, 3, 4] },
    ReadyMade { name: "cut-3d", chain: "cut-3d", scales: &[2, 3, 4] },
    ReadyMade { name: "psx", chain: "dedither,cut-3d", scales: &[2, 3, 4] },
    ReadyMade { name: "n64", chain: "dedither,divot,cut-3d", scales: &[2, 3, 4] },
    ReadyMade { name: "catmull-rom", chain: "catmull-rom", scales: &[2, 4] },
    ReadyMade { name: "lanczos3", chain: "lanczos3", scales: &[2, 4] },
    ReadyMade { name: "dither", chain: "undouble,dither", scales: &[2, 4] },
    ReadyMade { name: "nearest", chain: "nearest", scales: &[2, 4] },
    ReadyMade { name: "dedither", chain: "dedither", scales: &[1] },
    ReadyMade { name: "quantize", chain: "quantize", scales: &[1] },
];

pub fn files() -> Result<Vec<File>> {
    let mut files = Vec::new();
    for (name, chain) in shader_chains() {
        let chain: Chain = chain.parse()?;
        let stages = chain.stages().iter().filter(|s| !matches!(shader::needs(s), Needs::Cpu(_)));
        let names: Vec<_> = stages.map(|stage| stage.name()).collect();
        if !names.is_empty() {
            files.extend(pack::presets(name, &names.join(",").parse()?)?);
        }
    }
    for ReadyMade { name, chain, scales } in READY_MADE {
        for scale in *scales {
            let mut chain: Chain = chain.parse()?;
            chain.set("scale", &scale.to_string())?;
            files.extend(Target::Filt.export(&chain, &format!("presets/{name}-{scale}x"))?);
        }
    }
    Ok(files)
}

/// The ready-made chains, every other profile, and every filter that has no profile.
fn shader_chains() -> Vec<(&'static str, &'static str)> {
    let mut chains: Vec<_> = READY_MADE.iter().map(|ready| (ready.name, ready.chain)).collect();
    for filter in FILTERS {
        let own = filter.profiles.is_empty().then_some(filter.name);
        for name in filter.profiles.iter().map(|profile| profile.name).chain(own) {
            if chains.iter().all(|(taken, _)| *taken != name) {
                chains.push((name, name));
            }
        }
    }
    chains
}
