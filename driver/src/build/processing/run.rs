//! One run of the processors, and what it means for the record.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bromo_project::{Problem, SourceSet};

use super::outline::Outline;
use super::outputs::Staging;
use super::record::{Kind, Origin, Output, Processor, Record};
use super::scope::{Scope, Sources, stem_word};
use super::warnings::FileWarnings;
use crate::build::processors::use_of_trees;
use crate::javac::Event;
use crate::{Compilation, Diagnostic, Severity};

/// The code of what a processor itself says. javac's own remarks on processing have `proc.` too.
const MESSAGE: &str = ".proc.messager";

#[derive(Default)]
pub(super) struct Run {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) need_for_javac: Option<String>,
    processors: BTreeMap<String, Processor>,
    /// By the places where they are to be kept, each with the place where it is.
    outputs: BTreeMap<PathBuf, (PathBuf, Output)>,
    events: Vec<Event>,
}

impl Run {
    pub(super) fn new(
        mut compilation: Compilation,
        staging: &Staging,
        (sources, scope): (&Sources<'_>, &Scope),
        set: &SourceSet,
    ) -> Self {
        staging.relocate(&mut compilation, set);
        let Compilation { mut diagnostics, events, classes, .. } = compilation;
        // The rest is about the code, and the native engine says it.
        diagnostics.retain(|it| it.is_error() || it.code.contains(if scope.is_whole { ".proc." } else { MESSAGE }));
        if diagnostics.iter().any(|it| it.severity == Severity::Warning && set.options.fatal_warnings.covers(it.lint)) {
            diagnostics.push(Diagnostic { is_from_javac: true, ..crate::batch::failure_by_warnings() });
        }
        let unknown = |(file, staged)| (file, (staged, Output::of_unknown_origin()));
        let mut run =
            Self { diagnostics, outputs: staging.files(set).into_iter().map(unknown).collect(), ..Self::default() };
        let mut reasons = Vec::new();
        for event in &events {
            match event {
                Event::Described { name, kind, was_called, triggers } => {
                    run.processors.insert(name.clone(), Processor::new(kind, *was_called, triggers));
                }
                Event::LoadedTreeUser(class) => reasons.push(use_of_trees(class)),
                Event::Thrown => reasons.push("an annotation processor fails unless javac compiles too".to_owned()),
                Event::Created { .. } | Event::Sought(_) => {}
            }
        }
        if !classes.is_empty() || run.outputs.keys().any(|file| file.extension().is_some_and(|it| it == "class")) {
            reasons.push("an annotation processor writes class files".to_owned());
        }
        run.need_for_javac = reasons.into_iter().next();
        run.trace_origins(&events, staging, sources, set);
        Self { events, ..run }
    }

    /// A generated class can be the origin of another, which is created later.
    fn trace_origins(&mut self, events: &[Event], staging: &Staging, sources: &Sources<'_>, set: &SourceSet) {
        let mut by_name = BTreeMap::new();
        for (file, summary) in &sources.own {
            let own = file.ends_with("package-info.java").then_some("package-info");
            for name in summary.api.classes.iter().map(String::as_str).chain(own) {
                by_name.insert(qualified(&summary.api.package, name), Origin::File(file.to_path_buf()));
            }
        }
        for event in events {
            let Event::Created { processor, file, is_source, origins } = event else { continue };
            let Some((_, output)) = staging.place_for(file, set).and_then(|it| self.outputs.get_mut(&it)) else {
                continue;
            };
            output.origin = match (self.processors.get(processor).map(|it| it.kind), &origins[..]) {
                (Some(Kind::Isolating), [only]) => by_name.get(only).cloned().unwrap_or(Origin::Unknown),
                (Some(Kind::Aggregating), _) => Origin::Aggregate,
                _ => Origin::Unknown,
            };
            if *is_source {
                let folder = file.parent().and_then(|it| it.strip_prefix(&staging.sources).ok());
                let package = folder.into_iter().flatten().map(|it| it.to_string_lossy()).collect::<Vec<_>>().join(".");
                let name = file.file_stem().unwrap_or_default().to_string_lossy();
                by_name.insert(qualified(&package, &name), output.origin.clone());
                output.package = Some(package);
            }
        }
    }

    pub(super) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether a run on a part of the source set has met something that only a run on the whole can judge.
    pub(super) fn is_in_doubt(&self, record: &Record, sources: &Sources<'_>, scope: &Scope) -> bool {
        let is_outdone = |(name, now)| record.processors.get(name).is_none_or(|it| it.is_outdone_by(now));
        if self.processors.iter().any(is_outdone) {
            return true;
        }
        if self.has_errors() {
            let mut files = self.diagnostics.iter().filter(|it| it.is_error()).filter_map(Diagnostic::path);
            return files.any(|file| !scope.affected.contains(file));
        }
        let is_unexpected = |(file, (_, output)): (&PathBuf, &(PathBuf, Output))| match record.outputs.get(file) {
            _ if output.origin == Origin::Unknown => true,
            Some(old) => old.origin != output.origin && !is_replaced(&old.origin, sources, scope),
            None => !is_replaced(&output.origin, sources, scope),
        };
        let new_classes =
            self.outputs.iter().filter(|(file, (_, it))| it.package.is_some() && !record.outputs.contains_key(*file));
        self.outputs.iter().any(is_unexpected)
            || sources.names_outside(scope, &new_classes.map(|(file, _)| stem_word(file)).collect())
    }

    /// Takes in a run that had no error. Returns the diagnostics that are in none of the source set's files.
    pub(super) fn commit(
        self,
        record: &mut Record,
        (sources, scope): (&Sources<'_>, &Scope),
        set: &SourceSet,
    ) -> Result<Vec<Diagnostic>, Problem> {
        if scope.is_whole {
            (record.processors, record.resources) = Default::default();
        }
        for (name, now) in self.processors {
            let known = record.processors.entry(name).or_insert_with(|| now.clone());
            (known.kind, known.was_called) =
                if now.was_called { (now.kind, true) } else { (known.kind, known.was_called) };
            known.triggers.extend(now.triggers);
        }
        record.note_resources(&self.events, set);

        record.outputs.retain(|_, output| !is_replaced(&output.origin, sources, scope));
        for (file, (staged, mut output)) in self.outputs {
            if is_replaced(&output.origin, sources, scope) {
                if output.package.is_some() && record.active(Kind::Aggregating).next().is_some() {
                    let names = Outline::of(&super::parse(&staged, set)?, "").names;
                    output.is_aggregated = record.active(Kind::Aggregating).any(|it| it.may_process(&names));
                }
                record.keep(file, &staged, output)?;
            }
        }
        let kept: Vec<PathBuf> = record.outputs.keys().cloned().collect();
        record.remove_all_but(&kept.iter().collect(), set)?;
        record.aggregated = sources.aggregated(record);

        record.warnings.retain(|file, _| sources.own.contains_key(&**file) && !scope.given.contains(file));
        let (mut by_file, mut others) = (BTreeMap::<&Path, Vec<_>>::new(), Vec::new());
        for diagnostic in &self.diagnostics {
            match diagnostic.path().filter(|file| sources.own.contains_key(file)) {
                Some(file) => by_file.entry(file).or_default().push(diagnostic),
                None => others.push(diagnostic.clone()),
            }
        }
        for (file, found) in by_file {
            let (outline, is_stray) = (sources.own[file].outline.hash, !sources.concerns(file, record));
            let warnings = FileWarnings::new(&found, &super::parse(file, set)?, outline, is_stray);
            record.warnings.insert(file.to_owned(), warnings);
        }
        record.concerned = sources.concerned(record);
        Ok(others)
    }
}

/// Whether the run's outputs of this origin take the place of the earlier ones.
fn is_replaced(origin: &Origin, sources: &Sources<'_>, scope: &Scope) -> bool {
    match origin {
        Origin::File(file) => scope.due.contains(file) || !sources.own.contains_key(&**file),
        Origin::Aggregate => scope.aggregates,
        Origin::Unknown => scope.is_whole,
    }
}

fn qualified(package: &str, name: &str) -> String {
    if package.is_empty() { name.to_owned() } else { format!("{package}.{name}") }
}
