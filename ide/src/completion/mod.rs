//! What can be written at a position.
//!
//! The word at the cursor is replaced by the parser's placeholder, and the parser recovers around it. Checking that copy
//! of the file tells where the placeholder was looked up and what type it should have had.

mod classes;
mod declared_names;
mod doc_comment;
mod documentation;
mod expected;
mod functions;
mod keywords;
mod list;
mod matching;
mod members;
mod overrides;
mod patterns;
mod place;
mod postfix;
mod ranking;
mod scope;
mod snippet;

pub(crate) use expected::at as expected_type;

use std::ops::ControlFlow;

use bromo_analysis::inspect::{Extent, Focus, Qualifier};
use bromo_analysis::name::Name;
use bromo_syntax::SyntaxKind::{
    Block, CharLiteral, ClassBody, Colon, Declarator, ExprStmt, Ident, LambdaExpr, LocalVarDecl, StringLiteral,
    SwitchCase, TextBlock,
};
use bromo_syntax::flat::Element;
use bromo_syntax::{PLACEHOLDER, Parse, TextRange, TextSize};

use crate::code::{is_word_part, path_at};
use crate::reading::Handle;
use crate::{File, TextEdit};
use list::List;
use place::Place;
use ranking::Habits;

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
    /// Whether it leaves the cursor between the parentheses of a call.
    pub opens_arguments: bool,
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
            _ if let Some(comment) = doc_comment::after_opening(self, at) => Some(vec![comment]),
            Some(comment) if offset < comment.end() || !text[comment].ends_with("*/") => {
                documentation::complete(self, comment, range.start(), prefix)
            }
            _ => self.complete_code(&parse, range, prefix),
        };
        Completions { range, items: items.unwrap_or_default() }
    }

    fn complete_code(self, parse: &Parse, word: TextRange, prefix: &str) -> Option<Vec<Completion>> {
        if is_in_literal(parse, word.start().into()) {
            return None;
        }
        let mut text = self.text().to_string();
        text.replace_range(std::ops::Range::<usize>::from(word), PLACEHOLDER.encode_utf8(&mut [0; 4]));
        let snapshot = self.snapshot.with_sources([(self.id, self.snapshot.source_of(self.id).with_text(text.into()))]);
        let copy = File { snapshot: &snapshot, ..self };
        let (parse, start) = (copy.parse(), word.start());
        let place = Place::of(parse.flat(), start.into(), &self.text()[usize::from(word.end())..])?;
        match place {
            Place::Package { declared } => {
                let before = &copy.text()[declared.start() as usize..start.into()];
                return Some(Vec::from_iter(declared_names::of_package(self, before, prefix)));
            }
            Place::VariableName { ty } => {
                return Some(
                    [declared_names::of_variable(ty, prefix), keywords::without_scope(&place, prefix)].concat(),
                );
            }
            _ => {}
        }
        let habits = Habits::new(self.snapshot.name_counts(self.path()), &parse, start.into());
        let path = path_at(parse.flat(), u32::from(start) + 1);
        let with_focus = snapshot.program.inspect(self.id, Extent::Completing(start.into()), |inspection| {
            let Some(focus) = place.own_focus(inspection).or_else(|| inspection.focus.clone()) else {
                return ControlFlow::Continue(());
            };
            let mut list = List::new(&snapshot, inspection, focus.scope.clone(), prefix, &habits);
            list.expect(match focus.qualifier {
                Qualifier::Case(selector) => [selector].into_iter().collect(),
                _ if let Some(ty) = members::element_type(inspection, &path) => [ty].into_iter().collect(),
                _ => {
                    expected::tested_at(inspection, &path).unwrap_or_else(|| expected::all_at(inspection, start.into()))
                }
            });
            gather(&mut list, &focus, &place, &path);
            ControlFlow::Break(list.finish())
        });
        with_focus.or_else(|| Some(keywords::without_scope(&place, prefix)))
    }
}

/// One that is not closed goes on to the end of its line.
fn is_in_literal(parse: &Parse, offset: u32) -> bool {
    path_at(parse.flat(), offset).last().is_some_and(|token| {
        matches!(token.kind(), StringLiteral | CharLiteral | TextBlock)
            && token.start() < offset
            && (offset < token.end() || !token.text()[1..].ends_with(['"', '\'']))
    })
}

/// `path` leads to the placeholder.
fn gather(list: &mut List<'_>, focus: &Focus, place: &Place<'_>, path: &[Element<'_>]) {
    let inspection = list.inspection;
    match (focus.qualifier, place) {
        (_, Place::Name) => {}
        (Qualifier::Package(package), _) => {
            classes::in_package(list, package, place);
            members_of_unimported_class(list, &package, place);
        }
        // Where a value is wanted, the name before the last dot is never looked up as a package.
        (Qualifier::Type(site) | Qualifier::Value(site), _) if site.is_error() => {
            let receiver = path.iter().rev().nth(1).and_then(|it| it.first()).map_or("", Element::text);
            classes::in_package(list, Name::new(&receiver.replace('.', "/")), place);
            members_of_unimported_class(list, receiver, place);
        }
        (Qualifier::Type(site) | Qualifier::Value(site) | Qualifier::Super(site), _) => {
            if site.is_reference() {
                members::of(list, focus.qualifier, site, place);
            }
            if let (Qualifier::Value(_), Place::Member { receiver, is_statement, .. }) = (focus.qualifier, place) {
                postfix::forms(list, *receiver, *is_statement, is_in_block(path), inspection);
            }
        }
        (Qualifier::Case(selector), _) if members::enum_constants(list, selector, place) => {}
        (Qualifier::None | Qualifier::Case(_), _) => {
            match (focus.qualifier, place) {
                (Qualifier::Case(selector), Place::Case { switch }) => {
                    patterns::of_permitted_subtypes(list, selector, *switch)
                }
                (_, Place::MemberStart { modifiers }) => overrides::of_class(list, *modifiers),
                (_, Place::Element { annotation }) => members::annotation_elements(list, inspection, *annotation),
                (_, Place::Expression { has_arguments: false }) => functions::lambdas(list),
                _ => {}
            }
            scope::names(list, place, variable_being_initialized(path));
            classes::by_simple_name(list, place);
            keywords::fitting(list, place);
        }
    }
}

/// Choosing one imports the class.
fn members_of_unimported_class(list: &mut List<'_>, name: &str, place: &Place<'_>) {
    if let Some(class) = classes::likeliest_named(list, name) {
        let mut importer = list.importer();
        importer.class(class);
        list.edits_of_every_item = importer.edits();
        members::of(list, Qualifier::Type(class.erased()), class.erased(), place);
    }
}

fn variable_being_initialized<'a>(path: &[Element<'a>]) -> Option<&'a str> {
    let within = path.windows(2).rev().take_while(|pair| !matches!(pair[1].kind(), Block | ClassBody | LambdaExpr));
    let declarator = within.into_iter().find(|pair| (pair[0].kind(), pair[1].kind()) == (LocalVarDecl, Declarator))?[1];
    Some(declarator.child(Ident)?.text())
}

fn is_in_block(path: &[Element<'_>]) -> bool {
    let holder = path.iter().rposition(|it| it.kind() == ExprStmt).and_then(|index| path.get(index.checked_sub(1)?));
    holder.is_none_or(|it| it.kind() == Block || it.kind() == SwitchCase && it.has(Colon))
}
