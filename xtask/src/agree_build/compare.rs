//! Where the model and the recording differ.
//!
//! bromo names another source set where a build tool names a folder or a jar. Such an entry stands for every source set
//! whose classes it holds.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::path::{Path, PathBuf};

use bromo_classfile::Container;
use bromo_project::{Options, SourceSet};

use super::model::Model;
use super::recording::{Recording, TestRun};

const MODULE_DECLARATION: &str = "module-info.java";

/// Options that change neither diagnostics nor what classes do, or that are compared in another way.
const IGNORED_OPTIONS: [&str; 11] = [
    "-g",
    "-XD",
    "-proc:",
    "--module-version",
    "--release",
    "--source",
    "--target",
    "-source",
    "-target",
    "--add-reads",
    "-Xpkginfo",
];

struct Comparison<'a> {
    model: &'a Model,
    root: &'a Path,
    /// For each compilation that has a source set: its index, and a class that only it has.
    samples: Vec<(usize, String)>,
    differences: Vec<String>,
}

/// A class path or a module path, each part in its order.
#[derive(Default)]
struct SearchPath {
    source_sets: Vec<usize>,
    libraries: Vec<PathBuf>,
}

pub(super) fn differences(model: &Model, recording: &Recording, root: &Path) -> Vec<String> {
    let mut comparison = Comparison { model, root, samples: Vec::new(), differences: Vec::new() };
    let mut pairs = Vec::new();
    for real in &recording.compilations {
        match real.operands.iter().find_map(|file| model.project.source_set_of(file)) {
            Some(set) => pairs.push((set, real)),
            None if real.operands.iter().all(|file| file.ends_with(MODULE_DECLARATION)) => {}
            None => comparison.differences.push(format!("no source set has {:?}", real.operands.first())),
        }
    }
    comparison.samples = pairs.iter().filter_map(|&(set, real)| Some((set, sample_class(real)?))).collect();
    pairs.iter().for_each(|&(set, real)| comparison.compilation(set, real));
    recording.test_runs.iter().for_each(|run| comparison.test_run(run));
    comparison.differences.sort();
    comparison.differences.dedup();
    comparison.differences
}

