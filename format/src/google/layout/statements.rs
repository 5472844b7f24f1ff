//! Blocks and statements.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxNode, stack};

use super::expressions::expression;
use super::{child, children, classes, comma_separated, switches, variables};
use crate::google::builder::Builder;
use crate::google::document::{BLOCK, BlankLine, CONTINUATION, FILL, LINE, NEW_LINE, NO_INDENT};

#[derive(Clone, Copy)]
pub(super) struct BlockStyle {
    /// Whether an empty block is `{}`. Google Java Style 4.1.3 forbids that in a statement of several blocks.
    collapses: bool,
    at_start: BlankLine,
    at_end: BlankLine,
}

impl BlockStyle {
    pub(super) const COMPACT: Self = Self { collapses: true, at_start: BlankLine::Never, at_end: BlankLine::Never };
    pub(super) const NESTED: Self = Self { collapses: false, ..Self::COMPACT };
    const LOOP: Self = Self { at_start: BlankLine::AsInSource, ..Self::COMPACT };

    /// For a block of an `if` or a `try`.
    fn clause(is_only: bool, is_last: bool) -> Self {
        Self {
            collapses: is_only,
            at_end: if is_last { BlankLine::Never } else { BlankLine::AsInSource },
            ..Self::LOOP
        }
    }
}

pub(super) fn block(b: &mut Builder, block: &SyntaxNode, style: BlockStyle) {
    if style.collapses && block.first_child().is_none() {
        b.opening_brace();
        b.blank_line(BlankLine::Never);
        return b.closing_brace();
    }
    b.group(BLOCK, |b| {
        b.opening_brace();
        b.blank_line(style.at_start);
        sequence(b, block.children());
    });
    b.add(NEW_LINE);
    b.blank_line(style.at_end);
    b.closing_brace();
}

/// Each statement begins a line.
pub(super) fn sequence(b: &mut Builder, statements: impl Iterator<Item = SyntaxNode>) {
    for (index, node) in statements.enumerate() {
        b.add(NEW_LINE);
        if index > 0 {
            b.blank_line(BlankLine::AsInSource);
        }
        statement(b, &node);
    }
}

pub(super) fn statement(b: &mut Builder, node: &SyntaxNode) {
    if stack::is_low() {
        return stack::grow(|| statement(b, node));
    }
    let mut parts = node.children();
    match node.kind() {
        Block => block(b, node, BlockStyle::NESTED),
        LocalVarStmt => parts.for_each(|declaration| variables::local(b, &declaration)),
        LocalClassStmt => parts.for_each(|class| classes::member(b, &class)),
        IfStmt => b.group(NO_INDENT, |b| if_ladder(b, node)),
        WhileStmt => {
            keyword_and_condition(b, parts.next());
            body(b, parts.next(), BlockStyle::LOOP);
        }
        DoStmt => do_loop(b, node),
        ForStmt => for_loop(b, node),
        ForEachStmt => b.group(NO_INDENT, |b| for_each_loop(b, node)),
        LabeledStmt => b.group(NO_INDENT, |b| {
            b.token(Ident);
            b.token(Colon);
            b.add(NEW_LINE);
            parts.for_each(|labeled| statement(b, &labeled));
        }),
        SwitchStmt => switches::switch(b, node),
        SynchronizedStmt => {
            keyword_and_condition(b, parts.next());
            body(b, parts.next(), BlockStyle::NESTED);
        }
        TryStmt => try_statement(b, node),
        AssertStmt => assertion(b, node),
        BreakStmt | ContinueStmt => b.group(CONTINUATION, |b| {
            b.any_token();
            if b.at(Ident) {
                b.add(LINE);
                b.token(Ident);
            }
            b.token(Semicolon);
        }),
        ReturnStmt | ThrowStmt | YieldStmt => {
            b.any_token();
            if let Some(value) = parts.next() {
                b.space();
                expression(b, &value);
            }
            b.token(Semicolon);
        }
        _ => {
            parts.for_each(|value| expression(b, &value));
            b.token(Semicolon);
        }
    }
}

pub(super) fn keyword_and_condition(b: &mut Builder, condition: Option<SyntaxNode>) {
    b.any_token();
    b.space();
    condition.inspect(|condition| expression(b, condition));
}

/// The body of a loop or of a branch.
fn body(b: &mut Builder, body: Option<SyntaxNode>, style: BlockStyle) {
    let Some(body) = body else { return };
    if body.kind() == Block {
        b.space();
        return block(b, &body, style);
    }
    b.group(BLOCK, |b| {
        b.add(if body.kind() == EmptyStmt { NEW_LINE } else { LINE });
        statement(b, &body);
    });
}

/// Goes on after a body: on the line of its `}` if it has one.
fn after_body(b: &mut Builder, body: Option<&SyntaxNode>, otherwise: crate::google::document::Break) {
    if body.is_some_and(|body| body.kind() == Block) { b.space() } else { b.add(otherwise) }
}

