//! Makes javac's diagnostics in a build say what those of the native engine would.

use bromo_project::{DiagnosticKind as Kind, Gap, SourceSet, Undecodable};

use crate::{Diagnostic, Severity};

const UNRESOLVED_NAME: &[Kind] = &[Kind::UnknownName, Kind::UnknownPackage, Kind::UnknownModule, Kind::UnreadableClass];

pub(super) fn adjust(diagnostics: &mut Vec<Diagnostic>, set: &SourceSet) {
    if set.options.tolerates_unmappable {
        for unmappable in diagnostics.iter_mut().filter(|it| it.code == Undecodable::CODE) {
            (unmappable.severity, unmappable.code) = (Severity::Warning, Undecodable::TOLERATED.into());
        }
    }
    let lacks_name = diagnostics.iter().any(|it| UNRESOLVED_NAME.contains(&it.kind()));
    if let Some(gap) = set.gap.as_ref().filter(|_| lacks_name) {
        let held_back: Vec<_> = diagnostics.extract_if(.., |it| it.is_error()).map(|it| it.summary()).collect();
        let failure = Diagnostic::general(Severity::Error, Gap::CODE, gap.failure(&held_back));
        diagnostics.push(Diagnostic { is_from_javac: true, ..failure });
    }
}
