//! The formatter that a module's plug-ins enforce.

use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use bromo_format::{ImportOrder, LineEnd, Markers, Step, Style};
use regex_automata::meta::Regex;
use rustc_hash::FxHashMap;

use super::dependency::Key;
use super::lifecycle::{COMPILER, declarations, declarations_of};
use super::pom::Pom;
use super::reactor::{self, Aggregators};
use super::repository::Repository;
use super::xml::Element;
use super::{BUILD_FILE, Store, plugins, settings, version};
use crate::model::artifacts;
use crate::model::formatting::spotless::{self, Spotless};
use crate::model::formatting::{Choice, Eclipse, Files, Jdt, Profile, resource_in};
use crate::source::read_settings;
use crate::{Coordinates, Jdk, Problem, normalize};

const SPOTLESS: &str = "spotless-maven-plugin";
const FMT: &str = "fmt-maven-plugin";
const FORMATTER: &str = "formatter-maven-plugin";
const SPRING: &str = "spring-javaformat-maven-plugin";
/// It is often run beside a formatter.
const IMPORT_SORTER: &str = "impsort-maven-plugin";

const SOURCE_FOLDERS: [&str; 2] = ["sourceDirectory", "testSourceDirectory"];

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
        Ok((choice(&pom, repository)?, pom.build_folder()))
    }
}

fn choice(pom: &Pom, repository: &mut Repository) -> Result<Choice, Problem> {
    let mut choice =
        Plugin::find(pom, SPOTLESS).map(|it| it.spotless(repository)).transpose()?.flatten().unwrap_or_default();
    if choice.settings.style == Style::Keep
        && let Some(plugin) = [FMT, FORMATTER, SPRING].into_iter().find_map(|name| Plugin::find(pom, name))
    {
        let has_steps = !choice.settings.steps_after.is_empty() || !choice.other_steps.is_empty();
        choice = match plugin.name {
            FMT => plugin.fmt()?,
            FORMATTER => plugin.formatter(repository)?,
            _ => plugin.spring()?,
        };
        choice.other_steps.extend(has_steps.then(|| SPOTLESS.to_owned()));
    }
    if choice.origin.is_some() && Plugin::find(pom, IMPORT_SORTER).is_some() {
        choice.lacks_step(IMPORT_SORTER);
    }
    if choice.settings.style == Style::Keep {
        choice.absent = absent_parent(pom).or(choice.absent);
    }
    choice.store = Some(artifacts::Store::Maven(Store::of_module(pom)));
    let of_compiler = pom.value(&plugins::configuration(pom, COMPILER, |_| true), "encoding");
    choice.encoding = choice.encoding.or(of_compiler).or_else(|| pom.property("project.build.sourceEncoding"));
    Ok(choice)
}

fn absent_parent(pom: &Pom) -> Option<Coordinates> {
    Some(coordinates(pom, pom.lineage.last()?.root.find("parent")?)?.pom())
}

fn coordinates(pom: &Pom, element: &Element) -> Option<Coordinates> {
    let [group, artifact, version] = ["groupId", "artifactId", "version"].map(|name| pom.value(element, name));
    Some(Coordinates::of_jar(&group?, &artifact?, &version?))
}

struct Plugin<'a> {
    name: &'static str,
    pom: &'a Pom,
    declarations: Vec<&'a Element>,
    /// With that of every execution.
    configuration: Element,
}

impl<'a> Plugin<'a> {
    /// Absent if the build only pins its version, or turns it off.
    fn find(pom: &'a Pom, name: &'static str) -> Option<Self> {
        let own = Some(declarations_of(pom, name)).filter(|it| !it.is_empty())?;
        let configuration = plugins::configuration(pom, name, |_| true);
        let is_used = declarations(pom).iter().any(|it| it.artifact == name && !it.is_managed);
        let plugin = Self { name, pom, declarations: own, configuration };
        let switches: &[_] = match name {
            SPOTLESS => &[["skip", "spotless.skip"], ["checkSkip", "spotless.check.skip"]],
            FMT => &[["skip", "fmt.skip"]],
            FORMATTER => {
                &[["skipFormatting", "formatter.skip"], ["skip", ""], ["skipJavaFormatting", "formatter.java.skip"]]
            }
            _ => &[["skip", ""]],
        };
        let is_off =
            switches.iter().any(|[name, property]| plugin.parameter(name, property).is_some_and(|it| it == "true"));
        (!is_off && (is_used || !plugin.configuration.children.is_empty())).then_some(plugin)
    }

