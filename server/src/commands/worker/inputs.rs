//! What one request is to compile, and with which options.

use std::cell::{Cell, OnceCell};
use std::path::{Path, PathBuf};
use std::{env, fs};

use bromo_project::options::join_path;
use bromo_project::{BuilderArguments, Problem, is_lombok, java_files_under, normalize, unpack_sources};
use tempfile::TempDir;

use super::Settings;
use super::protocol::WorkRequest;

pub(super) struct Inputs<'a> {
    pub(super) settings: &'a Settings,
    pub(super) request: &'a WorkRequest,
    pub(super) arguments: BuilderArguments,
    /// The folder that the arguments' paths start at.
    pub(super) base: PathBuf,
    /// Without what processors generate.
    pub(super) sources: Vec<Source>,
    scratch: OnceCell<TempDir>,
    scratch_folders: Cell<u32>,
}

#[derive(Clone)]
pub(super) struct Source {
    pub(super) path: PathBuf,
    /// For messages and outputs. It is the same in every run.
    pub(super) name: String,
    pub(super) is_generated: bool,
}

impl<'a> Inputs<'a> {
    pub(super) fn of(settings: &'a Settings, request: &'a WorkRequest) -> Result<Self, Problem> {
        let base = normalize(&settings.execution_root.join(&request.sandbox_dir));
        let arguments = BuilderArguments::parse(&expand(&request.arguments, &base)?)?;
        refuse_what_is_not_supported(&arguments)?;
        let (sources, scratch, scratch_folders) = Default::default();
        let mut inputs = Self { settings, request, arguments, base, sources, scratch, scratch_folders };
        inputs.sources = inputs.find_sources()?;
        Ok(inputs)
    }

    pub(super) fn locate(&self, path: &str) -> PathBuf {
        normalize(&self.base.join(path))
    }

    pub(super) fn locate_all(&self, paths: &[String]) -> Vec<PathBuf> {
        paths.iter().map(|path| self.locate(path)).collect()
    }

    /// A new and empty one, which goes when the request has been answered.
    pub(super) fn scratch_folder(&self) -> Result<PathBuf, Problem> {
        let unwritable = |cause| Problem::unwritable(&env::temp_dir(), cause);
        let scratch = match self.scratch.get() {
            Some(scratch) => scratch,
            None => TempDir::with_prefix("bromo-").map(|made| self.scratch.get_or_init(|| made)).map_err(unwritable)?,
        };
        let folder =
            normalize(&scratch.path().join(self.scratch_folders.replace(self.scratch_folders.get() + 1).to_string()));
        fs::create_dir(&folder).map_err(unwritable)?;
        Ok(folder)
    }

    /// Those that both engines take: all but the processors' names, the class path and the outputs.
    pub(super) fn options(&self) -> Vec<String> {
        let (arguments, mut options) = (&self.arguments, vec!["-encoding".to_owned(), "UTF-8".to_owned()]);
        options.extend(arguments.javac_options());
        if self.settings.makes_headers {
            options.retain(|option| option != "-Werror");
        }
        if let Some((option, path)) = arguments.platform_option() {
            options.extend([option.to_owned(), joined(&self.locate_all(path))]);
        }
        options
    }

    /// Bazel also gives a path for plug-ins to Error Prone, which do not run.
    pub(super) fn processor_path(&self) -> Vec<PathBuf> {
        let has_plugin = self.arguments.javac_options().iter().any(|option| option.starts_with("-Xplugin:"));
        let is_needed = has_plugin || !self.arguments.processors.is_empty();
        if is_needed { self.locate_all(&self.arguments.processor_path) } else { Vec::new() }
    }

    /// Lombok changes the classes that it is run on. Other processors only add files.
    pub(super) fn runs_lombok(&self) -> bool {
        self.arguments.processors.iter().any(|name| name.starts_with("lombok."))
    }

