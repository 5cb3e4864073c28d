//! Reading zip archives.

use std::fs::File;
use std::io::BufReader;

use zip::{ZipArchive, result::ZipError};

use super::{Archive, Entry, MAX_ENTRIES, Problem, Sink};

type Zip = ZipArchive<BufReader<File>>;

pub(super) fn open(file: BufReader<File>) -> Result<Zip, Problem> {
    let archive = ZipArchive::new(file)?;
    if archive.len() > MAX_ENTRIES { Err(Problem::TooManyEntries) } else { Ok(archive) }
}

impl Archive for Zip {
    fn entries(&mut self) -> Result<Vec<Entry>, Problem> {
        let mut entries = Vec::new();
        for index in 0..self.len() {
            let file = self.by_index_raw(index)?;
            entries.extend(Entry::new(index, file.name(), file.size()).filter(|_| file.is_file()));
        }
        Ok(entries)
    }

    fn extract(&mut self, wanted: &[Entry], sink: &mut Sink<'_>) -> Result<(), Problem> {
        wanted.iter().try_for_each(|entry| sink(entry, &mut self.by_index(entry.index)?))
    }
}

impl From<ZipError> for Problem {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Self::Encrypted,
            ZipError::CompressionMethodNotSupported(_) | ZipError::UnsupportedArchive(_) => {
                Self::Method { supported: "Deflate" }
            }
            ZipError::Io(cause) => cause.into(),
            _ => Self::Damaged,
        }
    }
}
