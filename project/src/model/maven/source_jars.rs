//! Having the user's own Maven fetch the sources of libraries, for an editor to show.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use super::fetch::PLUGIN;
use super::pom::Pom;
use super::resolve::{Content, Resolved};
use super::settings::Settings;
use crate::model::import::Tool;
use crate::{Problem, cache, sources_beside};

/// Some libraries publish no sources. Maven is not asked for the same ones more often than this.
const PATIENCE: Duration = Duration::from_secs(7 * 24 * 60 * 60);

/// As the elements of a POM that depends on nothing else. In the project's own POMs, Maven would stop at the first
/// module that needs another which was never installed.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(in crate::model) struct SourceJars {
    dependencies: BTreeSet<String>,
    repositories: BTreeSet<String>,
    options: Vec<OsString>,
    file: PathBuf,
}

impl SourceJars {
    pub(super) fn add(&mut self, pom: &Pom, resolved: &[Resolved]) {
        for Resolved { key, version, content, .. } in resolved {
            if let Content::Jar(jar) = content
                && key.classifier.is_empty()
                && jar.starts_with(&pom.settings.repository)
                && sources_beside(jar).is_none()
            {
                let name = [("groupId", &key.group), ("artifactId", &key.artifact), ("version", version)]
                    .map(element)
                    .concat();
                let alone =
                    "<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>";
                self.dependencies
                    .insert(format!("<dependency>{name}<classifier>sources</classifier>{alone}</dependency>"));
            }
        }
        for repository in pom.layers().into_iter().flat_map(|layer| layer.list("repositories")) {
            let [id, url] = ["id", "url"].map(|name| element((name, &pom.value(repository, name).unwrap_or_default())));
            if !self.repositories.iter().any(|known| known.contains(&id)) {
                self.repositories.insert(format!("<repository>{id}{url}</repository>"));
            }
        }
    }

    /// Absent if there is nothing that Maven has not been asked for lately.
    pub(super) fn if_new(mut self, settings: &Settings) -> Option<Self> {
        self.file = cache::folder_for("maven", &settings.root).join("sources.pom");
        self.options = settings.as_options();
        let is_recent = fs::metadata(self.record())
            .and_then(|it| it.modified())
            .is_ok_and(|it| it.elapsed().is_ok_and(|age| age < PATIENCE));
        let asked = fs::read_to_string(self.record()).ok().filter(|_| is_recent).unwrap_or_default();
        let asked: BTreeSet<&str> = asked.lines().collect();
        self.dependencies.iter().any(|it| !asked.contains(it.as_str())).then_some(self)
    }

    /// Maven fails if any is absent, but only after it has fetched all the rest.
    pub(in crate::model) fn run(&self, maven: &Tool) -> Result<(), Problem> {
        let lines =
            |elements: &BTreeSet<String>| elements.iter().map(|it| format!("\n{it}")).collect::<String>() + "\n";
        let text = format!(
            "<project><modelVersion>4.0.0</modelVersion><groupId>bromo</groupId><artifactId>sources</artifactId>\
             <version>1</version><repositories>{}</repositories><dependencies>{}</dependencies></project>",
            lines(&self.repositories),
            lines(&self.dependencies)
        );
        cache::write_atomically(&self.file, text.as_bytes()).map_err(|cause| Problem::unwritable(&self.file, cause))?;
        let own =
            ["--batch-mode".into(), "--file".into(), self.file.clone().into(), format!("{PLUGIN}:resolve").into()];
        let outcome = maven.run(&[&self.options[..], &own].concat())?;
        let were_looked_for = outcome.log.contains(":sources:") && !outcome.log.contains("Could not transfer");
        if !outcome.has_succeeded && !were_looked_for {
            let message = "Maven could not fetch the sources of the libraries, so check the network; until then, go to \
                           definition shows their declarations";
            return Err(Problem::warning("bromo.maven.sources", message));
        }
        fs::rename(&self.file, self.record()).map_err(|cause| Problem::unwritable(&self.file, cause))
    }

    /// The last POM that Maven has worked through.
    fn record(&self) -> PathBuf {
        self.file.with_extension("asked")
    }
}

fn element((name, text): (&str, &String)) -> String {
    format!("<{name}>{}</{name}>", text.replace('&', "&amp;").replace('<', "&lt;"))
}
