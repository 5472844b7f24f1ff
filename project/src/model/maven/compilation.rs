//! What one execution of the compiler plug-in compiles, and how.

use std::fs;
use std::path::PathBuf;
use std::rc::Rc;

use super::dependency::Dependency;
use super::filter::Filter;
use super::lifecycle::{COMPILER, Execution};
use super::plugins;
use super::pom::Pom;
use super::resources::{Folder, Resources};
use super::xml::Element;
use crate::jdk::feature_version;

pub(super) const RESOURCES: &str = "maven-resources-plugin";
pub(super) const TEMPLATING: &str = "templating-maven-plugin";
pub(super) const BUILD_HELPER: &str = "build-helper-maven-plugin";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Main,
    Test,
}

/// The main code or the tests of one module, or a share of them that is compiled apart.
#[derive(Clone)]
pub(super) struct Compilation<'a> {
    pom: &'a Pom,
    executions: &'a [Execution<'a>],
    pub(super) execution: &'a Execution<'a>,
    part: Part,
    configuration: Element,
    /// The release that Maven 4's `source` elements give this share. Their folders are then its only ones.
    target_version: Option<String>,
}

impl Part {
    pub(super) fn either<T>(self, main: T, test: T) -> T {
        if self == Self::Main { main } else { test }
    }
}

