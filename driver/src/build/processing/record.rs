//! The record, kept on disk, of what annotation processors have generated for a source set, and from what.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use bromo_analysis::reads::Word;
use bromo_project::{Problem, SourceSet, Stamp, cache};
use serde::{Deserialize, Serialize};

use super::warnings::FileWarnings;
use crate::build::ledger;
use crate::build::packed::Packed;
use crate::javac::Event;

#[derive(Default, Serialize, Deserialize)]
pub(in crate::build) struct Record {
    /// A hash of the JDK, the options and the libraries.
    settings: u64,
    /// What has shown that javac must compile the source set, under these settings.
    pub(in crate::build) need_for_javac: Option<String>,
    /// A hash of all the outlines that the outputs are right for. Absent unless the processors have seen every file.
    pub(super) digest: Option<u64>,
    /// For each name that those outlines declare, a hash of them.
    pub(super) declared: Packed<BTreeMap<Word, u64>>,
    /// By class name. Lombok is not among them.
    pub(super) processors: BTreeMap<String, Processor>,
    /// The files that the processors had a use for.
    pub(super) concerned: BTreeSet<PathBuf>,
    /// The files that the aggregating processors were run for.
    pub(super) aggregated: BTreeSet<PathBuf>,
    /// The resources that were looked for, each with a hash of its content if it was there.
    pub(super) resources: BTreeMap<PathBuf, Option<u64>>,
    pub(super) outputs: BTreeMap<PathBuf, Output>,
    /// The copies of generated resources among the class files.
    pub(super) published: BTreeSet<PathBuf>,
    pub(super) warnings: BTreeMap<PathBuf, FileWarnings>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Processor {
    pub(super) kind: Kind,
    /// Its kind matters only once a file has had one of its annotations.
    pub(super) was_called: bool,
    /// A file concerns it only if it spells one of these. Empty if they are not known.
    pub(super) triggers: BTreeSet<Word>,
}

/// The terms are those of `META-INF/gradle/incremental.annotation.processors`.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Kind {
    /// Each output follows from one class, and from what that leads to.
    Isolating,
    /// Its outputs follow from all the classes that have its annotations.
    Aggregating,
    Undeclared,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Output {
    pub(super) origin: Origin,
    /// Present for a source file, which is to be compiled.
    pub(super) package: Option<String>,
    /// Whether it is a source file that concerns an aggregating processor in turn.
    pub(super) is_aggregated: bool,
    pub(super) stamp: Option<Stamp>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Origin {
    File(PathBuf),
    /// The files of [`Record::aggregated`].
    Aggregate,
    Unknown,
}

impl Record {
    /// Of a record that was made under other settings, only the list of files on disk is left.
    pub(in crate::build) fn read(set: &SourceSet, settings: u64) -> Option<Self> {
        let record: Self = ledger::read_checked(&path(set))?;
        if record.settings == settings {
            return Some(record);
        }
        Some(Self { outputs: record.outputs, published: record.published, ..Self::new(settings) })
    }

    pub(in crate::build) fn new(settings: u64) -> Self {
        Self { settings, ..Self::default() }
    }

    pub(in crate::build) fn write(&self, set: &SourceSet) -> Result<(), Problem> {
        ledger::write_checked(&path(set), self)
    }

    pub(in crate::build) fn generated_sources(&self) -> impl Iterator<Item = &PathBuf> {
        self.outputs.iter().filter(|(_, output)| output.package.is_some()).map(|(file, _)| file)
    }

    pub(in crate::build) fn has_seen_every_file(&self) -> bool {
        self.digest.is_some()
    }

    /// Whether what the processors have written, and the resources that they have read, are as they were then.
    pub(in crate::build) fn is_intact(&self) -> bool {
        self.outputs.iter().all(|(file, output)| Stamp::of(file) == output.stamp)
            && self.resources.iter().all(|(file, content)| content_of(file) == *content)
    }

    pub(super) fn note_resources(&mut self, events: &[Event], set: &SourceSet) {
        for event in events {
            let Event::Sought(name) = event else { continue };
            let files = set.resources.iter().map(|folder| folder.join(name));
            self.resources.extend(files.map(|file| (file.clone(), content_of(&file))));
        }
    }

    pub(super) fn active(&self, kind: Kind) -> impl Iterator<Item = &Processor> {
        self.processors.values().filter(move |it| it.was_called && it.kind == kind)
    }
}

impl Processor {
    pub(super) fn new(kind: &str, was_called: bool, triggers: &[String]) -> Self {
        let kind = match kind {
            "isolating" => Kind::Isolating,
            "aggregating" => Kind::Aggregating,
            _ => Kind::Undeclared,
        };
        Self { kind, was_called, triggers: triggers.iter().map(|name| Word::new(name)).collect() }
    }

    /// Whether a file with these names in its outline may concern the processor.
    pub(super) fn may_process(&self, names: &[Word]) -> bool {
        self.triggers.is_empty()
            || self.triggers.contains(&Word::new("*"))
            || names.iter().any(|name| self.triggers.contains(name))
    }

    /// Whether a run on some of the files shows that the choice of those files rested on too little.
    pub(super) fn is_outdone_by(&self, now: &Self) -> bool {
        let has_new_triggers = !self.triggers.is_empty() && !now.triggers.is_subset(&self.triggers);
        let is_as_expected = now.kind == Kind::Isolating || self.was_called && self.kind == now.kind;
        has_new_triggers || now.was_called && !is_as_expected
    }
}

fn content_of(file: &Path) -> Option<u64> {
    fs::read(file).ok().map(|bytes| cache::hash(&bytes))
}

pub(super) fn path(set: &SourceSet) -> PathBuf {
    set.cache.join("processing")
}
