//! Reading 7z archives.
//!
//! Their files are compressed in blocks. A *solid* block holds several files, and one of them can
//! be reached only by decompressing those before it.

mod header_check;

use std::fs::File;
use std::io::{self, BufReader};
use std::panic::{AssertUnwindSafe, catch_unwind};

use sevenz_rust2::{ArchiveEntry, BlockDecoder, Password};

use super::{Archive, Entry, Problem, Sink, check_total};

pub(super) const SIGNATURE: &[u8] = b"7z\xBC\xAF\x27\x1C";
const UNSUPPORTED: Problem = Problem::Method { supported: "LZMA, LZMA2 or PPMd" };

pub(super) struct SevenZip {
    file: BufReader<File>,
    /// Its list of files has those with data first, in the order of their blocks.
    archive: sevenz_rust2::Archive,
}

impl SevenZip {
    pub fn open(mut file: BufReader<File>) -> Result<Self, Problem> {
        header_check::check(&mut file)?;
        let mut archive =
            guarded(|| Ok(sevenz_rust2::Archive::read(&mut file, &Password::empty())?))?;

        // The library takes a block's files to be adjacent in the list, but some archivers put
        // folders and empty files between them.
        let map = &mut archive.stream_map;
        let listed = archive.files.drain(..).zip(map.file_block_index.drain(..));
        let mut files: Vec<_> =
            listed.map(|(it, block)| (block.filter(|_| it.has_stream), it)).collect();
        files.sort_by_key(|(block, _)| block.is_none());
        for (index, first) in map.block_first_file_index.iter_mut().enumerate() {
            *first = files.partition_point(|(block, _)| block.is_some_and(|block| block < index));
        }
        (map.file_block_index, archive.files) = files.into_iter().unzip();
        Ok(Self { file, archive })
    }

    /// Decompresses a block as far as the last of `wanted`, which are all in it.
    fn extract_block(
        &mut self,
        block: usize,
        wanted: &[Entry],
        sink: &mut Sink<'_>,
    ) -> Result<(), Problem> {
        let mut index = self.archive.stream_map.block_first_file_index[block];
        let (mut wanted, mut outcome) = (wanted.iter().peekable(), Ok(()));
        let password = Password::empty();
        // With more threads, each would have a dictionary of its own.
        let decoder = BlockDecoder::new(1, block, &self.archive, &password, &mut self.file);
        decoder.for_each_entries(&mut |_, bytes| {
            match wanted.next_if(|entry| entry.index == index) {
                Some(entry) => outcome = sink(entry, bytes),
                None => _ = io::copy(bytes, &mut io::sink())?,
            }
            index += 1;
            Ok(outcome.is_ok() && wanted.peek().is_some())
        })?;
        outcome.and(if wanted.peek().is_some() { Err(Problem::Damaged) } else { Ok(()) })
    }
}

impl Archive for SevenZip {
    fn entries(&mut self) -> Result<Vec<Entry>, Problem> {
        let files = self.archive.files.iter().enumerate().filter(|(_, file)| is_regular(file));
        Ok(files.filter_map(|(index, file)| Entry::new(index, &file.name, file.size)).collect())
    }

    fn extract(&mut self, wanted: &[Entry], sink: &mut Sink<'_>) -> Result<(), Problem> {
        let map = &self.archive.stream_map;
        let block_of = |entry: &Entry| map.file_block_index[entry.index];
        let groups = wanted.chunk_by(|a, b| block_of(a) == block_of(b));
        let groups: Vec<_> = groups.map(|group| (block_of(&group[0]), group)).collect();
        // The files that are only passed over count too, as they take as long.
        let decompressed = groups.iter().filter_map(|&(block, group)| {
            self.archive.files.get(map.block_first_file_index[block?]..=group.last()?.index)
        });
        check_total(decompressed.flatten().map(|file| file.size))?;

        groups.into_iter().try_for_each(|(block, group)| match block {
            Some(block) => guarded(|| self.extract_block(block, group, sink)),
            None => group.iter().try_for_each(|entry| sink(entry, &mut io::empty())),
        })
    }
}

/// Whether it is neither a folder, nor a link, nor the mark of a deleted file.
fn is_regular(file: &ArchiveEntry) -> bool {
    const REPARSE_POINT: u32 = 0x400;
    const UNIX_LINK: u32 = 0xA;
    // The top 16 bits are the file's mode on Unix, and the top 4 of those its type.
    let attributes = file.windows_attributes;
    let is_link = attributes & REPARSE_POINT != 0 || attributes >> 28 == UNIX_LINK;
    !(file.is_directory || file.is_anti_item || is_link)
}

/// The library panics on some headers whose parts contradict each other.
fn guarded<T>(body: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or(Err(Problem::Damaged))
}

impl From<sevenz_rust2::Error> for Problem {
    fn from(error: sevenz_rust2::Error) -> Self {
        use sevenz_rust2::Error;
        match error {
            Error::UnsupportedCompressionMethod(_) | Error::Unsupported(_) => UNSUPPORTED,
            Error::Io(cause, _) => cause.into(),
            _ => Self::Damaged,
        }
    }
}
