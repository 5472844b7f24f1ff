//! The jars and the options of the formatters that bromo runs in a JVM: Eclipse's, and spring-javaformat.

use std::path::{Path, PathBuf};

use bromo_classfile::Archive;
use bromo_format::Style;

use super::Formatting;
use crate::model::configuration::Configuration;
use crate::model::xml::{self, Element};
use crate::{Artifacts, Coordinates, Jdk, Problem, RunImport, read_file, trust};

const JDT_GROUP: &str = "org.eclipse.jdt";
const JDT_CORE: &str = "org.eclipse.jdt.core";
const SPRING_GROUP: &str = "io.spring.javaformat";
/// For a build that names no version.
const DEFAULT_JDT: &str = "3.47.0";
const DEFAULT_SPRING: &str = "0.0.48";

/// What JDT's formatter needs of the Eclipse platform. Older POMs of JDT ask for the latest of everything, so this one
/// release serves all versions. The platform has no say in the layout.
const PLATFORM: [[&str; 3]; 9] = [
    ["org.eclipse.platform", "org.eclipse.core.contenttype", "3.9.700"],
    ["org.eclipse.platform", "org.eclipse.core.jobs", "3.15.700"],
    ["org.eclipse.platform", "org.eclipse.core.resources", "3.23.0"],
    ["org.eclipse.platform", "org.eclipse.core.runtime", "3.34.0"],
    ["org.eclipse.platform", "org.eclipse.equinox.common", "3.20.200"],
    ["org.eclipse.platform", "org.eclipse.equinox.preferences", "3.12.0"],
    ["org.eclipse.platform", "org.eclipse.osgi", "3.23.200"],
    ["org.eclipse.platform", "org.eclipse.text", "3.14.400"],
    ["org.osgi", "org.osgi.service.prefs", "1.1.2"],
];
/// What those jars and spring-javaformat need.
const OLDEST_JDK: u16 = 17;

/// Where Eclipse keeps the settings of a project.
const PROJECT_SETTINGS: &str = ".settings/org.eclipse.jdt.core.prefs";

/// All that a JVM needs in order to format one module's files.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ExternalProgram {
    pub style: Style,
    pub jdk: Jdk,
    pub class_path: Vec<PathBuf>,
    /// Names and values. Later ones override earlier ones.
    pub options: Vec<[String; 2]>,
}

#[derive(Debug, Default)]
pub(in crate::model) struct Eclipse {
    pub(in crate::model) jdt: Jdt,
    pub(in crate::model) profile: Profile,
    /// They override the profile's.
    pub(in crate::model) options: Vec<[String; 2]>,
}

/// Which version of Eclipse's Java tools to run.
#[derive(Debug, Default)]
pub(in crate::model) enum Jdt {
    #[default]
    Recent,
    Version(String),
    /// The one that a Maven plug-in depends on.
    OfPlugin(Coordinates),
}

#[derive(Debug, Default)]
pub(in crate::model) enum Profile {
    /// The module's own settings for Eclipse, if it has any.
    #[default]
    OfProject,
    /// With none, Eclipse's defaults apply.
    Files(Vec<PathBuf>),
    /// A file in the first of these jars that has it.
    Resource { name: String, jars: Vec<Coordinates> },
}

impl Jdt {
    /// Eclipse 4.n has JDT 3.(n + 6).
    pub(in crate::model) fn of_eclipse(release: &str) -> Option<Self> {
        let minor: u16 = release.strip_prefix("4.")?.split('.').next()?.parse().ok()?;
        Some(Self::Version(format!("3.{}.0", minor.checked_add(6)?)))
    }

    pub(in crate::model) fn is_core(artifact: &Coordinates) -> bool {
        artifact.group == JDT_GROUP && artifact.artifact == JDT_CORE
    }
}

impl Formatting {
    /// Absent unless the style is external. `run` is called if jars must be fetched.
    pub fn external_program(&self, run: RunImport) -> Result<Option<ExternalProgram>, Problem> {
        let style = self.choice.settings.style;
        if !style.is_external() {
            return Ok(None);
        }
        self.check_is_matched()?;
        if !trust::is_trusted(&self.root) {
            let message = format!(
                "the style `{}`, from {}, runs a formatter that the build tool fetches; allow that with `bromo trust`",
                style.name(),
                self.choice.origin.as_deref().unwrap_or_default(),
            );
            return Err(Problem::error("bromo.untrusted", message));
        }
        let jdk = self.jdk_for_formatter()?;
        let artifacts = self.artifacts()?;
        let (options, jars) = if style == Style::Spring {
            let version = self.choice.spring_version.as_deref().unwrap_or(DEFAULT_SPRING);
            (vec![["folder".to_owned(), self.folder.display().to_string()]], spring_jars(version, &artifacts, run)?)
        } else {
            let eclipse = &self.choice.eclipse;
            let profile = eclipse.profile.read(&self.folder, &artifacts, run)?;
            ([profile, eclipse.options.clone()].concat(), eclipse_jars(&eclipse.jdt, &artifacts, run)?)
        };
        Ok(Some(ExternalProgram { style, jdk, class_path: artifacts.get(&jars, run)?, options }))
    }

    fn jdk_for_formatter(&self) -> Result<Jdk, Problem> {
        let of_project = Configuration::read(&self.root)?.jdk(self.named_jdk.as_deref())?;
        let newest = Jdk::installed().into_iter().chain([of_project]).max_by_key(Jdk::version);
        newest.filter(|jdk| jdk.version() >= OLDEST_JDK).ok_or_else(|| {
            Problem::error("bromo.jdk", format!("the project's formatter needs JDK {OLDEST_JDK} or later; install one"))
        })
    }
}

