//! The constructor annotations, the constructors of `@Data` and `@Value`, and `@StandardException`.

use super::class::{Class, Property};
use super::marks::{Kind, Mark};
use super::synthesis::{Params, before, constructor, ident, method, named};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{Block, ClassKind, Expr, ExprKind, Ident, MethodDecl, Span, Stmt, StmtKind};

pub(super) const CONSTRUCTORS: [Kind; 3] =
    [Kind::NoArgsConstructor, Kind::RequiredArgsConstructor, Kind::AllArgsConstructor];

pub(super) fn generate(class: &mut Class<'_>) {
    if !matches!(class.decl.kind, ClassKind::Class | ClassKind::Enum) {
        return;
    }
    let marks = class.marks.clone();
    for mark in marks.iter().filter(|it| CONSTRUCTORS.contains(&it.kind)) {
        if let Some(access) = mark.access("access", Flags::PUBLIC) {
            add(class, mark, access, mark.name("staticName"));
        }
    }
    if let Some(mark) = marks.get(Kind::StandardException) {
        add_for_exception(class, mark);
    }
    if let Some(mark) = marks.first_of(&[Kind::Value, Kind::Data]) {
        if marks.first_of(&CONSTRUCTORS).is_none() && class.constructors().next().is_none() {
            add(class, mark, Flags::PUBLIC, mark.name("staticConstructor"));
        }
        add_extra_private(class, mark.span);
    }
}

/// With a `factory`, that is the name of a static method, and the constructor is private.
fn add(class: &mut Class<'_>, mark: &Mark, access: Flags, factory: Option<String>) {
    let (mut fields, is_forced) = (class.assignable_properties(), mark.is_set("force"));
    fields.retain(|it| match mark.kind {
        Kind::NoArgsConstructor => false,
        Kind::RequiredArgsConstructor | Kind::Data => is_required(it),
        _ => true,
    });
    let is_private = factory.is_some() || class.decl.kind == ClassKind::Enum;
    add_assigning(class, mark.span, if is_private { Flags::PRIVATE } else { access }, &fields, is_forced);
    if let Some(name) = factory {
        let factory = method(ident(&name, mark.span), access | Flags::STATIC, params(&fields), class.this_type());
        class.add(MethodDecl { type_params: class.decl.type_params.clone(), ..factory });
    }
}

fn is_required(field: &Property) -> bool {
    !field.is_initialized && (field.is_final() || field.marks.has(Kind::NonNull))
}

/// The constructor has a body, so that a superclass that needs arguments is an error, and so is a final field that is
/// left without a value. With `is_forced`, such a field gets its default value.
pub(super) fn add_assigning(class: &mut Class<'_>, origin: Span, access: Flags, fields: &[Property], is_forced: bool) {
    let span = before(origin);
    let expr = |kind| Box::new(Expr { kind, span });
    let assignment = |field: &Property| {
        let value = match fields.iter().any(|it| it.name.name == field.name.name) {
            true => ExprKind::Name(Name::new(&field.plain_name())),
            // Any type will do for it.
            false if is_forced || field.flags.contains(Flags::BLANK) => ExprKind::Error(Vec::new()),
            false => return None,
        };
        let target = ExprKind::Select(expr(ExprKind::This(None)), Ident { span, ..field.name });
        Some(Stmt { kind: StmtKind::Expr(*expr(ExprKind::Assign(None, expr(target), expr(value)))), span })
    };
    let stmts = class.assignable_properties().iter().filter(|it| it.is_final()).filter_map(assignment).collect();
    class.add(MethodDecl {
        body: Some(Block { stmts, span }),
        ..constructor(class.name_at(origin), access, params(fields))
    });
}

fn params(fields: &[Property]) -> Params {
    fields.iter().map(|it| (Name::new(&it.plain_name()), it.ty.clone())).collect()
}

/// For frameworks that make objects by reflection.
fn add_extra_private(class: &mut Class<'_>, origin: Span) {
    if class.lombok.config.is_set("lombok.noArgsConstructor.extraPrivate")
        && class.decl.superclass.is_none()
        && !class.marks.has(Kind::NoArgsConstructor)
        && class.constructors().all(|it| !it.params.is_empty())
    {
        add_assigning(class, origin, Flags::PRIVATE, &[], true);
    }
}

fn add_for_exception(class: &mut Class<'_>, mark: &Mark) {
    let Some(access) = mark.access("access", Flags::PUBLIC) else { return };
    let (message, cause) = (("message", "String"), ("cause", "Throwable"));
    for wanted in [&[][..], &[message], &[cause], &[message, cause]] {
        let is_it = |it: &MethodDecl| {
            let types = it.params.iter().map(|param| param.ty.as_ref().and_then(super::synthesis::simple_name));
            types.eq(wanted.iter().map(|(_, ty)| Some(Name::new(ty))))
        };
        if !class.constructors().any(is_it) {
            let params = wanted.iter().map(|(name, ty)| (Name::new(name), named(&format!("java.lang.{ty}"))));
            class.add(constructor(class.name_at(mark.span), access, params.collect()));
        }
    }
}
