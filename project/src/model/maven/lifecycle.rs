//! The goals that a module's POM binds to the phases of Maven's default lifecycle.

use std::rc::Rc;

use super::packaging::Binding;
use super::pom::{Pom, PomFile};
use super::xml::{self, Element};
use crate::Place;

pub(super) const COMPILER: &str = "maven-compiler-plugin";

/// Maven runs these without being asked, so the executions that are only managed for them run too.
const BOUND_BY_PACKAGING: [&str; 2] = [COMPILER, "maven-resources-plugin"];

/// As far as `package`. No later phase matters to code that is compiled or tested.
const PHASES: [&str; 17] = [
    "validate",
    "initialize",
    "generate-sources",
    "process-sources",
    "generate-resources",
    "process-resources",
    "compile",
    "process-classes",
    "generate-test-sources",
    "process-test-sources",
    "generate-test-resources",
    "process-test-resources",
    "test-compile",
    "process-test-classes",
    "test",
    "prepare-package",
    "package",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Phase(usize);

/// An `execution`, merged from all the POMs and profiles that declare it.
pub(super) struct Execution<'a> {
    pub(super) plugin: Plugin,
    pub(super) id: String,
    pub(super) goals: Vec<String>,
    /// As it is written. Without one, each goal has its own.
    pub(super) phase: Option<String>,
    /// The plug-in's, then the execution's. Each overrides those before it.
    configurations: Vec<&'a Element>,
    /// The last declaration.
    origin: (&'a Rc<PomFile>, usize),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Plugin {
    pub(super) group: String,
    pub(super) artifact: String,
    pub(super) version: Option<String>,
}

/// A `plugin` element.
pub(super) struct Declaration<'a> {
    pub(super) element: &'a Element,
    file: &'a Rc<PomFile>,
    pub(super) artifact: String,
    is_inherited: bool,
    pub(super) is_managed: bool,
}

impl Phase {
    pub(super) const PROCESS_RESOURCES: Self = Self(5);
    pub(super) const COMPILE: Self = Self(6);
    pub(super) const PROCESS_CLASSES: Self = Self(7);
    pub(super) const GENERATE_TEST_RESOURCES: Self = Self(10);
    pub(super) const PROCESS_TEST_RESOURCES: Self = Self(11);
    pub(super) const TEST_COMPILE: Self = Self(12);
    pub(super) const PROCESS_TEST_CLASSES: Self = Self(13);
    pub(super) const PACKAGE: Self = Self(16);

    /// Absent for a later phase, one of another lifecycle, or a word such as `none`. Maven 4's names count as the
    /// nearest of the old ones.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = match name.split('[').next().unwrap_or(name) {
            "sources" | "before:sources" => "generate-sources",
            "after:sources" => "process-sources",
            "before:resources" => "generate-resources",
            "resources" | "after:resources" | "before:compile" => "process-resources",
            "after:compile" => "process-classes",
            "test-sources" | "before:test-sources" | "after:test-sources" => "generate-test-sources",
            "test-resources" | "after:test-resources" | "before:test-compile" => "process-test-resources",
            "after:test-compile" => "process-test-classes",
            other => other,
        };
        PHASES.iter().position(|it| *it == name).map(Self)
    }

    pub(super) fn name(self) -> &'static str {
        PHASES[self.0]
    }

    pub(super) fn names_after(self) -> &'static [&'static str] {
        &PHASES[self.0 + 1..]
    }
}

impl Plugin {
    /// Each of the elements overrides those before it.
    pub(super) fn declared_by(pom: &Pom, artifact: &str, elements: &[&Element]) -> Self {
        let last_value = |name| elements.iter().rev().find_map(|it| pom.value(it, name));
        Self {
            group: last_value("groupId").unwrap_or_else(|| "org.apache.maven.plugins".to_owned()),
            artifact: artifact.to_owned(),
            version: last_value("version"),
        }
    }
}

impl<'a> Execution<'a> {
    /// In the order of their first declarations.
    pub(super) fn all(pom: &'a Pom, bindings: &[Binding]) -> Vec<Self> {
        let declarations = declarations(pom);
        let mut artifacts = BOUND_BY_PACKAGING.to_vec();
        let declared = declarations.iter().filter(|it| !it.is_managed).map(|it| it.artifact.as_str());
        for artifact in bindings.iter().map(|it| it.plugin.artifact.as_str()).chain(declared) {
            if !artifacts.contains(&artifact) {
                artifacts.push(artifact);
            }
        }
        let of_plugin = |artifact: &str| {
            Self::of_plugin(
                pom,
                artifact,
                &declarations.iter().filter(|it| it.artifact == artifact).collect::<Vec<_>>(),
                &bindings.iter().filter(|it| it.plugin.artifact == artifact).collect::<Vec<_>>(),
            )
        };
        artifacts.into_iter().flat_map(of_plugin).collect()
    }

