//! The dependencies that a POM declares, inherits and manages.

use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pom::{Pom, PomFile};
use super::xml::Element;

/// What two dependencies share if they are the same but for their versions.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) group: String,
    pub(super) artifact: String,
    pub(super) classifier: String,
    pub(super) extension: String,
}

/// From the narrowest to the widest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Scope {
    Import,
    System,
    Test,
    Provided,
    Runtime,
    Compile,
}

#[derive(Clone)]
pub(super) struct Dependency {
    pub(super) key: Key,
    pub(super) version: Option<String>,
    pub(super) scope: Option<Scope>,
    pub(super) is_optional: bool,
    /// Whether it has one of the types with which Maven 4 names annotation processors.
    pub(super) is_processor: bool,
    pub(super) system_path: Option<PathBuf>,
    /// Each a group and an artifact, either of which may be `*`.
    pub(super) exclusions: Vec<[String; 2]>,
    /// The file that declares it, and the offset there.
    pub(super) origin: (Rc<PomFile>, usize),
}

/// A POM's `dependencyManagement`.
#[derive(Default)]
pub(super) struct Management {
    pub(super) own: FxHashMap<Key, Dependency>,
    /// Those of the BOMs that it imports. The first to manage a dependency wins.
    pub(super) imported: Vec<Rc<Management>>,
}

impl Key {
    pub(super) fn of_jar(group: String, artifact: String) -> Self {
        Self { group, artifact, classifier: String::new(), extension: "jar".to_owned() }
    }

    pub(super) fn of_pom(group: String, artifact: String) -> Self {
        Self { group, artifact, classifier: String::new(), extension: "pom".to_owned() }
    }
}

impl Dependency {
    pub(super) fn read(element: &Element, file: &Rc<PomFile>, pom: &Pom) -> Self {
        let value = |name| pom.value(element, name);
        let kind = value("type").unwrap_or_default();
        let (extension, classifier) = match kind.as_str() {
            "test-jar" => ("jar", "tests"),
            "ejb-client" => ("jar", "client"),
            "java-source" => ("jar", "sources"),
            "javadoc" => ("jar", "javadoc"),
            "" | "bundle" | "ejb" | "maven-plugin" | "classpath-jar" | "modular-jar" | "fatjar" => ("jar", ""),
            _ if kind.ends_with("processor") => ("jar", ""),
            other => (other, ""),
        };
        let exclusion = |it| ["groupId", "artifactId"].map(|name| pom.value(it, name).unwrap_or_default());
        Self {
            key: Key {
                group: value("groupId").unwrap_or_default(),
                artifact: value("artifactId").unwrap_or_default(),
                classifier: value("classifier").unwrap_or_else(|| classifier.to_owned()),
                extension: extension.to_owned(),
            },
            version: value("version"),
            scope: value("scope").map(|scope| match scope.as_str() {
                "import" => Scope::Import,
                "system" => Scope::System,
                "test" | "test-only" | "test-runtime" => Scope::Test,
                "provided" | "compile-only" => Scope::Provided,
                "runtime" => Scope::Runtime,
                _ => Scope::Compile,
            }),
            is_optional: value("optional").is_some_and(|optional| optional == "true"),
            is_processor: kind.ends_with("processor"),
            system_path: element.value("systemPath").map(|path| pom.path(path)),
            exclusions: element.list("exclusions").iter().map(exclusion).collect(),
            origin: (Rc::clone(file), element.offset),
        }
    }

    /// The list at a path: a POM's own first, then those of its parents that it does not repeat.
    pub(super) fn all(pom: &Pom, path: &str) -> Vec<Self> {
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        for file in &pom.lineage {
            // Within a file, a later declaration takes the place of an earlier one.
            let (mut own, mut positions) = (Vec::new(), FxHashMap::default());
            for element in pom.layers_of(file).into_iter().flat_map(|layer| layer.list(path)) {
                let dependency = Self::read(element, file, pom);
                match *positions.entry(dependency.key.clone()).or_insert(own.len()) {
                    position if position < own.len() => own[position] = dependency,
                    _ => own.push(dependency),
                }
            }
            all.extend(own.into_iter().filter(|it| seen.insert(it.key.clone())));
        }
        all
    }

    /// Management fills in what a declaration leaves open.
    pub(super) fn with_defaults(mut self, management: &Management) -> Self {
        if let Some(managed) = management.get(&self.key) {
            self.version = self.version.or_else(|| managed.version.clone());
            self.scope = self.scope.or(managed.scope);
            self.system_path = self.system_path.or_else(|| managed.system_path.clone());
            if self.exclusions.is_empty() {
                self.exclusions.clone_from(&managed.exclusions);
            }
        }
        self
    }

    pub(super) fn scope(&self) -> Scope {
        self.scope.unwrap_or(Scope::Compile)
    }
}

impl Management {
    pub(super) fn get(&self, key: &Key) -> Option<&Dependency> {
        self.own.get(key).or_else(|| self.imported.iter().find_map(|imported| imported.get(key)))
    }
}
