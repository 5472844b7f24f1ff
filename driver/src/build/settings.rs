//! What an engine is told of a source set, whichever of its files are compiled.

use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use bromo_project::options::join_path;
use bromo_project::{LibraryCache, Project, SourceSet, Stamp};

use super::processors::Processors;
use crate::javac::Request;

/// Deeper than any package, and a stop to links that lead in a circle.
const MAX_DEPTH: u32 = 32;

pub(super) struct Settings {
    /// Differs whenever the same source could give another class file.
    pub(super) hash: u64,
    pub(super) processors: Option<Processors>,
    /// With the classes of the source sets that this one depends on, and without its own.
    pub(super) class_path: Vec<PathBuf>,
    pub(super) module_path: Vec<PathBuf>,
    file_options: Vec<OsString>,
    options: Vec<String>,
}

impl Settings {
    pub(super) fn of(project: &Project, index: usize, libraries: &LibraryCache) -> Self {
        let set = &project.source_sets[index];
        let mut options: Vec<String> = ["-g", "-implicit:none"].map(str::to_owned).into();
        // The report is cut short where it is shown, and by then every file with an error must be known.
        options.extend(["-Xmaxerrs", "10000", "-Xmaxwarns", "10000"].map(str::to_owned));
        options.extend(set.options.compiler_arguments());
        let (class_path, module_path) = paths(project, index);
        let (mut file_options, processors) = (file_options(set, &class_path, &module_path), Processors::of(set));
        match &processors {
            Some(Processors { path, need_all_files }) => {
                options.extend(set.options.processor_arguments());
                file_options.extend(["-processorpath".into(), join_path("", path)]);
                file_options.extend(["--resources".into(), join_path("", &set.resources)]);
                file_options
                    .extend(need_all_files.then(|| ["-s".into(), set.generated_folder().into()]).into_iter().flatten());
            }
            None => options.push("-proc:none".to_owned()),
        }

        let mut hash = DefaultHasher::new();
        (&set.jdk, set.prefers_javac, &options, &file_options).hash(&mut hash);
        set.lombok.iter().flat_map(|it| it.configured()).for_each(|it| it.hash(&mut hash));
        let patches = set.options.patch_modules.iter().flat_map(|(_, path)| path);
        let others = patches.chain(processors.iter().flat_map(|processors| &processors.path));
        for library in set.options.class_path.iter().flatten().chain(&set.options.module_path).chain(others) {
            match libraries.file(library) {
                Some(file) if file.is_folder => hash_library(library, set, MAX_DEPTH, &mut hash),
                file => file.map(|it| it.stamp).hash(&mut hash),
            }
        }
        Self { hash: hash.finish(), processors, class_path, module_path, file_options, options }
    }

    pub(super) fn request(&self, sources: Vec<PathBuf>, hidden_classes: Vec<PathBuf>) -> Request {
        let (file_options, options) = (self.file_options.clone(), self.options.clone());
        Request { files_key: self.hash, file_options, options, sources, hidden_classes }
    }
}

fn paths(project: &Project, index: usize) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let (set, mut class_path, mut module_path) = (&project.source_sets[index], Vec::new(), Vec::new());
    for used in project.with_dependencies(index).skip(1) {
        let are_modular = set.modules().next().is_some() && used.modules().next().is_some();
        if are_modular { &mut module_path } else { &mut class_path }.extend(used.class_folders());
    }
    class_path.extend(set.options.class_path.iter().flatten().cloned());
    module_path.extend(set.options.module_path.iter().cloned());
    (class_path, module_path)
}

fn file_options(set: &SourceSet, class_path: &[PathBuf], module_path: &[PathBuf]) -> Vec<OsString> {
    let modules: Vec<_> = set.modules().collect();
    let mut arguments = set.options.platform_arguments();
    let mut add = |option: &str, value: OsString| arguments.extend([option.into(), value]);
    match modules.as_slice() {
        [(only, _)] => add("-d", set.output.join(only).into()),
        several => {
            add("-d", set.output.clone().into());
            for (module, root) in several {
                add("--module-source-path", join_path(&format!("{module}="), &[root.to_path_buf()]));
            }
        }
    }
    // javac looks for a module's own classes in the output folder without being told to, but an empty class path would
    // stand for the working folder.
    let own = (modules.is_empty() || class_path.is_empty()).then(|| set.output.clone());
    add("-classpath", join_path("", &[own.as_slice(), class_path].concat()));
    if !module_path.is_empty() {
        add("--module-path", join_path("", module_path));
    }
    for (module, path) in &set.options.patch_modules {
        add("--patch-module", join_path(&format!("{module}="), path));
    }
    arguments
}

fn hash_library(path: &Path, set: &SourceSet, depth: u32, hash: &mut DefaultHasher) {
    let Ok(entries) = fs::read_dir(path) else { return (path, Stamp::of(path)).hash(hash) };
    let may_hold_classes = |entry: &PathBuf| match entry.extension() {
        Some(extension) if entry.is_file() => ["class", "jar", "jmod"].iter().any(|it| extension == *it),
        _ => depth > 0 && entry.is_dir() && *entry != set.output && !entry.ends_with(".git"),
    };
    let mut entries: Vec<_> = entries.flatten().map(|entry| entry.path()).filter(may_hold_classes).collect();
    entries.sort();
    entries.iter().for_each(|entry| hash_library(entry, set, depth.saturating_sub(1), hash));
}
