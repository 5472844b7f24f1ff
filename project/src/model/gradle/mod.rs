//! Gradle projects. A build script is a program, so Gradle itself describes the project, and its answer is kept.

mod jdk;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

pub(super) use jdk::jdk_for;
use serde::{Deserialize, Serialize};

use super::described::{Build, Description, Paths};
use super::import::{Need, Tool};
use crate::{Gap, Place, Problem, cache, trust};

const SCRIPT: &str = include_str!("model.gradle");
const SETTINGS_FILES: [&str; 2] = ["settings.gradle", "settings.gradle.kts"];
pub(super) const BUILD_FILES: [&str; 4] = ["build.gradle", "build.gradle.kts", SETTINGS_FILES[0], SETTINGS_FILES[1]];
const OTHER_INPUTS: [&str; 3] = ["gradle.properties", "gradle/libs.versions.toml", jdk::WRAPPER_PROPERTIES];

/// What is kept of the last import that succeeded.
#[derive(Serialize, Deserialize)]
struct Model {
    fingerprint: u64,
    projects: Vec<GradleProject>,
}

/// As `model.gradle` writes it.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct GradleProject {
    path: String,
    build_file: PathBuf,
    jar: Option<PathBuf>,
    main_class: Option<String>,
    source_sets: Vec<GradleSourceSet>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct GradleSourceSet {
    name: String,
    sources: Vec<PathBuf>,
    included: Vec<String>,
    excluded: Vec<String>,
    resources: Vec<PathBuf>,
    outputs: Vec<PathBuf>,
    processor_output: Option<PathBuf>,
    compile: Vec<PathBuf>,
    run: Vec<PathBuf>,
    processors: Option<Vec<PathBuf>>,
    arguments: Vec<String>,
    jdk: Option<u16>,
    #[serde(default)]
    test_vm_args: Vec<String>,
    failures: Vec<String>,
}

/// The kept model is absent, incomplete, or older than a build file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Query {
    root: PathBuf,
    fingerprint: u64,
}

/// The nearest folder with a settings file, as Gradle finds it.
pub(super) fn build_root(project: &Path) -> &Path {
    project.ancestors().find(|folder| SETTINGS_FILES.iter().any(|name| folder.join(name).is_file())).unwrap_or(project)
}

/// With no descriptions if Gradle has never been asked.
pub(super) fn describe(root: &Path) -> Build {
    let model = fs::read(model_file(root)).ok().and_then(|bytes| serde_json::from_slice::<Model>(&bytes).ok());
    let projects = model.as_ref().map_or(&[][..], |model| &model.projects);
    let inputs = inputs(root, projects);
    let sets: Vec<_> =
        projects.iter().flat_map(|project| project.source_sets.iter().map(move |set| (project, set))).collect();
    // Gradle names another source set by what it would build from it.
    let producer = |file: &PathBuf| {
        sets.iter().position(|(project, set)| {
            set.outputs.contains(file) || set.name == "main" && project.jar.as_ref() == Some(file)
        })
    };
    let paths = |files: &[PathBuf]| Paths {
        source_sets: files.iter().filter_map(producer).collect(),
        libraries: files.iter().filter(|file| producer(file).is_none() && file.exists()).cloned().collect(),
    };
    let gap = |project: &GradleProject, set: &GradleSourceSet| {
        let unbuilt = || set.compile.iter().find(|file| producer(file).is_none() && is_awaited(file));
        let message = match set.failures.first() {
            Some(failure) => {
                format!("Gradle lacks a library, so check its name, its version and the network\n{failure}")
            }
            None => format!("{} is not there; run `gradle testClasses` to make it", unbuilt()?.display()),
        };
        let place = project.build_file.is_file().then(|| Place::start_of(project.build_file.clone()));
        Some(Gap::new(Problem { place, ..Problem::warning("bromo.gradle", message) }))
    };
    let describe = |&(project, set): &(&GradleProject, &GradleSourceSet)| Description {
        name: format!("{}-{}", project.path.replace(':', "-"), set.name).trim_start_matches('-').to_owned(),
        build_file: project.build_file.clone(),
        is_test: set.name.to_lowercase().contains("test"),
        test_vm_args: set.test_vm_args.clone(),
        sources: set.sources.clone(),
        included: set.included.clone(),
        excluded: set.excluded.clone(),
        processor_output: set.processor_output.clone(),
        resources: set.resources.clone(),
        copied_resources: None,
        patches_module: false,
        compile: paths(&set.compile),
        run: paths(&set.run),
        processors: set.processors.clone(),
        arguments: set.arguments.clone(),
        jdk: set.jdk,
        tolerates_unmappable: true,
        gap: gap(project, set),
        steps: Vec::new(),
        finishing: None,
    };
    // Gradle cleans its own cache of libraries that it has not used for a while.
    let is_cleaned = |file: &PathBuf| !file.starts_with(root) && !file.exists();
    let is_whole = sets.iter().all(|(_, set)| set.failures.is_empty() && !set.compile.iter().any(is_cleaned));
    let fingerprint = fingerprint(&inputs);
    let is_current = is_whole && model.as_ref().is_some_and(|model| model.fingerprint == fingerprint);
    Build {
        descriptions: sets.iter().map(describe).collect(),
        main_class: projects.iter().find_map(|project| project.main_class.clone()),
        need: (!is_current).then(|| Need::Gradle(Query { root: root.to_owned(), fingerprint })),
        inputs,
        problems: Vec::new(),
        skipped: Vec::new(),
    }
}

