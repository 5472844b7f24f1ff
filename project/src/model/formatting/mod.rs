//! How the files of a folder are formatted: as `bromo.toml` says, else as the build enforces, else in the `keep` style.
//!
//! This is read apart from the rest of the model, since it needs no libraries. Reading runs no build tool.

mod choice;
mod editorconfig;
mod external;
mod files;
mod gradle;
pub(super) mod spotless;

use std::cell::Cell;
use std::path::{Path, PathBuf};

use bromo_format::{Settings, Style};
use globset::GlobSet;

pub(super) use choice::Choice;
pub use external::ExternalProgram;
pub(super) use external::{Eclipse, Jdt, Profile, resource_in};
pub(super) use files::Files;

use super::configuration::Configuration;
use super::gradle::{BUILD_FILES, build_root};
use super::{CONFIGURATION_FILE, Project, maven};
use crate::{Artifacts, Encoding, Options, Problem, RunImport, normalize, trust};

/// The same for all files of one module.
#[derive(Debug)]
pub struct Formatting {
    choice: Choice,
    pub encoding: Encoding,
    /// The module's folder.
    folder: PathBuf,
    /// The folder of `bromo.toml`, and what that excludes.
    root: PathBuf,
    excluded_from_project: GlobSet,
    /// Where a build tool puts what it makes.
    build_folder: Option<PathBuf>,
    /// The JDK that the user's settings name.
    named_jdk: Option<PathBuf>,
}

/// Reads the formatting of many modules, and what they share only once.
#[derive(Default)]
pub struct FormattingReader {
    maven: maven::FormatterReader,
    gradle: gradle::Builds,
}

impl FormattingReader {
    pub fn read(&mut self, folder: &Path, jdk: Option<&Path>) -> Result<Formatting, Problem> {
        let described = Project::described_above(folder).unwrap_or(folder);
        let is_plain = Configuration::read(described)?.keys.sources.is_some();
        let is_maven = !is_plain && folder.join(maven::BUILD_FILE).is_file();
        let is_gradle = !is_plain && !is_maven && BUILD_FILES.iter().any(|name| described.join(name).is_file());
        let root = if is_maven {
            self.maven.root_of(folder)
        } else if is_gradle {
            build_root(folder)
        } else {
            described
        };
        let configuration = Configuration::read(root)?;
        let (mut choice, build_folder) = if is_maven {
            let (choice, build_folder) = self.maven.read(root, folder, || configuration.jdk(jdk))?;
            (choice, Some(build_folder))
        } else if is_gradle {
            (self.gradle.read(root, folder)?, Some(folder.join("build")))
        } else {
            (Choice::default(), None)
        };
        apply_keys(&configuration, root, &mut choice)?;
        let mut options = Options::default();
        options.encoding = choice.encoding.as_deref().and_then(Encoding::named).unwrap_or_default();
        configuration.apply(&mut options, root)?;
        Ok(Formatting {
            choice,
            encoding: options.encoding,
            folder: folder.to_owned(),
            root: root.to_owned(),
            excluded_from_project: configuration.excluded()?,
            build_folder,
            named_jdk: jdk.map(Path::to_owned),
        })
    }
}

fn apply_keys(configuration: &Configuration, root: &Path, choice: &mut Choice) -> Result<(), Problem> {
    let origin = || root.join(CONFIGURATION_FILE).display().to_string();
    if let Some(name) = &configuration.keys.format_profile {
        let file = normalize(&root.join(name.get_ref().replace('\\', "/")));
        if !file.is_file() {
            return Err(configuration.error(name, format!("there is no file `{}`", name.get_ref())));
        }
        choice.choose(Style::Eclipse, origin());
        choice.eclipse.profile = Profile::Files(vec![file]);
    }
    if let Some(name) = &configuration.keys.format_style {
        let style = name.get_ref().parse().map_err(|message: String| configuration.error(name, message))?;
        choice.choose(style, origin());
    }
    Ok(())
}

impl Formatting {
    /// The folder whose settings apply to a file or a folder.
    pub fn module_of(path: &Path) -> &Path {
        let own = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
        let Some(described) = Project::described_above(own) else { return own };
        gradle::subproject_without_script(described, own).unwrap_or(described)
    }

    pub fn of_module(folder: &Path, jdk: Option<&Path>) -> Result<Self, Problem> {
        FormattingReader::default().read(folder, jdk)
    }

