//! The formatter that a module's plug-ins enforce.

use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use bromo_format::{ImportOrder, Markers, Settings, Style};
use regex_automata::meta::Regex;
use rustc_hash::FxHashMap;

use super::lifecycle::{COMPILER, declarations_of};
use super::pom::Pom;
use super::reactor::Aggregators;
use super::repository::Repository;
use super::xml::Element;
use super::{BUILD_FILE, plugins, settings};
use crate::model::formatting::{Choice, Files, OTHER_PALANTIR};
use crate::{Jdk, Problem};

const SPOTLESS: &str = "spotless-maven-plugin";
const FMT: &str = "fmt-maven-plugin";
const UNMATCHED: [(&str, &str); 2] =
    [("formatter-maven-plugin", "Eclipse's formatter"), ("spring-javaformat-maven-plugin", "spring-javaformat")];

/// Reads each POM once, however many modules inherit from it.
#[derive(Default)]
pub(in crate::model) struct FormatterReader {
    aggregators: Aggregators,
    /// By the root of the build.
    repositories: FxHashMap<PathBuf, Repository>,
}

impl FormatterReader {
    pub(in crate::model) fn root_of<'a>(&mut self, module: &'a Path) -> &'a Path {
        self.aggregators.reactor_root(module)
    }

    /// Also returns the module's build folder.
    pub(in crate::model) fn read(
        &mut self,
        root: &Path,
        module: &Path,
        jdk: impl FnOnce() -> Result<Jdk, Problem>,
    ) -> Result<(Choice, PathBuf), Problem> {
        let repository = match self.repositories.entry(root.to_owned()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Repository::new(settings::Settings::read(root, &jdk()?)?)),
        };
        let pom = repository.pom(&module.join(BUILD_FILE), Some(module))?;
        Ok((choice(&pom)?, pom.build_folder()))
    }
}

fn choice(pom: &Pom) -> Result<Choice, Problem> {
    let configuration = |plugin| plugins::configuration(pom, plugin, |_| true);
    let is_declared = |plugin| !declarations_of(pom, plugin).is_empty();
    let origin = |plugin: &str| Some(format!("{plugin} in {}", pom.file().path.display()));
    let mut choice = Choice::default();
    if let Some(java) = configuration(SPOTLESS).find("java") {
        choice = spotless(pom, java)?;
        choice.origin =
            origin("Spotless").filter(|_| choice.unmatched.is_some() || choice.settings.style != Style::Keep);
    }
    if choice.origin.is_none() && is_declared(FMT) {
        choice = Choice { origin: origin(FMT), ..fmt(pom, &configuration(FMT))? };
    }
    if choice.origin.is_none()
        && let Some(&(plugin, formatter)) = UNMATCHED.iter().find(|(plugin, _)| is_declared(plugin))
    {
        choice = Choice { unmatched: Some(formatter), origin: origin(plugin), ..Choice::default() };
    }
    let of_compiler = pom.value(&configuration(COMPILER), "encoding");
    choice.encoding = of_compiler.or_else(|| pom.property("project.build.sourceEncoding"));
    Ok(choice)
}

fn spotless(pom: &Pom, java: &Element) -> Result<Choice, Problem> {
    let patterns = |name| java.list(name).iter().map(|it| pom.expand(&it.text)).collect::<Vec<_>>();
    let mut files = Files::matching(&pom.path(""), &patterns("includes"), &patterns("excludes"))
        .map_err(|cause| invalid_pattern(pom, SPOTLESS, cause))?;
    if files.included.is_empty() {
        files.folders =
            ["${project.build.sourceDirectory}", "${project.build.testSourceDirectory}"].map(|it| pom.path(it)).into();
    }
    let markers = java.find("toggleOffOn").map(|toggle| {
        let usual = Markers::of_spotless();
        Markers { off: pom.value(toggle, "off").unwrap_or(usual.off), on: pom.value(toggle, "on").unwrap_or(usual.on) }
    });
    let mut choice = Choice { settings: Settings { markers, ..Settings::default() }, files, ..Choice::default() };
    for step in &java.children {
        match step.name.as_str() {
            "googleJavaFormat" => {
                let says = |name, value: &str| pom.value(step, name).is_some_and(|it| it.eq_ignore_ascii_case(value));
                let settings = &mut choice.settings;
                settings.style = if says("style", "aosp") { Style::Aosp } else { Style::Google };
                settings.import_order =
                    if says("reorderImports", "true") { ImportOrder::OfStyle } else { ImportOrder::Google };
                settings.keeps_doc_comments = says("formatJavadoc", "false");
                settings.repeats_until_stable = true;
            }
            "palantirJavaFormat" => {
                let has_own_style = pom.value(step, "style").is_none_or(|it| it.eq_ignore_ascii_case("palantir"));
                let fills_doc_comments = pom.value(step, "formatJavadoc").is_some_and(|it| it == "true");
                choice.unmatched = (!has_own_style || fills_doc_comments).then_some(OTHER_PALANTIR);
                choice.settings.style = Style::Palantir;
                choice.settings.import_order = ImportOrder::OfStyle;
                choice.settings.repeats_until_stable = true;
            }
            "eclipse" => choice.unmatched = Some("Eclipse's formatter"),
            "importOrder" => choice.settings.import_order = ImportOrder::Unchanged,
            _ => {}
        }
    }
    Ok(choice)
}

fn fmt(pom: &Pom, configuration: &Element) -> Result<Choice, Problem> {
    let value = |name: &str| pom.value(configuration, name).or_else(|| pom.property(name));
    let is_set = |name: &str| value(name).is_some_and(|it| it == "true");
    let settings = Settings {
        style: if value("style").is_some_and(|it| it.eq_ignore_ascii_case("aosp")) {
            Style::Aosp
        } else {
            Style::Google
        },
        import_order: if is_set("skipSortingImports") { ImportOrder::Unchanged } else { ImportOrder::OfStyle },
        keeps_unused_imports: is_set("skipRemovingUnusedImports"),
        repeats_until_stable: true,
        ..Settings::default()
    };
    let usual = [("sourceDirectory", "skipSourceDirectory"), ("testSourceDirectory", "skipTestSourceDirectory")];
    let usual = usual.into_iter().filter(|(_, skip)| !is_set(skip));
    let usual = usual.map(|(name, _)| value(name).unwrap_or_else(|| format!("${{project.build.{name}}}")));
    let further = configuration.find("additionalSourceDirectories").into_iter().flat_map(Element::items);
    let pattern = |name: &str| {
        let whole = value(name).map(|pattern| Regex::new(&format!("^(?:{pattern})$")).map_err(|it| it.to_string()));
        // Java has look-around, and this engine does not.
        whole.transpose().map_err(|cause| invalid_pattern(pom, FMT, cause))
    };
    let files = Files {
        folders: usual.chain(further.map(str::to_owned)).map(|it| pom.path(&it)).collect(),
        name_pattern: pattern("filesNamePattern")?,
        path_pattern: pattern("filesPathPattern")?,
        ..Files::default()
    };
    Ok(Choice { settings, files, ..Choice::default() })
}

fn invalid_pattern(pom: &Pom, plugin: &str, cause: impl std::fmt::Display) -> Problem {
    let message = format!("bromo cannot tell which files {plugin} formats, since it cannot read a pattern: {cause}");
    Problem { place: Some(pom.place_of("build")), ..Problem::error("bromo.format", message) }
}
