//! From a launch configuration to a program that is ready to run: find the project and its main class, and build.

use std::path::{Path, PathBuf};

use bromo_driver::{Builder, Diagnostic, MainClass, OnError};
use bromo_project::{Jdk, Project, RunPaths, normalize};
use bromo_syntax::LineIndex;

use super::configuration::{Common, Console, LaunchConfiguration};
use super::{Failure, Result};
use crate::engine::Sources;
use crate::launch::Program;

/// In a class path or a module path, each of these stands for the project's own.
const PROJECT_PATH: [&str; 3] = ["$Auto", "$Runtime", "$Test"];
/// How many errors a failed build lists.
const ERRORS_SHOWN: usize = 10;

pub(super) struct Plan {
    pub(super) program: Program,
    pub(super) debug: bool,
    pub(super) stop_on_entry: bool,
    pub(super) console: Option<Console>,
    pub(super) sources: Sources,
    /// Its root, and the source set that was built.
    pub(super) project: Option<(PathBuf, usize)>,
    pub(super) common: Common,
}

/// What the project, if there is one, adds to the configuration.
struct Classes {
    main_class: String,
    jdk: Jdk,
    paths: RunPaths,
    source_roots: Vec<PathBuf>,
    folder: PathBuf,
    /// Its root, and the source set that was built.
    project: Option<(PathBuf, usize)>,
}

/// Is given lines for the debug console.
type Note<'a> = &'a (dyn Fn(String) + Sync);

pub(super) fn launch(configuration: &LaunchConfiguration, common: Common, note: Note<'_>) -> Result<Plan> {
    let base = common.base_folder(configuration.cwd.as_deref());
    let cwd = configuration.cwd.as_ref().map(|cwd| common.base_folder(None).join(cwd));
    if let Some(cwd) = cwd.as_ref().filter(|cwd| !cwd.is_dir()) {
        return Err(Failure(format!("cwd is {}, which is not a folder.", cwd.display())));
    }
    let named_jdk = configuration.java_exec.as_ref().map(|java| jdk_of_launcher(&base.join(java))).transpose()?;
    let main_class = configuration.main_class.as_deref().map(str::trim).filter(|name| !name.is_empty());
    let mut given = configuration.class_paths.iter().chain(&configuration.module_paths);
    let is_self_contained = given.clone().any(|entry| !entry.starts_with('!'))
        && !given.any(|entry| PROJECT_PATH.contains(&entry.as_str()));
    let classes = match main_class.filter(|name| is_self_contained && !name.ends_with(".java")) {
        Some(name) => Classes {
            main_class: name.to_owned(),
            jdk: named_jdk.clone().map_or_else(|| Jdk::find(None), Ok)?,
            paths: RunPaths::default(),
            source_roots: Vec::new(),
            folder: base.clone(),
            project: None,
        },
        None => build(main_class, configuration.paths_of.as_deref(), &common, &base, note)?,
    };
    let (jdk, cwd) = (named_jdk.unwrap_or(classes.jdk), cwd.unwrap_or(classes.folder));
    let program = Program {
        java: jdk.program("java")?,
        java_version: jdk.version().into(),
        vm_args: [classes.paths.vm_args, configuration.vm_args.split("vmArgs")?].concat(),
        class_path: search_path(&configuration.class_paths, &classes.paths.class_path, &base),
        module_path: search_path(&configuration.module_paths, &classes.paths.module_path, &base),
        main_class: classes.main_class,
        args: configuration.args.split("args")?,
        env: configuration.environment(&base)?,
        cwd,
    };
    let roots = common.source_paths.iter().map(|root| base.join(root)).chain(classes.source_roots).collect();
    let LaunchConfiguration { no_debug, stop_on_entry, console, .. } = *configuration;
    let mut sources = Sources::new(roots);
    (sources.jdk, sources.module_path) = (Some(jdk), program.module_path.clone());
    sources.folder = Some(base);
    Ok(Plan { program, project: classes.project, debug: !no_debug, stop_on_entry, console, sources, common })
}

/// Attaching needs no project, so one that is not named or does not load only means fewer sources.
pub(super) fn sources_for_attach(common: &Common) -> Sources {
    let (base, folder) = (common.base_folder(None), common.project_folder.as_ref());
    let project = folder.and_then(|folder| Project::containing(folder, None).ok());
    let given = common.source_paths.iter().map(|root| base.join(root));
    let mut sources = Sources::new(given.chain(project.iter().flat_map(source_roots)).collect());
    sources.folder = Some(base);
    // The project's own classes are left out: those in our cache need not be the ones that the JVM runs.
    for set in project.iter().flat_map(|project| &project.source_sets) {
        let is_new = |jar: &&PathBuf| jar.is_file() && !sources.class_path.contains(jar);
        let jars: Vec<_> = set.options.class_path.iter().flatten().filter(is_new).cloned().collect();
        sources.class_path.extend(jars);
        sources.module_path.extend(set.options.module_path.iter().filter(|jar| jar.is_file()).cloned());
        sources.jdk = Some(set.jdk.clone());
    }
    sources
}

