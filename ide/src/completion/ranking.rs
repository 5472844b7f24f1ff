//! The order of the items.
//!
//! Those that fit the typed letters equally well are ordered by a score, which estimates the logarithm of the odds that an
//! item is the one wanted.

use bromo_driver::{NameCounts, Surroundings};
use bromo_syntax::Parse;
use rustc_hash::FxHashMap;

use super::Completion;
use super::list::Nearness;
use super::matching::Fit;

/// A name that a comment or a longer name this many bytes before the cursor spells is likely to be wanted.
const NEARBY: usize = 500;

/// For each level of the surroundings, the weight of the logarithm of the number of uses in such a place.
const USES_IN_FILE: [f32; Surroundings::LEVELS] = [0.2, 0.5, 0.7, 0.7];
const USES_IN_PROJECT: [f32; Surroundings::LEVELS] = [0.3, 0.3, 0.5, 0.5];

/// What any Java code is likely to use, for a project that has no habits yet. In order.
const COMMON_CLASSES: &[&str] = &[
    "ArrayList",
    "Arrays",
    "Collections",
    "Collectors",
    "Deprecated",
    "Duration",
    "Exception",
    "Files",
    "HashMap",
    "HashSet",
    "IOException",
    "IllegalArgumentException",
    "IllegalStateException",
    "Integer",
    "List",
    "LocalDate",
    "Map",
    "Math",
    "Object",
    "Objects",
    "Optional",
    "Override",
    "Path",
    "RuntimeException",
    "Set",
    "String",
    "StringBuilder",
    "SuppressWarnings",
    "System",
    "Test",
    "UnsupportedOperationException",
];

pub(super) struct Rank {
    pub(super) fit: Fit,
    pub(super) suitability: Suitability,
    pub(super) nearness: Nearness,
}

/// How the type of an item's value relates to the expected one. The worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Suitability {
    /// Nothing is expected, or the item gives no value.
    Unknown,
    /// It is of another type, and no call can follow it.
    DeadEnd,
    Other,
    Assignable,
    Same,
}

/// Which names the file and the project use, in places like the cursor's and elsewhere.
pub(super) struct Habits<'a> {
    project: NameCounts,
    file: &'a Parse,
    text: &'a str,
    cursor: usize,
    surroundings: Surroundings,
}

#[derive(Clone, Copy, Default)]
struct UsesInFile {
    counts: [u16; Surroundings::LEVELS],
    /// From the nearest use before the cursor, in bytes.
    distance: Option<usize>,
}

impl<'a> Habits<'a> {
    /// `cursor` is the offset of the word being typed.
    pub(super) fn new(project: NameCounts, file: &'a Parse, cursor: usize) -> Self {
        let text = file.flat().text();
        Self { project, file, text, cursor, surroundings: Surroundings::before(text, cursor) }
    }

    pub(super) fn static_sources(&self) -> &[String] {
        self.project.static_sources()
    }

    /// Enough to choose which classes are worth reading.
    pub(super) fn popularity(&self, name: &str) -> u16 {
        self.project.of(name, self.surroundings).into_iter().fold(is_common(name).into(), u16::saturating_add)
    }

    pub(super) fn order(&self, items: Vec<(Rank, Completion)>) -> Vec<Completion> {
        let uses = self.uses_in_file(items.iter().map(|(_, item)| item.label.as_str()));
        let scores: Vec<f32> =
            items.iter().map(|(rank, item)| self.score(rank, item, uses[item.label.as_str()])).collect();
        let mut items: Vec<_> = items.into_iter().zip(scores).collect();
        items.sort_by(|((a, one), x), ((b, other), y)| {
            a.fit.cmp(&b.fit).then(y.total_cmp(x)).then_with(|| one.label.cmp(&other.label))
        });
        items.into_iter().map(|((_, item), _)| item).collect()
    }

    fn uses_in_file<'l>(&self, labels: impl Iterator<Item = &'l str>) -> FxHashMap<&'l str, UsesInFile> {
        let mut uses: FxHashMap<&str, UsesInFile> = labels.map(|label| (label, UsesInFile::default())).collect();
        let mut is_initial = [false; 256];
        uses.keys().filter_map(|label| label.bytes().next()).for_each(|it| is_initial[usize::from(it)] = true);
        for name in self.file.identifiers() {
            let start = name.start() as usize;
            if is_initial[usize::from(self.text.as_bytes()[start])]
                && let Some(UsesInFile { counts, distance }) = uses.get_mut(name.text())
            {
                let shared = self.surroundings.shared_levels(Surroundings::before(self.text, start));
                counts
                    .iter_mut()
                    .zip(shared)
                    .for_each(|(count, is_shared)| *count = count.saturating_add(is_shared.into()));
                *distance = distance.iter().copied().chain(self.cursor.checked_sub(start)).min();
            }
        }
        uses
    }

    fn score(&self, rank: &Rank, item: &Completion, uses: UsesInFile) -> f32 {
        let weigh = |weights: [f32; Surroundings::LEVELS], counts: [u16; Surroundings::LEVELS]| -> f32 {
            weights.iter().zip(counts).map(|(weight, count)| weight * f32::from(count).ln_1p()).sum()
        };
        let signs = [
            (item.is_deprecated, -1.5),
            (self.is_spelled_nearby(&item.label), 1.0),
            (is_common(&item.label), 0.7),
            (rank.nearness == Nearness::Local && uses.counts[0] == 1, 1.0),
        ];
        let closeness = uses.distance.map_or(0.0, |bytes| (10.0 - (bytes as f32).ln_1p()).max(0.0));
        rank.suitability.weight()
            + rank.nearness.weight()
            + weigh(USES_IN_FILE, uses.counts)
            + weigh(USES_IN_PROJECT, self.project.of(&item.label, self.surroundings))
            + signs.iter().filter(|(holds, _)| *holds).map(|(_, weight)| weight).sum::<f32>()
            + 0.3 * closeness
            - 0.3 * (item.label.len() as f32).ln()
    }

    /// The first letter may be in either case.
    fn is_spelled_nearby(&self, name: &str) -> bool {
        let nearby = &self.text.as_bytes()[self.cursor.saturating_sub(NEARBY)..self.cursor];
        name.len() > 3 && memchr::memmem::find(nearby, &name.as_bytes()[1..]).is_some()
    }
}

fn is_common(name: &str) -> bool {
    COMMON_CLASSES.binary_search(&name).is_ok()
}

impl Suitability {
    fn weight(self) -> f32 {
        match self {
            Self::Same => 3.0,
            Self::Assignable => 2.5,
            Self::Unknown => 0.0,
            Self::Other => -0.3,
            Self::DeadEnd => -2.0,
        }
    }
}

impl Nearness {
    fn weight(self) -> f32 {
        match self {
            Self::Local => 3.0,
            Self::Member => 2.0,
            Self::Inherited => 1.5,
            Self::Keyword => 1.5,
            Self::Visible => 1.0,
            Self::OfObject => 0.0,
            Self::Template => -0.5,
            Self::Importable => 0.0,
            Self::Remote => -1.0,
        }
    }
}
