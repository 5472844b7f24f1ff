//! One JSON object a line. Programs read these, so a key may be added but never changed.

use std::io::{self, Write};

use serde::Serialize;

use super::{Finding, Place, Severity, shown};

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

/// All `null` for a finding that has no place.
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

pub(super) fn write(finding: &Finding, output: &mut impl Write) -> io::Result<()> {
    let related = finding.related.iter().map(|(at, message)| Related { position: position(&Place::of(at)), message });
    let row = Row {
        position: finding.place.as_ref().map(position).unwrap_or_default(),
        severity: if finding.severity == Severity::Error { "error" } else { "warning" },
        code: &finding.code,
        lint: finding.lint,
        message: &finding.message,
        range: finding.place.as_ref().map(range),
        related: related.collect(),
    };
    serde_json::to_writer(&mut *output, &row)?;
    writeln!(output)
}

fn position(place: &Place) -> Position {
    let (line, column) = place.position(place.caret);
    Position { file: Some(shown(&place.file.path)), line: Some(line), column: Some(column) }
}

fn range(place: &Place) -> Range {
    let point = |(line, column)| Point { line, column };
    Range { start: point(place.position(place.range.start())), end: point(place.position(place.range.end())) }
}
