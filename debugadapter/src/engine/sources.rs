//! Between source files on disk and the names by which class files refer to them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use bromo_driver::Decompiled;
use bromo_project::{Encoding, Header, Jdk, Problem, SourceText};

use super::signatures::split_package;

/// A source file as its classes name it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct SourceName {
    pub(crate) package: String,
    pub(crate) file: String,
}

#[derive(Debug, Default)]
pub(crate) struct Sources {
    pub(crate) roots: Vec<PathBuf>,
    /// Where the program's classes may be, beside the class path that the JVM names.
    pub(crate) class_path: Vec<PathBuf>,
    pub(crate) module_path: Vec<PathBuf>,
    /// The JDK that the program most likely runs on.
    pub(crate) jdk: Option<Jdk>,
    /// The folder whose build tool may fetch the decompiler. Without one, nothing is decompiled.
    pub(crate) folder: Option<PathBuf>,
    /// By top-level class, of those that have been tried.
    pub(super) decompiled: HashMap<String, Option<Decompiled>>,
    pub(super) of_libraries: HashMap<SourceName, Option<PathBuf>>,
    /// Files whose package is known. Their folders need not match it.
    files: HashMap<SourceName, PathBuf>,
}

impl SourceName {
    /// The file that a class is most likely in, from its binary name.
    pub(crate) fn guess(class: &str) -> Self {
        let (package, name) = split_package(class);
        Self { package: package.to_owned(), file: format!("{}.java", name.split('$').next().unwrap_or(name)) }
    }

    /// The binary name of the class that the file is named after.
    pub(crate) fn class_name(&self) -> String {
        let stem = self.file.rsplit_once('.').map_or(&*self.file, |(stem, _)| stem);
        if self.package.is_empty() { stem.to_owned() } else { format!("{}.{stem}", self.package) }
    }
}

impl Sources {
    pub(crate) fn new(roots: Vec<PathBuf>) -> Self {
        Self { roots, ..Self::default() }
    }

    /// Reads the package of the file at `path`. From now on, frames in its classes are shown at that very path, and
    /// their neighbours are looked for beside it.
    pub(crate) fn add_file(&mut self, path: &Path) -> Result<SourceName, Problem> {
        let file = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let name = SourceName { package: Header::of(&SourceText::read(path, Encoding::default())?.text).package, file };
        // Its lines are not those that the class files name, so it must not be taken for their source.
        if let Some(Decompiled { original, .. }) = Decompiled::at(path) {
            return Ok(SourceName { file: original.unwrap_or(name.file), ..name });
        }
        let relative = relative_path(&name);
        if path.ends_with(&relative)
            && let Some(root) = path.ancestors().nth(relative.components().count())
            && !self.roots.iter().any(|known| known == root)
        {
            self.roots.push(root.to_owned());
        }
        self.files.insert(name.clone(), path.to_owned());
        Ok(name)
    }

    pub(crate) fn find(&self, name: &SourceName) -> Option<PathBuf> {
        let relative = relative_path(name);
        let in_roots = self.roots.iter().map(|root| root.join(&relative));
        let neighbours = self.files.iter().filter(|(known, _)| known.package == name.package);
        let beside = neighbours.map(|(_, path)| path.with_file_name(&name.file));
        self.files.get(name).cloned().or_else(|| in_roots.chain(beside).find(|path| path.is_file()))
    }
}

fn relative_path(name: &SourceName) -> PathBuf {
    name.package.split('.').chain([&*name.file]).collect()
}
