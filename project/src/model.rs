//! The project model: which files are compiled together, and against what.

mod artifacts;
mod bazel;
mod command_line;
mod configuration;
mod described;
mod eclipse;
mod files;
mod formatting;
mod gap;
mod gradle;
mod import;
mod interrupter;
mod load;
mod lombok;
mod maven;
mod output;
mod plain;
mod processors;
mod running;
mod skipped;
mod steps;
mod test_settings;
mod untrusted;
mod xml;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub use artifacts::{Artifacts, Coordinates, RunImport};
pub use bazel::{BuilderArguments, StrictDeps};
pub use command_line::Selection;
pub use files::{Listing, java_files_under, normalize};
pub use formatting::{ExternalProgram, Formatting, FormattingReader};
pub use gap::Gap;
pub use import::Import;
pub use interrupter::Interrupter;
use load::Extent;
pub use lombok::{Lombok, LombokConfig, is_lombok};
pub use test_settings::{CoverageSettings, TestFramework, TestMatcher, TestSettings};

use crate::options::AddReads;
use crate::{Encoding, Header, Jdk, Level, Options, Problem, SourceText, cache};

const CONFIGURATION_FILE: &str = "bromo.toml";

/// Folders that projects keep their sources in, the longer first.
const CONVENTIONAL_ROOTS: &[&str] = &["src/main/java", "src/test/java", "src"];

#[derive(Debug, Clone, PartialEq)]
pub struct Project {
    /// The project's folder, or the file itself if it stands alone.
    pub root: PathBuf,
    /// Never empty. Each comes after those that it depends on, and a file belongs to one only.
    pub source_sets: Vec<SourceSet>,
    /// The source sets for tests that the build describes, and that have no file yet.
    pub unwritten_tests: Vec<UnwrittenTests>,
    /// The class to run when the user names none.
    pub main_class: Option<String>,
    /// The files, other than sources, that the model was read from or would be if they existed.
    pub inputs: Vec<PathBuf>,
    /// Every folder that was searched. A file that is added to the project appears in one of these.
    pub folders: Vec<PathBuf>,
    /// Those of the folders in which a new file of any kind may be an input to a step of the build.
    step_folders: Vec<PathBuf>,
    /// What a build tool could add to the model.
    pub imports: Vec<Import>,
    /// What is wrong, but does not keep the project from loading.
    pub problems: Vec<Problem>,
}

