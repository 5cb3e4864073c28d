//! Finding a core by its name, in the folders of RetroArch and of the system.

use std::env::{self, consts};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use retrocut::suggestion::{alternatives, nearest};
use retrocut_harness::BUILTIN_CORES;

use super::{CORES, RetroArch, is_same, usual_folders};

const SUFFIX: &str = "_libretro";
const MAX_SUGGESTIONS: usize = 8;

/// The library that `given` stands for. A relative path starts at `base`.
///
/// A file at that path wins, and its ending may be left out. Failing that, a name with no folder in
/// it is looked up in the core folders of the RetroArch in `retroarch_dir`, or else of every one,
/// and then in the system's. Any other path is returned as it is, for its reader to refuse.
pub fn find_core(given: &Path, base: &Path, retroarch_dir: Option<&Path>) -> Result<PathBuf> {
    let completed =
        ["", consts::DLL_SUFFIX, &format!("{SUFFIX}{}", consts::DLL_SUFFIX)].map(|end| {
            let mut path = base.join(given);
            path.as_mut_os_string().push(end);
            path
        });
    if let Some(path) = completed.into_iter().find(|path| path.is_file()) {
        return Ok(path);
    }
    let Some(text) = given.to_str().filter(|text| !text.contains(['/', '\\'])) else {
        return Ok(base.join(given));
    };

    let (folders, wanted) = (core_folders(retroarch_dir)?, short_name(text));
    let installed: Vec<_> = folders.iter().flat_map(|folder| cores_in(folder)).collect();
    let namesakes = installed.iter().filter(|(name, _)| *name == wanted);
    match &distinct(namesakes.map(|(_, path)| path.clone()))[..] {
        [] => {
            let problem = if base.join(given).is_dir() { "is a folder" } else { "does not exist" };
            let names: Vec<_> = installed.iter().map(|(name, _)| name.as_str()).collect();
            bail!(
                "the core {} {problem}, and no core of that name is in {}{}",
                base.join(given).display(),
                listed(&folders),
                hint(&wanted, names)
            )
        }
        [only] => Ok(only.clone()),
        [first, others @ ..] => {
            let (shown, others) = (first.display(), listed(others));
            log::warn!("{text} is taken to be {shown}, not {others}; give a path to choose");
            Ok(first.clone())
        }
    }
}

/// `nestopia` for `Nestopia_libretro.so`, and for the same core's file on any other system.
fn short_name(file: &str) -> String {
    // Packages spell a core's name with hyphens.
    let name = file.trim().to_lowercase().replace('-', "_");
    let stem = [".so", ".dll", ".dylib"].iter().find_map(|end| name.strip_suffix(end));
    let stem = stem.unwrap_or(&name);
    stem.strip_suffix(SUFFIX).unwrap_or(stem).into()
}

/// The short name and the path of each library in a folder.
fn cores_in(folder: &Path) -> Vec<(String, PathBuf)> {
    let core = |entry: fs::DirEntry| {
        let (file, path) = (entry.file_name().into_string().ok()?, entry.path());
        (file.ends_with(consts::DLL_SUFFIX) && path.is_file()).then(|| (short_name(&file), path))
    };
    let mut cores: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(core).collect();
    cores.sort();
    cores
}

/// The folders to search, in order. Those that do not exist are left out, unless none exists.
fn core_folders(retroarch_dir: Option<&Path>) -> Result<Vec<PathBuf>> {
    let open = |folder| {
        let warn = |error: &_| log::warn!("a RetroArch is not searched for cores: {error:#}");
        RetroArch::open(folder).inspect_err(warn).ok()
    };
    let installations = match retroarch_dir {
        Some(_) => RetroArch::find(retroarch_dir)?,
        None => usual_folders().into_iter().filter(|it| it.is_dir()).filter_map(open).collect(),
    };
    let theirs = installations.iter().flat_map(RetroArch::core_folders);
    let all: Vec<_> = theirs.chain(system_folders()).collect();
    let existing = distinct(all.iter().filter(|folder| folder.is_dir()).cloned());
    Ok(if existing.is_empty() { all } else { existing })
}

impl RetroArch {
    /// The folder that its settings name, and then the one into which it downloads cores by
    /// default.
    fn core_folders(&self) -> impl Iterator<Item = PathBuf> {
        let value = self.settings.get(CORES.key).filter(|value| !["", "default"].contains(value));
        let configured = value.map(|value| self.outside_sandbox(&self.expand(value)));
        configured.into_iter().chain([self.folder.join("cores")])
    }
}

/// The folders into which this system's packages put cores.
fn system_folders() -> Vec<PathBuf> {
    if cfg!(windows) {
        // Windows has no such folder, but RetroArch's installer proposes this one.
        let drive = env::var("SystemDrive").unwrap_or("C:".into());
        return vec![format!(r"{drive}\RetroArch-Win64\cores").into()];
    }
    if cfg!(target_os = "macos") {
        return vec!["/Applications/RetroArch.app/Contents/Resources/cores".into()];
    }
    let multiarch = match consts::ARCH {
        "x86" => "lib/i386-linux-gnu".into(),
        "arm" => "lib/arm-linux-gnueabihf".into(),
        other => format!("lib/{other}-linux-gnu"),
    };
    let in_prefix = |prefix| {
        [&multiarch, "lib64", "lib"].map(|lib| Path::new(prefix).join(lib).join("libretro"))
    };
    ["/usr/local", "/usr"].into_iter().flat_map(in_prefix).collect()
}

/// The paths without those that lead to the same file or folder as an earlier one, or to a copy of
/// that file.
fn distinct(paths: impl Iterator<Item = PathBuf>) -> Vec<PathBuf> {
    let is_copy = |a: &Path, b: &Path| {
        let length = |path: &Path| path.metadata().ok().map(|file| file.len());
        length(a) == length(b) && fs::read(a).is_ok_and(|a| fs::read(b).is_ok_and(|b| a == b))
    };
    let mut kept = Vec::<PathBuf>::new();
    for path in paths {
        if !kept.iter().any(|seen| is_same(seen, &path) || is_copy(seen, &path)) {
            kept.push(path);
        }
    }
    kept
}

fn listed(paths: &[PathBuf]) -> String {
    let paths: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
    alternatives(&paths.iter().map(|path| &**path).collect::<Vec<_>>())
}

/// Suggests the cores whose names hold the wanted one, as `bsnes_mercury_balanced` holds `bsnes`,
/// or else the one whose spelling is nearest. It lists a small collection in full.
fn hint(wanted: &str, mut names: Vec<&str>) -> String {
    names.sort_unstable();
    names.dedup();
    let builtin = BUILTIN_CORES.iter().find(|core| core.name == wanted);
    let builtin = builtin.map(|core| format!("builtin:{}", core.name));
    let is_related = |name: &&str| name.contains(wanted) || wanted.starts_with(name);
    let mut near: Vec<_> = names.iter().copied().filter(is_related).collect();
    near.extend(builtin.as_deref());
    if near.is_empty() {
        near.extend(nearest(wanted, &names));
    }
    near.truncate(MAX_SUGGESTIONS);
    match (near.len(), names.len()) {
        (1.., _) => format!("; did you mean {}?", alternatives(&near)),
        (0, 1..=MAX_SUGGESTIONS) => format!("; the cores there are {}", names.join(", ")),
        _ => "; install it, or give the path of its library".into(),
    }
}
