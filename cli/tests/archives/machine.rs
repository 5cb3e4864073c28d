//! A folder to run programs in, natively with the test build or emulated with an archive.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

use retrocut_testkit::{c, paths};
use tempfile::TempDir;
use xtask::dist::{self, Build, Linux};
use xtask::emulation::Emulator;

pub struct Machine {
    emulator: Option<Emulator>,
    folder: TempDir,
}

impl Machine {
    pub fn native() -> Self {
        Self { emulator: None, folder: tempfile::tempdir().unwrap() }
    }

    /// The target's archive is unpacked in its folder.
    pub fn emulated(emulator: Emulator) -> Self {
        let machine = Self { emulator: Some(emulator), ..Self::native() };
        let mut tar = Command::new("tar");
        tar.args(["--strip-components=1", "-xzf"]).arg(archive(emulator.target));
        succeeds(tar.current_dir(&machine.folder));
        machine
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn library(&self, name: &str) -> PathBuf {
        match self.emulator {
            Some(_) => self.path(&format!("lib/lib{name}.so")),
            None => paths::built_library(name),
        }
    }

    /// Compiles a C file of the checkout into a file of the folder.
    pub fn compile(&self, source: &str, name: &str, flags: &[&str]) -> PathBuf {
        let output = self.path(name);
        fs::create_dir_all(output.parent().unwrap()).unwrap();
        match self.emulator {
            Some(it) => {
                it.compile(source, &[&["-I", c::HEADERS], flags].concat(), &output).unwrap()
            }
            None => c::build(source, flags, &output),
        }
        output
    }

    pub fn command(&self, program: &Path) -> Command {
        let mut command = self.emulator.map_or(Command::new("env"), |it| it.loader().unwrap());
        command.arg(program).current_dir(&self.folder);
        command
    }
}

/// The target's archive, which the first call builds unless `RETROCUT_ARCHIVES` names its folder.
pub fn archive(target: Linux) -> &'static Path {
    static ARCHIVES: [OnceLock<PathBuf>; 3] = [const { OnceLock::new() }; 3];
    let index = dist::LINUX.iter().position(|linux| *linux == target).unwrap();
    ARCHIVES[index].get_or_init(|| match env::var("RETROCUT_ARCHIVES") {
        Ok(folder) => paths::checkout(&folder).join(dist::archive_name(target.triple)),
        Err(_) => {
            let built = Build::prepare(target.triple).and_then(Build::libraries).unwrap();
            let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(target.name);
            let [archive, _] = dist::pack(&built, &folder).unwrap();
            archive
        }
    })
}

/// Returns standard output.
#[track_caller]
pub fn succeeds(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap();
    let [printed, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{command:?}: {}\n{printed:.2000}{errors}", output.status);
    output.stdout
}