/// The folder of the project from which a program that was attached to gets new code.
pub(super) fn folder_for_attach(common: &Common) -> Option<PathBuf> {
    let base = common.base_folder(None);
    common.project_folder.as_ref().map(|_| base.clone()).or_else(|| Some(base.join(common.source_paths.first()?)))
}

pub(super) fn compile(project: &Project, source_set: Option<usize>, note: Note<'_>) -> Result<()> {
    let report = Builder::default().build(project, source_set, OnError::Stop, &mut |progress| {
        if progress.done == 0 {
            note(format!("Compiling {} source file{}.", progress.total, if progress.total == 1 { "" } else { "s" }));
        }
    })?;
    if report.has_errors() {
        return Err(build_failure(&report.diagnostics));
    }
    let Some(set) = source_set else { return Ok(()) };
    Ok(project.finish_classes(set, |import| {
        note(format!("{}.", import.title()));
        import.run(None, &|_| {})
    })?)
}

fn build(
    named: Option<&str>,
    paths_of: Option<&Path>,
    common: &Common,
    base: &Path,
    note: Note<'_>,
) -> Result<Classes> {
    let (project, mut main) = match named.filter(|name| name.ends_with(".java")) {
        Some(file) => main_class_for_file(&normalize(&base.join(file)), common)?,
        None => {
            let project = Project::containing(base, None)?;
            let main = MainClass::choose(&project, named)?;
            (project, main)
        }
    };
    if let Some(file) = paths_of.map(|file| normalize(&base.join(file))) {
        let stranger = || Failure(format!("pathsOf is {}, which is not a source file of the project.", file.display()));
        main.source_set = project.source_set_of(&file).ok_or_else(stranger)?;
        main.module = main.module.filter(|_| main.file.is_some());
    }
    project.problems.iter().for_each(|problem| note(problem.to_string()));
    compile(&project, Some(main.source_set), note)?;
    Ok(Classes {
        main_class: main.launcher_name(),
        jdk: project.source_sets[main.source_set].jdk.clone(),
        paths: RunPaths::of(&project, main.source_set),
        source_roots: source_roots(&project).collect(),
        folder: project.root.ancestors().find(|path| path.is_dir()).unwrap_or(base).to_owned(),
        project: Some((project.root.clone(), main.source_set)),
    })
}

/// A file with no `main` method stands for its project, so that F5 works from any file of a program.
fn main_class_for_file(file: &Path, common: &Common) -> Result<(Project, MainClass)> {
    let named = common.project_folder.as_ref().filter(|folder| file.starts_with(normalize(folder)));
    let named = named.map(|folder| Project::containing(folder, None)).transpose()?;
    let project = match named.filter(|project| project.source_set_of(file).is_some()) {
        Some(project) => project,
        None => Project::containing(file, None)?,
    };
    let main = MainClass::in_file(&project, file).map_or_else(|| MainClass::choose(&project, None), Ok)?;
    Ok((project, main))
}

fn source_roots(project: &Project) -> impl Iterator<Item = PathBuf> {
    project.source_sets.iter().flat_map(|set| &set.roots).map(|root| root.path.clone())
}

fn build_failure(diagnostics: &[Diagnostic]) -> Failure {
    let describe = |error: &Diagnostic| match &error.file {
        Some(at) => {
            let line = LineIndex::new(&at.text).line(error.caret) + 1;
            format!("\n{}:{line}: {}", at.path.display(), error.message)
        }
        None => format!("\n{}", error.message),
    };
    let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let shown: String = errors.by_ref().take(ERRORS_SHOWN).map(describe).collect();
    let rest = Some(errors.count()).filter(|&rest| rest > 0).map(|rest| format!("\nand {rest} more"));
    Failure(format!("The program does not compile. Fix these errors first:{shown}{}", rest.unwrap_or_default()))
}

/// Links are followed, since `/usr/bin/java` is one.
fn jdk_of_launcher(java: &Path) -> Result<Jdk> {
    let failure = |cause: &dyn std::fmt::Display| Failure(format!("javaExec is {}: {cause}.", java.display()));
    let real = java.canonicalize().map_err(|error| failure(&error))?;
    Jdk::at(real.ancestors().nth(2).unwrap_or(&real)).map_err(|_| failure(&"it is not bin/java in a JDK"))
}

/// The entries that a configuration gives, or the project's if it only leaves some out with `!`.
fn search_path(entries: &[String], of_project: &[PathBuf], base: &Path) -> Vec<PathBuf> {
    let (mut path, mut left_out) = (Vec::new(), Vec::new());
    for entry in entries {
        match entry.strip_prefix('!') {
            Some(entry) => left_out.push(normalize(&base.join(entry))),
            None if PROJECT_PATH.contains(&entry.as_str()) => path.extend_from_slice(of_project),
            None => path.push(normalize(&base.join(entry))),
        }
    }
    if left_out.len() == entries.len() {
        path = of_project.to_vec();
    }
    path.retain(|entry| !left_out.contains(entry));
    path
}
