//! Finding the plugin and the wrapper for a handheld's processor, in the archives of a release.

use std::cell::Cell;
use std::env;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use flate2::bufread::GzDecoder;

use super::elf::{Machine, Processor};
use super::volume::entries;

pub const PLUGIN: &str = "libretrocut.so";
pub const WRAPPER: &str = "libretrocut_wrapper.so";

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The archives and unpacked releases that libraries can come from.
pub struct Builds<'a> {
    named: &'a [PathBuf],
    searched: Cell<bool>,
}

/// One library, as it is built for one processor.
pub struct Build {
    pub processor: Processor,
    pub bytes: Vec<u8>,
}

impl<'a> Builds<'a> {
    pub fn new(named: &'a [PathBuf]) -> Self {
        Self { named, searched: Cell::new(false) }
    }

    pub fn was_searched(&self) -> bool {
        self.searched.get()
    }

    /// The library for each of the processors.
    pub fn require(&self, library: &str, wanted: &[Processor]) -> Result<Vec<Build>> {
        let found = self.find(library, wanted)?;
        let missing = missing(wanted, &found);
        ensure!(
            missing.is_empty(),
            "this card needs {}; put that beside this command, or name it with --archive",
            archive_names(&missing)
        );
        Ok(found)
    }

    /// The library for those of the processors that have one. It is an error if an archive is
    /// damaged, or if the user has named some and none fits.
    pub fn find(&self, library: &str, wanted: &[Processor]) -> Result<Vec<Build>> {
        self.searched.set(true);
        let needs = || format!("this card needs {}", archive_names(wanted));
        let (mut found, mut unfit) = (Vec::new(), Vec::new());
        let add = |found: &mut Vec<Build>, machine, bytes| match machine {
            Machine::Supported(processor) if missing(wanted, found).contains(&processor) => {
                found.push(Build { processor, bytes })
            }
            _ => {}
        };
        for path in self.named {
            let (machine, bytes) = read(path, library).with_context(needs)?;
            unfit.push(format!("{} is for {}", path.display(), machine.name()));
            add(&mut found, machine, bytes);
        }
        ensure!(unfit.is_empty() || !found.is_empty(), "{}, but {}", needs(), unfit.join(", and "));

        // A name is trusted only to tell whether a file that cannot be used deserves an error.
        let mut failures = Vec::new();
        for path in beside_the_command() {
            if missing(wanted, &found).is_empty() {
                break;
            }
            match read(&path, library) {
                Ok((machine, bytes)) => {
                    failures.push((anyhow!("{} is for {}", path.display(), machine.name()), path));
                    add(&mut found, machine, bytes);
                }
                Err(error) => failures.push((error, path)),
            }
        }
        for (error, path) in failures {
            let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            if missing(wanted, &found).iter().any(|processor| name.contains(processor.target())) {
                return Err(error.context(needs()));
            }
        }
        Ok(found)
    }
}

pub fn missing(wanted: &[Processor], found: &[Build]) -> Vec<Processor> {
    let is_missing = |it: &Processor| found.iter().all(|build| build.processor != *it);
    wanted.iter().copied().filter(is_missing).collect()
}

pub fn archive_names(processors: &[Processor]) -> String {
    let name = |processor: &Processor| format!("retrocut-{VERSION}-{}.tar.gz", processor.target());
    processors.iter().map(name).collect::<Vec<_>>().join(" and ")
}

/// The archives and unpacked releases of this version near the command, and then its own release.
/// Another version's library might not know the filters that our presets name.
fn beside_the_command() -> Vec<PathBuf> {
    let command = env::current_exe().and_then(|path| path.canonicalize()).unwrap_or_default();
    // In a release these are `bin`, its top folder and the folder that it was unpacked in. In a
    // checkout, the second or the third is `target`.
    let above: Vec<_> = command.ancestors().skip(1).take(3).collect();
    let dists = above.iter().skip(1).map(|folder| folder.join("dist"));
    let mut paths = Vec::new();
    for folder in above.iter().map(PathBuf::from).chain(dists) {
        let is_release = |name: &String| {
            let name = name.to_lowercase();
            name.starts_with(&format!("retrocut-{VERSION}-")) && !name.ends_with(".part")
        };
        paths.extend(entries(&folder).into_iter().filter(is_release).map(|name| folder.join(name)));
    }
    paths.extend(above.get(1).map(PathBuf::from));
    paths
}

/// Reads a library from an archive or an unpacked release.
fn read(release: &Path, library: &str) -> Result<(Machine, Vec<u8>)> {
    let name = release.display();
    let bytes = if release.is_dir() {
        // Some programs unpack an archive into a further folder of the same name.
        let nested = release.join(release.file_name().unwrap_or_default()).join("lib");
        let paths = [release.join("lib"), nested, release.into()].map(|it| it.join(library));
        let path = paths.into_iter().find(|path| path.is_file());
        path.map(fs::read).transpose().with_context(|| format!("cannot read {name}"))?
    } else {
        let file = File::open(release).with_context(|| format!("cannot read {name}"))?;
        // The cause can quote the bytes that it took for a file's name.
        let bytes =
            unpack(BufReader::new(file), library).inspect_err(|error| log::info!("{error}"));
        bytes.ok().with_context(|| format!("{name} is damaged, or is not a .tar.gz archive"))?
    };
    let Some(bytes) = bytes else { bail!("{name} has no lib/{library}") };
    let machine =
        Machine::of_library(&bytes).map_err(|why| anyhow!("{library} in {name} {why}"))?;
    Ok((machine, bytes))
}

fn unpack(mut file: impl BufRead, library: &str) -> io::Result<Option<Vec<u8>>> {
    // Safari removes the gzip layer when it downloads an archive.
    let is_gzip = file.fill_buf()?.starts_with(&[0x1F, 0x8B]);
    let reader: Box<dyn Read> =
        if is_gzip { Box::new(GzDecoder::new(file)) } else { Box::new(file) };
    let (mut archive, mut found) = (tar::Archive::new(reader), None);
    for entry in archive.entries()? {
        let mut entry = entry?;
        if entry.path()?.ends_with(Path::new("lib").join(library)) {
            entry.read_to_end(found.insert(Vec::new()))?;
        }
    }
    // The checksum is at the very end.
    io::copy(&mut archive.into_inner(), &mut io::sink())?;
    Ok(found)
}
