//! What the configuration of Surefire says of a module's tests.

use std::fs;
use std::path::PathBuf;

use super::dependency::Key;
use super::plugins::configuration;
use super::pom::Pom;
use super::xml::Element;
use crate::Place;
use crate::jdk::feature_version;
use crate::model::skipped::Skipped;
use crate::model::test_settings::{Choice, TestPattern, TestSettings};
use crate::options::split_arguments;

const PLUGIN: &str = "maven-surefire-plugin";
const DEFAULT_INCLUDES: &str = "**/Test*.java,**/*Test.java,**/*Tests.java,**/*TestCase.java";
const DEFAULT_EXCLUDES: &str = "**/*$*";

struct Surefire<'a> {
    pom: &'a Pom,
    configuration: Element,
}

pub(super) fn test_settings(pom: &Pom, skipped: &mut Vec<Skipped>) -> TestSettings {
    let surefire = Surefire::of(pom);
    let included = surefire.patterns("includes");
    let is_forked = surefire.parameter("forkCount", "forkCount").is_none_or(|it| it != "0");
    let uses_module_path = surefire.parameter("useModulePath", "surefire.useModulePath").is_none_or(|it| it != "false");
    let variables = surefire.entries("environmentVariables").into_iter();
    TestSettings {
        vm_args: surefire.vm_args(),
        environment: variables.filter(|(_, value)| !value.contains("${")).collect(),
        working_folder: surefire.value("workingDirectory").map(|it| pom.path(&it)),
        jdk: surefire.value("jdkToolchain/version").and_then(|it| feature_version(it.trim_start_matches('['))),
        has_default_names: included.is_empty(),
        names: surefire.names(included, skipped),
        groups: Choice {
            included: surefire.items("groups", "groups"),
            excluded: surefire.items("excludedGroups", "excludedGroups"),
        },
        engines: Choice {
            included: surefire.items("includeJUnit5Engines", "surefire.includeJUnit5Engines"),
            excluded: surefire.items("excludeJUnit5Engines", "surefire.excludeJUnit5Engines"),
        },
        suites: surefire.items("suiteXmlFiles", "surefire.suiteXmlFiles").iter().map(|it| pom.path(it)).collect(),
        listeners: surefire.provider_property("listener").iter().flat_map(|it| comma_separated(it)).collect(),
        runs_in_module: is_forked && uses_module_path,
        coverage: super::jacoco::coverage_settings(pom),
        ..TestSettings::default()
    }
}

/// How the class path that tests run with differs from the module's dependencies.
pub(super) struct ClassPathChanges {
    pub(super) added: Vec<PathBuf>,
    /// Each is `group:artifact`.
    excluded: Vec<String>,
}

impl ClassPathChanges {
    pub(super) fn of(pom: &Pom) -> Self {
        let surefire = Surefire::of(pom);
        let added = surefire.items("additionalClasspathElements", "maven.test.additionalClasspath");
        Self {
            added: added.iter().map(|it| pom.path(it)).collect(),
            excluded: surefire.items("classpathDependencyExcludes", "maven.test.dependency.excludes"),
        }
    }

    pub(super) fn excludes(&self, key: &Key) -> bool {
        let matches = |pattern: &str, name: &str| {
            pattern.strip_suffix('*').map_or(pattern == name, |start| name.starts_with(start))
        };
        self.excluded
            .iter()
            .any(|it| it.split(':').zip([&key.group, &key.artifact]).all(|(it, name)| matches(it, name)))
    }
}

impl<'a> Surefire<'a> {
    fn of(pom: &'a Pom) -> Self {
        Self { pom, configuration: configuration(pom, PLUGIN, |it| it.value("id") == Some("default-test")) }
    }

