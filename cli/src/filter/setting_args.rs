//! The flags that give filters their size and parameters.

use anyhow::Result;
use retrocut::Chain;

use super::Spec;
use crate::args::{key_value, usage};

/// A key and its value, as the user wrote them.
pub type Pair = (String, String);

#[derive(clap::Args)]
pub struct SettingArgs {
    /// The output's size as a multiple of the input's: any number from 1 [default: 4]
    #[arg(long, value_name = "N", conflicts_with = "size", allow_negative_numbers = true)]
    scale: Option<String>,
    /// The output's size in pixels
    #[arg(long, value_name = "WxH")]
    size: Option<String>,
    /// Sets a parameter of the filter; `retrocut list` shows them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    pub set: Vec<Pair>,
}

impl SettingArgs {
    /// `--scale` or `--size`.
    pub fn sizing(&self) -> Option<Pair> {
        let flags = [("scale", &self.scale), ("size", &self.size)];
        flags.into_iter().find_map(|(key, value)| Some((key.into(), value.clone()?)))
    }

    pub fn pairs(&self) -> Vec<Pair> {
        self.set.iter().cloned().chain(self.sizing()).collect()
    }
}

/// Whether any of the pairs sets the output's size.
pub fn is_sized(pairs: &[Pair]) -> bool {
    pairs.iter().any(|(key, _)| ["scale", "size"].contains(&key.to_lowercase().as_str()))
}

/// The chain that `text` names, with these settings.
pub fn chain(text: &str, pairs: &[Pair]) -> Result<Chain> {
    let mut chain: Chain = text.parse().map_err(usage)?;
    pairs.iter().try_for_each(|(key, value)| chain.set(key, value)).map_err(usage)?;
    Ok(chain)
}

/// For each of several filters, the pairs that it takes. A pair that none takes is refused.
pub fn pairs_per_filter(pairs: &[Pair], filters: &[Spec]) -> Result<Vec<Vec<Pair>>> {
    let chains: Vec<_> = filters.iter().map(Spec::chain).collect::<Result<_>>()?;
    let set = |chain: &Chain, (key, value): &Pair| chain.clone().set(key, value);
    for pair in pairs {
        let results = chains.iter().flatten().map(|chain| set(chain, pair));
        // A chain that knows the key has the better reason to give.
        let best = results.max_by_key(|result| match result {
            Err(retrocut::Error::Unknown { .. }) => 0,
            Err(_) => 1,
            Ok(()) => 2,
        });
        best.ok_or_else(|| usage("--set is for chains; presets keep their own settings"))?
            .map_err(usage)?;
    }
    let taken = |chain: &Option<Chain>| {
        let takes = |pair: &&Pair| chain.as_ref().is_some_and(|chain| set(chain, pair).is_ok());
        pairs.iter().filter(takes).cloned().collect()
    };
    Ok(chains.iter().map(taken).collect())
}
