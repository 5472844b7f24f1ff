//! Creates the method, constructor, field or enum constant that some code uses, with the types that it needs.

use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Focus, Qualifier};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Mentions, Ty, TyKind, known};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use super::create_variable::needed_type;
use super::parameters;
use super::unresolved::Unresolved;
use crate::actions::naming::{self, Names};
use crate::actions::placeholders::{NOT_IMPLEMENTED, default_value};
use crate::actions::placement::{Position, braced};
use crate::actions::spot::Spot;
use crate::code::{innermost, path_at, range};
use crate::completion::expected_type;
use crate::entity::class_named_at;
use crate::imports::Importer;
use crate::layout::Layout;
use crate::{Action, ActionKind, Edits, File, TextEdit};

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
    let target = spot.inspection.body()?[spot.expr_in(range(reference))?].ty;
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
        let generics = owner.type_parameters(spot, importer, parameters.iter().map(|it| it.0).chain([result]));
        let code = if is_abstract { ";".to_owned() } else { format!(" {}", braced(NOT_IMPLEMENTED)) };
        let (result, parameters) = (importer.ty(result), parameters::spelled(importer, parameters));
        Some(format!("{}{generics}{result} {}({parameters}){code}", owner.modifiers(spot), name.text()))
    })?;
    Some(Action::new(ActionKind::QuickFix, format!("Create method `{}`{}", name.text(), owner.place(spot)), edits))
}

pub(super) fn constructor(spot: &Spot<'_>) -> Option<Action> {
    let creation = spot.innermost(&[NewExpr, CallExpr]).filter(|it| it.kind() == NewExpr)?;
    let parameters = parameters::for_call(spot, creation)?;
    let written = creation.child(ClassType)?.child(Ident)?;
    let class = class_named_at(spot.inspection, written.end());
    let owner = Owner { class: class.filter(|&it| spot.cx.class(it).kind == ClassKind::Class)?, is_static: false };
    let edits = spot.add_members(owner.class, Position::AfterConstructors, |importer| {
        let generics = owner.type_parameters(spot, importer, parameters.iter().map(|it| it.0));
        let params = parameters::spelled(importer, &parameters);
        Some(format!("{}{generics}{}({params}) {}", owner.modifiers(spot), written.text(), braced("")))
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
        let declared = format!("{} {}", importer.ty(owner.visible(spot, ty)), name.text());
        Some(match (class.is_interface(), is_constant && name.parent.kind() != AssignExpr) {
            (true, _) => format!("{declared} = {};", default_value(ty)),
            (_, true) => format!("{}final {declared} = {};", owner.modifiers(spot), default_value(ty)),
            _ => format!("{}{declared};", owner.modifiers(spot)),
        })
    })?;
    Some(Action::new(ActionKind::QuickFix, format!("Create field `{}`{}", name.text(), owner.place(spot)), edits))
}

fn enum_constant(spot: &Spot<'_>, name: &Unresolved<'_>, owner: &Owner) -> Option<Action> {
    let last = spot.cx.members(owner.class).fields.iter().rfind(|it| it.flags.contains(Flags::ENUM))?;
    let place = spot.cx.locate(Symbol::Field(last.id))?;
    let file = File { id: place.file, ..spot.file };
    let (parse, layout) = (file.parse(), Layout::of(file.text()));
    let constant = innermost(&path_at(parse.flat(), place.span.end), &[EnumConstant])?;
    let (gap, mut edits) = (layout.gap_at(constant.start()), Edits::default());
    edits.add(file, [TextEdit::insert(constant.end(), format!(",{gap}{}", name.text()))]);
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
    fn modifiers(&self, spot: &Spot<'_>) -> String {
        let (cx, class) = (spot.cx, spot.cx.class(self.class));
        let access = match spot.class().map(|it| cx.outermost_class(it)) {
            _ if class.is_interface() => "",
            Some(user) if user == cx.outermost_class(self.class) => "private ",
            _ if class.package == cx.program.package_of(spot.file.id) => "",
            _ => "public ",
        };
        format!("{access}{}", if self.is_static { "static " } else { "" })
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

    /// Declares the type variables of these types that a new method could not see, with a space after them.
    fn type_parameters(&self, spot: &Spot<'_>, importer: &mut Importer<'_>, types: impl Iterator<Item = Ty>) -> String {
        parameters::type_parameters(spot.cx, importer, types, |variable| self.cannot_see(variable))
    }
}
