//! Adds, removes or changes the modifier that an error is about.

use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Qualifier, Referent, Role};
use bromo_analysis::name::Name;
use bromo_analysis::names::Lookup;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::{Element, ast, make};

use crate::Action;
use crate::actions::spot::{MEMBERS, Spot};
use crate::code::tokens_in;
use crate::entity::name_of;
use crate::skeleton::access_keyword;

/// Of what a static context uses, and then of the context itself.
pub(super) fn for_static_context(spot: &Spot<'_>) -> Vec<Action> {
    let make_static = |symbol| {
        let title = format!("Make `{}` static", name_of(spot.inspection, Referent::Symbol(symbol)));
        spot.fix_declaration(title, Referent::Symbol(symbol), |it, editor, _| editor.add_modifier(it, StaticKw))
    };
    let used = symbols_at_error(spot).into_iter().filter_map(make_static);
    let context = spot.innermost_of(MEMBERS).and_then(|member| remove_static(spot, member.cast()?));
    used.chain(context).collect()
}

pub(super) fn remove_static<'a>(spot: &Spot<'a>, method: ast::MethodDecl<'a>) -> Option<Action> {
    let title = format!("Remove `static` from `{}`", method.name_token()?.text());
    spot.fix(title, |editor, _| editor.remove_modifier(*method, StaticKw))
}

/// To the least access that will do.
pub(super) fn widen_access(spot: &Spot<'_>) -> Vec<Action> {
    let cx = spot.cx;
    let widen = |symbol: Symbol| {
        let is_subclass =
            spot.class().is_some_and(|it| cx.enclosing_classes(it).any(|it| cx.is_subclass(it, symbol.class())));
        let access = match symbol {
            _ if cx.class(symbol.class()).package == cx.program.package_of(spot.file.id) => Flags::empty(),
            Symbol::Field(_) | Symbol::Method(_) if is_subclass => Flags::PROTECTED,
            _ => Flags::PUBLIC,
        };
        set_access(spot, symbol, access)
    };
    symbols_at_error(spot).into_iter().filter_map(widen).collect()
}

pub(super) fn set_access(spot: &Spot<'_>, symbol: Symbol, access: Flags) -> Option<Action> {
    let keyword = access_keyword(access);
    let name = match symbol {
        Symbol::Method(id) if spot.cx.method(id).is_constructor() => format!("{}()", spot.cx.class(id.class).name),
        _ => name_of(spot.inspection, Referent::Symbol(symbol)).to_string(),
    };
    let title = format!("Make `{name}` {}", keyword.and_then(SyntaxKind::text).unwrap_or("package-private"));
    spot.fix_declaration(title, Referent::Symbol(symbol), |it, editor, _| editor.set_access(it, keyword))
}

pub(super) fn remove_final(spot: &Spot<'_>) -> Option<Action> {
    let variable = spot.names_in(spot.range).last()?.referent;
    let title = format!("Remove `final` from `{}`", name_of(spot.inspection, variable));
    spot.fix_declaration(title, variable, |it, editor, _| editor.remove_modifier(it, FinalKw))
}

/// One for each modifier of the declaration. Trying them shows which is to blame.
pub(super) fn remove_each(spot: &Spot<'_>) -> Vec<Action> {
    let Some(&declaration) = spot.path.iter().rfind(|it| it.has(Modifiers)) else { return Vec::new() };
    let remove = |modifier: Element<'_>| {
        spot.fix(format!("Remove `{}`", modifier.text()), |editor, _| {
            editor.remove_modifier(declaration, modifier.kind())
        })
    };
    let make_public = spot.fix("Change to `public`", |editor, _| editor.set_access(declaration, Some(PublicKw)));
    declaration.modifier_keywords().filter_map(remove).chain(make_public).collect()
}

/// For a method of an interface that has a body.
pub(super) fn allow_body(spot: &Spot<'_>) -> Vec<Action> {
    add_either(spot, MethodDecl, [DefaultKw, StaticKw])
}

/// For a direct subclass of a sealed class (JLS 8.1.1.2).
pub(super) fn decide_sealing(spot: &Spot<'_>) -> Vec<Action> {
    add_either(spot, ClassDecl, [FinalKw, NonSealedKw])
}

/// A fix for each modifier, which adds it to the innermost declaration of a kind.
fn add_either(spot: &Spot<'_>, kind: SyntaxKind, modifiers: [SyntaxKind; 2]) -> Vec<Action> {
    let Some(declaration) = spot.innermost_of(&[kind]) else { return Vec::new() };
    let add = |modifier: SyntaxKind| {
        spot.fix(format!("Add `{}`", modifier.text()?), |editor, _| editor.add_modifier(declaration, modifier))
    };
    modifiers.into_iter().filter_map(add).collect()
}

