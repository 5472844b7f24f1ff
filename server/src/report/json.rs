//! One JSON object a line. Programs read these, so a key may be added but never changed.

use std::io::{self, Write};

use bromo_driver::Location;
use bromo_project::options::Lint;
use serde::Serialize;

use super::{Diagnostic, Place, Places, Severity, shown};

#[derive(Serialize)]
struct Row<'a> {
    #[serde(flatten)]
    position: Position,
    severity: &'static str,
    code: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    lint: Option<&'static str>,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<Range>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related: Vec<Related<'a>>,
}

/// All `null` for a diagnostic that has no place.
#[derive(Default, Serialize)]
struct Position {
    file: Option<String>,
    line: Option<u32>,
    column: Option<u32>,
}

/// The end is the first position after the range.
#[derive(Serialize)]
struct Range {
    start: Point,
    end: Point,
}

#[derive(Serialize)]
struct Point {
    line: u32,
    column: u32,
}

#[derive(Serialize)]
struct Related<'a> {
    #[serde(flatten)]
    position: Position,
    message: &'a str,
}

/// A place in a file, with the keys that a diagnostic has for one.
#[derive(Serialize)]
pub(crate) struct Located {
    pub(crate) file: String,
    pub(crate) line: u32,
    pub(crate) column: u32,
    range: Range,
    /// That of the line, with no indentation.
    pub(crate) text: String,
}

impl Located {
    pub(crate) fn of(location: &Location, places: &mut Places) -> Self {
        let place = places.at(location);
        let (line, column) = place.position(place.caret);
        let text = place.text[place.line_at(place.caret)].trim().to_owned();
        Self { file: shown(place.path), line, column, range: range(&place), text }
    }
}

pub(super) fn write(diagnostic: &Diagnostic, place: Option<&Place<'_>>, output: &mut impl Write) -> io::Result<()> {
    let related = diagnostic
        .related
        .iter()
        .map(|it| Related { position: position(&Place::of(&it.location)), message: &it.message });
    let row = Row {
        position: place.map(position).unwrap_or_default(),
        severity: if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        code: &diagnostic.code,
        lint: diagnostic.lint.map(Lint::key),
        message: &diagnostic.message,
        range: place.map(range),
        related: related.collect(),
    };
    serde_json::to_writer(&mut *output, &row)?;
    writeln!(output)
}

fn position(place: &Place<'_>) -> Position {
    let (line, column) = place.position(place.caret);
    Position { file: Some(shown(place.path)), line: Some(line), column: Some(column) }
}

fn range(place: &Place<'_>) -> Range {
    let point = |(line, column)| Point { line, column };
    Range { start: point(place.position(place.range.start())), end: point(place.position(place.range.end())) }
}
