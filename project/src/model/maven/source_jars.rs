//! Having the user's own Maven fetch the sources of libraries, for an editor to show.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use super::dependency::Key;
use super::pom::Pom;
use super::resolve::{Content, Resolved};
use super::standalone::{self, Standalone};
use crate::model::import::Tool;
use crate::{Problem, cache, sources_beside};

/// Some libraries publish no sources. Maven is not asked for the same ones more often than this.
const PATIENCE: Duration = Duration::from_secs(7 * 24 * 60 * 60);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct SourceJars {
    /// As `dependency` elements.
    dependencies: BTreeSet<String>,
    standalone: Standalone,
}

/// A `dependency` element for each source jar that is absent.
pub(super) fn absent(pom: &Pom, resolved: &[Resolved]) -> Vec<String> {
    let lacks_sources = |it: &&Resolved| {
        let Content::Jar(jar) = &it.content else { return false };
        it.key.classifier.is_empty() && jar.starts_with(&pom.settings.repository) && sources_beside(jar).is_none()
    };
    let element =
        |it: &Resolved| standalone::alone(&Key { classifier: "sources".to_owned(), ..it.key.clone() }, &it.version);
    resolved.iter().filter(lacks_sources).map(element).collect()
}

impl SourceJars {
    /// Absent if there is nothing that Maven has not been asked for lately.
    pub(super) fn if_new(dependencies: BTreeSet<String>, standalone: Standalone) -> Option<Self> {
        let jars = Self { dependencies, standalone };
        let is_recent = fs::metadata(jars.record())
            .and_then(|it| it.modified())
            .is_ok_and(|it| it.elapsed().is_ok_and(|age| age < PATIENCE));
        let asked = fs::read_to_string(jars.record()).ok().filter(|_| is_recent).unwrap_or_default();
        let asked: BTreeSet<&str> = asked.lines().collect();
        jars.dependencies.iter().any(|it| !asked.contains(it.as_str())).then_some(jars)
    }

    pub(in crate::model) fn run(&self, maven: &Tool) -> Result<(), Problem> {
        let list: String = self.dependencies.iter().map(|it| format!("{it}\n")).collect();
        let outcome = self.standalone.fetch(std::slice::from_ref(&list), maven)?;
        let were_looked_for = outcome.log.contains(":sources:") && !outcome.log.contains("Could not transfer");
        if !outcome.has_succeeded && !were_looked_for {
            let message = "Maven could not fetch the sources of the libraries, so check the network; until then, go to \
                           definition decompiles their classes";
            return Err(Problem::warning("bromo.maven.sources", message));
        }
        cache::write_atomically(&self.record(), list.as_bytes())
            .map_err(|cause| Problem::unwritable(&self.record(), cause))
    }

    /// The last list that Maven has worked through.
    fn record(&self) -> PathBuf {
        self.standalone.folder.join("sources.asked")
    }
}
