//! Finding the RetroArch installations on this machine, and changing them in ways that `retrocut
//! uninstall` can undo.

mod cores;
mod folder;
mod manifest;
pub mod settings;
pub mod stock_links;

use std::env;
use std::path::{self, Path, PathBuf};

use anyhow::{Result, ensure};
use retrocut_harness::ConfigFile;

pub use self::cores::find_core;
pub use self::folder::{CORE_INFO, CORES, FILTERS, Folder, SHADERS, is_locked, is_writable};
pub use self::manifest::{FileChanges, Manifest};

/// The Flatpak's settings folder, relative to the home folder.
const FLATPAK: &str = ".var/app/org.libretro.RetroArch/config/retroarch";
/// The folder that the Flatpak sees as `/app`, relative to a Flatpak installation.
const FLATPAK_FILES: &str = "app/org.libretro.RetroArch/current/active/files";
/// The file from which a packaged RetroArch copies a new user's settings.
const SKELETON_CONFIG: &str = "/etc/retroarch.cfg";

/// One installation of RetroArch.
pub struct RetroArch {
    /// The absolute path of its settings folder.
    pub folder: PathBuf,
    /// `retroarch.cfg`, which need not exist.
    pub config: PathBuf,
    /// The settings as they were at the start of this command. Without a file, they are those that
    /// RetroArch will start with.
    settings: ConfigFile,
    /// The folder that `~` stands for in its settings.
    home: PathBuf,
}

impl RetroArch {
    /// Finds the installation in `given`, or else all of this user's. It is an error to find none.
    pub fn find(given: Option<&Path>) -> Result<Vec<Self>> {
        let mut folders = Vec::<PathBuf>::new();
        if let Some(folder) = given {
            ensure!(folder.is_dir(), "there is no folder {}", folder.display());
            folders.push(path::absolute(folder)?);
        }
        for folder in
            usual_folders().into_iter().filter(|folder| given.is_none() && folder.is_dir())
        {
            if !folders.iter().any(|seen| is_same(seen, &folder)) {
                folders.push(folder);
            }
        }
        ensure!(
            !folders.is_empty(),
            "cannot find RetroArch; start it once, or name the folder of its retroarch.cfg with \
             --retroarch-dir"
        );
        folders.into_iter().map(Self::open).collect()
    }

    fn open(folder: PathBuf) -> Result<Self> {
        // A Snap has a home of its own.
        let home = folder.ancestors().nth(2).filter(|_| folder.ends_with(".config/retroarch"));
        let home = home.map(PathBuf::from).or_else(env::home_dir).unwrap_or_default();
        let (config, settings) = (folder.join("retroarch.cfg"), ConfigFile::default());
        let mut found = Self { folder, config, settings, home };
        let is_native = cfg!(target_os = "linux") && found.is_per_user() && !found.is_sandboxed();
        // On macOS the file is one folder down, and on Linux it can lie in the home folder.
        let mut candidates = vec![found.config.clone(), found.folder.join("config/retroarch.cfg")];
        candidates.extend(is_native.then(|| found.home.join(".retroarch.cfg")));
        if let Some(config) = candidates.into_iter().find(|path| path.is_file()) {
            (found.settings, found.config) = (ConfigFile::read(&config)?, config);
        } else if is_native && Path::new(SKELETON_CONFIG).is_file() {
            found.settings = ConfigFile::read(Path::new(SKELETON_CONFIG))?;
        }
        Ok(found)
    }

    /// Whether this is a portable copy, which has the program in its settings folder.
    fn is_portable(&self) -> bool {
        ["retroarch", "retroarch.exe"].iter().any(|name| self.folder.join(name).is_file())
    }

    /// Whether this is the folder that RetroArch makes for a user, wherever the program is.
    fn is_per_user(&self) -> bool {
        let is_usual = || usual_folders().iter().any(|usual| is_same(usual, &self.folder));
        let has_its_name =
            [".config/retroarch", FLATPAK].iter().any(|end| self.folder.ends_with(end));
        !self.is_portable() && (has_its_name || is_usual())
    }

    /// Whether it is a Flatpak or a Snap, and so sees different system folders than this command.
    fn is_sandboxed(&self) -> bool {
        self.folder.ends_with(FLATPAK)
            || self.folder.ancestors().any(|up| up.ends_with("snap/retroarch"))
    }

    /// Turns a setting's value into a path. `~` is the home folder. `:` is the program's folder,
    /// which is assumed to be the settings folder.
    fn expand(&self, value: &str) -> PathBuf {
        match value.split_at_checked(1) {
            Some(("~", rest)) => join_relative(&self.home, rest),
            Some((":", rest)) => join_relative(&self.folder, rest),
            _ => self.folder.join(value),
        }
    }

    /// Translates a path inside the Flatpak's sandbox into one that this command can read.
    pub fn outside_sandbox(&self, path: &Path) -> PathBuf {
        let Ok(rest) = path.strip_prefix("/app") else { return path.into() };
        let installations = [self.home.join(".local/share/flatpak"), "/var/lib/flatpak".into()];
        let mut candidates = installations.iter().map(|root| root.join(FLATPAK_FILES).join(rest));
        candidates.find(|candidate| candidate.exists()).unwrap_or_else(|| path.into())
    }
}

/// Whether both exist, and are one file or folder.
pub fn is_same(a: &Path, b: &Path) -> bool {
    same_file::is_same_file(a, b).unwrap_or(false)
}

/// Joins a relative path to a folder. The path may use `/` or `\` on any system.
fn join_relative(folder: &Path, rest: &str) -> PathBuf {
    let mut path = folder.to_owned();
    path.extend(rest.split(['/', '\\']).filter(|name| !name.is_empty()));
    path
}

/// The folders in which RetroArch may keep its settings on this system.
fn usual_folders() -> Vec<PathBuf> {
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let (home, mut folders) = (env::home_dir(), Vec::new());
    let mut add = |base: Option<&PathBuf>, names: &[&str]| {
        folders.extend(base.into_iter().flat_map(|base| names.iter().map(|name| base.join(name))));
    };
    if cfg!(windows) {
        let drive = env::var("SystemDrive").unwrap_or("C:".into()) + "\\";
        add(Some(&drive.into()), &["RetroArch-Win64", "RetroArch-Win32", "RetroArch"]);
        add(variable("APPDATA").as_ref(), &["RetroArch"]);
        add(variable("ProgramFiles(x86)").as_ref(), &[r"Steam\steamapps\common\RetroArch"]);
    } else if cfg!(target_os = "macos") {
        add(home.as_ref(), &["Library/Application Support/RetroArch"]);
    } else {
        let config = variable("XDG_CONFIG_HOME").or(home.as_ref().map(|home| home.join(".config")));
        add(config.as_ref(), &["retroarch"]);
        add(
            home.as_ref(),
            &[
                FLATPAK,
                "snap/retroarch/current/.config/retroarch",
                "snap/retroarch/common/.config/retroarch",
                ".local/share/Steam/steamapps/common/RetroArch",
            ],
        );
    }
    folders
}
