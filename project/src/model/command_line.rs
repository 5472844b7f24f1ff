//! What javac would compile, given a command line.

use std::path::{Path, PathBuf};
use std::{env, fs};

use rustc_hash::FxHashSet;

use super::{Project, SourceRoot, SourceSet, java_files_under, lombok};
use crate::{Jdk, Level, Options, Problem, normalize, reachable_sources};

/// Any of these says that the caller describes the compilation, and that no project should be looked for.
const PATH_OPTIONS: &[&str] =
    &["--class-path", "--source-path", "--module-path", "--module-source-path", "--patch-module", "--system"];

/// A project, and the part of it that was asked for.
pub struct Selection {
    pub project: Project,
    /// Files and folders.
    paths: FxHashSet<PathBuf>,
    /// The files that were not named, but may be needed from a source path.
    implicit: FxHashSet<PathBuf>,
    /// The files as they were named, if they are to be taken as javac takes them.
    order: Option<Vec<PathBuf>>,
}

impl Selection {
    /// Reads `[javac options] [files or folders]`, in which argument files have been expanded.
    ///
    /// A folder is taken with the project that holds it, and so is a file below a `bromo.toml` or a build file. The
    /// options then follow the project's own. Anything else means what it means to javac.
    pub fn of_arguments(arguments: &[String], base: &Path) -> Result<Self, Problem> {
        let options = Options::parse(arguments, base)?;
        let mut paths = options.operands.iter().map(|it| operand(it, base)).collect::<Result<Vec<_>, _>>()?;
        if paths.is_empty() && options.modules.is_empty() {
            paths.push(normalize(base));
        }
        let first = paths.first().filter(|_| !PATH_OPTIONS.iter().any(|option| options.has(option)));
        if let Some(first) = first.filter(|it| it.is_dir() || Project::described_above(it).is_some()) {
            let mut project =
                if paths.len() == 1 { Project::needed_for(first) } else { Project::containing(first, None) }?;
            let holds = |path: &PathBuf| match path.is_dir() {
                true => path.starts_with(&project.root),
                false => project.source_set_of(path).is_some(),
            };
            if project.root.is_dir() && paths.iter().all(holds) {
                project.add_options(arguments, base)?;
                project.problems.extend(unhonoured(&options));
                return Ok(Self {
                    project,
                    paths: paths.into_iter().collect(),
                    implicit: FxHashSet::default(),
                    order: None,
                });
            }
        }
        let problems = unhonoured(&options);
        as_javac(options, Jdk::find(None)?, &paths, problems, base)
    }

    /// What javac itself would take from these options, whatever project its files are in.
    pub fn as_javac(options: Options, jdk: Jdk, base: &Path) -> Result<Self, Problem> {
        if let Some(other) = options.operands.iter().find(|it| it.extension().is_none_or(|end| end != "java")) {
            return Err(Problem::error(
                "bromo.option",
                format!("invalid flag: {}; a source file's name ends in .java", other.display()),
            ));
        }
        let paths = options.operands.iter().map(|it| operand(it, base)).collect::<Result<Vec<_>, _>>()?;
        as_javac(options, jdk, &paths, Vec::new(), base)
    }

    /// Some files of a source set that stands alone.
    pub fn within(set: SourceSet, files: impl Iterator<Item = PathBuf>) -> Self {
        let project = Project { source_sets: vec![set], ..Project::empty(Path::new("")) };
        Self { project, paths: files.collect(), implicit: FxHashSet::default(), order: None }
    }

    /// A source set's files. Of two that declare the same class, the later is the one in error.
    pub fn files_in_order(&self, set: usize) -> &[PathBuf] {
        self.order.as_deref().unwrap_or(&self.project.source_sets[set].files)
    }

    pub fn contains(&self, file: &Path) -> bool {
        let is_named = self.paths.is_empty() || file.ancestors().any(|path| self.paths.contains(path));
        is_named
            && !(self.is_implicit(file) && self.project.source_sets[0].options.value_of("-implicit:") == Some("none"))
    }

    /// Whether folders of a project were asked for. One stray file must then not hide the errors of all the others, as a
    /// syntax error does in javac.
    pub fn is_of_folders(&self) -> bool {
        self.order.is_none() && !self.paths.is_empty() && self.paths.iter().all(|path| path.is_dir())
    }

    /// Whether the file is to be compiled only if another turns out to use it.
    pub fn is_implicit(&self, file: &Path) -> bool {
        !self.implicit.is_empty() && self.implicit.contains(file)
    }
}

impl Project {
    fn add_options(&mut self, arguments: &[String], base: &Path) -> Result<(), Problem> {
        self.source_sets.iter_mut().try_for_each(|set| {
            set.options.extend(arguments, base)?;
            set.level = set.options.level(&set.jdk)?;
            Ok(())
        })
    }
}

fn unhonoured(options: &Options) -> Vec<Problem> {
    let message = "annotation processors run only in a build, and of those a check knows only what Lombok does";
    let processors = (options.names_processors() && !options.has_only_lombok_as_processor())
        .then(|| Problem::warning("bromo.option.ignored", message));
    options.unhonoured().into_iter().chain(processors).collect()
}