impl Comparison<'_> {
    fn compilation(&mut self, index: usize, real: &Options) {
        let set = &self.model.project.source_sets[index];
        let own = set.options_for_checking();
        let files = |files: &[PathBuf]| files.iter().cloned().collect::<BTreeSet<_>>();
        let (own_files, real_files) = (files(&set.files), files(&real.operands));
        let only_in = |a: &BTreeSet<PathBuf>, b| a.difference(b).take(5).cloned().collect::<Vec<_>>();
        self.note(set, "files of its own", only_in(&own_files, &real_files), only_in(&real_files, &own_files));

        let level = |options: &Options| {
            (options.release, options.release.or(options.source), options.release.or(options.target))
        };
        self.note(set, "release, source and target", level(&own), level(real));
        self.note(set, "encoding", own.encoding, real.encoding);
        self.note(set, "options", significant_options(&own), significant_options(real));
        self.note(set, "options of processors", own.processor_arguments(), real.processor_arguments());
        let processors = |options: &Options| options.processor_path.clone().unwrap_or_default();
        self.note(set, "processor path", processors(&own), processors(real));

        let class_path = |options: &Options| self.resolve(options.class_path.as_deref().unwrap_or_default());
        let (own_classes, real_classes) = (class_path(&own), class_path(real));
        let (own_modules, real_modules) = (self.resolve(&own.module_path), self.resolve(&real.module_path));
        self.note(set, "class path", own_classes.libraries, real_classes.libraries);
        self.note(set, "module path", own_modules.libraries, real_modules.libraries);
        let patches = real.patch_modules.iter().flat_map(|(_, path)| self.resolve(path).source_sets);
        let used = real_modules.source_sets.into_iter().chain(real_classes.source_sets).chain(patches);
        let used: Vec<_> = used.filter(|&it| it != index).collect();
        self.note(set, "source sets that it uses", self.names(&set.dependencies), self.names(&used));
    }

    /// Build tools add jars of their own, and the parts of JUnit that bromo also adds when it runs tests.
    fn test_run(&mut self, run: &TestRun) {
        let (real_classes, real_modules) = (self.resolve(&run.class_path), self.resolve(&run.module_path));
        let real_sets = [real_modules.source_sets, real_classes.source_sets].concat();
        let sets = &self.model.project.source_sets;
        // Tests that use other tests come later in the project.
        let Some(&index) = real_sets.iter().filter(|&&it| sets[it].is_test).max() else {
            return self.differences.push(format!("no source set has the tests in {:?}", run.class_path.first()));
        };
        let (set, own) = (&sets[index], &self.model.test_paths[index]);
        let (own_classes, own_modules) = (self.resolve(&own.class_path), self.resolve(&own.module_path));
        let known = [&own_classes.libraries[..], &own_modules.libraries].concat();
        let without_added = |mut libraries: Vec<PathBuf>| {
            libraries.retain(|it| known.contains(it) || !is_added_by_build_tool(it));
            libraries
        };
        let real_modules = without_added(real_modules.libraries);
        let mut real_classes = without_added(real_classes.libraries);
        real_classes.retain(|it| !real_modules.contains(it));
        self.note(set, "class path of its tests", own_classes.libraries, real_classes);
        // The order of a module path means nothing.
        let sorted = |libraries: Vec<PathBuf>| libraries.into_iter().collect::<BTreeSet<_>>();
        self.note(set, "module path of its tests", sorted(own_modules.libraries), sorted(real_modules));
        let sorted = |sets: &[usize]| self.names(sets).into_iter().collect::<BTreeSet<_>>();
        let (own_sets, real_sets) = (sorted(&self.model.project.on_run_path(index)), sorted(&real_sets));
        self.note(set, "source sets that its tests run with", own_sets, real_sets);
    }

    /// Entries without classes are left out, and so are those in bromo's cache.
    fn resolve(&self, entries: &[PathBuf]) -> SearchPath {
        let mut path = SearchPath::default();
        for entry in entries.iter().filter(|it| !it.starts_with(bromo_project::cache::folder())) {
            let Ok(container) = Container::open(entry, u16::MAX) else { continue };
            let is_held = |(_, class): &&(usize, String)| entry.starts_with(self.root) && has_class(&container, class);
            let held: Vec<_> = self.samples.iter().filter(is_held).map(|&(set, _)| set).collect();
            if !held.is_empty() {
                path.source_sets.extend(held);
            } else if !entry.starts_with(self.root) || entry.is_file() && !is_built(entry) {
                path.libraries.push(entry.clone());
            }
        }
        path
    }

    /// Of those that the build has compiled, each once.
    fn names(&self, sets: &[usize]) -> Vec<String> {
        let mut names = Vec::new();
        for &index in sets.iter().filter(|&&index| self.samples.iter().any(|&(set, _)| set == index)) {
            let name = name_of(&self.model.project.source_sets[index]);
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn note<T: PartialEq + Debug>(&mut self, set: &SourceSet, what: &str, own: T, real: T) {
        if own != real {
            self.differences.push(format!("{}: {what}\n  bromo: {own:?}\n  build: {real:?}", name_of(set)));
        }
    }
}

fn name_of(set: &SourceSet) -> String {
    set.roots.first().map_or(&set.folder, |root| &root.path).display().to_string()
}

/// The internal name of a class that a compilation has written.
fn sample_class(real: &Options) -> Option<String> {
    let output = Container::open(real.output.as_ref()?, u16::MAX).ok()?;
    real.operands.iter().filter(|file| !file.ends_with(MODULE_DECLARATION)).find_map(|file| {
        let parts: Vec<_> = file.with_extension("").iter().map(|it| it.to_string_lossy().into_owned()).collect();
        (1..parts.len()).map(|start| parts[start..].join("/")).find(|name| has_class(&output, name))
    })
}

fn has_class(container: &Container, name: &str) -> bool {
    container.class(name).is_ok_and(|class| class.is_some())
}

fn significant_options(options: &Options) -> BTreeSet<String> {
    let words = options.compiler_arguments();
    let joined = words.chunk_by(|_, next| !next.starts_with('-')).map(|option| option.join(" "));
    joined.filter(|option| !IGNORED_OPTIONS.iter().any(|start| option.starts_with(start))).collect()
}

/// Whether a jar of the project's is one that the build makes, as of resources or another language.
fn is_built(jar: &Path) -> bool {
    jar.parent().is_some_and(|folder| folder.ends_with("build/libs") || folder.ends_with("target"))
}

fn is_added_by_build_tool(library: &Path) -> bool {
    let name = library.file_name().unwrap_or_default().to_string_lossy();
    let starts = ["gradle-", "surefire-", "maven-surefire", "common-", "junit-platform-", "junit-jupiter-engine"];
    starts.iter().any(|start| name.starts_with(start))
}
