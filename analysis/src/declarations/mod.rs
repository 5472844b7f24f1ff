//! The rules for declarations (JLS chapters 7 to 9): everything in a file that is not an expression or a statement.
//!
//! Symbols complete in silence, so these checks resolve every header and signature again, this time with positions.
//! javac gives one error at a position, so where two rules report at one, they run in javac's order.

mod annotations;
mod cycles;
mod duplicates;
mod imports;
mod inheritance;
mod methods;
mod modifiers;
mod module;
mod records;
mod sealed;
mod services;
mod supertypes;
mod type_parameters;
mod unit;

pub(crate) use annotations::{check_annotated_qualifier, check_type_annotations};
pub use inheritance::Bridge;
pub(crate) use inheritance::{Heir, MethodView};
pub(crate) use type_parameters::check_intersection;
pub(crate) use unit::check_unit;

use crate::body::LocalKind;
use crate::diagnostics::catalogue::types::VoidNotAllowed;
use crate::flags::Flags;
use crate::names::{Frame, Place, Scope, TypeResolver};
use crate::symbols::{ClassSymbol, DeclaredMember, Field, Method, MethodId, ModifierRules, Origin};
use crate::tree::{ClassDecl, Member, MethodDecl, New, Span, VariableDecl};
use crate::types::{ClassId, Ty};
use crate::{Reporter, lint};
pub use annotations::Targets;

/// A class's declaration beside its symbol.
pub(crate) struct Declared<'a> {
    pub(crate) cx: &'a Reporter<'a>,
    pub(crate) id: ClassId,
    pub(crate) symbol: &'a ClassSymbol,
    pub(crate) decl: &'a ClassDecl,
    pub(crate) members: Vec<DeclaredMember<'a, 'a>>,
    pub(crate) header_scope: Scope,
    pub(crate) body_scope: Scope,
}

/// Checks a class's header and the signatures of its members. Its member classes are checked on their own.
pub(crate) fn check_class(cx: &Reporter<'_>, class: ClassId, decl: &ClassDecl) {
    let Some(class) = Declared::new(cx, class, decl) else { return };
    modifiers::check_class(&class);
    duplicates::check_name(&class);
    duplicates::check_members(&class);
    cycles::check(&class);
    annotations::check_on_class(&class);
    type_parameters::check(cx, &class.header_scope, &decl.type_params);
    supertypes::check_clauses(&class);
    if cx.is_within_cyclic_class(class.id) {
        return;
    }
    records::check_components(&class);
    for (field, decl) in class.fields() {
        check_field(&class, field, decl);
    }
    for (method, decl) in class.methods() {
        methods::check_signature(&class, method, decl);
    }
    // What the class inherits is unknown, so the rules on it could only guess.
    let inherits_unknown = cx.report_missing_ancestor(class.id.erased(), class.place());
    sealed::check(&class);
    supertypes::check_superclass(&class);
    let heir = Heir::of_class(&class);
    if !inherits_unknown {
        heir.check(cx);
        class.methods().for_each(|(method, decl)| annotations::check_override(&class, &heir, method, decl));
    }
    for (method, decl) in class.methods() {
        annotations::check_element_name(&class, method, decl);
        records::check_member(&class, method, decl);
        methods::check_body(&class, method, decl);
    }
    annotations::check_annotation_interface(&class);
    annotations::check_functional_interface(&class);
    modifiers::check_static_members(&class);
    lint::check_class(&class, &heir);
}

/// What [`check_class`] cannot see of an anonymous class: the supertype that `new` names.
pub(crate) fn check_anonymous_supertype(cx: &Reporter<'_>, class: ClassId, new: &New) {
    let Some(class) = new.body.as_ref().and_then(|decl| Declared::new(cx, class, decl)) else { return };
    supertypes::check_anonymous(&class, &new.ty);
    if new.ty.is_diamond() {
        annotations::check_diamond_overrides(&class);
    }
}