    /// From the configuration, or else from the property that the plug-in's documentation names for it, if any.
    fn parameter(&self, name: &str, property: &str) -> Option<String> {
        self.pom.value(&self.configuration, name).or_else(|| self.pom.property(property))
    }

    fn list(&self, name: &str, property: &str) -> Vec<String> {
        let of_property = Element::with_text(name, &self.pom.property(property).unwrap_or_default());
        self.configuration.find(name).unwrap_or(&of_property).items().iter().map(|it| self.pom.expand(it)).collect()
    }

    fn version(&self) -> Option<String> {
        self.declarations.iter().rev().find_map(|it| self.pom.value(it, "version"))
    }

    fn choice(&self, style: Style) -> Choice {
        Choice::enforced(style, format!("{} in {}", self.name, self.pom.file().path.display()))
    }

    fn usual_folders(&self) -> Vec<PathBuf> {
        SOURCE_FOLDERS.map(|name| self.pom.path(&format!("${{project.build.{name}}}"))).into()
    }

    fn files(&self, bases: &[PathBuf], included: &[String], excluded: &[String]) -> Result<Files, Problem> {
        Files::matching(bases, included, excluded).map_err(|cause| self.invalid_pattern(cause))
    }

    fn invalid_pattern(&self, cause: impl std::fmt::Display) -> Problem {
        let message =
            format!("bromo cannot tell which files {} formats, since it cannot read a pattern: {cause}", self.name);
        Problem { place: Some(self.pom.place_of("build")), ..Problem::error("bromo.format", message) }
    }

    fn spotless(&self, repository: &mut Repository) -> Result<Option<Choice>, Problem> {
        let pom = self.pom;
        let Some(java) = self.configuration.find("java") else { return Ok(None) };
        let mut spotless = Spotless::new(spotless::Plugin::Maven, self.version().as_deref(), &pom.file().path);
        for step in &java.children {
            let options = &|name: &str| pom.value(step, name);
            match step.name.as_str() {
                "includes" | "excludes" | "encoding" | "lineEndings" | "ratchetFrom" => {}
                "eclipse" => {
                    let profile = options("file").map(|name| self.profile(name, self.dependencies(), repository));
                    spotless.add_eclipse(profile.transpose()?.unwrap_or(Profile::Files(Vec::new())), options);
                }
                "importOrder" => {
                    let listed = options("order").map(|it| it.split(',').map(|it| it.trim().to_owned()).collect());
                    let text = options("file").map(|name| self.text_of(&name, &mut spotless.choice, repository));
                    let groups = text.transpose()?.as_deref().map(spotless::import_groups_in).or(listed);
                    spotless.add_import_order(&groups.unwrap_or_default(), options);
                }
                "indent" => {
                    spotless.add_indent(options("tabs").is_some_and(|it| it == "true"), options("spacesPerTab"))
                }
                "formatAnnotations" => {
                    spotless.push(Step::JoinTypeAnnotations { added: Vec::new(), removed: Vec::new() })
                }
                "toggleOffOn" => {
                    let usual = Markers::of_spotless();
                    let markers =
                        Markers { off: options("off").unwrap_or(usual.off), on: options("on").unwrap_or(usual.on) };
                    spotless.choice.settings.markers = Some(markers);
                }
                name => spotless.add(name, options),
            }
        }
        let setting = |name| pom.value(java, name).or_else(|| self.parameter(name, ""));
        spotless.set_line_endings(&setting("lineEndings").unwrap_or_default());
        let mut choice = Choice { encoding: setting("encoding"), ..spotless.choice };
        let patterns = |name| java.list(name).iter().map(|it| pom.expand(&it.text)).collect::<Vec<_>>();
        choice.files = self.files(&[pom.path("")], &patterns("includes"), &patterns("excludes"))?;
        if choice.files.included.is_empty() {
            choice.files.folders = self.usual_folders();
        }
        choice.checked_since = setting("ratchetFrom").filter(|it| it != "NONE");
        Ok(Some(choice))
    }

