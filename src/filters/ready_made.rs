//! The chains that have names of their own.

use super::FILTERS;

/// A chain with a name of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReadyMade {
    /// Its name in menus and presets.
    pub name: &'static str,
    /// What it suits, in one line.
    pub summary: &'static str,
    /// The names of its stages, joined by commas.
    pub chain: &'static str,
}

impl ReadyMade {
    /// Whether a filter or profile has the same name. In a chain that the user spells out, the name
    /// then means that one stage.
    #[doc(hidden)]
    pub fn shares_its_name(&self) -> bool {
        FILTERS.iter().flat_map(|filter| filter.names()).any(|name| name == self.name)
    }
}

/// The ready-made chains. Each name works wherever a filter's name does.
///
/// Some share their name with a filter or profile, and add the stages that a player wants with it.
/// Such a name means the whole chain in menus and presets ([`Chain::ready_made`]), and the one
/// stage in a chain that the user spells out.
///
/// [`Chain::ready_made`]: crate::Chain::ready_made
pub static READY_MADE: &[ReadyMade] = &[
    ReadyMade {
        name: "psx",
        summary: "For the PlayStation: removes its dither, then smooths polygon edges",
        chain: "dedither,cut-3d",
    },
    ReadyMade {
        name: "n64",
        summary: "For the Nintendo 64: removes dither and specks, then smooths polygon edges",
        chain: "dedither,divot,cut-3d",
    },
    ReadyMade { name: "cut-2d", summary: UNDOUBLED, chain: "undouble,cut-2d" },
    ReadyMade { name: "cut-hq-2d", summary: UNDOUBLED, chain: "undouble,cut-hq-2d" },
    ReadyMade { name: "dither", summary: UNDOUBLED, chain: "undouble,dither" },
];

const UNDOUBLED: &str = "The scaler of this name, after doubled pixels are undone";
