//! A POM together with its parents and active profiles.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::compilation::Part;
use super::profiles::Activation;
use super::properties::build_timestamp;
use super::resolve::{Content, Resolved};
use super::settings::Settings;
use super::steps::Answer;
use super::xml::{self, Element};
use crate::{Place, Problem};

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
    /// For each file of the lineage, the indexes of its active profiles.
    active_profiles: Vec<Vec<usize>>,
    properties: FxHashMap<String, String>,
    /// The paths of the dependencies, as the goal `dependency:properties` names them.
    artifact_properties: OnceCell<FxHashMap<String, String>>,
    pub(super) answer: Option<Answer>,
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
        let packaging = lineage[0].root.value("packaging").unwrap_or("jar");
        let activation = |file| Activation { settings: &settings, file, folder: folder.as_deref(), packaging }.active();
        let mut pom = Self {
            active_profiles: lineage.iter().map(|file| activation(&file.root)).collect(),
            answer: folder.as_ref().and_then(|_| Answer::read(&lineage[0].path)),
            lineage,
            folder,
            properties: FxHashMap::default(),
            artifact_properties: OnceCell::new(),
            settings,
        };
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
        let generation = self.lineage.iter().position(|it| std::ptr::eq(&**it, file));
        let active = generation.into_iter().flat_map(|it| &self.active_profiles[it]);
        [&file.root].into_iter().chain(active.map(|&index| &file.root.list("profiles")[index])).collect()
    }

    /// The layers of the whole lineage. Each overrides those before it.
    pub(super) fn layers(&self) -> Vec<&Element> {
        self.lineage.iter().rev().flat_map(|file| self.layers_of(file)).collect()
    }

    pub(super) fn coordinate(&self, name: &str) -> String {
        self.expand(self.file().coordinate(name))
    }

    pub(super) fn packaging(&self) -> String {
        self.expand("${project.packaging}")
    }

    pub(super) fn has_code(&self) -> bool {
        !matches!(&*self.packaging(), "pom" | "bom")
    }

    pub(super) fn build_folder(&self) -> PathBuf {
        self.path("${project.build.directory}")
    }

    pub(super) fn class_folder(&self, part: Part) -> PathBuf {
        self.path(part.either("${project.build.outputDirectory}", "${project.build.testOutputDirectory}"))
    }

    /// How Maven's `--projects` names the module.
    pub(super) fn selector(&self) -> String {
        let file = &self.file().path;
        let common =
            self.settings.root.ancestors().enumerate().find_map(|(up, it)| Some((up, file.strip_prefix(it).ok()?)));
        common
            .map_or_else(|| file.display().to_string(), |(up, rest)| format!("{}{}", "../".repeat(up), rest.display()))
    }

    /// That of an element of the POM itself, or else of its root.
    pub(super) fn place_of(&self, path: &str) -> Place {
        let PomFile { path: file, root } = self.file();
        xml::place_of(file, root.find(path).unwrap_or(root).offset)
    }

    pub(super) fn set_artifact_properties(&self, resolved: &[Resolved]) {
        let property = |Resolved { key, content, .. }: &Resolved| {
            let Content::Jar(jar) = content else { return None };
            let name = format!("{}:{}:{}:{}", key.group, key.artifact, key.extension, key.classifier);
            Some((name.trim_end_matches(':').to_owned(), jar.display().to_string()))
        };
        self.artifact_properties.get_or_init(|| resolved.iter().filter_map(property).collect());
    }

    /// A property that gets its value while the build runs.
    pub(super) fn set_by_plugin(&self, name: &str) -> Option<String> {
        let of_artifact = self.artifact_properties.get().and_then(|it| it.get(name));
        of_artifact.or_else(|| self.answer.as_ref()?.properties.get(name)).cloned()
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
        if matches!(name, "maven.build.timestamp" | "build.timestamp") {
            let pattern = self.properties.get("maven.build.timestamp.format");
            return Some(build_timestamp(pattern.map_or("yyyy-MM-dd'T'HH:mm:ss'Z'", String::as_str)));
        }
        let prefixed = name.strip_prefix("project.").or_else(|| name.strip_prefix("pom."));
        let property = || self.settings.user_properties.get(name).or_else(|| self.properties.get(name)).cloned();
        let of_model = prefixed.or(Some(name).filter(|name| *name == "basedir")).and_then(|field| self.field(field));
        let declared = of_model.or_else(property).or_else(|| self.settings.system_property(name));
        declared.or_else(|| self.field(name)).or_else(|| self.set_by_plugin(name))
    }

    /// A field of the model, such as `version` or `build.directory`, with the defaults of the super POM.
    fn field(&self, name: &str) -> Option<String> {
        let default = match name {
            "groupId" | "artifactId" | "version" => return Some(self.file().coordinate(name).to_owned()),
            "basedir" => return Some(self.folder.as_ref()?.display().to_string()),
            "baseUri" if cfg!(windows) => return Some(crate::system::file_url::of(self.folder.as_ref()?) + "/"),
            "baseUri" => return Some(format!("file://{}/", self.folder.as_ref()?.display())),
            "file" => return self.folder.as_ref().map(|_| self.file().path.display().to_string()),
            "parent.basedir" => return Some(self.lineage.get(1)?.path.parent()?.display().to_string()),
            "name" => return Some(self.file().root.value(name).unwrap_or("${project.artifactId}").to_owned()),
            "packaging" => return Some(self.file().root.value(name).unwrap_or("jar").to_owned()),
            "build.finalName" => Some("${project.artifactId}-${project.version}"),
            "build.directory" => Some("${project.basedir}/target"),
            "build.outputDirectory" => Some("${project.build.directory}/classes"),
            "build.testOutputDirectory" => Some("${project.build.directory}/test-classes"),
            "build.sourceDirectory" => Some("${project.basedir}/src/main/java"),
            "build.testSourceDirectory" => Some("${project.basedir}/src/test/java"),
            "build.scriptSourceDirectory" => Some("${project.basedir}/src/main/scripts"),
            "reporting.outputDirectory" => Some("${project.build.directory}/site"),
            _ => None,
        };
        let path = name.replace('.', "/");
        let layers =
            if default.is_some() { self.layers() } else { self.lineage.iter().rev().map(|it| &it.root).collect() };
        let value = layers.into_iter().rev().find_map(|layer| layer.value(&path)).or(default)?;
        let is_relative = default.is_some()
            && name.ends_with("irectory")
            && !value.starts_with('$')
            && Path::new(value).is_relative();
        Some(if is_relative { format!("${{project.basedir}}/{value}") } else { value.to_owned() })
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
