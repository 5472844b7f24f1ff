//! Having Maven fetch artifacts for a POM that bromo writes. The project's own POMs would not do: Maven must load all
//! their modules, and stops at one that needs another which was never installed.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;

use super::dependency::{Dependency, Key};
use super::fetch::{IN_PARALLEL, PLUGIN};
use super::pom::Pom;
use super::settings::Settings;
use crate::model::import::{Outcome, Tool};
use crate::{Problem, cache};

/// How to reach the repositories that a project uses.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Standalone {
    /// Their addresses, by id.
    repositories: BTreeMap<String, String>,
    options: Vec<OsString>,
    pub(super) folder: PathBuf,
}

impl Standalone {
    pub(super) fn new(settings: &Settings) -> Self {
        let folder = cache::folder_for("maven", &settings.root);
        Self { repositories: BTreeMap::new(), options: settings.as_options(), folder }
    }

    pub(super) fn add_repositories(&mut self, pom: &Pom) {
        let lists = |layer| ["repositories", "pluginRepositories"].map(|name| super::xml::Element::list(layer, name));
        for repository in pom.layers().into_iter().flat_map(lists).flatten() {
            if let [Some(id), Some(url)] = ["id", "url"].map(|name| pom.value(repository, name)) {
                self.repositories.entry(id).or_insert(url);
            }
        }
    }

    /// Each list has `dependency` elements, and is resolved apart from the others. Maven fails if any artifact is absent,
    /// but only after it has fetched all the rest.
    pub(super) fn fetch(&self, lists: &[String], maven: &Tool) -> Result<Outcome, Problem> {
        let unwritable = |cause| Problem::unwritable(&self.folder, cause);
        let scratch =
            fs::create_dir_all(&self.folder).and_then(|()| tempfile::tempdir_in(&self.folder)).map_err(unwritable)?;
        let repository = |(id, url): (&String, &String)| {
            format!("<repository>{}{}</repository>", element("id", id), element("url", url))
        };
        let repositories: String = self.repositories.iter().map(repository).collect();
        let write = |name: &str, body: String| {
            let text = format!(
                "<project><modelVersion>4.0.0</modelVersion><groupId>bromo</groupId><artifactId>{name}</artifactId>\
                 <version>1</version><packaging>pom</packaging>{body}</project>"
            );
            fs::write(scratch.path().join(format!("{name}.xml")), text).map_err(unwritable)
        };
        let mut modules = String::new();
        for (index, list) in lists.iter().enumerate() {
            let body = format!("<repositories>{repositories}</repositories><dependencies>{list}</dependencies>");
            write(&format!("list{index}"), body)?;
            modules += &format!("<module>list{index}.xml</module>");
        }
        write("all", format!("<modules>{modules}</modules>"))?;
        let words =
            ["--batch-mode", "--fail-at-end", IN_PARALLEL, &format!("{PLUGIN}:resolve"), "--file"].map(OsString::from);
        let arguments = [&self.options[..], &words, &[scratch.path().join("all.xml").into()]].concat();
        maven.run_with_progress(&arguments, super::log::news)
    }
}

/// A `dependency` element for the artifact, with all that it depends on.
pub(super) fn with_its_dependencies(dependency: &Dependency) -> String {
    write_dependency(&dependency.key, dependency.version.as_deref().unwrap_or_default(), &dependency.exclusions)
}

/// A `dependency` element for the artifact alone.
pub(super) fn alone(key: &Key, version: &str) -> String {
    write_dependency(key, version, &[["*".to_owned(), "*".to_owned()]])
}

fn write_dependency(key: &Key, version: &str, exclusions: &[[String; 2]]) -> String {
    let name = |group: &str, artifact: &str| element("groupId", group) + &element("artifactId", artifact);
    let exclusion = |[group, artifact]: &[String; 2]| format!("<exclusion>{}</exclusion>", name(group, artifact));
    let exclusions: String = exclusions.iter().map(exclusion).collect();
    let rest = [("version", version), ("classifier", &key.classifier), ("type", &key.extension)];
    let rest = rest.map(|(name, text)| element(name, text)).concat();
    format!("<dependency>{}{rest}<exclusions>{exclusions}</exclusions></dependency>", name(&key.group, &key.artifact))
}

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", quick_xml::escape::escape(text))
}
