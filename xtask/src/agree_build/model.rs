//! bromo's side: the model, once every import that it asks for has run.

use std::path::Path;

use bromo_project::{Project, RunPaths};

use crate::Result;

pub(super) struct Model {
    pub(super) project: Project,
    /// For each source set.
    pub(super) test_paths: Vec<RunPaths>,
}

pub(super) fn load(root: &Path) -> Result<Model> {
    let mut tried = Vec::new();
    loop {
        let project = Project::in_folder(root, None)?;
        let Some(import) = project.imports.iter().find(|it| !it.is_for_reading_only() && !tried.contains(*it)) else {
            project.problems.iter().for_each(|problem| eprintln!("{problem}"));
            let test_paths = (0..project.source_sets.len()).map(|set| RunPaths::for_tests(&project, set)).collect();
            return Ok(Model { project, test_paths });
        };
        import.run(None, &|_| {})?;
        tried.push(import.clone());
    }
}
