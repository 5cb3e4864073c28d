//! Reading a chain from names, and listing the names that hosts offer.

use std::str::FromStr;

use super::{Chain, Scale, Stage};
use crate::declaration::SizeRule;
use crate::suggestion::{alternatives, nearest};
use crate::{Error, FILTERS, Part, READY_MADE, Result};

impl Chain {
    /// Every name that a chain can contain: the filters, their profiles and the ready-made chains.
    pub fn names() -> Vec<&'static str> {
        let chains = READY_MADE.iter().filter(|ready| !ready.shares_its_name());
        let filters = FILTERS.iter().flat_map(|filter| filter.names());
        filters.chain(chains.map(|ready| ready.name)).collect()
    }

    /// The names and summaries for a frontend's menu: the scalers, the ready-made chains, and then
    /// the other filters that ask to be listed. [`ready_made`](Self::ready_made) gives the chain
    /// of each.
    ///
    /// ```
    /// use retrocut::Chain;
    ///
    /// let (name, _summary) = Chain::menu()[0];
    /// assert_eq!(Chain::ready_made(name)?.to_string(), "undouble,cut-2d");
    /// # Ok::<(), retrocut::Error>(())
    /// ```
    pub fn menu() -> Vec<(&'static str, &'static str)> {
        let of_part = |part| {
            let listed =
                FILTERS.iter().filter(move |filter| filter.in_menus && filter.part == part);
            listed.flat_map(|filter| filter.choices())
        };
        let chains = READY_MADE.iter().filter(|ready| !ready.shares_its_name());
        let chains = chains.map(|ready| (ready.name, ready.summary));
        let others = of_part(Part::Prepare).chain(of_part(Part::Finish));
        of_part(Part::Scale).chain(chains).chain(others).collect()
    }

    /// The chain that a menu or a preset means by `name`. It differs from parsing `name` only
    /// where a ready-made chain shares its name with a filter or profile: see [`READY_MADE`].
    pub fn ready_made(name: &str) -> Result<Self> {
        ready_made_stages(name).map_or_else(|| name.parse(), |stages| Self::new(stages, name))
    }

    /// The chain for a menu with several choices, such as one for each [`Part`]. It joins the
    /// [`ready_made`](Self::ready_made) chain of each name, without the filters that an earlier
    /// name has brought in, and with the first scaler only.
    ///
    /// ```
    /// use retrocut::Chain;
    ///
    /// let chain = Chain::from_menu(&["unflicker", "cut-2d", "lcd"])?;
    /// assert_eq!(chain.to_string(), "undouble,unflicker,cut-2d,lcd");
    /// # Ok::<(), retrocut::Error>(())
    /// ```
    pub fn from_menu(names: &[&str]) -> Result<Self> {
        let mut stages: Vec<Stage> = Vec::new();
        for name in names {
            let mut added = Self::ready_made(name)?.stages;
            added.retain(|new| {
                let mut filters = stages.iter().map(|old| [old.filter(), new.filter()]);
                !filters.any(|[a, b]| a.name == b.name || a.is_scaler() && b.is_scaler())
            });
            // In a menu, the order of the choices is not the user's.
            added.iter_mut().for_each(|stage| stage.is_implied = stage.filter().measures());
            stages.extend(added);
        }
        Self::new(stages, &names.join(","))
    }

    /// Checks that the stages can run in this order. `text` is how the user wrote them.
    pub(super) fn new(stages: Vec<Stage>, text: &str) -> Result<Self> {
        let refuse = |allowed: String| Err(Error::value("chain", text, allowed));
        let (implied, mut stages): (Vec<_>, Vec<_>) =
            stages.into_iter().partition(|stage| stage.is_implied);
        if stages.first().is_none_or(|first| !first.filter().measures()) {
            stages.splice(..0, implied.into_iter().take(1));
        }
        if stages.is_empty() {
            return refuse("at least one stage long".into());
        }
        if stages.len() > Self::MAX_STAGES {
            return refuse(format!("at most {} stages long", Self::MAX_STAGES));
        }
        let mut is_scaled = false;
        for (index, stage) in stages.iter().enumerate() {
            let name = stage.filter().name;
            match stage.filter().output_size {
                SizeRule::Requested if is_scaled => {
                    return refuse("a chain with at most one scaler".into());
                }
                SizeRule::Measured(_) if index > 0 => {
                    return refuse(format!("a chain with {name} as its first stage only"));
                }
                SizeRule::OfInput(_) if is_scaled => {
                    let reason = "which sets the final size";
                    return refuse(format!("a chain with {name} before its scaler, {reason}"));
                }
                _ => is_scaled |= stage.filter().is_scaler(),
            }
        }
        Ok(Self { stages, scale: Scale::default() })
    }
}

