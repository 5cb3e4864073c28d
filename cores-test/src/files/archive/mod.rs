//! Games in zip and 7z archives, unpacked to a temporary folder as RetroArch unpacks them.

mod entry;
mod problem;
mod seven_zip;
mod zip;

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use self::entry::Entry;
use self::problem::Problem;
use crate::{Error, Result, files};

const EXTENSIONS: [&str; 2] = ["zip", "7z"];
/// The limit on what is unpacked for one game.
const MAX_BYTES: u64 = 2 << 30;
/// The limit on an archive's files and folders.
const MAX_ENTRIES: usize = 50_000;
/// The limit on the memory that decompression needs. It is twice what 7-Zip's highest level uses.
const MAX_DICTIONARY: u64 = 512 << 20;

/// Receives the bytes of one entry.
type Sink<'a> = dyn FnMut(&Entry, &mut dyn Read) -> Result<(), Problem> + 'a;

/// An open archive of either kind.
trait Archive {
    /// Its regular files, in order, without those that [`Entry::new`] refuses.
    fn entries(&mut self) -> Result<Vec<Entry>, Problem>;

    /// Passes the bytes of each of `wanted` to `sink`. They must be in the archive's order.
    fn extract(&mut self, wanted: &[Entry], sink: &mut Sink<'_>) -> Result<(), Problem>;
}

/// An unpacked game. Dropping this deletes its folder.
pub(crate) struct Unpacked {
    pub game: PathBuf,
    _folder: TempDir,
}

/// Splits `games.zip#game.nes` into the file on disk and the name inside the archive.
pub(crate) fn split(game: &Path) -> (&Path, Option<&str>) {
    let parts = game.to_str().filter(|_| !game.exists()).and_then(|text| {
        let splits =
            text.match_indices('#').map(|(at, _)| (Path::new(&text[..at]), &text[at + 1..]));
        // A folder's name may hold `.zip#` too.
        splits.filter(|(path, _)| is_archive(path)).min_by_key(|(it, _)| !it.is_file())
    });
    parts.map_or((game, None), |(path, name)| (path, Some(name)))
}

/// The extension of a file in lower case, or an empty string.
pub(crate) fn extension(game: &Path) -> String {
    game.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether the file's name is that of an archive that can be unpacked.
pub(crate) fn is_archive(path: &Path) -> bool {
    EXTENSIONS.contains(&extension(path).as_str())
}

/// Whether a core with these extensions claims the game. A core that lists none claims any.
pub(crate) fn is_listed(game: &Path, extensions: &[String]) -> bool {
    // An extension can have two parts, as `p8.png` has.
    let name = game.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    extensions.is_empty() || extensions.iter().any(|end| name.ends_with(&format!(".{end}")))
}

/// Unpacks a game. Returns `None` if `game` is no archive, or if the core reads its kind itself.
///
/// `by_path` tells whether the core opens a file itself. Such a core may also open the files beside
/// it, so then the whole archive is unpacked.
pub(crate) fn unpack(
    game: &Path,
    extensions: &[String],
    by_path: impl Fn(&Path) -> bool,
) -> Result<Option<Unpacked>> {
    let (path, named) = split(game);
    if !is_archive(path) || named.is_none() && extensions.contains(&extension(path)) {
        return Ok(None);
    }
    let file = BufReader::new(files::open("game", path)?.0);
    let folder = tempfile::Builder::new().prefix("retrocut-").tempdir();
    let folder = folder.map_err(Error::io("temporary folder", &std::env::temp_dir()))?;
    let unpack = || {
        let mut archive = open(file)?;
        let mut entries = archive.entries()?;
        let chosen = entry::choose(&entries, named, extensions).map_err(Problem::Choice)?.clone();
        if !by_path(&chosen.path) {
            entries.retain(|entry| entry.index == chosen.index);
        }
        check_total(entries.iter().map(|entry| entry.size))?;
        archive.extract(&entries, &mut |entry, bytes| write(entry, bytes, folder.path()))?;
        Ok(folder.path().join(chosen.path))
    };
    let refusal =
        |problem: Problem| Error::File { path: path.into(), problem: problem.to_string() };
    Ok(Some(Unpacked { game: unpack().map_err(refusal)?, _folder: folder }))
}

/// The content decides the kind, as an archive is sometimes renamed to the other.
fn open(mut file: BufReader<File>) -> Result<Box<dyn Archive>, Problem> {
    Ok(match file.fill_buf()?.starts_with(seven_zip::SIGNATURE) {
        true => Box::new(seven_zip::SevenZip::open(file)?),
        false => Box::new(zip::open(file)?),
    })
}

fn check_total(sizes: impl Iterator<Item = u64>) -> Result<(), Problem> {
    if sizes.fold(0, u64::saturating_add) > MAX_BYTES { Err(Problem::TooLarge) } else { Ok(()) }
}

fn write(entry: &Entry, bytes: &mut dyn Read, folder: &Path) -> Result<(), Problem> {
    let path = folder.join(&entry.path);
    fs::create_dir_all(path.parent().unwrap_or(folder))?;
    // Reading one byte more than the declared size makes the reader verify the checksum, and still
    // bounds what a false size can write.
    let written = io::copy(&mut bytes.take(entry.size + 1), &mut File::create(path)?)?;
    if written == entry.size { Ok(()) } else { Err(Problem::Damaged) }
}
