//! Finding modules on a module path, as `java.lang.module.ModuleFinder.of` specifies it.

use std::fs;
use std::path::{Path, PathBuf};

use bromo_classfile::{Container, ModuleDescriptor, PackageGrant};

use super::{LibraryModule, Opener, has_extension, sources_beside};
use crate::options::is_qualified_name;
use crate::{Level, Options, Problem};

impl Opener<'_> {
    pub(super) fn module_path(&mut self, entries: &[PathBuf]) -> Vec<LibraryModule> {
        let mut modules: Vec<LibraryModule> = Vec::new();
        for entry in entries {
            let first_of_entry = modules.len();
            for candidate in self.candidates(entry) {
                let module = match self.module(&candidate) {
                    Ok(module) => module,
                    Err(problem) => {
                        self.problems.push(problem);
                        continue;
                    }
                };
                let name = &module.descriptor.name;
                match modules.iter().position(|earlier| earlier.descriptor.name == *name) {
                    None => modules.push(module),
                    Some(earlier) if earlier >= first_of_entry => self.problems.push(Problem::error(
                        "compiler.err.duplicate.module.on.path",
                        format!("{} holds two modules named {name}; remove one", entry.display()),
                    )),
                    Some(_) => {}
                }
            }
        }
        modules
    }

    /// An entry is a module, or a folder of modules.
    fn candidates(&mut self, entry: &Path) -> Vec<PathBuf> {
        let is_module = |path: &Path| {
            has_extension(path, &["jar", "jmod"]) && path.is_file() || path.join("module-info.class").is_file()
        };
        if !self.exists(entry) {
            return Vec::new();
        }
        if is_module(entry) {
            return vec![entry.to_owned()];
        }
        let Ok(children) = fs::read_dir(entry) else {
            let message = format!("{} is on the module path, but is no jar, jmod or readable folder", entry.display());
            self.problems.push(Problem::error("compiler.err.illegal.argument.for.option", message));
            return Vec::new();
        };
        let mut modules: Vec<_> = children.flatten().map(|child| child.path()).filter(|path| is_module(path)).collect();
        modules.sort();
        modules
    }

    fn module(&self, path: &Path) -> Result<LibraryModule, Problem> {
        let _noted = self.cache.file(path);
        self.cache.modules.get((path.to_owned(), self.level.target), || self.open_module(path))
    }

    fn open_module(&self, path: &Path) -> Result<LibraryModule, Problem> {
        let unreadable =
            |error: bromo_classfile::Error| Problem::error("compiler.err.locn.cant.read.file", error.to_string());
        let classes = Container::open(path, self.level.target).map_err(unreadable)?.with_sources(sources_beside(path));
        let descriptor = classes.module().map_err(unreadable)?.map_or_else(|| automatic_module(&classes), Ok)?;
        Ok(LibraryModule { descriptor: descriptor.into(), classes })
    }
}

/// Takes from a class path the modules that are required, directly or not.
pub(crate) fn take_modules(class_path: &mut Vec<PathBuf>, mut required: Vec<String>, level: Level) -> Vec<PathBuf> {
    let opener = Opener { cache: &Default::default(), options: &Options::default(), level, problems: Vec::new() };
    let describe = |path: &PathBuf| Some((path.clone(), opener.module(path).ok()?.descriptor));
    let mut candidates: Vec<_> = class_path.iter().filter_map(describe).collect();
    let mut taken = Vec::new();
    while let Some(name) = required.pop() {
        if let Some((path, module)) =
            candidates.extract_if(.., |(_, module)| module.name == name).reduce(|first, _| first)
        {
            required.extend(module.requires.iter().map(|requires| requires.module.clone()));
            taken.push(path);
        }
    }
    class_path.extract_if(.., |path| taken.contains(path)).collect()
}

/// Takes from a class path the entries that have a descriptor or an `Automatic-Module-Name`.
pub(crate) fn take_named_modules(class_path: &mut Vec<PathBuf>, level: Level) -> Vec<PathBuf> {
    let is_named = |library: Container| {
        library.module().is_ok_and(|descriptor| descriptor.is_some())
            || library.manifest().is_some_and(|manifest| manifest.get("Automatic-Module-Name").is_some())
    };
    class_path.extract_if(.., |path| Container::open(path, level.target.max(9)).is_ok_and(is_named)).collect()
}

fn automatic_module(jar: &Container) -> Result<ModuleDescriptor, Problem> {
    let declared = jar.manifest().and_then(|manifest| manifest.get("Automatic-Module-Name"));
    let stem = jar.path().file_stem().unwrap_or_default().to_string_lossy();
    let name = declared.map_or_else(|| name_from_file(&stem), str::to_owned);
    if !is_qualified_name(&name) {
        let message = format!(
            "cannot derive a module name for {}: `{name}` is not one; rename the jar, or put it on the class path",
            jar.path().display()
        );
        return Err(Problem::error("compiler.err.locn.cant.get.module.name.for.jar", message));
    }
    let mut packages = jar.packages();
    packages.retain(|package| !package.is_empty());
    Ok(ModuleDescriptor {
        name,
        is_automatic: true,
        exports: packages.iter().map(|package| PackageGrant { package: package.clone(), to: Vec::new() }).collect(),
        packages: Some(packages),
        ..ModuleDescriptor::default()
    })
}

/// Drops the version, which starts at a dash followed by digits and a dot or the end, and puts dots between words.
fn name_from_file(stem: &str) -> String {
    let starts_version = |rest: &str| {
        let digits = rest.split('.').next().unwrap_or_default();
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    let end = stem.match_indices('-').map(|(at, _)| at).find(|at| starts_version(&stem[at + 1..]));
    let words = stem[..end.unwrap_or(stem.len())].split(|c: char| !c.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(".")
}
