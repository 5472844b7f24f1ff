//! The text of a method that overrides another, with `\n` and a tab for each level.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Ty};

use crate::actions::naming::{self, Names};
use crate::actions::placeholders::NOT_IMPLEMENTED;
use crate::imports::Importer;
use crate::signature::Spelling;

/// An abstract method of `site`, as an anonymous class must declare it.
pub(crate) fn implementing(cx: &Context<'_>, importer: &mut Importer<'_>, site: Ty, method: &Method) -> String {
    let names = naming::for_parameters(cx, method, &mut Names::default());
    let header = importer.method_header(cx, method, &cx.method_type(site, method), &names).label;
    format!("@Override\n{}{header} {{\n\t{NOT_IMPLEMENTED}\n}}", access(method))
}

fn access(method: &Method) -> &'static str {
    match method.flags & Flags::ACCESS {
        Flags::PUBLIC => "public ",
        Flags::PROTECTED => "protected ",
        _ => "",
    }
}

/// As `class` must declare it. Its body calls the inherited method, or throws if there is none.
pub(crate) fn overriding(cx: &Context<'_>, importer: &mut Importer<'_>, class: ClassId, method: &Method) -> String {
    let ty = cx.method_type(cx.this_type(class), method);
    let names = naming::for_parameters(cx, method, &mut Names::default());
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
