//! Lambdas and anonymous classes, where the expected type calls for one.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::names::Variable;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::make;

use super::list::{List, Nearness, escaped};
use super::{Completion, CompletionKind};
use crate::actions::naming;
use crate::reading::Declarations;
use crate::skeleton;

pub(super) fn lambdas(list: &mut List<'_>) {
    let cx = list.cx;
    for expected in list.expected.clone() {
        let Ok(function) = cx.function_type(cx.without_wildcards(expected)) else { continue };
        let mut names: Vec<String> = Vec::new();
        for &ty in &function.ty.params {
            let is_local = |name: &str| {
                matches!(cx.lookup_variable(&list.scope, Name::new(name)).found(), Some(Variable::Local(_)))
            };
            names.push(naming::unused(&naming::for_type(cx, ty), |name| {
                is_local(name) || names.iter().any(|it| it == name)
            }));
        }
        let spelled = |names: &[String]| {
            if let [only] = names { format!("{only} ->") } else { format!("({}) ->", names.join(", ")) }
        };
        let stops: Vec<String> =
            (1..).zip(&names).map(|(number, name)| format!("${{{number}:{}}}", escaped(name))).collect();
        let label = spelled(&names);
        if !list.has(&label, |_| true) {
            let item = Completion {
                snippet: spelled(&stops) + " $0",
                detail: expected.show(cx),
                ..Completion::new(&label, CompletionKind::Snippet)
            };
            list.add(item, Nearness::Member, Some(expected));
        }
    }
}

/// In place of `plain`, which is the bare name of an abstract class or an interface, if that is of an expected type. It
/// comes with the number of its methods.
pub(super) fn anonymous_class(list: &List<'_>, class: ClassId, plain: &Completion) -> Option<(Completion, usize)> {
    let cx = list.cx;
    let expected = list.expected.iter().find(|ty| ty.class_id() == Some(class))?;
    let site = Some(cx.without_wildcards(*expected)).filter(|_| !cx.class(class).flags.contains(Flags::SEALED))?;
    let (mut importer, methods) = (list.importer(), abstract_methods(list, site));
    let supertype = importer.type_node(site);
    let mut declarations = Declarations::new(list.snapshot);
    let members = methods
        .iter()
        .map(|method| skeleton::implementing(cx, &mut importer, &mut declarations, site, method))
        .collect();
    let snippet = escaped(make::anonymous_class(supertype, members).to_string().trim_start_matches("new "));
    let item = Completion { snippet, suffix: "() {...}".to_owned(), edits: importer.edits(), ..plain.clone() };
    Some((item, methods.len()))
}

fn abstract_methods<'a>(list: &List<'a>, site: Ty) -> Vec<&'a Method> {
    let cx = list.cx;
    let ancestors = site.class_id().map(|class| cx.ancestors(class).into_owned()).unwrap_or_default();
    let mut methods: Vec<&Method> = Vec::new();
    for method in ancestors
        .iter()
        .filter_map(|it| it.class_id())
        .flat_map(|it| &cx.members(it).methods)
        .filter(|it| it.is_abstract())
    {
        let is_alike =
            |other: &Method| cx.are_override_equivalent(&cx.method_type(site, other), &cx.method_type(site, method));
        let implements = |other: &&Method| {
            let is_above = other.id.class != method.id.class && cx.is_subclass(method.id.class, other.id.class);
            let is_from_class = !cx.class(other.id.class).is_interface() && cx.class(method.id.class).is_interface();
            !other.is_abstract()
                && other.flags.intersects(Flags::ACCESS - Flags::PRIVATE)
                && (!is_above || is_from_class)
                && is_alike(other)
        };
        if !cx.methods_named(site, method.name).iter().any(implements)
            && !methods.iter().any(|it| it.name == method.name && is_alike(it))
        {
            methods.push(method);
        }
    }
    methods
}