    /// Except for what another plug-in would have to fill in.
    fn vm_args(&self) -> Vec<String> {
        let line = self.pom.value(&self.configuration, "argLine").or_else(|| self.pom.property("argLine"));
        let line = self.pom.expand(&line.unwrap_or_default().replace("@{", "${"));
        let of_platform = self.value("properties/configurationParameters").unwrap_or_default();
        let properties = properties_in(&of_platform)
            .chain(self.entries("systemProperties"))
            .chain(properties_in(&self.file_text("systemPropertiesFile")))
            .chain(self.entries("systemPropertyVariables"))
            .map(|(name, value)| format!("-D{name}={value}"))
            .collect::<Vec<_>>();
        let has_assertions = self.parameter("enableAssertions", "enableAssertions").is_none_or(|it| it != "false");
        let arguments = split_arguments(&line).unwrap_or_default().into_iter().chain(properties);
        arguments.filter(|it| !it.contains("${")).chain((!has_assertions).then(|| "-da".to_owned())).collect()
    }

    fn names(&self, included: Vec<String>, skipped: &mut Vec<Skipped>) -> Choice<TestPattern> {
        let or_default = |list: Vec<String>, default| if list.is_empty() { comma_separated(default) } else { list };
        let excluded = or_default(self.patterns("excludes"), DEFAULT_EXCLUDES).into_iter().map(|it| format!("!{it}"));
        let mut names = Choice::default();
        for text in or_default(included, DEFAULT_INCLUDES).into_iter().chain(excluded) {
            let list = if text.starts_with('!') { &mut names.excluded } else { &mut names.included };
            let text = text.trim_start_matches('!');
            match TestPattern::of_surefire(text) {
                Some(pattern) => list.push(pattern),
                None => skipped.push(Skipped {
                    is_generator: false,
                    what: format!("Surefire's pattern `{text}`"),
                    remedy: None,
                    place: Place::start_of(self.pom.file().path.clone()),
                }),
            }
        }
        names
    }

    /// Those of `includes` or `excludes`, and of the file that goes with it.
    fn patterns(&self, name: &str) -> Vec<String> {
        let mut patterns = self.items(name, &format!("surefire.{name}"));
        let file = self.file_text(&format!("{name}File"));
        patterns.extend(file.lines().filter(|line| !line.starts_with('#')).flat_map(comma_separated));
        patterns
    }

    /// A list may be written as elements, or with commas.
    fn items(&self, name: &str, property: &str) -> Vec<String> {
        let mut texts: Vec<_> = self.configuration.list(name).iter().map(|it| self.pom.expand(&it.text)).collect();
        if texts.is_empty() {
            texts.extend(self.parameter(name, property));
        }
        texts.iter().filter(|it| !it.contains("${")).flat_map(|it| comma_separated(it)).collect()
    }

    /// Each is written as `<key>value</key>`, or as a `property` with a `name` and a `value`.
    fn entries(&self, name: &str) -> Vec<(String, String)> {
        let entry = |it: &Element| match self.pom.value(it, "name").filter(|_| it.name == "property") {
            Some(name) => (name, self.pom.value(it, "value").unwrap_or_default()),
            None => (it.name.to_string(), self.pom.expand(&it.text)),
        };
        self.configuration.list(name).iter().map(entry).collect()
    }

    fn provider_property(&self, name: &str) -> Option<String> {
        self.entries("properties").into_iter().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    fn file_text(&self, name: &str) -> String {
        let file = self.parameter(name, &format!("surefire.{name}")).map(|it| self.pom.path(&it));
        String::from_utf8_lossy(&file.and_then(|it| fs::read(it).ok()).unwrap_or_default()).into_owned()
    }

    fn parameter(&self, name: &str, property: &str) -> Option<String> {
        self.value(name).or_else(|| self.pom.property(property))
    }

    fn value(&self, name: &str) -> Option<String> {
        self.pom.value(&self.configuration, name).filter(|it| !it.is_empty() && !it.contains("${"))
    }
}

/// A regular expression keeps its commas.
fn comma_separated(text: &str) -> Vec<String> {
    let is_separator = |character| character == ',' && !text.contains("%regex[");
    text.split(is_separator).map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned).collect()
}

/// The `name = value` lines of a properties file.
fn properties_in(text: &str) -> impl Iterator<Item = (String, String)> {
    let lines = text.lines().map(str::trim).filter(|line| !line.starts_with(['#', '!']));
    let pairs = lines.filter_map(|line| line.split_once(['=', ':']));
    pairs.map(|(name, value)| (name.trim().to_owned(), value.trim().to_owned()))
}
