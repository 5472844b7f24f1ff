//! The options that an untrusted folder may set. This is the only place that decides it.

use super::flags::{Effect, Flag};
use super::{Options, System};
use crate::Jdk;

/// Each changes only what is read, accepted or reported, or what a class file holds. Any other needs trust.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "--release", "--source", "--target", "--enable-preview", "-encoding",

    "--class-path", "--source-path", "--boot-class-path", "-Xbootclasspath:", "-Xbootclasspath/a:",
    "-Xbootclasspath/p:", "-extdirs", "-Djava.ext.dirs=", "-endorseddirs", "-Djava.endorsed.dirs=", "-Xprefer:",
    "-implicit:",

    "--module-path", "--upgrade-module-path", "--module-source-path", "--module", "--patch-module", "--add-modules",
    "--limit-modules", "--add-exports", "--add-reads", "--add-opens", "--module-version",
    "--default-module-for-created-files",

    "-Xlint", "-Xlint:", "-deprecation", "-nowarn", "-Xdoclint", "-Xdoclint:", "-Xdoclint/package:",
    "--disable-line-doc-comments", "-Werror", "-Werror:", "-Xdiags:", "-Xmaxerrs", "-Xmaxwarns",

    "-g", "-g:", "-parameters", "-Xpkginfo:", "-profile",

    // These tell a check whether Lombok is in use. They reach javac only if `SourceSet::may_run_processors` is set.
    "-proc:", "-processor", "--processor-path", "--processor-module-path", "-A",
];

/// An option that was taken out, and that trust would put into effect.
pub(crate) struct Ignored {
    /// Its first spelling in `javac --help`.
    pub(crate) name: &'static str,
    /// With its value.
    pub(crate) spelling: String,
}

impl Options {
    /// Takes out every option that is not known to be harmless.
    pub(crate) fn keep_harmless(&mut self, jdk: &Jdk) -> Vec<Ignored> {
        self.system = self.system.take().and_then(|system| harmless_system(system, jdk));
        self.diagnostics_file = None;
        self.output = None;
        self.headers = None;
        let has_system = self.system.is_some();
        let is_harmless = |flag: &Flag| HARMLESS.contains(&flag.name()) || flag.name() == "--system" && has_system;
        let removed = self.given.extract_if(.., |(flag, _)| !is_harmless(flag));
        // `Options::unhonoured` warns of those that bromo never acts on.
        let effective = removed.filter(|(flag, _)| !matches!(flag.effect, Effect::None(_)));
        effective.map(|(flag, value)| Ignored { name: flag.name(), spelling: flag.spell(&value).join(" ") }).collect()
    }
}

/// javac runs the `jrt-fs.jar` of the folder that `--system` names, so that must be a JDK which the user has installed.
/// The result has no link in it, which the project could later point elsewhere.
fn harmless_system(system: System, jdk: &Jdk) -> Option<System> {
    let System::Jdk(home) = system else { return Some(system) };
    let home = home.canonicalize().ok()?;
    let is_at_home = |jdk: &Jdk| jdk.home().canonicalize().is_ok_and(|it| it == home);
    (is_at_home(jdk) || Jdk::installed().iter().any(is_at_home)).then_some(System::Jdk(home))
}
