//! Adding members to a class, and lines to anything in braces.

use super::{SyntaxEditor, between, start_of_declaration};
use crate::SyntaxKind::*;
use crate::layout::rest_of_line;
use crate::make::{self, Code, Gap};
use crate::{Element, ast};

/// Where in a class new members go.
#[derive(Clone, Copy)]
pub enum Position {
    First,
    AfterFields,
    /// After the last field or constructor.
    AfterConstructors,
    /// After the member that holds this offset.
    After(u32),
    Last,
}

impl<'a> SyntaxEditor<'a> {
    /// `holder` is the body of a class, or the root of a compact source file.
    pub fn add_members(&mut self, holder: Element<'a>, position: Position, members: Vec<make::Member>) {
        let members = Code::separated(members, Gap::BlankLine);
        if members.is_empty() {
            return;
        }
        let is_enum = holder.parent().is_some_and(|it| it.has(EnumKw));
        let end_of_constants = holder.child(Semicolon).filter(|_| is_enum);
        let is_member = |it: &Element<'_>| it.cast::<ast::Member>().is_some();
        let comes_before = |it: &Element<'_>| match position {
            _ if matches!(it.kind(), LBrace | ImportDecl | EnumConstant | Comma) || Some(*it) == end_of_constants => {
                true
            }
            Position::First => false,
            Position::AfterFields => it.kind() == FieldDecl,
            Position::AfterConstructors => matches!(it.kind(), FieldDecl | ConstructorDecl),
            Position::After(offset) => is_member(it) && it.start() <= offset,
            Position::Last => is_member(it),
        };
        let Some(previous) = holder.children().rfind(comes_before) else {
            let start = holder.children().find(is_member).map_or(0, start_of_declaration);
            return self.insert(start, code![members, Gap::BlankLine]);
        };
        if is_enum && end_of_constants.is_none() {
            self.insert(previous.end(), Semicolon);
        }
        let is_field_among_fields =
            previous.kind() == FieldDecl && members.kind() == Some(FieldDecl) && !members.to_string().contains('\n');
        let has_gap_before = (previous.kind() != LBrace || is_enum) && !is_field_among_fields;
        let has_gap_after = previous.kind() == LBrace
            && holder.children().any(|it| is_member(&it))
            && after_line_end(&self.text()[previous.end() as usize..]).and_then(after_line_end).is_none();
        let lines = code![has_gap_before.then_some(Gap::Line), members, has_gap_after.then_some(Gap::Line)];
        self.insert_lines(holder, previous, code![Gap::Line, lines]);
    }

    pub fn add_enum_constant(&mut self, previous: ast::EnumConstant<'a>, name: &str) {
        let gap = self.layout.gap_at(previous.start());
        self.insert_text(previous.end(), format!(",{gap}{}", make::enum_constant(name)));
    }

    /// Adds lines at the end of something in braces. They begin with a line break.
    pub(super) fn append_lines(&mut self, braces: Element<'a>, lines: Code) {
        if let Some(last) = braces.children().rfind(|it| it.kind() != RBrace) {
            self.insert_lines(braces, last, lines);
        }
    }

    /// The same after a child of the braces, and after any comment beside it.
    pub(super) fn insert_lines(&mut self, braces: Element<'a>, previous: Element<'a>, lines: Code) {
        let (layout, offset) = (self.layout, previous.end());
        let begins_line = |it: &Element<'_>| layout.begins_line(it.start());
        let outer = layout.margin_at(braces.child(RBrace).filter(begins_line).unwrap_or(braces).start());
        let margin = match braces.children().find(|it| !it.is_token() && begins_line(it)) {
            Some(first) => layout.margin_at(first.start()).to_owned(),
            None => [outer, layout.indent].concat(),
        };
        let (text, line) = (layout.fit(&lines.to_string(), &margin), rest_of_line(self.text(), offset));
        let rest = line.trim_start();
        if rest.is_empty() || rest.starts_with("//") {
            return self.insert_text(offset + line.len() as u32, text);
        }
        let margin = if rest.starts_with('}') { outer } else { &margin };
        self.replace_text(
            between(offset, offset + (line.len() - rest.len()) as u32),
            [&text, layout.newline, margin].concat(),
        );
    }
}

/// What follows the first line of a text, if that line is blank.
pub(super) fn after_line_end(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches([' ', '\t']);
    rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\r', '\n']))
}
