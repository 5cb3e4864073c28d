//! Which presets are shipped.

use anyhow::Result;
use retrocut::{Chain, FILTERS, READY_MADE};
use retrocut_export::{File, Target, pack};

/// The menu entries that get `.filt` files, with the scale of each file.
const FILT_SCALES: &[(&[&str], &[u32])] = &[
    (&["cut-2d", "cut-3d", "cut-hq-2d", "cut-hq-3d", "psx", "n64", "megadrive"], &[2, 3, 4]),
    (&["cut-max-2d", "cut-max-3d", "scanlines", "lcd", "gameboy"], &[2, 3, 4]),
    (&["catmull-rom", "lanczos3", "dither", "nearest"], &[2, 4]),
    (&["dedither", "quantize", "unmesh", "unflicker"], &[1]),
];

/// The screen that has `.filt` files of its own. They are in a folder of that name.
const SMALL_SCREEN: [u32; 2] = [640, 480];

/// Consoles that get the same files for that screen.
struct Consoles {
    /// The name of each, and the aspect ratio of its picture.
    aspect_ratios: &'static [(&'static str, [u32; 2])],
    /// The menu entry that prepares their frames, if they need one.
    prepare: Option<&'static str>,
    /// The menu entry of each file, which ends the file's name.
    looks: &'static [&'static str],
}

const ON_TV: &[&str] = &["sharp", "scanlines", "cut-2d", "cut-hq-2d"];
const ON_LCD: &[&str] = &["sharp", "lcd", "cut-2d", "cut-hq-2d"];
const CONSOLES: &[Consoles] = &[
    Consoles { aspect_ratios: &[("tv", [4, 3])], prepare: None, looks: ON_TV },
    Consoles { aspect_ratios: &[("megadrive", [4, 3])], prepare: Some("unmesh"), looks: ON_TV },
    Consoles {
        aspect_ratios: &[("psx", [4, 3])],
        prepare: Some("dedither"),
        looks: &["sharp", "scanlines", "cut-3d", "cut-hq-3d"],
    },
    Consoles {
        aspect_ratios: &[
            ("gameboy", [10, 9]),
            ("gba", [3, 2]),
            ("gamegear", [4, 3]),
            ("lynx", [80, 51]),
            ("neogeo-pocket", [20, 19]),
            ("wonderswan", [14, 9]),
        ],
        prepare: Some("unflicker"),
        looks: ON_LCD,
    },
];

pub fn files() -> Result<Vec<File>> {
    let mut files = Vec::new();
    for name in shader_preset_names() {
        let chain = Chain::ready_made(name)?;
        if chain.has_shader_form() {
            files.extend(pack::presets(name, &chain)?);
        }
    }
    for (names, scales) in FILT_SCALES {
        for (name, scale) in names.iter().flat_map(|name| scales.iter().map(move |s| (name, s))) {
            let mut chain = Chain::ready_made(name)?;
            chain.set("scale", &scale.to_string())?;
            files.extend(Target::Filt.export(&chain, &format!("presets/{name}-{scale}x"))?);
        }
    }
    for consoles in CONSOLES {
        files.extend(for_small_screen(consoles)?);
    }
    Ok(files)
}

/// The ready-made chains, every profile, and every filter that has no profile.
fn shader_preset_names() -> Vec<&'static str> {
    let choices = FILTERS.iter().flat_map(|filter| filter.choices()).map(|(name, _)| name);
    let mut names: Vec<_> = choices.chain(READY_MADE.iter().map(|ready| ready.name)).collect();
    names.sort();
    names.dedup();
    names
}

/// Each file draws the largest picture with the console's aspect ratio that fits the screen.
fn for_small_screen(consoles: &Consoles) -> Result<Vec<File>> {
    let (mut files, [width, height]) = (Vec::new(), SMALL_SCREEN);
    let folder = format!("presets/{width}x{height}");
    for &(console, [across, down]) in consoles.aspect_ratios {
        let scaled = |side: u32, times: u32, over: u32| (2 * side * times + over) / (2 * over);
        let fitted =
            [width.min(scaled(height, across, down)), height.min(scaled(width, down, across))];
        for look in consoles.looks {
            let names: Vec<_> = consoles.prepare.into_iter().chain([*look]).collect();
            let mut chain = Chain::from_menu(&names)?;
            chain.set("size", &format!("{}x{}", fitted[0], fitted[1]))?;
            files.extend(Target::Filt.export(&chain, &format!("{folder}/{console}-{look}"))?);
        }
    }
    Ok(files)
}