/// What one run of javac would compile: a plain folder, or the main or test code of a build tool's module.
#[derive(Debug, Clone, PartialEq)]
pub struct SourceSet {
    pub jdk: Jdk,
    /// With the libraries on the class path or the module path. The outputs of `dependencies` are on neither.
    pub options: Options,
    pub level: Level,
    /// Present if a library, or a source that the build generates, is not there.
    pub gap: Option<Gap>,
    /// Absent unless Lombok is among its annotation processors.
    pub lombok: Option<Lombok>,
    pub may_run_processors: bool,
    /// The classes and resources of the source sets that it uses, if one of those provides an annotation processor.
    pub own_processors: Vec<PathBuf>,
    /// Whether the user wants javac to compile it, even where the native engine could.
    pub prefers_javac: bool,
    pub is_test: bool,
    /// Where its tests run: the folder of its build file, or else the project's root.
    pub folder: PathBuf,
    pub tests: TestSettings,
    pub roots: Vec<SourceRoot>,
    /// Absolute, and sorted.
    pub files: Vec<PathBuf>,
    /// What annotation processors have generated. The other files may use these, but they are not the user's to mend.
    pub generated_files: Vec<PathBuf>,
    /// Where the project's build tool puts such files.
    generated_by_build: Option<PathBuf>,
    /// The source sets whose classes this one can use, by index in the project. Its own hide theirs.
    pub dependencies: Vec<usize>,
    /// The source sets that are needed at run time. Those above may be among them.
    pub run_dependencies: Vec<usize>,
    /// The libraries that are needed at run time only.
    pub run_libraries: Vec<PathBuf>,
    /// All the libraries that are needed at run time, if a build tool has resolved them.
    resolved_run_libraries: Option<Vec<PathBuf>>,
    /// Whether every one of those that has a module name goes on the module path, if this is a module.
    runs_named_modules: bool,
    /// Folders that go on the class path at run time.
    pub resources: Vec<PathBuf>,
    /// What [`Self::copy_resources`] puts in the first of those.
    copied_resources: Option<maven::Resources>,
    /// The module that these tests are checked as a part of. They are compiled on the class path.
    pub patched: Option<PatchedModule>,
    /// Where the class files go. Those of each named module go in a folder of that name inside it.
    pub output: PathBuf,
    /// Present if the build tool must do something before a program runs, such as changing classes after compiling.
    finishing: Option<steps::Finishing>,
    /// The folder of an untrusted project that names its own `output`.
    output_confined_to: Option<PathBuf>,
    /// Where a build keeps its records.
    pub cache: PathBuf,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnwrittenTests {
    /// That of the build file.
    pub folder: PathBuf,
    pub roots: Vec<PathBuf>,
    pub libraries: Vec<PathBuf>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SourceRoot {
    pub path: PathBuf,
    /// The module that a `module-info.java` directly in the root declares.
    pub module: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PatchedModule {
    pub name: String,
    pub module_path: Vec<PathBuf>,
}

impl Project {
    /// The project whose folder this is, or whose module. `jdk` is the one that the user's settings name, if any.
    pub fn in_folder(folder: &Path, jdk: Option<&Path>) -> Result<Self, Problem> {
        Self::load(&normalize(folder), jdk, Extent::Whole)
    }

    fn load(folder: &Path, jdk: Option<&Path>, extent: Extent) -> Result<Self, Problem> {
        std::fs::read_dir(folder).map_err(|cause| Problem::unreadable(folder, cause))?;
        load::folder(folder, jdk, extent)
    }

    /// The project that holds a folder or a source file.
    ///
    /// That is the nearest folder with a `bromo.toml` or a build file, if it has sources there. Failing that, a folder is
    /// its own project, and a file under `src` belongs to the folder above `src`. Any other file stands alone, with the
    /// sources near it that it names.
    pub fn containing(path: &Path, jdk: Option<&Path>) -> Result<Self, Problem> {
        Self::find(path, jdk, Extent::Whole)
    }

    /// The same, but it may lack the modules that the path does not need.
    pub fn needed_for(path: &Path) -> Result<Self, Problem> {
        Self::find(path, None, Extent::Needed)
    }

    fn find(path: &Path, jdk: Option<&Path>, extent: Extent) -> Result<Self, Problem> {
        let path = normalize(path);
        let configured = Self::described_above(&path);
        if path.is_dir() {
            let outer = configured
                .filter(|folder| *folder != path)
                .map(|folder| Self::load(folder, jdk, extent))
                .transpose()?;
            let holds =
                |project: &Self| project.source_sets.iter().flat_map(|set| &set.files).any(|it| it.starts_with(&path));
            return outer.filter(holds).map_or_else(|| Self::load(&path, jdk, extent), Ok);
        }
        let header = Header::of(&SourceText::read(&path, Encoding::default())?.text);
        let root = header.root_of(&path).or_else(|| path.parent().map(Path::to_owned)).unwrap_or_default();
        let conventional = CONVENTIONAL_ROOTS.iter().find(|name| root.ends_with(name));
        let conventional = conventional.and_then(|name| root.ancestors().nth(name.split('/').count()));
        if let Some(folder) = configured.or(conventional) {
            let project = Self::load(folder, jdk, extent)?;
            if project.source_set_of(&path).is_some() {
                return Ok(project);
            }
        }
        plain::load_lone_file(&path, &root, jdk)
    }

    /// The folder that must be trusted for this one's build to run. It is found without loading the project.
    pub fn build_root(folder: &Path) -> &Path {
        load::build_root(folder)
    }

    /// A project of one file that need not exist, such as an editor's unsaved text.
    pub fn lone_file(file: &Path, jdk: Option<&Path>) -> Result<Self, Problem> {
        plain::load_lone_file(file, file.parent().unwrap_or(file), jdk)
    }

    /// Whether a file of this name can change the model of the folder that holds it.
    pub fn is_settings_file(name: &OsStr) -> bool {
        load::is_description(name)
            || name == ".gitignore"
            || bazel::PACKAGE_FILES.iter().any(|it| name == *it)
            || name == eclipse::CLASS_PATH_FILE
            || name == lombok::CONFIGURATION_FILE
    }

    /// Whether a change at this path, which is no source file, can change the model.
    pub fn has_input(&self, path: &Path) -> bool {
        let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        self.inputs.iter().any(|input| input.starts_with(path))
            || !is_hidden && self.step_folders.iter().any(|folder| path.parent() == Some(folder))
    }

    /// The source set that a file would join if it were created.
    pub fn home_for(&self, file: &Path) -> Option<usize> {
        let roots =
            self.source_sets.iter().enumerate().flat_map(|(index, set)| set.roots.iter().map(move |it| (index, it)));
        let nearest = roots.filter(|(_, root)| file.starts_with(&root.path)).max_by_key(|(_, root)| &root.path);
        file.starts_with(&self.root).then(|| nearest.map_or(0, |(index, _)| index))
    }

    /// The nearest folder, at or above a path, that has a file which describes a project.
    fn described_above(path: &Path) -> Option<&Path> {
        path.ancestors().find(|folder| load::is_described(folder))
    }

    fn empty(root: &Path) -> Self {
        Self {
            root: root.to_owned(),
            source_sets: Vec::new(),
            unwritten_tests: Vec::new(),
            main_class: None,
            inputs: Vec::new(),
            folders: Vec::new(),
            step_folders: Vec::new(),
            imports: Vec::new(),
            problems: Vec::new(),
        }
    }

    /// A source set, then those whose classes it can use.
    pub fn with_dependencies(&self, set: usize) -> impl Iterator<Item = &SourceSet> + Clone {
        let set = &self.source_sets[set];
        std::iter::once(set).chain(set.dependencies.iter().map(|&index| &self.source_sets[index]))
    }

    /// The indexes of a source set and of all that are needed to run it, each once.
    pub fn needed_to_run(&self, set: usize) -> Vec<usize> {
        let own = &self.source_sets[set];
        let only_to_run = own.run_dependencies.iter().filter(|index| !own.dependencies.contains(index));
        [set].iter().chain(&own.dependencies).chain(only_to_run).copied().collect()
    }

    /// The index of the source set that owns a file.
    pub fn source_set_of(&self, file: &Path) -> Option<usize> {
        self.source_sets.iter().position(|set| set.contains(file))
    }
}

impl SourceSet {
    fn empty(project: &Path, jdk: Jdk, options: Options, level: Level) -> Self {
        // Two editors with different JDKs must not keep rebuilding each other's classes.
        let cache = cache::folder_for("projects", project).join(format!("jdk{}", jdk.version()));
        Self {
            jdk,
            options,
            level,
            gap: None,
            lombok: None,
            may_run_processors: false,
            own_processors: Vec::new(),
            prefers_javac: false,
            is_test: false,
            folder: project.to_owned(),
            tests: TestSettings::default(),
            generated_files: Vec::new(),
            generated_by_build: None,
            run_dependencies: Vec::new(),
            run_libraries: Vec::new(),
            resolved_run_libraries: None,
            runs_named_modules: false,
            roots: Vec::new(),
            files: Vec::new(),
            dependencies: Vec::new(),
            resources: Vec::new(),
            copied_resources: None,
            patched: None,
            output: cache.join("classes"),
            finishing: None,
            output_confined_to: None,
            cache,
        }
    }

    /// Brings the resources up to date, if the build tool would not use them where they lie.
    pub fn copy_resources(&self) -> Result<(), Problem> {
        self.copied_resources
            .iter()
            .zip(&self.resources)
            .try_for_each(|(resources, folder)| resources.copy_to(folder).map(drop))
    }

    /// Tests that are patched into a module have its module path, and read the rest of their libraries too.
    pub fn options_for_checking(&self) -> Options {
        let mut options = self.options.clone();
        if let Some(PatchedModule { name, module_path }) = &self.patched {
            options.class_path.iter_mut().for_each(|path| path.retain(|it| !module_path.contains(it)));
            options.module_path.extend_from_slice(module_path);
            options.add_reads.push(AddReads { module: name.clone(), reads: vec!["ALL-UNNAMED".to_owned()] });
        }
        options
    }

    pub fn contains(&self, file: &Path) -> bool {
        self.files.binary_search_by(|own| own.as_path().cmp(file)).is_ok()
    }

    /// Whether the same options name the same libraries for both. The libraries' content may still have changed.
    pub fn has_same_libraries(&self, other: &Self) -> bool {
        (&self.jdk, &self.options) == (&other.jdk, &other.options)
            && (self.is_complete(), &self.patched) == (other.is_complete(), &other.patched)
    }

    /// The names of the modules that the sources declare, each with its root.
    pub fn modules(&self) -> impl Iterator<Item = (&str, &Path)> {
        self.roots.iter().filter_map(|root| Some((root.module.as_deref()?, root.path.as_path())))
    }

    /// The named module that one of the files is in.
    pub fn module_of(&self, file: &Path) -> Option<&str> {
        let holders = self.modules().filter(|(_, root)| file.starts_with(root));
        let nearest = holders.max_by_key(|(_, root)| root.as_os_str().len());
        nearest.or_else(|| self.modules().next()).map(|(name, _)| name)
    }

    /// The folders that hold the packages of the compiled classes.
    pub fn class_folders(&self) -> Vec<PathBuf> {
        let of_modules: Vec<_> = self.modules().map(|(name, _)| self.output.join(name)).collect();
        if of_modules.is_empty() { vec![self.output.clone()] } else { of_modules }
    }
}
