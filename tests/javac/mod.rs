//! `bromo javac`, and through it the native engine.

mod classes;
mod command_line;
mod headers;
mod incremental;
mod limits;
pub(crate) mod lombok;

use std::process::Command;

use bromo_project::Jdk;

use crate::sandbox::{Output, Sandbox};

impl Sandbox {
    /// `bromo javac`, on the JDK whose javac is the reference.
    fn bromo_javac(&self, arguments: &[&str]) -> Output {
        Output::of(self.command(&["javac"]).args(arguments).env("JAVA_HOME", reference().home()))
    }

    fn reference_tool(&self, name: &str, arguments: &[&str]) -> Output {
        let mut command = Command::new(reference().program(name).unwrap());
        let quick = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
        command.args(quick.map(|option| if name == "java" { option.to_owned() } else { format!("-J{option}") }));
        Output::of(command.args(arguments).current_dir(self.root()).env("LC_ALL", "C.UTF-8"))
    }

    /// The names of the files in a folder and below it.
    fn listed(&self, folder: &str) -> Vec<String> {
        let folder = self.root().join(folder);
        let name = |file: &std::path::PathBuf| file.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
        crate::sandbox::files_under(&folder).iter().map(name).collect()
    }
}

fn reference() -> Jdk {
    Jdk::find_version(25, None).unwrap()
}
