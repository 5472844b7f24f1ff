//! Classes in a zip file: a jar, a jmod, or one module's share of `ct.sym`.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use super::Store;
use super::archive::ZipFile;
use super::index::ClassIndex;
use super::manifest::Manifest;
use crate::bytes::Bytes;
use crate::{Cause, Error};

const MANIFEST: &str = "META-INF/MANIFEST.MF";

pub(super) struct Jar {
    file: Arc<ZipFile>,
    index: ClassIndex,
    manifest: Option<Manifest>,
}

impl Jar {
    pub(super) fn new(file: Arc<ZipFile>, index: ClassIndex) -> Self {
        Self { file, index: index.finish(), manifest: None }
    }

    pub(super) fn open(path: &Path, release: u16) -> Result<Self, Error> {
        let mut index = ClassIndex::default();
        let mut versioned = Vec::new();
        let mut manifest = None;
        let file = ZipFile::scan(path, |name, entry| match single_slashes(name).strip_suffix(".class") {
            Some(class) if !class.starts_with("META-INF/") => index.add(class, entry),
            Some(class) => versioned.extend(
                split_version(class)
                    .filter(|(version, _)| *version <= release)
                    .map(|(version, class)| (version, class.to_owned(), entry)),
            ),
            None if name.eq_ignore_ascii_case(MANIFEST) => manifest = Some(entry),
            None => {}
        })?;
        let manifest = manifest.map(|entry| file.read(&entry)).transpose();
        let manifest = manifest.map_err(|cause| Error::in_entry(path, MANIFEST, cause))?;
        let manifest = manifest.as_deref().map(Manifest::parse);
        if manifest.as_ref().is_some_and(Manifest::is_multi_release) {
            versioned.sort_by_key(|(version, ..)| *version);
            for (_, class, entry) in versioned {
                index.add(&class, entry);
            }
        }
        Ok(Self { manifest, ..Self::new(Arc::new(file), index) })
    }

    pub(super) fn open_part(path: &Path, folder: &str) -> Result<Self, Error> {
        let mut index = ClassIndex::default();
        let file = ZipFile::scan(path, |name, entry| {
            if let Some(class) = name.strip_prefix(folder).and_then(|name| name.strip_suffix(".class")) {
                index.add(class, entry);
            }
        })?;
        Ok(Self::new(Arc::new(file), index))
    }
}

impl Store for Jar {
    fn path(&self) -> &Path {
        &self.file.path
    }

    fn read(&self, class: &str) -> Result<Option<Bytes>, Cause> {
        self.index.find(class).map(|entry| self.file.read(entry).map(Bytes::Owned)).transpose()
    }

    fn has_package(&self, package: &str) -> bool {
        self.index.has_package(package)
    }

    fn packages(&self) -> Vec<String> {
        self.index.packages()
    }

    fn classes(&self, package: &str) -> Vec<String> {
        self.index.classes(package)
    }

    fn for_each_class(&self, visit: &mut dyn FnMut(&str, &str)) {
        self.index.for_each_class(visit);
    }

    fn manifest(&self) -> Option<&Manifest> {
        self.manifest.as_ref()
    }
}

/// javac takes `/p/A.class` and `p//A.class` for `p/A.class`.
fn single_slashes(entry: &str) -> Cow<'_, str> {
    if !entry.starts_with('/') && !entry.contains("//") {
        return entry.into();
    }
    entry.split('/').filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/").into()
}

fn split_version(name: &str) -> Option<(u16, &str)> {
    let (version, class) = name.strip_prefix("META-INF/versions/")?.split_once('/')?;
    Some((version.parse().ok()?, class))
}
