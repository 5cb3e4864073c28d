//! `retrocut install` and `uninstall`: the plugin, presets and shaders in RetroArch's folders.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use retrocut_export::pack;
use retrocut_harness::Plugin;

use crate::console;
use crate::files::bundled;
use crate::retroarch::{FILTERS, Folder, Ledger, RetroArch, SHADERS, Tally, settings, stock};

const PICK_FILTER: &str = "Settings > Video > Video Filter > retrocut > cut-hq-2d-4x.filt";
const PICK_SHADER: &str = "Quick Menu > Shaders, switch on Video Shaders, and then \
                           Load Preset > retrocut > presets > cut-hq-2d.slangp or .glslp";

#[derive(clap::Args)]
pub struct Place {
    /// The folder of retroarch.cfg [default: that of every RetroArch that is found]
    #[arg(long, value_name = "DIR")]
    retroarch_dir: Option<PathBuf>,
    /// Say what would be done, and change nothing
    #[arg(long)]
    dry_run: bool,
}

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    place: Place,
    /// Where RetroArch's folders cannot be used, point retroarch.cfg at yours, after a backup
    #[arg(long)]
    edit_config: bool,
    /// The plugin's library [default: the one that came with this command]
    #[arg(long, value_name = "FILE")]
    plugin: Option<PathBuf>,
}

pub fn install(args: Args) -> Result<()> {
    let library = format!("{DLL_PREFIX}retrocut{DLL_SUFFIX}");
    let plugin = match args.plugin.clone().or_else(|| bundled::find_library(&library)) {
        _ if cfg!(target_os = "macos") => Err("RetroArch loads no plugins on macOS.".into()),
        Some(path) => Ok(read_plugin(&path)?),
        None => Err(format!(
            "This command came without {library}. Take it from a release, or from target/release \
             after `cargo build --release` in the sources, and run install with --plugin FILE."
        )),
    };
    for retroarch in RetroArch::find(args.place.retroarch_dir.as_deref())? {
        let mut ledger = Ledger::open(&retroarch.folder, args.place.dry_run)?;
        let [filters, shaders] = [&FILTERS, &SHADERS].map(|kind| retroarch.folder_for(kind));
        let mut files = Vec::new();
        // The library comes first, so that no preset is ever without it.
        files.extend(plugin.iter().map(|bytes| (ours(&filters).join(&library), &bytes[..])));
        for (path, text) in pack::SHIPPED {
            let place = match path.strip_prefix("presets/").filter(|name| name.ends_with(".filt")) {
                Some(name) => ours(&filters).join(name),
                None => ours(&shaders).join(path),
            };
            if plugin.is_ok() || !path.ends_with(".filt") {
                files.push((place, text.as_bytes()));
            }
        }
        // With no plugin to replace it, one that was installed before stays.
        let spared = plugin.is_err().then(|| ours(&filters));
        let tally = ledger.install(&files, spared.as_deref())?;

        let mut text = summary(&retroarch, &tally, args.place.dry_run)?;
        match &plugin {
            Ok(_) => {
                writeln!(text, "\nThe filters are in {}", ours(&filters).display())?;
                text += &connect(&filters, &retroarch, &args, &mut ledger)?;
                writeln!(text, "  Pick {PICK_FILTER}")?;
            }
            Err(reason) => writeln!(text, "\nThe filter is left out. {reason}")?,
        }
        writeln!(text, "\nThe shaders are in {}", ours(&shaders).display())?;
        text += &connect(&shaders, &retroarch, &args, &mut ledger)?;
        writeln!(text, "  In a game, open {PICK_SHADER}")?;
        console::print(&text)?;
    }
    Ok(())
}

pub fn uninstall(place: Place) -> Result<()> {
    for retroarch in RetroArch::find(place.retroarch_dir.as_deref())? {
        let ledger = Ledger::open(&retroarch.folder, place.dry_run)?;
        let mut restored = String::new();
        for edit in &ledger.edits {
            if settings::undo(&retroarch, edit, place.dry_run)? {
                let old = edit.old.as_deref().unwrap_or("RetroArch's default");
                writeln!(restored, "  {} goes back to {old}", edit.key)?;
            }
        }
        let tally = ledger.uninstall()?;
        console::print(&(summary(&retroarch, &tally, place.dry_run)? + restored.as_str()))?;
    }
    Ok(())
}

/// With a folder of its own, no preset can take the name of someone else's.
fn ours(folder: &Folder) -> PathBuf {
    folder.path.join("retrocut")
}

/// RetroArch would pass over a wrong library in silence.
fn read_plugin(path: &Path) -> Result<Vec<u8>> {
    let (plugin, name) = (Plugin::load(path)?, path.display());
    ensure!(plugin.short_name() == "retrocut", "{name} is the filter {}", plugin.short_name());
    fs::read(path).with_context(|| format!("cannot read {name}"))
}

fn summary(retroarch: &RetroArch, tally: &Tally, dry_run: bool) -> Result<String> {
    let Tally { written, current, removed, kept } = tally;
    let counts = [(written, "written"), (current, "up to date"), (removed, "removed")];
    let counts = counts.iter().filter(|(count, _)| **count > 0);
    let counts: Vec<_> = counts.map(|(count, what)| format!("{count} {what}")).collect();
    let counts = if counts.is_empty() { "none to change".into() } else { counts.join(", ") };
    let mode = if dry_run { " (a dry run, so nothing changes)" } else { "" };
    let mut text =
        format!("RetroArch in {}{mode}\n  Files: {counts}\n", retroarch.folder.display());
    for path in kept {
        writeln!(text, "  Kept your own {}", path.display())?;
    }
    Ok(text)
}

/// Points RetroArch at the folder if that is needed and asked for, and otherwise says how to.
fn connect(
    folder: &Folder,
    retroarch: &RetroArch,
    args: &Args,
    ledger: &mut Ledger,
) -> Result<String> {
    let (mut text, path) = (String::new(), folder.path.display());
    // Also without --edit-config, for the player who changes the setting in the menu.
    let linked = stock::link(retroarch, folder, ledger);
    if let Some(detour) = &folder.detour {
        writeln!(text, "  {}.", detour.reason)?;
        if !args.edit_config {
            writeln!(text, "  Set Settings > Directory > {} to {path}", folder.kind.setting)?;
            writeln!(text, "  or close RetroArch and run install with --edit-config.")?;
        } else if args.place.dry_run {
            writeln!(text, "  {} would be set to {path}", folder.kind.key)?;
        } else {
            writeln!(text, "  {}", settings::point_at(retroarch, folder, ledger)?)?;
            writeln!(text, "  A RetroArch that is running will undo this when it ends.")?;
        }
    }
    match linked {
        Ok(None) if folder.detour.is_none() => {}
        Ok(None) => writeln!(text, "  Other folders stay within reach through Parent Directory.")?,
        Ok(Some(from)) => writeln!(
            text,
            "  What {} holds is listed there under {}.",
            from.display(),
            stock::LINK
        )?,
        Err(error) => {
            writeln!(text, "  Reach the stock files through Parent Directory ({error:#}).")?
        }
    }
    Ok(text)
}
