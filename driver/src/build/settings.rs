//! What an engine is told of a source set, whichever of its files are compiled.

use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use bromo_project::options::join_path;
use bromo_project::{LibraryCache, Project, SourceSet, Stamp, cache, is_lombok};

use super::processing::Staging;
use super::processors::{Processors, REUSABLE, Services, TREE_MARKERS, exempt_packages};
use crate::javac::{ProcessingRequest, Request};

/// Deeper than any package, and a stop to links that lead in a circle.
const MAX_DEPTH: u32 = 32;

pub(super) struct Settings {
    /// Differs whenever the same source could give another class file.
    pub(super) hash: u64,
    pub(super) processors: Option<Processors>,
    /// With the classes of the source sets that this one depends on, and without its own.
    pub(super) class_path: Vec<PathBuf>,
    pub(super) module_path: Vec<PathBuf>,
    /// Of the processors' libraries, and of Lombok's configuration.
    hash_of_processors: u64,
    /// Without those for processors.
    options: Vec<String>,
}

impl Settings {
    pub(super) fn of(project: &Project, index: usize, libraries: &LibraryCache) -> Self {
        let set = &project.source_sets[index];
        let mut options: Vec<String> = ["-g", "-implicit:none"].map(str::to_owned).into();
        // The report is cut short where it is shown, and by then every file with an error must be known.
        options.extend(["-Xmaxerrs", "10000", "-Xmaxwarns", "10000"].map(str::to_owned));
        options.extend(set.options.compiler_arguments());
        // javac 8 has no `--release`, and no need of it, since 8 is the only release that it can be asked for.
        while let Some(index) = options.iter().position(|it| it == "--release" && set.jdk.version() == 8) {
            options.drain(index..index + 2);
        }
        let (class_path, module_path) = paths(project, index);
        let processors = Processors::of(set);
        let hash_libraries = |path: &mut dyn Iterator<Item = &PathBuf>, hash: &mut DefaultHasher| {
            for library in path {
                match libraries.file(library) {
                    Some(file) if file.is_folder => hash_library(library, set, MAX_DEPTH, hash),
                    file => file.map(|it| it.stamp).hash(hash),
                }
            }
        };

        let mut hash = DefaultHasher::new();
        processors.as_ref().map(|it| (&it.path, set.lombok.is_some())).hash(&mut hash);
        hash_libraries(&mut processors.iter().flat_map(|it| &it.path), &mut hash);
        set.lombok.iter().flat_map(|it| it.configured()).for_each(|it| it.hash(&mut hash));
        let hash_of_processors = hash.finish();

        let file_options = file_options(set, &set.output, &class_path, &module_path);
        (&set.jdk, set.prefers_javac, &options, &file_options).hash(&mut hash);
        processors.as_ref().map(|_| (set.options.processor_arguments(), &set.resources)).hash(&mut hash);
        let patches = set.options.patch_modules.iter().flat_map(|(_, path)| path);
        hash_libraries(
            &mut set.options.class_path.iter().flatten().chain(&set.options.module_path).chain(patches),
            &mut hash,
        );
        Self { hash: hash.finish(), processors, class_path, module_path, hash_of_processors, options }
    }

    /// Whether processors other than Lombok run.
    pub(super) fn may_generate(&self) -> bool {
        self.processors.as_ref().is_some_and(|it| it.may_generate)
    }

    /// To compile some files against the class files of the rest. Of the processors, only Lombok runs.
    pub(super) fn request(&self, set: &SourceSet, sources: Vec<PathBuf>, hidden_classes: Vec<PathBuf>) -> Request {
        let mut file_options = file_options(set, &set.output, &self.class_path, &self.module_path);
        let mut options = self.options.clone();
        match &self.processors {
            Some(Processors { path, may_generate: false }) => {
                options.extend(set.options.processor_arguments());
                file_options.extend(["-processorpath".into(), join_path("", path)]);
            }
            Some(Processors { path, .. }) if set.lombok.is_some() => {
                let lombok: Vec<_> = path.iter().filter(|it| is_lombok(it)).cloned().collect();
                file_options.extend(["-processorpath".into(), join_path("", &lombok)]);
            }
            _ => options.push("-proc:none".to_owned()),
        }
        Request {
            files_key: self.files_key(&file_options),
            file_options,
            options,
            sources,
            hidden_classes,
            processing: None,
        }
    }

