//! How the files of a folder are formatted: as `bromo.toml` says, else as the build enforces, else in the `keep` style.
//!
//! This is read apart from the rest of the model, since it needs no libraries and runs no build tool.

mod editorconfig;
mod gradle;

use std::path::{Path, PathBuf};

use bromo_format::{Settings, Style};
use globset::GlobSet;
use regex_automata::meta::Regex;

use super::configuration::Configuration;
use super::files::{as_glob, glob_set};
use super::gradle::{BUILD_FILES, build_root};
use super::{CONFIGURATION_FILE, Project, maven};
use crate::{Encoding, Options, Problem};

pub(super) const OTHER_PALANTIR: &str = "palantir-java-format with another style or with `formatJavadoc`";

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
}

/// What a build file says.
#[derive(Debug, Default)]
pub(super) struct Choice {
    pub(super) settings: Settings,
    /// The formatter that the build enforces, if bromo has no style that matches it.
    pub(super) unmatched: Option<&'static str>,
    /// Such as `Spotless in pom.xml`.
    pub(super) origin: Option<String>,
    pub(super) files: Files,
    pub(super) encoding: Option<String>,
}

/// Which files a build formats. A part that is empty leaves out nothing.
#[derive(Debug, Default)]
pub(super) struct Files {
    pub(super) folders: Vec<PathBuf>,
    /// Relative to `base`.
    pub(super) included: GlobSet,
    pub(super) excluded: GlobSet,
    pub(super) base: PathBuf,
    pub(super) name_pattern: Option<Regex>,
    pub(super) path_pattern: Option<Regex>,
}

/// Reads the formatting of many modules, and what they share only once.
#[derive(Default)]
pub struct FormattingReader {
    maven: maven::FormatterReader,
}

impl FormattingReader {
    pub fn read(&mut self, folder: &Path, jdk: Option<&Path>) -> Result<Formatting, Problem> {
        let is_plain = Configuration::read(folder)?.keys.sources.is_some();
        let has = |name: &str| !is_plain && folder.join(name).is_file();
        let is_maven = has(maven::BUILD_FILE);
        let is_gradle = !is_maven && BUILD_FILES.into_iter().any(has);
        let root = if is_maven {
            self.maven.root_of(folder)
        } else if is_gradle {
            build_root(folder)
        } else {
            folder
        };
        let configuration = Configuration::read(root)?;
        let (mut choice, build_folder) = if is_maven {
            let (choice, build_folder) = self.maven.read(root, folder, || configuration.jdk(jdk))?;
            (choice, Some(build_folder))
        } else if is_gradle {
            (gradle::read(root, folder)?, Some(folder.join("build")))
        } else {
            (Choice::default(), None)
        };
        if let Some(name) = &configuration.keys.format_style {
            let style = name.get_ref().parse().map_err(|message: String| configuration.error(name, message))?;
            choice.choose(style, root.join(CONFIGURATION_FILE).display().to_string());
        }
        let of_build = choice.encoding.as_deref().and_then(Encoding::named);
        let mut options = Options::default();
        options.encoding = of_build.unwrap_or_default();
        configuration.apply(&mut options, root)?;
        let excluded_from_project = configuration.excluded()?;
        let (folder, root) = (folder.to_owned(), root.to_owned());
        Ok(Formatting { choice, encoding: options.encoding, folder, root, excluded_from_project, build_folder })
    }
}

impl Formatting {
    /// The folder whose settings apply to a file or a folder.
    pub fn module_of(path: &Path) -> &Path {
        let own = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
        Project::described_above(own).unwrap_or(own)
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
        let origin = self.choice.origin.as_deref();
        match (self.choice.unmatched, origin) {
            (Some(formatter), _) => format!("none: bromo lacks {formatter}, from {}", origin.unwrap_or_default()),
            (None, Some(origin)) => format!("{}, from {origin}", self.choice.settings.style.name()),
            (None, None) => format!("{}, the default", self.choice.settings.style.name()),
        }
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

    /// Fails if any style would go against the build.
    pub fn settings_for(&self, file: &Path) -> Result<Settings, Problem> {
        if let Some(formatter) = self.choice.unmatched {
            let origin = self.choice.origin.as_deref().unwrap_or_default();
            let message = format!(
                "{origin} enforces {formatter}, which bromo does not have; format with the build, or set `format-style` in bromo.toml"
            );
            return Err(Problem::error("bromo.format", message));
        }
        let mut settings = self.choice.settings.clone();
        if settings.style == Style::Keep {
            settings.white_space = editorconfig::white_space(file)?;
        }
        Ok(settings)
    }
}

impl Choice {
    /// A build's options for its style stay, if the style does.
    fn choose(&mut self, style: Style, origin: String) {
        if self.unmatched.take().is_some() || style != self.settings.style {
            self.settings = Settings { style, markers: self.settings.markers.take(), ..Settings::default() };
        }
        self.origin = Some(origin);
    }
}

impl Files {
    /// With patterns as Ant and Gradle write them.
    pub(super) fn matching(base: &Path, included: &[String], excluded: &[String]) -> Result<Self, globset::Error> {
        let set = |patterns: &[String]| {
            let relative = |it: &String| Path::new(it).strip_prefix(base).ok().and_then(Path::to_str).map(as_glob);
            let globs: Vec<_> = patterns.iter().map(|it| relative(it).unwrap_or_else(|| as_glob(it))).collect();
            glob_set(globs.iter().map(String::as_str))
        };
        Ok(Self { included: set(included)?, excluded: set(excluded)?, base: base.to_owned(), ..Self::default() })
    }

    fn has(&self, file: &Path) -> bool {
        let relative = file.strip_prefix(&self.base).unwrap_or(file);
        let fits = |pattern: &Option<Regex>, text: &std::ffi::OsStr| {
            pattern.as_ref().is_none_or(|pattern| pattern.is_match(text.as_encoded_bytes()))
        };
        (self.folders.is_empty() || self.folders.iter().any(|folder| file.starts_with(folder)))
            && (self.included.is_empty() || self.included.is_match(relative))
            && !self.excluded.is_match(relative)
            && fits(&self.name_pattern, file.file_name().unwrap_or_default())
            && fits(&self.path_pattern, file.as_os_str())
    }
}
