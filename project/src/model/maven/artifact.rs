//! A jar that bromo needs on a project's behalf, such as the launcher of its tests. Any kind of project can ask.

use std::path::PathBuf;

use super::dependency::Key;
use super::repository::Repository;
use super::settings::Settings;
use super::standalone::{self, Standalone};
use crate::model::import::{Import, Need, Tool};
use crate::{Jdk, Problem, Project};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Artifact {
    /// As `group:artifact:version`.
    name: String,
    /// Where it is in the local Maven repository, or will be.
    jar: PathBuf,
    /// As a `dependency` element.
    dependency: String,
    standalone: Standalone,
}

impl Project {
    /// The jar of an artifact, and the import that would fetch it if it is absent.
    pub fn artifact(&self, [group, name, version]: [&str; 3], jdk: &Jdk) -> Result<(PathBuf, Option<Import>), Problem> {
        let folder = self.root.ancestors().find(|it| it.is_dir()).unwrap_or(&self.root);
        let key = Key::of_jar(group.to_owned(), name.to_owned());
        let repository = Repository::new(Settings::read(folder, jdk)?);
        let jar = repository.path(&key, version);
        if jar.is_file() {
            return Ok((jar, None));
        }
        let artifact = Artifact {
            name: format!("{group}:{name}:{version}"),
            jar: jar.clone(),
            dependency: standalone::alone(&key, version),
            standalone: Standalone::new(&repository.settings),
        };
        match Need::Artifact(artifact).into_import(folder, jdk) {
            Err(Some(untrusted)) => Err(untrusted),
            import => Ok((jar, import.ok())),
        }
    }
}

impl Artifact {
    pub(in crate::model) fn run(&self, maven: &Tool) -> Result<(), Problem> {
        match self.standalone.fetch(std::slice::from_ref(&self.dependency), maven) {
            _ if self.jar.is_file() => Ok(()),
            Ok(_) => Err(self.problem("since Maven could not fetch it")),
            Err(_) => Err(self.problem("or put `mvn` on PATH to have it fetched")),
        }
    }

    pub(in crate::model) fn problem(&self, remedy: &str) -> Problem {
        Problem::error("bromo.maven.absent", format!("{} is needed; add it to the libraries, {remedy}", self.name))
    }
}
