//! javac's layout, which editors and CI tools know how to parse.

use std::io::{self, Write};
use std::path::PathBuf;

use bromo_project::options::Lint;
use bromo_syntax::TextRange;
use rustc_hash::FxHashMap;

use super::{Diagnostic, Place, Severity, shown};

pub(super) fn write(
    diagnostic: &Diagnostic,
    place: Option<&Place<'_>>,
    spellings: &FxHashMap<PathBuf, PathBuf>,
    output: &mut impl Write,
) -> io::Result<()> {
    if let Some(place) = place {
        let file = spellings.get(place.path).map_or_else(|| shown(place.path), |it| it.display().to_string());
        write!(output, "{file}:{}: ", place.position(place.caret).0)?;
    }
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        _ => "Note",
    };
    let category = diagnostic.lint.map(Lint::key).map(|lint| format!("[{lint}] ")).unwrap_or_default();
    let (headline, details) = diagnostic.headline_and_details();
    writeln!(output, "{severity}: {category}{headline}")?;
    if let Some(place) = place {
        let (line, text) = (place.line_at(place.caret), place.text);
        let before = text[TextRange::new(line.start(), place.caret.min(line.end()))].encode_utf16();
        let indent: String = before.map(|unit| if unit == u16::from(b'\t') { '\t' } else { ' ' }).collect();
        writeln!(output, "{}\n{indent}^", &text[line])?;
    }
    details.lines().try_for_each(|line| writeln!(output, "  {}", line.strip_prefix("  ").unwrap_or(line)))
}
