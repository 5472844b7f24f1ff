//! What the references in doc comments refer to. The rules are looser than Java's: access to a member does not matter,
//! and a parameter's type need only fit.

use bromo_syntax::SyntaxKind;
use bromo_syntax::doc::{Reference, Segment, TypeName};

use super::report::DocReporter;
use crate::Context;
use crate::diagnostics::catalogue::doclint::*;
use crate::name::Name;
use crate::names::{Meaning, Scope, TypeResolver, nearest};
use crate::symbols::{FieldId, Method, MethodId};
use crate::tree::{BoundKind, Ident, Span};
use crate::types::{ClassId, Primitive, Ty, Types, known};

#[derive(Clone, Copy)]
pub(super) enum Target {
    Module,
    Package,
    Type(Ty),
    Field(FieldId),
    Method(MethodId),
}

/// Reports a reference that leads nowhere. One into a module that is absent may well be right, and is only warned of.
pub(super) fn check(reporter: DocReporter<'_>, reference: &Reference<'_>) -> Option<Target> {
    let resolver = Resolver::new(reporter.cx, &reporter.subject.scope);
    let target = resolver.resolve(reference);
    match reference.module.filter(|module| !resolver.has_module(module.text)) {
        Some(module) => reporter.at(reference.source, ModuleNotFound { module: module.text.into() }),
        None if target.is_none() => reporter.at(reference.source, resolver.not_found(reference)),
        None => {}
    }
    target
}

/// Also for an array of a primitive type.
pub(super) fn is_primitive(reference: &Reference<'_>) -> bool {
    let mut ty = reference.qualifier.as_ref();
    while let Some(TypeName::Array(component)) = ty {
        ty = Some(component);
    }
    matches!(ty, Some(TypeName::Primitive(_)))
}

