//! The compiled classes that a JDK and a set of options name.

mod cache;
mod class_path;
mod module_path;
mod platform;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_classfile::{Container, ModuleDescriptor};

pub use cache::{LibraryCache, LibraryFile};
pub use class_path::INHERITED_CLASSES;
pub(crate) use module_path::{take_modules, take_named_modules};

use crate::options::Lint;
use crate::{Jdk, Level, Options, Problem};

/// Everything that can be seen, opened. Which modules are resolved and which read which is the front end's business.
#[derive(Debug, Clone, Default)]
pub struct Libraries {
    /// The platform's modules, with `--upgrade-module-path` applied. Empty where `boot_class_path` stands in for them.
    pub system_modules: Vec<LibraryModule>,
    /// A platform without modules: JDK 8, `--release 8` or `-bootclasspath`. It comes before the class path.
    pub boot_class_path: Vec<Container>,
    /// In order, with only the first module of each name.
    pub module_path: Vec<LibraryModule>,
    pub patches: Vec<Patch>,
    /// In order, with each jar followed by what its manifest's `Class-Path` names.
    pub class_path: Vec<Container>,
    /// The version of the JDK that is to read them, if that matters.
    pub jdk_version: Option<u16>,
    /// What could not be opened, and was left out.
    pub problems: Vec<Problem>,
}

#[derive(Debug, Clone)]
pub struct LibraryModule {
    /// An automatic module's has its packages, and an export for each.
    pub descriptor: Arc<ModuleDescriptor>,
    pub classes: Container,
}

/// One `--patch-module`. A source file under one of these containers' paths belongs to the module.
#[derive(Debug, Clone)]
pub struct Patch {
    pub module: String,
    pub classes: Vec<Container>,
}

impl Libraries {
    /// Fails only if the platform itself cannot be read.
    pub fn open(jdk: &Jdk, options: &Options, level: Level) -> Result<Self, Problem> {
        Self::open_with(&LibraryCache::default(), jdk, options, level)
    }

    /// The same, sharing each container with all other libraries that were opened with this cache.
    pub fn open_with(cache: &LibraryCache, jdk: &Jdk, options: &Options, level: Level) -> Result<Self, Problem> {
        let mut opener = Opener { cache, options, level, problems: Vec::new() };
        let (system_modules, boot_class_path) = opener.platform(jdk)?;
        opener.lint_unopened_paths();
        let patch = |(module, path): &(String, Vec<PathBuf>)| Patch {
            module: module.clone(),
            classes: path.iter().filter_map(|entry| opener.container(entry)).collect(),
        };
        Ok(Self {
            patches: options.patch_modules.iter().map(patch).collect(),
            module_path: opener.module_path(&options.module_path),
            class_path: opener.user_class_path(),
            system_modules,
            boot_class_path,
            jdk_version: Some(jdk.version()),
            problems: opener.problems,
        })
    }
}

struct Opener<'a> {
    cache: &'a LibraryCache,
    options: &'a Options,
    level: Level,
    problems: Vec<Problem>,
}

impl Opener<'_> {
    /// As in javac, an entry that is missing or is no archive is a mere lint, and a damaged jar is an error.
    fn container(&mut self, path: &Path) -> Option<Container> {
        if !self.exists(path) {
            return None;
        }
        let open = || Ok(Container::open(path, self.level.target)?.with_sources(sources_beside(path)));
        match self.cache.containers.get((path.to_owned(), self.level.target), open) {
            Ok(container) => return Some(container),
            Err(problem) if has_extension(path, &["jar", "zip", "jmod"]) => self.problems.push(problem),
            Err(_) => self.lint_path("compiler.warn.invalid.archive.file", path, "is neither a folder nor an archive"),
        }
        None
    }

    fn lint_unopened_paths(&mut self) {
        let (options, boot) = (self.options, &self.options.boot_class_path);
        for entry in [&options.source_path, &options.processor_path].into_iter().flatten().flatten() {
            self.exists(entry);
        }
        for folder in
            [&boot.endorsed_folders, &boot.extension_folders].into_iter().flatten().flatten().filter(|it| !it.is_dir())
        {
            self.lint_path("compiler.warn.dir.path.element.not.found", folder, "is not a folder");
        }
    }

    fn exists(&mut self, path: &Path) -> bool {
        let exists = self.cache.file(path).is_some();
        if !exists {
            self.lint_path("compiler.warn.path.element.not.found", path, "does not exist");
        }
        exists
    }

    fn lint_path(&mut self, code: &'static str, path: &Path, fault: &str) {
        if self.options.lints.warns_of(Lint::Path, self.level.source) {
            self.problems.push(Problem::warning(code, format!("bad path element: {} {fault}", path.display())));
        }
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

/// `name-sources.jar` beside `name.jar`, as Maven repositories have it.
pub fn sources_beside(jar: &Path) -> Option<PathBuf> {
    let stem = jar.file_name()?.to_str()?.strip_suffix(".jar")?;
    let name = format!("{stem}-sources.jar");
    let in_gradle_cache = || {
        let version =
            jar.ancestors().nth(2).filter(|_| jar.ancestors().nth(5).is_some_and(|it| it.ends_with("files-2.1")))?;
        version.read_dir().ok()?.flatten().map(|by_hash| by_hash.path().join(&name)).find(|it| it.is_file())
    };
    Some(jar.with_file_name(&name)).filter(|sources| sources.is_file()).or_else(in_gradle_cache)
}
