//! What a JVM needs beside a project's classes to run its tests: the runner, and the parts of JUnit that build tools add.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use bromo_classfile::Container;
use bromo_ide::Framework;
use bromo_project::options::join_path;
use bromo_project::{Jdk, Problem, Project, cache};

pub(super) const MAIN_CLASS: &str = "bromo.test.Runner";

const COMMON: [(&str, &str); 3] = [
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
        of: "org/junit/platform/commons/annotation",
        package: "org/junit/platform/launcher",
        group: "org.junit.platform",
        artifact: "junit-platform-launcher",
    },
    Companion {
        of: "org/junit/platform/commons/annotation",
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

/// The name and the source of the class that drives a framework.
pub(super) fn driver(framework: Framework) -> (&'static str, &'static str) {
    match framework {
        Framework::Platform => ("Platform", include_str!("java/bromo/test/Platform.java")),
        Framework::JUnit4 => ("JUnit4", include_str!("java/bromo/test/JUnit4.java")),
        Framework::TestNg => ("TestNg", include_str!("java/bromo/test/TestNg.java")),
    }
}

/// What to add to `class_path`.
pub(super) fn class_path(
    project: &Project,
    jdk: &Jdk,
    class_path: &[PathBuf],
    frameworks: &BTreeSet<Framework>,
) -> Result<Vec<PathBuf>, Problem> {
    let libraries: Vec<_> = class_path.iter().filter_map(|path| Container::open(path, jdk.version()).ok()).collect();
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
            .any(|name| ["org/junit", "org/testng", "org/opentest4j"].iter().any(|it| name.starts_with(it)))
    };
    let needed = libraries.iter().filter(is_framework).map(|it| it.path().to_owned()).chain(added.clone());
    let sources: Vec<_> = COMMON.into_iter().chain(frameworks.iter().copied().map(driver)).collect();
    added.push(runner_classes(jdk, &sources, &needed.collect::<Vec<_>>())?);
    Ok(added)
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
            eprintln!("{}...", import.title());
            import.run(None)?;
        }
        Ok(jar)
    }
}

/// The folder with the compiled runner. It is made aside and then moved, so it is whole if it is there.
fn runner_classes(jdk: &Jdk, sources: &[(&str, &str)], libraries: &[PathBuf]) -> Result<PathBuf, Problem> {
    let runners = cache::folder().join("test-runners");
    let folder = runners.join(format!(
        "jdk{}-{:016x}",
        jdk.version(),
        cache::hash(format!("{sources:?}{libraries:?}").as_bytes())
    ));
    let is_whole = || sources.iter().all(|(name, _)| folder.join(format!("bromo/test/{name}.class")).is_file());
    if is_whole() {
        return Ok(folder);
    }
    let unwritable = |cause| Problem::unwritable(&runners, cause);
    let draft = fs::create_dir_all(&runners).and_then(|()| tempfile::tempdir_in(&runners)).map_err(unwritable)?;
    for (name, text) in sources {
        fs::write(draft.path().join(format!("{name}.java")), text).map_err(unwritable)?;
    }
    compile(jdk, draft.path(), sources, libraries)?;
    // Another process may have got there first, which is as good.
    if !is_whole() {
        let _absent = fs::remove_dir_all(&folder);
        fs::rename(draft.path(), &folder).or_else(|cause| if is_whole() { Ok(()) } else { Err(unwritable(cause)) })?;
    }
    Ok(folder)
}

fn compile(jdk: &Jdk, folder: &Path, sources: &[(&str, &str)], libraries: &[PathBuf]) -> Result<(), Problem> {
    let mut javac = Command::new(jdk.program("javac")?);
    javac.args(["-J-XX:TieredStopAtLevel=1", "-proc:none", "-nowarn", "-d", ".", "-cp"]).arg(join_path("", libraries));
    javac.args(sources.iter().map(|(name, _)| format!("{name}.java"))).current_dir(folder).stdin(Stdio::null());
    // The first may hold an agent that is meant for the tests.
    let said = match javac.env_remove("JAVA_TOOL_OPTIONS").env_remove("JDK_JAVAC_OPTIONS").output() {
        Ok(output) if output.status.success() => return Ok(()),
        Ok(output) => String::from_utf8_lossy(&output.stderr).lines().take(6).collect::<Vec<_>>().join("\n"),
        Err(cause) => cause.to_string(),
    };
    let message = format!("the test runner does not compile with this JDK and this version of the framework\n{said}");
    Err(Problem::error("bromo.test", message))
}
