//! The sources that a file needs from a source path, found by the names that it mentions.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::header::Words;
use super::{Encoding, Header, SourceText};

/// The files under `roots` that `files` may refer to, directly or not, leaving out `files` themselves. A name is
/// taken for a class wherever a file could answer to it, so this may find more than a compiler would load.
pub fn reachable_sources(
    files: &[PathBuf],
    roots: &[PathBuf],
    encoding: Encoding,
    is_wanted: impl Fn(&Path) -> bool,
) -> Vec<PathBuf> {
    let mut search = Search { roots, packages: FxHashMap::default(), found: files.to_vec() };
    // Usually every file on the path has been named, and none need be read to learn that.
    let given: FxHashSet<&Path> = files.iter().map(PathBuf::as_path).collect();
    let mut seen: FxHashSet<PathBuf> = files.iter().cloned().collect();
    if roots.iter().all(|root| holds_only(root, &given, &mut 2000)) {
        return Vec::new();
    }
    let mut next = 0;
    while let Some(file) = search.found.get(next) {
        next += 1;
        if let Ok(source) = SourceText::read(file, encoding) {
            let mentioned = search.mentioned_in(&source.text);
            search.found.extend(mentioned.into_iter().filter(|file| seen.insert(file.clone()) && is_wanted(file)));
        }
    }
    search.found.split_off(files.len())
}

/// Whether every source under `folder` is among `files`. Gives up, with `false`, after `budget` folders.
fn holds_only(folder: &Path, files: &FxHashSet<&Path>, budget: &mut u32) -> bool {
    *budget = budget.saturating_sub(1);
    *budget > 0
        && fs::read_dir(folder).into_iter().flatten().flatten().all(|entry| {
            let path = entry.path();
            match path.extension() {
                Some(extension) => extension != "java" || files.contains(path.as_path()),
                None => entry.file_name().as_encoded_bytes().starts_with(b".") || holds_only(&path, files, budget),
            }
        })
}

struct Search<'a> {
    roots: &'a [PathBuf],
    packages: FxHashMap<String, Package>,
    found: Vec<PathBuf>,
}

#[derive(Default)]
struct Package {
    classes: FxHashMap<String, PathBuf>,
    subpackages: FxHashSet<String>,
}

impl Search<'_> {
    fn mentioned_in(&mut self, text: &str) -> Vec<PathBuf> {
        let mut scopes = vec![Header::of(text).package.replace('.', "/")];
        let mut simple_names = FxHashSet::default();
        let mut files = Vec::new();
        let mut words = Words(text);
        loop {
            let name = words.qualified_name();
            match name.as_slice() {
                [] if words.next().is_none() => break,
                [] => continue,
                [package @ .., "*"] if !package.is_empty() => scopes.push(package.join("/")),
                [first, ..] => drop(simple_names.insert(*first)),
            }
            files.extend(self.qualified(&name));
        }
        for scope in scopes {
            let classes = self.package(&scope).classes.iter();
            files
                .extend(classes.filter(|(name, _)| simple_names.contains(name.as_str())).map(|(_, file)| file.clone()));
        }
        files.sort();
        files
    }

    fn qualified(&mut self, name: &[&str]) -> Option<PathBuf> {
        for depth in 0..name.len() {
            let package = self.package(&name[..depth].join("/"));
            if depth > 0
                && let Some(file) = package.classes.get(name[depth])
            {
                return Some(file.clone());
            }
            if !package.subpackages.contains(name[depth]) {
                break;
            }
        }
        None
    }

    fn package(&mut self, name: &str) -> &Package {
        self.packages.entry(name.to_owned()).or_insert_with(|| {
            let mut package = Package::default();
            for entry in self.roots.iter().flat_map(|root| fs::read_dir(root.join(name))).flatten().flatten() {
                let Ok(name) = entry.file_name().into_string() else { continue };
                match name.strip_suffix(".java") {
                    Some(class) => drop(package.classes.entry(class.to_owned()).or_insert_with(|| entry.path())),
                    None => drop(package.subpackages.insert(name)),
                }
            }
            package
        })
    }
}
