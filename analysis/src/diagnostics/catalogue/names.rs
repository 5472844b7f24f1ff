//! Names and access (JLS chapter 6).

use crate::Context;
use crate::diagnostics::{Show, Suggestion};
use crate::flags::Flags;
use crate::modules::Hidden;
use crate::name::Name;
use crate::symbols::Symbol;
use crate::types::{ClassId, Ty};

catalogue! {
    error Unknown "cant.resolve" { kind: &'static str, name: Name, suggestion: Suggestion }
        "cannot find symbol: no {kind} `{name}` is in scope{suggestion}";
    error UnknownIn "cant.resolve.location" { kind: &'static str, name: Name, site: Ty, suggestion: Suggestion }
        "cannot find symbol: no {kind} `{name}` in `{site}`{suggestion}";
    error RestrictedTypeName "illegal.ref.to.restricted.type" { name: Name } "`{name}` is reserved, and cannot name a class";
    error UnknownInPackage "cant.resolve.location" { name: Name, package: Package, suggestion: Suggestion }
        "cannot find symbol: no class `{name}` in package `{package}`{suggestion}";
    error MissingClass "cant.access" { class: Qualified, cause: String } "cannot access `{class}`: {cause}";
    error UnknownPackage "doesnt.exist" { package: Package } "package `{package}` does not exist";
    error PackageNotVisible "package.not.visible" { package: Package, why: Hidden }
        "package `{package}` is not visible: {why}";
    error AmbiguousType "ref.ambiguous" { first: Qualified, second: Qualified }
        "reference is ambiguous: it could mean `{first}` or `{second}`";
    error NonStaticType "non-static.cant.be.ref" { kind: &'static str, ty: Ty }
        "non-static {kind} `{ty}` cannot be referenced from a static context";
    error AccessDenied "report.access" { symbol: Symbol, access: Flags, owner: ClassId }
        "`{symbol}` has {access} access in `{owner}`";
    error NotPublic "not.def.public.cant.access" { symbol: Symbol, package: Package }
        "`{symbol}` is not public, and so cannot be used outside package `{package}`";
    error InInaccessibleClass "not.def.access.class.intf.cant.access" { symbol: Symbol, site: Ty }
        "`{symbol}` belongs to `{site}`, which is not accessible here";
    error InHiddenPackage "not.def.access.class.intf.cant.access.reason" { symbol: Symbol, package: Package, why: Hidden }
        "`{symbol}` is in package `{package}`, which is not visible: {why}";
}

/// A package in internal form, shown with dots.
#[derive(Clone, Copy)]
pub(crate) struct Package(pub(crate) Name);

/// A type, shown with its package.
pub(crate) struct Qualified(pub(crate) Ty);

impl Show for Package {
    fn show(&self, _: &Context<'_>) -> String {
        if self.0.is_empty() { "<unnamed>".to_owned() } else { self.0.replace('/', ".") }
    }
}

impl Show for Qualified {
    fn show(&self, cx: &Context<'_>) -> String {
        let class = self.0.without_dimensions().0.class_id().filter(|class| class.local_index().is_none());
        match class.map(|class| cx.class(class).package).filter(|package| !package.is_empty()) {
            Some(package) => format!("{}.{}", Package(package).show(cx), self.0.show(cx)),
            None => self.0.show(cx),
        }
    }
}

impl Show for Hidden {
    fn show(&self, _: &Context<'_>) -> String {
        let module =
            |name: Option<Name>| name.map_or("the unnamed module".to_owned(), |name| format!("module `{name}`"));
        match *self {
            Self::NotInGraph(owner) => {
                format!("its module `{owner}` is not resolved; add it with `--add-modules {owner}`")
            }
            Self::NotRead { owner: Some(owner), reader } => {
                format!("{} does not read its module; add `requires {owner};`", module(reader))
            }
            Self::NotRead { owner: None, reader } => {
                format!("it is on the class path, which {} does not read", module(reader))
            }
            Self::NotExported { owner, reader } => format!("module `{owner}` does not export it to {}", module(reader)),
        }
    }
}
