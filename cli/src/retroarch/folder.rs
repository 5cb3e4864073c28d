//! The folders in which RetroArch looks for things, by its own rules, and what to do where one of
//! them cannot take a file.

use std::path::{Path, PathBuf};

use super::{RetroArch, below};

/// One of the entries under Settings > Directory.
pub struct Kind {
    /// Its key in `retroarch.cfg`, and its name in the menu.
    pub key: &'static str,
    pub setting: &'static str,
    /// The folder to use in its place, below that of `retroarch.cfg`.
    own: &'static str,
    /// With no key, RetroArch on Linux takes the first of these that exists, or else `fallback`.
    packaged: &'static [&'static str],
    fallback: &'static str,
    /// Whether RetroArch reads only the files that lie directly in it. It browses the others.
    pub is_flat: bool,
}

pub const FILTERS: Kind = Kind {
    key: "video_filter_dir",
    setting: "Video Filters",
    own: "filters/video",
    packaged: &[
        "/usr/local/share/retroarch/filters/video",
        "/usr/share/retroarch/filters/video",
        "/usr/local/share/games/retroarch/filters/video",
        "/usr/share/games/retroarch/filters/video",
    ],
    fallback: "filters/video",
    is_flat: false,
};
pub const SHADERS: Kind = Kind {
    key: "video_shader_dir",
    setting: "Video Shaders",
    own: "shaders",
    packaged: &[],
    fallback: "shaders",
    is_flat: false,
};
pub const CORES: Kind = Kind {
    key: "libretro_directory",
    setting: "Cores",
    own: "cores",
    packaged: &[],
    fallback: "cores",
    is_flat: true,
};
pub const CORE_INFO: Kind = Kind {
    key: "libretro_info_path",
    setting: "Core Info",
    own: "info",
    packaged: &["/usr/share/retroarch/cores"],
    fallback: if cfg!(any(windows, target_os = "macos")) { "info" } else { "cores" },
    is_flat: true,
};

/// Where packages put their files. Those of a Flatpak or a Snap exist only inside it.
const SYSTEM: [&str; 4] = ["/usr", "/app", "/snap", "/nix"];

/// Where our files of one kind go.
pub struct Folder {
    pub kind: &'static Kind,
    pub path: PathBuf,
    /// Set if RetroArch does not look there until its setting is changed.
    pub detour: Option<Detour>,
}

/// Why a folder of the user's stands in for the one that the setting names.
pub struct Detour {
    /// The setting's present value, if it has one.
    pub value: Option<String>,
    /// The folder that RetroArch opens now, if that is known.
    pub stock: Option<PathBuf>,
    /// A sentence without its full stop.
    pub reason: String,
}

impl Folder {
    /// The folder that RetroArch opens now, if that is known.
    pub fn in_use(&self) -> Option<&Path> {
        self.detour.as_ref().map_or(Some(&self.path), |detour| detour.stock.as_deref())
    }
}

impl RetroArch {
    pub fn folder_for(&self, kind: &'static Kind) -> Folder {
        let (own, value) = (below(&self.folder, kind.own), self.settings.get(kind.key));
        // An empty Core Info setting means the folder of the cores.
        if kind.key == CORE_INFO.key && value == Some("") {
            return Folder { kind, detour: None, ..self.folder_for(&CORES) };
        }
        let (path, stock, reason) = match self.resolve(kind, value) {
            Ok(path) if path == own || self.can_use(kind, &path) => {
                return Folder { kind, path, detour: None };
            }
            Ok(path) => {
                let name = value.map_or_else(|| path.display().to_string(), String::from);
                let reason = format!(
                    "RetroArch's {} folder, {name}, is read-only or the system's",
                    kind.setting
                );
                (own, Some(path), reason)
            }
            Err(problem) => {
                // The likeliest meaning, so that in a portable copy the files are found after all.
                let guess = value.filter(|value| value.starts_with(':')).map(|v| self.expand(v));
                (guess.unwrap_or(own), None, format!("{} {problem}", kind.key))
            }
        };
        Folder {
            kind,
            path,
            detour: Some(Detour { value: value.map(String::from), stock, reason }),
        }
    }

    /// The folder that RetroArch opens for a value. The error follows the setting's key.
    pub fn resolve(&self, kind: &Kind, value: Option<&str>) -> Result<PathBuf, String> {
        let Some(value) = value else { return self.default_folder(kind) };
        if ["", "default"].contains(&value) {
            return Err(format!("is \"{value}\", with which RetroArch opens no particular folder"));
        }
        // `:` is the program's folder, and a relative path starts wherever the program does.
        let is_anchored = value.starts_with(['~', '/']) || Path::new(value).is_absolute();
        if !is_anchored && !self.is_portable() {
            return Err(format!(
                "is {value}, which starts at RetroArch's program, and that is not beside retroarch.cfg"
            ));
        }
        Ok(self.expand(value))
    }

    /// On Windows the defaults are beside the program. On other systems they are in the user's folder.
    fn default_folder(&self, kind: &Kind) -> Result<PathBuf, String> {
        if !(if cfg!(windows) { self.is_portable() } else { self.is_per_user() }) {
            return Err(
                "is not set, and RetroArch's default is not beside this retroarch.cfg".into()
            );
        }
        let packaged = kind.packaged.iter().map(PathBuf::from).find(|path| path.is_dir());
        let packaged = packaged.filter(|_| !self.is_sandboxed());
        Ok(packaged.unwrap_or_else(|| below(&self.folder, kind.fallback)))
    }

    fn can_use(&self, kind: &Kind, path: &Path) -> bool {
        let is_users = path.starts_with(&self.folder) || path.starts_with(&self.home);
        // Any other that is missing is on a drive that is not there, or on another computer.
        let nearest = path.ancestors().find(|folder| folder.exists());
        let nearest = nearest.filter(|nearest| is_users || *nearest == path);
        let is_systems = !is_users && SYSTEM.iter().any(|root| path.starts_with(root));
        // Replacing a flat folder takes a link for each file, so root writes to the system's instead.
        (!is_systems || kind.is_flat && !self.is_sandboxed()) && nearest.is_some_and(is_writable)
    }
}

pub fn is_writable(folder: &Path) -> bool {
    // On Windows the flag says nothing of a folder.
    let is_locked = cfg!(unix) && folder.metadata().is_ok_and(|it| it.permissions().readonly());
    !is_locked && tempfile::tempfile_in(folder).is_ok()
}
