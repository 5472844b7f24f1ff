//! The `google` style and its variants `aosp` and `palantir`, which choose every line break anew.
//!
//! ```text
//! tree -layout-> document -measure, fit, print-> text -imports-> text
//! ```
//!
//! The rules come from the Google Java Style Guide, and from the output of google-java-format and
//! palantir-java-format where the guide leaves a choice. `docs/architecture.md` says what the design owes to them.

mod builder;
mod comments;
mod doc_comment;
mod document;
mod fit;
mod layout;
mod measure;
mod print;

use bromo_syntax::Parse;

use crate::{Error, ImportOrder, LineEnd, Settings, imports, text};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Variant {
    Google,
    /// Indents twice as far, and groups imports by their first name.
    Aosp,
    /// Has longer lines, and prefers to break the last argument of a call to breaking before the first.
    Palantir,
}

impl Variant {
    /// The columns in one level of indentation.
    fn level_width(self) -> usize {
        match self {
            Self::Google => 2,
            Self::Aosp | Self::Palantir => 4,
        }
    }

    const fn line_width(self) -> usize {
        match self {
            Self::Google | Self::Aosp => 100,
            Self::Palantir => 120,
        }
    }
}

pub(crate) fn format(parse: &Parse, variant: Variant, settings: &Settings) -> Result<String, Error> {
    let source = text::of(parse);
    let root = parse.syntax();
    let mut builder = builder::Builder::new(source, &root, parse.errors(), variant);
    layout::compilation_unit(&mut builder, &root);
    let mut formatted =
        print::print(&builder.finish()?, variant, !settings.keeps_doc_comments && variant != Variant::Palantir);
    // Broken code may use names that the tree does not show.
    if parse.errors().is_empty() {
        let order = match settings.import_order {
            ImportOrder::OfStyle => Some(variant),
            ImportOrder::Google => Some(Variant::Google),
            ImportOrder::Unchanged => None,
        };
        if !settings.keeps_unused_imports {
            formatted = imports::remove_unused(formatted, &root);
        }
        formatted = order.and_then(|variant| imports::sort_as_google(&formatted, variant)).unwrap_or(formatted);
    }
    Ok(settings.white_space.line_end.unwrap_or_else(|| LineEnd::of(source)).apply(formatted))
}
