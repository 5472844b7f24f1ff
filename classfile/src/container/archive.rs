//! Zip files.
//!
//! A build may rewrite a jar at any time. Mapping it would turn that into a bus error, and holding it open would run
//! a long class path into the limit on open files. So each read opens the file again, and checks that it is the same.

use std::fs::{File, Metadata};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rawzip::{FileReader, ReaderAt, ZipArchive};
use rustc_hash::FxHashMap;
use zlib_rs::InflateConfig;

use super::within_limit;
use crate::{Cause, Error};

const STORED: u16 = 0;
const DEFLATED: u16 = 8;
const LOCAL_HEADER_SIZE: usize = 30;
/// Deflate cannot expand its input by more than this factor.
const MAX_EXPANSION: u64 = 1032;

/// Any zip file, with its entries by name. This is how source archives are read.
pub struct Archive {
    file: ZipFile,
    entries: FxHashMap<Box<str>, Entry>,
}

impl Archive {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let mut entries = FxHashMap::default();
        let file = ZipFile::scan(path, |name, entry| {
            entries.insert(name.into(), entry);
        })?;
        Ok(Self { file, entries })
    }

    /// The names of the files, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(AsRef::as_ref)
    }

    pub fn read(&self, name: &str) -> Result<Option<Vec<u8>>, Error> {
        let content = self.entries.get(name).map(|entry| self.file.read(entry)).transpose();
        content.map_err(|cause| Error::in_entry(&self.file.path, name, cause))
    }
}

pub(super) struct ZipFile {
    pub(super) path: PathBuf,
    stamp: Stamp,
}

/// Where a file lies in the archive.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    header_at: u64,
    compressed_size: u64,
    size: u64,
    method: u16,
}

#[derive(PartialEq, Eq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
}

impl ZipFile {
    /// Reads the central directory, and shows `visit` each file in it.
    pub(super) fn scan(path: &Path, mut visit: impl FnMut(&str, Entry)) -> Result<Self, Error> {
        let mut scan = || -> Result<Stamp, Cause> {
            let file = File::open(path)?;
            let stamp = Stamp::of(&file.metadata()?);
            let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
            let archive = ZipArchive::from_file(file, &mut buffer).map_err(damaged)?;
            let mut records = archive.entries(&mut buffer);
            while let Some(record) = records.next_entry().map_err(damaged)? {
                if let Ok(name) = str::from_utf8(record.file_path().as_bytes())
                    && !name.ends_with('/')
                {
                    let entry = Entry {
                        header_at: record.local_header_offset(),
                        compressed_size: record.compressed_size_hint(),
                        size: record.uncompressed_size_hint(),
                        method: record.compression_method().as_u16(),
                    };
                    visit(name, entry);
                }
            }
            Ok(stamp)
        };
        Ok(Self { stamp: scan().map_err(|cause| Error::new(path, cause))?, path: path.to_owned() })
    }

    pub(super) fn read(&self, entry: &Entry) -> Result<Vec<u8>, Cause> {
        let file = File::open(&self.path)?;
        if Stamp::of(&file.metadata()?) != self.stamp {
            return Err(Cause::Replaced);
        }
        if entry.header_at.saturating_add(entry.compressed_size) > self.stamp.length {
            return Err(damaged("an entry lies outside the file"));
        }
        within_limit(entry.size.max(entry.compressed_size))?;
        let file = FileReader::from(file);
        let mut header = [0; LOCAL_HEADER_SIZE];
        file.read_exact_at(&mut header, entry.header_at).map_err(damaged)?;
        let [b'P', b'K', 3, 4, .., name_low, name_high, extra_low, extra_high] = header else {
            return Err(damaged("an entry has no header"));
        };
        let data_at = entry.header_at
            + LOCAL_HEADER_SIZE as u64
            + u64::from(u16::from_le_bytes([name_low, name_high]))
            + u64::from(u16::from_le_bytes([extra_low, extra_high]));
        let mut data = vec![0; entry.compressed_size as usize];
        file.read_exact_at(&mut data, data_at).map_err(damaged)?;

        let content = match entry.method {
            STORED => Some(data),
            DEFLATED => inflate(&data, entry.size, InflateConfig { window_bits: -15 }),
            method => return Err(Cause::Unsupported(format!("zip compression method {method}"))),
        };
        // Neither javac nor the JVM looks at an entry's checksum, so jars with wrong ones are in use.
        content.ok_or_else(|| damaged("the entry's content cannot be expanded"))
    }
}

impl Stamp {
    fn of(metadata: &Metadata) -> Self {
        Self { length: metadata.len(), modified: metadata.modified().ok() }
    }
}

/// `None` unless the data inflates to exactly `size` bytes.
pub(super) fn inflate(data: &[u8], size: u64, config: InflateConfig) -> Option<Vec<u8>> {
    if size > MAX_EXPANSION * (data.len() as u64 + 1) {
        return None;
    }
    let mut content = vec![0; usize::try_from(size).ok()?];
    let (written, _) = zlib_rs::decompress_slice(&mut content, data, config);
    (written.len() as u64 == size).then_some(content)
}

fn damaged(detail: impl ToString) -> Cause {
    Cause::DamagedArchive(detail.to_string())
}
