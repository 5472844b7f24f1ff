//! How many of a project's files use each name, and in what surroundings. Completion ranks by it.
//!
//! It is a sample, taken from the texts when it is first needed, and now and then again.

mod surroundings;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use bromo_analysis::{Program, SourceFile};
use bromo_syntax::LanguageLevel;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
pub use surroundings::Surroundings;

use crate::Snapshot;

/// Counting this much text takes about as long as a pause between two keys.
const SAMPLE_BYTES: usize = 6 << 20;
/// A larger file is likely to be generated.
const LARGEST_FILE: usize = 200 << 10;
const KEPT_FOR: Duration = Duration::from_secs(10 * 60);
const MOST_STATIC_SOURCES: usize = 20;

/// The counts of one source set, which outlive edits.
#[derive(Clone, Default)]
pub(crate) struct KeptCounts(Arc<Mutex<Option<NameCounts>>>);

/// The counts as one file sees them: without its own part, which may be out of date. Clones share their content.
#[derive(Clone)]
pub struct NameCounts {
    sample: Arc<Sample>,
    /// The file, with the keys that it has in the sample, in order.
    own: Arc<(Box<Path>, Vec<u32>)>,
}

struct Sample {
    taken: Instant,
    /// How many files there were to choose from.
    visible_files: usize,
    texts: FxHashMap<Box<Path>, Arc<str>>,
    /// In order, and for each the number of files that have it.
    keys: Vec<u32>,
    counts: Vec<u16>,
    static_sources: Vec<String>,
}

impl Snapshot {
    /// Taking the sample runs on the current rayon pool.
    pub fn name_counts(&self, file: &Path) -> NameCounts {
        let lock = || self.environment.name_counts.0.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = lock().clone().filter(|it| it.sample.still_stands_for(&self.program));
        if let Some(kept) = kept.as_ref().filter(|it| *it.own.0 == *file) {
            return kept.clone();
        }
        let sample = kept.map_or_else(|| Arc::new(Sample::of(&self.program, file)), |it| it.sample);
        let own = sample.texts.get(file).map(|text| keys_in(text)).unwrap_or_default();
        lock().insert(NameCounts { sample, own: Arc::new((file.into(), own)) }).clone()
    }
}

impl NameCounts {
    /// For each level of the surroundings, the number of other files that have the name in such a place.
    pub fn of(&self, name: &str, surroundings: Surroundings) -> [u16; Surroundings::LEVELS] {
        surroundings.keys(name).map(|key| {
            let count = self.sample.keys.binary_search(&key).map_or(0, |index| self.sample.counts[index]);
            count.saturating_sub(self.own.1.binary_search(&key).is_ok().into())
        })
    }

    /// The qualified names of the classes that static members are imported from, the commonest first.
    pub fn static_sources(&self) -> &[String] {
        &self.sample.static_sources
    }
}

impl Sample {
    /// It takes the files whose paths are most like that of `near`.
    fn of(program: &Program, near: &Path) -> Self {
        let shared = |path: &Path| {
            std::iter::zip(path.as_os_str().as_encoded_bytes(), near.as_os_str().as_encoded_bytes())
                .take_while(|(a, b)| a == b)
                .count()
        };
        let mut files: Vec<&SourceFile> = program.visible_file_ids().map(|id| &**program.file(id)).collect();
        let visible_files = files.len();
        files.retain(|file| file.text().len() <= LARGEST_FILE);
        files.sort_by_cached_key(|file| std::cmp::Reverse(shared(file.path())));
        let mut bytes = 0;
        files.retain(|file| {
            bytes += file.text().len();
            bytes <= SAMPLE_BYTES
        });
        let mut all: Vec<u32> = files.par_iter().flat_map_iter(|file| keys_in(file.text())).collect();
        all.par_sort_unstable();
        let (keys, counts) =
            all.chunk_by(|a, b| a == b).map(|run| (run[0], run.len().try_into().unwrap_or(u16::MAX))).unzip();
        let texts = files.iter().map(|file| (file.path().into(), Arc::clone(file.text()))).collect();
        Self { taken: Instant::now(), visible_files, texts, keys, counts, static_sources: static_sources(&files) }
    }

    fn still_stands_for(&self, program: &Program) -> bool {
        self.taken.elapsed() < KEPT_FOR
            && program.visible_file_ids().count().abs_diff(self.visible_files) <= self.visible_files / 10
    }
}

/// In order, and each once.
fn keys_in(text: &str) -> Vec<u32> {
    let names = bromo_syntax::identifiers(text, LanguageLevel::LATEST);
    let mut keys: Vec<u32> =
        names.flat_map(|name| Surroundings::before(text, name.start().into()).keys(&text[name])).collect();
    keys.sort_unstable();
    keys.dedup();
    keys
}

fn static_sources(files: &[&SourceFile]) -> Vec<String> {
    let mut counts = FxHashMap::<&str, usize>::default();
    for file in files {
        let header = file.text().split_once('{').map_or("", |(header, _)| header);
        let imported = header.lines().filter_map(|line| Some(line.strip_prefix("import static ")?.rsplit_once('.')?.0));
        imported.for_each(|class| *counts.entry(class.trim()).or_default() += 1);
    }
    let mut classes = Vec::from_iter(counts);
    classes.sort_by_key(|&(class, count)| (std::cmp::Reverse(count), class));
    classes.into_iter().take(MOST_STATIC_SOURCES).map(|(class, _)| class.to_owned()).collect()
}