pub(super) fn add_to_permits(spot: &Spot<'_>) -> Option<Action> {
    let (cx, subclass) = (spot.cx, spot.class()?);
    let is_unpermitting =
        |&it: &ClassId| cx.class(it).flags.contains(Flags::SEALED) && !cx.permitted_subclasses(it).contains(&subclass);
    let sealed = cx.header(subclass).supertypes().filter_map(|it| it.class_id()).find(is_unpermitting)?;
    let title = format!("Add `{}` to the `permits` of `{}`", cx.class(subclass).name, cx.class(sealed).name);
    spot.fix_declaration(title, Referent::Symbol(Symbol::Class(sealed)), |declaration, editor, importer| {
        let Some(class) = declaration.cast::<ast::ClassDecl>() else { return };
        // A new clause takes the place of the subclasses in the same file, and does not see the class's members.
        let implied = if class.permits_clause().is_none() { cx.permitted_subclasses(sealed) } else { &[] };
        let name = |&it: &ClassId| match cx.class(it).enclosing() == Some(sealed) {
            true => make::ty(&format!("{}.{}", cx.class(sealed).name, cx.class(it).name)),
            false => make::ty(&importer.class(it)),
        };
        editor.add_permitted_types(class, implied.iter().chain([&subclass]).map(name).collect());
    })
}

/// What the last name in the error's range means, or would mean if it could be used there.
fn symbols_at_error(spot: &Spot<'_>) -> Vec<Symbol> {
    let created = spot.innermost().filter(|it: &ast::NewExpr| it.start() == spot.start());
    let created = created.and_then(|it| it.ty()?.cast::<ast::ClassType>());
    let within = created.map_or(spot.range, |it| it.range());
    let names = tokens_in(spot.parse.root(), within.start().into(), within.end().into());
    let name = match created {
        Some(ty) => ty.name_token(),
        None => names.into_iter().rfind(|it| it.kind() == Ident),
    };
    let Some(name) = name else { return Vec::new() };
    let resolved = spot.names_in(name.range()).into_iter().filter(|it| it.role != Role::Declaration);
    let mut symbols: Vec<Symbol> = resolved
        .filter_map(|it| if let Referent::Symbol(symbol) = it.referent { Some(symbol) } else { None })
        .collect();
    if let [Symbol::Class(class)] = symbols[..] {
        symbols.extend(spot.cx.constructors(class).filter(|_| created.is_some()).map(|it| Symbol::Method(it.id)));
    }
    if symbols.is_empty() {
        symbols = spot
            .file
            .inspect_at(name.range().start(), |inspection| members_named(inspection, Name::new(name.text())))
            .unwrap_or_default();
    }
    symbols.retain(|it| it.class().binary_name().is_some());
    symbols
}

/// Those that the look-up in focus could find, whether or not they can be used there.
fn members_named(inspection: &Inspection<'_>, name: Name) -> Option<Vec<Symbol>> {
    let (cx, focus) = (inspection.cx, inspection.focus.as_ref()?);
    let sites: Vec<ClassId> = match focus.qualifier {
        Qualifier::Package(package) => return Some(vec![Symbol::Class(cx.program.top_level_class(package, name)?.id)]),
        Qualifier::Type(ty) | Qualifier::Value(ty) | Qualifier::Super(ty) => vec![cx.erasure(ty).class_id()?],
        Qualifier::None | Qualifier::Case(_) => match cx.lookup_type(&focus.scope, name) {
            Lookup::Inaccessible(ty) | Lookup::NonStatic(ty) => return Some(vec![Symbol::Class(ty.class_id()?)]),
            _ => focus.scope.class_levels(cx).map(|(class, _)| class).collect(),
        },
    };
    let classes = sites.into_iter().flat_map(|site| cx.ancestors(site).into_owned()).filter_map(|it| it.class_id());
    let members = classes.flat_map(|class| {
        let classes = cx.class(class).member_classes.iter().filter(|it| it.0 == name).map(|it| Symbol::Class(it.1));
        let fields = cx.declared_field(class, name).map(|it| Symbol::Field(it.id));
        cx.declared_methods(class, name).map(|it| Symbol::Method(it.id)).chain(fields).chain(classes)
    });
    Some(members.collect())
}
