//! The new method, and the call that takes the place of its code.

use bromo_analysis::body::{Body, LocalId};
use bromo_analysis::flags::Flags;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, ast, make};

use super::{Exit, Moved, MovedSyntax};
use crate::actions::spot::Spot;
use crate::code::offsets_of;
use crate::imports::Importer;

pub(super) struct Extraction<'s, 'a> {
    pub(super) spot: &'s Spot<'a>,
    pub(super) body: &'s Body,
    pub(super) moved: &'s Moved<'a>,
    pub(super) member: Element<'a>,
    pub(super) exit: Exit,
    pub(super) name: &'s str,
    pub(super) params: &'s [LocalId],
    /// The caller's variables for which the method declares its own.
    pub(super) own: &'s [LocalId],
}

impl<'a> Extraction<'_, 'a> {
    pub(super) fn replace_with_call(&self, editor: &mut SyntaxEditor<'a>, importer: &mut Importer<'_>) {
        let call = make::call(None, self.name, self.params.iter().map(|&it| self.variable(it)));
        let (first, last) = match self.moved.syntax {
            MovedSyntax::Expr { outer, .. } => return editor.replace_expr(outer, call),
            MovedSyntax::Statements { first, last } => (first, last),
        };
        let statements = match self.exit {
            Exit::Onwards(Some(output)) if self.moved.replaced.contains(self.body[output].name.span.start.into()) => {
                let modifiers = make::modifiers(self.body[output].flags.contains(Flags::FINAL).then_some(FinalKw));
                vec![self.local(importer, modifiers, output, Some(call))]
            }
            Exit::Onwards(Some(output)) => vec![make::expr_stmt(make::assign(self.variable(output), call))],
            Exit::Onwards(None) | Exit::Value(_) => vec![make::expr_stmt(call)],
            Exit::Return(result) if result == Ty::VOID => vec![make::expr_stmt(call), make::return_stmt(None)],
            Exit::Return(_) => vec![make::return_stmt(Some(call))],
            Exit::Yield(_) if last.kind() == YieldStmt => vec![make::yield_stmt(call)],
            Exit::Yield(_) => vec![make::expr_stmt(call)],
        };
        // JLS 14.11.1: `return` cannot follow an arrow.
        let returns_from_rule =
            matches!(self.exit, Exit::Return(_)) && first.parent_as().is_some_and(ast::SwitchCase::is_rule);
        match *first == *last && (statements.len() > 1 || returns_from_rule) {
            true => editor.replace_with_statements(*first, statements),
            false => editor.replace_statements(first, last, statements),
        }
    }

    pub(super) fn declaration(&self, importer: &mut Importer<'_>) -> make::Member {
        let result = match self.exit {
            Exit::Value(ty) | Exit::Return(ty) | Exit::Yield(ty) => ty,
            Exit::Onwards(output) => output.map_or(Ty::VOID, |it| self.body[it].ty),
        };
        let mut statements: Vec<_> =
            self.own.iter().map(|&it| self.local(importer, make::Modifiers::default(), it, None)).collect();
        let moved = match self.moved.syntax {
            MovedSyntax::Statements { first, last } if let Exit::Yield(_) = self.exit => {
                let previous = last.previous().and_then(Element::cast).filter(|_| *first != *last);
                statements.extend(previous.map(|previous| make::Stmt::run(first, previous)));
                make::return_stmt(last.children().find_map(Element::cast::<ast::Expr>).map(Into::into))
            }
            MovedSyntax::Statements { first, last } => make::Stmt::run(first, last),
            MovedSyntax::Expr { written, .. } if result == Ty::VOID => make::expr_stmt(written.into()),
            MovedSyntax::Expr { written, .. } => {
                make::return_stmt(Some(make::standing_alone(written.into(), || importer.type_node(result))))
            }
        };
        statements.push(moved);
        if let Exit::Onwards(Some(output)) = self.exit {
            statements.push(make::return_stmt(Some(self.variable(output))));
        }
        let params = self
            .params
            .iter()
            .map(|&it| make::param(importer.type_node(self.body[it].ty), &self.body[it].name.name))
            .collect();
        let method = make::Method {
            modifiers: make::modifiers(
                [PrivateKw].into_iter().chain(self.spot.is_static_in(self.member).then_some(StaticKw)),
            ),
            type_params: Vec::new(),
            result: Some(importer.type_node(result)),
            name: self.name.to_owned(),
            params,
            throws: importer.type_nodes(&self.spot.inspection.thrown_by(&self.moved.nodes)),
            body: Some(statements),
        };
        make::Method { type_params: self.type_parameters(&method.clone().into()), ..method }.into()
    }

    fn variable(&self, local: LocalId) -> make::Expr {
        make::name(&self.body[local].name.name)
    }

    fn local(
        &self,
        importer: &mut Importer<'_>,
        modifiers: make::Modifiers,
        local: LocalId,
        value: Option<make::Expr>,
    ) -> make::Stmt {
        make::local(modifiers, importer.type_node(self.body[local].ty), &self.body[local].name.name, value)
    }

    /// Those of the enclosing method that the new one mentions, itself or in the bounds of another.
    fn type_parameters(&self, method: &make::Member) -> Vec<make::TypeParam> {
        let declared: Vec<_> =
            self.member.children().find_map(Element::cast).into_iter().flat_map(ast::TypeParamList::params).collect();
        let is_in = |param: ast::TypeParam<'_>, text: &str| {
            param.name_token().is_some_and(|it| !offsets_of(it.text(), text).is_empty())
        };
        let method = method.to_string();
        let mut kept: Vec<ast::TypeParam<'_>> = Vec::new();
        for _ in &declared {
            let is_mentioned =
                |&it: &ast::TypeParam<'_>| is_in(it, &method) || kept.iter().any(|other| is_in(it, other.text()));
            kept = declared.iter().copied().filter(is_mentioned).collect();
        }
        kept.into_iter().map(Into::into).collect()
    }
}