    fn of_plugin(pom: &'a Pom, artifact: &str, declarations: &[&Declaration<'a>], bindings: &[&Binding]) -> Vec<Self> {
        let last_value = |name| declarations.iter().rev().find_map(|it| pom.value(it.element, name));
        let elements: Vec<_> = declarations.iter().map(|it| it.element).collect();
        let mut plugin = Plugin::declared_by(pom, artifact, &elements);
        if let Some(bound) = bindings.first() {
            plugin.group.clone_from(&bound.plugin.group);
            plugin.version = plugin.version.or_else(|| bound.plugin.version.clone());
        }
        let own = (&pom.lineage[0], pom.file().root.offset);
        let new = |id: &str, goals: &[&str]| Self {
            plugin: plugin.clone(),
            id: id.to_owned(),
            goals: goals.iter().map(|it| it.to_string()).collect(),
            phase: None,
            configurations: declarations.iter().filter_map(|it| it.element.find("configuration")).collect(),
            origin: declarations.last().map_or(own, |it| (it.file, it.element.offset)),
        };
        let mut executions = match artifact {
            COMPILER => vec![new("default-compile", &["compile"]), new("default-testCompile", &["testCompile"])],
            // As an extension, it binds its goals itself, whatever the packaging.
            "kotlin-maven-plugin" if last_value("extensions").is_some_and(|it| it == "true") => {
                vec![new("compile", &["compile"]), new("test-compile", &["test-compile"])]
            }
            _ => {
                let bound = |it: &&Binding| Self {
                    phase: it.phase.clone(),
                    ..new(&format!("default-{}", it.goal), &[&it.goal])
                };
                bindings.iter().map(bound).collect()
            }
        };
        for declaration in declarations {
            let applies = |it: &&Element| !declaration.is_inherited || it.value("inherited") != Some("false");
            for element in declaration.element.list("executions").iter().filter(applies) {
                let id = pom.value(element, "id").unwrap_or_else(|| "default".to_owned());
                let index = executions.iter().position(|it| it.id == id).unwrap_or_else(|| {
                    executions.push(new(&id, &[]));
                    executions.len() - 1
                });
                executions[index].merge(pom, element, declaration.file);
            }
        }
        executions
    }

    fn merge(&mut self, pom: &Pom, element: &'a Element, file: &'a Rc<PomFile>) {
        for goal in element.list("goals").iter().map(|it| pom.expand(&it.text)) {
            if !self.goals.contains(&goal) {
                self.goals.push(goal);
            }
        }
        // An empty `phase` unbinds the execution, as `none` does.
        if let Some(phase) = element.find("phase") {
            self.phase = Some(pom.expand(&phase.text));
        }
        self.configurations.extend(element.find("configuration"));
        self.origin = (file, element.offset);
    }

    pub(super) fn configuration(&self) -> Element {
        Element::merged(self.configurations.iter().copied())
    }

    /// Whether it runs this goal in some phase up to `package`.
    pub(super) fn runs(&self, plugin: &str, goal: &str) -> bool {
        self.plugin.artifact == plugin
            && self.goals.iter().any(|it| it == goal)
            && self.phase.as_deref().is_none_or(|it| Phase::named(it).is_some())
    }

    /// In the module's own POM: at the `parent` element if it is inherited.
    pub(super) fn place(&self, pom: &Pom) -> Place {
        let (file, offset) = self.origin;
        if Rc::ptr_eq(file, &pom.lineage[0]) { xml::place_of(&file.path, offset) } else { pom.place_of("parent") }
    }
}

/// Each overrides those before it.
pub(super) fn declarations(pom: &Pom) -> Vec<Declaration<'_>> {
    let layers: Vec<_> = pom.lineage.iter().rev().map(|file| (file, pom.layers_of(file))).collect();
    let mut found = Vec::new();
    for (path, is_managed) in [("build/pluginManagement/plugins", true), ("build/plugins", false)] {
        for (file, layers) in &layers {
            let is_inherited = !Rc::ptr_eq(file, &pom.lineage[0]);
            for element in layers.iter().flat_map(|layer| layer.list(path)) {
                if !is_inherited || element.value("inherited") != Some("false") {
                    let artifact = pom.value(element, "artifactId").unwrap_or_default();
                    found.push(Declaration { element, file, artifact, is_inherited, is_managed });
                }
            }
        }
    }
    found
}

/// The declarations of one plug-in.
pub(super) fn declarations_of<'a>(pom: &'a Pom, artifact: &str) -> Vec<&'a Element> {
    declarations(pom).into_iter().filter(|it| it.artifact == artifact).map(|it| it.element).collect()
}
