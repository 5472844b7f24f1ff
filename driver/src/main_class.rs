//! The classes that a JVM can be started on. They are found in the sources, so nothing need be built first.

use std::path::{Path, PathBuf};

use bromo_analysis::SourceFile;
use bromo_project::{Problem, Project, SourceSet, SourceText};

use crate::Launcher;
use crate::source::language_level;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MainClass {
    /// The binary name, as in `app.Outer$Inner`.
    pub name: String,
    pub module: Option<String>,
    /// Absent for a class from a library.
    pub file: Option<PathBuf>,
    /// An index in the project.
    pub source_set: usize,
}

impl MainClass {
    /// Every class that declares a `main` method.
    pub fn all(project: &Project) -> Vec<Self> {
        let sets = project.source_sets.iter().enumerate();
        sets.flat_map(|(index, set)| set.files.iter().flat_map(move |file| declared_in(file, set, index))).collect()
    }

    /// The first class in a file that declares a `main` method.
    pub fn in_file(project: &Project, file: &Path) -> Option<Self> {
        let index = project.source_set_of(file)?;
        declared_in(file, &project.source_sets[index], index).into_iter().next()
    }

    /// The class that the user names, else the one that the project names, else the only one there is.
    ///
    /// A name may have `module/` before it, and may lack its package if no other main class has that name.
    pub fn choose(project: &Project, named: Option<&str>) -> Result<Self, Problem> {
        Self::choose_under(project, &project.root, named)
    }

    /// As [`Self::choose`], but a class in `folder` comes before the others, and one that is no test before a test.
    pub fn choose_under(project: &Project, folder: &Path, named: Option<&str>) -> Result<Self, Problem> {
        let mut candidates = Self::all(project);
        let is_under = |it: &Self| it.file.as_ref().is_some_and(|file| file.starts_with(folder));
        let has_own = folder != project.root && candidates.iter().any(is_under);
        if let Some(named) = named.or(project.main_class.as_deref().filter(|_| !has_own)) {
            let (module, name) = named.split_once('/').map_or((None, named), |(module, name)| (Some(module), name));
            let dotted = name.replace('$', ".");
            if candidates.iter().any(|it| it.name.replace('$', ".") == dotted) {
                candidates.retain(|it| it.name.replace('$', ".") == dotted);
            } else {
                candidates.retain(|it| it.name.replace('$', ".").ends_with(&format!(".{dotted}")));
            }
            candidates.retain(|it| module.is_none() || it.module.as_deref() == module);
            if candidates.is_empty() {
                return Ok(Self::undeclared(project, module, name));
            }
        }
        let rank = |it: &Self| (!is_under(it), project.source_sets[it.source_set].is_test);
        let best = candidates.iter().map(rank).min();
        candidates.retain(|it| Some(rank(it)) == best);
        match <[Self; 1]>::try_from(candidates) {
            Ok([only]) => Ok(only),
            Err(candidates) => Err(no_single_choice(project, &candidates)),
        }
    }

    /// As `java` takes it: the name, with `module/` before it in a named module.
    pub fn launcher_name(&self) -> String {
        self.module.as_ref().map_or_else(|| self.name.clone(), |module| format!("{module}/{}", self.name))
    }

    /// A class may inherit its `main` method, or come from a library. If it is neither, the JVM will say so.
    fn undeclared(project: &Project, module: Option<&str>, name: &str) -> Self {
        let path = format!("{}.java", name.split('$').next().unwrap_or(name).replace('.', "/"));
        let mut files = project.source_sets.iter().flat_map(|set| &set.files);
        let file = files.find(|file| file.ends_with(&path));
        let source_set = file.and_then(|file| project.source_set_of(file)).unwrap_or(0);
        let module = module.or_else(|| project.source_sets[source_set].module_of(file?));
        Self { name: name.to_owned(), module: module.map(str::to_owned), file: file.cloned(), source_set }
    }
}

fn no_single_choice(project: &Project, candidates: &[MainClass]) -> Problem {
    let describe = |class: &MainClass| {
        let file = class.file.as_deref().unwrap_or(&project.root);
        format!("\n  {} in {}", class.name, file.strip_prefix(&project.root).unwrap_or(file).display())
    };
    let message = match candidates {
        [] => format!(
            "no class in {} has a `main` method; add `public static void main(String[] args)`, or name a class",
            project.root.display()
        ),
        _ => format!(
            "several classes have a `main` method; name one or its file, or set `main-class` in bromo.toml:{}",
            candidates.iter().map(describe).collect::<String>()
        ),
    };
    Problem::error("bromo.main.class", message)
}

fn declared_in(file: &Path, set: &SourceSet, source_set: usize) -> Vec<MainClass> {
    let source = SourceText::read(file, set.options.encoding).ok().filter(|source| source.text.contains("main"));
    let Some(source) = source else { return Vec::new() };
    let parsed = SourceFile::new(file.to_owned(), source.text.into(), language_level(set.level));
    let mut methods = Launcher::of(set).main_methods(&parsed.outline());
    methods.dedup_by(|a, b| a.class == b.class);
    let module = set.module_of(file).map(str::to_owned);
    let main_class = |name| MainClass { name, module: module.clone(), file: Some(file.to_owned()), source_set };
    methods.into_iter().map(|method| main_class(method.class)).collect()
}
