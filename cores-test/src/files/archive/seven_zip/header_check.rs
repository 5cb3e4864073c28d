//! Holds the header of a 7z archive to our limits, before the library reads it.
//!
//! The library allocates whatever a header claims, and does not tell a dictionary's size. Its
//! releases that take a memory limit need Rust 1.93. The format is in 7-Zip's `7zFormat.txt`.

use std::collections::BTreeSet;
use std::io::{Read, Seek, SeekFrom};

use lzma_rust2::{Lzma2Reader, LzmaReader};
use sevenz_rust2::{EncoderMethod as Method, SIGNATURE_HEADER_SIZE};

use super::UNSUPPORTED;
use crate::files::archive::{MAX_DICTIONARY, MAX_ENTRIES, Problem};

type Result<T> = std::result::Result<T, Problem>;

/// Enough for the greatest number of entries, with long names.
const MAX_HEADER_BYTES: u64 = 32 << 20;
/// The limit on the coders of a block, and on the inputs of a coder.
const MAX_CODERS: u64 = 8;

// The tags that start the parts of a header.
const END: u8 = 0;
const HEADER: u8 = 1;
const ARCHIVE_PROPERTIES: u8 = 2;
const STREAMS: u8 = 4;
const FILES: u8 = 5;
const PACKED_STREAMS: u8 = 6;
const BLOCKS: u8 = 7;
const FILES_IN_BLOCKS: u8 = 8;
const SIZES: u8 = 9;
const CHECKSUMS: u8 = 10;
const BLOCK_LIST: u8 = 11;
const CODER_SIZES: u8 = 12;
const FILE_COUNTS: u8 = 13;
const WITHOUT_DATA: u8 = 14;
const PACKED_HEADER: u8 = 23;

pub(super) fn check(file: &mut (impl Read + Seek)) -> Result<()> {
    let start = read_exactly(&mut *file, SIGNATURE_HEADER_SIZE)?;
    let field = |at: usize, length| little_endian(&start[at..][..length]);
    verify(&start[12..], field(8, 4))?;
    seek(file, field(12, 8))?;
    let mut bytes = read_exactly(&mut *file, field(20, 8))?;
    verify(&bytes, field(28, 4))?;
    if let [PACKED_HEADER, rest @ ..] = &bytes[..] {
        bytes = unpack_header(file, &Parser(rest).streams()?)?;
    }
    Parser(&bytes).header()
}

fn unpack_header(file: &mut (impl Read + Seek), streams: &Streams<'_>) -> Result<Vec<u8>> {
    let Block { coders, size, checksum, .. } = streams.blocks.first().ok_or(Problem::Damaged)?;
    let [coder] = &coders[..] else { return Err(UNSUPPORTED) };
    seek(file, streams.position)?;
    let dictionary = coder.dictionary()? as u32;
    let bytes = match coder.method {
        Method::ID_COPY => read_exactly(file, *size),
        Method::ID_LZMA2 => read_exactly(Lzma2Reader::new(file, dictionary, None), *size),
        Method::ID_LZMA => {
            let mode = coder.properties[0];
            read_exactly(LzmaReader::new_with_props(file, *size, mode, dictionary, None)?, *size)
        }
        _ => Err(UNSUPPORTED),
    }?;
    checksum.map_or(Ok(()), |checksum| verify(&bytes, checksum))?;
    Ok(bytes)
}

/// Goes to a position as the header gives them, which is counted from the end of the signature.
fn seek(file: &mut impl Seek, position: u64) -> Result<()> {
    file.seek(SeekFrom::Start(position.saturating_add(SIGNATURE_HEADER_SIZE)))?;
    Ok(())
}

fn read_exactly(reader: impl Read, length: u64) -> Result<Vec<u8>> {
    if length > MAX_HEADER_BYTES {
        return Err(Problem::TooManyEntries);
    }
    let mut bytes = Vec::new();
    reader.take(length).read_to_end(&mut bytes)?;
    require(bytes.len() as u64 == length).map(|()| bytes)
}

fn verify(bytes: &[u8], checksum: u64) -> Result<()> {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    require(u64::from(crc.sum()) == checksum)
}

fn require(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Problem::Damaged) }
}

