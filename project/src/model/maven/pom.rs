//! A POM together with its parents and active profiles.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::settings::Settings;
use super::xml::{self, Element};
use crate::Problem;

/// Properties may refer to each other in a circle.
const MAX_EXPANSIONS: u32 = 200;

/// One POM, as it is written.
pub(super) struct PomFile {
    pub(super) path: PathBuf,
    pub(super) root: Element,
}

pub(super) struct Pom {
    /// The POM itself, then its parent, and so on.
    pub(super) lineage: Vec<Rc<PomFile>>,
    /// Absent for a library's POM.
    pub(super) folder: Option<PathBuf>,
    properties: FxHashMap<String, String>,
    pub(super) settings: Rc<Settings>,
}

impl PomFile {
    pub(super) fn error(&self, element: &Element, message: String) -> Problem {
        xml::place(Problem::error("bromo.maven", message), &self.path, element.offset)
    }

    /// `groupId` and `version` default to those of the parent.
    pub(super) fn coordinate(&self, name: &str) -> &str {
        self.root.value(name).or_else(|| self.root.find("parent")?.value(name)).unwrap_or_default()
    }
}

impl Pom {
    pub(super) fn new(lineage: Vec<Rc<PomFile>>, folder: Option<PathBuf>, settings: Rc<Settings>) -> Self {
        let mut pom = Self { lineage, folder, properties: FxHashMap::default(), settings };
        let declared = pom.layers().into_iter().flat_map(|layer| layer.list("properties"));
        let mut properties: FxHashMap<_, _> = declared.map(|it| (it.name.clone(), it.text.clone())).collect();
        properties.extend(pom.settings.profile_properties.iter().filter(|_| pom.folder.is_some()).cloned());
        pom.properties = properties;
        pom
    }

    pub(super) fn file(&self) -> &PomFile {
        &self.lineage[0]
    }

    /// A file's root, then its active profiles.
    pub(super) fn layers_of<'a>(&self, file: &'a PomFile) -> Vec<&'a Element> {
        let profiles = self.settings.active(file.root.list("profiles"), self.folder.as_deref());
        [&file.root].into_iter().chain(profiles).collect()
    }

    /// The layers of the whole lineage. Each overrides those before it.
    pub(super) fn layers(&self) -> Vec<&Element> {
        self.lineage.iter().rev().flat_map(|file| self.layers_of(file)).collect()
    }

    pub(super) fn coordinate(&self, name: &str) -> String {
        self.expand(self.file().coordinate(name))
    }

    pub(super) fn property(&self, name: &str) -> Option<String> {
        self.lookup(name).map(|value| self.expand(&value)).filter(|value| !value.is_empty())
    }

    pub(super) fn expand(&self, text: &str) -> String {
        interpolate(text, &|name| self.lookup(name))
    }

    /// The expanded text at a path in an element, unless it is empty.
    pub(super) fn value(&self, element: &Element, path: &str) -> Option<String> {
        element.value(path).map(|text| self.expand(text)).filter(|text| !text.is_empty())
    }

    /// A path as a POM gives it: with either kind of slash, and relative to the module.
    pub(super) fn path(&self, text: &str) -> PathBuf {
        crate::normalize(&self.folder.as_deref().unwrap_or(Path::new("")).join(self.expand(text).replace('\\', "/")))
    }

    pub(super) fn lookup(&self, name: &str) -> Option<String> {
        let prefixed = name.strip_prefix("project.").or_else(|| name.strip_prefix("pom."));
        let property = || self.settings.user_properties.get(name).or_else(|| self.properties.get(name)).cloned();
        let of_model = prefixed.or(Some(name).filter(|name| *name == "basedir")).and_then(|field| self.field(field));
        of_model.or_else(property).or_else(|| self.settings.system_property(name)).or_else(|| self.field(name))
    }

    /// A field of the model, such as `version` or `build.directory`, with the defaults of the super POM.
    fn field(&self, name: &str) -> Option<String> {
        let default = match name {
            "groupId" | "artifactId" | "version" => return Some(self.file().coordinate(name).to_owned()),
            "basedir" => return Some(self.folder.as_ref()?.display().to_string()),
            "name" => return Some(self.file().root.value(name).unwrap_or("${project.artifactId}").to_owned()),
            "packaging" => return Some(self.file().root.value(name).unwrap_or("jar").to_owned()),
            "build.finalName" => Some("${project.artifactId}-${project.version}"),
            "build.directory" => Some("${project.basedir}/target"),
            "build.outputDirectory" => Some("${project.build.directory}/classes"),
            "build.testOutputDirectory" => Some("${project.build.directory}/test-classes"),
            "build.sourceDirectory" => Some("${project.basedir}/src/main/java"),
            "build.testSourceDirectory" => Some("${project.basedir}/src/test/java"),
            _ => None,
        };
        let path = name.replace('.', "/");
        self.lineage.iter().find_map(|file| file.root.value(&path)).or(default).map(str::to_owned)
    }
}

/// Replaces each `${name}` that has a value, also within the values. Others stay as they are.
pub(super) fn interpolate(text: &str, value: &dyn Fn(&str) -> Option<String>) -> String {
    let (mut text, mut from) = (text.to_owned(), 0);
    for _ in 0..MAX_EXPANSIONS {
        let Some(start) = text[from..].find("${").map(|at| from + at) else { break };
        let Some(end) = text[start..].find('}').map(|at| start + at) else { break };
        match value(&text[start + 2..end]) {
            Some(value) => text.replace_range(start..=end, &value),
            None => from = end,
        }
    }
    text
}
