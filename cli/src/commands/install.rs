//! `retrocut install` and `uninstall` put the plugin, presets and shaders into RetroArch's folders
//! or onto a handheld's card, and take them out again.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use retrocut_export::pack;
use retrocut_harness::Plugin;

use crate::card::{self, Firmware};
use crate::console;
use crate::files::bundled::Library;
use crate::retroarch::{
    FILTERS, FileChanges, Folder, Manifest, RetroArch, SHADERS, settings, stock_links,
};

const PICK_FILTER: &str = "Settings > Video > Video Filter > retrocut > cut-hq-2d-4x.filt";
const PICK_SHADER: &str = "Quick Menu > Shaders, switch on Video Shaders, and then \
                           Load Preset > retrocut > presets > cut-max-2d.slangp or .glslp";

/// With one of these, clap would let `--card` be left out, as the two conflict.
const DESKTOP_FLAGS: [&str; 3] = ["retroarch_dir", "edit_config", "plugin"];

// The flags that `install` and `uninstall` share.
#[derive(clap::Args)]
pub struct CommonArgs {
    /// The folder of retroarch.cfg [default: that of every RetroArch that is found]
    #[arg(long, value_name = "DIR")]
    retroarch_dir: Option<PathBuf>,
    /// Where the SD card of a handheld is mounted. If it has several partitions, the one with the
    /// games
    #[arg(long, value_name = "PATH", conflicts_with = "retroarch_dir")]
    card: Option<PathBuf>,
    /// Say what would be done, and change nothing
    #[arg(long)]
    dry_run: bool,
}

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    common: CommonArgs,
    /// If RetroArch's folders cannot be used, back up retroarch.cfg and point it at your own
    #[arg(long, conflicts_with = "card")]
    edit_config: bool,
    /// The plugin's library [default: the one that came with this command]
    #[arg(long, value_name = "FILE", conflicts_with = "card")]
    plugin: Option<PathBuf>,
    /// A release for the card's processor, packed or unpacked; can be repeated [default: those
    /// beside this command]
    #[arg(long, value_name = "FILE", requires = "card")]
    #[arg(conflicts_with_all = DESKTOP_FLAGS)]
    archive: Vec<PathBuf>,
    /// Which firmware to install for, if the card has the folders of several
    #[arg(long, value_name = "NAME", requires = "card", value_parser = Firmware::parser())]
    #[arg(ignore_case = true, conflicts_with_all = DESKTOP_FLAGS)]
    firmware: Option<&'static Firmware>,
}

pub fn install(args: Args, embedded: Option<&'static [u8]>) -> Result<()> {
    if let Some(path) = &args.common.card {
        let text = card::install(path, args.firmware, &args.archive, args.common.dry_run)?;
        return console::print(&text);
    }
    let library = format!("{DLL_PREFIX}retrocut{DLL_SUFFIX}");
    let plugin = match Library::find(args.plugin.as_deref(), embedded, &library)? {
        _ if cfg!(target_os = "macos") => Err("RetroArch loads no plugins on macOS.".into()),
        Some(plugin) => Ok(check_plugin(&plugin).map(|()| plugin.bytes)?),
        None => Err(format!(
            "This command came without {library}. Take it from a release, or from target/release \
             after `cargo build --release` in the sources, and run install with --plugin FILE."
        )),
    };
    for retroarch in RetroArch::find(args.common.retroarch_dir.as_deref())? {
        let mut manifest = Manifest::open(&retroarch.folder, args.common.dry_run)?;
        let [filters, shaders] = [&FILTERS, &SHADERS].map(|kind| retroarch.folder_for(kind));
        let mut files = Vec::new();
        for (path, text) in pack::SHIPPED {
            let Some(name) = path.strip_prefix("presets/").filter(|name| name.ends_with(".filt"))
            else {
                files.push((our_subfolder(&shaders).join(path), text.as_bytes()));
                continue;
            };
            let Ok(plugin) = &plugin else { continue };
            // RetroArch looks for the library only in a preset's own folder. It comes first, so
            // that no preset is ever without it.
            let destination = our_subfolder(&filters).join(name);
            let beside = destination.with_file_name(&library);
            if files.iter().all(|(path, _)| *path != beside) {
                files.push((beside, &plugin[..]));
            }
            files.push((destination, text.as_bytes()));
        }
        // If this command has no plugin, one that was installed earlier stays.
        let untouched = plugin.is_err().then(|| our_subfolder(&filters));
        let changes = manifest.install(&files, untouched.as_deref())?;

        let mut text = summary(&retroarch, &changes, args.common.dry_run)?;
        match &plugin {
            Ok(_) => {
                writeln!(text, "\nThe filters are in {}", our_subfolder(&filters).display())?;
                text += &make_visible(&filters, &retroarch, &args, &mut manifest)?;
                writeln!(text, "  Pick {PICK_FILTER}")?;
            }
            Err(reason) => writeln!(text, "\nThe filter is left out. {reason}")?,
        }
        writeln!(text, "\nThe shaders are in {}", our_subfolder(&shaders).display())?;
        text += &make_visible(&shaders, &retroarch, &args, &mut manifest)?;
        writeln!(text, "  In a game, open {PICK_SHADER}")?;
        console::print(&text)?;
    }
    Ok(())
}

