//! Class files in a folder tree.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{MODULE_INFO, Store, packages_in_tree, split_package, within_limit};
use crate::Cause;
use crate::bytes::Bytes;

/// A package's folder is listed once, on first use. That keeps failed look-ups off the disk, and keeps `a` from
/// finding `A.class` where the file system ignores case.
pub(super) struct Folder {
    root: PathBuf,
    listings: RwLock<FxHashMap<Box<str>, Arc<Listing>>>,
}

#[derive(Default)]
struct Listing {
    classes: FxHashSet<String>,
    folders: FxHashSet<String>,
}

impl Folder {
    pub(super) fn new(root: &Path) -> Self {
        Self { root: root.to_owned(), listings: RwLock::default() }
    }

    fn listing(&self, package: &str) -> Arc<Listing> {
        if let Some(listing) = self.listings.read().unwrap_or_else(PoisonError::into_inner).get(package) {
            return Arc::clone(listing);
        }
        let (parent, name) = split_package(package);
        let exists = package.is_empty() || self.listing(parent).folders.contains(name);
        let listing = Arc::new(if exists { Listing::of(&self.root.join(package)) } else { Listing::default() });
        let mut listings = self.listings.write().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(listings.entry(package.into()).or_insert(listing))
    }
}

impl Listing {
    fn of(folder: &Path) -> Self {
        let mut listing = Self::default();
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let Ok(name) = entry.file_name().into_string() else { continue };
            if let Some(class) = name.strip_suffix(".class") {
                listing.classes.insert(class.to_owned());
            } else if !name.contains(['.', '-'])
                && entry.file_type().is_ok_and(|kind| kind.is_dir() || kind.is_symlink() && leads_elsewhere(&entry))
            {
                listing.folders.insert(name);
            }
        }
        listing
    }

    fn listed_classes(&self) -> impl Iterator<Item = &String> {
        self.classes.iter().filter(|class| *class != MODULE_INFO)
    }
}

/// Whether a link leads to a folder other than one that holds the link.
fn leads_elsewhere(link: &fs::DirEntry) -> bool {
    let link = link.path();
    let holder = link.parent().and_then(|parent| parent.canonicalize().ok());
    link.canonicalize().is_ok_and(|target| target.is_dir() && !holder.is_some_and(|holder| holder.starts_with(target)))
}

impl Store for Folder {
    fn path(&self) -> &Path {
        &self.root
    }

    fn read(&self, class: &str) -> Result<Option<Bytes>, Cause> {
        let (package, name) = split_package(class);
        if !self.listing(package).classes.contains(name) {
            return Ok(None);
        }
        let file = fs::File::open(self.root.join(format!("{class}.class")))?;
        let size = file.metadata()?.len();
        within_limit(size)?;
        let mut bytes = Vec::with_capacity(size as usize);
        file.take(size).read_to_end(&mut bytes)?;
        Ok(Some(Bytes::Owned(bytes)))
    }

    fn has_package(&self, package: &str) -> bool {
        self.listing(package).listed_classes().next().is_some()
    }

    fn packages(&self) -> Vec<String> {
        packages_in_tree(self, |package| self.listing(package).folders.iter().cloned().collect())
    }

    fn classes(&self, package: &str) -> Vec<String> {
        self.listing(package).listed_classes().cloned().collect()
    }
}
