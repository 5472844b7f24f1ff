//! What a build writes.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use bromo_driver::{Builder, OnError, Report};
use bromo_project::Project;
use proptest::prelude::*;
use tempfile::TempDir;

use crate::edits::{self, EDITS, Edit};
use crate::reactor::{Reactor, stems};

/// A builder with an output folder of its own.
struct Output {
    builder: Builder,
    folder: TempDir,
}

impl Output {
    fn new() -> Self {
        Self { builder: Builder::default(), folder: TempDir::new().unwrap() }
    }

    fn build(&mut self, reactor: &Reactor, on_error: OnError) -> Report {
        let mut project = Project::in_folder(reactor.root(), None).unwrap();
        for (index, set) in project.source_sets.iter_mut().enumerate() {
            set.cache = self.folder.path().join(index.to_string());
            set.output = set.cache.join("classes");
        }
        let report = self.builder.build(&project, None, on_error, &mut |_| {}).unwrap();
        assert_eq!(self.builder.process_id(), None, "javac has taken over: {:?}", report.diagnostics);
        report
    }

    fn classes(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let (mut classes, mut pending) = (BTreeMap::new(), vec![self.folder.path().to_owned()]);
        while let Some(path) = pending.pop() {
            pending.extend(fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
            if path.extension().is_some_and(|extension| extension == "class") {
                classes.insert(path.strip_prefix(&self.folder).unwrap().to_owned(), fs::read(&path).unwrap());
            }
        }
        classes
    }

    /// The build has the verdict of a clean one, and if that is success, its classes.
    #[track_caller]
    fn assert_clean(&mut self, reactor: &Reactor, on_error: OnError, edit: Edit) {
        let (report, mut clean) = (self.build(reactor, on_error), Self::new());
        let expected = clean.build(reactor, OnError::Stop);
        assert_eq!(report.has_errors(), expected.has_errors(), "after {edit:?}: {report:?} {expected:?}");
        assert!(report.has_errors() || self.classes() == clean.classes(), "the classes differ after {edit:?}");
    }
}

#[test]
fn each_edit_gives_the_classes_of_a_clean_build() {
    let (reactor, mut output) = (Reactor::new(), Output::new());
    assert!(!output.build(&reactor, OnError::Stop).has_errors());
    let at_first = output.classes();
    for &edit in EDITS {
        reactor.toggle(edit);
        output.assert_clean(&reactor, OnError::Stop, edit);
        reactor.toggle(edit);
        assert!(!output.build(&reactor, OnError::Stop).has_errors(), "after taking back {edit:?}");
        assert!(output.classes() == at_first, "the classes differ after taking back {edit:?}");
    }
}

proptest! {
    #![proptest_config(edits::config())]

    /// A build that keeps going, as an editor's does, leaves the most states behind.
    #[test]
    fn runs_of_edits_give_the_classes_of_a_clean_build(run in edits::runs(), keeps_going: bool) {
        let (reactor, mut output) = (Reactor::new(), Output::new());
        let on_error = if keeps_going { OnError::KeepGoing } else { OnError::Stop };
        output.build(&reactor, on_error);
        let last = run.len() - 1;
        for (index, (edit, is_compared)) in run.into_iter().enumerate() {
            reactor.toggle(edit);
            if is_compared || index == last {
                output.assert_clean(&reactor, on_error, edit);
            }
        }
    }
}

#[test]
fn only_the_files_that_read_what_changed_are_compiled_again() {
    let (reactor, mut output) = (Reactor::new(), Output::new());
    output.build(&reactor, OnError::Stop);
    let mut compiled_after = |edit| {
        reactor.toggle(edit);
        stems(output.build(&reactor, OnError::Stop).compiled.iter().map(PathBuf::as_path))
    };
    assert_eq!(compiled_after(edits::NEW_BODY), "Base");
    assert_eq!(compiled_after(edits::NEW_METHOD), "Base");
    assert_eq!(compiled_after(edits::NEW_CONSTANT), "Base Constant Limits");
    assert_eq!(compiled_after(edits::NEW_OVERLOAD), "Base Caller Leaf Middle");
    assert_eq!(compiled_after(edits::UNUSED_CLASS), "Unused");
    assert_eq!(compiled_after(Edit::Replace("core/c/Root", "/*1*/", "public int clash() { return 0; }")), "Root");
    assert_eq!(
        compiled_after(Edit::Replace("api/a/Limits", "/*1*/", "default int clash() { return 0; }")),
        "Leaf Limits"
    );
}
