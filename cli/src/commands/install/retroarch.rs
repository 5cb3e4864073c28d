//! Finding RetroArch, and the folders in which it looks for filters and shaders.

use std::env;
use std::path::{self, Path, PathBuf};

use anyhow::{Result, ensure};
use retrocut_harness::ConfigFile;

/// What differs between filters and shaders.
pub struct Kind {
    pub noun: &'static str,
    /// The folder's key in `retroarch.cfg`, and its name in the menu.
    pub key: &'static str,
    pub setting: &'static str,
    default: &'static str,
    pub choice: &'static str,
}

const FILTERS: Kind = Kind {
    noun: "filters",
    key: "video_filter_dir",
    setting: "Video Filters",
    default: "filters/video",
    choice: "Settings > Video > Video Filter > retrocut > cut-hq-2d-4x.filt",
};
const SHADERS: Kind = Kind {
    noun: "shaders",
    key: "video_shader_dir",
    setting: "Video Shaders",
    default: "shaders",
    choice: "Quick Menu > Shaders > Load > retrocut > presets > cut-hq-2d.slangp or .glslp",
};

/// Where packages put their files. Those of a Flatpak or a Snap exist only inside it.
const SYSTEM: [&str; 4] = ["/usr", "/app", "/snap", "/nix"];

pub struct RetroArch {
    /// Absolute.
    pub folder: PathBuf,
    /// `retroarch.cfg`, which need not exist.
    pub config: PathBuf,
    /// The folder that `~` stands for in its settings.
    home: PathBuf,
}

pub struct Folder {
    pub kind: &'static Kind,
    pub path: PathBuf,
    /// The setting's value, if that folder cannot be used.
    pub instead_of: Option<String>,
}

impl Folder {
    /// With a folder of its own, no preset can take the name of someone else's.
    pub fn ours(&self) -> PathBuf {
        self.path.join("retrocut")
    }
}

impl RetroArch {
    /// The one in `given`, or else all of this user's.
    pub fn find(given: Option<&Path>) -> Result<Vec<Self>> {
        let mut folders = Vec::<PathBuf>::new();
        if let Some(folder) = given {
            ensure!(folder.is_dir(), "there is no folder {}", folder.display());
            folders.push(path::absolute(folder)?);
        }
        for folder in
            usual_folders().into_iter().filter(|folder| given.is_none() && folder.is_dir())
        {
            if !folders.iter().any(|seen| same_file::is_same_file(seen, &folder).unwrap_or(false)) {
                folders.push(folder);
            }
        }
        ensure!(
            !folders.is_empty(),
            "cannot find RetroArch; start it once, or name the folder of its retroarch.cfg with \
             --retroarch-dir"
        );
        Ok(folders.into_iter().map(Self::new).collect())
    }

    fn new(folder: PathBuf) -> Self {
        // On macOS the file is one folder down.
        let config = Some(folder.join("config/retroarch.cfg")).filter(|path| path.is_file());
        let beside = Some(folder.join("retroarch.cfg")).filter(|path| path.is_file());
        // A Snap has a home of its own.
        let home = folder.ancestors().nth(2).filter(|_| folder.ends_with(".config/retroarch"));
        Self {
            config: beside.or(config).unwrap_or_else(|| folder.join("retroarch.cfg")),
            home: home.map(PathBuf::from).or_else(env::home_dir).unwrap_or_default(),
            folder,
        }
    }

    /// What `retroarch.cfg` holds now, which is nothing if it does not exist.
    pub fn settings(&self) -> Result<ConfigFile> {
        let config = self.config.exists().then(|| ConfigFile::read(&self.config)).transpose()?;
        Ok(config.unwrap_or_default())
    }

    /// The folders for filters and for shaders.
    pub fn folders(&self) -> Result<[Folder; 2]> {
        let settings = self.settings()?;
        Ok([&FILTERS, &SHADERS].map(|kind| self.folder_for(kind, settings.get(kind.key))))
    }

    fn folder_for(&self, kind: &'static Kind, value: Option<&str>) -> Folder {
        let own = below(&self.folder, kind.default);
        let value = value.filter(|value| !["", "default"].contains(value));
        match value.map(|value| self.expand(value)) {
            Some(path) if path == own || self.can_use(&path) => {
                Folder { kind, path, instead_of: None }
            }
            _ => Folder { kind, path: own, instead_of: value.map(String::from) },
        }
    }

    /// `:` stands for the program's folder, which in a portable copy is that of the settings.
    pub fn expand(&self, value: &str) -> PathBuf {
        match value.split_at_checked(1) {
            Some(("~", rest)) => below(&self.home, rest),
            Some((":", rest)) => below(&self.folder, rest),
            _ => self.folder.join(value),
        }
    }

    fn can_use(&self, path: &Path) -> bool {
        let is_users = path.starts_with(&self.folder) || path.starts_with(&self.home);
        // Any other that is missing is on a drive that is not there, or on another computer.
        let nearest = path.ancestors().find(|folder| folder.exists());
        let nearest = nearest.filter(|nearest| is_users || *nearest == path);
        (is_users || !SYSTEM.iter().any(|root| path.starts_with(root)))
            && nearest.is_some_and(is_writable)
    }
}

/// Takes either system's separators, and gives this one's.
fn below(folder: &Path, rest: &str) -> PathBuf {
    let mut path = folder.to_owned();
    path.extend(rest.split(['/', '\\']).filter(|name| !name.is_empty()));
    path
}

fn is_writable(folder: &Path) -> bool {
    // On Windows the flag says nothing of a folder.
    let is_locked = cfg!(unix) && folder.metadata().is_ok_and(|it| it.permissions().readonly());
    !is_locked && tempfile::tempfile_in(folder).is_ok()
}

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
                ".var/app/org.libretro.RetroArch/config/retroarch",
                "snap/retroarch/current/.config/retroarch",
                "snap/retroarch/common/.config/retroarch",
                ".local/share/Steam/steamapps/common/RetroArch",
            ],
        );
    }
    folders
}
