//! Which presets are shipped.

use anyhow::Result;
use retrocut::shader::{self, Needs};
use retrocut::{Chain, FILTERS};
use retrocut_export::{File, READY_MADE, ReadyMade, Target, pack};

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
        for (name, _) in filter.choices() {
            if chains.iter().all(|(taken, _)| *taken != name) {
                chains.push((name, name));
            }
        }
    }
    chains
}
