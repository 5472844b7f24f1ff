//! `cargo xtask test windows`: bromo for Windows, with a JDK, Maven and Gradle for Windows, under Wine.

mod commands;
mod debugging;
mod editing;
mod processes;
mod wine;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

pub(crate) use wine::Wine;
use xshell::cmd;

use crate::target::Target;
use crate::workspace::{self, Profile};
use crate::{Result, tools};

/// Where the fixtures are, on the drive C.
const FOLDER: &str = "my projects/café";
/// Only a step that is failing takes this long.
const PATIENCE: Duration = Duration::from_secs(180);

type Case = (&'static str, fn(&Windows) -> Result);

/// The first builds the jar that the others use.
const CASES: [Case; 11] = [
    ("Maven packs a library", commands::pack_library),
    ("check, build, run and test a Maven project", commands::maven_project),
    ("format and rename", commands::rewrite_files),
    ("class paths and argument files", commands::javac),
    ("Gradle's wrapper", commands::gradle_project),
    ("edit, while Maven replaces a jar", editing::maven_project),
    ("edit on a network share", editing::network_share),
    ("debug through DAP", debugging::dap),
    ("debug with bromo jdb", debugging::jdb),
    ("a program ends with bromo", processes::program_ends),
    ("a build tool ends with the server", processes::build_tool_ends),
];

struct Windows {
    wine: Wine,
    bromo: PathBuf,
}

pub(crate) fn test() -> Result {
    let windows = Windows::set_up(Target::Windows.build(Profile::Dev, &[])?)?;
    let mut failed = Vec::new();
    for (name, case) in CASES {
        let start = Instant::now();
        match case(&windows) {
            Ok(()) => println!("passed in {} s: {name}", start.elapsed().as_secs()),
            Err(error) => {
                println!("FAILED: {name}: {error}");
                failed.push(name);
            }
        }
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("failed under Wine: {}", failed.join("; ")).into()) }
}

impl Windows {
    fn set_up(bromo: PathBuf) -> Result<Self> {
        let (shell, fixtures) = (workspace::shell()?, workspace::root().join("tests/fixtures/windows"));
        let repository = tools::windows::maven_repository(&fixtures, &["stamp", "shop"])?;
        let (jdk, maven) = (tools::windows::jdk()?, tools::maven()?.join("mvn.cmd").canonicalize()?.with_file_name(""));
        let mut wine = Wine::start()?;
        wine.set_var("JAVA_HOME", wine.path(&jdk));
        wine.set_var("WINEPATH", wine.path(&maven));
        // mvn.cmd finds this jar with a pattern that Wine's cmd.exe cannot expand.
        let boot = shell.read_dir(maven.with_file_name("boot"))?;
        let jar = boot.iter().find(|it| it.extension().is_some_and(|it| it == "jar")).ok_or("Maven has no boot jar")?;
        wine.set_var("CLASSWORLDS_JAR", format!("\"{}\"", wine.path(jar)));
        wine.set_var("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        // Gradle's native library fails when it asks Wine whether a pipe is a console.
        wine.set_var("GRADLE_OPTS", "-XX:TieredStopAtLevel=1 -Dorg.gradle.native=false");

        let user = cmd!(shell, "id --user --name").read()?;
        let settings = format!(
            "<settings><offline>true</offline><localRepository>{}</localRepository></settings>",
            wine.path(&repository)
        );
        shell.write_file(wine.drive_c().join("users").join(user).join(".m2/settings.xml"), settings)?;

        let windows = Self { wine, bromo };
        for file in cmd!(shell, "find {fixtures} -type f -printf '%P\\n'").read()?.lines() {
            windows.write(file, &shell.read_file(fixtures.join(file))?)?;
        }
        windows.expect("", &["trust", "."], 0, &[])?;
        Ok(windows)
    }

    /// A file among the fixtures, as Linux names it.
    fn file(&self, name: &str) -> PathBuf {
        self.wine.drive_c().join(FOLDER).join(name)
    }

    /// The same as Windows names it.
    fn path(&self, name: &str) -> String {
        self.wine.path(&self.file(name))
    }

    /// With the line ends that Git gives a file on Windows.
    fn write(&self, name: &str, text: &str) -> Result {
        write(&self.file(name), text.replace('\n', "\r\n").as_bytes())
    }

    fn bromo(&self, folder: &str, arguments: &[&str]) -> Command {
        let mut command = self.wine.command(&self.bromo);
        command.args(arguments).current_dir(self.file(folder));
        command
    }

    /// Runs bromo, which must exit with `code` and print each of the `texts`.
    fn expect(&self, folder: &str, arguments: &[&str], code: i32, texts: &[&str]) -> Result {
        expect_of(self.bromo(folder, arguments), code, texts)
    }
}

fn expect_of(mut command: Command, code: i32, texts: &[&str]) -> Result {
    // With pipes, this would also wait for any daemon that the command has started.
    let log = tempfile::NamedTempFile::new()?;
    let status = command.stdout(log.as_file().try_clone()?).stderr(log.as_file().try_clone()?).status()?;
    let said = String::from_utf8_lossy(&fs::read(log.path())?).into_owned();
    ensure(status.code() == Some(code) && texts.iter().all(|text| said.contains(text)), || {
        let arguments: Vec<_> = command.get_args().skip(1).collect();
        format!("{arguments:?} should exit with {code} and print {texts:?}, but gave {status} and:\n{said}")
    })
}

fn ensure(holds: bool, failure: impl FnOnce() -> String) -> Result {
    if holds { Ok(()) } else { Err(failure().into()) }
}

fn write(file: &Path, content: &[u8]) -> Result {
    Ok(xshell::Shell::new()?.write_file(file, content)?)
}
