//! Finding a declaration anywhere in the workspace, or a class in its libraries, by a part of its name.

mod libraries;

use bromo_analysis::DeclaredNames;
use rayon::prelude::*;

use crate::{Cancellation, Cancelled, Location, Source, Symbol, SymbolKind, Target, View, symbols_of};

/// Editors ask again as the query grows.
const LIMIT: usize = 128;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FoundSymbol {
    pub name: String,
    pub kind: SymbolKind,
    pub is_deprecated: bool,
    /// The package and the classes around the declaration, with dots.
    pub container: String,
    pub target: Target,
    /// Whether its name only has the query's letters in order, with others between them.
    pub is_loose_match: bool,
}

/// The less, the better.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    fit: Fit,
    is_member: bool,
    length: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Whole,
    Start,
    /// The letters are its capitals, as `SB` are in `StringBuilder`.
    Humps,
    Part,
    /// The letters come in order, as `sbr` do in `StringBuilder`.
    Scattered,
}

impl View {
    /// Those of the workspace come before those of libraries, and of each the best matches first. Case does not matter.
    /// What stands before a last dot must be a part of the package or of the classes around the declaration.
    pub fn search(&self, query: &str, cancellation: &Cancellation) -> Result<Vec<FoundSymbol>, Cancelled> {
        let own = self.search_in_workspace(query, LIMIT, cancellation)?;
        cancellation.check()?;
        Ok([own, self.search_in_libraries(query)].concat())
    }

    /// The second part of [`Self::search`].
    pub fn search_in_libraries(&self, query: &str) -> Vec<FoundSymbol> {
        let query = Query::new(query);
        if query.name.is_empty() && !query.has_qualifier() { Vec::new() } else { self.search_libraries(&query) }
    }

    /// The first part of [`Self::search`], with at most `limit` symbols.
    pub fn search_in_workspace(
        &self,
        query: &str,
        limit: usize,
        cancellation: &Cancellation,
    ) -> Result<Vec<FoundSymbol>, Cancelled> {
        let query = Query::new(query);
        // The names are at hand and their positions are not, so only the files with the best names are parsed.
        let sources = self.sources().collect::<Vec<_>>().into_par_iter();
        let best_of = |source: &Source| query.best_in(source.file.names());
        let mut files: Vec<_> = sources.filter_map(|source| Some((best_of(source)?, source))).collect();
        files.sort_by_key(|(rank, _)| *rank);
        files.truncate(limit);
        let in_file = |(_, source): (Rank, &Source)| {
            cancellation.check()?;
            let package = source.file.names().package.map(|name| name.replace('/', "."));
            let mut found = Vec::new();
            query.collect(symbols_of(source), &package.unwrap_or_default(), source, &mut found);
            Ok(found)
        };
        let mut found = files.into_par_iter().map(in_file).collect::<Result<Vec<_>, _>>()?.concat();
        found.sort_by_key(|(rank, _)| *rank);
        Ok(found.into_iter().take(limit).map(|(_, symbol)| symbol).collect())
    }
}

/// In lower case.
struct Query {
    qualifier: String,
    name: String,
}

impl Query {
    fn new(text: &str) -> Self {
        let text = text.trim().to_lowercase();
        let (qualifier, name) = text.rsplit_once('.').unwrap_or(("", &text));
        Self { qualifier: qualifier.to_owned(), name: name.to_owned() }
    }

    fn has_qualifier(&self) -> bool {
        !self.qualifier.is_empty()
    }

    fn may_be_in(&self, container: &str) -> bool {
        !self.has_qualifier() || container.to_lowercase().contains(&self.qualifier)
    }

    /// It is asked of every class in every library, so it allocates nothing for a name in ASCII.
    fn fit(&self, name: &str) -> Option<Fit> {
        let lowered = (!name.is_ascii()).then(|| name.to_lowercase());
        let (name, wanted) = (lowered.as_deref().unwrap_or(name).as_bytes(), self.name.as_bytes());
        let mut letters = name.iter();
        if !wanted.iter().all(|&wanted| letters.any(|letter| letter.to_ascii_lowercase() == wanted)) {
            return None;
        }
        let is_at = |start: usize| name[start..start + wanted.len()].eq_ignore_ascii_case(wanted);
        let humps = name.iter().filter(|letter| letter.is_ascii_uppercase()).map(u8::to_ascii_lowercase);
        Some(match (0..=name.len() - wanted.len()).position(is_at) {
            Some(0) if name.len() == wanted.len() => Fit::Whole,
            Some(0) => Fit::Start,
            _ if humps.eq(wanted.iter().copied()) => Fit::Humps,
            Some(_) => Fit::Part,
            None => Fit::Scattered,
        })
    }

    fn rank(&self, name: &str, is_member: bool) -> Option<Rank> {
        Some(Rank { fit: self.fit(name)?, is_member, length: name.len() })
    }

    fn best_in(&self, names: &DeclaredNames) -> Option<Rank> {
        let classes = names.classes.iter().filter_map(|name| self.rank(name, false));
        let best = classes.chain(names.members.iter().filter_map(|name| self.rank(name, true))).min()?;
        // Which class holds which is not known yet, so each word of the qualifier is looked for on its own.
        let is_here =
            |word: &str| names.package.iter().chain(&names.classes).any(|it| it.to_lowercase().contains(word));
        (!self.has_qualifier() || self.qualifier.split('.').all(is_here)).then_some(best)
    }

    fn collect(&self, symbols: Vec<Symbol>, container: &str, source: &Source, found: &mut Vec<(Rank, FoundSymbol)>) {
        use SymbolKind::{Class, Constructor, Enum, Interface, Record};
        for Symbol { name, kind, is_deprecated, name_range, children, .. } in symbols {
            self.collect(children, format!("{container}.{name}").trim_start_matches('.'), source, found);
            let rank =
                self.rank(name.split('(').next().unwrap_or(&name), !matches!(kind, Class | Interface | Enum | Record));
            if let Some(rank) = rank.filter(|_| kind != Constructor && self.may_be_in(container)) {
                let location =
                    Location { file: source.path().to_owned(), text: source.text().clone(), range: name_range };
                found.push((
                    rank,
                    FoundSymbol {
                        name,
                        kind,
                        is_deprecated,
                        container: container.to_owned(),
                        target: Target::Source(location),
                        is_loose_match: rank.fit == Fit::Scattered,
                    },
                ));
            }
        }
    }
}
