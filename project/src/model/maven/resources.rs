//! Files that Maven copies, picks from or fills in before they are used: resources, and templates of sources.
//! Here the copies go to the cache.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use globset::GlobSet;
use ignore::WalkBuilder;

use super::compilation::Part;
use super::filter::Filter;
use super::pom::Pom;
use super::xml::Element;
use crate::model::files::{Listing, as_glob, glob_set, is_temporary};
use crate::{Problem, Stamp, cache};

#[derive(Debug, Clone, PartialEq)]
pub(in crate::model) struct Resources {
    pub(super) folders: Vec<Folder>,
    pub(super) filter: Filter,
}

/// A `resource` element.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Folder {
    pub(super) path: PathBuf,
    pub(super) is_filtered: bool,
    included: Vec<String>,
    excluded: Vec<String>,
    /// Where in the class path its files go.
    target: PathBuf,
}

impl Folder {
    pub(super) fn whole(path: PathBuf, is_filtered: bool) -> Self {
        Self { path, is_filtered, ..Self::default() }
    }

    pub(super) fn without_classes(path: PathBuf) -> Self {
        Self { path, excluded: vec!["**/*.class".to_owned()], ..Self::default() }
    }

    /// Absent if its files do not go on the class path.
    pub(super) fn read(pom: &Pom, element: &Element, path: PathBuf) -> Option<Self> {
        let target = PathBuf::from(pom.value(element, "targetPath").unwrap_or_default());
        let target = [Part::Main, Part::Test]
            .iter()
            .find_map(|&it| target.strip_prefix(pom.class_folder(it)).ok())
            .unwrap_or(&target);
        let is_inside = target.components().all(|it| matches!(it, Component::Normal(_) | Component::CurDir));
        let patterns = |name| element.list(name).iter().map(|it| as_glob(&pom.expand(&it.text))).collect();
        is_inside.then_some(Self {
            path,
            is_filtered: pom.value(element, "filtering").is_some_and(|it| it == "true"),
            included: patterns("includes"),
            excluded: patterns("excludes"),
            target: target.components().filter(|it| it.as_os_str() != ".").collect(),
        })
    }

    /// Each relative to the folder. A module's whole folder is often named for the sake of one file at its top.
    fn files(&self) -> Result<Vec<PathBuf>, Problem> {
        let patterns = |list: &[String]| -> Result<GlobSet, Problem> {
            let problem = |error| Problem::error("bromo.maven", format!("a pattern for resources is wrong: {error}"));
            glob_set(list.iter().map(String::as_str)).map_err(problem)
        };
        let (included, excluded) = (patterns(&self.included)?, patterns(&self.excluded)?);
        let depth = |pattern: &String| if pattern.contains("**") { usize::MAX } else { pattern.split('/').count() };
        let mut walk = WalkBuilder::new(&self.path);
        walk.standard_filters(false).follow_links(true).max_depth(self.included.iter().map(depth).max());
        let entries = walk.filter_entry(|it| it.file_name() != ".git").build().flatten();
        let files = entries.filter(|it| it.file_type().is_some_and(|kind| kind.is_file()));
        let relative = files.filter_map(|it| Some(it.path().strip_prefix(&self.path).ok()?.to_owned()));
        Ok(relative.filter(|it| (included.is_empty() || included.is_match(it)) && !excluded.is_match(it)).collect())
    }
}

impl Resources {
    pub(in crate::model) fn folders(&self) -> impl Iterator<Item = &PathBuf> {
        self.folders.iter().map(|folder| &folder.path)
    }

    /// The originals that are copied, with the folders in which more may appear.
    pub(in crate::model) fn listing(&self) -> Listing {
        let mut listing = Listing::default();
        for folder in &self.folders {
            let files = folder.files().unwrap_or_default().into_iter().map(|it| folder.path.join(it));
            listing.files.extend(files.filter(|it| !is_temporary(it)));
            // A module's whole folder has much else in it.
            if folder.path.join(super::BUILD_FILE).exists() {
                listing.folders.push(folder.path.clone());
            } else {
                listing.folders.extend(Listing::of(&folder.path).folders);
            }
        }
        listing
    }

    /// Whether a copy would be no different.
    pub(in crate::model) fn serve_in_place(&self) -> bool {
        self.folders.iter().all(|it| !it.path.is_dir() || *it == Folder::whole(it.path.clone(), false))
    }

    /// Makes `destination` hold these files and no others. Returns the originals.
    pub(in crate::model) fn copy_to(&self, destination: &Path) -> Result<Vec<PathBuf>, Problem> {
        // Of two files for one place, a filtered one wins, and otherwise the first.
        let mut plan = BTreeMap::new();
        for folder in &self.folders {
            for file in folder.files()? {
                let original = (folder.path.join(&file), folder.is_filtered && self.filter.applies_to(&file));
                let planned =
                    plan.entry(destination.join(&folder.target).join(file)).or_insert_with(|| original.clone());
                if original.1 {
                    *planned = original;
                }
            }
        }
        for file in Folder::whole(destination.to_owned(), false).files()?.iter().map(|it| destination.join(it)) {
            let is_being_written = file.extension().is_some_and(|it| it == "tmp");
            let _gone_already = (!plan.contains_key(&file) && !is_being_written).then(|| fs::remove_file(file));
        }
        let values = OnceCell::new();
        for (copy, (original, is_filtered)) in &plan {
            if *is_filtered {
                let values = values.get_or_init(|| self.filter.values()).as_ref().map_err(Problem::clone)?;
                write_if_different(copy, &self.filter.apply(&read(original)?, values))?;
            } else if !is_current(copy, original) {
                copy_with_time(original, copy)?;
            }
        }
        Ok(plan.into_values().map(|(original, _)| original).collect())
    }
}

fn read(file: &Path) -> Result<Vec<u8>, Problem> {
    fs::read(file).map_err(|cause| Problem::unreadable(file, cause))
}

fn stamp(file: &Path) -> io::Result<(u64, SystemTime)> {
    fs::metadata(file).and_then(|it| Ok((it.len(), it.modified()?)))
}

/// A copy has its original's size and modification time, and was made after the original last changed.
fn is_current(copy: &Path, original: &Path) -> bool {
    let last_change = |file| Stamp::of(file).map(Stamp::last_change);
    stamp(copy).ok() == stamp(original).ok() && last_change(copy) > last_change(original)
}

fn write_if_different(file: &Path, content: &[u8]) -> Result<(), Problem> {
    if fs::read(file).is_ok_and(|old| old == content) {
        return Ok(());
    }
    cache::write_atomically(file, content).map_err(|cause| Problem::unwritable(file, cause))
}

fn copy_with_time(original: &Path, copy: &Path) -> Result<(), Problem> {
    let (_, time) = stamp(original).map_err(|cause| Problem::unreadable(original, cause))?;
    write_if_different(copy, &read(original)?)?;
    File::options()
        .write(true)
        .open(copy)
        .and_then(|it| it.set_modified(time))
        .map_err(|cause| Problem::unwritable(copy, cause))
}
