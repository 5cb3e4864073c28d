//! Zipped games, unpacked to a temporary folder as RetroArch unpacks them.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use tempfile::TempDir;
use zip::{ZipArchive, result::ZipError};

use crate::suggestion::{shown, suggest};
use crate::{Error, Result, files};

const MAX_BYTES: u64 = 2 << 30;
/// The extensions of playlists and disc indexes, which refer to other files. If an archive has one,
/// it is the game and the other files are its parts. A playlist takes priority over a disc index.
const INDEX_EXTENSIONS: [&[&str]; 2] = [&["m3u"], &["cue", "gdi", "ccd", "toc"]];

/// An unpacked game. Dropping this deletes its folder.
pub(crate) struct Unpacked {
    pub game: PathBuf,
    _folder: TempDir,
}

/// Splits `games.zip#game.nes` into the file on disk and the name inside the archive.
pub(crate) fn split(game: &Path) -> (&Path, Option<&str>) {
    let parts = game.to_str().filter(|_| !game.exists()).and_then(|text| {
        let end = text.to_ascii_lowercase().find(".zip#")? + ".zip".len();
        Some((Path::new(&text[..end]), Some(&text[end + 1..])))
    });
    parts.unwrap_or((game, None))
}

/// The extension of a file in lower case, or an empty string.
pub(crate) fn extension(game: &Path) -> String {
    game.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Unpacks a zipped game. Returns `None` if `game` is not a zip, or if the core reads zips itself.
///
/// `by_path` tells whether the core opens a file itself. Such a core may also open the files beside
/// it, so then the whole archive is unpacked.
pub(crate) fn unpack(
    game: &Path,
    extensions: &[String],
    by_path: impl Fn(&Path) -> bool,
) -> Result<Option<Unpacked>> {
    let (path, named) = split(game);
    if extension(path) != "zip" || named.is_none() && extensions.iter().any(|end| end == "zip") {
        return Ok(None);
    }
    let refusal = |problem| Error::File { path: path.into(), problem };
    let file = BufReader::new(files::open("game", path)?.0);
    let mut archive = ZipArchive::new(file).map_err(explain).map_err(refusal)?;
    let mut entries = entries(&mut archive).map_err(explain).map_err(refusal)?;
    let chosen = choose(&entries, named, extensions).map_err(refusal)?.path.clone();
    let with_companions = by_path(&chosen);
    entries.retain(|entry| with_companions || entry.path == chosen);
    if entries.iter().fold(0, |sum: u64, entry| sum.saturating_add(entry.size)) > MAX_BYTES {
        return Err(refusal("too large; the limit for a zipped game is 2 GB unpacked".into()));
    }

    let folder = tempfile::Builder::new().prefix("retrocut-").tempdir();
    let folder = folder.map_err(Error::io("temporary folder", &std::env::temp_dir()))?;
    for entry in &entries {
        extract(&mut archive, entry, folder.path()).map_err(explain).map_err(refusal)?;
    }
    Ok(Some(Unpacked { game: folder.path().join(chosen), _folder: folder }))
}

type Archive = ZipArchive<BufReader<File>>;

struct Entry {
    index: usize,
    /// A relative path that cannot lead out of the folder.
    path: PathBuf,
    size: u64,
}

/// Lists the files of an archive, without folders, links and the `._` metadata files of macOS.
fn entries(archive: &mut Archive) -> Result<Vec<Entry>, ZipError> {
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index)?;
        let is_metadata = |path: &PathBuf| {
            path.file_name().is_none_or(|name| name.as_encoded_bytes().starts_with(b"._"))
        };
        let path = entry.enclosed_name().filter(|path| entry.is_file() && !is_metadata(path));
        entries.extend(path.map(|path| Entry { index, path, size: entry.size() }));
    }
    Ok(entries)
}

/// Picks the entry that the user named, or else the only one that the core can load.
fn choose<'a>(
    entries: &'a [Entry],
    named: Option<&str>,
    extensions: &[String],
) -> Result<&'a Entry, String> {
    let name = |entry: &Entry| entry.path.to_string_lossy().replace('\\', "/");
    let listed = |entries: &[&Entry]| {
        shown(&entries.iter().map(|entry| name(entry)).collect::<Vec<_>>().join(", "))
    };
    if let Some(wanted) = named {
        return entries.iter().find(|entry| name(entry) == wanted).ok_or_else(|| {
            let names: Vec<_> = entries.iter().take(100).map(name).collect();
            let hint =
                suggest(wanted, &names.iter().map(String::as_str).collect::<Vec<_>>(), "files");
            format!("it holds no {}; {}", shown(wanted), shown(&hint))
        });
    }
    let all: Vec<_> = entries.iter().collect();
    let mut games = all.clone();
    games.retain(|entry| extensions.is_empty() || extensions.contains(&extension(&entry.path)));
    let is_of = |kind: &[&str], entry: &Entry| kind.contains(&extension(&entry.path).as_str());
    if let Some(kind) =
        INDEX_EXTENSIONS.iter().find(|kind| games.iter().any(|entry| is_of(kind, entry)))
    {
        games.retain(|entry| is_of(kind, entry));
    }
    match games[..] {
        [game] => Ok(game),
        [] if all.is_empty() => Err("it holds no files".into()),
        [] => Err(format!("it holds {}; the core takes .{}", listed(&all), extensions.join(", ."))),
        _ => Err(format!("it holds {}; pick one by adding #NAME to its path", listed(&games))),
    }
}

fn extract(archive: &mut Archive, entry: &Entry, folder: &Path) -> Result<(), ZipError> {
    let path = folder.join(&entry.path);
    fs::create_dir_all(path.parent().unwrap_or(folder))?;
    // Reading one byte more than the declared size makes the reader verify the checksum, and still
    // bounds what a false size can write.
    let mut packed = archive.by_index(entry.index)?.take(entry.size + 1);
    if io::copy(&mut packed, &mut File::create(path)?)? != entry.size {
        return Err(ZipError::InvalidArchive("a file has the wrong size".into()));
    }
    Ok(())
}

fn explain(error: ZipError) -> String {
    use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            "it needs a password; unpack it first".into()
        }
        ZipError::CompressionMethodNotSupported(_) | ZipError::UnsupportedArchive(_) => {
            "it is packed with another method than Deflate; unpack it first".into()
        }
        ZipError::Io(cause)
            if ![InvalidData, InvalidInput, UnexpectedEof].contains(&cause.kind()) =>
        {
            format!("cannot unpack it: {cause}")
        }
        _ => "it is damaged, cut short, or no zip archive".into(),
    }
}
