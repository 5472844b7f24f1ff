//! The goals that a module's packaging binds to phases, which the extension that defines it lists in its jar.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use bromo_classfile::Archive;
use rustc_hash::FxHashMap;

use super::dependency::Key;
use super::fetch::Shortage;
use super::lifecycle::{COMPILER, Plugin, declarations};
use super::pom::Pom;
use super::repository::Repository;
use super::standalone;
use super::xml::Element;

/// Up to the tests, Maven builds these as it builds a jar.
const LIKE_JAR: &[&str] =
    &["bom", "bundle", "ear", "ejb", "jar", "maven-archetype", "maven-plugin", "pom", "rar", "takari-jar", "war"];

/// These compile as a jar does, but their other goals are bound in code, where they cannot be read.
const COMPILED_LIKE_JAR: &[&str] = &["quarkus"];

const MAPPING_ROLE: &str = "org.apache.maven.lifecycle.mapping.LifecycleMapping";

pub(super) struct Packaging {
    pub(super) bindings: Vec<Binding>,
    /// Whether it is known to compile with Maven's usual plug-in.
    pub(super) is_understood: bool,
}

pub(super) struct Binding {
    pub(super) plugin: Plugin,
    pub(super) goal: String,
    pub(super) phase: Option<String>,
}

/// The Plexus components of extensions, by their jars. An entry is absent if its jar lists none.
#[derive(Default)]
pub(super) struct Extensions(FxHashMap<PathBuf, Option<Rc<Element>>>);

impl Extensions {
    pub(super) fn packaging_of(&mut self, pom: &Pom, repository: &Repository, shortage: &mut Shortage) -> Packaging {
        let name = pom.packaging();
        if LIKE_JAR.contains(&name.as_str()) {
            return Packaging { bindings: Vec::new(), is_understood: true };
        }
        let extensions = declared_extensions(pom);
        for extension in &extensions {
            let components = self.components(extension, repository, shortage);
            if let Some(bindings) = components.and_then(|it| bindings_in(&it, &name)) {
                let is_understood = bindings.iter().any(|it| it.plugin.artifact == COMPILER);
                return Packaging { bindings, is_understood };
            }
        }
        // The extension has yet to be fetched, or defines the packaging in code. It may bind anything, in any phase.
        let bindings = extensions.into_iter().map(|plugin| Binding { plugin, goal: name.clone(), phase: None });
        Packaging { bindings: bindings.collect(), is_understood: COMPILED_LIKE_JAR.contains(&name.as_str()) }
    }

    fn components(&mut self, of: &Plugin, repository: &Repository, shortage: &mut Shortage) -> Option<Rc<Element>> {
        let jar = jar_of(of, repository, shortage)?;
        self.0.entry(jar).or_insert_with_key(|jar| read_components(jar).map(Rc::new)).clone()
    }
}

/// Absent unless it is in the local repository. Then it is noted as one to fetch, unless it is a module of the build.
pub(super) fn jar_of(plugin: &Plugin, repository: &Repository, shortage: &mut Shortage) -> Option<PathBuf> {
    let key = Key::of_jar(plugin.group.clone(), plugin.artifact.clone());
    let version = plugin.version.clone().or_else(|| repository.latest(&key, &[]))?;
    let jar = repository.path(&key, &version);
    if jar.is_file() {
        return Some(jar);
    }
    if repository.module(&key, &version).is_none() {
        shortage.lists.insert(standalone::alone(&key, &version));
        shortage.plugins.insert(jar);
    }
    None
}

/// The plug-ins that are loaded as extensions, then the build's extensions, then those of `.mvn`.
fn declared_extensions(pom: &Pom) -> Vec<Plugin> {
    let declarations = declarations(pom);
    let is_extension = |element: &Element| pom.value(element, "extensions").is_some_and(|it| it == "true");
    let mut found: Vec<Plugin> = Vec::new();
    for artifact in declarations.iter().filter(|it| is_extension(it.element)).map(|it| &it.artifact) {
        let elements: Vec<_> = declarations.iter().filter(|it| it.artifact == *artifact).map(|it| it.element).collect();
        found.push(Plugin::declared_by(pom, artifact, &elements));
    }
    let file = pom.settings.base.join(".mvn/extensions.xml");
    let of_core = file.is_file().then(|| Element::read(&file).ok()).flatten().unwrap_or_default();
    let of_build = pom.lineage.iter().flat_map(|it| it.root.list("build/extensions"));
    for element in of_build.chain(&of_core.children) {
        found.push(Plugin::declared_by(pom, &pom.value(element, "artifactId").unwrap_or_default(), &[element]));
    }
    found.dedup();
    found
}

fn read_components(jar: &Path) -> Option<Element> {
    let bytes = Archive::open(jar).ok()?.read("META-INF/plexus/components.xml").ok()??;
    Element::parse(&String::from_utf8_lossy(&bytes)).ok()
}

/// Those of the default lifecycle. A phase lists its goals as `group:artifact[:version]:goal`, with commas between them.
fn bindings_in(components: &Element, packaging: &str) -> Option<Vec<Binding>> {
    let is_mapping = |it: &&Element| it.value("role") == Some(MAPPING_ROLE) && it.value("role-hint") == Some(packaging);
    let configuration = components.list("components").iter().find(is_mapping)?.find("configuration")?;
    let lifecycle = configuration.list("lifecycles").iter().find(|it| it.value("id") == Some("default"));
    let mut bindings = Vec::new();
    for phase in &lifecycle.unwrap_or(configuration).find("phases")?.children {
        for written in phase.text.split(',') {
            let (group, artifact, version, goal) = match written.trim().split(':').collect::<Vec<_>>()[..] {
                [group, artifact, goal] => (group, artifact, None, goal),
                [group, artifact, version, goal] => (group, artifact, Some(version.to_owned()), goal),
                _ => continue,
            };
            let plugin = Plugin { group: group.to_owned(), artifact: artifact.to_owned(), version };
            bindings.push(Binding { plugin, goal: goal.to_owned(), phase: Some(phase.name.clone()) });
        }
    }
    Some(bindings)
}
