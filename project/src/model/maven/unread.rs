//! What a POM can say of compiling that neither bromo nor a step takes care of.

use super::compilation::{Compilation, Part, declared_sources};
use super::packaging::Packaging;
use super::pom::Pom;
use super::settings::Settings;
use super::xml::{self, Element};
use crate::model::skipped::Skipped;

/// An extension with one of these in its name leaves the model as it is, or sets what bromo sets too.
const HARMLESS_EXTENSIONS: &[&str] = &[
    "archetype",
    "build-cache",
    "buildtime",
    "custom-user-data",
    "develocity",
    "gradle-enterprise",
    "njord",
    "nisse",
    "os-maven",
    "os-detector",
    "profiler",
    "scm",
    "smart-builder",
    "wagon",
];

pub(super) fn in_module(pom: &Pom, packaging: &Packaging) -> Vec<Skipped> {
    let mut skipped = Vec::new();
    let mut add = |what: String, path: &str| {
        skipped.push(Skipped { is_generator: false, what, remedy: None, place: pom.place_of(path) })
    };
    if !packaging.is_understood {
        add(format!("what the packaging `{}` does beyond that of a jar", pom.packaging()), "packaging");
    }
    for extension in pom.file().root.list("build/extensions").iter().filter_map(unknown_extension) {
        add(extension, "build/extensions");
    }
    for profile in pom.file().root.list("profiles").iter().filter(|it| it.find("activation/condition").is_some()) {
        add(format!("the condition of the profile `{}`", profile.value("id").unwrap_or_default()), "profiles");
    }
    let mut modules: Vec<_> = declared_sources(pom, Part::Main, "java").filter_map(|it| it.value("module")).collect();
    modules.dedup();
    if modules.len() > 1 {
        add("the borders between the Java modules of one project".to_owned(), "build/sources");
    }
    skipped
}

pub(super) fn in_compilation(pom: &Pom, compilation: &Compilation<'_>) -> Option<Skipped> {
    let compiler = compilation.other_compiler().filter(|it| !it.starts_with("groovy"))?;
    let what = format!("the compiler `{compiler}`, in whose place bromo follows javac");
    Some(Skipped { is_generator: false, what, remedy: None, place: compilation.execution.place(pom) })
}

pub(super) fn core_extensions(settings: &Settings) -> Vec<Skipped> {
    let file = settings.base.join(".mvn/extensions.xml");
    let extensions = file.is_file().then(|| Element::read(&file).ok()).flatten().unwrap_or_default();
    let skipped = |element: &Element| {
        Some(Skipped {
            is_generator: false,
            what: unknown_extension(element)?,
            remedy: None,
            place: xml::place_of(&settings.root.join(super::BUILD_FILE), 0),
        })
    };
    extensions.children.iter().filter_map(skipped).collect()
}

fn unknown_extension(extension: &Element) -> Option<String> {
    let name = format!("{}:{}", extension.value("groupId").unwrap_or_default(), extension.value("artifactId")?);
    let is_harmless = HARMLESS_EXTENSIONS.iter().any(|it| name.contains(it));
    (!is_harmless).then(|| format!("what the extension {name} changes in the POMs"))
}
