//! A project written as one text: `//- path` starts a file, and `$0` is the cursor, or each end of a selection.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bromo_driver::Workspace;
use bromo_ide::{Cancellation, Diagnostic, Edits, File, Location, Target, View};
use bromo_project::Jdk;
use bromo_syntax::{TextRange, TextSize};
use tempfile::TempDir;

pub(crate) struct Fixture {
    folder: TempDir,
    pub(crate) workspace: Workspace,
    view: View,
    marked: PathBuf,
    pub(crate) selection: TextRange,
}

impl Fixture {
    /// What stands before the first `//-` is `A.java`.
    pub(crate) fn new(text: &str) -> Self {
        let (mut files, mut marked, mut selection) = (Vec::new(), "A.java", TextRange::default());
        for (index, part) in text.split("//- ").enumerate().filter(|(_, part)| !part.trim().is_empty()) {
            let (name, content) = if index == 0 { ("A.java", part) } else { part.split_once('\n').unwrap() };
            if let Some((start, last)) = content.find("$0").zip(content.rfind("$0")) {
                let end = if last == start { start } else { last - 2 };
                (marked, selection) = (name, TextRange::new((start as u32).into(), (end as u32).into()));
            }
            files.push((name, content.replace("$0", "")));
        }
        let fixture = Self::with(&files);
        Self { marked: fixture.path(marked), selection, ..fixture }
    }

    /// Files by name, with no marks.
    pub(crate) fn with(files: &[(&str, impl AsRef<str>)]) -> Self {
        let (workspace, view, marked, selection) = Default::default();
        let mut fixture = Self { folder: TempDir::with_prefix("project").unwrap(), workspace, view, marked, selection };
        files.iter().for_each(|(name, text)| fixture.write(name, text.as_ref()));
        fixture.workspace.set_folders(vec![fixture.root().to_owned()]);
        fixture.refresh();
        fixture
    }

    pub(crate) fn root(&self) -> &Path {
        self.folder.path()
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// Runs a program of the JDK in the project's folder.
    pub(crate) fn jdk_tool(&self, name: &str, arguments: &str) {
        let program = Jdk::find(None).unwrap().program(name).unwrap();
        assert!(Command::new(program).args(arguments.split(' ')).current_dir(self.root()).status().unwrap().success());
    }

    pub(crate) fn view(&self) -> &View {
        &self.view
    }

    pub(crate) fn refresh(&mut self) {
        self.workspace.refresh();
        self.view = self.workspace.view().clone().into();
    }

    /// The file with the cursor.
    pub(crate) fn file(&self) -> File<'_> {
        self.view().file(&self.marked).unwrap()
    }

    pub(crate) fn cursor(&self) -> TextSize {
        self.selection.start()
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Goes there, without a decompiler.
    pub(crate) fn reach(&self, target: &Target) -> Location {
        self.view.open(target, None).unwrap().unwrap()
    }

    /// The file's name, and the line with the range in brackets.
    pub(crate) fn show(location: &Location) -> String {
        let (before, after) =
            (&location.text[..location.range.start().into()], &location.text[location.range.end().into()..]);
        let (before, after) =
            (before.rsplit('\n').next().unwrap().trim_start(), after.lines().next().unwrap_or_default());
        format!(
            "{}: {before}[{}]{after}\n",
            location.file.file_name().unwrap().display(),
            &location.text[location.range]
        )
    }

    /// Creates and edits the files, as an editor would.
    pub(crate) fn apply(&mut self, edits: &Edits) {
        let edited = edits.edited.iter().map(|edit| (edit.file.clone(), edit.apply()));
        for (path, text) in edits.created.iter().cloned().chain(edited) {
            fs::write(&path, text).unwrap();
            self.workspace.changed_on_disk(&path);
        }
        self.refresh();
    }

    /// The files that the edits touch, as they then are.
    pub(crate) fn after(&self, edits: &Edits) -> String {
        let name =
            |path: &Path| path.strip_prefix(self.folder.path()).unwrap().display().to_string().replace('\\', "/");
        let edited = edits.edited.iter().map(|edit| (&edit.file, edit.apply()));
        let mut files: Vec<_> = edits.created.iter().map(|(path, text)| (path, text.clone())).chain(edited).collect();
        files.sort();
        let moves = edits.moved.iter().map(|(old, new)| format!("// {} moves to {}\n", name(old), name(new)));
        files.iter().map(|(path, text)| format!("//- {}\n{}\n", name(path), text.trim())).chain(moves).collect()
    }
}

/// Checks only what the workspace says is outdated, as the server does, and gives what is then known of `files`.
pub(crate) fn settle(workspace: &mut Workspace, files: &[PathBuf]) -> BTreeMap<PathBuf, Vec<Diagnostic>> {
    workspace.refresh();
    if let Some(invalidation) = workspace.invalidation() {
        workspace.apply(invalidation.run(&Cancellation::default()).unwrap());
    }
    for file in workspace.outdated().clone() {
        let checked = workspace.view().check(&file, &Cancellation::default()).unwrap();
        workspace.record(&file, checked);
    }
    files.iter().map(|file| (file.clone(), workspace.diagnostics(file).to_vec())).collect()
}
