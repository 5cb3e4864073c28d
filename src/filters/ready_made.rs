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
/// Such a name means the whole chain in menus and shipped presets ([`Chain::ready_made`]), and the one
/// stage in a chain that the user spells out.
///
/// [`Chain::ready_made`]: crate::Chain::ready_made
pub static READY_MADE: &[ReadyMade] = &[
    ReadyMade {
        name: "psx",
        summary: "For the PlayStation: removes its dither, then smooths polygon edges",
        chain: "undouble,dedither,cut-3d",
    },
    // It has no `divot`, which cannot tell a speck from thin text.
    ReadyMade {
        name: "n64",
        summary: "For the Nintendo 64: removes its dither, then smooths polygon edges",
        chain: "undouble,dedither,cut-3d",
    },
    ReadyMade {
        name: "megadrive",
        summary: "For the Mega Drive and the Saturn: blends their meshes, then smooths edges",
        chain: "undouble,unmesh,cut-2d",
    },
    ReadyMade {
        name: "gameboy",
        summary: "For the Game Boy and the GBA: steady sprites, square pixels and an LCD's grid",
        chain: "undouble,unflicker,sharp,lcd",
    },
    ReadyMade { name: "cut-2d", summary: UNDOUBLED, chain: "undouble,cut-2d" },
    ReadyMade { name: "cut-3d", summary: UNDOUBLED, chain: "undouble,cut-3d" },
    ReadyMade { name: "cut-hq-2d", summary: UNDOUBLED, chain: "undouble,cut-hq-2d" },
    ReadyMade { name: "cut-hq-3d", summary: UNDOUBLED, chain: "undouble,cut-hq-3d" },
    ReadyMade { name: "cut-max-2d", summary: UNDOUBLED, chain: "undouble,cut-max-2d" },
    ReadyMade { name: "cut-max-3d", summary: UNDOUBLED, chain: "undouble,cut-max-3d" },
    ReadyMade { name: "dither", summary: UNDOUBLED, chain: "undouble,dither" },
    ReadyMade { name: "scanlines", summary: ON_SHARP, chain: "undouble,sharp,scanlines" },
    ReadyMade { name: "lcd", summary: ON_SHARP, chain: "undouble,sharp,lcd" },
];

const UNDOUBLED: &str = "The scaler of this name, after repeated pixels are undone";
const ON_SHARP: &str = "The screen effect of this name, on square pixels";
