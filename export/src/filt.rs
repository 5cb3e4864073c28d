//! `.filt` files, for the softfilter plugin.

use retrocut::Chain;

use crate::preset::line;

/// Names the chain, its size, and each value that the chain's names do not imply.
pub(crate) fn text(chain: &Chain) -> String {
    let mut text = line("filter", "retrocut") + &line("retrocut_chain", chain);
    text.extend(chain.settings().map(|(key, value)| line(&format!("retrocut_{key}"), value)));
    text
}
