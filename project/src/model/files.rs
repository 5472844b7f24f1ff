//! Finding the files of a project on disk.

use std::path::{self, Component, Path, PathBuf};

use globset::{GlobBuilder, GlobSet};
use ignore::WalkBuilder;

use super::load::is_description;
use crate::Problem;

/// Absolute, and without `.` or `..`. Links are left alone, so that paths stay as the user and the editor know them, and
/// so is each `..` that leads up from one.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::ParentDir if normal.ends_with("..") || normal.is_symlink() => normal.push(component),
            Component::ParentDir => drop(normal.pop()),
            // Windows' own form of a canonical path is one that the JDK's programs cannot read.
            Component::Prefix(prefix) => match prefix.kind() {
                path::Prefix::Disk(drive) | path::Prefix::VerbatimDisk(drive) => {
                    normal.push(format!("{}:", char::from(drive)))
                }
                path::Prefix::UNC(server, share) | path::Prefix::VerbatimUNC(server, share) => {
                    normal.push(format!(r"\\{}\{}", server.display(), share.display()))
                }
                _ => normal.push(component),
            },
            _ => normal.push(component),
        }
    }
    normal
}

/// The source files under a folder, sorted, and what could not be read. Hidden and git-ignored files are left out.
pub fn java_files_under(folder: &Path) -> (Vec<PathBuf>, Vec<Problem>) {
    let mut found = Found::default();
    found.add_sources(folder, folder, &GlobSet::empty());
    found.files.sort();
    (found.files, found.problems)
}

/// All that some folders hold, at any depth, except for Git's own folder and the temporary files of editors.
#[derive(Default)]
pub struct Listing {
    pub files: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
}

impl Listing {
    /// The files are sorted. What cannot be read is left out.
    pub fn of(folder: &Path) -> Self {
        let mut found = Found::default();
        let mut walk = WalkBuilder::new(folder);
        walk.standard_filters(false).follow_links(true).filter_entry(|it| it.file_name() != ".git");
        found.add(&walk, |file| !is_temporary(file));
        found.files.sort();
        Self { files: found.files, folders: found.folders }
    }
}

/// Whether a file is a backup, a swap file or a lock of an editor.
pub(super) fn is_temporary(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    name.ends_with('~') || name.starts_with(".#") || name.starts_with('.') && name.ends_with(".swp")
}

#[derive(Default)]
pub(super) struct Found {
    pub(super) files: Vec<PathBuf>,
    pub(super) folders: Vec<PathBuf>,
    pub(super) problems: Vec<Problem>,
    /// The folders that have a `bromo.toml` or a build file.
    described: Vec<PathBuf>,
}

impl Found {
    /// `excluded` matches paths relative to `project`.
    pub(super) fn add_sources(&mut self, folder: &Path, project: &Path, excluded: &GlobSet) {
        self.add_sources_from(WalkBuilder::new(folder).standard_filters(false).git_ignore(true), project, excluded);
    }

    /// The same for a source folder of a build tool, which compiles git-ignored files too.
    pub(super) fn add_sources_of_build(&mut self, folder: &Path, project: &Path, excluded: &GlobSet) {
        self.add_sources_from(WalkBuilder::new(folder).standard_filters(false), project, excluded);
    }

    fn add_sources_from(&mut self, walk: &mut WalkBuilder, project: &Path, excluded: &GlobSet) {
        let (project, excluded) = (project.to_owned(), excluded.clone());
        walk.hidden(true).require_git(false).follow_links(true);
        walk.filter_entry(move |entry| {
            entry.file_name() != "node_modules"
                && !entry.path().strip_prefix(&project).is_ok_and(|relative| excluded.is_match(relative))
        });
        self.add(walk, |file| file.extension().is_some_and(|extension| extension == "java"));
    }

    /// What a pattern relative to `project` matches. Libraries are often git-ignored, so that does not count here.
    pub(super) fn add_libraries(&mut self, project: &Path, pattern: &str) -> Result<(), globset::Error> {
        let is_literal = |part: &&str| !part.contains(['*', '?', '[', '{']);
        let parts: Vec<_> = pattern.split(['/', '\\']).collect();
        let (literal, wild) = parts.split_at(parts.iter().take_while(|part| is_literal(part)).count());
        let start = normalize(&project.join(literal.join("/")));
        if wild.is_empty() {
            self.files.push(start);
        } else if start.is_dir() {
            let (patterns, first) = (glob_set([wild.join("/").as_str()])?, self.files.len());
            self.add(WalkBuilder::new(&start).standard_filters(false).hidden(true).follow_links(true), |file| {
                let is_classes =
                    !["-sources.jar", "-javadoc.jar"].iter().any(|end| file.to_string_lossy().ends_with(end));
                is_classes && file.strip_prefix(&start).is_ok_and(|relative| patterns.is_match(relative))
            });
            self.files[first..].sort();
        }
        Ok(())
    }

    /// Takes out the files of the projects below `folder`, and returns the outermost of those that had any.
    pub(super) fn split_off_projects(&mut self, folder: &Path) -> Vec<PathBuf> {
        self.described.sort();
        let mut projects = Vec::new();
        for described in self.described.iter().filter(|described| *described != folder) {
            let before = self.files.len();
            self.files.retain(|file| !file.starts_with(described));
            projects.extend((self.files.len() < before).then(|| described.clone()));
        }
        self.folders.retain(|it| !projects.iter().any(|project| it.starts_with(project) && it != project));
        projects
    }

    fn add(&mut self, walk: &WalkBuilder, is_wanted: impl Fn(&Path) -> bool) {
        for entry in walk.build() {
            match entry {
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {
                    self.folders.push(entry.into_path())
                }
                Ok(entry) if is_wanted(entry.path()) => self.files.push(entry.into_path()),
                Ok(entry) if is_description(entry.file_name()) => {
                    self.described.extend(entry.path().parent().map(Path::to_owned))
                }
                Err(error) if error.io_error().is_some_and(|error| error.kind() != std::io::ErrorKind::NotFound) => {
                    let message = format!("cannot search {error}; change its permissions, or exclude it in bromo.toml");
                    self.problems.push(Problem::warning("bromo.folder.unreadable", message));
                }
                // Other files, broken links and links to a folder above.
                Ok(_) | Err(_) => {}
            }
        }
    }
}

/// A build tool's pattern may have either kind of slash, and one at its end stands for all that the folder holds.
pub(super) fn as_glob(pattern: &str) -> String {
    let glob = pattern.replace('\\', "/");
    if glob.ends_with('/') { glob + "**" } else { glob }
}

pub(super) fn glob_set<'a>(patterns: impl IntoIterator<Item = &'a str>) -> Result<GlobSet, globset::Error> {
    let mut set = GlobSet::builder();
    for pattern in patterns {
        set.add(
            GlobBuilder::new(pattern.trim_start_matches("./").trim_end_matches('/')).literal_separator(true).build()?,
        );
    }
    set.build()
}
