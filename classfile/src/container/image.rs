//! `lib/modules`, the JDK's run-time image.
//!
//! The file is a header, a perfect hash table in two arrays, the packed attributes of each resource, a string table
//! and the resources' content. `/<module>/<package>/<class>.class` names a class. `/modules/<module>/<package>` names
//! a folder, whose content is where the attributes of its children lie. Numbers are in the platform's byte order.

use std::fs::File;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use memmap2::Mmap;
use zlib_rs::InflateConfig;

use super::archive::inflate;
use super::{Container, MODULE_INFO, Store, packages_in_tree, within_limit};
use crate::bytes::Bytes;
use crate::{Cause, Error};

const MAGIC: u32 = 0xCAFE_DADA;
const HEADER_SIZE: usize = 28;
const HASH_MULTIPLIER: u32 = 0x0100_0193;
/// A compressed resource starts with a magic number, two sizes, two string offsets and a flag.
const COMPRESSION_HEADER_SIZE: usize = 29;

/// An opened image. Opening reads the header alone; clones share the mapping.
#[derive(Clone)]
pub struct Image(Arc<Tables>);

struct Tables {
    path: PathBuf,
    map: Arc<Mmap>,
    is_big_endian: bool,
    slots: usize,
    locations_at: usize,
    strings_at: usize,
    content_at: usize,
}

/// The attributes of a resource. The parts of its name are offsets in the string table.
#[derive(Default)]
struct Location {
    module: usize,
    parent: usize,
    base: usize,
    extension: usize,
    offset: usize,
    compressed_size: usize,
    size: usize,
}

struct ImageModule {
    tables: Arc<Tables>,
    name: String,
}

impl Image {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Tables::open(path).map(|tables| Self(Arc::new(tables))).map_err(|cause| Error::new(path, cause))
    }

    /// Each module's name and classes, sorted by name.
    pub fn modules(&self) -> Result<Vec<(String, Container)>, Error> {
        let tables = &self.0;
        let mut modules: Vec<_> = tables
            .children("/modules")
            .filter_map(|child| tables.string(child.base))
            .map(|name| {
                (name.to_owned(), Container::new(ImageModule { tables: Arc::clone(tables), name: name.to_owned() }))
            })
            .collect();
        if modules.is_empty() {
            return Err(Error::new(&tables.path, Cause::DamagedImage));
        }
        modules.sort_by(|(a, _), (b, _)| a.cmp(b));
        Ok(modules)
    }
}

impl Tables {
    fn open(path: &Path) -> Result<Self, Cause> {
        let file = File::open(path)?;
        #[expect(unsafe_code, reason = "mapping makes opening a JDK cost microseconds")]
        // SAFETY: every running JVM maps this file too, so installers replace it and never write into it.
        let map = Arc::new(unsafe { Mmap::map(&file) }?);
        let is_big_endian = map.starts_with(&MAGIC.to_be_bytes());
        let mut tables =
            Self { path: path.to_owned(), map, is_big_endian, slots: 0, locations_at: 0, strings_at: 0, content_at: 0 };
        let field = |index: usize| tables.word(4 * index).ok_or(Cause::DamagedImage);
        if field(0)? != MAGIC {
            return Err(Cause::DamagedImage);
        }
        let (major_version, slots, locations_size, strings_size) = (field(1)? >> 16, field(4)?, field(5)?, field(6)?);
        if major_version != 1 {
            return Err(Cause::Unsupported(format!("version {major_version} of the run-time image format")));
        }
        tables.slots = slots as usize;
        tables.locations_at = HEADER_SIZE + 8 * tables.slots;
        tables.strings_at = tables.locations_at + locations_size as usize;
        tables.content_at = tables.strings_at + strings_size as usize;
        if slots == 0 || tables.content_at > tables.map.len() {
            return Err(Cause::DamagedImage);
        }
        Ok(tables)
    }

