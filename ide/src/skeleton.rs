//! A method that overrides another.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Mentions, MethodType, Ty, TyKind, TypeVariable, Types};
use bromo_syntax::{SyntaxKind, make};

use crate::actions::naming::{self, Names};
use crate::actions::placeholders::not_implemented;
use crate::imports::Importer;
use crate::reading::Declarations;

/// An abstract method of `site`, as an anonymous class must declare it.
pub(crate) fn implementing(
    cx: &Context<'_>,
    importer: &mut Importer<'_>,
    declarations: &mut Declarations<'_>,
    site: Ty,
    method: &Method,
) -> make::Member {
    let names = naming::for_parameters(cx, declarations, method, &mut Names::default());
    let modifiers = override_modifiers(access_keyword(method.flags));
    make::Method { modifiers, body: Some(vec![not_implemented()]), ..header(cx, importer, site, method, &names) }.into()
}

/// As `class` must declare it. Its body calls the inherited method, or throws if there is none.
pub(crate) fn overriding(
    cx: &Context<'_>,
    importer: &mut Importer<'_>,
    declarations: &mut Declarations<'_>,
    class: ClassId,
    method: &Method,
) -> make::Member {
    let keyword =
        if cx.class(class).is_interface() { Some(SyntaxKind::DefaultKw) } else { access_keyword(method.flags) };
    let names = naming::for_parameters(cx, declarations, method, &mut Names::default());
    let header = header(cx, importer, cx.this_type(class), method, &names);
    let statement = call_of_inherited(cx, importer, class, method, &names).unwrap_or_else(not_implemented);
    make::Method { modifiers: override_modifiers(keyword), body: Some(vec![statement]), ..header }.into()
}

/// `@Override`, and a keyword.
pub(crate) fn override_modifiers(keyword: Option<SyntaxKind>) -> make::Modifiers {
    make::modifiers(keyword).annotated(make::annotation("Override", None))
}

/// Absent unless the flags say `public` or `protected`.
pub(crate) fn access_keyword(flags: Flags) -> Option<SyntaxKind> {
    match flags & Flags::ACCESS {
        Flags::PUBLIC => Some(SyntaxKind::PublicKw),
        Flags::PROTECTED => Some(SyntaxKind::ProtectedKw),
        _ => None,
    }
}

pub(crate) fn header(
    cx: &Context<'_>,
    importer: &mut Importer<'_>,
    site: Ty,
    method: &Method,
    names: &[String],
) -> make::Method {
    header_with(importer, method, &with_own_names(cx.method_type(site, method), site), names)
}

/// Without modifiers or a body.
pub(crate) fn header_with(
    importer: &mut Importer<'_>,
    method: &Method,
    ty: &MethodType,
    names: &[String],
) -> make::Method {
    make::Method {
        type_params: importer.type_param_nodes(&ty.type_params, &ty.bounds),
        result: Some(importer.type_node(ty.result)),
        name: method.name.to_string(),
        params: importer.param_nodes(&ty.params, names, method.is_varargs()),
        throws: importer.type_nodes(&ty.throws),
        ..make::Method::default()
    }
}

fn call_of_inherited(
    cx: &Context<'_>,
    importer: &mut Importer<'_>,
    class: ClassId,
    method: &Method,
    names: &[String],
) -> Option<make::Stmt> {
    if method.is_abstract() {
        return None;
    }
    let parent =
        cx.header(class).supertypes().filter_map(Ty::class_id).find(|&it| cx.is_subclass(it, method.id.class))?;
    let interface = cx.class(parent).is_interface().then(|| make::ty(&importer.class(parent)));
    let call = make::call(Some(make::super_of(interface)), &method.name, names.iter().map(|it| make::name(it)));
    Some(if method.ty.result == Ty::VOID { make::expr_stmt(call) } else { make::return_stmt(Some(call)) })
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

/// The inherited methods that a class can override and has not, of the names that are wanted. The nearest come first.
pub(crate) fn overridable<'c>(
    cx: &'c Context<'_>,
    class: ClassId,
    is_wanted: impl Fn(Name) -> bool,
) -> Vec<&'c Method> {
    let site = cx.this_type(class);
    let mut methods = visible_methods(cx, site, is_wanted);
    methods.retain(|it| {
        it.id.class != class
            && !it.flags.intersects(Flags::STATIC | Flags::FINAL)
            && cx.is_inherited_in(it.id.class, it.flags, class)
    });
    methods
}

/// The methods of a type, without those that others among them override.
pub(crate) fn visible_methods<'c>(cx: &'c Context<'_>, site: Ty, is_wanted: impl Fn(Name) -> bool) -> Vec<&'c Method> {
    let ancestors = site.class_id().map(|it| cx.ancestors(it).into_owned()).unwrap_or_default();
    let (mut seen, mut found) = (Vec::new(), Vec::new());
    for method in ancestors.iter().filter_map(|it| it.class_id()).flat_map(|it| &cx.members(it).methods) {
        if method.is_constructor() || !is_wanted(method.name) || seen.contains(&method.name) {
            continue;
        }
        seen.push(method.name);
        let mut nearer: Vec<MethodType> = Vec::new();
        for namesake in cx.methods_named(site, method.name) {
            let ty = cx.method_type(site, namesake);
            found.extend((!nearer.iter().any(|it| cx.is_subsignature(it, &ty))).then_some(namesake));
            nearer.push(ty);
        }
    }
    found
}
