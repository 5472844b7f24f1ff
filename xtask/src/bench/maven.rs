//! bromo and Maven on a project that the user names.

use std::fs;
use std::path::Path;
use std::process::Command;

use bromo_project::Project;

use super::Peers;
use super::measure::{Comparison, Cost};
use crate::{Result, corpus};

pub(super) const NAME: &str = "maven";

impl Peers {
    /// Maven builds a new copy each time, so the folder is left as it is.
    pub(super) fn compare_with_maven(&self, folder: &Path) -> Result {
        let maven = |options: &[&str]| {
            let copy = tempfile::tempdir()?;
            copy_sources(folder, copy.path())?;
            let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
            Cost::of(
                maven
                    .args(options)
                    .args(["-B", "-q", "test-compile"])
                    .current_dir(copy.path())
                    .env("JAVA_HOME", self.jdk.home()),
            )
        };
        let bromo = |command: &str| {
            Cost::of(Command::new(&self.bromo).arg(command).current_dir(folder).env("JAVA_HOME", self.jdk.home()))
        };
        // This fetches the libraries and the plug-ins.
        maven(&[])?;
        let sets = Project::in_folder(folder, Some(self.jdk.home()))?.source_sets;
        let lines = corpus::count_lines(&sets.into_iter().flat_map(|set| set.files).collect::<Vec<_>>())?;
        let comparison = Comparison::of(lines, self.runs, || bromo("check"), || maven(&["-o"]))?;
        println!("{}\n{}", Comparison::HEADER.replace("javac", "Maven"), comparison.row(NAME));
        let load = Cost::median_time(self.runs, || bromo("doctor"))?;
        println!("\n`bromo doctor` loads the model and opens every library in {load:.2?}\n");
        Ok(())
    }
}

fn copy_sources(from: &Path, to: &Path) -> Result {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let (name, path) = entry.map(|it| (it.file_name(), it.path()))?;
        if path.is_file() {
            fs::copy(&path, to.join(name))?;
        } else if path.is_dir() && !(name == "target" && from.join("pom.xml").is_file()) {
            copy_sources(&path, &to.join(name))?;
        }
    }
    Ok(())
}