/// Whether a class-path entry is absent, and is one that Gradle would build or fetch. It passes over any other.
fn is_awaited(entry: &Path) -> bool {
    !entry.exists() && entry.ancestors().any(|folder| folder.ends_with("build") || folder.ends_with("caches"))
}

impl Query {
    /// What the project lacks until Gradle has answered.
    pub(super) fn gap(&self) -> Gap {
        let remedy = if trust::is_trusted(&self.root) { "" } else { "; allow that with `bromo trust`" };
        Gap::new(self.problem(format!("the libraries are not known for sure until Gradle has run{remedy}")))
    }

    pub(super) fn problem(&self, message: String) -> Problem {
        let file = BUILD_FILES.iter().map(|name| self.root.join(name)).find(|file| file.is_file());
        Problem { place: file.map(Place::start_of), ..Problem::error("bromo.gradle", message) }
    }

    /// Leaves no daemon running, and nothing in the project's folder.
    pub(super) fn run(&self, gradle: &Tool) -> Result<(), Problem> {
        let (file, cache) = (model_file(&self.root), cache::folder_for("gradle", &self.root));
        let unwritable = |cause| Problem::unwritable(&cache, cause);
        let scratch = fs::create_dir_all(&cache).and_then(|()| tempfile::tempdir_in(&cache)).map_err(unwritable)?;
        let script = scratch.path().join("model.gradle");
        fs::write(&script, SCRIPT).map_err(unwritable)?;
        let mut folder = OsString::from("-PbromoModelFolder=");
        folder.push(scratch.path());
        let fixed = [
            "--no-daemon",
            "--quiet",
            "--console=plain",
            "-Dorg.gradle.configuration-cache=false",
            "-Dorg.gradle.problems.report=false",
            "bromoModel",
        ];
        let varying = [
            "--project-cache-dir".into(),
            cache.join("project-cache").into(),
            "--init-script".into(),
            script.into(),
            folder,
        ];
        let outcome = gradle.run(&[&varying[..], &fixed.map(OsString::from)].concat())?;
        if !outcome.has_succeeded {
            return Err(self.failure(&outcome.log));
        }

        let files = fs::read_dir(scratch.path()).map_err(unwritable)?.flatten().map(|entry| entry.path());
        let read = |file: PathBuf| {
            let bytes = fs::read(&file).map_err(|cause| Problem::unreadable(&file, cause))?;
            serde_json::from_slice(&bytes)
                .map_err(|cause| self.problem(format!("Gradle's answer makes no sense: {cause}")))
        };
        let answers = files.filter(|file| file.extension().is_some_and(|extension| extension == "json"));
        let mut projects: Vec<GradleProject> = answers.map(read).collect::<Result<_, _>>()?;
        projects.sort_by(|a, b| a.path.cmp(&b.path));
        let model = Model { fingerprint: fingerprint(&inputs(&self.root, &projects)), projects };
        let bytes = serde_json::to_vec(&model).map_err(|cause| Problem::unwritable(&file, cause))?;
        cache::write_atomically(&file, &bytes).map_err(unwritable)?;
        let mut sets =
            model.projects.iter().flat_map(|project| project.source_sets.iter().map(move |set| (project, set)));
        sets.find_map(|(project, set)| Some((project, set.failures.first()?))).map_or(Ok(()), |(project, failure)| {
            let problem = self
                .problem(format!("Gradle lacks a library, so check its name, its version and the network\n{failure}"));
            let place = project.build_file.is_file().then(|| Place::start_of(project.build_file.clone()));
            Err(Problem { place: place.or(problem.place), ..problem })
        })
    }

    /// Gradle reports under the headings `* Where:` and `* What went wrong:`.
    fn failure(&self, log: &str) -> Problem {
        let section =
            |heading: &str| log.split_once(heading).and_then(|(_, rest)| rest.split("\n* ").next()).map(str::trim);
        let said: Vec<_> = section("* What went wrong:").unwrap_or(log.trim()).lines().take(12).collect();
        let problem = self.problem(format!("Gradle failed, so mend the build and save it\n{}", said.join("\n")));
        let place = section("* Where:").and_then(|text| {
            let (file, line) = text.split_once('\'')?.1.rsplit_once("' line: ")?;
            Some(Place { file: file.into(), line: line.parse().ok()?, column: 1 }).filter(|place| place.file.is_file())
        });
        Problem { place: place.or(problem.place), ..problem }
    }
}

fn model_file(root: &Path) -> PathBuf {
    cache::folder_for("gradle", root).join("model.json")
}

fn inputs(root: &Path, projects: &[GradleProject]) -> Vec<PathBuf> {
    let mut inputs: Vec<_> = BUILD_FILES.iter().chain(&OTHER_INPUTS).map(|name| root.join(name)).collect();
    inputs.extend(projects.iter().map(|project| project.build_file.clone()));
    for logic in ["buildSrc", "build-logic"].map(|name| root.join(name)).iter().filter(|folder| folder.is_dir()) {
        inputs.extend(BUILD_FILES.map(|name| logic.join(name)));
        let files = ignore::WalkBuilder::new(logic.join("src")).sort_by_file_name(Ord::cmp).build().flatten();
        inputs.extend(files.map(ignore::DirEntry::into_path).filter(|path| path.is_file()));
    }
    inputs
}

/// The script is part of it, so a model that another version of bromo kept is made again.
fn fingerprint(inputs: &[PathBuf]) -> u64 {
    let contents = inputs.iter().map(|file| crate::read_file(file).unwrap_or_default()).chain([SCRIPT.into()]);
    cache::hash(&contents.flat_map(|content| cache::hash(&content).to_le_bytes()).collect::<Vec<_>>())
}
