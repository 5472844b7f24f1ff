//! Adding and replacing statements and their parts.

use super::{SyntaxEditor, between};
use crate::SyntaxKind::ElseKw;
use crate::make::{self, Code, Gap};
use crate::{Element, ast};

impl<'a> SyntaxEditor<'a> {
    /// Replaces a statement, or the expression that is a lambda's body. The new ones get braces unless they are in a list.
    pub fn replace_with_statements(&mut self, old: Element<'a>, new: Vec<make::Stmt>) {
        if old.cast().is_some_and(ast::Stmt::is_in_list) {
            return self.replace(old, Code::separated(new, Gap::Line));
        }
        // The braces join the lines before them and that of an `else`, unless a comment is in the way.
        let is_blank = |start, end| self.text()[between(start, end)].trim().is_empty();
        let start = old.previous().map(Element::end).filter(|&it| is_blank(it, old.start()));
        let end = old.next().filter(|it| it.kind() == ElseKw && is_blank(old.end(), it.start())).map(Element::start);
        let range = between(start.unwrap_or(old.start()), end.unwrap_or(old.end()));
        self.replace_range(range, code![start.map(|_| Gap::Space), make::block(new), end.map(|_| Gap::Space)]);
    }

    /// Replaces the statements from `first` to `last`, which are siblings.
    pub fn replace_statements(&mut self, first: ast::Stmt<'a>, last: ast::Stmt<'a>, new: Vec<make::Stmt>) {
        self.replace_range(first.range().cover(last.range()), Code::separated(new, Gap::Line));
    }

    /// Replaces the cases from `first` to `last`.
    pub fn replace_cases(&mut self, first: ast::SwitchCase<'a>, last: ast::SwitchCase<'a>, new: make::SwitchCase) {
        self.replace_range(first.range().cover(last.range()), new);
    }

    /// After one of the block's statements, or else before all of them.
    pub fn insert_statement(&mut self, block: ast::Block<'a>, after: Option<ast::Stmt<'a>>, new: make::Stmt) {
        if let Some(previous) = after.map(|it| *it).or(block.first()) {
            self.insert_lines(*block, previous, code![Gap::Line, new]);
        }
    }

    pub fn append_statement(&mut self, block: ast::Block<'a>, new: make::Stmt) {
        self.append_lines(*block, code![Gap::Line, new]);
    }

    /// `ending` is added to the case that was the last.
    pub fn append_cases(
        &mut self,
        body: ast::SwitchBody<'a>,
        ending: Option<make::Stmt>,
        cases: Vec<make::SwitchCase>,
    ) {
        let ending = ending.map(|it| code![Gap::Line, it].indented());
        self.append_lines(*body, code![ending, Gap::Line, Code::separated(cases, Gap::Line)]);
    }

    /// After those that the statement has.
    pub fn add_catch_clause(&mut self, statement: ast::TryStmt<'a>, clause: make::CatchClause) {
        if let Some(last) = statement.catches().map(|it| *it).next_back().or(statement.body().map(|it| *it)) {
            self.insert_text(last.end(), self.fit(code![Gap::Space, clause], statement.start()));
        }
    }
}
