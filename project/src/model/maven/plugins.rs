//! What the configuration of a module's plug-ins says of its sources, and of how they are compiled.

use std::fs;
use std::path::PathBuf;
use std::rc::Rc;

use super::dependency::Dependency;
use super::filter::Filter;
use super::pom::Pom;
use super::resources::{Folder, Resources};
use super::xml::Element;
use crate::jdk::feature_version;

const COMPILER: &str = "maven-compiler-plugin";
const RESOURCES: &str = "maven-resources-plugin";
const TEMPLATING: &str = "templating-maven-plugin";
const TOOLCHAINS: &str = "maven-toolchains-plugin";
const BUILD_HELPER: &str = "build-helper-maven-plugin";
/// A plug-in with one of these in its name generates sources.
const GENERATORS: &[&str] = &[
    "antlr",
    "avro",
    "codegen",
    "javacc",
    "jaxb",
    "jflex",
    "jsonschema2pojo",
    "modello",
    "openapi-generator",
    "protobuf",
    "protoc",
    "thrift",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Main,
    Test,
}

/// The main code or the tests of one module.
pub(super) struct Compilation<'a> {
    pom: &'a Pom,
    part: Part,
    /// The compiler plug-in's.
    configuration: Element,
}

impl<'a> Compilation<'a> {
    pub(super) fn new(pom: &'a Pom, part: Part) -> Self {
        let id = if part == Part::Main { "default-compile" } else { "default-testCompile" };
        Self { pom, part, configuration: configuration(pom, COMPILER, |it| it.value("id") == Some(id)) }
    }

    /// The options for javac. With `is_whole` false, a parent is missing that may set the release.
    pub(super) fn arguments(&self, is_whole: bool) -> Vec<String> {
        let level = |name: &str, test_name: &str| {
            self.parameter(test_name).filter(|_| self.part == Part::Test).or_else(|| self.parameter(name))
        };
        let mut arguments = Vec::new();
        let mut add = |option: &str, value: Option<String>| {
            arguments.extend(value.into_iter().flat_map(|it| [option.to_owned(), it]))
        };
        match level("release", "testRelease") {
            Some(release) => add("--release", Some(release)),
            None => {
                let source = level("source", "testSource").or_else(|| is_whole.then(|| "8".to_owned()));
                add("-source", source.clone());
                add("-target", level("target", "testTarget").or(source));
            }
        }
        let encoding = self.value("encoding").or_else(|| self.pom.property("encoding"));
        add("-encoding", encoding.or_else(|| self.pom.property("project.build.sourceEncoding")));
        add("-processor", Some(self.values("annotationProcessors").join(",")).filter(|names| !names.is_empty()));
        arguments.extend(self.parameter("proc").map(|mode| format!("-proc:{mode}")));
        let switches = [
            ("enablePreview", "true", "--enable-preview"),
            ("parameters", "true", "-parameters"),
            ("showDeprecation", "true", "-deprecation"),
            ("showWarnings", "false", "-nowarn"),
            ("failOnWarning", "true", "-Werror"),
        ];
        let is_set = |(name, value, _): &(&str, &str, &str)| self.parameter(name).is_some_and(|it| it == *value);
        arguments.extend(switches.into_iter().filter(is_set).map(|(.., option)| option.to_owned()));
        for named in self.configuration.list("compilerArguments") {
            let (option, value) =
                (format!("-{}", named.name), Some(self.pom.expand(&named.text)).filter(|it| !it.is_empty()));
            match value {
                Some(value) if option.starts_with("-A") => arguments.push(format!("{option}={value}")),
                value => arguments.extend([option].into_iter().chain(value)),
            }
        }
        arguments.extend(self.value("compilerArgument").into_iter().chain(self.values("compilerArgs")));
        arguments
    }

