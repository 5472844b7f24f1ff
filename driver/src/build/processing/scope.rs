//! Which files the processors are run on.
//!
//! A run is like a clean build of a part of the source set: of the files that are due, and all that their outlines lead to.
//! Those are given as sources too. A class file lacks doc comments, the names of some parameters and the annotations of
//! source retention, so a processor would make something else of it.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use bromo_analysis::reads::Word;
use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::{package_info_word, package_word};
use super::record::{Kind, Origin, Record};
use crate::build::plan::is_module_declaration;
use crate::build::summary::Summary;
use crate::build::upstream::Upstream;

/// All that processors can see of the project.
pub(super) struct Sources<'a> {
    /// Without the generated ones.
    pub(super) own: BTreeMap<&'a Path, &'a Summary>,
    pub(super) upstream: &'a Upstream<'a>,
}

pub(super) struct Scope {
    /// The files whose outputs are replaced.
    pub(super) due: BTreeSet<PathBuf>,
    /// The files that javac is given. If there are none, it need not run.
    pub(super) given: BTreeSet<PathBuf>,
    /// The files whose outlines lead to a change.
    pub(super) affected: BTreeSet<PathBuf>,
    /// Whether the aggregating processors' outputs are replaced.
    pub(super) aggregates: bool,
    pub(super) is_whole: bool,
}

/// A source file of this source set or another, or a generated one.
struct Node<'a> {
    /// Present for one of the source set's own files.
    file: Option<&'a Path>,
    package: Option<&'a str>,
    declares: Vec<Word>,
    uses: Vec<Word>,
}

