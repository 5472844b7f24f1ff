//! Annotation processors in incremental builds.

mod own;
mod real;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use bromo_driver::{Builder, OnError, Report};
use bromo_project::Project;

use crate::sandbox::{Sandbox, files_under};

/// A plain folder, built again and again by one builder, as the language server builds.
struct Fixture {
    sandbox: Sandbox,
    builder: Builder,
    /// Has a JVM of its own, so that the other's shows when it is needed.
    clean_builder: Builder,
}

impl Fixture {
    fn new(sandbox: Sandbox) -> Self {
        Self { sandbox, builder: Builder::default(), clean_builder: Builder::default() }
    }

    /// As if it were trusted, with its output under a folder of this name.
    fn project(&self, cache: &str) -> Project {
        let mut project = Project::in_folder(&self.sandbox.root(), None).unwrap();
        for (index, set) in project.source_sets.iter_mut().enumerate() {
            set.cache = self.sandbox.cache().join(cache).join(index.to_string());
            set.output = set.cache.join("classes");
            set.may_run_processors = true;
        }
        project
    }

    fn build(&mut self) -> Report {
        self.builder.build(&self.project("kept"), None, OnError::Stop, &mut |_| {}).unwrap()
    }

    /// The build has the verdict of a clean one. If that is success it has its output and its warnings, and if not, it
    /// has changed no class that still has a source.
    #[track_caller]
    fn build_and_compare(&mut self) -> Report {
        let (before, report) = (self.output("kept", "classes"), self.build());
        let _absent = fs::remove_dir_all(self.sandbox.cache().join("clean"));
        let clean = self.clean_builder.build(&self.project("clean"), None, OnError::Stop, &mut |_| {}).unwrap();
        assert_eq!(report.has_errors(), clean.has_errors(), "{:?} {:?}", messages(&report), messages(&clean));
        assert!(report.diagnostics.iter().all(|it| it.code != bromo_driver::Fault::CODE), "{:?}", messages(&report));
        if report.has_errors() {
            assert!(self.output("kept", "classes").iter().all(|(file, bytes)| before.get(file) == Some(bytes)));
            return report;
        }
        for folder in ["generated", "classes"] {
            let (kept, clean) = (self.output("kept", folder), self.output("clean", folder));
            assert_eq!(Vec::from_iter(kept.keys()), Vec::from_iter(clean.keys()));
            for (file, bytes) in kept {
                assert_eq!(
                    String::from_utf8_lossy(&bytes),
                    String::from_utf8_lossy(&clean[&file]),
                    "{}",
                    file.display()
                );
            }
        }
        assert_eq!(report.standing, clean.standing);
        report
    }

    /// Builds with success and with no JVM, and names the files that were compiled.
    #[track_caller]
    fn compiled_without_jvm(&mut self) -> String {
        self.builder.rest();
        let report = self.build_and_compare();
        assert!(!report.has_errors() && report.processed.is_empty(), "{:?}", messages(&report));
        assert_eq!(self.builder.process_id(), None);
        stems(&report.compiled)
    }

    /// Builds with success, and names the files that processors were run for.
    #[track_caller]
    fn processed(&mut self) -> String {
        let report = self.build_and_compare();
        assert!(!report.has_errors(), "{:?}", messages(&report));
        stems(&report.processed)
    }

    fn output(&self, cache: &str, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let sets = fs::read_dir(self.sandbox.cache().join(cache)).into_iter().flatten().map(|it| it.unwrap().path());
        sets.flat_map(|set| contents(&set.join(folder))).collect()
    }

    /// Empty if the class folder has no such file.
    fn text(&self, name: &str) -> String {
        String::from_utf8_lossy(&self.output("kept", "classes").remove(Path::new(name)).unwrap_or_default()).into()
    }

    /// Changes a text in a file to another, or back.
    #[track_caller]
    fn toggle(&self, file: &str, one: &str, other: &str) {
        let text = fs::read_to_string(self.sandbox.root().join(file)).unwrap();
        let (from, to) = if text.contains(other) { (other, one) } else { (one, other) };
        assert!(text.contains(from), "{file} lacks `{from}`");
        self.sandbox.write(file, text.replacen(from, to, 1));
    }
}

fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let read = |file: PathBuf| (file.strip_prefix(folder).unwrap().to_owned(), fs::read(&file).unwrap());
    if folder.is_dir() { files_under(folder).into_iter().map(read).collect() } else { BTreeMap::new() }
}

fn messages(report: &Report) -> Vec<String> {
    report.diagnostics.iter().map(|it| it.summary()).collect()
}

fn stems(files: &[PathBuf]) -> String {
    let mut stems: Vec<_> = files.iter().map(|file| file.file_stem().unwrap().to_str().unwrap()).collect();
    stems.sort_unstable();
    stems.join(" ")
}
