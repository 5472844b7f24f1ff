//! Tests that open files in Maven's `target` folder by their path, as in `new File("target/test-classes/sample.txt")`.
//! bromo builds elsewhere, so Maven is asked to copy the resources there.

use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;

use super::settings::Settings;
use super::{BUILD_FILE, log, reactor_root};
use crate::model::configuration::Configuration;
use crate::model::import::Tool;
use crate::model::steps::{self, Done, Input, Runner, Step, StepKind};
use crate::{Import, Place, Problem, Project, SourceSet, trust};

const BUILD_FOLDER: &str = "target";

/// How Java names the folder. The bare word is too common to count.
const SPELLINGS: &[&str] =
    &["\"target/", "\"./target", "/target/", "File(\"target\"", "Paths.get(\"target\"", "Path.of(\"target\""];

/// These need no other module and no library.
const GOALS: [&str; 2] = [
    "org.apache.maven.plugins:maven-resources-plugin:resources@default-resources",
    "org.apache.maven.plugins:maven-resources-plugin:testResources@default-testResources",
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct ResourceCopier {
    /// Relative to the outermost one's folder.
    pom: PathBuf,
    build_folder: PathBuf,
    repository_option: OsString,
}

impl Project {
    /// Has Maven bring the resources in its build folder up to date, if the tests of a source set name that folder.
    /// `run` runs the import, if one is needed.
    pub fn fill_build_folder(
        &self,
        set: usize,
        run: impl FnMut(&Import) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let tests = &self.source_sets[set];
        let pom = tests.folder.join(BUILD_FILE);
        if tests.resolved_run_libraries.is_none() || !pom.is_file() || !names_build_folder(tests) {
            return Ok(());
        }
        let root = reactor_root(&tests.folder);
        if !trust::is_trusted(root) || Configuration::read(root)?.keys.build_steps == Some(false) {
            return Ok(());
        }
        let build_folder = tests.folder.join(BUILD_FOLDER);
        let of_module = self.with_dependencies(set).filter(|it| it.folder == tests.folder);
        let resources = of_module.flat_map(SourceSet::original_resources);
        let inputs = resources.filter(|it| !it.starts_with(&build_folder) && !build_folder.starts_with(it));
        let step = Step {
            kind: StepKind::Prepare,
            name: "maven-resources-plugin".to_owned(),
            target: GOALS.join(" "),
            place: Place::start_of(pom.clone()),
            inputs: inputs.chain([pom.clone()]).map(Input::All).collect(),
            outputs: vec![build_folder.clone(), build_folder.join("classes"), build_folder.join("test-classes")],
            runner: Runner::MavenResources(ResourceCopier {
                pom: pom.strip_prefix(root).unwrap_or(&pom).to_owned(),
                build_folder,
                repository_option: Settings::read(root, &tests.jdk)?.repository_option(),
            }),
        };
        steps::run_due(&[&step], root, &tests.jdk, run)
    }
}

/// In their sources, or in what the POM gives their JVM.
fn names_build_folder(tests: &SourceSet) -> bool {
    let folder = tests.folder.join(BUILD_FOLDER).display().to_string();
    let names_it = |file: &PathBuf| {
        let bytes = fs::read(file).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        SPELLINGS.iter().any(|spelling| text.contains(spelling))
    };
    tests.tests.vm_args.iter().chain(tests.tests.environment.values()).any(|it| it.contains(&folder))
        || tests.files.iter().any(names_it)
}

impl ResourceCopier {
    pub(in crate::model) fn run(&self, maven: &Tool) -> Result<Result<Done, String>, Problem> {
        let options = ["--batch-mode".into(), self.repository_option.clone(), "--projects".into(), (&self.pom).into()];
        let outcome = maven.run_with_progress(&[&options[..], &GOALS.map(OsString::from)].concat(), log::news)?;
        if !outcome.has_succeeded {
            return Ok(Err(log::cause(&log::errors(&outcome.log), |line| line.starts_with(log::FAILURE))));
        }
        // With no resources to copy, Maven has not made the folder. Tests may still write to it.
        fs::create_dir_all(&self.build_folder).map_err(|cause| Problem::unwritable(&self.build_folder, cause))?;
        Ok(Ok(Done::default()))
    }
}