fn operand(given: &Path, base: &Path) -> Result<PathBuf, Problem> {
    let path = normalize(&base.join(given));
    let fault = match fs::metadata(&path) {
        Ok(found) if found.is_dir() || path.extension().is_some_and(|it| it == "java") => return Ok(path),
        Ok(_) => format!("{} is neither a .java file nor a folder", given.display()),
        Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => format!("file not found: {}", given.display()),
        Err(cause) => return Err(Problem::unreadable(&path, cause)),
    };
    Err(Problem::error("bromo.option", fault))
}

fn as_javac(
    mut options: Options,
    jdk: Jdk,
    paths: &[PathBuf],
    mut problems: Vec<Problem>,
    base: &Path,
) -> Result<Selection, Problem> {
    let level = options.level(&jdk)?;
    options.default_class_path(base);
    let modules = module_roots(&options.module_source_path, base);
    let mut paths = paths.to_vec();
    for name in &options.modules {
        let roots: Vec<_> = modules.iter().filter(|root| root.module.as_ref() == Some(name)).collect();
        if roots.is_empty() {
            let message = format!("module {name} is not on the module source path; check `--module-source-path`");
            return Err(Problem::error("compiler.err.module.not.found.in.module.source.path", message));
        }
        paths.extend(roots.into_iter().map(|root| root.path.clone()));
    }
    let mut files = Vec::new();
    for path in paths {
        let (found, unreadable) = if path.is_dir() { java_files_under(&path) } else { (vec![path], Vec::new()) };
        files.extend(found);
        problems.extend(unreadable);
    }
    let found = implicit_sources(&files, &modules, &options, level);
    let implicit = found.iter().filter(|file| !file.ends_with("module-info.java")).cloned().collect();
    files.extend(found);
    let mut seen = FxHashSet::default();
    files.retain(|file| seen.insert(file.clone()));
    let order = files.clone();
    files.sort();
    let mut project = Project {
        source_sets: vec![SourceSet { roots: modules, files, ..SourceSet::empty(base, jdk, options, level) }],
        problems,
        ..Project::empty(base)
    };
    lombok::configure(&mut project);
    Ok(Selection { project, paths: FxHashSet::default(), implicit, order: Some(order) })
}

/// The sources that javac would find for itself: on the source path, or else on the class path.
fn implicit_sources(named: &[PathBuf], modules: &[SourceRoot], options: &Options, level: Level) -> Vec<PathBuf> {
    let class_path = options.class_path.as_deref().unwrap_or_default();
    let declares_module = named.iter().any(|file| file.ends_with("module-info.java"));
    let mut roots: Vec<PathBuf> = match &options.source_path {
        Some(path) => path.clone(),
        None if declares_module || !modules.is_empty() => modules.iter().map(|root| root.path.clone()).collect(),
        None => class_path.to_vec(),
    };
    let descriptors = roots.iter().map(|root| root.join("module-info.java")).filter(|file| file.is_file());
    let is_searched = !modules.is_empty() || options.source_path.is_some() && !declares_module && level.source >= 9;
    let descriptors: Vec<_> = descriptors.filter(|_| is_searched).collect();
    roots.extend(options.patch_modules.iter().flat_map(|(_, path)| path).cloned());
    roots.retain(|root| root.is_dir());

    let modified = |file: &Path| fs::metadata(file).and_then(|it| it.modified()).ok();
    let has_newer_class = |source: &Path| {
        let relative =
            roots.iter().find_map(|root| source.strip_prefix(root).ok()).map(|it| it.with_extension("class"));
        relative.is_some_and(|class| class_path.iter().any(|folder| modified(&folder.join(&class)) >= modified(source)))
    };
    let is_wanted = |source: &Path| options.prefer_source || !has_newer_class(source);
    let reached = reachable_sources(&[named, &descriptors].concat(), &roots, options.encoding, is_wanted);
    [descriptors, reached].concat()
}

/// Reads each `--module-source-path`: `module=path`, or patterns in which `*` or the end stands for a module's name.
fn module_roots(values: &[String], base: &Path) -> Vec<SourceRoot> {
    let mut roots = Vec::new();
    for value in values {
        if let Some((module, path)) = value.split_once('=').filter(|(name, _)| crate::options::is_qualified_name(name))
        {
            let root = |entry| SourceRoot { path: normalize(&base.join(entry)), module: Some(module.to_owned()) };
            roots.extend(env::split_paths(path).map(root));
            continue;
        }
        for pattern in env::split_paths(value).flat_map(|entry| alternatives(&entry.to_string_lossy())) {
            let (parent, inside) = pattern.split_once('*').unwrap_or((&pattern, ""));
            for entry in fs::read_dir(base.join(parent)).into_iter().flatten().flatten() {
                let path = normalize(&entry.path().join(inside.trim_start_matches(['/', '\\'])));
                roots.extend(path.is_dir().then(|| SourceRoot { path, module: entry.file_name().into_string().ok() }));
            }
        }
    }
    roots.sort_by(|a, b| a.module.cmp(&b.module));
    roots
}

/// Spells out each `{a,b}`.
fn alternatives(pattern: &str) -> Vec<String> {
    let innermost = pattern.split_once('}').and_then(|(start, after)| Some((start.rsplit_once('{')?, after)));
    let Some(((before, choices), after)) = innermost else { return vec![pattern.to_owned()] };
    choices.split(',').flat_map(|choice| alternatives(&format!("{before}{choice}{after}"))).collect()
}