impl Sources<'_> {
    /// Differs whenever [`Self::declared`] does, and takes less time.
    pub(super) fn digest(&self) -> u64 {
        let mut hash = DefaultHasher::new();
        self.own.iter().for_each(|(file, summary)| (file.as_os_str(), summary.outline.hash).hash(&mut hash));
        for ledger in self.upstream.ledgers() {
            (ledger.settings, ledger.history.version).hash(&mut hash);
            ledger.files.values().for_each(|record| record.version.summary.outline.hash.hash(&mut hash));
        }
        hash.finish()
    }

    pub(super) fn declared(&self) -> BTreeMap<Word, u64> {
        let mut hashes = BTreeMap::<Word, DefaultHasher>::new();
        for (file, summary) in &self.own {
            for word in declared_by(file, summary) {
                (file, summary.outline.hash).hash(hashes.entry(word).or_default());
            }
        }
        for ledger in self.upstream.ledgers() {
            for (file, record) in &ledger.files {
                let summary = &record.version.summary;
                for word in declared_by(file, summary) {
                    (ledger.settings, summary.outline.hash, record.api.bytes()).hash(hashes.entry(word).or_default());
                }
            }
        }
        hashes.into_iter().map(|(word, hash)| (word, hash.finish())).collect()
    }

    /// The files that the aggregating processors must see.
    pub(super) fn aggregated(&self, record: &Record) -> BTreeSet<PathBuf> {
        let concerns =
            |summary: &Summary| record.active(Kind::Aggregating).any(|it| it.may_process(&summary.outline.names));
        let written = self.own.iter().filter(|(_, summary)| concerns(summary)).map(|(&file, _)| file);
        let origins = record.outputs.values().filter(|it| it.is_aggregated).filter_map(|it| it.origin.file());
        written.chain(origins.filter(|file| self.own.contains_key(file))).map(Path::to_owned).collect()
    }

    pub(super) fn whole(&self) -> Scope {
        let all: BTreeSet<PathBuf> = self.own.keys().map(|&file| file.to_owned()).collect();
        Scope { due: all.clone(), given: all.clone(), affected: all, aggregates: true, is_whole: true }
    }

    /// For the changes since an intact record.
    pub(super) fn scope(&self, record: &Record) -> Scope {
        if record.active(Kind::Undeclared).next().is_some() {
            return self.whole();
        }
        let aggregated = self.aggregated(record);
        let nodes = self.nodes(record, &aggregated);
        let (before, now) = (&*record.declared, self.declared());
        let mut changed: Vec<Word> =
            before.keys().chain(now.keys()).filter(|word| before.get(word) != now.get(word)).copied().collect();
        // What was generated from a file that is gone will go too.
        let is_orphan = |origin: &Origin| match origin.file() {
            Some(file) => !self.own.contains_key(file),
            None => aggregated != record.aggregated,
        };
        changed.extend(record.outputs.iter().filter(|(_, it)| is_orphan(&it.origin)).map(|(file, _)| stem_word(file)));

        let affected = leading_to(changed, &nodes);
        let is_due = |file: &&PathBuf| {
            record.concerned.contains(*file) || is_module_declaration(file) || self.concerns(file, record)
        };
        let due: BTreeSet<PathBuf> = affected.iter().filter(is_due).cloned().collect();
        // They could be called in any run, and must then see all their files.
        let aggregates = !due.is_empty() || aggregated != record.aggregated;
        let has_lost_file = record.concerned.iter().any(|file| !self.own.contains_key(&**file));
        if (aggregates || has_lost_file) && self.is_indivisible(record) {
            return self.whole();
        }
        let given = if aggregates { self.reached_from(&due | &aggregated, &nodes) } else { BTreeSet::new() };
        Scope { due, given, affected, aggregates, is_whole: false }
    }

    pub(super) fn concerns(&self, file: &Path, record: &Record) -> bool {
        let names = self.own.get(file).map(|summary| &summary.outline.names);
        names.is_some_and(|names| record.processors.values().any(|it| it.may_process(names)))
    }

    /// Whether the outline of a file that the run leaves alone spells the name of a generated file.
    pub(super) fn names_outside(&self, scope: &Scope, generated: &FxHashSet<Word>) -> bool {
        let mut others = self.own.iter().filter(|(file, _)| !scope.affected.contains(**file));
        !generated.is_empty() && others.any(|(_, it)| it.outline.names.iter().any(|name| generated.contains(name)))
    }

    /// The files that concern a processor, or that one has made or said something of.
    pub(super) fn concerned(&self, record: &Record) -> BTreeSet<PathBuf> {
        let origins = record.outputs.values().filter_map(|it| it.origin.file());
        let own = self.own.keys().copied().filter(|file| self.concerns(file, record));
        own.chain(origins).chain(record.warnings.keys().map(PathBuf::as_path)).map(Path::to_owned).collect()
    }

    /// Whether a run on some of the files could not tell what it replaces, or would have false errors.
    fn is_indivisible(&self, record: &Record) -> bool {
        record.outputs.values().any(|output| output.origin == Origin::Unknown)
            || record.warnings.values().any(|it| it.is_stray)
            // A module's declaration has errors unless all its packages and services are there.
            || self.own.keys().any(|file| is_module_declaration(file))
    }

    fn nodes<'a>(&'a self, record: &'a Record, aggregated: &'a BTreeSet<PathBuf>) -> Vec<Node<'a>> {
        let node = |file: &'a Path, summary: &'a Summary, is_own: bool| Node {
            file: is_own.then_some(file),
            package: (is_own && !summary.api.classes.is_empty()).then_some(&summary.api.package),
            declares: declared_by(file, summary).collect(),
            uses: summary.outline.names.to_vec(),
        };
        let mut nodes: BTreeMap<&Path, Node<'_>> =
            self.own.iter().map(|(&file, summary)| (file, node(file, summary, true))).collect();
        let mut generated = Vec::new();
        for (file, output) in record.outputs.iter().filter(|(_, output)| output.package.is_some()) {
            let origins =
                output.origin.file().map_or_else(|| aggregated.iter().map(|it| &**it).collect(), |it| vec![it]);
            let mut uses = Vec::new();
            for origin in origins {
                let Some(origin) = nodes.get_mut(origin) else { continue };
                uses.extend(&origin.declares);
                // A class that is written under the generated one's name concerns the processor.
                origin.uses.push(stem_word(file));
            }
            generated.push(Node {
                file: None,
                package: output.package.as_deref(),
                declares: vec![stem_word(file)],
                uses,
            });
        }
        let upstream = self.upstream.ledgers().flat_map(|ledger| &ledger.files);
        let upstream = upstream.map(|(file, record)| node(file, &record.version.summary, false));
        nodes.into_values().chain(generated).chain(upstream).collect()
    }

    /// These files, and those that their outlines lead to. A generated file leads to its origin.
    fn reached_from(&self, mut files: BTreeSet<PathBuf>, nodes: &[Node<'_>]) -> BTreeSet<PathBuf> {
        let (mut declarers, mut smallest) = (FxHashMap::<Word, Vec<&Node<'_>>>::default(), FxHashMap::default());
        for node in nodes.iter().filter(|node| node.file.is_some() || node.package.is_some()) {
            node.declares.iter().for_each(|&word| declarers.entry(word).or_default().push(node));
            if let Some(package) = node.package {
                let known: &mut &Node<'_> = smallest.entry(package).or_insert(node);
                *known = std::cmp::min_by_key(*known, node, |it| (it.file.is_none(), it.uses.len()));
            }
        }
        declarers.extend(smallest.into_iter().map(|(package, node)| (package_word(package), vec![node])));
        let starts = nodes.iter().filter(|node| node.file.is_some_and(|file| files.contains(file)));
        let mut pending: Vec<Word> = starts.flat_map(|node| &node.uses).copied().collect();
        while let Some(word) = pending.pop() {
            for node in declarers.remove(&word).into_iter().flatten() {
                if node.file.is_none_or(|file| files.insert(file.to_owned())) {
                    pending.extend(&node.uses);
                }
            }
        }
        files
    }
}

impl Origin {
    pub(super) fn file(&self) -> Option<&Path> {
        match self {
            Self::File(file) => Some(file),
            Self::Aggregate | Self::Unknown => None,
        }
    }
}

/// The source set's files that declare one of the names, or whose outlines lead to one.
fn leading_to(mut pending: Vec<Word>, nodes: &[Node<'_>]) -> BTreeSet<PathBuf> {
    let mut users = FxHashMap::<Word, Vec<&Node<'_>>>::default();
    for node in nodes {
        node.uses.iter().chain(&node.declares).for_each(|&word| users.entry(word).or_default().push(node));
    }
    let mut files = BTreeSet::new();
    while let Some(word) = pending.pop() {
        for node in users.remove(&word).into_iter().flatten() {
            files.extend(node.file);
            pending.extend(&node.declares);
        }
    }
    files.into_iter().map(Path::to_owned).collect()
}

fn declared_by<'a>(file: &Path, summary: &'a Summary) -> impl Iterator<Item = Word> + use<'a> {
    let own =
        if file.ends_with("package-info.java") { package_info_word(&summary.api.package) } else { stem_word(file) };
    summary.api.words().filter(move |&word| word != own).chain([own])
}

pub(super) fn stem_word(file: &Path) -> Word {
    Word::new(&file.file_stem().unwrap_or_default().to_string_lossy())
}
