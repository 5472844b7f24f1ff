//! A syntax tree to formatted text, in each style. This crate never knows types, files, processes or LSP.
//!
//! [`format()`] gives the whole text, and [`edits()`] the smallest changes that lead to it. Both check that no token and no
//! comment is lost, and fail if one would be. A member with a syntax error is copied as it is.

mod broken;
mod edits;
mod exempt;
mod external;
mod google;
mod imports;
mod keep;
mod modifiers;
mod pieces;
mod settings;
mod steps;
mod text;
mod verify;

use bromo_syntax::edit::TextEdit;
use bromo_syntax::{LanguageLevel, Parse, TextRange, TextSize};

pub use edits::construct_ending_at;
pub use external::ExternalFormatter;
pub use imports::{ImportGroups, end_of_imports};
pub use settings::{ImportOrder, Indentation, Markers, Settings, Style, WhiteSpace};
pub use steps::Step;
pub use text::LineEnd;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the formatter has no layout for this code")]
    Unsupported { offset: TextSize },
    #[error("formatting would change the code here")]
    ChangesCode { offset: TextSize },
    #[error("formatting would change the words of a comment")]
    ChangesComment,
    #[error("{0}")]
    External(String),
}

impl Error {
    /// In the text that was to be formatted.
    pub fn offset(&self) -> Option<TextSize> {
        match *self {
            Self::Unsupported { offset } | Self::ChangesCode { offset } => Some(offset),
            Self::ChangesComment | Self::External(_) => None,
        }
    }
}

/// Parses a file of any release. Only Java 8 allows `_` as a name, for example.
pub fn parse(text: &str) -> Parse {
    let latest = bromo_syntax::parse(text, LanguageLevel { preview: true, ..LanguageLevel::LATEST });
    if latest.errors().is_empty() {
        return latest;
    }
    let mut older = [17, 8].into_iter().map(|release| bromo_syntax::parse(text, LanguageLevel::of(release)));
    older.find(|parse| parse.errors().is_empty()).unwrap_or(latest)
}

pub fn format(parse: &Parse, settings: &Settings) -> Result<String, Error> {
    let formatted = unchecked(parse, settings)?;
    if formatted != text::of(parse) {
        verify::compare(parse, &formatted, settings)?;
    }
    Ok(formatted)
}

/// In order, and without overlaps. With a range, only the lines that it touches change, and the imports count as one line.
pub fn edits(parse: &Parse, settings: &Settings, range: Option<TextRange>) -> Result<Vec<TextEdit>, Error> {
    let misses_imports = range.is_some_and(|range| !edits::touches_imports(parse, range));
    let settings = if misses_imports { &settings.sparing_imports() } else { settings };
    let formatted = unchecked(parse, settings)?;
    let anchors = verify::compare(parse, &formatted, settings)?;
    Ok(edits::between(text::of(parse), &formatted, &anchors, range))
}

fn unchecked(parse: &Parse, settings: &Settings) -> Result<String, Error> {
    const MOST_REPEATS: usize = 3;
    let mut formatted = once(parse, settings)?;
    if settings.repeats_until_stable && formatted != text::of(parse) {
        for _ in 0..MOST_REPEATS {
            let again = once(&bromo_syntax::parse(&formatted, parse.level()), settings);
            let Some(again) = again.ok().filter(|again| *again != formatted) else { break };
            formatted = again;
        }
    }
    Ok(formatted)
}

fn once(parse: &Parse, settings: &Settings) -> Result<String, Error> {
    let prepared = (!settings.steps_before.is_empty()).then(|| {
        let text = steps::apply(&settings.steps_before, text::of(parse).to_owned(), parse);
        bromo_syntax::parse(&text, parse.level())
    });
    let laid_out = lay_out(prepared.as_ref().unwrap_or(parse), settings)?;
    Ok(exempt::restore(parse, steps::apply(&settings.steps_after, laid_out, parse), settings))
}

fn lay_out(parse: &Parse, settings: &Settings) -> Result<String, Error> {
    match settings.style {
        Style::Keep => Ok(keep::format(parse, &settings.white_space)),
        Style::Google => google::format(parse, google::Variant::Google, settings),
        Style::Aosp => google::format(parse, google::Variant::Aosp, settings),
        Style::Palantir => google::format(parse, google::Variant::Palantir, settings),
        Style::Eclipse | Style::Spring => external::format(parse, settings),
    }
}
