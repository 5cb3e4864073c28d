//! The firmwares, and telling which of them a card has.
//!
//! Each has a file here, which opens with its layout and the sources for it. None was run.

mod arkos;
mod knulli;
mod minui;
mod muos;
mod nextui;
mod onion;
mod rocknix;
mod spruce;

use anyhow::{Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};

pub(super) use self::nextui::compiled_copy;
use super::builds::Builds;
use super::plan::Plan;
use super::volume::{Card, entries};

pub struct Firmware {
    pub name: &'static str,
    /// Whether the partition is any of this firmware's, even one that cannot take our files.
    is_on: fn(&Card) -> bool,
    /// For a firmware that starts from `.tmp_update/updater`, words that only its script has.
    updater: Option<&'static str>,
    pub(super) plan: fn(&Card, &Builds) -> Result<Plan>,
}

static ALL: [Firmware; 8] = [
    onion::FIRMWARE,
    muos::FIRMWARE,
    rocknix::FIRMWARE,
    arkos::FIRMWARE,
    knulli::FIRMWARE,
    nextui::FIRMWARE,
    minui::FIRMWARE,
    spruce::FIRMWARE,
];

impl Firmware {
    pub fn parser() -> impl TypedValueParser<Value = &'static Self> {
        let find = |name: String| ALL.iter().find(|it| it.name.eq_ignore_ascii_case(&name));
        PossibleValuesParser::new(ALL.iter().map(|it| it.name))
            .map(move |name| find(name).expect("one of the possible values"))
    }

    /// The one firmware on the card, or `chosen` if it is among several.
    pub(super) fn recognise(card: &Card, chosen: Option<&'static Self>) -> Result<&'static Self> {
        let mut found = Self::all_on(card)?;
        if let Some(chosen) = chosen {
            if found.iter().all(|it| it.name != chosen.name) {
                bail!("{card} has {}, and no sign of {}", names(found), chosen.name);
            }
            return Ok(chosen);
        }
        // A firmware that was copied over another leaves the old one's folders, but replaces the
        // script that the device starts.
        let updater = card.text(".tmp_update/updater");
        let starts = |it: &&Self| it.updater.is_some_and(|words| updater.contains(words));
        if found.iter().any(starts) {
            found.retain(starts);
        }
        match found[..] {
            [only] => Ok(only),
            _ => bail!("{card} has folders of {}; choose one with --firmware", names(found)),
        }
    }

    /// Every firmware that has left its marks on the card. It is an error to find none.
    pub(super) fn all_on(card: &Card) -> Result<Vec<&'static Self>> {
        let on = |card: &Card| ALL.iter().filter(|it| (it.is_on)(card)).collect::<Vec<_>>();
        let found = on(card);
        if !found.is_empty() {
            return Ok(found);
        }
        // The user may have named a folder on the card, or the one that holds its partitions.
        let root = card.root();
        let inside = entries(root).into_iter().map(|name| root.join(name));
        let nearby = root.ancestors().skip(1).map(Into::into).chain(inside);
        let hints: String = nearby
            .flat_map(|path| Card::open(&path))
            .filter_map(|near| Some(format!("\n  {near} has {}.", on(&near).first()?.name)))
            .collect();
        bail!(
            "{card} is not recognised as a card of {}, so nothing was changed. Name the top folder \
             of the partition that holds the games, after the device has started with it once.{hints}",
            names(&ALL).replace(" and ", " or ")
        )
    }
}

fn names<'a>(firmwares: impl IntoIterator<Item = &'a Firmware>) -> String {
    let names: Vec<_> = firmwares.into_iter().map(|it| it.name).collect();
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