impl<'a> Compilation<'a> {
    /// The one that compiles the bulk of the part comes first, and is always there.
    ///
    /// Of several that compile the same file, the last leaves its class. So that is the first here, and the others get
    /// only the files that it leaves out, such as a `module-info.java`.
    pub(super) fn all(pom: &'a Pom, executions: &'a [Execution<'a>], part: Part) -> Vec<Self> {
        let new = |execution: &'a Execution<'a>| Self {
            pom,
            executions,
            execution,
            part,
            configuration: execution.configuration(),
            target_version: None,
        };
        let goal = part.either("compile", "testCompile");
        let running = executions.iter().filter(|it| it.runs(COMPILER, goal)).map(new);
        let mut all: Vec<_> = running.filter(|it| !it.is_skipped()).collect();
        let has_all_files = |it: &Self| it.is_of_whole_part() && it.included().is_empty();
        let first = match all.iter().rposition(has_all_files).or_else(|| all.iter().position(Self::is_of_whole_part)) {
            Some(bulk) => Some(all.remove(bulk)),
            None => all.iter().position(|it| !it.is_for_later_release()).map(|bulk| all.remove(bulk)),
        };
        let default = || executions.iter().find(|it| it.id == format!("default-{goal}")).map(new);
        all.splice(..0, first.or_else(default));
        let mut versions: Vec<_> =
            declared_sources(pom, part, "java").filter_map(|it| pom.value(it, "targetVersion")).collect();
        versions.sort_by_key(|it| feature_version(it));
        versions.dedup();
        let of_version = |version| Self { target_version: Some(version), ..all[0].clone() };
        let mut versioned: Vec<_> = versions.into_iter().map(of_version).collect();
        let has_base = declared_sources(pom, part, "java").any(|it| it.value("targetVersion").is_none());
        if !has_base && !versioned.is_empty() {
            all[0] = versioned.remove(0);
        }
        all.extend(versioned);
        all
    }

    /// Names the share among those of its part.
    pub(super) fn name(&self) -> &str {
        self.target_version.as_deref().unwrap_or(&self.execution.id)
    }

    fn is_skipped(&self) -> bool {
        self.value(self.part.either("skipMain", "skip")).is_some_and(|it| it == "true")
            || self.parameter("proc").is_some_and(|it| it == "only")
    }

    fn is_of_whole_part(&self) -> bool {
        let own =
            self.pom.path(self.part.either("${project.build.sourceDirectory}", "${project.build.testSourceDirectory}"));
        self.joins_output() && self.named_roots().is_none_or(|roots| roots.contains(&own))
    }

    /// Whether its classes go with those of the part, where tests and other modules find them.
    pub(super) fn joins_output(&self) -> bool {
        let is_usual = |folder: String| self.pom.path(&folder) == self.pom.class_folder(self.part);
        !self.is_for_later_release() && self.value("outputDirectory").is_none_or(is_usual)
    }

    /// Whether its classes are for `META-INF/versions` in a multi-release jar.
    pub(super) fn is_for_later_release(&self) -> bool {
        self.target_version.is_some()
            || self.value("multiReleaseOutput").is_some_and(|it| it == "true")
            || self.value("outputDirectory").is_some_and(|it| it.replace('\\', "/").contains("META-INF/versions"))
    }

    /// The release whose language it is written in.
    pub(super) fn release(&self) -> Option<u16> {
        feature_version(&self.named_release().or_else(|| self.level("source", "testSource"))?)
    }

    fn named_release(&self) -> Option<String> {
        self.target_version.clone().or_else(|| self.level("release", "testRelease"))
    }

    fn level(&self, name: &str, test_name: &str) -> Option<String> {
        self.parameter(test_name).filter(|_| self.part == Part::Test).or_else(|| self.parameter(name))
    }

    /// The options for javac. With `is_whole` false, a parent is missing that may set the release.
    pub(super) fn arguments(&self, is_whole: bool) -> Vec<String> {
        let mut arguments = Vec::new();
        let mut add = |option: &str, value: Option<String>| {
            arguments.extend(value.into_iter().flat_map(|it| [option.to_owned(), it]))
        };
        match self.named_release() {
            Some(release) => add("--release", Some(release)),
            None => {
                let source = self.level("source", "testSource").or_else(|| is_whole.then(|| "8".to_owned()));
                add("-source", source.clone());
                add("-target", self.level("target", "testTarget").or(source));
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
        for named in self.configuration.list(self.name_for_part("compilerArguments", "testCompilerArguments")) {
            let option = format!("-{}", named.name);
            match Some(self.pom.expand(&named.text)).filter(|it| !it.is_empty()) {
                Some(value) if option.starts_with("-A") => arguments.push(format!("{option}={value}")),
                value => arguments.extend([option].into_iter().chain(value)),
            }
        }
        let single = self.value(self.name_for_part("compilerArgument", "testCompilerArgument"));
        arguments.extend(single.into_iter().chain(self.values("compilerArgs")));
        arguments
    }

    /// A parameter for tests takes the place of the common one.
    fn name_for_part(&self, common: &'static str, for_tests: &'static str) -> &'static str {
        if self.part == Part::Test && self.configuration.find(for_tests).is_some() { for_tests } else { common }
    }

    /// The compiler that is named in place of javac.
    pub(super) fn other_compiler(&self) -> Option<String> {
        self.parameter("compilerId").filter(|it| !it.starts_with("javac"))
    }

    /// Absent if processors are looked for on the class path.
    pub(super) fn processors(&self) -> Option<Vec<Dependency>> {
        let paths = self.configuration.list("annotationProcessorPaths");
        let origin = (Rc::clone(&self.pom.lineage[0]), self.pom.file().root.offset);
        let read = |path| Dependency { origin: origin.clone(), ..Dependency::read(path, &origin.0, self.pom) };
        (!paths.is_empty()).then(|| paths.iter().map(read).collect())
    }

    /// Whether the project's managed versions apply to what the processors depend on.
    pub(super) fn manages_processors(&self) -> bool {
        self.value("annotationProcessorPathsUseDepMgmt").is_some_and(|it| it == "true")
    }

    fn named_roots(&self) -> Option<Vec<PathBuf>> {
        let of_part = self.part.either("${project.compileSourceRoots}", "${project.testCompileSourceRoots}");
        let element = self.configuration.find("compileSourceRoots")?;
        let names: Vec<_> = element.items().into_iter().map(|it| self.pom.expand(it)).collect();
        let is_own_list = !names.is_empty() && !names.iter().any(|it| it == of_part);
        is_own_list.then(|| names.iter().map(|it| self.pom.path(it)).collect())
    }

    /// The folders that the POM names.
    pub(super) fn declared_folders(&self) -> Vec<PathBuf> {
        if let Some(roots) = self.named_roots() {
            return roots;
        }
        let mut declared = declared_sources(self.pom, self.part, "java").peekable();
        let mut folders = match declared.peek() {
            Some(_) => {
                let is_own = |it: &&Element| self.pom.value(it, "targetVersion") == self.target_version;
                declared.filter(is_own).map(|it| self.declared_folder(it, "java")).collect()
            }
            None => vec![
                self.pom
                    .path(self.part.either("${project.build.sourceDirectory}", "${project.build.testSourceDirectory}")),
            ],
        };
        for configuration in self.configurations(BUILD_HELPER, self.part.either("add-source", "add-test-source")) {
            let sources = configuration.find("sources").map(Element::items).unwrap_or_default();
            folders.extend(sources.into_iter().map(|source| self.pom.path(source)));
        }
        folders
    }

    fn declared_folder(&self, source: &Element, language: &str) -> PathBuf {
        let module = self.pom.value(source, "module").unwrap_or_default();
        let default = || format!("src/{module}/{}/{language}", self.part.either("main", "test"));
        self.pom.path(&self.pom.value(source, "directory").unwrap_or_else(default))
    }

    /// Those that other plug-ins have added. Until Maven has been asked, they are a guess from what it has left.
    pub(super) fn generated_folders(&self, has_generator: bool) -> Vec<PathBuf> {
        if self.named_roots().is_some() || self.target_version.is_some() {
            return Vec::new();
        }
        let mut folders = match self.pom.answer.as_ref().filter(|_| has_generator) {
            Some(answer) => self.part.either(&answer.sources, &answer.test_sources).clone(),
            None => {
                let entries = fs::read_dir(self.generated_folder()).into_iter().flatten().flatten();
                // Some generators write a whole project.
                let root_in =
                    |folder: PathBuf| Some(folder.join("src/main/java")).filter(|it| it.is_dir()).unwrap_or(folder);
                entries.map(|entry| entry.path()).filter(|it| it.is_dir()).map(root_in).collect()
            }
        };
        let made_here = [Some(self.processor_output()), self.templates().map(|(_, output)| output)];
        folders.retain(|folder| !made_here.iter().flatten().any(|it| it == folder));
        // The stubs from which Groovy is compiled stand for classes that have their own class files.
        folders.retain(|folder| !folder.iter().any(|name| name == "groovy-stubs"));
        folders.sort();
        folders
    }

    pub(super) fn processor_output(&self) -> PathBuf {
        let named = self.value(self.part.either("generatedSourcesDirectory", "generatedTestSourcesDirectory"));
        named.map_or_else(
            || self.generated_folder().join(self.part.either("annotations", "test-annotations")),
            |it| self.pom.path(&it),
        )
    }

    /// The sources that are filled in as resources are, and the folder where Maven puts the result.
    pub(super) fn templates(&self) -> Option<(Resources, PathBuf)> {
        let either = |main, test| self.part.either(main, test);
        let configuration = self.configurations(TEMPLATING, either("filter-sources", "filter-test-sources")).next()?;
        let folder = |name| self.pom.value(&configuration, name).map(|it| self.pom.path(&it));
        let input = folder(either("sourceDirectory", "testSourceDirectory"));
        let input =
            input.unwrap_or_else(|| self.pom.path(either("src/main/java-templates", "src/test/java-templates")));
        let output = folder(either("outputDirectory", "testOutputDirectory"));
        let templates =
            Resources { folders: vec![Folder::whole(input, true)], filter: Filter::new(self.pom, &configuration) };
        Some((templates, output.unwrap_or_else(|| self.generated_folder().join("java-templates"))))
    }

    /// What the execution itself asks of a JDK.
    pub(super) fn toolchain(&self) -> Option<&Element> {
        self.configuration.find("jdkToolchain").filter(|it| !it.children.is_empty())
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
        self.pom.build_folder().join(self.part.either("generated-sources", "generated-test-sources"))
    }

    pub(super) fn included(&self) -> Vec<String> {
        self.values(self.part.either("includes", "testIncludes"))
    }

    pub(super) fn excluded(&self) -> Vec<String> {
        self.values(self.part.either("excludes", "testExcludes"))
    }

    /// `has_generator` adds what other plug-ins have left in the class folder.
    pub(super) fn resources(&self, has_generator: bool) -> Resources {
        let mut folders = self.resource_folders();
        folders.extend(has_generator.then(|| Folder::without_classes(self.pom.class_folder(self.part))));
        let id = self.part.either("default-resources", "default-testResources");
        let configuration = plugins::configuration(self.pom, RESOURCES, |it| it.value("id") == Some(id));
        Resources { folders, filter: Filter::new(self.pom, &configuration) }
    }

    /// A POM that declares any replaces those of its parents.
    pub(super) fn resource_folders(&self) -> Vec<Folder> {
        let either = |main, test| self.part.either(main, test);
        let path = either("build/resources", "build/testResources");
        let declared =
            |file| self.pom.layers_of(file).into_iter().flat_map(|layer| layer.list(path)).collect::<Vec<_>>();
        let read = |element: &Element| Folder::read(self.pom, element, self.pom.path(element.value("directory")?));
        let of_maven_4 = |it| Folder::read(self.pom, it, self.declared_folder(it, "resources"));
        let mut folders: Vec<_> = declared_sources(self.pom, self.part, "resources").filter_map(of_maven_4).collect();
        match self.pom.lineage.iter().map(|file| declared(file)).find(|list| !list.is_empty()) {
            _ if !folders.is_empty() => {}
            Some(elements) => folders.extend(elements.into_iter().filter_map(read)),
            None => {
                folders.push(Folder::whole(self.pom.path(either("src/main/resources", "src/test/resources")), false))
            }
        }
        for configuration in self.configurations(BUILD_HELPER, either("add-resource", "add-test-resource")) {
            folders.extend(configuration.list("resources").iter().filter_map(read));
        }
        folders.dedup();
        folders
    }

    fn configurations(&self, plugin: &'static str, goal: &'static str) -> impl Iterator<Item = Element> {
        self.executions.iter().filter(move |it| it.runs(plugin, goal)).map(Execution::configuration)
    }

    fn parameter(&self, name: &str) -> Option<String> {
        let property = || self.pom.property(&format!("maven.compiler.{name}")).filter(|it| !it.contains("${"));
        self.value(name).or_else(property)
    }

    /// Maven takes a property that has no value for a parameter that is not set.
    fn value(&self, name: &str) -> Option<String> {
        self.pom.value(&self.configuration, name).filter(|value| !value.contains("${"))
    }

    fn values(&self, name: &str) -> Vec<String> {
        let items = self.configuration.find(name).map(Element::items).unwrap_or_default();
        let values = items.into_iter().map(|item| self.pom.expand(item));
        values.filter(|value| !value.is_empty() && !value.contains("${")).collect()
    }
}

/// Maven 4's `source` elements for a part and a language, of which `resources` is one.
pub(super) fn declared_sources<'a>(pom: &'a Pom, part: Part, language: &'a str) -> impl Iterator<Item = &'a Element> {
    let sources = pom.lineage.iter().map(|file| file.root.list("build/sources")).find(|list| !list.is_empty());
    sources.into_iter().flatten().filter(move |source| {
        source.value("scope").unwrap_or("main") == part.either("main", "test")
            && source.value("lang").unwrap_or("java") == language
            && pom.value(source, "enabled").is_none_or(|it| it != "false")
    })
}
