//! `bromo.toml`, which overrides what bromo would infer.

use std::path::{Path, PathBuf};

use globset::GlobSet;
use serde::Deserialize;
use toml::Spanned;

use super::CONFIGURATION_FILE;
use super::files::glob_set;
use crate::options::expand_argument_files;
use crate::source::read_settings;
use crate::{Jdk, Options, Problem, normalize};

const FORMAT: u32 = 1;

#[derive(Default)]
pub(super) struct Configuration {
    pub(super) keys: Keys,
    path: PathBuf,
    text: String,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Keys {
    #[serde(rename = "format")]
    _format: Option<u32>,
    /// A version and not a path, so that opening a folder cannot make bromo run a program from it.
    pub(super) jdk: Option<Spanned<u16>>,
    release: Option<Spanned<u16>>,
    encoding: Option<Spanned<String>>,
    javac_options: Option<Spanned<Vec<String>>>,
    pub(super) sources: Option<Vec<Spanned<String>>>,
    pub(super) exclude: Option<Spanned<Vec<String>>>,
    pub(super) libraries: Option<Vec<Spanned<String>>>,
    pub(super) resources: Option<Vec<Spanned<String>>>,
    pub(super) output: Option<Spanned<String>>,
    pub(super) main_class: Option<String>,
    pub(super) engine: Engine,
    pub(super) build_steps: Option<bool>,
    pub(super) format_style: Option<Spanned<String>>,
    pub(super) format_profile: Option<Spanned<String>>,
}

#[derive(Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Engine {
    #[default]
    Native,
    Javac,
}

/// Read before the rest, which a later format may have changed.
#[derive(Deserialize)]
struct Format {
    format: Option<Spanned<u32>>,
}

impl Configuration {
    /// The defaults, if the folder has no such file.
    pub(super) fn read(folder: &Path) -> Result<Self, Problem> {
        let path = folder.join(CONFIGURATION_FILE);
        if !path.exists() {
            return Ok(Self::default());
        }
        let mut configuration = Self { text: read_settings(&path)?, path, keys: Keys::default() };
        if let Some(format) = configuration.parse::<Format>()?.format.filter(|format| *format.get_ref() != FORMAT) {
            let message = format!("this bromo reads format {FORMAT}, not {}; update bromo", format.get_ref());
            return Err(configuration.error(&format, message));
        }
        configuration.keys = configuration.parse()?;
        Ok(configuration)
    }

    /// `named` is the one that the user's settings name.
    pub(super) fn jdk(&self, named: Option<&Path>) -> Result<Jdk, Problem> {
        match &self.keys.jdk {
            Some(version) => {
                Jdk::find_version(*version.get_ref(), named).map_err(|problem| self.place(version, problem))
            }
            None => Jdk::find(named),
        }
    }

    pub(super) fn excluded(&self) -> Result<GlobSet, Problem> {
        self.excluded_with(None)
    }

    pub(super) fn excluded_with(&self, more: Option<&str>) -> Result<GlobSet, Problem> {
        let Some(list) = &self.keys.exclude else { return Ok(glob_set(more).unwrap_or_default()) };
        glob_set(list.get_ref().iter().map(String::as_str).chain(more)).map_err(|error| self.error(list, error))
    }

    /// Whether any key says where things are.
    pub(super) fn has_layout(&self) -> bool {
        self.keys.sources.is_some() || self.refuse_layout().is_err()
    }

    /// Beside a build file, these keys would be ignored.
    pub(super) fn refuse_layout(&self) -> Result<(), Problem> {
        let lists = [&self.keys.libraries, &self.keys.resources].into_iter().flatten().flatten();
        let message =
            "the build file decides this; remove the key, or add `sources` to have bromo ignore the build file";
        lists.chain(&self.keys.output).next().map_or(Ok(()), |value| Err(self.error(value, message)))
    }

    /// Adds the options here to those that a build file gives, if any.
    pub(super) fn apply(&self, options: &mut Options, folder: &Path) -> Result<(), Problem> {
        if let Some(release) = &self.keys.release {
            options.forget_level();
            let arguments = ["--release".to_owned(), release.get_ref().to_string()];
            options.extend(&arguments, folder).map_err(|problem| self.place(release, problem))?;
        }
        if let Some(encoding) = &self.keys.encoding {
            let arguments = ["-encoding".to_owned(), encoding.get_ref().clone()];
            options.extend(&arguments, folder).map_err(|problem| self.place(encoding, problem))?;
        }
        if let Some(list) = &self.keys.javac_options {
            let read = expand_argument_files(list.get_ref(), folder).and_then(|list| options.extend(&list, folder));
            read.map_err(|problem| self.place(list, problem))?;
            if let Some(operand) = options.operands.first() {
                return Err(
                    self.error(list, format!("`{}` is not an option; list folders in `sources`", operand.display()))
                );
            }
        }
        Ok(())
    }

    /// `name` is the option's first spelling in `javac --help`.
    pub(super) fn sets_option(&self, name: &str) -> bool {
        let mut options = Options::default();
        self.path.parent().is_some_and(|folder| self.apply(&mut options, folder).is_ok()) && options.has(name)
    }

    /// Places a problem with the options as a whole.
    pub(super) fn place_on_options(&self, problem: Problem) -> Problem {
        match (&self.keys.javac_options, &self.keys.release) {
            (Some(list), _) => self.place(list, problem),
            (None, Some(release)) => self.place(release, problem),
            (None, None) => problem,
        }
    }

    /// A folder that must exist.
    pub(super) fn folder(&self, project: &Path, name: &Spanned<String>) -> Result<PathBuf, Problem> {
        let folder = normalize(&project.join(name.get_ref().replace('\\', "/")));
        if !folder.is_dir() {
            return Err(
                self.error(name, format!("there is no folder `{}`; create it, or remove this entry", name.get_ref()))
            );
        }
        Ok(folder)
    }

    pub(super) fn error<T>(&self, value: &Spanned<T>, message: impl ToString) -> Problem {
        self.place(value, Problem::error("bromo.configuration", message.to_string()))
    }

    pub(super) fn place<T>(&self, value: &Spanned<T>, problem: Problem) -> Problem {
        problem.at(&self.path, &self.text, value.span().start)
    }

    fn parse<T: for<'de> Deserialize<'de>>(&self) -> Result<T, Problem> {
        toml::from_str(&self.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let message = match self.text.get(offset..) {
                Some(rest) if rest.starts_with('\u{a0}') => "this is a no-break space; type a plain one".to_owned(),
                _ => error.message().replace("expected u16", "expected a number such as 17"),
            };
            Problem::error("bromo.configuration", message).at(&self.path, &self.text, offset)
        })
    }
}
