//! What Gradle says of a build, as the init script in `script/` writes it.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::model::test_settings::{Choice, CoverageSettings, TestFramework, TestPattern, TestSettings};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct GradleProject {
    /// With the path of an included build in front.
    pub(super) path: String,
    pub(super) build_file: PathBuf,
    pub(super) build_folder: PathBuf,
    /// The root of the build that it belongs to.
    pub(super) build_root: PathBuf,
    /// Whether that is the build which was asked, and not one that it includes.
    pub(super) is_outermost: bool,
    /// Whether it makes a Gradle plug-in, which another of the builds may apply.
    pub(super) is_plugin: bool,
    pub(super) main_class: Option<String>,
    pub(super) source_sets: Vec<GradleSourceSet>,
    pub(super) archives: Vec<Archive>,
    pub(super) skipped: Vec<String>,
}

/// A jar that only packs what source sets make.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Archive {
    pub(super) file: PathBuf,
    pub(super) source_sets: Vec<String>,
}

/// Or a compile task that belongs to none.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct GradleSourceSet {
    pub(super) name: String,
    /// The one that builds all of it.
    pub(super) task: String,
    pub(super) sources: Vec<PathBuf>,
    pub(super) included: Vec<String>,
    pub(super) excluded: Vec<String>,
    /// Those that are left out in other ways than by a pattern.
    pub(super) excluded_files: Vec<PathBuf>,
    pub(super) resources: Vec<PathBuf>,
    /// Its folders of classes and of resources.
    pub(super) outputs: Vec<PathBuf>,
    /// Folders that other tasks add to its output.
    #[serde(default)]
    added_outputs: Vec<PathBuf>,
    pub(super) processor_output: Option<PathBuf>,
    pub(super) compile: Vec<PathBuf>,
    pub(super) run: Vec<PathBuf>,
    pub(super) processors: Option<Vec<PathBuf>>,
    pub(super) infers_module_path: bool,
    pub(super) arguments: Vec<String>,
    pub(super) jdk: Option<u16>,
    pub(super) tests: Option<TestTask>,
    pub(super) generators: Vec<Task>,
    #[serde(default)]
    pub(super) other_compilers: Vec<OtherCompiler>,
    pub(super) weaving: Option<Task>,
    pub(super) resource_processing: Option<Task>,
    /// What else must run before its programs or tests do.
    #[serde(default)]
    pub(super) preparations: Vec<Task>,
    /// Runs the `doFirst` actions of its test task. Its output is a [`TestTask`] with what they have set.
    pub(super) late_test_settings: Option<Task>,
    /// Why libraries could not be resolved.
    pub(super) failures: Vec<String>,
    pub(super) skipped: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Task {
    pub(super) task: String,
    pub(super) name: String,
    pub(super) inputs: Vec<PathBuf>,
    pub(super) inputs_other_than_java: Vec<PathBuf>,
    pub(super) outputs: Vec<PathBuf>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct OtherCompiler {
    pub(super) language: String,
    pub(super) task: String,
    pub(super) sources: Vec<PathBuf>,
    pub(super) output: PathBuf,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct TestTask {
    framework: TestFramework,
    vm_args: Vec<String>,
    environment: BTreeMap<String, String>,
    working_folder: PathBuf,
    jdk: Option<u16>,
    included_classes: Vec<String>,
    excluded_classes: Vec<String>,
    included_names: Vec<String>,
    excluded_names: Vec<String>,
    included_groups: Vec<String>,
    excluded_groups: Vec<String>,
    included_engines: Vec<String>,
    excluded_engines: Vec<String>,
    listeners: Vec<String>,
    suites: Vec<PathBuf>,
}

impl GradleSourceSet {
    pub(super) fn test_settings(&self) -> TestSettings {
        let late_settings = self.late_test_settings.as_ref().and_then(|it| it.outputs.first()).cloned();
        TestSettings { late_settings, ..self.tests.as_ref().map(TestTask::settings).unwrap_or_default() }
    }

    /// The folders of its output that hold neither compiled Java nor copied resources.
    pub(super) fn further_outputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.other_compilers.iter().map(|it| &it.output).chain(&self.added_outputs)
    }
}

impl TestSettings {
    /// With what the build sets only as the tests start. See [`Project::finish_classes`](crate::Project::finish_classes).
    pub fn to_run(&self) -> Self {
        let read = |file| serde_json::from_slice::<TestTask>(&fs::read(file).ok()?).ok();
        self.late_settings.as_ref().and_then(read).map_or_else(|| self.clone(), |it| it.settings())
    }
}

impl TestTask {
    fn settings(&self) -> TestSettings {
        let of_files = |list: &[String]| list.iter().map(|it| TestPattern::of_class_files(it)).collect();
        let of_names = |list: &[String]| list.iter().map(|it| TestPattern::of_gradle_filter(it)).collect();
        TestSettings {
            vm_args: self.vm_args.clone(),
            environment: self.environment.clone(),
            working_folder: Some(self.working_folder.clone()),
            jdk: self.jdk,
            framework: Some(self.framework),
            names: Choice { included: of_files(&self.included_classes), excluded: of_files(&self.excluded_classes) },
            further_names: Choice {
                included: of_names(&self.included_names),
                excluded: of_names(&self.excluded_names),
            },
            has_default_names: false,
            coverage: CoverageSettings::default(),
            groups: Choice { included: self.included_groups.clone(), excluded: self.excluded_groups.clone() },
            engines: Choice { included: self.included_engines.clone(), excluded: self.excluded_engines.clone() },
            suites: self.suites.clone(),
            listeners: self.listeners.clone(),
            runs_in_module: false,
            late_settings: None,
        }
    }
}
