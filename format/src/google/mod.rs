//! The `google` and `aosp` styles, which choose every line break anew.
//!
//! ```text
//! tree -layout-> document -print-> text -imports-> text
//! ```
//!
//! The rules come from the Google Java Style Guide, and from google-java-format's output where the guide leaves a
//! choice.

mod builder;
mod comments;
mod doc_comment;
mod document;
mod imports;
mod layout;
mod print;

use bromo_syntax::Parse;

use crate::{Error, ImportOrder, LineEnd, Settings, text};

const LINE_WIDTH: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Variant {
    Google,
    /// Indents twice as far, and groups imports by their first name.
    Aosp,
}

impl Variant {
    /// The columns in one level of indentation.
    fn level_width(self) -> usize {
        match self {
            Self::Google => 2,
            Self::Aosp => 4,
        }
    }
}

pub(crate) fn format(parse: &Parse, variant: Variant, settings: &Settings) -> Result<String, Error> {
    let source = text::of(parse);
    let root = parse.syntax();
    let mut builder = builder::Builder::new(source, &root, parse.errors(), variant);
    layout::compilation_unit(&mut builder, &root);
    let mut formatted = print::print(&builder.finish()?, variant, !settings.keeps_doc_comments);
    // Broken code may use names that the tree does not show.
    if parse.errors().is_empty() {
        let order = match settings.import_order {
            ImportOrder::OfStyle => Some(variant),
            ImportOrder::Google => Some(Variant::Google),
            ImportOrder::Unchanged => None,
        };
        formatted = imports::organize(formatted, &root, order, settings.keeps_unused_imports);
    }
    Ok(LineEnd::of(source).apply(formatted))
}
