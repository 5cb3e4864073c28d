//! Working out which folder RetroArch uses for filters, shaders, cores and core info, by its own
//! rules. Where we cannot write to that folder, a substitute beside `retroarch.cfg` is chosen.

use std::path::{Path, PathBuf};

use super::{RetroArch, join_relative};

/// One of the entries under Settings > Directory.
pub struct FolderKind {
    /// Its key in `retroarch.cfg`, and its name in the menu.
    pub key: &'static str,
    pub setting: &'static str,
    /// The folder to use when RetroArch's cannot be, relative to the settings folder.
    substitute: &'static str,
    /// If the key is missing, RetroArch on Linux uses the first of these that exists, or else
    /// `default`.
    packaged: &'static [&'static str],
    default: &'static str,
    /// Whether RetroArch reads only the files directly in the folder. In the other kinds of folder,
    /// the player can browse subfolders.
    pub is_flat: bool,
}

pub const FILTERS: FolderKind = FolderKind {
    key: "video_filter_dir",
    setting: "Video Filters",
    substitute: "filters/video",
    packaged: &[
        "/usr/local/share/retroarch/filters/video",
        "/usr/share/retroarch/filters/video",
        "/usr/local/share/games/retroarch/filters/video",
        "/usr/share/games/retroarch/filters/video",
    ],
    default: "filters/video",
    is_flat: false,
};
pub const SHADERS: FolderKind = FolderKind {
    key: "video_shader_dir",
    setting: "Video Shaders",
    substitute: "shaders",
    packaged: &[],
    default: "shaders",
    is_flat: false,
};
pub const CORES: FolderKind = FolderKind {
    key: "libretro_directory",
    setting: "Cores",
    substitute: "cores",
    packaged: &[],
    default: "cores",
    is_flat: true,
};
pub const CORE_INFO: FolderKind = FolderKind {
    key: "libretro_info_path",
    setting: "Core Info",
    substitute: "info",
    packaged: &["/usr/share/retroarch/cores"],
    default: if cfg!(any(windows, target_os = "macos")) { "info" } else { "cores" },
    is_flat: true,
};

/// The folders that belong to packages. Those of a Flatpak or a Snap exist only in its sandbox.
const SYSTEM: [&str; 4] = ["/usr", "/app", "/snap", "/nix"];

/// The folder that gets our files of one kind.
pub struct Folder {
    pub kind: &'static FolderKind,
    pub path: PathBuf,
    /// Set if `path` is a substitute, which RetroArch will not use until its setting is changed.
    pub substitution: Option<Substitution>,
}

/// Why a folder of the user's replaces the one that the setting names.
pub struct Substitution {
    /// The setting's present value, if it has one.
    pub value: Option<String>,
    /// The stock folder, which is the one that RetroArch uses now, if that is known.
    pub stock: Option<PathBuf>,
    /// The reason for the user to read, as a sentence without its full stop.
    pub reason: String,
}

impl Folder {
    /// The folder that RetroArch opens now, if that is known.
    pub fn in_use(&self) -> Option<&Path> {
        self.substitution
            .as_ref()
            .map_or(Some(&self.path), |substitution| substitution.stock.as_deref())
    }
}

impl RetroArch {
    pub fn folder_for(&self, kind: &'static FolderKind) -> Folder {
        let (substitute, value) =
            (join_relative(&self.folder, kind.substitute), self.settings.get(kind.key));
        // An empty Core Info setting means the folder of the cores.
        if kind.key == CORE_INFO.key && value == Some("") {
            return Folder { kind, substitution: None, ..self.folder_for(&CORES) };
        }
        let (path, stock, reason) = match self.resolve(kind, value) {
            Ok(path) if path == substitute || self.can_use(kind, &path) => {
                return Folder { kind, path, substitution: None };
            }
            Ok(path) => {
                let name = value.map_or_else(|| path.display().to_string(), String::from);
                let reason = format!(
                    "RetroArch's {} folder, {name}, is read-only or the system's",
                    kind.setting
                );
                (substitute, Some(path), reason)
            }
            Err(problem) => {
                // `:` most likely means the settings folder. If this is a portable copy after all,
                // RetroArch will then find the files.
                let guess = value.filter(|value| value.starts_with(':')).map(|v| self.expand(v));
                (guess.unwrap_or(substitute), None, format!("{} {problem}", kind.key))
            }
        };
        Folder {
            kind,
            path,
            substitution: Some(Substitution { value: value.map(String::from), stock, reason }),
        }
    }

    /// The folder that RetroArch opens for a setting's value. An error is the rest of a sentence
    /// that starts with the setting's key.
    pub fn resolve(&self, kind: &FolderKind, value: Option<&str>) -> Result<PathBuf, String> {
        let Some(value) = value else { return self.default_folder(kind) };
        if ["", "default"].contains(&value) {
            return Err(format!("is \"{value}\", with which RetroArch opens no particular folder"));
        }
        // Both `:` and a relative path start at the program's folder, which is known only for a
        // portable copy.
        let is_anchored = value.starts_with(['~', '/']) || Path::new(value).is_absolute();
        if !is_anchored && !self.is_portable() {
            return Err(format!(
                "is {value}, which starts at RetroArch's program, and that is not beside retroarch.cfg"
            ));
        }
        Ok(self.expand(value))
    }

    /// On Windows the defaults are beside the program. On other systems they are in the user's folder.
    fn default_folder(&self, kind: &FolderKind) -> Result<PathBuf, String> {
        if !(if cfg!(windows) { self.is_portable() } else { self.is_per_user() }) {
            return Err(
                "is not set, and RetroArch's default is not beside this retroarch.cfg".into()
            );
        }
        let packaged = kind.packaged.iter().map(PathBuf::from).find(|path| path.is_dir());
        let packaged = packaged.filter(|_| !self.is_sandboxed());
        Ok(packaged.unwrap_or_else(|| join_relative(&self.folder, kind.default)))
    }

    fn can_use(&self, kind: &FolderKind, path: &Path) -> bool {
        let belongs_to_user = path.starts_with(&self.folder) || path.starts_with(&self.home);
        // A missing folder of the user's can be made. Any other missing folder is on a drive that
        // is not mounted, or on another computer.
        let nearest = path.ancestors().find(|folder| folder.exists());
        let nearest = nearest.filter(|nearest| belongs_to_user || *nearest == path);
        let belongs_to_system =
            !belongs_to_user && SYSTEM.iter().any(|root| path.starts_with(root));
        // A substitute for a flat folder needs a link for each file, so a user who can write to the
        // system's folder, such as root, uses that instead.
        (!belongs_to_system || kind.is_flat && !self.is_sandboxed())
            && nearest.is_some_and(is_writable)
    }
}

pub fn is_writable(folder: &Path) -> bool {
    !is_locked(folder) && tempfile::tempfile_in(folder).is_ok()
}

/// Whether a folder is marked as read-only. On Windows, that flag has no meaning for a folder.
pub fn is_locked(folder: &Path) -> bool {
    cfg!(unix) && folder.metadata().is_ok_and(|it| it.permissions().readonly())
}
