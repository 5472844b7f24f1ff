//! javac's options, as data. The command line, `bromo.toml` and build files all come through [`Options::parse`].

mod argument_file;
mod doclint;
mod flags;
mod level;
mod lint;
mod parse;
mod untrusted;

use std::ffi::OsString;
use std::path::PathBuf;

pub(crate) use argument_file::split_arguments;
pub use argument_file::{argument_file_line, expand_argument_files, from_environment};
pub use doclint::{Access, Doclint, DoclintGroup};
use flags::{Effect, Flag};
pub use level::Level;
pub use lint::{FatalWarnings, Lint, Lints};
pub(crate) use parse::{is_qualified_name, jars_in};

use crate::{Encoding, Jdk, Problem};

/// Paths are absolute. An option that takes one value keeps the last.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    pub release: Option<u16>,
    pub source: Option<u16>,
    pub target: Option<u16>,
    pub enable_preview: bool,
    pub encoding: Encoding,
    /// Whether a byte outside the encoding is only a warning. No option sets this. Through its API, as Maven and Gradle
    /// call it, javac reports such a byte and compiles the file all the same.
    pub tolerates_unmappable: bool,

    /// With wildcards expanded. `None` where no option sets it.
    pub class_path: Option<Vec<PathBuf>>,
    /// Whether a manifest's `Class-Path` is overlooked, since Bazel lets a compile read only what it names. No option sets this.
    pub ignores_manifests: bool,
    /// Whether each jar's [`crate::INHERITED_CLASSES`] follow the class path. No option sets this.
    pub reads_inherited_classes: bool,
    pub source_path: Option<Vec<PathBuf>>,
    pub boot_class_path: BootClassPath,
    /// `-Xprefer:source`: a source file wins over its class file, even if that is newer.
    pub prefer_source: bool,

    pub system: Option<System>,
    pub module_path: Vec<PathBuf>,
    pub upgrade_module_path: Vec<PathBuf>,
    /// As given: patterns, or `module=path`.
    pub module_source_path: Vec<String>,
    /// `--module`: the modules whose sources are to be compiled.
    pub modules: Vec<String>,
    /// May hold `ALL-SYSTEM` and `ALL-MODULE-PATH`.
    pub add_modules: Vec<String>,
    pub limit_modules: Vec<String>,
    pub add_exports: Vec<AddExports>,
    pub add_reads: Vec<AddReads>,
    pub patch_modules: Vec<(String, Vec<PathBuf>)>,

    /// `None` where no option sets it.
    pub processor_path: Option<Vec<PathBuf>>,

    pub lints: Lints,
    pub doclint: Doclint,

    pub fatal_warnings: FatalWarnings,
    pub max_errors: Option<usize>,
    pub max_warnings: Option<usize>,
    /// `-Xstdout`: the file that takes the diagnostics.
    pub diagnostics_file: Option<PathBuf>,

    /// `-d`.
    pub output: Option<PathBuf>,
    /// `-h`.
    pub headers: Option<PathBuf>,

    /// The arguments that are not options, as given: source files or folders.
    pub operands: Vec<PathBuf>,
    /// Every option in order, with its value.
    given: Vec<(&'static Flag, String)>,
}

