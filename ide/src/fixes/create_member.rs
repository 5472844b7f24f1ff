//! Creates the method, constructor, field or enum constant that some code uses, with the types that it needs.

use bromo_analysis::inspect::{Focus, Qualifier};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Mentions, Ty, TyKind, known};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::Position;
use bromo_syntax::{Element, SyntaxKind, ast, make};

use super::create_variable::needed_type;
use super::parameters;
use super::unresolved::Unresolved;
use crate::actions::naming::{self, Names};
use crate::actions::placeholders::{default_value, not_implemented};
use crate::actions::spot::Spot;
use crate::completion::expected_type;
use crate::entity::class_named_at;
use crate::imports::Importer;
use crate::{Action, ActionKind};

/// The class that gets the member.
struct Owner {
    class: ClassId,
    is_static: bool,
}

pub(super) fn method(spot: &Spot<'_>, name: &Unresolved<'_>, focus: &Focus) -> Option<Action> {
    let result = if name.parent.kind() == ExprStmt { Ty::VOID } else { needed_type(spot, name) };
    create_method(spot, name, &Owner::of(spot, focus)?, &parameters::for_call(spot, name.node)?, result)
}

/// With the parameters and the result of the function that is expected. After a type, the method is static.
pub(super) fn referenced_method(spot: &Spot<'_>, name: &Unresolved<'_>, focus: &Focus) -> Option<Action> {
    let cx = spot.cx;
    let function = cx.function_type(cx.without_wildcards(expected_function(spot, name.node)?)).ok()?.ty;
    let mut names = Names::default();
    let parameters: Vec<_> = function.params.iter().map(|&ty| (ty, names.fresh(&naming::for_type(cx, ty)))).collect();
    create_method(spot, name, &Owner::of(spot, focus)?, &parameters, function.result)
}

fn expected_function(spot: &Spot<'_>, reference: Element<'_>) -> Option<Ty> {
    let target = spot.inspection.body()?[spot.expr_in(reference.range())?].ty;
    Some(target).filter(|it| !it.is_error()).or_else(|| expected_type(spot.inspection, reference.end() - 1))
}

fn create_method(
    spot: &Spot<'_>,
    name: &Unresolved<'_>,
    owner: &Owner,
    parameters: &[(Ty, String)],
    result: Ty,
) -> Option<Action> {
    let is_abstract = spot.cx.class(owner.class).is_interface() && !owner.is_static;
    let position = if spot.class() == Some(owner.class) { Position::After(spot.start()) } else { Position::Last };
    let edits = spot.add_members(owner.class, position, |importer| {
        let result = parameters::denotable(spot.cx, result);
        let method = make::Method {
            modifiers: make::modifiers(owner.modifiers(spot)),
            type_params: owner.type_parameters(spot, importer, parameters.iter().map(|it| it.0).chain([result])),
            result: Some(importer.type_node(result)),
            name: name.text().to_owned(),
            params: parameters::nodes(importer, parameters),
            throws: Vec::new(),
            body: (!is_abstract).then(|| vec![not_implemented()]),
        };
        vec![method.into()]
    })?;
    Some(Action::new(ActionKind::QuickFix, format!("Create method `{}`{}", name.text(), owner.place(spot)), edits))
}

pub(super) fn constructor(spot: &Spot<'_>) -> Option<Action> {
    let creation: ast::NewExpr = spot.innermost_of(&[NewExpr, CallExpr])?.cast()?;
    let parameters = parameters::for_call(spot, *creation)?;
    let written = creation.ty()?.cast().and_then(ast::ClassType::name_token)?;
    let class = class_named_at(spot.inspection, written.end());
    let owner = Owner { class: class.filter(|&it| spot.cx.class(it).kind == ClassKind::Class)?, is_static: false };
    let edits = spot.add_members(owner.class, Position::AfterConstructors, |importer| {
        let constructor = make::Method {
            modifiers: make::modifiers(owner.modifiers(spot)),
            type_params: owner.type_parameters(spot, importer, parameters.iter().map(|it| it.0)),
            name: written.text().to_owned(),
            params: parameters::nodes(importer, &parameters),
            body: Some(Vec::new()),
            ..make::Method::default()
        };
        vec![constructor.into()]
    })?;
    Some(Action::new(ActionKind::QuickFix, format!("Create a constructor for `{}`", written.text()), edits))
}