    /// Overrides the style. The files that the build leaves out are still left out.
    pub fn choose(&mut self, style: Style) {
        self.choice.choose(style, "the command line".to_owned());
    }

    pub fn style(&self) -> Style {
        self.choice.settings.style
    }

    /// The style and where it came from, for people.
    pub fn description(&self) -> String {
        let style = self.choice.settings.style.name();
        match (self.obstacle(), &self.choice.origin) {
            (Some(cause), _) => format!("none: {cause}"),
            (None, Some(origin)) if self.choice.other_steps.is_empty() => format!("{style}, from {origin}"),
            (None, Some(origin)) => format!("{style}, from {origin}, without {}", self.other_steps()),
            (None, None) => format!("{style}, the default"),
        }
    }

    /// Why a file that bromo has formatted may still fail the build's check. Modules that share a build have equal ones.
    pub fn warnings(&self) -> Vec<Problem> {
        let mut messages = self.choice.doubts.clone();
        if !self.choice.other_steps.is_empty() {
            messages.push(format!("the build also has {}, which bromo does not apply", self.other_steps()));
        }
        messages.into_iter().map(|message| Problem::warning("bromo.format", message)).collect()
    }

    fn other_steps(&self) -> String {
        self.choice.other_steps.iter().map(|step| format!("`{step}`")).collect::<Vec<_>>().join(", ")
    }

    /// Has Maven fetch what the style depends on, if that is absent. Returns whether the module must be read again.
    pub fn fetch_absent(&self, run: RunImport) -> Result<bool, Problem> {
        let Some(absent) = self.choice.absent.clone() else { return Ok(false) };
        if !trust::is_trusted(&self.root) {
            return Ok(false);
        }
        let is_new = Cell::new(false);
        let fetched = self.artifacts()?.get(&[absent], &|import| run(import).inspect(|()| is_new.set(true)));
        fetched.map_err(|it| Problem { message: format!("the style is not known, since {}", it.message), ..it })?;
        Ok(is_new.get())
    }

    fn artifacts(&self) -> Result<Artifacts, Problem> {
        let jdk = Configuration::read(&self.root)?.jdk(self.named_jdk.as_deref())?;
        match self.choice.store.clone() {
            Some(store) => Ok(Artifacts::in_store(store, &self.root, jdk)),
            None => Artifacts::of(&self.root, jdk),
        }
    }

    /// A Git reference, if the build checks only the files that have changed since then.
    pub fn checked_since(&self) -> Option<&str> {
        self.choice.checked_since.as_deref()
    }

    /// Whether the build or `bromo.toml` keeps a file from being formatted.
    pub fn excludes(&self, file: &Path) -> bool {
        let relative = file.strip_prefix(&self.root).unwrap_or(file);
        !self.choice.files.has(file) || relative.ancestors().any(|path| self.excluded_from_project.is_match(path))
    }

    /// Whether a file is one that a build generates or only copies, such as an input of a test.
    pub fn is_output_or_resource(&self, file: &Path) -> bool {
        let Some(build_folder) = &self.build_folder else { return false };
        let in_sources = file.strip_prefix(self.folder.join("src")).ok();
        file.starts_with(build_folder) || in_sources.and_then(|it| it.iter().nth(1)).is_some_and(|it| it == "resources")
    }

    /// Fails if any style would go against the build. An external style also needs [`Self::external_program`].
    pub fn settings_for(&self, file: &Path) -> Result<Settings, Problem> {
        self.check_is_matched()?;
        let mut settings = self.choice.settings.clone();
        if settings.style == Style::Keep {
            let of_build = settings.white_space.line_end;
            settings.white_space = editorconfig::white_space(file)?;
            settings.white_space.line_end = of_build.or(settings.white_space.line_end);
        }
        Ok(settings)
    }

    fn check_is_matched(&self) -> Result<(), Problem> {
        let Some(cause) = self.obstacle() else { return Ok(()) };
        let remedy = match self.choice.absent {
            Some(_) => "build once with Maven, trust the folder (`bromo trust`)",
            None => "format with the build",
        };
        Err(Problem::error("bromo.format", format!("{cause}; {remedy}, or set `format-style` in bromo.toml")))
    }

    /// Why bromo cannot format as the build does.
    fn obstacle(&self) -> Option<String> {
        let absent = self.choice.absent.as_ref();
        let unknown = absent.map(|it| format!("the style depends on {it}, which is not in the local repository"));
        self.choice.unmatched.clone().or(unknown)
    }
}
