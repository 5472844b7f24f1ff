//! Source snippets with the fault underlined.

use std::io::{self, Write};

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use bromo_project::options::Lint;
use bromo_syntax::TextRange;

use super::{Diagnostic, Place, Severity, shown};

/// More related places than this would bury the error.
const MAX_RELATED: usize = 4;

pub(super) fn write(
    diagnostic: &Diagnostic,
    place: Option<&Place<'_>>,
    has_colour: bool,
    output: &mut impl Write,
) -> io::Result<()> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        _ => Level::NOTE,
    };
    let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
    let Some(place) = place else {
        return writeln!(output, "{}", renderer.render(&[Group::with_title(level.primary_title(&diagnostic.message))]));
    };
    let (headline, details) = diagnostic.headline_and_details();
    let code = diagnostic.code.trim_start_matches("compiler.err.").trim_start_matches("compiler.warn.");
    let title = level.primary_title(headline).id(diagnostic.lint.map(Lint::key).unwrap_or(code));
    let related: Vec<_> =
        diagnostic.related.iter().take(MAX_RELATED).map(|it| (Place::of(&it.location), &it.message)).collect();
    let related = related.iter().map(|(place, text)| snippet(place, AnnotationKind::Context, Some(text)));
    let details = details.lines().map(|line| Level::NOTE.no_name().message(line.trim()));
    let group = title.element(snippet(place, AnnotationKind::Primary, None)).elements(related).elements(details);
    writeln!(output, "{}\n", renderer.render(&[group]))
}

/// Shows the line of the caret, and underlines as much of the range as lies on it.
fn snippet<'a>(place: &'a Place<'_>, kind: AnnotationKind, label: Option<&'a str>) -> Snippet<'a, Annotation<'a>> {
    let line = place.line_at(place.caret);
    let text = &place.text[line];
    let at_caret = TextRange::empty(place.caret.min(line.end()));
    let underlined = line.intersect(place.range).unwrap_or(at_caret) - line.start();
    let indent = text.len() - text.trim_start().len();
    let (start, end) = (usize::from(underlined.start()), usize::from(underlined.end()));
    Snippet::source(text)
        .path(shown(place.path))
        .line_start(place.position(place.caret).0 as usize)
        .annotation(kind.span(start.max(indent).min(end)..end).label(label))
}
