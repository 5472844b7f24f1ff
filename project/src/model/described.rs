//! From what a build tool says of its source sets to the project model.

use std::path::{Path, PathBuf};

use globset::GlobSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::configuration::Configuration;
use super::files::{Found, as_glob, glob_set};
use super::import::Need;
use super::maven::Resources;
use super::skipped::Skipped;
use super::steps::{Finishing, Step, StepKind};
use super::{Gap, PatchedModule, Project, SourceRoot, SourceSet, TestSettings};
use crate::{Encoding, Header, Jdk, Level, Options, Place, Problem, SourceText, cache, libraries, reachable_sources};

const MODULE_DECLARATION: &str = "module-info.java";

pub(super) struct Build {
    pub(super) descriptions: Vec<Description>,
    /// The build files.
    pub(super) inputs: Vec<PathBuf>,
    pub(super) main_class: Option<String>,
    pub(super) problems: Vec<Problem>,
    pub(super) skipped: Vec<Skipped>,
    pub(super) need: Option<Need>,
}

/// One source set. Its folders need not exist.
#[derive(Default)]
pub(super) struct Description {
    pub(super) name: String,
    pub(super) build_file: PathBuf,
    pub(super) is_test: bool,
    pub(super) tests: TestSettings,
    pub(super) sources: Vec<PathBuf>,
    /// Present if the build names each file. The source folders are then not searched.
    pub(super) listed_files: Option<Vec<PathBuf>>,
    /// Patterns, relative to a source folder. With none included, all files are.
    pub(super) included: Vec<String>,
    pub(super) excluded: Vec<String>,
    pub(super) excluded_files: Vec<PathBuf>,
    /// Whether javac has the source folders as its source path. It then also compiles the files that the patterns leave
    /// out, if the others use them.
    pub(super) has_source_path: bool,
    /// Where the tool's own builds put what annotation processors generate.
    pub(super) processor_output: Option<PathBuf>,
    pub(super) resources: Vec<PathBuf>,
    /// Present if those folders cannot serve as they are.
    pub(super) copied_resources: Option<Resources>,
    pub(super) compile: Paths,
    pub(super) run: Paths,
    pub(super) module_path: ModulePath,
    /// Absent if processors are looked for on the class path.
    pub(super) processors: Option<Vec<PathBuf>>,
    pub(super) arguments: Vec<String>,
    /// The feature version of the JDK, if the build insists on one.
    pub(super) jdk: Option<u16>,
    /// The JDK itself, if the reader has found it.
    pub(super) toolchain: Option<Jdk>,
    /// Whether it is compiled as a part of the first source set that it depends on, if that is a module.
    pub(super) patches_module: bool,
    /// Whether the tool compiles a file in spite of bytes that are outside its encoding.
    pub(super) tolerates_unmappable: bool,
    pub(super) gap: Option<Gap>,
    /// What only the tool can do for it.
    pub(super) steps: Vec<Step>,
    /// Left empty by a reader. It follows from the steps.
    pub(super) finishing: Option<Finishing>,
}

#[derive(Default, Clone)]
pub(super) struct Paths {
    /// Indexes of descriptions.
    pub(super) source_sets: Vec<usize>,
    pub(super) libraries: Vec<PathBuf>,
}

/// Which of a module's libraries go on the module path.
#[derive(Default, PartialEq)]
pub(super) enum ModulePath {
    /// Those that it requires, directly or not. This is Maven's rule.
    #[default]
    Required,
    /// Those with a descriptor or an `Automatic-Module-Name`. This is Gradle's rule.
    Named,
    Given(Vec<PathBuf>),
}

struct Assembly<'a> {
    descriptions: &'a [Description],
    configuration: &'a Configuration,
    jdk: &'a Jdk,
    project: Project,
    /// For each description, its index in the project: `Some(None)` while it is being added, and if it is empty.
    indexes: Vec<Option<Option<usize>>>,
    /// The index in the project of the source set that has each file.
    owners: FxHashMap<PathBuf, usize>,
    /// For each description, the source sets that have taken files which it also names. They stand in for those.
    sharing: Vec<Vec<usize>>,
}