/// Reads a list of bits, which starts at the top of its first byte.
fn is_set(bits: &[u8], index: usize) -> bool {
    bits.get(index / 8).is_some_and(|byte| byte & (0x80 >> (index % 8)) != 0)
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |value, byte| value << 8 | u64::from(*byte))
}

#[derive(Default)]
struct Streams<'a> {
    /// Where the packed bytes of the first block are.
    position: u64,
    blocks: Vec<Block<'a>>,
}

struct Block<'a> {
    coders: Vec<Coder<'a>>,
    /// The largest output of any of its coders.
    size: u64,
    checksum: Option<u64>,
    files: u64,
    /// How many streams of the archive it reads.
    packed: u64,
}

/// One step in the decompression of a block.
struct Coder<'a> {
    method: &'a [u8],
    properties: &'a [u8],
}

impl Coder<'_> {
    /// The bytes of memory that it asks for.
    fn dictionary(&self) -> Result<u64> {
        match (self.method, self.properties) {
            (Method::ID_AES256_SHA256, _) => Err(Problem::Encrypted),
            (Method::ID_LZMA | Method::ID_PPMD, [_, size @ ..]) if size.len() >= 4 => {
                Ok(little_endian(&size[..4]))
            }
            (Method::ID_LZMA2, &[code @ 0..=40, ..]) => {
                Ok(u64::from(2 | code & 1) << (code / 2 + 11))
            }
            (Method::ID_LZMA | Method::ID_LZMA2 | Method::ID_PPMD, _) => Err(Problem::Damaged),
            _ => Ok(0),
        }
    }
}

/// The bytes of a header that are still to be read.
struct Parser<'a>(&'a [u8]);

impl<'a> Parser<'a> {
    fn header(&mut self) -> Result<()> {
        if self.0.is_empty() {
            return Err(Problem::Choice("it holds no files".into()));
        }
        require(self.tag(HEADER))?;
        if self.tag(ARCHIVE_PROPERTIES) {
            while self.byte()? != END {
                self.sized_bytes()?;
            }
        }
        let streams = if self.tag(STREAMS) { self.streams()? } else { Streams::default() };
        let with_data = if self.tag(FILES) { self.files_with_data()? } else { 0 };
        require(with_data == streams.blocks.iter().map(|block| block.files).sum::<u64>())
    }

    /// Reads the list of files, and counts those that are neither folders nor empty.
    fn files_with_data(&mut self) -> Result<u64> {
        let (count, mut without_data) = (self.count()?, 0);
        while let property @ 1.. = self.byte()? {
            let bits = self.sized_bytes()?;
            if property == WITHOUT_DATA {
                without_data =
                    (0..count as usize).filter(|&file| is_set(bits, file)).count() as u64;
            }
        }
        Ok(count - without_data)
    }

