//! The text of a method that overrides another, with `\n` and a tab for each level.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Mentions, MethodType, Ty, TyKind, TypeVariable, Types};

use crate::actions::naming::{self, Names};
use crate::actions::placeholders::NOT_IMPLEMENTED;
use crate::imports::Importer;
use crate::reading::Declarations;
use crate::signature::Spelling;

/// An abstract method of `site`, as an anonymous class must declare it.
pub(crate) fn implementing(
    cx: &Context<'_>,
    importer: &mut Importer<'_>,
    declarations: &mut Declarations<'_>,
    site: Ty,
    method: &Method,
) -> String {
    let names = naming::for_parameters(cx, declarations, method, &mut Names::default());
    let header = importer.method_header(cx, method, &with_own_names(cx.method_type(site, method), site), &names).label;
    format!("@Override\n{}{header} {{\n\t{NOT_IMPLEMENTED}\n}}", access(method))
}

/// Renames the method's type parameters that would hide a type variable of `site`.
fn with_own_names(ty: MethodType, site: Ty) -> MethodType {
    let is_taken = |name: &str| {
        site.any(Mentions::VARIABLE, &mut |it| matches!(it.kind(), TyKind::Variable(it) if it.name == name))
    };
    let rename = |&param: &Ty| match *param.kind() {
        TyKind::Variable(it) => Ty::variable(TypeVariable {
            name: Name::new(&naming::unused(it.name.trim_end_matches('\''), is_taken)),
            ..it
        }),
        _ => param,
    };
    let type_params: Types = ty.type_params.iter().map(rename).collect();
    MethodType { type_params: type_params.clone(), ..ty.map(|it| it.substitute(&ty.type_params, &type_params)) }
}

fn access(method: &Method) -> &'static str {
    match method.flags & Flags::ACCESS {
        Flags::PUBLIC => "public ",
        Flags::PROTECTED => "protected ",
        _ => "",
    }
}

/// As `class` must declare it. Its body calls the inherited method, or throws if there is none.
pub(crate) fn overriding(
    cx: &Context<'_>,
    importer: &mut Importer<'_>,
    declarations: &mut Declarations<'_>,
    class: ClassId,
    method: &Method,
) -> String {
    let site = cx.this_type(class);
    let ty = with_own_names(cx.method_type(site, method), site);
    let names = naming::for_parameters(cx, declarations, method, &mut Names::default());
    let mut header = if cx.class(class).is_interface() { "default " } else { access(method) }.to_owned();
    header += &importer.method_header(cx, method, &ty, &names).label;

    let through =
        cx.header(class).supertypes().filter_map(Ty::class_id).find(|&it| cx.is_subclass(it, method.id.class));
    let body = match through.filter(|_| !method.is_abstract()) {
        Some(parent) => {
            let qualifier = if cx.class(parent).is_interface() { importer.class(parent) + "." } else { String::new() };
            format!(
                "{}{qualifier}super.{}({});",
                if ty.result == Ty::VOID { "" } else { "return " },
                method.name,
                names.join(", ")
            )
        }
        None => NOT_IMPLEMENTED.to_owned(),
    };
    format!("@Override\n{header} {{\n\t{body}\n}}")
}
