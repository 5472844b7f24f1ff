//! `bromo format` beside google-java-format, and on inputs of two sizes.

use std::path::Path;
use std::process::Command;

use bromo_project::java_files_under;
use xshell::cmd;

use super::Peers;
use super::measure::{Comparison, Cost};
use crate::{Result, corpus, tools, workspace};

pub(super) const NAME: &str = "format";

const LIBRARY: &str = "org.apache.kafka:kafka-streams:3.9.0:jar:sources";
const GOOGLE_JAVA_FORMAT: &str = "com.google.googlejavaformat:google-java-format:1.37.0:jar:all-deps";

/// A name, a length, and the text of a class with an expression of any length.
type LongExpression = (&'static str, usize, fn(usize) -> String);

const LONG_EXPRESSIONS: [LongExpression; 2] = [
    ("calls in a chain", 5_000, |length| format!("class A {{ Object a = b{}; }}", ".call(1)".repeat(length))),
    ("elements of an array", 100_000, |length| format!("class A {{ int[] a = {{{}}}; }}", "1, ".repeat(length))),
];

impl Peers {
    pub(super) fn compare_formatting(&self) -> Result {
        let (sources, peer) = (tools::jar(LIBRARY)?, tools::jar(GOOGLE_JAVA_FORMAT)?);
        let bromo = || self.format_with_bromo(self.unpack(&sources)?.path());
        let google = || {
            let folder = self.unpack(&sources)?;
            let mut command = Command::new(self.jdk.program("java")?);
            command.arg("-jar").arg(&peer).args(["--replace", "--skip-reflowing-long-strings"]);
            Cost::of(command.args(java_files_under(folder.path()).0))
        };
        let lines = corpus::count_lines(&java_files_under(self.unpack(&sources)?.path()).0)?;
        println!("\n{}", Comparison::HEADER.replace("javac", " peer"));
        println!("{}\n", Comparison::of(lines, self.runs, bromo, google)?.row("format kafka"));

        for (name, length, text) in LONG_EXPRESSIONS {
            let time = |length| {
                Cost::median_time(self.runs, || {
                    let folder = tempfile::tempdir()?;
                    std::fs::write(folder.path().join("A.java"), text(length))?;
                    self.format_with_bromo(folder.path())?.of_success()
                })
            };
            println!("{length} {name}: {:.2?}, and four times as many: {:.2?}", time(length)?, time(4 * length)?);
        }
        Ok(())
    }

    fn format_with_bromo(&self, folder: &Path) -> Result<Cost> {
        Cost::of(Command::new(&self.bromo).args(["format", "--style", "google"]).arg(folder))
    }

    fn unpack(&self, archive: &Path) -> Result<tempfile::TempDir> {
        let (shell, jar, folder) = (workspace::shell()?, self.jdk.program("jar")?, tempfile::tempdir()?);
        shell.change_dir(folder.path());
        cmd!(shell, "{jar} xf {archive}").quiet().run()?;
        Ok(folder)
    }
}