    /// Absent if processors are looked for on the class path.
    pub(super) fn processors(&self) -> Option<Vec<Dependency>> {
        let paths = self.configuration.list("annotationProcessorPaths");
        let origin = (Rc::clone(&self.pom.lineage[0]), self.pom.file().root.offset);
        let read = |path| Dependency { origin: origin.clone(), ..Dependency::read(path, &origin.0, self.pom) };
        (!paths.is_empty()).then(|| paths.iter().map(read).collect())
    }

    /// With what plug-ins other than the compiler have generated, if Maven has run.
    pub(super) fn source_folders(&self) -> Vec<PathBuf> {
        let mut folders = vec![
            self.pom.path(self.either("${project.build.sourceDirectory}", "${project.build.testSourceDirectory}")),
        ];
        let adding = executions(self.pom, BUILD_HELPER, self.either("add-source", "add-test-source"));
        folders
            .extend(adding.flat_map(|it| it.list("configuration/sources")).map(|source| self.pom.path(&source.text)));
        let generated = fs::read_dir(self.generated_folder()).into_iter().flatten().flatten().map(|entry| entry.path());
        let made_here = [Some(self.processor_output()), self.templates().map(|(_, output)| output)];
        folders
            .extend(generated.filter(|folder| folder.is_dir() && !made_here.iter().flatten().any(|it| it == folder)));
        folders
    }

    pub(super) fn processor_output(&self) -> PathBuf {
        let named = self.value(self.either("generatedSourcesDirectory", "generatedTestSourcesDirectory"));
        named.map_or_else(
            || self.generated_folder().join(self.either("annotations", "test-annotations")),
            |it| self.pom.path(&it),
        )
    }

    /// The sources that are filled in as resources are, and the folder where Maven puts the result.
    pub(super) fn templates(&self) -> Option<(Resources, PathBuf)> {
        let goal = self.either("filter-sources", "filter-test-sources");
        executions(self.pom, TEMPLATING, goal).next()?;
        let configuration = configuration(self.pom, TEMPLATING, |it| has_goal(it, goal));
        let folder = |name| self.pom.value(&configuration, name).map(|it| self.pom.path(&it));
        let input = folder(self.either("sourceDirectory", "testSourceDirectory"));
        let input =
            input.unwrap_or_else(|| self.pom.path(self.either("src/main/java-templates", "src/test/java-templates")));
        let output = folder(self.either("outputDirectory", "testOutputDirectory"));
        let templates =
            Resources { folders: vec![Folder::whole(input, true)], filter: Filter::new(self.pom, &configuration) };
        Some((templates, output.unwrap_or_else(|| self.generated_folder().join("java-templates"))))
    }

    /// The feature version that a toolchain asks for. Of a range, that is where it starts.
    pub(super) fn jdk(&self) -> Option<u16> {
        let of_build = || {
            executions(self.pom, TOOLCHAINS, "toolchain").next()?;
            self.pom.value(&configuration(self.pom, TOOLCHAINS, |_| true), "toolchains/jdk/version")
        };
        let version = self.value("jdkToolchain/version").or_else(of_build)?;
        feature_version(version.trim_start_matches('['))
    }

    /// Whether tests are compiled as a part of the module that the main code may declare.
    pub(super) fn patches_module(&self) -> bool {
        self.part == Part::Test && self.value("useModulePath").is_none_or(|it| it != "false")
    }

    /// Whether Maven starts the `javac` command, and does not call the compiler in its own JVM.
    pub(super) fn is_forked(&self) -> bool {
        self.parameter("fork").is_some_and(|it| it == "true")
    }

    fn generated_folder(&self) -> PathBuf {
        self.pom.path("${project.build.directory}").join(self.either("generated-sources", "generated-test-sources"))
    }

    pub(super) fn included(&self) -> Vec<String> {
        self.values(self.either("includes", "testIncludes"))
    }

    pub(super) fn excluded(&self) -> Vec<String> {
        self.values(self.either("excludes", "testExcludes"))
    }

