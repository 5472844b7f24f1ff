//! Files from a Maven repository that bromo needs on a project's behalf, such as a formatter's jars. The project's own
//! build tool fetches them, so that its mirrors and credentials work.

use std::path::{Path, PathBuf};

use super::import::{Import, Need, Tool};
use super::{gradle, maven};
use crate::{Jdk, Problem};

/// Runs a build tool, with whatever display of progress suits the caller.
pub type RunImport<'a> = &'a dyn Fn(&Import) -> Result<(), Problem>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Artifacts {
    store: Store,
    root: PathBuf,
    jdk: Jdk,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Store {
    Maven(maven::Store),
    Gradle(gradle::Store),
}

/// An artifact without what it depends on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Coordinates {
    pub(super) group: String,
    pub(super) artifact: String,
    pub(super) version: String,
    /// Empty for the main artifact.
    pub(super) classifier: &'static str,
    pub(super) extension: &'static str,
}

impl Artifacts {
    /// Uses Gradle for the root of a Gradle build, and Maven for any other folder.
    pub fn of(root: &Path, jdk: Jdk) -> Result<Self, Problem> {
        let has = |name: &str| root.join(name).is_file();
        let store = if !has(maven::BUILD_FILE) && gradle::BUILD_FILES.into_iter().any(has) {
            Store::Gradle(gradle::Store::new(root))
        } else {
            Store::Maven(maven::Store::read(root, &jdk)?)
        };
        Ok(Self::in_store(store, root, jdk))
    }

    pub(super) fn in_store(store: Store, root: &Path, jdk: Jdk) -> Self {
        Self { store, root: root.to_owned(), jdk }
    }

    /// The file of each. `run` is called once if any is absent, which is an error unless the folder is trusted.
    pub fn get(&self, wanted: &[Coordinates], run: RunImport) -> Result<Vec<PathBuf>, Problem> {
        let absent: Vec<_> = wanted.iter().filter(|it| self.store.file(it).is_none()).cloned().collect();
        let lacks = |artifact: &Coordinates, remedy| Problem::error("bromo.import", format!("{artifact} {remedy}"));
        if let Some(first) = absent.first() {
            let untrusted = lacks(first, "must be fetched; allow that with `bromo trust`");
            run(&Need::Artifacts(self.store.clone(), absent).into_import(&self.root, &self.jdk).or(Err(untrusted))?)?;
        }
        wanted.iter().map(|it| self.store.file(it).ok_or_else(|| lacks(it, "could not be fetched"))).collect()
    }
}

impl Store {
    fn file(&self, artifact: &Coordinates) -> Option<PathBuf> {
        let file = match self {
            Self::Maven(store) => store.file(artifact),
            Self::Gradle(store) => store.file(artifact)?,
        };
        file.is_file().then_some(file)
    }

    pub(super) fn fetch(&self, wanted: &[Coordinates], tool: &Tool) -> Result<(), Problem> {
        let (name, cause) = match self {
            Self::Maven(store) => ("Maven", store.fetch(wanted, tool)?),
            Self::Gradle(store) => ("Gradle", store.fetch(wanted, tool)?),
        };
        let Some(absent) = wanted.iter().find(|it| self.file(it).is_none()) else { return Ok(()) };
        let message = format!("{name} could not fetch {absent}; check its version and the network\n{cause}");
        Err(Problem::error("bromo.import", message))
    }
}

impl Coordinates {
    pub fn of_jar(group: &str, artifact: &str, version: &str) -> Self {
        let [group, artifact, version] = [group, artifact, version].map(str::to_owned);
        Self { group, artifact, version, classifier: "", extension: "jar" }
    }

    #[must_use]
    pub fn with_classifier(self, classifier: &'static str) -> Self {
        Self { classifier, ..self }
    }

    pub(super) fn pom(&self) -> Self {
        Self { extension: "pom", ..self.clone() }
    }
}

impl std::fmt::Display for Coordinates {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let separator = if self.classifier.is_empty() { "" } else { ":" };
        write!(out, "{}:{}:{}{separator}{}", self.group, self.artifact, self.version, self.classifier)
    }
}
