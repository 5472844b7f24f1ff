//! Places in libraries, for the editor. Making a source file for each entry of a list would take too long, so a client that
//! can follow links gets one for each, and asks for the file when the user goes there.

use bromo_driver::Decompiler;
use bromo_ide::{LibraryPlace, Target};
use bromo_project::{Import, Problem};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use tower_lsp_server::ls_types::{Location, Position, Range, Uri};

use super::requests::Context;

const PREFIX: &str = "bromo://library/";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

/// How many of a list's places in libraries a client without links gets.
pub(super) const MOST_WITHOUT_LINKS: usize = 50;

impl Context {
    /// For when the user goes there. A class without sources is decompiled.
    pub(super) fn go_to(&self, target: &Target) -> Result<Option<Location>, Problem> {
        let run_import = |import: &Import| {
            let _progress = self.outbox.progress("Fetching the decompiler");
            import.run(None, &|_| ())
        };
        let project = self.view.projects().min_by_key(|it| !bromo_project::trust::is_trusted(&it.root));
        let decompiler =
            project.map(|it| Decompiler { root: &it.root, jdk: &it.source_sets[0].jdk, run_import: &run_import });
        Ok(self.view.open(target, decompiler.as_ref())?.and_then(|found| self.documents.location(&found)))
    }

    /// For an entry of a list. Nothing is decompiled.
    pub(super) fn listed(&self, target: &Target) -> Option<Location> {
        match target {
            Target::Library(place) if self.abilities.follows_links => {
                Some(Location::new(link(place)?, Range::default()))
            }
            _ => self.documents.location(&self.view.open(target, None).ok()??),
        }
    }

    /// The entries that have a location, each with it. Without links, only the `most` first of those in libraries have one.
    pub(super) fn list<T: Send>(&self, entries: Vec<T>, most: usize, target: fn(&T) -> &Target) -> Vec<(T, Location)> {
        let mut in_libraries = 0;
        let is_kept = |entry: &T| {
            let is_in_library = matches!(target(entry), Target::Library(_));
            in_libraries += usize::from(is_in_library);
            !is_in_library || self.abilities.follows_links || in_libraries <= most
        };
        let kept: Vec<T> = entries.into_iter().filter(is_kept).collect();
        kept.into_par_iter().filter_map(|entry| self.listed(target(&entry)).map(|location| (entry, location))).collect()
    }

    /// Each once. A stub has one place for all the lines of a method, and none for a private class.
    pub(super) fn locations_of(&self, targets: Vec<Target>) -> Vec<Location> {
        let mut seen = FxHashSet::default();
        let listed = self.list(targets, MOST_WITHOUT_LINKS, |it| it).into_iter().map(|(_, location)| location);
        listed.filter(|location| seen.insert(location.clone())).collect()
    }

    /// For an item of a hierarchy, which may be a link, or in a library's source that is not open.
    pub(super) fn at_item(&self, uri: &Uri, range: Range) -> Option<(Self, Uri, Position)> {
        let Location { uri, range } = match followed(uri) {
            Some(target) => self.go_to(&target).ok()??,
            None => Location::new(uri.clone(), range),
        };
        Some((self.with_file(&uri), uri, range.start))
    }
}

/// It ends like the name of a file, which is what an editor shows of it.
pub(super) fn link(place: &LibraryPlace) -> Option<Uri> {
    let escaped = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
    let member =
        place.member.iter().map(|(name, descriptor)| format!("member={}", escaped(&format!("{name}:{descriptor}"))));
    let code = place.code.iter().map(|(line, word)| format!("line={}", escaped(&format!("{line}:{word}"))));
    let query = member.chain(code).collect::<Vec<_>>().join("&");
    let link = format!("{PREFIX}{}/{}.java?{query}", escaped(&place.library), escaped(&place.class));
    link.trim_end_matches('?').parse().ok()
}

/// Absent unless the URI is a link. An editor may have escaped more of it, or less.
pub(super) fn followed(uri: &Uri) -> Option<Target> {
    let link = percent_decode_str(uri.as_str().strip_prefix(PREFIX)?).decode_utf8().ok()?;
    let (path, query) = link.split_once('?').unwrap_or((&link, ""));
    let (library, class) = path.strip_suffix(".java")?.split_once('/')?;
    let pair = |key: &str| query.split('&').find_map(|it| it.strip_prefix(key)?.split_once(':'));
    Some(Target::Library(LibraryPlace {
        library: library.to_owned(),
        class: class.to_owned(),
        member: pair("member=").map(|(name, descriptor)| (name.to_owned(), descriptor.to_owned())),
        code: pair("line=").and_then(|(line, word)| Some((line.parse().ok()?, word.to_owned()))),
    }))
}