    fn fmt(&self) -> Result<Choice, Problem> {
        let value = |name: &str| self.parameter(name, name);
        let is_set = |name: &str| value(name).is_some_and(|it| it == "true");
        let is_aosp = value("style").is_some_and(|it| it.eq_ignore_ascii_case("aosp"));
        let mut choice = self.choice(if is_aosp { Style::Aosp } else { Style::Google });
        choice.settings.import_order =
            if is_set("skipSortingImports") { ImportOrder::Unchanged } else { ImportOrder::OfStyle };
        choice.settings.keeps_unused_imports = is_set("skipRemovingUnusedImports");
        let usual = SOURCE_FOLDERS.into_iter().zip(["skipSourceDirectory", "skipTestSourceDirectory"]);
        let usual = usual.filter(|(_, skip)| !is_set(skip));
        let usual = usual.map(|(name, _)| value(name).unwrap_or_else(|| format!("${{project.build.{name}}}")));
        let pattern = |name: &str| {
            let whole = value(name).map(|pattern| Regex::new(&format!("^(?:{pattern})$")).map_err(|it| it.to_string()));
            // Java has look-around, and this engine does not.
            whole.transpose().map_err(|cause| self.invalid_pattern(cause))
        };
        choice.files = Files {
            folders: usual.chain(self.list("additionalSourceDirectories", "")).map(|it| self.pom.path(&it)).collect(),
            name_pattern: pattern("filesNamePattern")?,
            path_pattern: pattern("filesPathPattern")?,
            ..Files::default()
        };
        Ok(choice)
    }

    fn spring(&self) -> Result<Choice, Problem> {
        let [included, excluded] =
            ["includes", "excludes"].map(|name| self.list(name, &format!("spring-javaformat.{name}")));
        let files = self.files(&self.usual_folders(), &included, &excluded)?;
        Ok(Choice { files, spring_version: self.version(), ..self.choice(Style::Spring) })
    }

    fn formatter(&self, repository: &mut Repository) -> Result<Choice, Problem> {
        let mut choice = self.choice(Style::Eclipse);
        choice.eclipse = self.eclipse(repository)?;
        choice.settings.white_space.line_end = match self.parameter("lineEnding", "lineending").as_deref() {
            Some("LF") => Some(LineEnd::Lf),
            Some("CRLF") => Some(LineEnd::CrLf),
            Some("CR") => Some(LineEnd::Cr),
            _ => None,
        };
        let trims_by_default = self.version().is_none_or(|it| version::compare(&it, "2.18").is_ge());
        let trims = self.parameter("removeTrailingWhitespace", "formatter.removeTrailingWhitespace");
        if trims.map_or(trims_by_default, |it| it == "true") {
            choice.settings.steps_after.push(Step::TrimLineEnds);
        }
        let folders = self.folders_of_formatter();
        let [included, excluded] = ["includes", "excludes"].map(|name| self.list(name, &format!("formatter.{name}")));
        choice.files = self.files(&folders, &included, &excluded)?;
        choice.files.folders = folders;
        Ok(choice)
    }