/// The platform's classes, for targets before 9.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct BootClassPath {
    pub prepended: Vec<PathBuf>,
    pub endorsed_folders: Option<Vec<PathBuf>>,
    pub replaced: Option<Vec<PathBuf>>,
    pub appended: Vec<PathBuf>,
    pub extension_folders: Option<Vec<PathBuf>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum System {
    None,
    Jdk(PathBuf),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AddExports {
    pub module: String,
    /// With dots.
    pub package: String,
    /// May hold `ALL-UNNAMED`.
    pub to: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AddReads {
    pub module: String,
    /// May hold `ALL-UNNAMED`.
    pub reads: Vec<String>,
}

impl Options {
    /// A warning for each option that bromo accepts, as javac does, but does not act on.
    pub fn unhonoured(&self) -> Vec<Problem> {
        let reason = |(flag, _): &(&Flag, String)| match flag.effect {
            Effect::None(reason) => Some(reason),
            _ if flag.name() == "--disable-line-doc-comments" => Some("a check always takes `///` for a doc comment"),
            _ => None,
        };
        let named = self.given.iter().filter_map(|given| {
            let message = format!("`{}` has no effect: {}", given.0.spell(&given.1).join(" "), reason(given)?);
            Some(Problem::warning("bromo.option.ignored", message))
        });
        named.collect()
    }

    /// The options that javac must be given to compile as these say, except for paths and the encoding.
    pub fn compiler_arguments(&self) -> Vec<String> {
        self.spelled(|flag| flag.effect == Effect::Compiler)
    }

    /// The options for annotation processors, except for their path.
    pub fn processor_arguments(&self) -> Vec<String> {
        self.spelled(|flag| matches!(flag.name(), "-processor" | "-A"))
    }

    /// Whether the options ask for annotation processors, beyond those that may be on the class path.
    pub fn names_processors(&self) -> bool {
        let is_named = self.processor_path.as_ref().is_some_and(|path| !path.is_empty()) || self.has("-processor");
        is_named && self.value_of("-proc:") != Some("none")
    }

    pub fn has_only_lombok_as_processor(&self) -> bool {
        self.processor_path.as_ref().is_some_and(|path| !path.is_empty() && path.iter().all(|it| crate::is_lombok(it)))
    }

    /// Leaves out what that JDK's javac does not have yet, so that a build which was written for a later one can be read.
    pub(crate) fn limit_to(&mut self, jdk: &Jdk) -> Option<Problem> {
        self.lints.limit_to(jdk.version());
        let refusal = self.check_known_to(jdk).err()?;
        self.given.retain(|(flag, _)| flag.name() != "-Werror:");
        self.fatal_warnings = FatalWarnings::of_all(self.has("-Werror"));
        Some(Problem::warning("bromo.option.ignored", refusal.message))
    }

    /// Makes room for another `--release`.
    pub(crate) fn forget_level(&mut self) {
        (self.release, self.source, self.target) = (None, None, None);
        self.given.retain(|(flag, _)| !matches!(flag.name(), "--release" | "--source" | "--target"));
    }

    /// Makes the options that were written for a module serve for its code on the class path.
    pub(crate) fn move_to_unnamed_module(&mut self) {
        const UNNAMED: &str = "ALL-UNNAMED";
        let is_of_jdk = |name: &str| name.starts_with("java.") || name.starts_with("jdk.");
        self.add_reads.clear();
        self.add_modules.retain(|name| is_of_jdk(name));
        self.add_exports.retain(|it| is_of_jdk(&it.module));
        self.add_exports.iter_mut().for_each(|it| it.to = vec![UNNAMED.to_owned()]);
        self.given.retain_mut(|(flag, value)| match flag.name() {
            "--add-reads" | "--module-version" => false,
            "--add-modules" => {
                *value = value.split(',').filter(|name| is_of_jdk(name)).collect::<Vec<_>>().join(",");
                !value.is_empty()
            }
            "--add-exports" => {
                *value = format!("{}={UNNAMED}", value.split('=').next().unwrap_or_default());
                is_of_jdk(value)
            }
            _ => true,
        });
    }

    /// The options that say how to read sources and where the platform is, as javac must be given them.
    pub fn platform_arguments(&self) -> Vec<OsString> {
        let mut arguments = vec!["-encoding".into(), self.value_of("-encoding").unwrap_or("UTF-8").into()];
        let boot = &self.boot_class_path;
        let paths = [
            ("-bootclasspath", boot.replaced.as_deref()),
            ("-extdirs", boot.extension_folders.as_deref()),
            ("-endorseddirs", boot.endorsed_folders.as_deref()),
            ("--upgrade-module-path", Some(&*self.upgrade_module_path).filter(|path| !path.is_empty())),
        ];
        for (option, path) in paths {
            arguments.extend(path.into_iter().flat_map(|path| [option.into(), join_path("", path)]));
        }
        for (option, path) in [("-Xbootclasspath/p:", &boot.prepended), ("-Xbootclasspath/a:", &boot.appended)] {
            arguments.extend((!path.is_empty()).then(|| join_path(option, path)));
        }
        match &self.system {
            Some(System::None) => arguments.extend(["--system".into(), "none".into()]),
            Some(System::Jdk(home)) => arguments.extend(["--system".into(), home.into()]),
            None => {}
        }
        arguments
    }

    /// The last value that an option was given.
    pub fn value_of(&self, name: &str) -> Option<&str> {
        self.given.iter().rfind(|(flag, _)| flag.name() == name).map(|(_, value)| value.as_str())
    }

    /// Each value that an option was given, in order.
    pub fn values_of<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.given.iter().filter(move |(flag, _)| flag.name() == name).map(|(_, value)| value.as_str())
    }

    /// Whether an option was given, under any spelling. `name` is its first in `javac --help`.
    pub fn has(&self, name: &str) -> bool {
        self.given.iter().any(|(flag, _)| flag.name() == name)
    }

    fn spelled(&self, is_wanted: impl Fn(&Flag) -> bool) -> Vec<String> {
        self.given.iter().filter(|(flag, _)| is_wanted(flag)).flat_map(|(flag, value)| flag.spell(value)).collect()
    }
}

/// A search path as one argument, after `prefix`.
pub fn join_path(prefix: &str, entries: &[PathBuf]) -> OsString {
    let mut joined = OsString::from(prefix);
    for (index, entry) in entries.iter().enumerate() {
        if index > 0 {
            joined.push(if cfg!(windows) { ";" } else { ":" });
        }
        joined.push(entry);
    }
    joined
}
