//! Asking Gradle to describe a build.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::de::DeserializeOwned;

use super::answer::GradleProject;
use super::kept::{self, KeptModel};
use super::{BUILD_FILES, invocation, lacking_library, place_in};
use crate::model::import::Tool;
use crate::system::real_path;
use crate::{Gap, Problem, cache, trust};

/// The kept model is absent, incomplete, or older than a file that it depends on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Query {
    root: PathBuf,
    fingerprint: u64,
}

impl Query {
    pub(super) fn new(root: &Path, fingerprint: u64) -> Self {
        Self { root: root.to_owned(), fingerprint }
    }

    /// What the project lacks until Gradle has answered.
    pub(in crate::model) fn gap(&self) -> Gap {
        let remedy = if trust::is_trusted(&self.root) { "" } else { "; allow that with `bromo trust`" };
        Gap::new(self.problem(format!("the libraries are not known for sure until Gradle has run{remedy}")))
    }

    pub(in crate::model) fn run(&self, gradle: &Tool) -> Result<(), Problem> {
        let cache = cache::folder_for("gradle", &self.root);
        let unwritable = |cause: io::Error| Problem::unwritable(&cache, cause);
        let answers = fs::create_dir_all(&cache).and_then(|()| tempfile::tempdir_in(&cache)).map_err(unwritable)?;
        let outcome = invocation::run_script(gradle, &self.root, &[":bromoModel"], Some(answers.path()))?;
        if !outcome.has_succeeded {
            let cause = invocation::cause_in(&outcome.log);
            let problem = self.problem(format!("Gradle failed, so fix the build file and save it\n{cause}"));
            return Err(Problem { place: invocation::place_of_failure(&outcome.log).or(problem.place), ..problem });
        }

        let files = fs::read_dir(answers.path()).map_err(unwritable)?.flatten().map(|entry| entry.path());
        let of_projects = files.filter(|file| file.extension().is_some_and(|extension| extension == "project"));
        let mut projects: Vec<GradleProject> = of_projects.map(|it| self.read(&it)).collect::<Result<_, _>>()?;
        projects.sort_by(|a, b| (!a.is_outermost, &a.path).cmp(&(!b.is_outermost, &b.path)));
        let mut files_read: Vec<PathBuf> = self.read(&answers.path().join("files-read"))?;
        files_read.retain(|file| self.is_edited(file, &projects));
        let mut model = KeptModel { fingerprint: 0, projects, files_read };
        model.fingerprint = kept::fingerprint(&model.inputs(&self.root));
        model.write(&self.root)?;

        let failure = model.projects.iter().find_map(|project| {
            let failure = project.source_sets.iter().find_map(|set| set.failures.first())?;
            Some(lacking_library(failure, place_in(&self.root, &project.build_file)))
        });
        failure.map_or(Ok(()), Err)
    }

    /// Whether a file is a script or one of the project's own. Builds also read what Git and Gradle keep changing.
    fn is_edited(&self, file: &Path, projects: &[GradleProject]) -> bool {
        let is_script = file.extension().is_some_and(|extension| extension == "gradle" || extension == "kts");
        let root = real_path(&self.root).unwrap_or_else(|_| self.root.clone());
        let is_hidden =
            |path: &Path| path.iter().any(|name| name.as_encoded_bytes().starts_with(b".git") || name == ".gradle");
        let is_own = file.strip_prefix(root).is_ok_and(|relative| !is_hidden(relative));
        let is_made = file.starts_with(cache::folder()) || projects.iter().any(|it| file.starts_with(&it.build_folder));
        (is_script || is_own) && !is_made
    }

    fn read<T: DeserializeOwned>(&self, file: &Path) -> Result<T, Problem> {
        let bytes = fs::read(file).map_err(|cause| Problem::unreadable(file, cause))?;
        serde_json::from_slice(&bytes).map_err(|cause| self.problem(format!("Gradle's answer makes no sense: {cause}")))
    }

    fn problem(&self, message: String) -> Problem {
        let place = Some(place_in(&self.root, &self.root.join(BUILD_FILES[0])));
        Problem { place, ..Problem::error("bromo.gradle", message) }
    }
}
