//! `cargo xtask agree-build`: bromo's model of a build, held to what the real Maven or Gradle does.
//!
//! ```text
//! a copy -> model ----+
//!                     +-> compare
//! a copy -> recording +
//! ```

mod compare;
mod model;
mod recording;

use std::path::{Path, PathBuf};
use std::{env, fs};

use xshell::{Shell, cmd};

use crate::workspace::{self, cached_folder};
use crate::{Result, tools};

/// The builds in `tests/fixtures/builds`, each with the major version of its tool.
const MAVEN_FIXTURES: [(&str, u8); 2] = [("maven", 3), ("maven-4", 4)];
const GRADLE_FIXTURES: [(&str, u8); 4] =
    [("gradle-groovy", 8), ("gradle-kotlin", 8), ("gradle-groovy", 9), ("gradle-kotlin", 9)];

const RECORDER: &str = include_str!("../../java/PathRecorder.java");

#[derive(clap::Args)]
pub(crate) struct AgreeBuild {
    /// The root of a Maven or Gradle build. A copy of it is built, so its code runs
    folder: PathBuf,
    /// The major version of Gradle, for a build without a wrapper
    #[arg(long, default_value_t = 9)]
    gradle: u8,
    /// The same for Maven
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(3..=4))]
    maven: u8,
    /// Compare only how the sources are compiled, and run no tests
    #[arg(long)]
    no_tests: bool,
    /// The trusted folder to work in. A process takes trust from its environment, so the command starts itself again
    #[arg(long, hide = true)]
    scratch: Option<PathBuf>,
}

pub(crate) fn hold_fixtures() -> Result {
    let agrees = |name: &str, maven, gradle| {
        let folder = workspace::root().join("tests/fixtures/builds").join(name);
        AgreeBuild { folder, gradle, maven, no_tests: false, scratch: None }.run()
    };
    let of_maven = MAVEN_FIXTURES.into_iter().map(|(name, maven)| agrees(name, maven, 9));
    let of_gradle = GRADLE_FIXTURES.into_iter().map(|(name, gradle)| agrees(name, 3, gradle));
    of_maven.chain(of_gradle).fold(Ok(()), Result::and)
}

impl AgreeBuild {
    pub(crate) fn run(self) -> Result {
        match &self.scratch {
            Some(scratch) => self.compare_in(scratch),
            None => self.start_again(),
        }
    }

    fn start_again(&self) -> Result {
        let (shell, temporary) = (Shell::new()?, tempfile::tempdir()?);
        let scratch = temporary.path().canonicalize()?;
        shell.copy_file(recorder()?, &scratch)?;
        tools::put_first_on_path(&shell, if self.maven == 4 { tools::maven_4() } else { tools::maven() }?)?;
        tools::put_first_on_path(&shell, tools::gradle(self.gradle)?)?;
        shell.set_var("BROMO_TRUSTED", &scratch);
        shell.set_var("XDG_CACHE_HOME", scratch.join("cache"));
        if env::var_os("GRADLE_USER_HOME").is_none() {
            // The tests have the same, with daemons that soon end.
            let home = workspace::target().join("tmp/gradle-home");
            shell.write_file(
                home.join("gradle.properties"),
                include_str!("../../../tests/fixtures/gradle.properties"),
            )?;
            shell.set_var("GRADLE_USER_HOME", home);
        }
        let (program, folder, no_tests) = (env::current_exe()?, &self.folder, self.no_tests.then_some("--no-tests"));
        let again = cmd!(shell, "{program} agree-build {folder} --scratch {scratch} {no_tests...}");
        again.quiet().run().map_err(|_| format!("bromo and the build disagree on {}", folder.display()).into())
    }

    /// Each side gets a new copy at the same path, so that neither profits from what the other has generated.
    fn compare_in(&self, scratch: &Path) -> Result {
        let folder = self.folder.canonicalize().map_err(|error| format!("{}: {error}", self.folder.display()))?;
        let root = scratch.join(folder.file_name().unwrap_or_default());
        copy_folder(&folder, &root)?;
        let model = model::load(&root)?;
        fs::remove_dir_all(&root)?;
        copy_folder(&folder, &root)?;
        let recording = recording::record(&root, scratch, !self.no_tests)?;
        let differences = compare::differences(&model, &recording, &root);
        for difference in &differences {
            println!("{}", difference.replace(&format!("{}/", root.display()), ""));
        }
        let (compilations, test_runs) = (recording.compilations.len(), recording.test_runs.len());
        let count = differences.len();
        println!("{}: {compilations} compilations, {test_runs} runs of tests, {count} differences", folder.display());
        if count == 0 { Ok(()) } else { Err("there are differences".into()) }
    }
}

/// The jar of the agent.
fn recorder() -> Result<PathBuf> {
    let folder = cached_folder("tools/path-recorder", RECORDER, |shell, _| {
        let jdk = workspace::reference_jdk()?;
        let (javac, jar) = (jdk.program("javac")?, jdk.program("jar")?);
        shell.write_file("PathRecorder.java", RECORDER)?;
        shell.write_file("manifest", "Premain-Class: PathRecorder\n")?;
        cmd!(shell, "{javac} --release 8 -Xlint:-options PathRecorder.java").run()?;
        let name = recording::AGENT;
        Ok(cmd!(shell, "{jar} --create --file {name} --manifest manifest PathRecorder.class").run()?)
    })?;
    Ok(folder.join(recording::AGENT))
}

fn copy_folder(from: &Path, to: &Path) -> Result {
    let shell = Shell::new()?;
    Ok(cmd!(shell, "cp -R {from} {to}").quiet().run()?)
}
