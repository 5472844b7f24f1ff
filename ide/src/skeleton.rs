//! The text of a method that overrides another, with `\n` and a tab for each level.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Ty, known};

use bromo_syntax::SyntaxKind;

use crate::imports::Importer;
use crate::reading::parameter_names;

/// As `class` must declare it. Its body calls the inherited method, or throws if there is none.
pub(crate) fn overriding(cx: &Context<'_>, importer: &mut Importer<'_>, class: ClassId, method: &Method) -> String {
    let ty = cx.method_type(cx.this_type(class), method);
    let mut names = parameter_names(cx, method);
    for &param in &ty.params[names.len().min(ty.params.len())..] {
        names.push(name_for(cx, param, &names));
    }
    let mut header = match method.flags & Flags::ACCESS {
        _ if cx.class(class).is_interface() => "default ".to_owned(),
        Flags::PUBLIC => "public ".to_owned(),
        Flags::PROTECTED => "protected ".to_owned(),
        _ => String::new(),
    };
    let type_params = ty.type_params.iter().zip(&ty.bounds).map(|(&param, bound)| {
        let bounds: Vec<String> =
            bound.parts().iter().filter(|&&it| it != known().object).map(|&it| importer.ty(it)).collect();
        importer.ty(param) + if bounds.is_empty() { "" } else { " extends " } + &bounds.join(" & ")
    });
    let type_params = type_params.collect::<Vec<_>>().join(", ");
    header.extend((!type_params.is_empty()).then(|| format!("<{type_params}> ")));
    let params = ty.params.iter().zip(&names).enumerate().map(|(index, (&param, name))| match param.element() {
        Some(element) if method.is_varargs() && index + 1 == names.len() => {
            format!("{}... {name}", importer.ty(element))
        }
        _ => format!("{} {name}", importer.ty(param)),
    });
    let params = params.collect::<Vec<_>>().join(", ");
    header += &format!("{} {}({params})", importer.ty(ty.result), method.name);
    header.extend((!ty.throws.is_empty()).then(|| format!(" throws {}", importer.types(&ty.throws))));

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
        None => "throw new UnsupportedOperationException();".to_owned(),
    };
    format!("@Override\n{header} {{\n\t{body}\n}}")
}

/// A name for a variable of this type that is none of `taken`.
pub(crate) fn name_for(cx: &Context<'_>, ty: Ty, taken: &[String]) -> String {
    let (element, dimensions) = cx.erasure(ty).without_dimensions();
    let class = element.class_id().map_or("value", |class| cx.class(class).name.as_str());
    let last_word = class.rfind(char::is_uppercase).filter(|&at| at + 2 < class.len()).unwrap_or(0);
    let stem = class[last_word..].to_lowercase() + if dimensions > 0 { "s" } else { "" };
    let is_free = |name: &String| {
        !taken.contains(name) && SyntaxKind::from_keyword(name.as_bytes()).is_none_or(|it| it.is_contextual_keyword())
    };
    (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem}{number}") }).find(is_free).unwrap_or(stem)
}