#[derive(Clone, Copy)]
pub(super) struct Resolver<'a> {
    cx: &'a Context<'a>,
    scope: &'a Scope,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(cx: &'a Context<'a>, scope: &'a Scope) -> Self {
        Self { cx, scope }
    }

    pub(super) fn resolve(self, reference: &Reference<'_>) -> Option<Target> {
        if reference.module.is_some_and(|module| !self.has_module(module.text)) {
            return None;
        }
        let Some(member) = reference.member else {
            return match &reference.qualifier {
                Some(qualifier) => self.without_member(qualifier, reference),
                None => Some(self.scope.class().map_or(Target::Module, |class| Target::Type(class.erased()))),
            };
        };
        let params = match &reference.params {
            Some(written) => Some(written.iter().map(|param| self.ty(param)).collect::<Option<Types>>()?),
            None => None,
        };
        self.member(&self.sites(reference), Name::new(member.text), params.as_deref())
    }

    pub(super) fn not_found(self, reference: &Reference<'_>) -> NotFound {
        let suggestion = match (reference.member, &reference.qualifier) {
            (Some(member), _) => {
                let members = self.classes_of(&self.sites(reference)).into_iter().map(|class| self.cx.members(class));
                let names = members.flat_map(|all| {
                    all.fields.iter().map(|field| field.name).chain(all.methods.iter().map(|method| method.name))
                });
                let (name, names) = (Name::new(member.text), names.collect::<Vec<_>>());
                // If the name is right, it is the parameters that are wrong.
                nearest(name, if names.contains(&name) { Vec::new() } else { names })
            }
            _ => nearest(Name::new(reference.source.text), self.cx.type_names_in(self.scope)),
        };
        NotFound { reference: reference.source.text.split_whitespace().collect::<Vec<_>>().join(" "), suggestion }
    }

    fn has_module(self, name: &str) -> bool {
        self.cx.program.modules().module(Name::new(name)).is_some_and(|module| module.is_resolved)
    }

    /// A name is a type's, or else a package's, a module's or a member's.
    fn without_member(self, written: &TypeName<'_>, reference: &Reference<'_>) -> Option<Target> {
        if let Some(ty) = self.qualifier(written, reference) {
            return Some(Target::Type(ty));
        }
        let TypeName::Named(segments) = written else { return None };
        if segments.iter().any(|segment| !segment.args.is_empty()) {
            return None;
        }
        let package = joined(segments, "/");
        if self.is_visible(package, reference) || self.cx.program.has_sources_in_or_below(package) {
            Some(Target::Package)
        } else if self.has_module(&joined(segments, ".")) {
            Some(Target::Module)
        } else if segments.len() == 1 && reference.module.is_none() {
            self.member(&self.enclosing_classes(), package, None)
        } else {
            None
        }
    }

    /// The type before `#`. An array stands for its element type.
    pub(super) fn qualifier(self, written: &TypeName<'_>, reference: &Reference<'_>) -> Option<Ty> {
        let canonical =
            if let TypeName::Named(segments) = written { self.canonical(segments, reference) } else { None };
        let ty = canonical.or_else(|| self.ty(written).filter(|_| reference.module.is_none()))?;
        Some(ty.without_dimensions().0).filter(|ty| ty.is_reference() && !ty.is_error())
    }

    /// A class by its canonical name, whether or not it is accessible.
    fn canonical(self, segments: &[Segment<'_>], reference: &Reference<'_>) -> Option<Ty> {
        if segments.iter().any(|segment| !segment.args.is_empty()) {
            return None;
        }
        (1..segments.len())
            .find_map(|length| {
                let (package, names) = (joined(&segments[..length], "/"), &segments[length..]);
                let top_level = self.cx.program.top_level_class(package, Name::new(names[0].name.text))?;
                let member = |class: ClassId, segment: &Segment<'_>| {
                    self.cx
                        .class(class)
                        .member_classes
                        .iter()
                        .find(|(name, _)| *name == segment.name.text)
                        .map(|it| it.1)
                };
                names[1..].iter().try_fold(top_level.id, member).filter(|_| self.is_visible(package, reference))
            })
            .map(ClassId::erased)
    }

    /// To the module that the reference names, or else to the comment's.
    fn is_visible(self, package: Name, reference: &Reference<'_>) -> bool {
        let program = self.cx.program;
        let reader = reference.module.map(|it| Name::new(it.text)).or_else(|| program.module_of(self.scope.file()));
        program
            .modules_with_package(package)
            .into_iter()
            .any(|owner| program.modules().exports_to(owner, package, reader))
    }

    /// A name that is not found is the error type, which as a parameter matches any type. A bad type argument spoils
    /// the whole reference.
    pub(super) fn ty(self, written: &TypeName<'_>) -> Option<Ty> {
        Some(match written {
            TypeName::Primitive(keyword) => primitive(*keyword),
            TypeName::Named(segments) => return self.named(segments),
            TypeName::Array(element) => Ty::array(self.ty(element)?),
            TypeName::Wildcard(None) => Ty::UNBOUNDED,
            TypeName::Wildcard(Some((keyword, bound))) => {
                let kind = if *keyword == SyntaxKind::SuperKw { BoundKind::Super } else { BoundKind::Extends };
                Ty::wildcard(kind, self.ty(bound)?)
            }
        })
    }

    pub(super) fn named(self, segments: &[Segment<'_>]) -> Option<Ty> {
        let resolver = TypeResolver::quiet(self.cx, self.scope);
        let ident = |segment: &Segment<'_>| Ident { name: Name::new(segment.name.text), span: Span::default() };
        let (first, rest) = segments.split_first()?;
        let select = |qualifier: Meaning, segment| resolver.select(qualifier, ident(segment), Span::default(), true);
        let start = resolver.simple(ident(first), true);
        if start.ty().is_type_variable() && !rest.is_empty() {
            return None;
        }
        let ty = rest.iter().fold(start, select).ty();
        let (Some(class), written @ [_, ..]) = (ty.as_class(), &rest.last().unwrap_or(first).args[..]) else {
            return Some(resolver.without_arguments(Meaning::Type(ty), Span::default()).ty());
        };
        let is_argument = |arg: &Ty| !arg.is_error() && !arg.is_primitive() && *arg != Ty::VOID;
        let args = written.iter().map(|arg| self.ty(arg).filter(is_argument)).collect::<Option<Types>>()?;
        (args.len() == self.cx.class(class.class).type_params.len()).then(|| Ty::class(class.class, &args, class.outer))
    }

    /// The classes whose members a reference can mean, in order of preference.
    fn sites(self, reference: &Reference<'_>) -> Vec<ClassId> {
        match &reference.qualifier {
            Some(written) => {
                let bounds = self.qualifier(written, reference).map(|ty| self.cx.concrete_bounds(ty));
                bounds.iter().flatten().filter_map(|ty| ty.class_id()).collect()
            }
            None if reference.module.is_some() => Vec::new(),
            None => self.enclosing_classes(),
        }
    }

    fn enclosing_classes(self) -> Vec<ClassId> {
        self.scope.class().into_iter().flat_map(|class| self.cx.enclosing_classes(class)).collect()
    }

    /// Each site and its ancestors. `Object` is not one of an interface's.
    fn classes_of(self, sites: &[ClassId]) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &site in sites {
            let is_searched = |&it: &ClassId| it != known().object_class || !self.cx.class(site).is_interface();
            classes.push(site);
            classes.extend(self.cx.ancestors(site).iter().filter_map(|ty| ty.class_id()).filter(is_searched));
        }
        classes
    }

    fn member(self, sites: &[ClassId], name: Name, params: Option<&[Ty]>) -> Option<Target> {
        let (cx, classes) = (self.cx, self.classes_of(sites));
        if let Some(&site) = sites.first().filter(|&&site| cx.class(site).name == name)
            && let Some(constructor) = self.best(cx.constructors(site).collect(), params)
        {
            return Some(constructor);
        }
        if params.is_none()
            && let Some(field) = classes.iter().find_map(|&class| cx.declared_field(class, name))
        {
            return Some(Target::Field(field.id));
        }
        self.best(classes.iter().flat_map(|&class| cx.declared_methods(class, name)).collect(), params)
    }

    fn best(self, mut methods: Vec<&Method>, params: Option<&[Ty]>) -> Option<Target> {
        let cx = self.cx;
        let Some(params) = params else { return methods.first().map(|method| Target::Method(method.id)) };
        methods.retain(|method| method.ty.params.len() == params.len());
        let is_exact = |method: &&&Method| cx.are_same_types(params, &cx.erased_params(&method.ty));
        let fits =
            |method: &&&Method| params.iter().zip(&method.ty.params).all(|(&ty, &param)| cx.is_subtype(ty, param));
        methods.iter().find(is_exact).or_else(|| methods.iter().find(fits)).map(|method| Target::Method(method.id))
    }
}

fn joined(segments: &[Segment<'_>], separator: &str) -> Name {
    Name::new(&segments.iter().map(|segment| segment.name.text).collect::<Vec<_>>().join(separator))
}

fn primitive(keyword: SyntaxKind) -> Ty {
    Primitive::ALL.into_iter().find(|it| Some(it.keyword()) == keyword.text()).map_or(Ty::VOID, Ty::from)
}
