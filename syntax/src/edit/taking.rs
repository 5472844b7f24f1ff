//! Copying code together with the changes that have been made within it, so that changes can nest and code can move.
//!
//! Those changes go with the copy, and leave the editor.

use super::{SyntaxEditor, between};
use crate::layout::rest_of_line;
use crate::{Element, TextRange, ast, make};

impl<'a> SyntaxEditor<'a> {
    /// Absent if the changes overlap, or leave no expression.
    pub fn take_expr(&mut self, expr: ast::Expr<'a>) -> Option<make::Expr> {
        make::expr(&self.take(expr.range())?)
    }

    /// Statements, with the comments among them.
    pub fn take_statements(&mut self, range: TextRange) -> Option<make::Stmt> {
        make::statements(&self.take(range)?)
    }

    /// All that is between the braces. Absent if that is nothing.
    pub fn take_contents(&mut self, block: ast::Block<'a>) -> Option<make::Stmt> {
        self.take_statements_between(block.start() + 1, block.end() - 1)
    }

    /// Absent if there is only white space between the offsets.
    pub fn take_statements_between(&mut self, start: u32, end: u32) -> Option<make::Stmt> {
        let text = &self.text()[between(start, end)];
        let start = end - text.trim_start().len() as u32;
        let range = between(start, start + text.trim().len() as u32);
        if range.is_empty() { None } else { self.take_statements(range) }
    }

    /// With the comments that belong to it.
    pub fn take_member(&mut self, member: Element<'a>) -> Option<make::Member> {
        make::member(&self.take(self.with_own_comments(member))?)
    }

    /// The same, and removes them all from the file.
    pub fn cut_member(&mut self, member: Element<'a>) -> Option<make::Member> {
        let (range, copy) = (self.with_own_comments(member), self.take_member(member)?);
        self.delete(self.with_surrounding_blanks(range), range);
        Some(copy)
    }

    /// Laid out as new code is.
    fn take(&mut self, range: TextRange) -> Option<String> {
        let changes = self.changes.extract_if(.., |it| range.contains_range(it.edit.range)).collect();
        let mut text = self.text()[range].to_owned();
        for edit in (Self { changes, ..*self }).finish().ok()?.iter().rev() {
            text.replace_range(std::ops::Range::<usize>::from(edit.range - range.start()), &edit.text);
        }
        Some(self.layout.lift(&text, self.layout.margin_at(range.start().into())))
    }

    /// Its doc comment, the comments directly above it, and one beside its end.
    fn with_own_comments(&self, member: Element<'a>) -> TextRange {
        let mut start = super::start_of_declaration(member);
        let earlier: Vec<TextRange> =
            self.parse.comments_within(between(member.previous().map_or(start, Element::end), start)).collect();
        for comment in earlier.into_iter().rev() {
            let gap = &self.text()[between(comment.end().into(), start)];
            if gap.matches(self.layout.newline).count() > 1 || !self.layout.begins_line(comment.start().into()) {
                break;
            }
            start = comment.start().into();
        }
        let rest = rest_of_line(self.text(), member.end());
        between(start, member.end() + if rest.trim_start().starts_with("//") { rest.len() as u32 } else { 0 })
    }
}