fn if_ladder(b: &mut Builder, first: &SyntaxNode) {
    let mut current = first.clone();
    loop {
        let mut parts = current.children();
        keyword_and_condition(b, parts.next());
        let then_branch = parts.next();
        let else_branch = parts.next();
        let is_last = else_branch.is_none();
        body(b, then_branch.clone(), BlockStyle::clause(is_last && current == *first, is_last));
        let Some(else_branch) = else_branch else { return };
        after_body(b, then_branch.as_ref(), NEW_LINE);
        b.token(ElseKw);
        if else_branch.kind() != IfStmt {
            return body(b, Some(else_branch), BlockStyle::clause(false, true));
        }
        b.space();
        current = else_branch;
    }
}

fn do_loop(b: &mut Builder, node: &SyntaxNode) {
    b.token(DoKw);
    let repeated = node.first_child();
    body(b, repeated.clone(), BlockStyle { at_end: BlankLine::AsInSource, ..BlockStyle::LOOP });
    after_body(b, repeated.as_ref(), LINE);
    keyword_and_condition(b, node.last_child());
    b.token(Semicolon);
}

fn for_loop(b: &mut Builder, node: &SyntaxNode) {
    let expressions = |b: &mut Builder, list: &SyntaxNode, between| {
        let indent = CONTINUATION.when(list.children().nth(1).is_some());
        b.group(indent, |b| comma_separated(b, list.children(), between, expression));
    };
    let mut parts = node.children().peekable();
    b.token(ForKw);
    b.space();
    b.token(LParen);
    b.group(CONTINUATION, |b| {
        if let Some(init) = parts.next_if(|part| part.kind() == ForInit) {
            match child(&init, LocalVarDecl) {
                Some(declaration) => variables::in_for_loop(b, &declaration),
                None => expressions(b, &init, LINE),
            }
        }
        b.token(Semicolon);
        b.add(LINE);
        if !b.at(Semicolon) {
            parts.next().inspect(|condition| expression(b, condition));
        }
        b.token(Semicolon);
        match parts.next_if(|part| part.kind() == ForUpdate) {
            Some(update) => {
                b.add(LINE);
                expressions(b, &update, FILL);
            }
            None => b.space(),
        }
    });
    b.token(RParen);
    body(b, parts.next(), BlockStyle::LOOP);
}

fn for_each_loop(b: &mut Builder, node: &SyntaxNode) {
    let mut parts = node.children();
    b.token(ForKw);
    b.space();
    b.token(LParen);
    if let (Some(variable), Some(iterable)) = (parts.next(), parts.next()) {
        variables::loop_variable(b, &variable, iterable);
    }
    b.token(RParen);
    body(b, parts.next(), BlockStyle::LOOP);
}

fn try_statement(b: &mut Builder, node: &SyntaxNode) {
    b.token(TryKw);
    if let Some(list) = child(node, ResourceList) {
        b.space();
        resources(b, &list);
    }
    let has_clauses = node.last_child().is_some_and(|last| last.kind() != Block);
    body(b, child(node, Block), BlockStyle::clause(!has_clauses, !has_clauses));
    for clause in node.children().filter(|part| matches!(part.kind(), CatchClause | FinallyClause)) {
        b.space();
        b.any_token();
        if let Some(parameter) = child(&clause, Param) {
            b.space();
            b.token(LParen);
            b.group(CONTINUATION, |b| variables::catch_parameter(b, &parameter));
            b.token(RParen);
        }
        body(b, child(&clause, Block), BlockStyle::clause(false, clause.next_sibling().is_none()));
    }
}

fn resources(b: &mut Builder, list: &SyntaxNode) {
    b.token(LParen);
    b.group(CONTINUATION.when(list.children().nth(1).is_some()), |b| {
        for (index, resource) in children(list, Resource).filter_map(|it| it.first_child()).enumerate() {
            if index > 0 {
                b.add(NEW_LINE);
            }
            if resource.kind() == LocalVarDecl {
                variables::resource(b, &resource)
            } else {
                expression(b, &resource)
            }
            if b.eat(Semicolon) && b.at(RParen) {
                b.space();
            }
        }
        b.token(RParen);
    });
}

fn assertion(b: &mut Builder, node: &SyntaxNode) {
    let mut parts = node.children();
    let (Some(condition), detail) = (parts.next(), parts.next()) else { return };
    b.token(AssertKw);
    b.space();
    b.group(CONTINUATION.when(detail.is_some()), |b| {
        expression(b, &condition);
        if let Some(detail) = &detail {
            b.add(LINE);
            b.token(Colon);
            b.space();
            expression(b, detail);
        }
    });
    b.token(Semicolon);
}
