//! The classes of the JDK and of the libraries whose names fit a query. An open jar has its names at hand, so there is no
//! index to build or to keep, and only the best matches are read.

use bromo_classfile::{AccessFlags, ClassFile};
use rayon::prelude::*;

use super::{Fit, FoundSymbol, Query};
use crate::navigation::libraries::{Library, binary_name, is_declared_in_code, kind_of};
use crate::{LibraryPlace, Target, View};

const LIMIT: usize = 64;

/// The fields are in the order of their weight, and the less, the better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    fit: Fit,
    is_internal: bool,
    is_member: bool,
    length: usize,
    is_outside_core: bool,
    whole_length: usize,
    binary_name: String,
    /// Its index.
    library: usize,
}

impl View {
    /// The best matches first.
    pub(super) fn search_libraries(&self, query: &Query) -> Vec<FoundSymbol> {
        let libraries = self.libraries();
        let each = libraries.par_iter().enumerate();
        let mut matches: Vec<Match> = each.flat_map_iter(|(index, &library)| best_in(library, index, query)).collect();
        keep_best(&mut matches);
        matches.sort_unstable();
        let read = |found: &Match| {
            let library = libraries[found.library];
            let file = library.class(&found.binary_name).filter(|it| !it.flags().contains(AccessFlags::SYNTHETIC))?;
            Some(((found.fit, !file.flags().contains(AccessFlags::PUBLIC)), symbol(library, &file, found.fit)))
        };
        let mut found: Vec<_> = matches.par_iter().filter_map(read).collect();
        found.sort_by_key(|(rank, _)| *rank);
        found.into_iter().map(|(_, symbol)| symbol).collect()
    }
}

fn best_in(library: Library<'_>, index: usize, query: &Query) -> Vec<Match> {
    let mut matches = Vec::new();
    let mut consider = |package: &str, name: &str| {
        let start = name.bytes().rposition(|letter| letter == b'$').map_or(0, |at| at + 1);
        let (outer, simple) = name.split_at(start);
        let Some(fit) = query.fit(simple) else { return };
        let is_elsewhere = query.has_qualifier() && !query.may_be_in(&dotted(package, outer));
        if simple.is_empty() || is_declared_in_code(name) || name.contains('-') || is_elsewhere {
            return;
        }
        matches.push(Match {
            fit,
            is_internal: package.split('/').any(|part| matches!(part, "internal" | "impl" | "sun" | "shaded")),
            is_member: !outer.is_empty(),
            length: simple.len(),
            is_outside_core: !package.starts_with("java/") || package.starts_with("java/awt"),
            whole_length: package.len() + name.len(),
            binary_name: binary_name(package, name),
            library: index,
        });
    };
    match library.public_packages() {
        Some(packages) => {
            packages.for_each(|it| library.classes.classes(it).iter().for_each(|name| consider(it, name)))
        }
        None => library.classes.for_each_class(&mut consider),
    }
    keep_best(&mut matches);
    matches
}

fn keep_best(matches: &mut Vec<Match>) {
    if matches.len() > LIMIT {
        matches.select_nth_unstable(LIMIT);
        matches.truncate(LIMIT);
    }
}

fn symbol(library: Library<'_>, file: &ClassFile, fit: Fit) -> FoundSymbol {
    let (package, name) = file.name().rsplit_once('/').unwrap_or(("", file.name()));
    let (outer, simple) = name.rsplit_once('$').unwrap_or(("", name));
    FoundSymbol {
        name: simple.to_owned(),
        kind: kind_of(file),
        is_deprecated: file.attributes().is_deprecated(),
        container: dotted(package, outer),
        target: Target::Library(LibraryPlace::of(library.classes, file.name())),
        is_loose_match: fit == Fit::Scattered,
    }
}

fn dotted(package: &str, outer: &str) -> String {
    format!("{package}.{outer}").replace(['/', '$'], ".").trim_matches('.').to_owned()
}
