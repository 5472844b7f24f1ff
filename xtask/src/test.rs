//! `cargo xtask test`

use std::ffi::OsString;
use std::path::Path;
use std::{env, thread};

use clap::ValueEnum;
use xshell::cmd;

use crate::target::Target;
use crate::workspace::{self, Profile};
use crate::{Result, agree_build, conformance, corpus, differ, helix, package, soak, tools, windows};

#[derive(clap::Args)]
pub(crate) struct Test {
    /// All of them by default
    suites: Vec<Suite>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Suite {
    /// Every crate's tests, and those of the binary
    Rust,
    /// bromo's model of some builds, against Maven and Gradle
    Builds,
    /// A short session of random edits and requests
    Soak,
    /// The plug-in, in real Neovim
    Nvim,
    /// The settings for Helix, in real Helix
    Helix,
    /// The extension, in real VS Code
    Vscode,
    /// A short run of random programs through javac and bromo
    Differ,
    /// The floors on agreement with javac, if the conformance cases are there
    Conformance,
    /// A build for Windows, with a JDK for Windows, under Wine
    Windows,
}

impl Test {
    pub(crate) fn run(self) -> Result {
        let suites = if self.suites.is_empty() { Suite::value_variants() } else { &self.suites };
        thread::scope(|scope| {
            // The largest download overlaps the first build. If it fails, the suite tries again and reports that.
            if suites.contains(&Suite::Vscode) {
                scope.spawn(|| tools::chromium().and_then(|_| tools::code_server()));
            }
            workspace::run_each(suites, Suite::run)
        })
    }
}

impl Suite {
    fn run(self) -> Result {
        match self {
            Self::Rust => rust(),
            Self::Builds => agree_build::hold_fixtures(),
            Self::Soak => soak::run_briefly(),
            Self::Nvim => neovim(),
            Self::Helix => helix::test(),
            Self::Vscode => vscode(),
            Self::Differ => differ::run_briefly(),
            Self::Conformance => conformance::hold_floors(),
            Self::Windows => windows::test(),
        }
    }
}

fn rust() -> Result {
    tools::build_tools()?;
    let shell = workspace::shell()?;
    Ok(cmd!(shell, "cargo test --workspace --no-fail-fast").run()?)
}

fn neovim() -> Result {
    let (shell, nvim, cache) = (workspace::shell()?, tools::neovim()?, tempfile::tempdir()?);
    shell.set_var("BROMO", workspace::build(Profile::Dev)?);
    for variable in ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME"] {
        shell.set_var(variable, cache.path());
    }
    shell.set_var("JUNIT", junit()?);
    let run = |file| cmd!(shell, "{nvim} --headless --clean -l editors/nvim/test/{file}.lua").run();
    let outcomes = ["run", "typing", "tests_and_tools", "coverage", "navigation", "refactoring"].map(run);
    Ok(outcomes.into_iter().try_for_each(|outcome| outcome)?)
}

/// VS Code runs with no network, so bromo first fetches what the Maven project among the fixtures needs, and JaCoCo.
fn fetch_for_fixture(bromo: &Path) -> Result {
    let (shell, cache) = (workspace::shell()?, tempfile::tempdir()?);
    let fixture = workspace::root().join("editors/fixtures/covered");
    shell.set_var("XDG_CACHE_HOME", cache.path());
    shell.set_var("BROMO_TRUSTED", &fixture);
    Ok(cmd!(shell, "{bromo} test --coverage {fixture}").ignore_stdout().run()?)
}

/// The jars of JUnit 4, as a class path.
fn junit() -> Result<OsString> {
    let jars = corpus::test_frameworks(&workspace::reference_jdk()?)?;
    Ok(env::join_paths(jars.iter().filter(|jar| jar.ends_with("junit.jar") || jar.ends_with("hamcrest-core.jar")))?)
}

fn vscode() -> Result {
    let folder = workspace::target().join("vscode-test");
    let extension = folder.join("bromo.vsix");
    let bromo = workspace::build(Profile::Dev)?;
    package::write_vsix(&bromo, Target::Host, &extension)?;
    fetch_for_fixture(&bromo)?;
    let (shell, ip) = (tools::extension_shell()?, tools::ip()?);
    shell.set_var("BROMO_VSIX", extension);
    shell.set_var("JUNIT", junit()?);
    shell.set_var("SCREENSHOTS", folder);
    shell.set_var("CODE_SERVER", tools::code_server()?);
    shell.set_var("CHROMIUM", tools::chromium()?);
    // In a network of its own, nobody else can reach the editor, and the editor and the browser reach nobody.
    let script = r#""$0" link set lo up && exec node --test --test-concurrency=1 --test-reporter=spec test/*.test.mjs"#;
    Ok(cmd!(shell, "unshare --net --map-root-user sh -c {script} {ip}").run()?)
}
