//! Adding and replacing statements and their parts.

use super::{SyntaxEditor, between};
use crate::make::{self, Code, Gap};
use crate::{Element, ast};

impl<'a> SyntaxEditor<'a> {
    /// Replaces a statement, or the expression that is a lambda's body. The new ones get braces unless they are in a list.
    pub fn replace_with_statements(&mut self, old: Element<'a>, new: Vec<make::Stmt>) {
        if old.cast().is_some_and(ast::Stmt::is_in_list) {
            return self.replace(old, Code::separated(new, Gap::Line));
        }
        // The brace moves up to the line before, unless a comment is in the way.
        let previous_end = old.previous().map(Element::end);
        match previous_end.filter(|&end| self.text()[between(end, old.start())].trim().is_empty()) {
            Some(end) => self.replace_range(between(end, old.end()), code![Gap::Space, make::block(new)]),
            None => self.replace(old, make::block(new)),
        }
    }

    /// Replaces the statements from `first` to `last`, which are siblings.
    pub fn replace_statements(&mut self, first: ast::Stmt<'a>, last: ast::Stmt<'a>, new: Vec<make::Stmt>) {
        self.replace_range(first.range().cover(last.range()), Code::separated(new, Gap::Line));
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