pub(super) fn field(spot: &Spot<'_>, name: &Unresolved<'_>, focus: &Focus) -> Option<Action> {
    let (owner, ty) = (Owner::of(spot, focus)?, needed_type(spot, name));
    let class = spot.cx.class(owner.class);
    let is_constant = !name.text().contains(char::is_lowercase);
    if class.kind == ClassKind::Enum && is_constant && focus.qualifier != Qualifier::None {
        return enum_constant(spot, name, &owner);
    }
    let has_only_static = class.is_interface() || class.kind == ClassKind::Record;
    if has_only_static && !owner.is_static && !is_constant || name.may_be_class() && !is_constant {
        return None;
    }
    let owner = Owner { is_static: owner.is_static || is_constant, ..owner };
    let edits = spot.add_members(owner.class, Position::AfterFields, |importer| {
        let is_final = is_constant && name.parent.kind() != AssignExpr;
        let keywords = match class.is_interface() {
            true => Vec::new(),
            false => owner.modifiers(spot).chain(is_final.then_some(FinalKw)).collect(),
        };
        let value = (is_final || class.is_interface()).then(|| default_value(ty));
        vec![make::field_decl(
            make::modifiers(keywords),
            importer.type_node(owner.visible(spot, ty)),
            name.text(),
            value,
        )]
    })?;
    Some(Action::new(ActionKind::QuickFix, format!("Create field `{}`{}", name.text(), owner.place(spot)), edits))
}

fn enum_constant(spot: &Spot<'_>, name: &Unresolved<'_>, owner: &Owner) -> Option<Action> {
    let edits = spot.edit_class(owner.class, |body, editor, _| {
        if let Some(last) = body.cast().and_then(|it: ast::ClassBody| it.constants().next_back()) {
            editor.add_enum_constant(last, name.text());
        }
    })?;
    Some(Action::new(ActionKind::QuickFix, format!("Create constant `{}`{}", name.text(), owner.place(spot)), edits))
}

impl Owner {
    fn of(spot: &Spot<'_>, focus: &Focus) -> Option<Self> {
        let (class, is_static) = match focus.qualifier {
            Qualifier::None => (focus.scope.class()?, focus.scope.is_static()),
            Qualifier::Type(ty) | Qualifier::Case(ty) => (ty.class_id()?, true),
            Qualifier::Value(ty) | Qualifier::Super(ty) => (spot.cx.erasure(ty).class_id()?, false),
            Qualifier::Package(_) => return None,
        };
        Some(Self { class, is_static })
    }

    /// With the least access that will do.
    fn modifiers(&self, spot: &Spot<'_>) -> impl Iterator<Item = SyntaxKind> {
        let (cx, class) = (spot.cx, spot.cx.class(self.class));
        let access = match spot.class().map(|it| cx.outermost_class(it)) {
            _ if class.is_interface() => None,
            Some(user) if user == cx.outermost_class(self.class) => Some(PrivateKw),
            _ if class.package == cx.program.package_of(spot.file.id) => None,
            _ => Some(PublicKw),
        };
        access.into_iter().chain(self.is_static.then_some(StaticKw))
    }

    fn place(&self, spot: &Spot<'_>) -> String {
        if spot.class() == Some(self.class) {
            String::new()
        } else {
            format!(" in `{}`", spot.cx.class(self.class).name)
        }
    }

    /// The type, or its erasure if it mentions a type variable that the new member cannot see.
    fn visible(&self, spot: &Spot<'_>, ty: Ty) -> Ty {
        let ty = spot.cx.upward_projection(ty);
        match ty.any(Mentions::VARIABLE, &mut |it| self.cannot_see(it)) {
            _ if ty.has_error() => known().object,
            true => spot.cx.erasure(ty),
            false => ty,
        }
    }

    fn cannot_see(&self, variable: Ty) -> bool {
        matches!(*variable.kind(), TyKind::Variable(it) if it.method.is_some() || it.class != self.class || self.is_static)
    }

    /// Declares the type variables of these types that a new method could not see.
    fn type_parameters(
        &self,
        spot: &Spot<'_>,
        importer: &mut Importer<'_>,
        types: impl Iterator<Item = Ty>,
    ) -> Vec<make::TypeParam> {
        parameters::type_parameters(spot.cx, importer, types, |variable| self.cannot_see(variable))
    }
}
