//! Removing code, so that the file looks as if it had never been there.

use super::members::after_line_end;
use super::{Change, SyntaxEditor, between, start_of_declaration};
use crate::SyntaxKind::{Declarator, LocalVarDecl};
use crate::{Element, TextRange, TextSize, ast};

impl<'a> SyntaxEditor<'a> {
    /// With its lines, if nothing else is on them.
    pub fn remove(&mut self, old: Element<'a>) {
        self.delete(self.with_surrounding_blanks(old.range()), old.range());
    }

    /// With its lines and its doc comment.
    pub fn remove_declaration(&mut self, old: Element<'a>) {
        let range = between(start_of_declaration(old), old.end());
        self.delete(self.with_surrounding_blanks(range), range);
    }

    /// Removes a variable from its declaration, or the declaration if it has no other.
    pub fn remove_declarator(&mut self, old: ast::Declarator<'a>) {
        let Some(declaration) = old.parent() else { return };
        let all: Vec<_> = declaration.children_of(Declarator).collect();
        match (all.iter().position(|it| *it == *old), declaration.parent()) {
            (Some(position), _) if all.len() > 1 => self.remove_among(&all, &[position]),
            (_, Some(statement)) if declaration.kind() == LocalVarDecl => self.remove_declaration(statement),
            _ => self.remove_declaration(declaration),
        }
    }

    /// Makes one removal of those of whole lines that follow each other, and settles the blank lines around it again. The
    /// changes must be in order.
    pub(super) fn join_removed_lines(&mut self) {
        let (text, layout) = (self.text(), self.layout);
        let removes_lines = |it: &Change| {
            let is_line_start = |offset: TextSize| layout.line_start(offset.into()) == u32::from(offset);
            it.edit.text.is_empty()
                && !it.discarded.is_empty()
                && is_line_start(it.edit.range.start())
                && is_line_start(it.edit.range.end())
        };
        for change in std::mem::take(&mut self.changes) {
            let is_joined = |last: &mut Change| {
                removes_lines(last)
                    && removes_lines(&change)
                    && text[between(
                        last.discarded.end().into(),
                        change.discarded.start().max(last.discarded.end()).into(),
                    )]
                    .trim()
                    .is_empty()
            };
            match self.changes.pop_if(is_joined) {
                Some(last) => {
                    let code = last.discarded.cover(change.discarded);
                    self.delete(self.with_surrounding_blanks(code), code);
                }
                None => self.changes.push(change),
            }
        }
    }

    /// What must go with a range, so that no line ends in a blank and no two blank lines meet.
    pub(super) fn with_surrounding_blanks(&self, range: TextRange) -> TextRange {
        let (text, line_start) = (self.text(), self.layout.line_start(range.start().into()) as usize);
        let (before, after) = (&text[line_start..range.start().into()], &text[range.end().into()..]);
        let up_to = |rest: &str| (text.len() - rest.len()) as u32;
        let rest = match (before.trim().is_empty(), after_line_end(after)) {
            (true, Some(rest)) => rest,
            (false, Some(_)) => return between((line_start + before.trim_end().len()) as u32, range.end().into()),
            (_, None) => return between(range.start().into(), up_to(after.trim_start_matches([' ', '\t']))),
        };
        let above = text[..line_start].trim_end();
        let is_after_blank = text[above.len()..line_start].matches(self.layout.newline).count() > 1;
        let (start, rest) = match after_line_end(rest) {
            Some(rest) if is_after_blank || above.is_empty() || above.ends_with('{') => (line_start as u32, rest),
            None if is_after_blank && rest.trim_start().starts_with('}') => {
                (self.layout.line_start((line_start - self.layout.newline.len()) as u32), rest)
            }
            _ => (line_start as u32, rest),
        };
        between(start, up_to(rest))
    }
}