fn spring_jars(version: &str, artifacts: &Artifacts, run: RunImport) -> Result<Vec<Coordinates>, Problem> {
    let formatter = Coordinates::of_jar(SPRING_GROUP, "spring-javaformat-formatter", version);
    let parts = dependencies(&formatter, SPRING_GROUP, artifacts, run)?;
    Ok([vec![formatter], parts].concat())
}

fn eclipse_jars(jdt: &Jdt, artifacts: &Artifacts, run: RunImport) -> Result<Vec<Coordinates>, Problem> {
    let core = match jdt {
        Jdt::Recent => Coordinates::of_jar(JDT_GROUP, JDT_CORE, DEFAULT_JDT),
        Jdt::Version(version) => Coordinates::of_jar(JDT_GROUP, JDT_CORE, version),
        Jdt::OfPlugin(plugin) => {
            let core = dependencies(plugin, JDT_GROUP, artifacts, run)?.into_iter().find(Jdt::is_core);
            let message = || format!("bromo cannot run the formatter of {plugin}; use a later version");
            core.ok_or_else(|| Problem::error("bromo.format", message()))?
        }
    };
    let compiler = dependencies(&core, JDT_GROUP, artifacts, run)?;
    let platform = PLATFORM.map(|[group, artifact, version]| Coordinates::of_jar(group, artifact, version));
    Ok([vec![core], compiler, platform.into()].concat())
}

/// The jars of one group that an artifact's own POM asks for. A range counts as its lowest version.
fn dependencies(
    of: &Coordinates,
    group: &str,
    artifacts: &Artifacts,
    run: RunImport,
) -> Result<Vec<Coordinates>, Problem> {
    let pom = Element::read(&artifacts.get(&[of.pom()], run)?[0])?;
    let jar = |dependency: &Element| {
        let written = dependency.value("version").unwrap_or(&of.version);
        let property = written.strip_prefix("${").and_then(|it| it.strip_suffix('}'));
        let version = property.map_or(written, |name| pom.value(&format!("properties/{name}")).unwrap_or(&of.version));
        let lowest = version.trim_start_matches('[').split([',', ']']).next()?;
        Some(Coordinates::of_jar(group, dependency.value("artifactId")?, lowest))
    };
    let is_wanted = |it: &&Element| it.value("groupId") == Some(group) && it.value("scope") != Some("test");
    Ok(pom.list("dependencies").iter().filter(is_wanted).filter_map(jar).collect())
}

impl Profile {
    fn read(&self, module: &Path, artifacts: &Artifacts, run: RunImport) -> Result<Vec<[String; 2]>, Problem> {
        let in_file = |file: &PathBuf| options_in(read_file(file)?, file);
        match self {
            Self::OfProject if !module.join(PROJECT_SETTINGS).is_file() => Ok(Vec::new()),
            Self::OfProject => in_file(&module.join(PROJECT_SETTINGS)),
            Self::Files(files) => Ok(files.iter().map(in_file).collect::<Result<Vec<_>, _>>()?.concat()),
            Self::Resource { name, jars } => {
                for jar in artifacts.get(jars, run)? {
                    if let Some(bytes) = resource_in(&jar, name)? {
                        return options_in(bytes, &jar.join(name));
                    }
                }
                let remedy = "name a copy as `format-profile` in bromo.toml";
                let message =
                    format!("the Eclipse profile {name} is neither a file nor in the plug-in's jars; {remedy}");
                Err(Problem::error("bromo.format", message))
            }
        }
    }
}

pub(in crate::model) fn resource_in(jar: &Path, name: &str) -> Result<Option<Vec<u8>>, Problem> {
    let entry = Archive::open(jar).and_then(|archive| archive.read(name.trim_start_matches('/')));
    entry.map_err(|cause| Problem::unreadable(jar, cause))
}

/// From a profile that Eclipse has exported as XML, or from a file of properties.
fn options_in(bytes: Vec<u8>, file: &Path) -> Result<Vec<[String; 2]>, Problem> {
    let text = xml::decode_bytes(bytes);
    let invalid = |cause: &str| {
        Problem::error("bromo.format", format!("{} is not a profile of Eclipse's formatter: {cause}", file.display()))
    };
    if !text.trim_start().starts_with('<') {
        let option =
            |line: &str| line.split_once('=').map(|(name, value)| [name, value].map(|it| it.trim().replace('\\', "")));
        let options: Vec<_> = text.lines().filter_map(option).filter(|[name, _]| name.starts_with(JDT_CORE)).collect();
        return if options.is_empty() { Err(invalid("it sets no formatter options")) } else { Ok(options) };
    }
    let root = Element::parse(&text).map_err(|(_, cause)| invalid(&cause))?;
    let is_of_formatter =
        |it: &&Element| it.name == "profile" && it.attribute("kind").is_none_or(|kind| kind == "CodeFormatterProfile");
    let profile = root
        .children
        .iter()
        .find(is_of_formatter)
        .ok_or_else(|| invalid("it has no `profile` element for the formatter"))?;
    let option = |it: &Element| Some([it.attribute("id")?.to_owned(), it.attribute("value")?.to_owned()]);
    Ok(profile.children.iter().filter_map(option).collect())
}