impl FromStr for Chain {
    type Err = Error;

    /// Reads names of filters, profiles or ready-made chains, joined by commas.
    fn from_str(text: &str) -> Result<Self> {
        let mut stages = Vec::new();
        // One name past the limit is enough for a refusal, however long the text is.
        for written in text.split(',').take(Self::MAX_STAGES + 1) {
            let name = normal_name(written);
            match (stage(&name), ready_made_stages(&name)) {
                (Some(stage), _) => stages.push(stage),
                (None, Some(ready_made)) => stages.extend(ready_made),
                (None, None) => return Err(unknown_name(written)),
            }
        }
        Self::new(stages, text)
    }
}

/// A name as it is declared, however the user wrote it.
fn normal_name(written: &str) -> String {
    written.trim().to_lowercase().replace('_', "-")
}

fn stage(name: &str) -> Option<Stage> {
    FILTERS.iter().find_map(|filter| Stage::named(filter, name))
}

fn ready_made_stages(name: &str) -> Option<Vec<Stage>> {
    let ready = READY_MADE.iter().find(|ready| ready.name == name)?;
    let stages = ready.chain.split(',').map(|name| {
        let mut stage = stage(name).expect("a declared name");
        stage.is_implied = stage.filter().measures();
        stage
    });
    Some(stages.collect())
}

fn unknown_name(written: &str) -> Error {
    let names = Chain::names();
    let hint = nearest(written, &names).map(|name| format!(" (did you mean {name}?)"));
    let (hint, names) = (hint.unwrap_or_default(), alternatives(&names));
    Error::value(
        "chain",
        written,
        format!("made of filters, profiles and ready-made chains{hint}: {names}"),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stages_of(text: &str) -> String {
        text.parse::<Chain>().unwrap().to_string()
    }

    #[test]
    fn a_ready_made_name_stands_for_its_stages_anywhere_in_a_chain() {
        assert_eq!(stages_of("psx"), "undouble,dedither,cut-3d");
        assert_eq!(stages_of("unflicker,psx"), "undouble,unflicker,dedither,cut-3d");
        assert_eq!(stages_of("undouble, N64 ,quantize"), "undouble,dedither,cut-3d,quantize");
        let refusal = |text: &str| text.parse::<Chain>().unwrap_err().to_string();
        assert!(refusal("psx,n64").contains("at most one scaler"));
        assert!(refusal("divot,divot,divot,divot,divot,divot,n64").contains("at most 8 stages"));
        assert!(refusal("n46").contains("did you mean n64?"));
    }

    #[test]
    fn a_name_that_a_filter_has_too_is_one_stage_in_a_chain_and_the_whole_chain_in_a_menu() {
        assert_eq!(stages_of("cut-2d"), "cut-2d");
        assert_eq!(Chain::ready_made("cut-2d").unwrap().to_string(), "undouble,cut-2d");
        assert_eq!(Chain::ready_made("divot,cut-2d").unwrap().to_string(), "divot,cut-2d");
    }

    #[test]
    fn a_menu_joins_its_choices_with_one_scaler_and_no_filter_twice() {
        let joined = |names: &[&str]| Chain::from_menu(names).unwrap().to_string();
        assert_eq!(joined(&["dedither", "psx"]), "undouble,dedither,cut-3d");
        assert_eq!(joined(&["nearest", "scanlines"]), "undouble,nearest,scanlines");
        assert_eq!(joined(&["unmesh", "lcd"]), "undouble,unmesh,sharp,lcd");
        assert_eq!(joined(&["unmesh", "undouble,divot,divot"]), "undouble,unmesh,divot,divot");
        assert!(Chain::from_menu(&[]).is_err());
    }

    #[test]
    fn every_listed_name_is_a_chain() {
        let menu = Chain::menu().into_iter().map(|(name, _)| name);
        for name in Chain::names().into_iter().chain(menu) {
            assert!(name.parse::<Chain>().is_ok() && Chain::ready_made(name).is_ok(), "{name}");
        }
    }
}
