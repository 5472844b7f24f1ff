//! `try`, with its resources and `catch` clauses (JLS 14.20).

use super::Checker;
use crate::body::{Catch, ExprId, LocalKind, Resource, StmtKind, Try};
use crate::diagnostics::Suggestion;
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason};
use crate::diagnostics::catalogue::names::UnknownIn;
use crate::diagnostics::catalogue::statements::*;
use crate::diagnostics::catalogue::types::WrongKindOfType;
use crate::name::Name;
use crate::names::Scope;
use crate::tree::{self, Span, TypeRef, TypeRefKind};
use crate::types::{MethodType, Ty, Types, known};

impl<'a> Checker<'a> {
    pub(super) fn try_statement(&mut self, scope: &Scope, written: &'a tree::Try) -> StmtKind {
        let mut within = scope.clone();
        let resources = written.resources.iter().filter_map(|it| self.resource(&mut within, it)).collect();
        let block = self.block(&within, &written.body);
        let catches = written.catches.iter().map(|it| self.catch_clause(scope, it)).collect();
        let finally = written.finally.as_ref().map(|it| self.block(scope, it));
        StmtKind::Try(Box::new(Try { resources, block, catches, finally }))
    }

    fn resource(&mut self, scope: &mut Scope, written: &'a tree::Resource) -> Option<Resource> {
        let (variable, value, ty, span): (_, ExprId, _, _) = match written {
            tree::Resource::Declared(decl) => {
                let (local, init) = self.local_declaration(scope, decl, LocalKind::Resource);
                (Some(local), init?, self.body[local].ty, decl.span)
            }
            tree::Resource::Existing(expr) => {
                let value = self.value(scope, expr);
                (None, value, self.ty(value), expr.span)
            }
        };
        Some(Resource { variable, value, close: self.close_method(scope, ty, span), span })
    }

    fn close_method(&self, scope: &Scope, ty: Ty, span: Span) -> Option<MethodType> {
        let cx = self.cx;
        if !cx.is_subtype(ty, known().auto_closeable) {
            cx.report(span, IncompatibleTypes { reason: Reason::NotCloseable(ty) });
            return None;
        }
        let site = cx.captured_bounds(ty);
        let mut methods = cx.access(scope).methods(site, Name::new("close"), |it| it.ty.params.is_empty());
        if methods.is_empty() && !ty.has_error() {
            cx.report(span, UnknownIn { kind: "method", name: Name::new("close"), site, suggestion: Suggestion(None) });
        }
        if methods.iter().any(|it| !it.method.is_abstract()) {
            methods.retain(|it| !it.method.is_abstract());
        }
        let types: Vec<MethodType> = methods.into_iter().map(|it| it.ty).collect();
        cx.merge_abstract(&types).filter(|_| !ty.is_error()).map(|(_, merged)| merged)
    }

    fn catch_clause(&mut self, scope: &Scope, written: &'a tree::Catch) -> Catch {
        let (alternatives, kind) = match &written.param.ty {
            Some(TypeRef { kind: TypeRefKind::Union(alternatives), .. }) => {
                (&alternatives[..], LocalKind::MultiCatchParameter)
            }
            single => (single.as_slice(), LocalKind::CatchParameter),
        };
        let mut types: Vec<(Ty, Span)> = Vec::new();
        for alternative in alternatives {
            let ty = self.caught_type(scope, alternative);
            let is_related =
                |other: Ty| !other.is_error() && (self.cx.is_subtype(ty, other) || self.cx.is_subtype(other, ty));
            if let Some(&(other, _)) = types.iter().find(|(other, _)| !ty.is_error() && is_related(*other)) {
                self.cx.report(alternative.span, RelatedAlternatives { first: other, second: ty });
            }
            types.push((ty, alternative.span));
        }
        let ty =
            if types.is_empty() { Ty::ERROR } else { self.cx.lub(&types.iter().map(|it| it.0).collect::<Types>()) };
        let mut within = scope.clone();
        let param = self.bind(&mut within, &written.param, ty, kind);
        Catch { param, types, block: self.block(&within, &written.body), span: written.span }
    }

    /// A type that cannot be caught is reported and kept, as javac goes on to say that it is never thrown.
    fn caught_type(&self, scope: &Scope, written: &TypeRef) -> Ty {
        let found = self.types(scope).resolve(written);
        if found.class_id().is_some() {
            self.expect_type(found, known().throwable, written.span);
        } else if !found.is_error() {
            self.cx.report(written.span, WrongKindOfType { found, required: "a class" });
        }
        found
    }
}
