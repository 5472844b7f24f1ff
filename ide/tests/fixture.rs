//! A folder, and a workspace on it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Once;

use bromo_ide::{Cancellation, Diagnostic, STACK_SIZE, Workspace};
use tempfile::TempDir;

pub(crate) struct Fixture {
    folder: TempDir,
    pub(crate) workspace: Workspace,
}

impl Fixture {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        static POOL: Once = Once::new();
        POOL.call_once(|| rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build_global().unwrap());
        let mut fixture = Self { folder: TempDir::with_prefix("project").unwrap(), workspace: Workspace::default() };
        files.iter().for_each(|(name, text)| fixture.write(name, text));
        fixture.workspace.set_folders(vec![fixture.root().to_owned()]);
        fixture.workspace.refresh();
        fixture
    }

    pub(crate) fn root(&self) -> &Path {
        self.folder.path()
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }
}

/// Checks only what the workspace says is outdated, as the server does, and gives what is then known of `files`.
pub(crate) fn settle(workspace: &mut Workspace, files: &[PathBuf]) -> BTreeMap<PathBuf, Vec<Diagnostic>> {
    workspace.refresh();
    for file in workspace.outdated().clone() {
        let diagnostics = workspace.view().diagnostics(&file, &Cancellation::default()).unwrap();
        workspace.record(&file, diagnostics);
    }
    files.iter().map(|file| (file.clone(), workspace.diagnostics(file).to_vec())).collect()
}
