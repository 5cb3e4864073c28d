//! `retrocut install` and `uninstall`: the plugin, presets and shaders in RetroArch's folders.

mod ledger;
mod retroarch;
mod settings;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use retrocut_export::pack;
use retrocut_harness::Plugin;

use self::ledger::{Ledger, Tally};
use self::retroarch::{Folder, Kind, RetroArch};
use crate::{companion, output};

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
    /// Where RetroArch's folders are read-only, point retroarch.cfg at yours, after a backup
    #[arg(long)]
    edit_config: bool,
    /// The plugin's library [default: the one that came with this command]
    #[arg(long, value_name = "FILE")]
    plugin: Option<PathBuf>,
}

pub fn install(args: Args) -> Result<()> {
    let library = format!("{DLL_PREFIX}retrocut{DLL_SUFFIX}");
    let plugin = match args.plugin.clone().or_else(|| companion::find(&library)) {
        _ if cfg!(target_os = "macos") => Err("RetroArch loads no plugins on macOS.".into()),
        Some(path) => Ok(read_plugin(&path)?),
        None => Err(format!(
            "This command came without {library}. Take it from a release, or from target/release \
             after `cargo build --release` in the sources, and run install with --plugin FILE."
        )),
    };
    for retroarch in RetroArch::find(args.place.retroarch_dir.as_deref())? {
        let mut ledger = Ledger::open(&retroarch.folder, args.place.dry_run)?;
        let [filters, shaders] = retroarch.folders()?;
        let mut files = Vec::new();
        // The library comes first, so that no preset is ever without it.
        files.extend(plugin.iter().map(|bytes| (filters.ours().join(&library), &bytes[..])));
        for (path, text) in pack::SHIPPED {
            let place = match path.strip_prefix("presets/").filter(|name| name.ends_with(".filt")) {
                Some(name) => filters.ours().join(name),
                None => shaders.ours().join(path),
            };
            if plugin.is_ok() || !path.ends_with(".filt") {
                files.push((place, text.as_bytes()));
            }
        }
        // With no plugin to replace it, one that was installed before stays.
        let spared = plugin.is_err().then(|| filters.ours());
        let tally = ledger.install(&files, spared.as_deref())?;

        let mut text = summary(&retroarch, &tally, args.place.dry_run)?;
        match &plugin {
            Ok(_) => text += &guide(&filters, &retroarch, &args, &mut ledger)?,
            Err(reason) => writeln!(text, "\nThe filter is left out. {reason}")?,
        }
        text += &guide(&shaders, &retroarch, &args, &mut ledger)?;
        output::print(&text)?;
    }
    Ok(())
}

pub fn uninstall(place: Place) -> Result<()> {
    for retroarch in RetroArch::find(place.retroarch_dir.as_deref())? {
        let ledger = Ledger::open(&retroarch.folder, place.dry_run)?;
        let mut restored = String::new();
        for edit in &ledger.edits {
            if settings::undo(&retroarch, edit, place.dry_run)? {
                writeln!(restored, "  {} goes back to {}", edit.key, edit.old)?;
            }
        }
        let tally = ledger.uninstall()?;
        output::print(&(summary(&retroarch, &tally, place.dry_run)? + restored.as_str()))?;
    }
    Ok(())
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

/// How to switch it on, after pointing RetroArch at the folder if that was asked for.
fn guide(
    folder: &Folder,
    retroarch: &RetroArch,
    args: &Args,
    ledger: &mut Ledger,
) -> Result<String> {
    let (Kind { noun, key, setting, choice, .. }, path) = (folder.kind, folder.path.display());
    let mut text = format!("\nThe {noun} are in {}\n", folder.ours().display());
    if let Some(theirs) = &folder.instead_of {
        writeln!(text, "  RetroArch's own folder, {theirs}, is read-only or the system's.")?;
        if !args.edit_config {
            writeln!(text, "  Set Settings > Directory > {setting} to {path}")?;
            writeln!(text, "  or close RetroArch and run install with --edit-config.")?;
        } else if args.place.dry_run {
            writeln!(text, "  {key} would be set to {path}")?;
        } else {
            let edit =
                settings::prepare(&retroarch.config, key, theirs, &folder.path, &ledger.edits)?;
            ledger.record(edit.clone())?;
            settings::apply(&retroarch.config, &edit)?;
            writeln!(text, "  {key} is now {path}; the backup is {}", edit.backup.display())?;
            writeln!(text, "  A RetroArch that is running will undo this when it ends.")?;
        }
    }
    Ok(format!("{text}  Pick {choice}\n"))
}