    /// To compile the whole source set with all its processors, into the staging folders.
    pub(super) fn request_with_processors(&self, set: &SourceSet, sources: Vec<PathBuf>) -> Request {
        let mut file_options = self.staged_file_options(set);
        file_options.extend(["-processorpath".into(), join_path("", self.processor_path())]);
        let options = [self.options.clone(), set.options.processor_arguments()].concat();
        let files_key = self.files_key(&file_options);
        Request { files_key, file_options, options, sources, hidden_classes: Vec::new(), processing: None }
    }

    /// To run the processors on these outlines of the sources, into the staging folders.
    pub(super) fn request_to_process(&self, set: &SourceSet, sources: Vec<PathBuf>, outlines: Vec<String>) -> Request {
        let file_options = self.staged_file_options(set);
        // An outline may have warnings that its file has not.
        let is_for_code = |option: &&String| option.starts_with("-Werror") || option.starts_with("-Xdoclint");
        let mut options: Vec<String> = self.options.iter().filter(|it| !is_for_code(it)).cloned().collect();
        options.extend(set.options.processor_arguments().into_iter().chain(["-proc:only".to_owned()]));
        let names = set.options.value_of("-processor").into_iter().flat_map(|names| names.split(','));
        let providers =
            self.processor_path().iter().filter(|it| Services::of(it).has_processor).map(|it| it.file_name());
        let processing = ProcessingRequest {
            outlines,
            loader_key: self.hash_of_processors,
            archive_key: cache::hash(format!("{:?}", providers.collect::<Vec<_>>()).as_bytes()),
            path: self.processor_path().to_vec(),
            names: names.map(str::to_owned).collect(),
            tree_markers: TREE_MARKERS,
            exempt_packages: exempt_packages(set),
            reusable_packages: REUSABLE,
        };
        let files_key = self.files_key(&file_options);
        Request { files_key, file_options, options, sources, hidden_classes: Vec::new(), processing: Some(processing) }
    }

    fn processor_path(&self) -> &[PathBuf] {
        self.processors.as_ref().map_or(&[], |it| &it.path)
    }

    /// Build tools have the resources in the class folder, which is on the class path.
    fn staged_file_options(&self, set: &SourceSet) -> Vec<OsString> {
        let (staging, class_path) = (Staging::of(set), [&set.resources[..], &self.class_path].concat());
        let mut options = file_options(set, &staging.classes, &class_path, &self.module_path);
        options.extend(["--resources".into(), join_path("", &set.resources), "-s".into(), staging.sources.into()]);
        options
    }

    fn files_key(&self, file_options: &[OsString]) -> u64 {
        let mut hash = DefaultHasher::new();
        (self.hash, file_options).hash(&mut hash);
        hash.finish()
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

fn file_options(set: &SourceSet, output: &Path, class_path: &[PathBuf], module_path: &[PathBuf]) -> Vec<OsString> {
    let modules: Vec<_> = set.modules().collect();
    let mut arguments = set.options.platform_arguments();
    let mut add = |option: &str, value: OsString| arguments.extend([option.into(), value]);
    match modules.as_slice() {
        [(only, _)] => add("-d", output.join(only).into()),
        several => {
            add("-d", output.into());
            for (module, root) in several {
                add("--module-source-path", join_path(&format!("{module}="), &[root.to_path_buf()]));
            }
        }
    }
    // javac looks for a module's own classes in the output folder without being told to, but an empty class path would
    // stand for the working folder.
    let own = (modules.is_empty() || class_path.is_empty()).then(|| output.to_owned());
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
