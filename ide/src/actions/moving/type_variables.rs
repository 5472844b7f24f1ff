//! An inner class that leaves a generic class takes that class's type parameters along, and its uses pass them on.

use bromo_analysis::Context;
use bromo_analysis::inspect::{Inspection, Occurrence};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{ClassLiteral, Dot, InstanceofExpr, NewArrayExpr, StaticKw, TypeArgList};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse, ast};

use crate::actions::declared::class_at;
use crate::actions::spot::MEMBERS;
use crate::code::path_at;
use crate::imports::Importer;

/// The enclosing class of an inner class, if that is generic.
pub(super) fn generic_outer(cx: &Context<'_>, class: ClassId) -> Option<ClassId> {
    cx.class(class).enclosing_instance().filter(|&it| !cx.class(it).type_params.is_empty())
}

pub(super) fn declare<'p>(
    cx: &Context<'_>,
    outer: ClassId,
    class: Element<'p>,
    editor: &mut SyntaxEditor<'p>,
    importer: &mut Importer<'_>,
) {
    let variables = &cx.class(outer).type_params;
    let bounds: Vec<Ty> = variables.iter().map(|&it| cx.upper_bound(it)).collect();
    editor.prepend_type_params(class, importer.type_param_nodes(variables, &bounds));
}

/// What the type parameters of `outer` stand for where its inner class is named by its simple name.
pub(super) fn implied_arguments(part: &Inspection<'_>, usage: Occurrence, outer: ClassId) -> Vec<Ty> {
    let cx = part.cx;
    let around = class_at(part, usage.span.start).into_iter().flat_map(|it| cx.enclosing_classes(it));
    let mut sites = around.filter_map(|it| cx.as_super(cx.this_type(it), outer));
    sites.next().map(|it| it.args().to_vec()).unwrap_or_default()
}

/// A use that is raw, or that can have no type arguments, stays as it is.
pub(super) fn pass<'p>(
    (parse, usage): (&'p Parse, Occurrence),
    (arguments, has_own): (&[Ty], bool),
    editor: &mut SyntaxEditor<'p>,
    importer: &mut Importer<'_>,
) {
    let path = path_at(parse.root(), usage.span.start + 1);
    let [.., parent, written, _] = path[..] else { return };
    let Some(ty) = written.cast::<ast::ClassType>() else { return };
    let member = path.iter().rfind(|it| MEMBERS.contains(&it.kind()));
    let is_raw = written.has(Dot)
        || has_own && !written.has(TypeArgList)
        || member.is_some_and(|it| it.modifier_keywords().any(|it| it.kind() == StaticKw))
        || matches!(parent.kind(), ClassLiteral | InstanceofExpr | NewArrayExpr);
    if !is_raw && !arguments.is_empty() {
        editor.prepend_type_args(ty, importer.type_nodes(arguments));
    }
}