pub(super) fn assemble(
    root: &Path,
    build: &Build,
    configuration: &Configuration,
    jdk: &Jdk,
) -> Result<Project, Problem> {
    let (descriptions, project) = (&build.descriptions, Project::empty(root));
    let indexes = vec![None; descriptions.len()];
    let (owners, sharing) = (FxHashMap::default(), vec![Vec::new(); descriptions.len()]);
    let mut assembly = Assembly { descriptions, configuration, jdk, project, indexes, owners, sharing };
    (0..descriptions.len()).try_for_each(|index| assembly.add(index).map(drop))?;
    // A source set may need at run time one that is compiled against it.
    for (index, description) in descriptions.iter().enumerate() {
        if let Some(own) = assembly.add(index)? {
            let mut needed = assembly.add_all(&description.run)?;
            extend_without_repeats(&mut needed, &assembly.sharing[index]);
            needed.retain(|&other| other != own);
            assembly.project.source_sets[own].run_dependencies = needed;
        }
    }
    let mut project = assembly.project;
    if project.source_sets.is_empty() {
        let options = Options::default();
        let level = options.level(jdk)?;
        project.source_sets.push(SourceSet::empty(root, jdk.clone(), options, level));
    }
    Ok(project)
}

impl Assembly<'_> {
    /// Adds a source set after those that it depends on.
    fn add(&mut self, index: usize) -> Result<Option<usize>, Problem> {
        if let Some(known) = self.indexes[index] {
            return Ok(known);
        }
        self.indexes[index] = Some(None);
        let description = &self.descriptions[index];
        let mut dependencies = self.add_all(&description.compile)?;
        let mut files = self.find_files(description)?;
        self.claim(&mut files, index);
        extend_without_repeats(&mut dependencies, &self.sharing[index]);
        let resources: Vec<_> = description.resources.iter().filter(|it| it.is_dir()).cloned().collect();
        let makes_resources = description.steps.iter().any(|it| it.kind == StepKind::ProcessResources);
        if files.is_empty() && resources.is_empty() && !makes_resources {
            self.project.unwritten_tests.extend(description.is_test.then(|| super::UnwrittenTests {
                folder: description.build_file.parent().unwrap_or(&self.project.root).to_owned(),
                roots: description.sources.clone(),
                libraries: description.compile.libraries.clone(),
            }));
            return Ok(None);
        }
        let (jdk, options, level) = self.options(description)?;
        let mut set = SourceSet::empty(&self.project.root, jdk, options, level);
        set.cache.push(cache::name_for(&description.build_file.with_file_name(&description.name)));
        // Some tests and frameworks tell the classes of tests by the name that Maven gives their folder.
        let output = set.cache.join(if description.is_test { "test-classes" } else { "classes" });
        set = SourceSet { output, files, resources, dependencies, ..set };
        set.roots = description.sources.iter().map(|path| SourceRoot { path: path.clone(), module: None }).collect();
        let upstream_gap = set.dependencies.iter().find_map(|&index| self.project.source_sets[index].gap.as_ref());
        set.gap = description.gap.as_ref().or(upstream_gap).cloned();
        set.is_test = description.is_test;
        set.finishing.clone_from(&description.finishing);
        let compiled_against: FxHashSet<_> = description.compile.libraries.iter().map(|it| it.as_os_str()).collect();
        let only_run_with = description.run.libraries.iter().filter(|it| !compiled_against.contains(it.as_os_str()));
        set.run_libraries = only_run_with.cloned().collect();
        if let Some(copied) = &description.copied_resources {
            (set.resources, set.copied_resources) = (vec![set.cache.join("resources")], Some(copied.clone()));
        }
        set.folder = description.build_file.parent().map_or(set.folder, Path::to_owned);
        set.tests.clone_from(&description.tests);
        let of_options = set.options.class_path.iter().flatten().chain(&set.options.module_path);
        set.resolved_run_libraries = Some(of_options.chain(&description.run.libraries).cloned().collect());
        set.runs_named_modules = description.module_path != ModulePath::Required || description.is_test;
        set.patched = self.patched_module(description, &set);
        set.generated_by_build.clone_from(&description.processor_output);
        self.place_libraries(description, &mut set);
        self.project.source_sets.push(set);
        self.indexes[index] = Some(Some(self.project.source_sets.len() - 1));
        Ok(self.indexes[index].flatten())
    }

    fn add_all(&mut self, paths: &Paths) -> Result<Vec<usize>, Problem> {
        let mut added = Vec::new();
        for &index in &paths.source_sets {
            extend_without_repeats(&mut added, self.add(index)?.as_slice());
            extend_without_repeats(&mut added, &self.sharing[index]);
        }
        Ok(added)
    }

    /// Keeps the files that no source set has yet, for the one that is added next.
    fn claim(&mut self, files: &mut Vec<PathBuf>, description: usize) {
        let next = self.project.source_sets.len();
        files.retain(|file| {
            let owner = *self.owners.entry(file.clone()).or_insert(next);
            if owner != next {
                extend_without_repeats(&mut self.sharing[description], &[owner]);
            }
            owner == next
        });
    }

    fn find_files(&mut self, description: &Description) -> Result<Vec<PathBuf>, Problem> {
        let patterns = |list: &[String]| {
            let problem =
                |error| Problem::error("bromo.configuration", format!("a pattern for sources is wrong: {error}"));
            let globs: Vec<_> = list.iter().map(|it| as_glob(it)).collect();
            glob_set(globs.iter().map(String::as_str)).map_err(|error| on_build_file(problem(error), description))
        };
        let (included, excluded): (GlobSet, GlobSet) =
            (patterns(&description.included)?, patterns(&description.excluded)?);
        let (overridden, mut files) = (self.configuration.excluded()?, Vec::new());
        let mut left_out = FxHashSet::default();
        let is_overridden = |file: &Path| {
            file.strip_prefix(&self.project.root).is_ok_and(|it| it.ancestors().any(|it| overridden.is_match(it)))
        };
        files
            .extend(description.listed_files.iter().flatten().filter(|it| it.is_file() && !is_overridden(it)).cloned());
        for folder in description.sources.iter().filter(|_| description.listed_files.is_none()) {
            let mut found = Found::default();
            found.add_sources_of_build(folder, &self.project.root, &overridden);
            // A folder that does not exist yet will appear in the nearest one that does.
            self.project.folders.extend(folder.ancestors().find(|it| it.is_dir()).map(Path::to_owned));
            self.project.folders.extend(found.folders);
            self.project.problems.extend(found.problems);
            let is_wanted =
                |relative: &Path| (included.is_empty() || included.is_match(relative)) && !excluded.is_match(relative);
            for file in found.files {
                if file.strip_prefix(folder).is_ok_and(is_wanted) {
                    files.push(file);
                } else if description.has_source_path && !file.ends_with(MODULE_DECLARATION) {
                    left_out.insert(file);
                }
            }
        }
        // The search reads every source, and many builds leave out only these, which no code can name.
        left_out.retain(|file| !file.ends_with("package-info.java"));
        if !left_out.is_empty() {
            files.extend(reachable_sources(&files, &description.sources, Encoding::default(), |it| {
                left_out.contains(it)
            }));
        }
        files.retain(|file| !description.excluded_files.contains(file));
        files.sort();
        files.dedup();
        Ok(files)
    }

    /// An option that bromo does not know is named and left out. A release that the JDK lacks calls for a later JDK.
    fn options(&mut self, description: &Description) -> Result<(Jdk, Options, Level), Problem> {
        let (base, mut options) = (description.build_file.parent().unwrap_or(&self.project.root), Options::default());
        options.tolerates_unmappable = description.tolerates_unmappable;
        let skipped = options.extend_from_build(&description.arguments, base);
        options.processor_path = description.processors.clone().or(options.processor_path);
        self.configuration.apply(&mut options, &self.project.root)?;
        for problem in skipped.into_iter().chain(options.unhonoured()) {
            self.note_ignored_option(problem, description);
        }
        let needed = options.release.or(options.source).unwrap_or(0);
        let jdk = match description.jdk.filter(|_| self.configuration.keys.jdk.is_none()) {
            Some(version) => Jdk::find_version(version, Some(self.jdk.home())).ok(),
            None => description.toolchain.clone().filter(|_| self.configuration.keys.jdk.is_none()),
        };
        let later = || Jdk::installed().into_iter().find(|it| it.version() >= needed);
        let jdk =
            jdk.or_else(|| (needed > self.jdk.version()).then(later).flatten()).unwrap_or_else(|| self.jdk.clone());
        if let Some(problem) = options.limit_to(&jdk) {
            self.note_ignored_option(problem, description);
        }
        let level = options.level(&jdk).map_err(|problem| on_build_file(problem, description))?;
        Ok((jdk, options, level))
    }

    /// A build may give every module a dozen options for a plug-in. They all make one warning.
    fn note_ignored_option(&mut self, problem: Problem, description: &Description) {
        const SHOWN: usize = 3;
        match self.project.problems.iter_mut().find(|known| known.code == problem.code) {
            None => self.project.problems.push(on_build_file(problem, description)),
            Some(known) if known.message.contains(&problem.message) => {}
            Some(known) => match known.message.lines().count() {
                ..SHOWN => known.message += &format!("\n{}", problem.message),
                SHOWN => known.message += "\nand so on",
                _ => {}
            },
        }
    }

    /// Absent also where the tests declare a module, or use the sources of one that theirs does not require. Maven then
    /// has them on the class path, which a source set that is a module cannot be.
    fn patched_module(&self, description: &Description, set: &SourceSet) -> Option<PatchedModule> {
        let upstream: Vec<_> = set.dependencies.iter().map(|&index| &self.project.source_sets[index]).collect();
        let main = upstream.first().filter(|_| description.patches_module && set.level.source > 8)?;
        let (name, root) = main
            .modules()
            .next()
            .filter(|(_, root)| description.build_file.parent().is_some_and(|it| root.starts_with(it)))?;
        let text = SourceText::read(&root.join(MODULE_DECLARATION), main.options.encoding).ok()?.text;
        let required = Header::required_modules(&text);
        let is_required = |(module, _): (&str, &Path)| required.iter().any(|it| it == module);
        let is_plain = !set.files.iter().any(|file| file.ends_with(MODULE_DECLARATION))
            && upstream[1..].iter().flat_map(|it| it.modules()).all(is_required);
        is_plain.then(|| PatchedModule { name: name.to_owned(), module_path: main.options.module_path.clone() })
    }

    /// A module gets some libraries on the module path, and the rest on the class path.
    ///
    /// A module is compiled on the class path if it needs a source set which is none or which has the same name, if it
    /// has code in another language, or if it is built for Java 8. Its `module-info.java` is then left out. That can let
    /// an error through, but never causes one.
    fn place_libraries(&self, description: &Description, set: &mut SourceSet) {
        let mut class_path = description.compile.libraries.clone();
        let upstream = || set.dependencies.iter().map(|&index| &self.project.source_sets[index]);
        let read =
            |root: &Path| Some(SourceText::read(&root.join(MODULE_DECLARATION), set.options.encoding).ok()?.text);
        let root = set.roots.iter().position(|root| set.contains(&root.path.join(MODULE_DECLARATION)));
        let declaration = root.and_then(|root| read(&set.roots[root].path));
        let name = declaration.as_ref().and_then(|text| Header::of(text).module);
        let is_other_module = |it: &SourceSet| it.modules().next().is_some_and(|(it, _)| Some(it) != name.as_deref());
        let has_other_language = description.steps.iter().any(|it| it.kind == StepKind::Compile);
        let can_be_module = !has_other_language && set.level.source > 8 && upstream().all(is_other_module);
        match root.filter(|_| can_be_module) {
            Some(root) => {
                let modules = match &description.module_path {
                    ModulePath::Required => {
                        let texts = upstream().flat_map(SourceSet::modules).filter_map(|(_, root)| read(root));
                        let required = texts.chain(declaration).flat_map(|it| Header::required_modules(&it)).collect();
                        libraries::take_modules(&mut class_path, required, set.level)
                    }
                    ModulePath::Named => libraries::take_named_modules(&mut class_path, set.level),
                    ModulePath::Given(given) => class_path.extract_if(.., |it| given.contains(it)).collect(),
                };
                set.options.module_path.extend(modules);
                set.roots[root].module = name;
            }
            None => {
                set.files.retain(|file| !file.ends_with(MODULE_DECLARATION));
                if root.is_some() || matches!(description.module_path, ModulePath::Given(_)) {
                    set.options.move_to_unnamed_module();
                }
            }
        }
        set.options.class_path.get_or_insert_default().extend(class_path);
    }
}

fn extend_without_repeats(list: &mut Vec<usize>, more: &[usize]) {
    for item in more {
        if !list.contains(item) {
            list.push(*item);
        }
    }
}

fn on_build_file(problem: Problem, description: &Description) -> Problem {
    Problem { place: Some(Place::start_of(description.build_file.clone())), ..problem }
}