pub fn uninstall(common: CommonArgs) -> Result<()> {
    if let Some(path) = &common.card {
        return console::print(&card::uninstall(path, common.dry_run)?);
    }
    for retroarch in RetroArch::find(common.retroarch_dir.as_deref())? {
        let manifest = Manifest::open(&retroarch.folder, common.dry_run)?;
        let mut restored = String::new();
        for edit in &manifest.edits {
            if settings::undo(&retroarch, edit, common.dry_run)? {
                let old = edit.old.as_deref().unwrap_or("RetroArch's default");
                writeln!(restored, "  {} goes back to {old}", edit.key)?;
            }
        }
        let changes = manifest.uninstall()?;
        console::print(&(summary(&retroarch, &changes, common.dry_run)? + restored.as_str()))?;
    }
    Ok(())
}

/// Our files get a subfolder, so that no preset can clash with someone else's.
fn our_subfolder(folder: &Folder) -> PathBuf {
    folder.path.join("retrocut")
}

/// Checks that a plugin from a file is ours, as RetroArch would silently ignore a wrong one.
fn check_plugin(library: &Library) -> Result<()> {
    let Some(path) = &library.path else { return Ok(()) };
    let (plugin, name) = (Plugin::load(path)?, path.display());
    ensure!(plugin.short_name() == "retrocut", "{name} is the filter {}", plugin.short_name());
    Ok(())
}

fn summary(retroarch: &RetroArch, changes: &FileChanges, dry_run: bool) -> Result<String> {
    changes.summary(&format!("RetroArch in {}", retroarch.folder.display()), dry_run)
}

/// Points RetroArch at the folder if that is needed and `--edit-config` allows it. Returns the text
/// that tells the user what was done, or what to do.
fn make_visible(
    folder: &Folder,
    retroarch: &RetroArch,
    args: &Args,
    manifest: &mut Manifest,
) -> Result<String> {
    let (mut text, path) = (String::new(), folder.path.display());
    // The links are made even without --edit-config, for a player who changes the setting by hand.
    let linked = stock_links::link(retroarch, folder, manifest);
    if let Some(substitution) = &folder.substitution {
        writeln!(text, "  {}.", substitution.reason)?;
        if !args.edit_config {
            writeln!(text, "  Set Settings > Directory > {} to {path}", folder.kind.setting)?;
            writeln!(text, "  or close RetroArch and run install with --edit-config.")?;
        } else if args.common.dry_run {
            writeln!(text, "  {} would be set to {path}", folder.kind.key)?;
        } else {
            writeln!(text, "  {}", settings::point_at(retroarch, folder, manifest)?)?;
            writeln!(text, "  A RetroArch that is running will undo this when it ends.")?;
        }
    }
    match linked {
        Ok(None) if folder.substitution.is_none() => {}
        Ok(None) => writeln!(text, "  Other folders stay within reach through Parent Directory.")?,
        Ok(Some(from)) => writeln!(
            text,
            "  What {} holds is listed there under {}.",
            from.display(),
            stock_links::LINK
        )?,
        Err(error) => {
            writeln!(text, "  Reach the stock files through Parent Directory ({error:#}).")?
        }
    }
    Ok(text)
}
