//! Every option of `javac --help` and `javac --help-extra`.

use Effect::{Compiler, Path, Processing, Report};
use Form::{Joined, Separate, Switch};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Flag {
    /// The first is the one that the rest of this crate goes by.
    spellings: &'static [&'static str],
    pub(super) form: Form,
    pub(super) effect: Effect,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Switch,
    /// `-d out`. A spelling with two dashes also takes `--release=17`.
    Separate,
    /// `-Xlint:all`.
    Joined,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    /// Says where to find classes and sources, or how to read them.
    Path,
    /// Changes what is accepted, reported or written.
    Compiler,
    /// Changes where or how much is printed.
    Report,
    /// Matters to annotation processors, which only a build runs.
    Processing,
    None(&'static str),
}

const NOT_A_COMPILER_COMMAND: Effect = Effect::None("it is a request to javac itself");

#[rustfmt::skip]
static FLAGS: &[Flag] = &[
    flag(&["--release"], Separate, Compiler),
    flag(&["--source", "-source"], Separate, Compiler),
    flag(&["--target", "-target"], Separate, Compiler),
    flag(&["--enable-preview"], Switch, Compiler),
    flag(&["-encoding"], Separate, Path),

    flag(&["--class-path", "-classpath", "-cp"], Separate, Path),
    flag(&["--source-path", "-sourcepath"], Separate, Path),
    flag(&["--boot-class-path", "-bootclasspath"], Separate, Path),
    flag(&["-Xbootclasspath:"], Joined, Path),
    flag(&["-Xbootclasspath/a:"], Joined, Path),
    flag(&["-Xbootclasspath/p:"], Joined, Path),
    flag(&["-extdirs"], Separate, Path),
    flag(&["-Djava.ext.dirs="], Joined, Path),
    flag(&["-endorseddirs"], Separate, Path),
    flag(&["-Djava.endorsed.dirs="], Joined, Path),
    flag(&["-Xprefer:"], Joined, Path),
    flag(&["-implicit:"], Joined, Path),

    flag(&["--system"], Separate, Path),
    flag(&["--module-path", "-p"], Separate, Path),
    flag(&["--upgrade-module-path"], Separate, Path),
    flag(&["--module-source-path"], Separate, Path),
    flag(&["--module", "-m"], Separate, Path),
    flag(&["--patch-module"], Separate, Path),
    flag(&["--add-modules"], Separate, Compiler),
    flag(&["--limit-modules"], Separate, Compiler),
    flag(&["--add-exports"], Separate, Compiler),
    flag(&["--add-reads"], Separate, Compiler),
    flag(&["--module-version"], Separate, Compiler),

    flag(&["-Xlint"], Switch, Compiler),
    flag(&["-Xlint:"], Joined, Compiler),
    flag(&["-deprecation"], Switch, Compiler),
    flag(&["-nowarn"], Switch, Compiler),
    flag(&["-Xdoclint"], Switch, Compiler),
    flag(&["-Xdoclint:"], Joined, Compiler),
    flag(&["-Xdoclint/package:"], Joined, Compiler),
    flag(&["--disable-line-doc-comments"], Switch, Compiler),
    flag(&["-Werror"], Switch, Compiler),
    flag(&["-Werror:"], Joined, Compiler),
    flag(&["-Xdiags:"], Joined, Compiler),
    flag(&["-Xmaxerrs"], Separate, Report),
    flag(&["-Xmaxwarns"], Separate, Report),
    flag(&["-Xstdout"], Separate, Report),

    flag(&["-g"], Switch, Compiler),
    flag(&["-g:"], Joined, Compiler),
    flag(&["-parameters"], Switch, Compiler),
    flag(&["-Xpkginfo:"], Joined, Compiler),
    flag(&["-d"], Separate, Effect::None("`check` writes nothing, and `output` in bromo.toml says where `build` does")),
    flag(&["-h"], Separate, Effect::None("only `bromo javac` writes native headers")),

    flag(&["-proc:"], Joined, Processing),
    flag(&["-processor"], Separate, Processing),
    flag(&["--processor-path", "-processorpath"], Separate, Processing),
    flag(&["--processor-module-path"], Separate, Processing),
    flag(&["-A"], Joined, Processing),
    flag(&["-s"], Separate, Effect::None("generated sources go to bromo's cache")),
    flag(&["--default-module-for-created-files"], Separate, Compiler),
    flag(&["-Xplugin:"], Joined, Effect::None("bromo runs no compiler plug-ins")),
    flag(&["-Xprint"], Switch, NOT_A_COMPILER_COMMAND),
    flag(&["-XprintRounds"], Switch, NOT_A_COMPILER_COMMAND),
    flag(&["-XprintProcessorInfo"], Switch, NOT_A_COMPILER_COMMAND),

    flag(&["-profile"], Separate, Effect::None("bromo does not know the compact profiles")),
    flag(&["-J"], Joined, Effect::None("bromo passes no options to a compiler's JVM")),
    flag(&["-XD"], Joined, Effect::None("it is internal to javac")),
    flag(&["--should-stop"], Separate, Effect::None("bromo always checks as much as it can")),
    flag(&["--diags"], Separate, Effect::None("it is internal to javac")),
    flag(&["--debug="], Joined, Effect::None("it is internal to javac")),
    flag(&["-O"], Switch, Effect::None("javac ignores it too")),
    flag(&["--add-opens"], Separate, Compiler),
    flag(&["-verbose"], Switch, NOT_A_COMPILER_COMMAND),
    flag(&["--version", "-version", "--full-version", "-fullversion"], Switch, NOT_A_COMPILER_COMMAND),
    flag(&["--help", "-help", "-?", "--help-extra", "-X", "--help-lint"], Switch, NOT_A_COMPILER_COMMAND),
];

const fn flag(spellings: &'static [&'static str], form: Form, effect: Effect) -> Flag {
    Flag { spellings, form, effect }
}

impl Flag {
    /// The flag that an argument starts, and its value if that is in the same argument.
    pub(super) fn matching(argument: &str) -> Option<(&'static Self, Option<&str>)> {
        FLAGS.iter().find_map(|flag| {
            flag.spellings.iter().find_map(|spelling| match (flag.form, argument.strip_prefix(spelling)?) {
                (Joined, value) => Some((flag, Some(value))),
                (Switch | Separate, "") => Some((flag, None)),
                (Separate, rest) if spelling.starts_with("--") => Some((flag, Some(rest.strip_prefix('=')?))),
                _ => None,
            })
        })
    }

    pub(super) fn name(&self) -> &'static str {
        self.spellings[0]
    }

    /// As arguments, in the oldest spelling, which every javac takes.
    pub(super) fn spell(&self, value: &str) -> Vec<String> {
        let name = self.spellings.get(1).copied().unwrap_or(self.name());
        match self.form {
            Switch => vec![name.to_owned()],
            Separate => vec![name.to_owned(), value.to_owned()],
            Joined => vec![format!("{name}{value}")],
        }
    }
}
