//! What the configuration of a module's plug-ins says of its sources, and of how they are compiled.

use std::fs;
use std::path::PathBuf;
use std::rc::Rc;

use super::dependency::Dependency;
use super::pom::Pom;
use super::xml::Element;

const COMPILER: &str = "maven-compiler-plugin";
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
    "templating",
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
        let declarations = declarations(pom, COMPILER);
        let executions =
            declarations.iter().flat_map(|it| it.list("executions")).filter(|it| it.value("id") == Some(id));
        let configurations = declarations.iter().copied().chain(executions).filter_map(|it| it.find("configuration"));
        let configuration = configurations.fold(Element::default(), |earlier, later| {
            let mut merged = later.clone();
            merged.inherit(&earlier);
            merged
        });
        Self { pom, part, configuration }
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
        let goal = self.either("add-source", "add-test-source");
        let executions = declarations(self.pom, BUILD_HELPER).into_iter().flat_map(|it| it.list("executions"));
        let adding = executions.filter(|it| it.list("goals").iter().any(|named| named.text == goal));
        folders
            .extend(adding.flat_map(|it| it.list("configuration/sources")).map(|source| self.pom.path(&source.text)));
        let of_processors = self.processor_output();
        let generated =
            of_processors.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
        folders
            .extend(generated.map(|entry| entry.path()).filter(|folder| *folder != of_processors && folder.is_dir()));
        folders
    }

    pub(super) fn processor_output(&self) -> PathBuf {
        let folder = self.either("generated-sources/annotations", "generated-test-sources/test-annotations");
        self.pom.path("${project.build.directory}").join(folder)
    }

    pub(super) fn included(&self) -> Vec<String> {
        self.values(self.either("includes", "testIncludes"))
    }

    pub(super) fn excluded(&self) -> Vec<String> {
        self.values(self.either("excludes", "testExcludes"))
    }

    /// A folder that is copied to another place, or only in part from the module's root, cannot go on a class path.
    pub(super) fn resources(&self) -> Vec<PathBuf> {
        let path = self.either("build/resources", "build/testResources");
        let declared =
            |file| self.pom.layers_of(file).into_iter().flat_map(|layer| layer.list(path)).collect::<Vec<_>>();
        let Some(resources) = self.pom.lineage.iter().map(|file| declared(file)).find(|list| !list.is_empty()) else {
            return vec![self.pom.path(self.either("src/main/resources", "src/test/resources"))];
        };
        let in_place = resources.into_iter().filter(|resource| resource.value("targetPath").is_none());
        let mut folders: Vec<_> =
            in_place.filter_map(|resource| Some(self.pom.path(resource.value("directory")?))).collect();
        folders.retain(|folder| Some(folder) != self.pom.folder.as_ref());
        folders.dedup();
        folders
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

/// A plug-in that generates sources, if Maven has yet to run it.
pub(super) fn idle_generator(pom: &Pom) -> Option<&Element> {
    let has_run = ["generated-sources", "generated-test-sources"].iter().any(|folder| {
        let mut entries =
            fs::read_dir(pom.path("${project.build.directory}").join(folder)).into_iter().flatten().flatten();
        entries.any(|entry| !entry.file_name().to_string_lossy().ends_with("annotations"))
    });
    let is_generator = |name: &&Element| GENERATORS.iter().any(|word| name.text.contains(word));
    let plugins = pom.layers_of(pom.file()).into_iter().flat_map(|layer| layer.list("build/plugins"));
    let executed = plugins.filter(|plugin| !has_run && !plugin.list("executions").is_empty());
    executed.filter_map(|plugin| plugin.find("artifactId")).find(is_generator)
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
