//! Blocks and statements.

use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::{Cursor, Element, stack};

use super::expr::is_pattern;
use super::{Lower, each, items};
use crate::tree::{
    Block, Case, CaseBody, CaseLabel, Catch, Expr, ExprKind, For, ForEach, Resource, Span, Stmt, StmtKind, Switch, Try,
    VariableDecl,
};

impl<'t, C: Cursor<'t>> Lower<'_, C> {
    pub(super) fn block(self, node: Element<'t, C>) -> Block {
        let mut stmts = Vec::with_capacity(items(Some(node)).count());
        self.block_statements(items(Some(node)), &mut stmts, self.span(node));
        Block { stmts, span: self.span(node) }
    }

    fn block_statements(self, nodes: impl Iterator<Item = Element<'t, C>>, stmts: &mut Vec<Stmt>, span: Span) {
        let begun = self.lombok.map(|lombok| (lombok, lombok.begin_block()));
        nodes.for_each(|node| self.block_statement(node, stmts));
        begun.inspect(|(lombok, begun)| lombok.end_block(*begun, stmts, span));
    }

    fn block_in(self, parent: Element<'t, C>) -> Block {
        let missing = || Block { stmts: Vec::new(), span: self.span_of_missing(None, parent) };
        parent.child(Kind::Block).map_or_else(missing, |block| self.block(block))
    }

    /// A declaration gives one statement for each thing that it declares.
    fn block_statement(self, node: Element<'t, C>, stmts: &mut Vec<Stmt>) {
        if stack::is_low() {
            return stack::grow(|| self.block_statement(node, stmts));
        }
        match node.kind() {
            Kind::LocalVarStmt => self.block_statement(node.first().unwrap_or(node), stmts),
            Kind::LocalVarDecl => stmts.extend(self.locals(node, false).map(local_statement)),
            Kind::LocalClassStmt => {
                if let Some(class) = node.first().and_then(|class| self.class(class)) {
                    self.lombok.inspect(|lombok| lombok.note_local_class(&class, stmts.len()));
                    stmts.push(Stmt { span: class.span, kind: StmtKind::Class(class) });
                }
            }
            _ => stmts.push(self.stmt(node)),
        }
    }

    /// The statement that should be at `found`, a child of `parent`.
    fn substatement(self, found: Option<Element<'t, C>>, parent: Element<'t, C>) -> Stmt {
        if stack::is_low() {
            return stack::grow(|| self.substatement(found, parent));
        }
        match found {
            // The parser has reported that a declaration needs a block here.
            Some(node) if matches!(node.kind(), Kind::LocalVarStmt | Kind::LocalClassStmt) => {
                let mut block = Block { stmts: Vec::new(), span: self.span(node) };
                self.block_statements([node].into_iter(), &mut block.stmts, block.span);
                Stmt { span: block.span, kind: StmtKind::Block(block) }
            }
            Some(node) if !node.is_token() => self.stmt(node),
            _ => expression_statement(self.operand(found, parent)),
        }
    }

    fn stmt(self, node: Element<'t, C>) -> Stmt {
        let span = self.span(node);
        let kind = match node.kind() {
            Kind::ExprStmt => {
                let expr = self.operand(node.first(), node);
                return Stmt { span: span.with_caret(expr.span.caret), kind: StmtKind::Expr(expr) };
            }
            Kind::IfStmt => self.if_statement(node),
            Kind::Block => StmtKind::Block(self.block(node)),
            _ => self.keyword_statement(node, span),
        };
        Stmt { kind, span }
    }

    fn if_statement(self, node: Element<'t, C>) -> StmtKind {
        let otherwise = node.has(Kind::ElseKw).then(|| Box::new(self.substatement(node.after(Kind::ElseKw), node)));
        StmtKind::If(
            self.parenthesized(node),
            Box::new(self.substatement(node.after(Kind::ParenExpr), node)),
            otherwise,
        )
    }

    fn keyword_statement(self, node: Element<'t, C>, span: Span) -> StmtKind {
        let value_after = |token| self.operand(node.after(token), node);
        let body_after = |part| Box::new(self.substatement(node.after(part), node));
        match node.kind() {
            Kind::ReturnStmt => {
                let has_value = node.after(Kind::ReturnKw).is_none_or(|next| next.kind() != Kind::Semicolon);
                StmtKind::Return(has_value.then(|| value_after(Kind::ReturnKw)))
            }
            Kind::ThrowStmt => StmtKind::Throw(value_after(Kind::ThrowKw)),
            Kind::YieldStmt => StmtKind::Yield(value_after(Kind::YieldKw)),
            Kind::BreakStmt => StmtKind::Break(self.name_in(node)),
            Kind::ContinueStmt => StmtKind::Continue(self.name_in(node)),
            Kind::WhileStmt => StmtKind::While(self.parenthesized(node), body_after(Kind::ParenExpr)),
            Kind::DoStmt => StmtKind::DoWhile(body_after(Kind::DoKw), self.parenthesized(node)),
            Kind::ForStmt => StmtKind::For(self.basic_for(node)),
            Kind::ForEachStmt => StmtKind::ForEach(Box::new(ForEach {
                variable: self.loop_variable(node),
                iterable: value_after(Kind::Colon),
                body: self.substatement(node.after(Kind::RParen), node),
            })),
            Kind::SwitchStmt => StmtKind::Switch(self.switch(node)),
            Kind::TryStmt => StmtKind::Try(self.try_statement(node)),
            Kind::SynchronizedStmt => StmtKind::Synchronized(self.parenthesized(node), self.block_in(node)),
            Kind::AssertStmt => {
                let detail = node.has(Kind::Colon).then(|| Box::new(value_after(Kind::Colon)));
                StmtKind::Assert(value_after(Kind::AssertKw), detail)
            }
            Kind::LabeledStmt if let Some(label) = self.name_in(node) => {
                StmtKind::Labeled(label, body_after(Kind::Colon))
            }
            Kind::EmptyStmt => StmtKind::Empty,
            _ => StmtKind::Expr(Expr { kind: ExprKind::Error(Vec::new()), span }),
        }
    }

    fn loop_variable(self, statement: Element<'t, C>) -> VariableDecl {
        let mut variable = self.param_in(statement);
        self.lombok.inspect(|lombok| lombok.expand_local(&mut variable, true));
        variable
    }

    fn outside_block(self, variable: VariableDecl) -> VariableDecl {
        self.lombok.inspect(|lombok| lombok.check_outside_block(&variable));
        variable
    }

    fn parenthesized(self, statement: Element<'t, C>) -> Expr {
        self.operand(statement.child(Kind::ParenExpr), statement)
    }

    fn basic_for(self, node: Element<'t, C>) -> Box<For> {
        let mut init = Vec::new();
        for item in items(node.child(Kind::ForInit)) {
            match item.kind() {
                Kind::LocalVarDecl => {
                    init.extend(self.locals(item, true).map(|it| local_statement(self.outside_block(it))))
                }
                _ => init.push(expression_statement(self.expr(item))),
            }
        }
        let condition = node.after(Kind::Semicolon).filter(|next| !next.is_token() && next.kind() != Kind::ForUpdate);
        Box::new(For {
            init,
            condition: condition.map(|condition| self.expr(condition)),
            update: self.exprs_in(node.child(Kind::ForUpdate)),
            body: self.substatement(node.after(Kind::RParen), node),
        })
    }

    fn try_statement(self, node: Element<'t, C>) -> Box<Try> {
        let resource = |node: Element<'t, C>| match node.first()? {
            local if local.kind() == Kind::LocalVarDecl => {
                self.locals(local, false).next().map(|it| Resource::Declared(self.outside_block(it)))
            }
            expr => Some(Resource::Existing(self.expr(expr))),
        };
        let catch = |node| Catch { param: self.param_in(node), body: self.block_in(node), span: self.span(node) };
        Box::new(Try {
            resources: items(node.child(Kind::ResourceList)).filter_map(resource).collect(),
            body: self.block_in(node),
            catches: node.children_of(Kind::CatchClause).map(catch).collect(),
            finally: node.child(Kind::FinallyClause).map(|clause| self.block_in(clause)),
        })
    }

    pub(super) fn switch(self, node: Element<'t, C>) -> Box<Switch> {
        let cases = items(node.child(Kind::SwitchBody)).filter(|child| child.kind() == Kind::SwitchCase);
        Box::new(Switch { selector: self.parenthesized(node), cases: each(cases, |case| Some(self.case(case))) })
    }

    fn case(self, node: Element<'t, C>) -> Case {
        let mut labels = each(node.children_of(Kind::CaseLabel), |label| Some(self.case_label(label)));
        if labels.is_empty() {
            labels.push(CaseLabel::Expr(self.operand(node.first(), node)));
        }
        let body = match node.after(Kind::Arrow) {
            Some(body) if body.kind() == Kind::ExprStmt => CaseBody::Expr(self.operand(body.first(), body)),
            Some(body) => CaseBody::Stmt(Box::new(self.substatement(Some(body), node))),
            None if node.has(Kind::Arrow) => CaseBody::Expr(self.operand(None, node)),
            None => {
                let mut stmts = Vec::new();
                let children = items(Some(node)).filter(|child| !matches!(child.kind(), Kind::CaseLabel | Kind::Guard));
                self.block_statements(children, &mut stmts, self.span(node));
                CaseBody::Stmts(stmts)
            }
        };
        let guard = node
            .child(Kind::Guard)
            .map(|guard| self.operand(guard.after(Kind::WhenKw).or_else(|| guard.after(Kind::AmpAmp)), guard));
        Case { labels, guard, body, span: self.span(node) }
    }

    fn case_label(self, node: Element<'t, C>) -> CaseLabel {
        match node.first() {
            Some(keyword) if keyword.kind() == Kind::DefaultKw => CaseLabel::Default(self.span(keyword)),
            Some(pattern) if is_pattern(&pattern) => CaseLabel::Pattern(self.pattern(pattern)),
            value => CaseLabel::Expr(self.operand(value, node)),
        }
    }
}

fn local_statement(local: VariableDecl) -> Stmt {
    Stmt { span: local.span, kind: StmtKind::Local(Box::new(local)) }
}

fn expression_statement(expr: Expr) -> Stmt {
    Stmt { span: expr.span, kind: StmtKind::Expr(expr) }
}
