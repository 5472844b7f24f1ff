//! The local Maven repository, as a source of [`Artifacts`](crate::Artifacts).

use std::path::{Path, PathBuf};

use super::dependency::Key;
use super::pom::Pom;
use super::settings::Settings;
use super::standalone::{self, Standalone};
use super::{log, version};
use crate::model::import::Tool;
use crate::{Coordinates, Jdk, Problem};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Store {
    repository: PathBuf,
    standalone: Standalone,
}

impl Store {
    pub(in crate::model) fn read(root: &Path, jdk: &Jdk) -> Result<Self, Problem> {
        Ok(Self::new(&Settings::read(root, jdk)?))
    }

    /// Also asks the repositories that the POM names.
    pub(super) fn of_module(pom: &Pom) -> Self {
        let mut store = Self::new(&pom.settings);
        store.standalone.add_repositories(pom);
        store
    }

    fn new(settings: &Settings) -> Self {
        Self { repository: settings.repository.clone(), standalone: Standalone::new(settings) }
    }

    pub(in crate::model) fn file(&self, coordinates: &Coordinates) -> PathBuf {
        let Coordinates { group, artifact, version, classifier, extension } = coordinates;
        let separator = if classifier.is_empty() { "" } else { "-" };
        let folder = self.repository.join(group.replace('.', "/")).join(artifact).join(&*version::base(version));
        folder.join(format!("{artifact}-{version}{separator}{classifier}.{extension}"))
    }

    /// Returns what Maven says of a failure, if there is one.
    pub(in crate::model) fn fetch(&self, wanted: &[Coordinates], maven: &Tool) -> Result<String, Problem> {
        let dependency = |it: &Coordinates| {
            let key = Key {
                classifier: it.classifier.to_owned(),
                extension: it.extension.to_owned(),
                ..Key::of_jar(it.group.clone(), it.artifact.clone())
            };
            standalone::alone(&key, &it.version)
        };
        let outcome = self.standalone.fetch(&[wanted.iter().map(dependency).collect()], maven)?;
        Ok(log::cause(&log::errors(&outcome.log), |_| true))
    }
}