    /// The native engine does Lombok's work itself.
    pub(super) fn runs_other_processors(&self) -> bool {
        let processors = &self.arguments.processors;
        !processors.iter().all(|name| name.starts_with("lombok."))
            || !processors.is_empty() && !self.processor_path().iter().all(|jar| is_lombok(jar))
    }

    /// Lombok looks for its settings above each source. A sandbox would hide those that are not declared, and a worker has none.
    pub(super) fn refuse_undeclared_lombok_settings(&self) -> Result<(), Problem> {
        let declared = &self.request.inputs;
        let folders = self.sources.iter().filter(|_| self.runs_lombok() && !declared.is_empty());
        let folders =
            folders.flat_map(|it| it.path.ancestors().skip(1)).filter_map(|it| it.strip_prefix(&self.base).ok());
        let files = folders.collect::<std::collections::BTreeSet<_>>().into_iter().map(|it| it.join("lombok.config"));
        let is_declared = |file: &Path| declared.iter().any(|input| Path::new(&input.path) == file);
        match files.into_iter().find(|file| self.base.join(file).is_file() && !is_declared(file)) {
            Some(file) => Err(Problem::error(
                "bromo.option",
                format!("{} is not a declared input; add it to the `data` of Lombok's java_plugin", file.display()),
            )),
            None => Ok(()),
        }
    }

    fn find_sources(&self) -> Result<Vec<Source>, Problem> {
        let source = |path, name| Source { path, name, is_generated: false };
        let mut sources = Vec::new();
        for name in &self.arguments.sources {
            let path = self.locate(name);
            if !path.is_dir() {
                sources.push(source(path, name.clone()));
                continue;
            }
            let within =
                |file: &Path| Path::new(name).join(file.strip_prefix(&path).unwrap_or(file)).display().to_string();
            sources.extend(java_files_under(&path).0.into_iter().map(|file| source(file.clone(), within(&file))));
        }
        for jar in &self.arguments.source_jars {
            let folder = self.scratch_folder()?;
            let names = unpack_sources(&self.locate(jar), &folder)?;
            sources.extend(names.iter().map(|name| source(normalize(&folder.join(name)), format!("{jar}!/{name}"))));
        }
        // A module's declaration means nothing to those that have its classes on their class path.
        sources.retain(|source| !self.settings.makes_headers || !source.path.ends_with("module-info.java"));
        Ok(sources)
    }
}

pub(super) fn joined(path: &[PathBuf]) -> String {
    join_path("", path).to_string_lossy().into_owned()
}

/// An argument file has one argument on each line, with no quotes. A label starts with `@` too.
fn expand(words: &[String], base: &Path) -> Result<Vec<String>, Problem> {
    let mut expanded: Vec<String> = Vec::new();
    for word in words {
        match word.strip_prefix('@').filter(|_| expanded.last().is_none_or(|last| last != "--target_label")) {
            Some(name) => {
                let text = fs::read(base.join(name)).map_err(|cause| Problem::unreadable(Path::new(name), cause))?;
                expanded.extend(String::from_utf8_lossy(&text).lines().map(str::to_owned));
            }
            None => expanded.push(word.clone()),
        }
    }
    Ok(expanded)
}

fn refuse_what_is_not_supported(arguments: &BuilderArguments) -> Result<(), Problem> {
    let message = match arguments.unknown.first() {
        _ if arguments.instruments_for_coverage => {
            "bromo does not instrument classes; use Bazel's own toolchain for `bazel coverage`".to_owned()
        }
        Some(flag) => {
            format!("unknown flag `{flag}`; if Bazel has passed it, update bromo or use Bazel's own toolchain")
        }
        None if arguments.output.is_none() && arguments.generated_sources_output.is_none() => {
            "no `--output` is given; this command takes the flags that Bazel passes to a Java builder".to_owned()
        }
        None => return Ok(()),
    };
    Err(Problem::error("bromo.option", message))
}
