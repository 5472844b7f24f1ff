//! Finding a declaration anywhere in the workspace by a part of its name.

use bromo_analysis::DeclaredNames;
use rayon::prelude::*;

use crate::{Cancellation, Cancelled, Location, Source, Symbol, SymbolKind, View, symbols_of};

/// Editors ask again as the query grows.
const LIMIT: usize = 128;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FoundSymbol {
    pub name: String,
    pub kind: SymbolKind,
    pub is_deprecated: bool,
    /// The package and the classes around the declaration, with dots.
    pub container: String,
    pub location: Location,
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
    Part,
    /// The letters come in order, as `SB` does in `StringBuilder`.
    Scattered,
}

impl View {
    /// The best matches first. Case does not matter.
    pub fn search(&self, query: &str, cancellation: &Cancellation) -> Result<Vec<FoundSymbol>, Cancelled> {
        let query = Query(query.trim().to_lowercase());
        // The names are at hand and their positions are not, so only the files with the best names are parsed.
        let sources = self.sources().collect::<Vec<_>>().into_par_iter();
        let best_of = |source: &Source| query.best_in(source.file.names());
        let mut files: Vec<_> = sources.filter_map(|source| Some((best_of(source)?, source))).collect();
        files.sort_by_key(|(rank, _)| *rank);
        files.truncate(LIMIT);
        let in_file = |(_, source): (Rank, &Source)| {
            cancellation.check()?;
            let package = source.file.names().package.map(|name| name.replace('/', "."));
            let mut found = Vec::new();
            query.collect(symbols_of(source), &package.unwrap_or_default(), source, &mut found);
            Ok(found)
        };
        let mut found = files.into_par_iter().map(in_file).collect::<Result<Vec<_>, _>>()?.concat();
        found.sort_by_key(|(rank, _)| *rank);
        Ok(found.into_iter().take(LIMIT).map(|(_, symbol)| symbol).collect())
    }
}

/// In lower case.
struct Query(String);

impl Query {
    fn rank(&self, name: &str, is_member: bool) -> Option<Rank> {
        let mut letters = name.chars().flat_map(char::to_lowercase);
        self.0.chars().all(|wanted| letters.any(|letter| letter == wanted)).then_some(())?;
        let fit = match name.to_lowercase().find(&self.0) {
            Some(0) if name.len() == self.0.len() => Fit::Whole,
            Some(0) => Fit::Start,
            Some(_) => Fit::Part,
            None => Fit::Scattered,
        };
        Some(Rank { fit, is_member, length: name.len() })
    }

    fn best_in(&self, names: &DeclaredNames) -> Option<Rank> {
        let classes = names.classes.iter().filter_map(|name| self.rank(name, false));
        classes.chain(names.members.iter().filter_map(|name| self.rank(name, true))).min()
    }

    fn collect(&self, symbols: Vec<Symbol>, container: &str, source: &Source, found: &mut Vec<(Rank, FoundSymbol)>) {
        use SymbolKind::{Class, Constructor, Enum, Interface, Record};
        for Symbol { name, kind, is_deprecated, name_range, children, .. } in symbols {
            self.collect(children, format!("{container}.{name}").trim_start_matches('.'), source, found);
            let rank =
                self.rank(name.split('(').next().unwrap_or(&name), !matches!(kind, Class | Interface | Enum | Record));
            if let Some(rank) = rank.filter(|_| kind != Constructor) {
                let location =
                    Location { file: source.path().to_owned(), text: source.text().clone(), range: name_range };
                found
                    .push((rank, FoundSymbol { name, kind, is_deprecated, container: container.to_owned(), location }));
            }
        }
    }
}