    fn find(&self, name: &str) -> Option<Location> {
        let slot_for = |seed: u32| {
            let hash = name.bytes().fold(seed, |hash, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte));
            (hash & 0x7FFF_FFFF) as usize % self.slots
        };
        let slot = match self.word(HEADER_SIZE + 4 * slot_for(HASH_MULTIPLIER))? as i32 {
            0 => return None,
            direct @ ..0 => !direct as usize,
            seed => slot_for(seed as u32),
        };
        let location = self.location(self.word(HEADER_SIZE + 4 * (self.slots + slot))?)?;
        self.is_named(&location, name.as_bytes()).then_some(location)
    }

    /// The hash table is perfect only for names that are in it.
    fn is_named(&self, location: &Location, name: &[u8]) -> bool {
        let parts = [
            ("/", location.module, "/"),
            ("", location.parent, "/"),
            ("", location.base, ""),
            (".", location.extension, ""),
        ];
        let rest = parts.into_iter().try_fold(name, |rest, (before, offset, after)| match self.raw_string(offset)? {
            [] => Some(rest),
            part => rest.strip_prefix(before.as_bytes())?.strip_prefix(part)?.strip_prefix(after.as_bytes()),
        });
        rest.is_some_and(<[u8]>::is_empty)
    }

    /// Each attribute is a byte with its kind and length, then a big-endian value.
    fn location(&self, offset: u32) -> Option<Location> {
        let mut bytes = self.map.get(self.locations_at + offset as usize..self.strings_at)?;
        let mut location = Location::default();
        loop {
            let (&head, rest) = bytes.split_first()?;
            if head >> 3 == 0 {
                return Some(location);
            }
            let (digits, rest) = rest.split_at_checked(usize::from(head & 7) + 1)?;
            let value = digits.iter().fold(0, |value, &digit| value << 8 | usize::from(digit));
            match head >> 3 {
                1 => location.module = value,
                2 => location.parent = value,
                3 => location.base = value,
                4 => location.extension = value,
                5 => location.offset = value,
                6 => location.compressed_size = value,
                7 => location.size = value,
                _ => {}
            }
            bytes = rest;
        }
    }

    fn children(&self, folder: &str) -> impl Iterator<Item = Location> + use<'_> {
        let range = self.find(folder).and_then(|folder| self.range(&folder, folder.size)).unwrap_or_default();
        range.step_by(4).filter_map(|at| self.location(self.word(at)?))
    }

    fn content(&self, location: &Location) -> Result<Bytes, Cause> {
        if location.compressed_size == 0 {
            let range = self.range(location, location.size).ok_or(Cause::DamagedImage)?;
            return Ok(Bytes::Mapped(Arc::clone(&self.map), range));
        }
        within_limit(location.size as u64)?;
        let range = self.range(location, location.compressed_size).ok_or(Cause::DamagedImage)?;
        let method = self.word(range.start + 20).and_then(|offset| self.string(offset as usize));
        match method.ok_or(Cause::DamagedImage)? {
            "zip" => self.map[range]
                .get(COMPRESSION_HEADER_SIZE..)
                .and_then(|data| inflate(data, location.size as u64, InflateConfig::default()))
                .map(Bytes::Owned)
                .ok_or(Cause::DamagedImage),
            method => Err(Cause::Unsupported(format!("a run-time image compressed with `{method}`"))),
        }
    }

    fn range(&self, location: &Location, size: usize) -> Option<Range<usize>> {
        let start = self.content_at.checked_add(location.offset)?;
        let end = start.checked_add(size).filter(|&end| end <= self.map.len())?;
        Some(start..end)
    }

    fn raw_string(&self, offset: usize) -> Option<&[u8]> {
        let bytes = self.map.get(self.strings_at.checked_add(offset)?..self.content_at)?;
        bytes.split(|&byte| byte == 0).next()
    }

    fn string(&self, offset: usize) -> Option<&str> {
        str::from_utf8(self.raw_string(offset)?).ok()
    }

    fn word(&self, at: usize) -> Option<u32> {
        let bytes = *self.map.get(at..)?.first_chunk()?;
        Some(if self.is_big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
    }
}

impl ImageModule {
    fn children(&self, package: &str) -> impl Iterator<Item = Location> + use<'_> {
        let separator = if package.is_empty() { "" } else { "/" };
        self.tables.children(&["/modules/", &self.name, separator, package].concat())
    }

    fn class_name(&self, child: &Location) -> Option<&str> {
        let is_class = self.tables.raw_string(child.extension)? == b"class";
        is_class.then(|| self.tables.string(child.base)).flatten().filter(|name| *name != MODULE_INFO)
    }

    /// A folder's attributes have `modules` for the module, and the rest of its path for the base.
    fn folder_name(&self, child: &Location) -> Option<&str> {
        let is_folder = self.tables.raw_string(child.module)? == b"modules";
        is_folder.then(|| self.tables.string(child.base)?.rsplit('/').next()).flatten().filter(|name| !name.is_empty())
    }
}

impl Store for ImageModule {
    fn path(&self) -> &Path {
        &self.tables.path
    }

    /// The system pages in the neighbours of each class too, so a day's work would end up holding most of the image.
    #[cfg(unix)]
    #[expect(unsafe_code, reason = "on a private or writable mapping, this would lose data")]
    fn release_pages(&self) {
        // SAFETY: the mapping is shared and read-only, so every page reads the same when it has come back.
        let _only_advice = unsafe { self.tables.map.unchecked_advise(memmap2::UncheckedAdvice::DontNeed) };
    }

    fn read(&self, class: &str) -> Result<Option<Bytes>, Cause> {
        let location = self.tables.find(&["/", &self.name, "/", class, ".class"].concat());
        location.map(|location| self.tables.content(&location)).transpose()
    }

    fn has_package(&self, package: &str) -> bool {
        self.children(package).any(|child| self.class_name(&child).is_some())
    }

    fn packages(&self) -> Vec<String> {
        packages_in_tree(self, |package| {
            self.children(package).filter_map(|child| self.folder_name(&child).map(str::to_owned)).collect()
        })
    }

    fn classes(&self, package: &str) -> Vec<String> {
        self.children(package).filter_map(|child| self.class_name(&child).map(str::to_owned)).collect()
    }
}
