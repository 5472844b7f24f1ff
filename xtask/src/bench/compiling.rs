//! `bromo javac` beside javac and Eclipse's batch compiler, each writing into an empty folder.

use std::process::Command;

use super::Peers;
use super::measure::{Comparison, Cost};
use crate::corpus::Program;
use crate::{Result, tools};

pub(super) const NAME: &str = "compile";

const PROGRAMS: [&str; 3] = ["commons-lang3", "rxjava", "java.base"];

impl Peers {
    pub(super) fn compare_compiling(&self) -> Result {
        let (ecj, mut beside) = (tools::ecj()?, Vec::new());
        println!("\n{}", Comparison::HEADER);
        for name in PROGRAMS {
            let program = Program::fetch(name, &self.jdk)?;
            let compile = |tool: &std::path::Path, first: &[&str], last: &[String]| {
                let classes = tempfile::tempdir()?;
                let mut command = Command::new(tool);
                Cost::of(command.args(first).arg("-d").arg(classes.path()).args(last).env("JAVA_HOME", self.jdk.home()))
            };
            let (javac, java, arguments) =
                (self.jdk.program("javac")?, self.jdk.program("java")?, [program.arguments()]);
            let bromo = || compile(&self.bromo, &["javac"], &arguments);
            let comparison = Comparison::of(program.lines()?, self.runs, bromo, || compile(&javac, &[], &arguments))?;
            println!("{}", comparison.row(&format!("javac {name}")));

            // ecj is given the folder alone, since it knows no `--patch-module`. It reports errors in `java.base`.
            let class_path = std::env::join_paths(program.class_path())?.to_string_lossy().into_owned();
            let class_path = ["-cp".to_owned(), class_path].into_iter().filter(|_| !program.class_path().is_empty());
            let sources: Vec<String> = class_path.chain([program.root.to_string_lossy().into_owned()]).collect();
            let options =
                ["-jar", &ecj.to_string_lossy(), &format!("-{}", self.jdk.version()), "-nowarn", "-proc:none"];
            beside
                .push(format!("ecj on {name}: {}", Cost::of_eclipse(self.runs, || compile(&java, &options, &sources))));
        }
        println!("\n{}", beside.join("\n"));
        Ok(())
    }
}