/// Checks the modifiers and annotations of a variable within a body.
pub(crate) fn check_variable(cx: &Reporter<'_>, scope: &Scope, decl: &VariableDecl, kind: LocalKind) {
    modifiers::check(cx, ModifierRules::of_local(decl), decl.span, "a variable within a method");
    let (declaration, what) = match kind {
        LocalKind::Parameter | LocalKind::CatchParameter | LocalKind::MultiCatchParameter => {
            (Targets::PARAMETER, "a parameter")
        }
        LocalKind::Variable | LocalKind::Resource | LocalKind::Binding => (Targets::LOCAL_VARIABLE, "a local variable"),
    };
    // JLS 9.7.4 has no type to annotate after any `var`, but before 27 javac minds only where there is an initializer.
    let has_type = decl.ty.is_some() || decl.init.is_none() && cx.javac_version() < 27;
    let targets = if has_type { declaration | Targets::TYPE_USE } else { declaration };
    let found = annotations::check(cx, scope, &decl.modifiers.annotations, targets, decl.ty.as_ref());
    // What is said at a parameter's name is about the method, and is the method's to suppress.
    let end = if kind == LocalKind::Parameter { decl.name.span.start } else { decl.span.end };
    lint::note_suppressions(cx, Span { end, ..decl.span }, &found);
    if kind != LocalKind::Binding {
        lint::warn_if_deprecated(cx, decl.span, &found, what);
    }
}

fn check_field(class: &Declared<'_>, field: &Field, decl: &VariableDecl) {
    let (cx, scope) = (class.cx, class.body_scope.in_member(Place::Field(field.id), field.is_static(), &[]));
    modifiers::check(cx, ModifierRules::of_field(class.symbol, decl), decl.span, "this field");
    // javac holds the annotations of a static field, and of no other, to the rule on forward references.
    let around = if field.is_static() { &scope } else { &class.body_scope };
    let targets = Targets::FIELD | Targets::TYPE_USE;
    let found = annotations::check(cx, around, &decl.modifiers.annotations, targets, decl.ty.as_ref());
    lint::note_declaration(cx, decl.span, decl.modifiers.flags, &found);
    if !field.flags.contains(Flags::ENUM) {
        variable_type(cx, &scope, decl);
    }
}

/// The type of a field, a parameter or a record component.
fn variable_type(cx: &Reporter<'_>, scope: &Scope, decl: &VariableDecl) -> Ty {
    let Some(written) = &decl.ty else { return Ty::ERROR };
    match TypeResolver::new(cx, scope).resolve(written) {
        ty if ty == Ty::VOID => {
            cx.report(written.span, VoidNotAllowed {});
            Ty::ERROR
        }
        ty => cx.within_dimension_limit(ty, decl.span),
    }
}

impl<'a> Declared<'a> {
    fn new(cx: &'a Reporter<'a>, id: ClassId, decl: &'a ClassDecl) -> Option<Self> {
        let symbol = cx.class(id);
        let Origin::Source { scope, .. } = &symbol.origin else { return None };
        let (header_scope, body_scope) = (scope.with(Frame::Header(id)), scope.with(Frame::Class(id)));
        Some(Self { cx, id, symbol, decl, members: cx.declared_members(id, decl), header_scope, body_scope })
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = (&'a Field, &'a VariableDecl)> {
        (self.members.iter())
            .filter_map(|it| if let DeclaredMember::Field(field, decl) = *it { Some((field, decl)) } else { None })
    }

    /// With the constructors.
    pub(crate) fn methods(&self) -> impl Iterator<Item = (&'a Method, &'a MethodDecl)> {
        (self.members.iter())
            .filter_map(|it| if let DeclaredMember::Method(method, decl) = *it { Some((method, decl)) } else { None })
    }

    pub(crate) fn method_scope(&self, method: &Method) -> Scope {
        self.body_scope.in_member(Place::Method(method.id), method.is_static(), &method.ty.type_params)
    }

    /// Where javac reports a method: at its declaration if that is written in this class, and else at the class.
    pub(crate) fn place_of(&self, method: MethodId) -> Span {
        let member = self.cx.method(method).member.filter(|_| method.class == self.id);
        match member.and_then(|index| self.decl.members.get(index as usize)) {
            Some(Member::Method(decl)) => decl.name.span,
            _ => self.place(),
        }
    }

    pub(crate) fn place(&self) -> Span {
        self.decl.head()
    }
}
