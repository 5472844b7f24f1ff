//! `equals` and `hashCode`, over the instance fields that are not transient.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Field;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_syntax::SyntaxKind::{AmpAmp, BangEq, EqEq, PipePipe, PublicKw};
use bromo_syntax::edit::Position;
use bromo_syntax::make::{self, binary, call, name};

use super::naming::unused;
use super::spot::Spot;
use super::{Action, ActionKind};
use crate::Edits;
use crate::imports::Importer;
use crate::skeleton::override_modifiers;

pub(super) fn generate(spot: &Spot<'_>) -> Option<Action> {
    let cx = spot.cx;
    let class =
        spot.class_to_fill(&[ClassKind::Class, ClassKind::Record]).filter(|&it| !cx.class(it).is_anonymous())?;
    let mut fields = spot.instance_fields(class);
    fields.retain(|it| !it.flags.contains(Flags::TRANSIENT));
    let (has_equals, has_hash) = (spot.declares(class, "equals", 1), spot.declares(class, "hashCode", 0));
    let title = match (has_equals, has_hash) {
        _ if fields.is_empty() => return None,
        (true, true) => return None,
        (true, false) => "Generate `hashCode`",
        (false, true) => "Generate `equals`",
        (false, false) => "Generate `equals` and `hashCode`",
    };
    Some(Action::new(ActionKind::GenerateEquality, title, for_fields(spot, class, &fields)?))
}

pub(super) fn for_fields(spot: &Spot<'_>, class: ClassId, fields: &[&Field]) -> Option<Edits> {
    let cx = spot.cx;
    let inherited = cx.methods_named(cx.header(class).superclass?, Name::new("equals"));
    let calls_super = inherited
        .iter()
        .any(|it| it.id.class != known().object_class && !it.is_abstract() && it.ty.params[..] == [known().object]);
    spot.add_members(class, Position::Last, |importer| {
        let lacks = |name, arity| !fields.is_empty() && !spot.declares(class, name, arity);
        let equals = lacks("equals", 1).then(|| equals(importer, cx.wildcard_type(class), fields, calls_super));
        let hash = lacks("hashCode", 0).then(|| hash_code(importer, fields, calls_super));
        equals.into_iter().chain(hash).collect()
    })
}

fn equals(importer: &mut Importer<'_>, ty: Ty, fields: &[&Field], calls_super: bool) -> make::Member {
    let [object, other] = ["obj", "other"].map(|base| unused(base, |taken| fields.iter().any(|it| it.name == taken)));
    let comparisons = fields.iter().map(|field| comparison(importer, field, &other));
    let comparisons = comparisons.reduce(|left, right| make::wrapped_binary(left, AmpAmp, right));
    let is_of_other_class = binary(call(None, "getClass", []), BangEq, call(Some(name(&object)), "getClass", []));
    let mut differs = binary(binary(name(&object), EqEq, make::null()), PipePipe, is_of_other_class);
    if calls_super {
        differs = binary(differs, PipePipe, make::not(call(Some(make::super_of(None)), "equals", [name(&object)])));
    }
    let answer = |value| vec![make::return_stmt(Some(make::boolean(value)))];
    let ty = importer.type_node(ty);
    let statements = vec![
        make::if_stmt(binary(make::this(), EqEq, name(&object)), answer(true)),
        make::if_stmt(differs, answer(false)),
        make::local(make::Modifiers::default(), ty.clone(), &other, Some(make::cast(ty, name(&object)))),
        make::return_stmt(comparisons),
    ];
    let params = vec![make::param(importer.type_node(known().object), &object)];
    make::Method { params, ..method_of_object("boolean", "equals", statements) }.into()
}

fn comparison(importer: &mut Importer<'_>, field: &Field, other: &str) -> make::Expr {
    let (own, others) = (name(&field.name), make::field(name(other), &field.name));
    match field.ty {
        ty if ty == Ty::FLOAT || ty == Ty::DOUBLE => {
            binary(call(Some(name(&importer.ty(ty.boxed()))), "compare", [own, others]), EqEq, make::int(0))
        }
        ty if ty.is_primitive() => binary(own, EqEq, others),
        ty if ty.element().is_some() => of_array(importer, ty, "equals", vec![own, others]),
        _ => call(Some(objects(importer)), "equals", [own, others]),
    }
}

fn hash_code(importer: &mut Importer<'_>, fields: &[&Field], calls_super: bool) -> make::Member {
    let own = fields.iter().map(|field| match field.ty.element() {
        Some(_) => of_array(importer, field.ty, "hashCode", vec![name(&field.name)]),
        None => name(&field.name),
    });
    let parts: Vec<_> =
        calls_super.then(|| call(Some(make::super_of(None)), "hashCode", [])).into_iter().chain(own).collect();
    let hash = call(Some(objects(importer)), "hash", parts);
    method_of_object("int", "hashCode", vec![make::return_stmt(Some(hash))]).into()
}

/// An override, so far without parameters.
pub(super) fn method_of_object(result: &str, method: &str, statements: Vec<make::Stmt>) -> make::Method {
    make::Method {
        modifiers: override_modifiers(Some(PublicKw)),
        result: Some(make::ty(result)),
        name: method.to_owned(),
        body: Some(statements),
        ..make::Method::default()
    }
}

fn objects(importer: &mut Importer<'_>) -> make::Expr {
    importer.receiver_node(ClassId::named("java/util/Objects"))
}

/// Calls the method of `Arrays` that goes through every dimension.
pub(super) fn of_array(importer: &mut Importer<'_>, array: Ty, method: &str, args: Vec<make::Expr>) -> make::Expr {
    let arrays = Some(importer.receiver_node(ClassId::named("java/util/Arrays")));
    match array.without_dimensions().1 {
        1 => call(arrays, method, args),
        _ => call(arrays, &format!("deep{}", super::naming::capitalized(method)), args),
    }
}
