//! The keys of a `.filt` file.

use crate::{Chain, Error, Result, Size};

const DEFAULT_MAX_SIZE: u32 = 2048;
const MAX_THREADS: u32 = 1024;

pub(super) struct Settings {
    pub chain: Chain,
    /// The cap on each axis of the output.
    pub max_size: u32,
    /// A fixed number of threads. `None` is `auto`, which uses only as many as make a frame faster.
    pub threads: Option<u32>,
}

impl Settings {
    /// Asks the host for each key that can matter. `size` wins over `scale`.
    pub fn read(get: impl Fn(&str) -> Option<String>) -> Result<Self> {
        let mut chain = get("chain").map_or_else(|| Ok(Chain::default()), |text| text.parse())?;
        for key in chain.keys() {
            if let Some(value) = get(key) {
                chain.set(key, &value)?;
            }
        }
        let max_size =
            get("max_size").map(|text| parse_count("max_size", &text, Size::MAX_SIDE, ""));
        let threads = get("threads").filter(|text| !text.trim().eq_ignore_ascii_case("auto"));
        Ok(Self {
            chain,
            max_size: max_size.transpose()?.unwrap_or(DEFAULT_MAX_SIZE),
            threads: threads
                .map(|text| parse_count("threads", &text, MAX_THREADS, "auto, or "))
                .transpose()?,
        })
    }
}

fn parse_count(key: &str, text: &str, max: u32, other_choices: &str) -> Result<u32> {
    let number = text.trim().parse().ok().filter(|number| (1..=max).contains(number));
    number.ok_or_else(|| {
        Error::value(key, text, format!("{other_choices}a whole number from 1 to {max}"))
    })
}