    fn streams(&mut self) -> Result<Streams<'a>> {
        let (mut streams, mut packed) = (Streams::default(), 0);
        if self.tag(PACKED_STREAMS) {
            streams.position = self.number()?;
            let count = self.count()?;
            if self.tag(SIZES) {
                packed = self.numbers(count)?.len() as u64;
            }
            self.checksums_and_end(count)?;
        }
        if self.tag(BLOCKS) {
            require(self.tag(BLOCK_LIST))?;
            let count = self.count()?;
            require(self.byte()? == 0)?;
            streams.blocks = (0..count).map(|_| self.block()).collect::<Result<_>>()?;
            require(streams.blocks.iter().map(|block| block.packed).sum::<u64>() <= packed)?;
            require(self.tag(CODER_SIZES))?;
            for block in &mut streams.blocks {
                block.size = self.numbers(block.coders.len() as u64)?.into_iter().fold(0, u64::max);
            }
            for (block, checksum) in streams.blocks.iter_mut().zip(self.checksums_and_end(count)?) {
                block.checksum = checksum;
            }
        }
        if self.tag(FILES_IN_BLOCKS) {
            self.files_in(&mut streams.blocks)?;
        }
        require(self.tag(END)).map(|()| streams)
    }

    fn block(&mut self) -> Result<Block<'a>> {
        const HAS_STREAM_COUNTS: u8 = 0x10;
        const HAS_PROPERTIES: u8 = 0x20;
        let (count, mut coders, mut inputs) = (self.number()?, Vec::new(), 0);
        require((1..=MAX_CODERS).contains(&count))?;
        for _ in 0..count {
            let flags = self.byte()?;
            let method = self.bytes((flags & 0xF).into())?;
            let streams =
                if flags & HAS_STREAM_COUNTS == 0 { vec![1, 1] } else { self.numbers(2)? };
            require(matches!(streams[..], [1..=MAX_CODERS, 1]))?;
            inputs += streams[0];
            let properties = if flags & HAS_PROPERTIES == 0 { &[] } else { self.sized_bytes()? };
            coders.push(Coder { method, properties });
        }
        let memory = coders.iter().map(Coder::dictionary).sum::<Result<u64>>()?;
        if memory > MAX_DICTIONARY {
            return Err(Problem::Dictionary(memory));
        }

        // Pairs bind one coder's input to another's output, and the other inputs are read from the
        // file. A stream that is used twice could make a loop.
        let (mut bound_inputs, mut bound_outputs) = (BTreeSet::new(), BTreeSet::new());
        for pair in self.numbers(2 * (count - 1))?.chunks(2) {
            require(bound_inputs.insert(pair[0]) && bound_outputs.insert(pair[1]))?;
        }
        let packed = inputs - (count - 1);
        if packed > 1 {
            require(self.numbers(packed)?.into_iter().all(|input| bound_inputs.insert(input)))?;
        }
        Ok(Block { coders, size: 0, checksum: None, files: 1, packed })
    }

    fn files_in(&mut self, blocks: &mut [Block<'_>]) -> Result<()> {
        if self.tag(FILE_COUNTS) {
            for block in blocks.iter_mut() {
                block.files = self.count()?;
            }
        }
        if blocks.iter().map(|block| block.files).sum::<u64>() > MAX_ENTRIES as u64 {
            return Err(Problem::TooManyEntries);
        }
        // The size of a block's last file follows from the others, and the checksum of a block's
        // only file is the block's.
        if self.tag(SIZES) {
            self.numbers(blocks.iter().map(|block| block.files.saturating_sub(1)).sum())?;
        }
        let unchecked = blocks.iter().filter(|block| block.files != 1 || block.checksum.is_none());
        self.checksums_and_end(unchecked.map(|block| block.files).sum()).map(drop)
    }

    /// Reads the end of a part, before which any of its `count` items may have a checksum.
    fn checksums_and_end(&mut self, count: u64) -> Result<Vec<Option<u64>>> {
        let mut checksums = Vec::new();
        if self.tag(CHECKSUMS) {
            let bits = if self.byte()? == 0 { Some(self.bytes(count.div_ceil(8))?) } else { None };
            for item in 0..count as usize {
                let has_one = bits.is_none_or(|bits| is_set(bits, item));
                checksums.push(has_one.then(|| self.bytes(4).map(little_endian)).transpose()?);
            }
        }
        require(self.tag(END)).map(|()| checksums)
    }

    /// Reads `tag` if it comes next.
    fn tag(&mut self, tag: u8) -> bool {
        self.0.strip_prefix(&[tag]).map(|rest| self.0 = rest).is_some()
    }

    /// A number of which there is at most one for each entry.
    fn count(&mut self) -> Result<u64> {
        Some(self.number()?).filter(|n| *n <= MAX_ENTRIES as u64).ok_or(Problem::TooManyEntries)
    }

    fn numbers(&mut self, count: u64) -> Result<Vec<u64>> {
        (0..count).map(|_| self.number()).collect()
    }

    /// Each leading one of the first byte announces another byte, and its other bits are the
    /// number's highest.
    fn number(&mut self) -> Result<u64> {
        let first = self.byte()?;
        let more = first.leading_ones();
        let high = (u64::from(first) & (0xFF >> more)).checked_shl(8 * more).unwrap_or(0);
        Ok(high | little_endian(self.bytes(more.into())?))
    }

    fn sized_bytes(&mut self) -> Result<&'a [u8]> {
        let length = self.number()?;
        self.bytes(length)
    }

    fn byte(&mut self) -> Result<u8> {
        Ok(self.bytes(1)?[0])
    }

    fn bytes(&mut self, length: u64) -> Result<&'a [u8]> {
        let length = usize::try_from(length).map_err(|_| Problem::Damaged)?;
        self.0.split_off(..length).ok_or(Problem::Damaged)
    }
}
