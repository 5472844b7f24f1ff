//! What a JVM needs beside a project's classes to run its tests: the runner, and the parts of JUnit that build tools add.

use std::collections::BTreeSet;
use std::path::PathBuf;

use bromo_classfile::Container;
use bromo_driver::Bundled;
use bromo_ide::Framework;
use bromo_project::{Jdk, Problem, Project, RunPaths};

pub(super) const MAIN_CLASS: &str = "bromo.test.Runner";

const PLATFORM_COMMONS: &str = "org/junit/platform/commons/annotation";

const COMMON: [(&str, &str); 6] = [
    ("Methods", include_str!("java/bromo/test/Methods.java")),
    ("Trace", include_str!("java/bromo/test/Trace.java")),
    ("Settings", include_str!("java/bromo/test/Settings.java")),
    ("Runner", include_str!("java/bromo/test/Runner.java")),
    ("Report", include_str!("java/bromo/test/Report.java")),
    ("Failure", include_str!("java/bromo/test/Failure.java")),
];

/// A part of JUnit that must be in the same version as another.
struct Companion {
    /// A package of each.
    of: &'static str,
    package: &'static str,
    group: &'static str,
    artifact: &'static str,
}

const COMPANIONS: [Companion; 3] = [
    Companion {
        of: PLATFORM_COMMONS,
        package: "org/junit/platform/launcher",
        group: "org.junit.platform",
        artifact: "junit-platform-launcher",
    },
    Companion {
        of: PLATFORM_COMMONS,
        package: "org/junit/platform/engine",
        group: "org.junit.platform",
        artifact: "junit-platform-engine",
    },
    Companion {
        of: "org/junit/jupiter/api",
        package: "org/junit/jupiter/engine",
        group: "org.junit.jupiter",
        artifact: "junit-jupiter-engine",
    },
];

/// The classes of the runner that suit a project's libraries.
#[derive(Clone, Copy)]
pub(super) struct Drivers {
    has_junit_4: bool,
}

impl Drivers {
    /// The name and the source of the class that drives a framework.
    pub(super) fn of(self, framework: Framework) -> (&'static str, &'static str) {
        match framework {
            Framework::Platform => ("Platform", include_str!("java/bromo/test/Platform.java")),
            Framework::JUnit4 if self.has_junit_4 => ("JUnit4", include_str!("java/bromo/test/JUnit4.java")),
            Framework::JUnit4 => ("JUnit3", include_str!("java/bromo/test/JUnit3.java")),
            Framework::TestNg => ("TestNg", include_str!("java/bromo/test/TestNg.java")),
        }
    }
}

/// Adds to the paths what the runner needs.
pub(super) fn complete(
    paths: &mut RunPaths,
    project: &Project,
    jdk: &Jdk,
    frameworks: &BTreeSet<Framework>,
) -> Result<Drivers, Problem> {
    let open = |path: &PathBuf| Container::open(path, jdk.version()).ok();
    let libraries: Vec<_> = paths.class_path.iter().chain(&paths.module_path).filter_map(open).collect();
    let holder = |package| libraries.iter().find(|library| library.has_package(package));
    let mut added = Vec::new();
    for companion in
        COMPANIONS.iter().filter(|it| frameworks.contains(&Framework::Platform) && holder(it.package).is_none())
    {
        added.extend(holder(companion.of).map(|library| companion.find(library, project, jdk)).transpose()?);
    }
    let is_framework = |it: &&Container| {
        it.packages()
            .iter()
            .any(|name| ["org/junit", "junit/", "org/testng", "org/opentest4j"].iter().any(|it| name.starts_with(it)))
    };
    let needed = libraries.iter().filter(is_framework).map(|it| it.path().to_owned()).chain(added.clone());
    let drivers = Drivers { has_junit_4: holder("org/junit/runner").is_some() };
    let sources: Vec<_> = COMMON.into_iter().chain(frameworks.iter().map(|&it| drivers.of(it))).collect();
    let needed: Vec<_> = needed.collect();
    paths.class_path.extend(added);
    // The parts of the Platform open their insides only to each other's modules, so all or none must be modules.
    if holder(PLATFORM_COMMONS).is_some_and(|it| paths.module_path.iter().any(|module| module == it.path())) {
        let is_of_platform = |path: &mut PathBuf| {
            needed.contains(path) && open(path).is_some_and(|it| it.module().is_ok_and(|module| module.is_some()))
        };
        paths.module_path.extend(paths.class_path.extract_if(.., is_of_platform));
    }
    let runner = Bundled { title: "the test runner", sources: &sources, package: "bromo/test", libraries: &needed };
    paths.class_path.push(runner.classes(jdk)?);
    Ok(drivers)
}

impl Companion {
    fn find(&self, beside: &Container, project: &Project, jdk: &Jdk) -> Result<PathBuf, Problem> {
        let version = beside.manifest().and_then(|manifest| manifest.get("Implementation-Version"));
        let is_plain = |it: &&str| it.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c));
        let version = version.filter(is_plain).ok_or_else(|| {
            let (Self { group, artifact, .. }, path) = (self, beside.path().display());
            Problem::error("bromo.test", format!("add {group}:{artifact} to the libraries, in the version of {path}"))
        })?;
        let (jar, import) = project.artifact([self.group, self.artifact, version], jdk)?;
        if let Some(import) = import {
            crate::commands::run_import(&import)?;
        }
        Ok(jar)
    }
}
