//! Adds, removes or changes the modifier that an error is about.

use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Qualifier, Referent, Role};
use bromo_analysis::name::Name;
use bromo_analysis::names::Lookup;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use super::declaration::Declaration;
use crate::actions::spot::{MEMBERS, Spot};
use crate::code::{range, tokens_in};
use crate::entity::name_of;
use crate::{Action, TextEdit};

/// Of what a static context uses, and then of the context itself.
pub(super) fn for_static_context(spot: &Spot<'_>) -> Vec<Action> {
    let make_static = |symbol| {
        let title = format!("Make `{}` static", name_of(spot.inspection, Referent::Symbol(symbol)));
        spot.fix_declaration(title, Referent::Symbol(symbol), |it, _| Some(vec![it.add(StaticKw, "static")?]))
    };
    let used = symbols_at_error(spot).into_iter().filter_map(make_static);
    let context = spot.innermost(MEMBERS).filter(|it| it.kind() == MethodDecl).and_then(|method| {
        let title = format!("Remove `static` from `{}`", method.child(Ident)?.text());
        Some(spot.fix(title, [Declaration(method).remove(StaticKw)?]))
    });
    used.chain(context).collect()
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
    let keyword = match access {
        Flags::PUBLIC => "public",
        Flags::PROTECTED => "protected",
        _ => "",
    };
    let name = match symbol {
        Symbol::Method(id) if spot.cx.method(id).is_constructor() => format!("{}()", spot.cx.class(id.class).name),
        _ => name_of(spot.inspection, Referent::Symbol(symbol)).to_string(),
    };
    let title = format!("Make `{name}` {}", if keyword.is_empty() { "package-private" } else { keyword });
    spot.fix_declaration(title, Referent::Symbol(symbol), |it, _| Some(vec![it.set_access(keyword)?]))
}

pub(super) fn remove_final(spot: &Spot<'_>) -> Option<Action> {
    let variable = spot.names_in(spot.range).last()?.referent;
    let title = format!("Remove `final` from `{}`", name_of(spot.inspection, variable));
    spot.fix_declaration(title, variable, |it, _| Some(vec![it.remove(FinalKw)?]))
}

/// One for each modifier of the declaration. Trying them shows which is to blame.
pub(super) fn remove_each(spot: &Spot<'_>) -> Vec<Action> {
    let Some(declaration) = spot.path.iter().rfind(|it| it.has(Modifiers)).copied().map(Declaration) else {
        return Vec::new();
    };
    let remove = |modifier: Element<'_>| {
        Some(spot.fix(format!("Remove `{}`", modifier.text()), [declaration.remove(modifier.kind())?]))
    };
    let make_public = declaration.set_access("public").map(|edit| spot.fix("Change to `public`", [edit]));
    declaration.modifiers().filter_map(remove).chain(make_public).collect()
}

/// For a method of an interface that has a body.
pub(super) fn allow_body(spot: &Spot<'_>) -> Vec<Action> {
    let Some(method) = spot.innermost(&[MethodDecl]) else { return Vec::new() };
    let add = |(kind, keyword)| Some(spot.fix(format!("Add `{keyword}`"), [Declaration(method).add(kind, keyword)?]));
    [(DefaultKw, "default"), (StaticKw, "static")].into_iter().filter_map(add).collect()
}

/// For a direct subclass of a sealed class (JLS 8.1.1.2).
pub(super) fn decide_sealing(spot: &Spot<'_>) -> Vec<Action> {
    let Some(class) = spot.innermost(&[ClassDecl]) else { return Vec::new() };
    let add = |(kind, keyword)| Some(spot.fix(format!("Add `{keyword}`"), [Declaration(class).add(kind, keyword)?]));
    [(FinalKw, "final"), (NonSealedKw, "non-sealed")].into_iter().filter_map(add).collect()
}

pub(super) fn add_to_permits(spot: &Spot<'_>) -> Option<Action> {
    let (cx, subclass) = (spot.cx, spot.class()?);
    let is_unpermitting =
        |&it: &ClassId| cx.class(it).flags.contains(Flags::SEALED) && !cx.permitted_subclasses(it).contains(&subclass);
    let sealed = cx.header(subclass).supertypes().filter_map(|it| it.class_id()).find(is_unpermitting)?;
    let title = format!("Add `{}` to the `permits` of `{}`", cx.class(subclass).name, cx.class(sealed).name);
    spot.fix_declaration(title, Referent::Symbol(Symbol::Class(sealed)), |Declaration(class), importer| {
        let Some(clause) = class.child(PermitsClause) else {
            // A clause takes the place of the subclasses in the same file, and does not see the class's members.
            let mut spell = |&it: &ClassId| {
                if cx.class(it).enclosing() == Some(sealed) {
                    format!("{}.{}", cx.class(sealed).name, cx.class(it).name)
                } else {
                    importer.class(it)
                }
            };
            let names: Vec<String> =
                cx.permitted_subclasses(sealed).iter().chain([&subclass]).map(&mut spell).collect();
            return Some(vec![TextEdit::insert(
                class.child(ClassBody)?.start(),
                format!("permits {} ", names.join(", ")),
            )]);
        };
        Some(vec![TextEdit::insert(clause.end(), format!(", {}", importer.class(subclass)))])
    })
}

/// What the last name in the error's range means, or would mean if it could be used there.
fn symbols_at_error(spot: &Spot<'_>) -> Vec<Symbol> {
    let created = spot.innermost(&[NewExpr]).filter(|it| it.start() == spot.start()).and_then(|it| it.child(ClassType));
    let within = created.map_or(spot.range, range);
    let names = tokens_in(spot.path[0], within.start().into(), within.end().into());
    let name = match created {
        Some(ty) => ty.child(Ident),
        None => names.into_iter().rfind(|it| it.kind() == Ident),
    };
    let Some(name) = name else { return Vec::new() };
    let resolved = spot.names_in(range(name)).into_iter().filter(|it| it.role != Role::Declaration);
    let mut symbols: Vec<Symbol> = resolved
        .filter_map(|it| if let Referent::Symbol(symbol) = it.referent { Some(symbol) } else { None })
        .collect();
    if let [Symbol::Class(class)] = symbols[..] {
        symbols.extend(spot.cx.constructors(class).filter(|_| created.is_some()).map(|it| Symbol::Method(it.id)));
    }
    if symbols.is_empty() {
        symbols = spot
            .file
            .inspect_at(range(name).start(), |inspection| members_named(inspection, Name::new(name.text())))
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
