//! A jar that bromo needs on a project's behalf, such as the launcher of its tests. Any kind of project can ask.

use std::ffi::OsString;
use std::path::PathBuf;

use super::dependency::Key;
use super::fetch::PLUGIN;
use super::repository::Repository;
use super::settings::Settings;
use crate::model::import::{Import, Need, Tool};
use crate::{Jdk, Problem, Project};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Artifact {
    /// As `group:artifact:version`.
    name: String,
    /// Where it is in the local Maven repository, or will be.
    jar: PathBuf,
    repository_option: OsString,
}

impl Project {
    /// The jar of an artifact, and the import that would fetch it if it is absent.
    pub fn artifact(&self, [group, name, version]: [&str; 3], jdk: &Jdk) -> Result<(PathBuf, Option<Import>), Problem> {
        let folder = self.root.ancestors().find(|it| it.is_dir()).unwrap_or(&self.root);
        let pom = Key::of_pom(group.to_owned(), name.to_owned());
        let repository = Repository::new(Settings::read(folder, jdk)?);
        let jar = repository.path(&pom, version).with_extension("jar");
        if jar.is_file() {
            return Ok((jar, None));
        }
        let artifact = Artifact {
            name: format!("{group}:{name}:{version}"),
            jar: jar.clone(),
            repository_option: repository.settings.repository_option(),
        };
        match Need::Artifact(artifact).into_import(folder, jdk) {
            Err(Some(untrusted)) => Err(untrusted),
            import => Ok((jar, import.ok())),
        }
    }
}

impl Artifact {
    pub(in crate::model) fn run(&self, maven: &Tool) -> Result<(), Problem> {
        let (goal, name) = (format!("{PLUGIN}:get"), format!("-Dartifact={}", self.name));
        let words = ["--batch-mode", "--non-recursive", "-Dtransitive=false", &goal, &name].map(OsString::from);
        match maven.run(&[&words[..], std::slice::from_ref(&self.repository_option)].concat()) {
            _ if self.jar.is_file() => Ok(()),
            Ok(_) => Err(self.problem("since Maven could not fetch it")),
            Err(_) => Err(self.problem("or put `mvn` on PATH to have it fetched")),
        }
    }

    pub(in crate::model) fn problem(&self, remedy: &str) -> Problem {
        Problem::error("bromo.maven.absent", format!("{} is needed; add it to the libraries, {remedy}", self.name))
    }
}