    /// A POM that declares any replaces those of its parents.
    pub(super) fn resources(&self) -> Resources {
        let path = self.either("build/resources", "build/testResources");
        let declared =
            |file| self.pom.layers_of(file).into_iter().flat_map(|layer| layer.list(path)).collect::<Vec<_>>();
        let read = |element| Folder::read(self.pom, element);
        let mut folders = match self.pom.lineage.iter().map(|file| declared(file)).find(|list| !list.is_empty()) {
            Some(elements) => elements.into_iter().filter_map(read).collect(),
            None => vec![Folder::whole(self.pom.path(self.either("src/main/resources", "src/test/resources")), false)],
        };
        let adding = executions(self.pom, BUILD_HELPER, self.either("add-resource", "add-test-resource"));
        folders.extend(adding.flat_map(|it| it.list("configuration/resources")).filter_map(read));
        folders.dedup();
        let id = self.either("default-resources", "default-testResources");
        Resources {
            folders,
            filter: Filter::new(self.pom, &configuration(self.pom, RESOURCES, |it| it.value("id") == Some(id))),
        }
    }

    fn either(&self, main: &'static str, test: &'static str) -> &'static str {
        if self.part == Part::Main { main } else { test }
    }

    fn parameter(&self, name: &str) -> Option<String> {
        self.value(name).or_else(|| self.pom.property(&format!("maven.compiler.{name}")))
    }

    /// Maven takes a property that has no value for a parameter that is not set.
    fn value(&self, name: &str) -> Option<String> {
        self.pom.value(&self.configuration, name).filter(|value| !value.contains("${"))
    }

    fn values(&self, name: &str) -> Vec<String> {
        let values = self.configuration.list(name).iter().map(|item| self.pom.expand(&item.text));
        values.filter(|value| !value.is_empty() && !value.contains("${")).collect()
    }
}

/// A plug-in that generates sources.
pub(super) fn generator(pom: &Pom) -> Option<&Element> {
    let is_generator = |name: &&Element| GENERATORS.iter().any(|word| name.text.contains(word));
    let plugins = pom.layers_of(pom.file()).into_iter().flat_map(|layer| layer.list("build/plugins"));
    let executed = plugins.filter(|plugin| !plugin.list("executions").is_empty());
    executed.filter_map(|plugin| plugin.find("artifactId")).find(is_generator)
}

/// A plug-in's own configuration, overridden by that of the executions that are wanted.
pub(super) fn configuration(pom: &Pom, plugin: &str, is_wanted: impl Fn(&Element) -> bool) -> Element {
    let declarations = declarations(pom, plugin);
    let executions = declarations.iter().flat_map(|it| it.list("executions")).filter(|it| is_wanted(it));
    let configurations = declarations.iter().copied().chain(executions).filter_map(|it| it.find("configuration"));
    configurations.fold(Element::default(), |earlier, later| {
        let mut merged = later.clone();
        merged.inherit(&earlier);
        merged
    })
}

/// Those that are only managed do not run.
fn executions<'a>(pom: &'a Pom, plugin: &str, goal: &'a str) -> impl Iterator<Item = &'a Element> + use<'a> {
    let mut plugins = pom.layers().into_iter().flat_map(|layer| layer.list("build/plugins"));
    let declarations =
        if plugins.any(|it| it.value("artifactId") == Some(plugin)) { declarations(pom, plugin) } else { Vec::new() };
    declarations.into_iter().flat_map(|it| it.list("executions")).filter(move |it| has_goal(it, goal))
}

fn has_goal(execution: &Element, goal: &str) -> bool {
    execution.list("goals").iter().any(|named| named.text == goal)
}

/// Each overrides those before it.
fn declarations<'a>(pom: &'a Pom, plugin: &str) -> Vec<&'a Element> {
    let mut found = Vec::new();
    for path in ["build/pluginManagement/plugins", "build/plugins"] {
        for (generation, file) in pom.lineage.iter().enumerate().rev() {
            let applies = |it: &&Element| {
                it.value("artifactId") == Some(plugin) && (generation == 0 || it.value("inherited") != Some("false"))
            };
            found.extend(pom.layers_of(file).into_iter().flat_map(|layer| layer.list(path)).filter(applies));
        }
    }
    found
}
