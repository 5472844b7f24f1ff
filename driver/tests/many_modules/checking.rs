//! What an editor shows.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use bromo_analysis::types::ClassId;
use bromo_analysis::{Cancellation, FileId};
use bromo_driver::{Candidates, Diagnostic, Snapshot, Workspace};
use proptest::prelude::*;

use crate::edits::{self, EDITS, Edit};
use crate::reactor::{Reactor, stems};

struct Editor<'a> {
    reactor: &'a Reactor,
    workspace: Workspace,
    shown: BTreeMap<PathBuf, Vec<Diagnostic>>,
}

impl<'a> Editor<'a> {
    fn new(reactor: &'a Reactor) -> Self {
        let mut editor = Self { reactor, workspace: Workspace::default(), shown: BTreeMap::new() };
        editor.workspace.set_folders(vec![reactor.root().to_owned()]);
        editor.settle();
        editor
    }

    fn toggle(&mut self, edit: Edit) {
        self.workspace.changed_on_disk(&self.reactor.toggle(edit));
        self.workspace.refresh();
    }

    /// Checks what the workspace says is outdated, as the server does, and names those files.
    fn settle(&mut self) -> String {
        self.workspace.refresh();
        if let Some(invalidation) = self.workspace.invalidation() {
            self.workspace.apply(invalidation.run(&Cancellation::default()).unwrap());
        }
        let outdated = self.workspace.outdated().clone();
        for file in &outdated {
            let checked = self.workspace.view().check(file, &Cancellation::default()).unwrap();
            self.shown.insert(file.to_path_buf(), checked.diagnostics.clone());
            self.workspace.record(file, checked);
        }
        self.shown.retain(|_, diagnostics| !diagnostics.is_empty());
        stems(outdated.iter().map(|file| &**file))
    }

    fn errors(&self) -> Vec<(&Path, &str)> {
        let errors = self.shown.values().flatten().filter(|it| it.is_error());
        errors.map(|it| (it.path().unwrap(), &*it.message)).collect()
    }

    #[track_caller]
    fn assert_fresh(&mut self, edit: Edit) {
        self.settle();
        assert_eq!(self.shown, Editor::new(self.reactor).shown, "after {edit:?}");
    }
}

/// `app` and `core` use methods that only their own version of a library has, and `tool` one that the stub lacks.
#[test]
fn each_module_sees_its_own_libraries_and_the_jdk_before_a_stub() {
    assert_eq!(Editor::new(&Reactor::new()).errors(), []);
}

#[test]
fn each_edit_gives_what_a_fresh_workspace_does() {
    let reactor = Reactor::new();
    let mut editor = Editor::new(&reactor);
    let at_first = editor.shown.clone();
    for &edit in EDITS {
        editor.toggle(edit);
        editor.assert_fresh(edit);
        editor.toggle(edit);
        editor.settle();
        assert_eq!(editor.shown, at_first, "after taking back {edit:?}");
    }
}

proptest! {
    #![proptest_config(edits::config())]

    #[test]
    fn runs_of_edits_give_what_a_fresh_workspace_does(run in edits::runs()) {
        let reactor = Reactor::new();
        let mut editor = Editor::new(&reactor);
        for (edit, is_compared) in run {
            editor.toggle(edit);
            if is_compared {
                editor.assert_fresh(edit);
            }
        }
    }
}

#[test]
fn methods_that_clash_are_noticed_when_they_are_added_one_by_one() {
    let reactor = Reactor::new();
    let mut editor = Editor::new(&reactor);
    editor.toggle(Edit::Replace("core/c/Base", "/*2*/", "public int clash() { return 0; }"));
    assert_eq!(editor.settle(), "Base");
    editor.toggle(Edit::Replace("api/a/Limits", "/*1*/", "default long clash() { return 0; }"));
    assert_eq!(editor.settle(), "Leaf Limits");
    assert_eq!(editor.errors().len(), 1);
}

