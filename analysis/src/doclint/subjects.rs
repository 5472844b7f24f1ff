//! The declarations that can have a doc comment: all that are outside blocks and lambdas.

use std::sync::Arc;

use bromo_project::options::Access;
use bromo_syntax::stack;

use super::report::Suppressed;
use crate::Context;
use crate::flags::Flags;
use crate::names::{Frame, Place, Scope, TypeResolver};
use crate::program::FileId;
use crate::symbols::{DeclaredMember, Field, Method, Origin, Symbol};
use crate::tree::{
    Annotation, CaseBody, ClassDecl, Expr, ExprKind, MethodDecl, Modifiers, New, Span, Unit, VariableDecl,
};
use crate::types::ClassId;

pub(super) struct Subject<'a> {
    pub(super) kind: SubjectKind<'a>,
    pub(super) comment: Option<Span>,
    /// Its name, with javac's caret for the declaration.
    pub(super) span: Span,
    /// In which the comment's references are resolved.
    pub(super) scope: Scope,
    /// The least of its own and that of the classes around it.
    pub(super) access: Access,
    pub(super) suppressed: Suppressed,
}

#[derive(Clone, Copy)]
pub(super) enum SubjectKind<'a> {
    Module,
    /// Only in `package-info.java` should it have a comment.
    Package {
        is_info: bool,
    },
    Class(ClassId, &'a ClassDecl),
    Field(&'a Field),
    Method(&'a Method, &'a MethodDecl),
}

pub(super) fn for_each(cx: &Context<'_>, file: FileId, unit: &Unit, visit: &mut dyn FnMut(&Subject<'_>)) {
    let scope = Scope::of_file(file);
    let mut outside_classes = |kind, comment, span, annotations: &[Annotation]| {
        let suppressed = Suppressed::default().with(&cx.resolve_annotations(annotations, &scope));
        visit(&Subject { kind, comment, span, scope: scope.clone(), access: Access::Public, suppressed });
    };
    if let Some(package) = &unit.package {
        let kind = SubjectKind::Package { is_info: cx.program.file(file).stem() == "package-info" };
        outside_classes(
            kind,
            package.doc_comment,
            package.name.span.with_caret(package.span.caret),
            &package.annotations,
        );
    }
    if let Some(module) = &unit.module {
        let Modifiers { doc_comment, annotations, .. } = &module.modifiers;
        outside_classes(SubjectKind::Module, *doc_comment, module.name.span.with_caret(module.span.caret), annotations);
    }
    let mut walk = Walk { cx, visit };
    for (class, decl) in cx.top_level_classes(file, unit) {
        walk.class(class, decl, Around { access: Access::Public, suppressed: Suppressed::default() });
    }
}

/// What a declaration takes from those around it.
#[derive(Clone, Copy)]
struct Around {
    access: Access,
    suppressed: Suppressed,
}

struct Walk<'a> {
    cx: &'a Context<'a>,
    visit: &'a mut dyn FnMut(&Subject<'_>),
}

impl Walk<'_> {
    fn class(&mut self, class: Option<ClassId>, decl: &ClassDecl, around: Around) {
        if stack::is_low() {
            return stack::grow(|| self.class(class, decl, around));
        }
        let cx = self.cx;
        let Some((id, symbol)) = class.map(|id| (id, cx.class(id))) else { return };
        let Origin::Source { scope, .. } = &symbol.origin else { return };
        let scope = scope.with(Frame::Class(id));
        let around = self.within(around, Symbol::Class(id), symbol.flags, &decl.modifiers);
        let span = decl.name.span.with_caret(decl.span.caret);
        self.found(SubjectKind::Class(id, decl), &decl.modifiers, span, scope.clone(), around);
        for member in cx.declared_members(id, decl) {
            match member {
                DeclaredMember::Field(field, decl) => self.field(field, decl, &scope, around),
                DeclaredMember::Method(method, decl) => {
                    let scope = scope.in_member(Place::Method(method.id), method.is_static(), &method.ty.type_params);
                    let around = self.within(around, Symbol::Method(method.id), method.flags, &decl.modifiers);
                    self.found(SubjectKind::Method(method, decl), &decl.modifiers, decl.name.span, scope, around);
                }
                DeclaredMember::Class(class, decl) => self.class(class, decl, around),
                DeclaredMember::Initializer(..) => {}
            }
        }
    }

    fn field(&mut self, field: &Field, decl: &VariableDecl, scope: &Scope, around: Around) {
        let scope = scope.in_member(Place::Field(field.id), field.is_static(), &[]);
        let around = self.within(around, Symbol::Field(field.id), field.flags, &decl.modifiers);
        let span = decl.name.span.with_caret(decl.span.caret);
        self.found(SubjectKind::Field(field), &decl.modifiers, span, scope.clone(), around);
        for (new, body) in decl.init.iter().flat_map(anonymous_classes) {
            let resolver = TypeResolver::quiet(self.cx, &scope);
            let supertype = if new.ty.is_diamond() { resolver.erased(&new.ty) } else { resolver.resolve(&new.ty) };
            self.class(Some(self.cx.declare_anonymous(body, supertype, &scope)), body, around);
        }
    }

    fn within(&self, around: Around, symbol: Symbol, flags: Flags, written: &Modifiers) -> Around {
        let access = match flags & Flags::ACCESS {
            Flags::PUBLIC => Access::Public,
            Flags::PROTECTED => Access::Protected,
            Flags::PRIVATE => Access::Private,
            _ => Access::Package,
        };
        let suppressed = match written.annotations.is_empty() {
            true => around.suppressed,
            false => around.suppressed.with(&self.cx.annotations(symbol)),
        };
        Around { access: access.min(around.access), suppressed }
    }

    fn found(&mut self, kind: SubjectKind<'_>, modifiers: &Modifiers, span: Span, scope: Scope, around: Around) {
        let Around { access, suppressed } = around;
        (self.visit)(&Subject { kind, comment: modifiers.doc_comment, span, scope, access, suppressed });
    }
}

/// Those that an initializer creates outside any block or lambda.
fn anonymous_classes(initializer: &Expr) -> Vec<(&New, &Arc<ClassDecl>)> {
    let (mut found, mut pending) = (Vec::new(), vec![initializer]);
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::New(new) => {
                found.extend(new.body.as_ref().map(|body| (&**new, body)));
                pending.extend(new.outer.iter().chain(&new.args));
            }
            ExprKind::Call(call) => pending.extend(call.receiver.iter().chain(&call.args)),
            ExprKind::NewArray(array) => pending.extend(array.lengths.iter().chain(array.init.iter().flatten())),
            ExprKind::ArrayInit(elements) => pending.extend(elements),
            ExprKind::Conditional(operands) => pending.extend(&**operands),
            ExprKind::MethodRef(reference) => pending.push(&reference.qualifier),
            ExprKind::Switch(switch) => {
                pending.push(&switch.selector);
                for case in &switch.cases {
                    pending.extend(if let CaseBody::Expr(value) = &case.body { Some(value) } else { None });
                }
            }
            ExprKind::Index(left, right) | ExprKind::Binary(_, left, right) | ExprKind::Assign(_, left, right) => {
                pending.extend([&**left, &**right]);
            }
            ExprKind::Select(operand, _)
            | ExprKind::Unary(_, operand)
            | ExprKind::Cast(_, operand)
            | ExprKind::InstanceOf(operand, _)
            | ExprKind::InstanceOfPattern(operand, _)
            | ExprKind::Paren(operand) => pending.push(operand),
            _ => {}
        }
    }
    found
}
