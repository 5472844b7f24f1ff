//! Generated members for which the user first chooses fields or methods.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{Field, Method, Symbol};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_syntax::SyntaxKind::{PublicKw, StaticKw};
use bromo_syntax::edit::Position;
use bromo_syntax::make;

use super::naming::{self, Names};
use super::offer::{Job, Offer};
use super::spot::Spot;
use super::{ActionKind, Change, Stop, accessors, constructors, equality, to_string};
use crate::reading::Declarations;
use crate::{Edits, skeleton};

type Generate = fn(&Spot<'_>, ClassId, &[&Field]) -> Option<Edits>;

const NOTHING: &str = "There is nothing to generate for that choice";
const WITH_MEMBERS: [ClassKind; 4] = [ClassKind::Class, ClassKind::Enum, ClassKind::Record, ClassKind::Interface];

/// For one of the kinds that generate from fields.
pub(super) fn of_fields<'s>(spot: &'s Spot<'s>, kind: ActionKind) -> Option<Offer<'s>> {
    let class =
        spot.class_to_fill(&[ClassKind::Class, ClassKind::Enum]).filter(|&it| !spot.cx.class(it).is_anonymous())?;
    let mut fields = spot.instance_fields(class);
    let (what, generate): (_, Generate) = match kind {
        ActionKind::GenerateConstructors => {
            fields = constructors::blank_fields(spot, class);
            ("a constructor", constructors::for_fields)
        }
        ActionKind::GenerateAccessors => ("getters and setters", accessors::for_fields),
        ActionKind::GenerateEquality
            if spot.cx.class(class).kind == ClassKind::Class && !spot.declares(class, "equals", 1) =>
        {
            ("`equals` and `hashCode`", equality::for_fields)
        }
        ActionKind::GenerateToString if !spot.declares(class, "toString", 0) => ("`toString`", to_string::for_fields),
        _ => return None,
    };
    (fields.len() > 1).then(|| {
        let work = move |job: &mut Job<'_>| {
            let choices = fields
                .into_iter()
                .map(|it| (format!("{} {}", it.ty.show(spot.cx), it.name), !it.flags.contains(Flags::TRANSIENT), it));
            let chosen = job.dialog.many(&format!("Generate {what} for which fields?"), choices.collect())?;
            Ok(generate(spot, class, &chosen).ok_or(NOTHING)?.into())
        };
        Offer::new(kind, format!("Generate {what} for a choice of fields"), work).asking(None)
    })
}

/// Those of the direct supertypes start out chosen, but for `Object`'s.
pub(super) fn overrides<'s>(spot: &'s Spot<'s>) -> Option<Offer<'s>> {
    let (cx, class) = (spot.cx, spot.class_to_fill(&WITH_MEMBERS)?);
    let parents: Vec<ClassId> = cx
        .header(class)
        .supertypes()
        .filter_map(Ty::class_id)
        .filter(|&it| cx.class(it).package != "java/lang" || cx.class(it).is_interface())
        .collect();
    let defaults = (!parents.is_empty()).then(|| "Override the methods of the direct supertypes".to_owned());
    let work = move |job: &mut Job<'_>| -> Result<Change, Stop> {
        let site = cx.this_type(class);
        let choices = skeleton::overridable(cx, class, |_| true).into_iter().map(|it| {
            let is_chosen = if job.dialog.can_ask() { it.is_abstract() } else { parents.contains(&it.id.class) };
            (format!("{} in {}", label(spot, site, it), it.id.class.show(cx)), is_chosen, it)
        });
        let choices = choices.collect();
        let chosen = job.dialog.many("Override which methods?", choices)?;
        let mut declarations = Declarations::new(spot.file.snapshot);
        let edits = spot.add_members(class, Position::Last, |importer| {
            chosen.iter().map(|it| skeleton::overriding(cx, importer, &mut declarations, class, it)).collect()
        });
        Ok(edits.ok_or(NOTHING)?.into())
    };
    Some(Offer::new(ActionKind::GenerateOverrides, "Override methods", work).asking(defaults))
}

/// For the field at the cursor, or else for one that the user chooses.
pub(super) fn delegates<'s>(spot: &'s Spot<'s>) -> Option<Offer<'s>> {
    let (cx, class) = (spot.cx, spot.class_to_fill(&WITH_MEMBERS[..3])?);
    let here = spot.header().map(|it| it.symbol).filter(|it| matches!(it, Symbol::Field(_)));
    let is_meant =
        |it: &&Field| it.ty.class_id().is_some() && here.map_or(!it.is_static(), |here| here == Symbol::Field(it.id));
    let fields: Vec<&Field> = cx.members(class).fields.iter().filter(is_meant).collect();
    let defaults =
        Some(format!("Generate methods that delegate to `{}`", fields.first()?.name)).filter(|_| fields.len() == 1);
    let work = move |job: &mut Job<'_>| -> Result<Change, Stop> {
        let field = job
            .dialog
            .one("Delegate to which field?", fields.into_iter().map(|it| (it.name.to_string(), it)).collect())?;
        let is_wanted = |it: &&Method| {
            it.flags & (Flags::PUBLIC | Flags::STATIC) == Flags::PUBLIC
                && own_namesake(spot, class, field.ty, it)
                    .is_none_or(|it| it.id.class != class && !it.flags.contains(Flags::FINAL))
        };
        let methods = skeleton::visible_methods(cx, field.ty, |_| true).into_iter().filter(is_wanted);
        let is_usual =
            |it: &Method| !job.dialog.can_ask() && cx.declared_methods(known().object_class, it.name).next().is_none();
        let choices = methods.map(|it| (label(spot, field.ty, it), is_usual(it), it)).collect();
        let chosen = job.dialog.many(&format!("Delegate which methods to `{}`?", field.name), choices)?;
        let mut declarations = Declarations::new(spot.file.snapshot);
        let edits = spot.add_members(class, Position::Last, |importer| {
            let delegate = |method: &&Method| {
                let mut taken = Names::default();
                taken.fresh(&field.name);
                let names = naming::for_parameters(cx, &mut declarations, method, &mut taken);
                let call =
                    make::call(Some(make::name(&field.name)), &method.name, names.iter().map(|it| make::name(it)));
                let statement =
                    if method.ty.result == Ty::VOID { make::expr_stmt(call) } else { make::return_stmt(Some(call)) };
                let modifiers = match own_namesake(spot, class, field.ty, method) {
                    Some(_) => skeleton::override_modifiers(Some(PublicKw)),
                    None => make::modifiers([PublicKw].into_iter().chain(field.is_static().then_some(StaticKw))),
                };
                make::Method {
                    modifiers,
                    body: Some(vec![statement]),
                    ..skeleton::header(cx, importer, field.ty, method, &names)
                }
                .into()
            };
            chosen.iter().map(delegate).collect()
        });
        Ok(edits.ok_or(NOTHING)?.into())
    };
    Some(Offer::new(ActionKind::GenerateDelegates, "Generate delegate methods", work).asking(defaults))
}

/// The method of a class that has the signature which another has in `site`.
fn own_namesake<'a>(spot: &Spot<'a>, class: ClassId, site: Ty, method: &Method) -> Option<&'a Method> {
    let (cx, own) = (spot.cx, spot.cx.this_type(class));
    let params = cx.erased_params(&cx.method_type(site, method));
    cx.methods_named(own, method.name).into_iter().find(|it| cx.erased_params(&cx.method_type(own, it)) == params)
}

fn label(spot: &Spot<'_>, site: Ty, method: &Method) -> String {
    format!("{}({})", method.name, spot.cx.method_type(site, method).params.show(spot.cx))
}
