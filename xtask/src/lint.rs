//! `cargo xtask lint`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bromo_project::{Header, Jdk};
use clap::ValueEnum;
use xshell::cmd;

use crate::{Result, corpus, tools, workspace};

#[derive(clap::Args)]
pub(crate) struct Lint {
    /// All of them by default
    languages: Vec<Language>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    /// rustfmt and clippy
    Rust,
    /// eslint, and strict tsc
    Typescript,
    /// luacheck, and a check of the LuaCATS types
    Lua,
    /// javac -Xlint:all -Werror
    Java,
    /// CodeNarc, on the init script for Gradle
    Groovy,
    /// cargo check, for Windows and macOS
    Ports,
}

impl Lint {
    pub(crate) fn run(self) -> Result {
        let languages = if self.languages.is_empty() { Language::value_variants() } else { &self.languages };
        workspace::run_each(languages, |language| match language {
            Language::Rust => rust(),
            Language::Typescript => typescript(),
            Language::Lua => lua(),
            Language::Java => java(),
            Language::Groovy => groovy(),
            Language::Ports => ports(),
        })
    }
}

fn rust() -> Result {
    let shell = workspace::shell()?;
    cmd!(shell, "cargo fmt --all --check").run()?;
    Ok(cmd!(shell, "cargo clippy --workspace --all-targets -- --deny warnings").run()?)
}

fn ports() -> Result {
    let shell = workspace::shell()?;
    for target in ["x86_64-pc-windows-gnu", "aarch64-apple-darwin"] {
        cmd!(shell, "rustup target add {target}").run()?;
        // Some build scripts compile C or assembly for the target. A check links nothing, so `true` can stand in for the tools.
        let check = cmd!(shell, "cargo check --package bromo-server --target {target}");
        check.envs(["CC", "AR"].map(|tool| (format!("{tool}_{target}"), "true"))).run()?;
    }
    Ok(())
}

fn typescript() -> Result {
    let shell = tools::extension_shell()?;
    cmd!(shell, "eslint --max-warnings 0 .").run()?;
    Ok(cmd!(shell, "tsc --noEmit").run()?)
}

fn lua() -> Result {
    let (shell, luacheck, checker) = (workspace::shell()?, tools::luacheck()?, tools::lua_type_checker()?);
    shell.change_dir("editors/nvim");
    cmd!(shell, "{luacheck} --quiet .").run()?;
    // Neovim's own API is typed in its runtime folder, which `.luarc.json` names by this variable.
    let (nvim, script) = (tools::neovim()?, "lua io.write(vim.env.VIMRUNTIME)");
    shell.set_var("VIMRUNTIME", cmd!(shell, "{nvim} --headless --clean -c {script} -c quit").read()?);
    Ok(cmd!(shell, "{checker} --check . --checklevel Warning").run()?)
}

fn groovy() -> Result {
    let (shell, class_path) = (workspace::shell()?, tools::codenarc()?);
    // Its Groovy 3 cannot read the class files of a much later JDK, such as the reference one.
    let java = Jdk::find(None)?.program("java")?;
    let limits = [1, 2, 3].map(|priority| format!("-maxPriority{priority}Violations=0"));
    let options = ["-rulesetfiles=file:xtask/codenarc.xml", "-report=text:stdout", "-failOnError=true"];
    for folder in ["project/src/model/gradle/script", "server/src/commands/with/hooks", "xtask/src/bench"] {
        let codenarc =
            cmd!(shell, "{java} -XX:TieredStopAtLevel=1 -cp {class_path} org.codenarc.CodeNarc -basedir={folder}");
        codenarc.arg("-includes=**/*.gradle").args(&limits).args(options).run()?;
    }
    Ok(())
}

/// Folders named `fixtures` or `rules` are left out: they hold the inputs of tests, which may be wrong on purpose.
fn java() -> Result {
    let (shell, jdk) = (workspace::shell()?, workspace::reference_jdk()?);
    let (javac, libraries) = (
        jdk.program("javac")?,
        std::env::join_paths([corpus::test_frameworks(&jdk)?, tools::adapted_libraries()?].concat())?,
    );
    let listing = cmd!(shell, "git ls-files -z --cached --others --exclude-standard -- *.java").read()?;
    let mut programs = BTreeMap::<_, Vec<_>>::new();
    for file in listing.split_terminator('\0').map(Path::new).filter(|file| shell.path_exists(file)) {
        if !file.iter().any(|part| part == "fixtures" || part == "rules") {
            programs.entry(program_of(file, &shell.read_file(file)?)).or_default().push(file);
        }
    }
    for files in programs.into_values() {
        let classes = tempfile::tempdir()?;
        let classes = classes.path();
        cmd!(shell, "{javac} -Xlint:all -Werror -proc:none -cp {libraries} -d {classes} {files...}").run()?;
    }
    Ok(())
}

/// The folder whose files are compiled together with `file`: a whole example, the folder of the class `Service` for a
/// program that uses it, or else a source root.
fn program_of(file: &Path, text: &str) -> Option<PathBuf> {
    if file.starts_with("examples") {
        return Some(file.iter().take(2).collect());
    }
    if text.contains("Service.serve(") {
        return Some("driver/src/javac".into());
    }
    Header::of(text).root_of(file)
}
