//! `equals` and `hashCode`, over the instance fields that are not transient.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Field;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty, known};

use super::naming::unused;
use super::placement::{Position, braced};
use super::spot::Spot;
use super::{Action, ActionKind};
use crate::imports::Importer;

pub(super) fn generate(spot: &Spot<'_>) -> Option<Action> {
    let cx = spot.cx;
    let class =
        spot.class_to_fill(&[ClassKind::Class, ClassKind::Record]).filter(|&it| !cx.class(it).is_anonymous())?;
    let mut fields = spot.instance_fields(class);
    fields.retain(|it| !it.flags.contains(Flags::TRANSIENT));
    let inherited = cx.methods_named(cx.header(class).superclass?, Name::new("equals"));
    let calls_super = inherited
        .iter()
        .any(|it| it.id.class != known().object_class && !it.is_abstract() && it.ty.params[..] == [known().object]);
    let (has_equals, has_hash) = (spot.declares(class, "equals", 1), spot.declares(class, "hashCode", 0));
    let title = match (has_equals, has_hash) {
        _ if fields.is_empty() => return None,
        (true, true) => return None,
        (true, false) => "Generate `hashCode`",
        (false, true) => "Generate `equals`",
        (false, false) => "Generate `equals` and `hashCode`",
    };
    let edits = spot.add_members(class, Position::Last, |importer| {
        let equals = (!has_equals).then(|| equals(importer, cx.wildcard_type(class), &fields, calls_super));
        let hash = (!has_hash).then(|| hash_code(importer, &fields, calls_super));
        Some(equals.into_iter().chain(hash).collect::<Vec<_>>().join("\n\n"))
    })?;
    Some(Action::new(ActionKind::GenerateEquality, title, edits))
}

fn equals(importer: &mut Importer<'_>, ty: Ty, fields: &[&Field], calls_super: bool) -> String {
    let [object, other] = ["obj", "other"].map(|base| unused(base, |name| fields.iter().any(|it| it.name == name)));
    let compare = |field: &&Field| match (field.name, field.ty) {
        (name, ty) if ty == Ty::FLOAT || ty == Ty::DOUBLE => {
            format!("{}.compare({name}, {other}.{name}) == 0", importer.ty(ty.boxed()))
        }
        (name, ty) if ty.is_primitive() => format!("{name} == {other}.{name}"),
        (name, ty) if ty.element().is_some() => format!("{}({name}, {other}.{name})", of_array(importer, ty, "equals")),
        (name, _) => format!("{}.equals({name}, {other}.{name})", objects(importer)),
    };
    let comparisons = fields.iter().map(compare).collect::<Vec<_>>().join("\n\t\t&& ");
    let (ty, inherited) =
        (importer.ty(ty), if calls_super { format!(" || !super.equals({object})") } else { String::new() });
    let lines = [
        format!("if (this == {object}) {}", braced("return true;")),
        format!("if ({object} == null || getClass() != {object}.getClass(){inherited}) {}", braced("return false;")),
        format!("{ty} {other} = ({ty}) {object};"),
        format!("return {comparisons};"),
    ];
    format!("@Override\npublic boolean equals({} {object}) {}", importer.ty(known().object), braced(&lines.join("\n")))
}

fn hash_code(importer: &mut Importer<'_>, fields: &[&Field], calls_super: bool) -> String {
    let own = fields.iter().map(|field| match field.ty.element() {
        Some(_) => format!("{}({})", of_array(importer, field.ty, "hashCode"), field.name),
        None => field.name.to_string(),
    });
    let parts: Vec<_> = calls_super.then(|| "super.hashCode()".to_owned()).into_iter().chain(own).collect();
    format!("@Override\npublic int hashCode() {{\n\treturn {}.hash({});\n}}", objects(importer), parts.join(", "))
}

fn objects(importer: &mut Importer<'_>) -> String {
    importer.class(ClassId::named("java/util/Objects"))
}

/// The method of `Arrays` that goes through every dimension.
pub(super) fn of_array(importer: &mut Importer<'_>, array: Ty, method: &str) -> String {
    let arrays = importer.class(ClassId::named("java/util/Arrays"));
    match array.without_dimensions().1 {
        1 => format!("{arrays}.{method}"),
        _ => format!("{arrays}.deep{}", super::naming::capitalized(method)),
    }
}
