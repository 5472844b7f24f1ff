//! What can be written at a position.
//!
//! The word at the cursor is replaced by a placeholder, and what is unfinished around it is closed. Checking that copy
//! of the file tells where the placeholder was looked up and what type it should have had.

mod classes;
mod documentation;
mod expected;
mod keywords;
mod list;
mod matching;
mod members;
mod overrides;
mod place;
mod postfix;
mod repair;
mod scope;
mod snippet;

pub(crate) use expected::at as expected_type;

use bromo_analysis::inspect::{Focus, Inspection, Qualifier};
use bromo_analysis::name::Name;
use bromo_syntax::{Parse, TextRange, TextSize};

use crate::code::is_word_part;
use crate::reading::Handle;
use crate::{File, TextEdit};
use list::List;
use place::Place;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    /// The word that an item replaces.
    pub range: TextRange,
    /// The best first.
    pub items: Vec<Completion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    /// Shown right after the label, as a method's parameters are.
    pub suffix: String,
    /// The type, or a class's package.
    pub detail: String,
    /// In the snippet syntax of LSP, with `\n` and a tab for each level of indentation.
    pub snippet: String,
    /// Elsewhere in the file, such as an import.
    pub edits: Vec<TextEdit>,
    pub is_deprecated: bool,
    pub documentation: Option<Handle>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Variable,
    Field,
    Constant,
    EnumConstant,
    Method,
    Constructor,
    Class,
    Interface,
    Enum,
    Record,
    TypeParameter,
    Package,
    Keyword,
    Snippet,
}

impl File<'_> {
    pub fn complete(self, offset: TextSize) -> Completions {
        let (text, at) = (self.text(), usize::from(offset));
        let Some((before, after)) = text.split_at_checked(at) else { return Completions::default() };
        let start = before.trim_end_matches(is_word_part).len();
        let end = text.len() - after.trim_start_matches(is_word_part).len();
        let range = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));
        let (prefix, parse) = (&text[start..at], self.parse());
        let items = match parse.comments().find(|it| it.start() < offset && offset <= it.end()) {
            _ if prefix.starts_with(|it: char| it.is_ascii_digit()) => None,
            Some(comment) if offset < comment.end() || !text[comment].ends_with("*/") => {
                documentation::complete(self, comment, range.start(), prefix)
            }
            _ => self.complete_code(&parse, range, prefix),
        };
        Completions { range, items: items.unwrap_or_default() }
    }

    fn complete_code(self, parse: &Parse, word: TextRange, prefix: &str) -> Option<Vec<Completion>> {
        let text = repair::with_placeholder(parse, self.text(), word)?;
        let snapshot = self.snapshot.with_sources([(self.id, self.snapshot.source_of(self.id).with_text(text.into()))]);
        let repaired = File { snapshot: &snapshot, ..self };
        let (parse, start) = (repaired.parse(), word.start());
        let place = Place::of(parse.flat(), start.into(), &self.text()[usize::from(word.end())..])?;
        let with_focus = repaired.inspect_at(start, |inspection| {
            let focus = place.own_focus(inspection).or_else(|| inspection.focus.clone())?;
            let mut list = List::new(inspection, focus.scope.clone(), prefix, expected::at(inspection, start.into()));
            gather(&mut list, inspection, &focus, &place);
            Some(list.finish(self.text()))
        });
        with_focus.or_else(|| Some(keywords::without_scope(&place, prefix)))
    }
}

fn gather(list: &mut List<'_>, inspection: &Inspection<'_>, focus: &Focus, place: &Place<'_>) {
    match (focus.qualifier, place) {
        (_, Place::Name) => {}
        (Qualifier::Package(package), _) => classes::in_package(list, package, place),
        // Where a value is wanted, the name before the last dot is never looked up as a package.
        (Qualifier::Type(site) | Qualifier::Value(site), Place::Member { receiver, .. }) if site.is_error() => {
            classes::in_package(list, Name::new(&receiver.text().replace('.', "/")), place)
        }
        (Qualifier::Type(site) | Qualifier::Value(site) | Qualifier::Super(site), _) => {
            members::of(list, focus.qualifier, site, place);
            if let (Qualifier::Value(_), Place::Member { receiver, is_statement, .. }) = (focus.qualifier, place) {
                postfix::forms(list, *receiver, *is_statement, inspection);
            }
        }
        (Qualifier::Case(selector), _) if members::enum_constants(list, selector, place) => {}
        (Qualifier::None | Qualifier::Case(_), _) => {
            scope::names(list, place);
            classes::by_simple_name(list, place);
            keywords::fitting(list, place);
            match place {
                Place::MemberStart { modifiers } => overrides::of_class(list, *modifiers),
                Place::Element { annotation } => members::annotation_elements(list, inspection, *annotation),
                _ => {}
            }
        }
    }
}
