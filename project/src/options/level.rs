//! The language level that options give on a JDK, and the options that cannot go together.

use super::parse::wrong_call;
use super::{Lint, Options};
use crate::{Jdk, Problem};

const OLDEST: u16 = 8;
const BOOT_OPTIONS: &[&str] = &[
    "--boot-class-path",
    "-Xbootclasspath:",
    "-Xbootclasspath/a:",
    "-Xbootclasspath/p:",
    "-extdirs",
    "-Djava.ext.dirs=",
    "-endorseddirs",
    "-Djava.endorsed.dirs=",
];
const MODULE_OPTIONS: &[&str] = &[
    "--module-source-path",
    "--upgrade-module-path",
    "--system",
    "--module-path",
    "--add-modules",
    "--add-exports",
    "--add-reads",
    "--limit-modules",
    "--patch-module",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Level {
    /// The release of the language.
    pub source: u16,
    /// The release of the class files.
    pub target: u16,
    pub preview: bool,
}

impl Options {
    /// Fails where that JDK's javac would refuse the options.
    pub fn level(&self, jdk: &Jdk) -> Result<Level, Problem> {
        let newest = jdk.version();
        self.check_known_to(jdk)?;
        self.check_release_conflicts()?;
        let source = supported("source", self.release.or(self.source).unwrap_or(newest), jdk)?;
        let target = supported("target", self.release.or(self.target).unwrap_or(newest), jdk)?;
        if target < source {
            let code = match self.source {
                Some(_) => "compiler.err.source.target.conflict",
                None => "compiler.err.target.default.source.conflict",
            };
            let message = format!("source release {source} requires target release {source}; use `--release {target}`");
            return Err(Problem::error(code, message));
        }
        if self.enable_preview && (source != newest || self.release.or(self.source).is_none()) {
            let code = match self.release.or(self.source) {
                Some(_) => "compiler.err.preview.not.latest",
                None => "compiler.err.preview.without.source.or.release",
            };
            return Err(Problem::error(code, format!("--enable-preview needs `--release {newest}` on JDK {newest}")));
        }
        let before_modules = self.first_of(BOOT_OPTIONS).or_else(|| self.first_of(&["-profile"]));
        if let Some(option) = if target == 8 { self.first_of(MODULE_OPTIONS) } else { before_modules } {
            let message =
                format!("option {option} is not allowed with target {target}; remove it, or change the target");
            return Err(Problem::error("compiler.err.option.not.allowed.with.target", message));
        }
        if self.source_path.is_some() && !self.module_source_path.is_empty() {
            let message = "--source-path and --module-source-path cannot be used together; remove one";
            return Err(Problem::error("compiler.err.sourcepath.modulesourcepath.conflict", message));
        }
        Ok(Level { source, target, preview: self.enable_preview })
    }

    /// The warnings of the `options` category.
    pub fn level_warnings(&self, jdk: &Jdk, level: Level) -> Vec<Problem> {
        let (mut warnings, source) = (Vec::new(), level.source);
        if !self.lints.warns_of(Lint::Options, source) {
            return warnings;
        }
        let names_platform = self.release.is_some() || self.system.is_some() || self.first_of(BOOT_OPTIONS).is_some();
        if source < jdk.version() && !names_platform {
            let code = match source {
                8 => "compiler.warn.source.no.bootclasspath",
                _ => "compiler.warn.source.no.system.modules.path",
            };
            let message =
                format!("-source {source} still uses the API of JDK {}; use `--release {source}`", jdk.version());
            warnings.push(Problem::warning(code, message));
        }
        if jdk.version() >= 20 && source == OLDEST {
            let obsolete = |code, kind| {
                Problem::warning(code, format!("{kind} release 8 is obsolete, and a later JDK will drop it"))
            };
            warnings.push(obsolete("compiler.warn.option.obsolete.source", "source"));
            warnings
                .extend((level.target == OLDEST).then(|| obsolete("compiler.warn.option.obsolete.target", "target")));
            let message = "`-Xlint:-options` turns off the warnings about obsolete releases";
            warnings.push(Problem::warning("compiler.warn.option.obsolete.suppression", message));
        }
        if self.has("--add-opens") {
            warnings
                .push(Problem::warning("compiler.warn.addopens.ignored", "--add-opens has no effect at compile time"));
        }
        warnings
    }

    pub(super) fn check_known_to(&self, jdk: &Jdk) -> Result<(), Problem> {
        match self.value_of("-Werror:") {
            Some(keys) if jdk.version() < 26 => {
                Err(wrong_call(format!("invalid flag: -Werror:{keys}; it needs JDK 26 or later")))
            }
            _ => Ok(()),
        }
    }

    fn check_release_conflicts(&self) -> Result<(), Problem> {
        let conflict = self.first_of(&["--source", "--target", "--system", "--upgrade-module-path"]);
        match conflict.or_else(|| self.first_of(BOOT_OPTIONS)).filter(|_| self.release.is_some()) {
            Some(option) => {
                Err(wrong_call(format!("option {option} cannot be used together with --release; remove one")))
            }
            None => Ok(()),
        }
    }

    fn first_of(&self, names: &[&'static str]) -> Option<&'static str> {
        names.iter().copied().find(|name| self.has(name))
    }
}

fn supported(kind: &str, release: u16, jdk: &Jdk) -> Result<u16, Problem> {
    if release < OLDEST {
        let code =
            if kind == "source" { "compiler.err.option.removed.source" } else { "compiler.err.option.removed.target" };
        return Err(Problem::error(code, format!("{kind} release {release} is not supported; use {OLDEST} or later")));
    }
    if release > jdk.version() {
        let (version, home) = (jdk.version(), jdk.home().display());
        return Err(wrong_call(format!(
            "release {release} is not supported by JDK {version} ({home}); set JAVA_HOME to JDK {release} or later"
        )));
    }
    Ok(release)
}