    fn eclipse(&self, repository: &mut Repository) -> Result<Eclipse, Problem> {
        const GROUP: &str = "net.revelc.code.formatter";
        const RECENT_VERSION: &str = "2.29.0";
        let newest = || repository.newest(&Key::of_jar(GROUP.to_owned(), FORMATTER.to_owned()), "RELEASE");
        let own =
            Coordinates::of_jar(GROUP, FORMATTER, self.version().or_else(newest).as_deref().unwrap_or(RECENT_VERSION));
        let mut jars = self.dependencies();
        let jdt = jars.iter().find(|it| Jdt::is_core(it)).map(|core| Jdt::Version(core.version.clone()));
        jars.push(own.clone());
        let level = |name, option: &str, property| {
            let value = self.parameter(name, property).unwrap_or_else(|| "1.8".to_owned());
            [format!("org.eclipse.jdt.core.compiler.{option}"), value]
        };
        let levels = vec![
            level("compilerSource", "source", "maven.compiler.source"),
            level("compilerCompliance", "compliance", "maven.compiler.source"),
            level("compilerTargetPlatform", "codegen.targetPlatform", "maven.compiler.target"),
        ];
        let name = self.parameter("configFile", "configfile");
        // The levels have no effect beside a profile.
        let mut options = Vec::new();
        let profile = match self.parameter("useEclipseDefaults", "formatter.useEclipseDefaults").as_deref() {
            Some("true") => {
                options = levels;
                Profile::Files(Vec::new())
            }
            _ => self.profile(
                name.unwrap_or_else(|| "formatter-maven-plugin/eclipse/java.xml".to_owned()),
                jars,
                repository,
            )?,
        };
        let exempt = self.parameter("javaExclusionPattern", "formatter.java.exclusion_pattern");
        options.extend(exempt.map(|pattern| ["exempt".to_owned(), pattern]));
        Ok(Eclipse { jdt: jdt.unwrap_or(Jdt::OfPlugin(own)), profile, options })
    }

    /// Each execution may have its own.
    fn folders_of_formatter(&self) -> Vec<PathBuf> {
        let listed = self.list("directories", "");
        if !listed.is_empty() {
            return listed.iter().map(|it| self.pom.path(it)).collect();
        }
        let executions = self.declarations.iter().flat_map(|it| it.list("executions"));
        let configurations =
            self.declarations.iter().copied().chain(executions).filter_map(|it| it.find("configuration"));
        let named = configurations.flat_map(|it| SOURCE_FOLDERS.map(|name| self.pom.value(it, name))).flatten();
        named.map(|it| self.pom.path(&it)).chain(self.usual_folders()).collect()
    }

    fn dependencies(&self) -> Vec<Coordinates> {
        let elements = self.declarations.iter().rev().flat_map(|it| it.list("dependencies"));
        elements.filter_map(|it| coordinates(self.pom, it)).collect()
    }

    fn profile(
        &self,
        name: String,
        mut jars: Vec<Coordinates>,
        repository: &mut Repository,
    ) -> Result<Profile, Problem> {
        let file = self.file_named(&name, &mut jars, repository)?;
        Ok(file.map_or(Profile::Resource { name, jars }, |file| Profile::Files(vec![file])))
    }

    /// Of a file, or of a resource in the plug-in's dependencies. It is empty if such a jar is absent, which is noted.
    fn text_of(&self, name: &str, choice: &mut Choice, repository: &mut Repository) -> Result<String, Problem> {
        let mut jars = self.dependencies();
        if let Some(file) = self.file_named(name, &mut jars, repository)? {
            return read_settings(&file);
        }
        for jar in jars {
            let path = Store::of_module(self.pom).file(&jar);
            if !path.is_file() {
                choice.absent = Some(jar);
                return Ok(String::new());
            }
            if let Some(bytes) = resource_in(&path, name)? {
                return Ok(String::from_utf8_lossy(&bytes).into_owned());
            }
        }
        let message = format!("{} names {name}, which is neither a file nor in the plug-in's jars", self.name);
        Err(Problem { place: Some(self.pom.place_of("build")), ..Problem::error("bromo.format", message) })
    }

    /// Looks in the module, where Maven runs, and among the resources of those `jars` that are modules of the same build.
    /// These are taken off the list.
    fn file_named(
        &self,
        name: &str,
        jars: &mut Vec<Coordinates>,
        repository: &mut Repository,
    ) -> Result<Option<PathBuf>, Problem> {
        let root = &self.pom.settings.root;
        let mut files = vec![self.pom.path(name), normalize(&root.join(name))];
        if repository.reactor.is_empty() && jars.iter().any(|jar| jar.version == self.pom.coordinate("version")) {
            reactor::add(&root.join(BUILD_FILE), repository)?;
        }
        jars.retain(|jar| {
            let module = repository.module(&Key::of_jar(jar.group.clone(), jar.artifact.clone()), &jar.version);
            files.extend(module.map(|it| repository.reactor[it].path(&format!("src/main/resources/{name}"))));
            module.is_none()
        });
        Ok(files.into_iter().find(|file| file.is_file()))
    }
}