#[test]
fn only_the_files_that_read_what_changed_are_checked_again() {
    let reactor = Reactor::new();
    let mut editor = Editor::new(&reactor);
    let mut checked_after = |edit| {
        editor.toggle(edit);
        editor.settle()
    };
    assert_eq!(checked_after(edits::NEW_BODY), "Base");
    assert_eq!(checked_after(edits::NEW_METHOD), "Base");
    assert_eq!(checked_after(edits::NEW_CONSTANT), "Base Constant Limits");
    assert_eq!(checked_after(edits::NEW_OVERLOAD), "Base Caller Leaf Middle");
    assert_eq!(checked_after(edits::UNUSED_CLASS), "Unused");
}

#[test]
fn a_change_to_one_build_file_leaves_the_other_modules_alone() {
    let reactor = Reactor::new();
    let (mut editor, pom) = (Editor::new(&reactor), reactor.root().join("tool/pom.xml"));
    fs::write(&pom, fs::read_to_string(&pom).unwrap().replace(">17<", ">16<")).unwrap();
    editor.workspace.changed_on_disk(&pom);
    assert_eq!(editor.settle(), "Handle Idle");
}

#[test]
fn what_is_typed_during_a_reload_is_kept() {
    let reactor = Reactor::new();
    let (mut editor, seeker) = (Editor::new(&reactor), reactor.path("tool/t/Idle"));
    let found = reactor.toggle(Edit::Add("core/n/Found", "package n; public class Found {}"));
    let reload = editor.workspace.start_reload(Some([found].into()));
    editor.workspace.set_text(&seeker, "package t; public class Idle { public n.Found found; }".into());
    editor.settle();
    assert_eq!(editor.errors().len(), 1);
    editor.workspace.finish_reload(Some(reload.run()));
    editor.settle();
    assert_eq!(editor.errors(), []);
    assert!(editor.workspace.view().source(&seeker).unwrap().text().contains("Found"));
}

#[test]
fn a_large_workspace_is_still_right_after_it_has_released_its_symbols() {
    let reactor = Reactor::new();
    for (module, number) in ["core", "api", "app", "tool"].into_iter().flat_map(|it| (0..420).map(move |n| (it, n))) {
        reactor.write(&format!("{module}/filler/F{module}{number}"), "package filler;");
    }
    let mut editor = Editor::new(&reactor);
    assert!(editor.workspace.release_symbols() && !editor.workspace.release_symbols());
    editor.toggle(edits::NEW_CONSTANT);
    assert_eq!(editor.settle(), "Base Constant Limits");
    // This time the outlines that the last checks did not need are gone too.
    assert!(editor.workspace.release_symbols());
    editor.toggle(Edit::Replace("core/c/Door", "close() {}", "close() throws Exception {}"));
    assert_eq!(editor.settle(), "Closer Door");
    assert_eq!(editor.errors().len(), 1);

    let closer = reactor.path("app/p/Closer");
    editor.workspace.set_text(&closer, fs::read_to_string(&closer).unwrap().into());
    editor.settle();
    assert!(editor.workspace.release_symbols_and_outlines());
    assert_eq!((&*editor.settle(), editor.errors().len()), ("Closer", 1));
    assert!(!editor.workspace.release_symbols_and_outlines());
}

#[test]
fn a_search_is_narrowed_to_the_files_that_have_read_the_class() {
    let reactor = Reactor::new();
    reactor.write("tool/t/Anonymous", "package t; class Anonymous { Object f() { return new c.Root() {}; } }");
    reactor.write("tool/t/Documented", "package t; /** Like {@link c.Root#size}. */ class Documented {}");
    reactor.write("tool/t/Namesake", "package t; class Namesake { int size; }");
    let editor = Editor::new(&reactor);
    let (view, classes) = (editor.workspace.view(), &[ClassId::named("c/Root")]);
    let named = |files: Vec<(&Snapshot, FileId)>| stems(files.iter().map(|(it, file)| it.source_of(*file).path()));
    assert_eq!(named(view.candidates(&Candidates { name: "size", classes })), "Documented Leaf Root");
    assert_eq!(named(view.candidate_subtypes(classes)), "Anonymous Base Leaf Middle Root");
}
