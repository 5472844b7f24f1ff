//! The JDK that a module asks for, among those that `toolchains.xml` lists and those that are installed.

use std::path::PathBuf;

use super::lifecycle::Execution;
use super::pom::{Pom, interpolate};
use super::version;
use super::xml::Element;
use crate::Jdk;
use crate::jdk::feature_version;

pub(super) const TOOLCHAINS: &str = "maven-toolchains-plugin";

/// Pairs such as `version` and `[17,)`.
pub(super) struct Requirement(Vec<(String, String)>);

impl Requirement {
    pub(super) fn read(pom: &Pom, element: &Element) -> Self {
        Self(element.children.iter().map(|it| (it.name.clone(), pom.expand(&it.text))).collect())
    }

    /// What the toolchains plug-in asks for on behalf of all the others.
    pub(super) fn of_module(pom: &Pom, executions: &[Execution<'_>]) -> Option<Self> {
        let configuration = |goal| executions.iter().find(|it| it.runs(TOOLCHAINS, goal)).map(Execution::configuration);
        if let Some(configuration) = configuration("toolchain") {
            return Some(Self::read(pom, configuration.find("toolchains/jdk")?));
        }
        let version = pom.value(&configuration("select-jdk-toolchain")?, "version");
        let version = version.or_else(|| pom.property("toolchain.jdk.version"))?;
        (!has_version(&pom.settings.jdk, &version)).then(|| Self(vec![("version".to_owned(), version)]))
    }

    pub(super) fn version(&self) -> Option<&str> {
        self.0.iter().find(|(name, _)| name == "version").map(|(_, version)| version.as_str())
    }

    pub(super) fn find(&self, pom: &Pom) -> Option<Jdk> {
        let listed =
            pom.settings.toolchain_files.iter().filter(|it| it.is_file()).filter_map(|it| Element::read(it).ok());
        let mut fitting = listed.flat_map(|file| file.children).filter(|it| self.is_met_by(it));
        let open = |toolchain: Element| {
            let home = toolchain.value("configuration/jdkHome")?;
            let home = PathBuf::from(interpolate(home, &|name| pom.settings.system_property(name)));
            // With a variable that is not set, the path is relative, and a project could supply a folder of that name.
            if home.is_absolute() { Jdk::at(&home).ok() } else { None }
        };
        fitting.find_map(open).or_else(|| {
            let version = self.version()?;
            let usual = Some(pom.settings.jdk.clone()).filter(|it| has_version(it, version));
            usual.or_else(|| Jdk::installed().into_iter().find(|it| has_version(it, version)))
        })
    }

    fn is_met_by(&self, toolchain: &Element) -> bool {
        let provides = |(name, wanted): &(String, String)| {
            toolchain.value(&format!("provides/{name}")).is_some_and(|own| match name == "version" {
                true if version::is_range(wanted) => version::is_in_range(own, wanted),
                true => version::compare(own, wanted).is_eq(),
                false => own.eq_ignore_ascii_case(wanted),
            })
        };
        toolchain.value("type") == Some("jdk") && self.0.iter().all(provides)
    }
}

fn has_version(jdk: &Jdk, wanted: &str) -> bool {
    match version::is_range(wanted) {
        true => [jdk.full_version(), &jdk.version().to_string()].iter().any(|own| version::is_in_range(own, wanted)),
        false => feature_version(wanted) == Some(jdk.version()),
    }
}
