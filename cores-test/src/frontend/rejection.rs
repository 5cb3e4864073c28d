//! Works out why a core rejected a game or a state, as libretro itself reports only `false`.

use std::fs;
use std::path::Path;

use log::Level;

use super::{CoreSource, Launch};
use crate::files::archive::{extension, is_archive, is_listed, split};
use crate::files::config::ConfigFile;
use crate::files::info_file::info_file;
use crate::suggestion::shown;

type Lines = [(Level, String)];

/// Lists every known reason why a game did not load, the most certain first.
pub(super) fn explain_load(
    launch: &Launch,
    extensions: &[String],
    system_dir: &Path,
    lines: &Lines,
) -> String {
    let mut reasons = Vec::new();
    if let Some(game) = &launch.content {
        let game_file = split(game).1.map_or(&**game, Path::new);
        if fs::metadata(game).is_ok_and(|file| file.len() == 0) {
            reasons.push("the file is empty".into());
        }
        if !is_archive(game_file) && !is_listed(game_file, extensions) {
            let is_packed = ["gz", "rar", "tar", "xz"].contains(&extension(game_file).as_str());
            let advice = if is_packed { ", so unpack the archive, or use a zip or 7z" } else { "" };
            reasons.push(format!("it takes .{} files{advice}", extensions.join(", .")));
        }
    }
    let firmware = missing_firmware(&launch.core, system_dir, lines);
    if !firmware.is_empty() {
        let (names, folder) = (firmware.join(", "), system_dir.display());
        let (noun, verb) = if firmware.len() == 1 { ("BIOS", "is") } else { ("BIOS files", "are") };
        reasons.push(format!("the {noun} {names} {verb} missing from the system folder {folder}"));
    }
    reasons.extend(last_errors(lines));
    if reasons.is_empty() {
        return "it gave no reason; the file may be damaged or for another system".into();
    }
    reasons.join("; ")
}

/// Quotes the core's last three errors, or its last three warnings if it logged no error.
pub(super) fn last_errors(lines: &Lines) -> Option<String> {
    let worst =
        lines.iter().map(|(level, _)| *level).min().filter(|level| *level <= Level::Warn)?;
    let quoted: Vec<_> =
        lines.iter().filter(|line| line.0 == worst).map(|line| shown(&line.1)).collect();
    Some(format!("it said \"{}\"", quoted[quoted.len().saturating_sub(3)..].join("\", \"")))
}

/// The missing firmware that the core requires or complains of. One file that it only mentions
/// counts too, but several do not, because some cores list all that they could ever use.
fn missing_firmware(core: &CoreSource, system_dir: &Path, lines: &Lines) -> Vec<String> {
    let named_in = |lines: &Lines| {
        let mut names = listed_firmware(core, lines);
        names.extend(logged_firmware(system_dir, lines));
        names.retain(|name| !system_dir.join(name).exists());
        names.sort();
        names.dedup();
        names
    };
    let mentioned = named_in(lines);
    if mentioned.len() == 1 {
        return mentioned;
    }
    let complaints = lines.iter().filter(|(level, _)| *level <= Level::Warn);
    named_in(&complaints.cloned().collect::<Vec<_>>())
}

/// Files in the system folder that the core's log calls a BIOS or firmware.
fn logged_firmware(system_dir: &Path, lines: &Lines) -> Vec<String> {
    let folder = system_dir.to_string_lossy();
    let named = |(_, line): &(Level, String)| {
        let (before, after) = line.split_once(folder.as_ref())?;
        let name = after.trim_start_matches(['/', '\\']).split(['"', '\'', ' ']).next()?;
        let words = format!("{before}{after}").to_lowercase();
        let is_firmware = words.contains("bios") || words.contains("firmware");
        (is_firmware && name.contains('.')).then(|| name.trim_end_matches(['.', ',']).into())
    };
    lines.iter().filter_map(named).collect()
}

/// The firmware in the core's `.info` file that is required, or that its log names.
fn listed_firmware(core: &CoreSource, lines: &Lines) -> Vec<String> {
    let Some(info) = core_info(core) else { return Vec::new() };
    let field = |index: u32, name: &str| info.get(&format!("firmware{index}_{name}"));
    let logged = |path: &str| lines.iter().any(|(_, line)| line.contains(path));
    (0..)
        .map_while(|index| Some((field(index, "path")?, field(index, "opt") == Some("true"))))
        .filter(|&(path, optional)| !optional || logged(path))
        .map(|(path, _)| path.into())
        .collect()
}

fn core_info(core: &CoreSource) -> Option<ConfigFile> {
    let CoreSource::File(path) = core else { return None };
    ConfigFile::read_quietly(&info_file(path)?).ok()
}
