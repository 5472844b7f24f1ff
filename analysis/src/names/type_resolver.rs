//! From types as written to types (JLS 6.5.4, 6.5.5).

use bromo_syntax::Feature;
use bromo_syntax::stack;

use super::{Frame, Lookup, Scope, nearest};
use crate::diagnostics::catalogue::names::*;
use crate::diagnostics::catalogue::types::*;
use crate::diagnostics::{Problem, Suggestion};
use crate::flags::Flags;
use crate::inspect::Qualifier;
use crate::name::Name;
use crate::symbols::Symbol;
use crate::tree::{Annotation, Ident, Import, ImportKind, Span, TypeRef, TypeRefKind};
use crate::types::{ClassId, Ty, TyKind, TypeVariable, Types, known};
use crate::{Context, Reporter, declarations};

/// In bytes. No file system takes a longer path.
const LONGEST_PACKAGE: usize = 8192;

/// What a name that is not a variable's means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// In internal form. It need not exist.
    Package(Name),
    Type(Ty),
}

impl Meaning {
    pub const ERROR: Self = Self::Type(Ty::ERROR);

    pub fn class(self) -> Option<ClassId> {
        self.ty().class_id()
    }

    pub fn ty(self) -> Ty {
        if let Self::Type(ty) = self { ty } else { Ty::ERROR }
    }
}

/// How much of a type is worked out. An early phase of completing a symbol may not ask for more than the erasure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Erased,
    Full,
}

#[derive(Clone, Copy)]
pub struct TypeResolver<'a> {
    pub(super) cx: &'a Context<'a>,
    /// Present if mistakes are reported, and each name is recorded for the editor.
    pub(super) reporter: Option<&'a Reporter<'a>>,
    pub(super) scope: &'a Scope,
    pub(super) depth: Depth,
    pub(super) setting: Setting,
}

bitflags::bitflags! {
    /// Where the type stands, as far as that changes the rules.
    #[derive(Clone, Copy)]
    pub(crate) struct Setting: u8 {
        /// The first name is a package's.
        const IMPORT = 1;
        /// A top-level class is found even if it is not accessible.
        const ANY_ACCESS = 1 << 1;
        /// A supertype, a bound, a thrown type or a call's type argument, where javac lets any qualifier be annotated.
        const ANY_ANNOTATED_QUALIFIER = 1 << 2;
        const TYPE_ARGUMENT = 1 << 3;
        /// javac does not look at whether the parts of an intersection in a cast are well-formed.
        const ANY_FORM = 1 << 4;
        /// The bound of a type parameter.
        const BOUND = 1 << 5;
    }
}

impl<'a> TypeResolver<'a> {
    /// Reports what is wrong with the types that it resolves.
    pub(crate) fn new(cx: &'a Reporter<'a>, scope: &'a Scope) -> Self {
        Self { reporter: Some(cx), ..Self::quiet(cx, scope) }
    }

    pub fn quiet(cx: &'a Context<'a>, scope: &'a Scope) -> Self {
        Self { cx, reporter: None, scope, depth: Depth::Full, setting: Setting::empty() }
    }

    pub(crate) fn with(self, setting: Setting) -> Self {
        Self { setting: self.setting | setting, ..self }
    }

    /// A type in a declaration, where a raw type deserves a warning.
    pub fn resolve(&self, written: &TypeRef) -> Ty {
        let ty = self.resolve_allowing_raw(written);
        self.check_not_raw(written, ty);
        ty
    }

    /// A type in a cast, an `instanceof`, a class literal or a qualifier.
    pub fn resolve_allowing_raw(&self, written: &TypeRef) -> Ty {
        if stack::is_low() {
            return stack::grow(|| self.resolve_allowing_raw(written));
        }
        match &written.kind {
            TypeRefKind::Primitive(primitive) => (*primitive).into(),
            TypeRefKind::Void => Ty::VOID,
            TypeRefKind::Name(_) | TypeRefKind::Qualified(..) => {
                self.without_arguments(self.name(written, false), written.span).ty()
            }
            TypeRefKind::Generic(base, args) => self.apply(self.name(base, false).ty(), args, written.span),
            TypeRefKind::Array(element) => self.array(element),
            TypeRefKind::Wildcard(None) => Ty::UNBOUNDED,
            TypeRefKind::Wildcard(Some((kind, bound))) => Ty::wildcard(*kind, self.reference_at(bound, written.span)),
            TypeRefKind::Annotated(annotations, inner) => {
                self.check_annotations(annotations);
                self.resolve_allowing_raw(inner)
            }
            TypeRefKind::Union(alternatives) => self.cx.lub(&self.references(alternatives)),
            TypeRefKind::Intersection(parts) => self.intersection(parts, written.span),
            TypeRefKind::Error => Ty::ERROR,
        }
    }

    /// The type without its arguments, which are not looked at.
    pub fn erased(&self, written: &TypeRef) -> Ty {
        match &written.name().kind {
            TypeRefKind::Name(_) | TypeRefKind::Qualified(..) => {
                Self { depth: Depth::Erased, reporter: None, ..*self }.name(written.name(), true).ty()
            }
            _ => Ty::ERROR,
        }
    }

    /// Type arguments, and anything else that must be a reference type.
    pub fn references(&self, written: &[TypeRef]) -> Types {
        written.iter().map(|it| self.reference(it)).collect()
    }

    pub fn reference(&self, written: &TypeRef) -> Ty {
        self.reference_at(written, written.span)
    }

    fn reference_at(&self, written: &TypeRef, span: Span) -> Ty {
        match self.resolve_allowing_raw(written) {
            ty if ty.is_reference() => ty,
            found => self.fail(span, WrongKindOfType { found, required: "a reference type" }),
        }
    }

    /// A generic class's name before a diamond: the class with no arguments of its own, within its enclosing type.
    pub(crate) fn before_diamond(&self, written: &TypeRef, span: Span) -> Ty {
        let ty = self.name(written, false).ty();
        if matches!(written.kind, TypeRefKind::Qualified(..)) { self.not_within_raw_type(ty, span) } else { ty }
    }

    /// For a class that is to get type arguments.
    pub(crate) fn not_within_raw_type(&self, ty: Ty, span: Span) -> Ty {
        match ty.class_id().zip(self.cx.enclosing_type(ty)) {
            Some((class, outer)) if self.cx.is_raw(outer) => self.fail(span, ArgumentsOnRawType { class, outer }),
            _ => ty,
        }
    }

    pub(crate) fn import_source(&self, import: &Import) -> Meaning {
        let depth = if self.reporter.is_some() { Depth::Full } else { Depth::Erased };
        Self { depth, ..self.with(Setting::IMPORT) }.name(import.source(), import.kind == ImportKind::OnDemand)
    }

    fn name(&self, written: &TypeRef, may_be_package: bool) -> Meaning {
        if stack::is_low() {
            return stack::grow(|| self.name(written, may_be_package));
        }
        match &written.kind {
            TypeRefKind::Name(name) if self.setting.contains(Setting::IMPORT) => match may_be_package {
                true => Meaning::Package(*name),
                false => Meaning::Type(
                    self.fail(written.span, Unknown { kind: "class", name: *name, suggestion: Suggestion(None) }),
                ),
            },
            TypeRefKind::Name(name) => self.simple(Ident { name: *name, span: written.span }, may_be_package),
            TypeRefKind::Qualified(qualifier, name) => {
                // javac does not look at the form of a type that has an unknown name.
                let is_unknown = matches!(qualifier.kind, TypeRefKind::Generic(..))
                    && self.checks_form()
                    && self.erased(written).is_error();
                let resolver = if is_unknown { self.with(Setting::ANY_FORM) } else { *self };
                let meaning = self.without_arguments(resolver.name(qualifier, true), qualifier.span);
                if let Some(cx) = self.reporter
                    && !self.setting.contains(Setting::ANY_ANNOTATED_QUALIFIER)
                {
                    declarations::check_annotated_qualifier(cx, self.scope, written);
                }
                self.select(meaning, *name, written.span, may_be_package)
            }
            // A package cannot be annotated, so javac before 27 looks for a class. It does not look at the form of a type
            // whose last name is annotated.
            TypeRefKind::Annotated(annotations, inner) => {
                self.check_annotations(annotations);
                self.with(Setting::ANY_FORM).name(inner, may_be_package && self.cx.javac_version() >= 27)
            }
            TypeRefKind::Generic(base, _) if self.depth == Depth::Erased => self.name(base, false),
            _ => Meaning::Type(self.resolve_allowing_raw(written)),
        }
    }

    /// A simple name. A generic class comes within its enclosing type, but without arguments of its own.
    pub(crate) fn simple(&self, ident: Ident, may_be_package: bool) -> Meaning {
        let Ident { name, span } = ident;
        self.note_lookup(span, Qualifier::None);
        Meaning::Type(match self.cx.lookup_type(self.scope, name) {
            // Its import has been reported.
            Lookup::Found(ty) if self.reporter.is_some() && self.is_in_hidden_package(ty) => Ty::ERROR,
            Lookup::Found(ty) => {
                self.record(span, ty);
                let enclosing = self.scope.frames().filter_map(|frame| match *frame {
                    Frame::Class(class) => Some(self.cx.this_type(class)),
                    _ => None,
                });
                ty.class_id().map_or(ty, |class| self.within(class, enclosing))
            }
            Lookup::Absent if self.cx.is_blamed_on_import(self.scope.file(), name) => Ty::ERROR,
            Lookup::Absent | Lookup::Inaccessible(_) if may_be_package => return Meaning::Package(name),
            Lookup::Absent if self.is_restricted(name) => self.fail(span, RestrictedTypeName { name }),
            Lookup::Absent if self.reporter.is_some() => {
                let suggestion = nearest(name, self.cx.type_names_in(self.scope));
                match self.scope.class() {
                    Some(class) => self.fail(span, UnknownIn { kind: "class", name, site: class.erased(), suggestion }),
                    None => self.fail(span, Unknown { kind: "class", name, suggestion }),
                }
            }
            other => self.explain(other, None, span),
        })
    }

    /// A member of a package or type, like [`TypeResolver::simple`].
    pub(crate) fn select(&self, qualifier: Meaning, ident: Ident, span: Span, may_be_package: bool) -> Meaning {
        self.note_lookup(ident.span, qualifier.into());
        match qualifier {
            Meaning::Package(package) => self.in_package(package, ident, span, may_be_package),
            Meaning::Type(site) => Meaning::Type(self.member(site, ident, span)),
        }
    }

    fn in_package(&self, package: Name, ident: Ident, span: Span, may_be_package: bool) -> Meaning {
        let (program, access, name) = (self.cx.program, self.cx.access(self.scope), ident.name);
        let found = program.top_level_class(package, name);
        let hidden =
            || found.map(|class| class.module).or_else(|| program.modules_with_package(package).first().copied());
        Meaning::Type(match found {
            Some(class) if self.setting.contains(Setting::ANY_ACCESS) || access.to_class(class.id) => {
                self.record(ident.span.with_caret(span.caret), class.id.erased());
                class.id.erased()
            }
            // Each longer name is kept for good, so a chain of thousands of unknown names would take gigabytes.
            None if may_be_package && package.len() < LONGEST_PACKAGE => {
                return Meaning::Package(Name::new(&[&*package, &name].join("/")));
            }
            _ if self.reporter.is_none() => Ty::ERROR,
            _ if let Some(why) =
                hidden().and_then(|owner| program.modules().why_hidden(owner, package, access.module())) =>
            {
                self.fail(package_span(span, ident, package), PackageNotVisible { package: Package(package), why })
            }
            Some(class) => self.explain(Lookup::Inaccessible(class.id.erased()), None, span),
            None if program.package_exists(package)
                || program.has_sources_in_or_below(package)
                || package == "java" =>
            {
                let suggestion = nearest(name, program.top_level_names(package));
                self.fail(span, UnknownInPackage { name, package: Package(package), suggestion })
            }
            None => self.fail(span, UnknownPackage { package: Package(package) }),
        })
    }

    fn member(&self, site: Ty, ident: Ident, span: Span) -> Ty {
        let class = match *site.kind() {
            TyKind::Class(it) => it.class,
            TyKind::Error => return site,
            TyKind::Variable(variable) if self.depth == Depth::Erased || self.precedes_bound_of(variable, span) => {
                return self.fail(span, SelectFromTypeVariable { site });
            }
            // The JLS allows nothing to be selected from a type variable, but javac looks in its bound once it knows that.
            TyKind::Variable(variable) => return self.member(self.cx.written_bound(variable, self.scope), ident, span),
            _ => return self.fail(span, CannotDereference { ty: site }),
        };
        match self.cx.access(self.scope).member_type(class, ident.name) {
            Lookup::Found(member) => {
                self.record(ident.span.with_caret(span.caret), member.erased());
                if site.is_parameterized() && self.cx.class(member).flags.contains(Flags::STATIC) && self.checks_form()
                {
                    self.fail(span, StaticClassOfParameterizedType { member, site });
                }
                self.within(member, std::iter::successors(Some(site), |&it| self.cx.enclosing_type(it)))
            }
            Lookup::Absent if self.reporter.is_some() => {
                let suggestion = nearest(ident.name, self.cx.class(class).member_classes.iter().map(|&(name, _)| name));
                self.fail(span, UnknownIn { kind: "class", name: ident.name, site, suggestion })
            }
            other => self.explain(other.map(ClassId::erased), Some(site), span),
        }
    }

    /// Whether this is a class's header, and not the bound of one of its type parameters that comes after `variable`.
    /// Only a check can tell which comes first, since an outline has no positions.
    fn precedes_bound_of(&self, variable: TypeVariable, span: Span) -> bool {
        let is_earlier = || self.cx.locate(Symbol::TypeVariable(variable)).is_some_and(|it| it.span.end < span.start);
        matches!(self.scope.frames().next(), Some(Frame::Header(_)))
            && !(self.setting.contains(Setting::BOUND) && (self.reporter.is_none() || is_earlier()))
    }

    /// An inner class, as a member of the first of `sites` that has it.
    pub(crate) fn within(&self, class: ClassId, mut sites: impl Iterator<Item = Ty>) -> Ty {
        match self.cx.class(class).enclosing_instance() {
            Some(outer) if self.depth != Depth::Erased && self.cx.this_type(outer).is_parameterized() => {
                Ty::class(class, &[], sites.find_map(|site| self.cx.as_super(site, outer)))
            }
            _ => class.erased(),
        }
    }

    /// A generic class that is given no arguments is raw, and so are the types that enclose it.
    pub(crate) fn without_arguments(&self, meaning: Meaning, span: Span) -> Meaning {
        match meaning.ty().as_class() {
            Some(it) if it.args.is_empty() && it.outer.is_some() && !self.cx.class(it.class).type_params.is_empty() => {
                self.check_not_rare(it.class, span);
                Meaning::Type(it.class.erased())
            }
            _ => meaning,
        }
    }

    /// Gives a generic class its arguments.
    pub(crate) fn apply(&self, base: Ty, written: &[TypeRef], span: Span) -> Ty {
        let args = self.with(Setting::TYPE_ARGUMENT).references(written);
        let it = match *base.kind() {
            TyKind::Class(it) => it,
            TyKind::Error => return base,
            _ => return self.fail(span.with_caret(span.start), WrongKindOfType { found: base, required: "a class" }),
        };
        match self.cx.class(it.class).type_params.len() {
            0 => self.fail(span, NotGeneric { class: it.class }),
            expected if expected != args.len() => {
                self.fail(span, WrongNumberOfTypeArguments { class: it.class, expected, found: args.len() })
            }
            _ => {
                let ty = Ty::class(it.class, &args, it.outer);
                self.check_arguments(ty, written, span);
                ty
            }
        }
    }

    fn is_in_hidden_package(&self, ty: Ty) -> bool {
        let is_imported = |class: ClassId| {
            let class = self.cx.class(class);
            class.module.is_some() && class.package != known().java_lang && class.enclosing().is_none()
        };
        ty.class_id().is_some_and(|class| is_imported(class) && !self.cx.access(self.scope).to_class(class))
    }

    /// JLS 3.8.
    fn is_restricted(&self, name: Name) -> bool {
        name == "var" && self.cx.allows(Feature::LocalVar)
            || name == "yield" && self.cx.allows(Feature::SwitchExpressions)
    }

    fn check_annotations(&self, annotations: &[Annotation]) {
        if let Some(cx) = self.reporter {
            declarations::check_type_annotations(cx, self.scope, annotations);
        }
    }

    fn intersection(&self, written: &[TypeRef], span: Span) -> Ty {
        let parts: Types = written.iter().map(|it| self.with(Setting::ANY_FORM).resolve_allowing_raw(it)).collect();
        if self.reporter.is_none_or(|cx| declarations::check_intersection(cx, self.scope, written, &parts, span)) {
            Ty::intersection(&parts)
        } else {
            Ty::ERROR
        }
    }

    fn array(&self, element: &TypeRef) -> Ty {
        match self.resolve_allowing_raw(element) {
            ty if ty == Ty::VOID => self.fail(element.span, VoidNotAllowed {}),
            ty => Ty::array(ty),
        }
    }

    fn explain(&self, failure: Lookup<Ty>, site: Option<Ty>, span: Span) -> Ty {
        match failure {
            Lookup::Ambiguous(first, second) => {
                self.fail(span, AmbiguousType { first: Qualified(first), second: Qualified(second) })
            }
            Lookup::NonStatic(ty) => {
                let kind = if ty.is_type_variable() { "type variable" } else { "class" };
                self.fail(span, NonStaticType { kind, ty })
            }
            Lookup::Inaccessible(ty) if let Some(cx) = self.reporter => {
                if let Some(class) = ty.class_id() {
                    cx.report_inaccessible(self.scope, Symbol::Class(class), site, span);
                }
                Ty::ERROR
            }
            _ => Ty::ERROR,
        }
    }

    fn note_lookup(&self, span: Span, qualifier: Qualifier) {
        if let Some(cx) = self.reporter {
            cx.note_lookup(span, self.scope, || qualifier);
        }
    }

    fn record(&self, span: Span, ty: Ty) {
        let Some(cx) = self.reporter else { return };
        match *ty.kind() {
            TyKind::Class(it) if self.cx.class(it.class).is_missing() => _ = cx.report_missing_ancestor(ty, span),
            TyKind::Class(it) => cx.record_use(span, Symbol::Class(it.class)),
            TyKind::Variable(variable) => cx.record_use(span, Symbol::TypeVariable(variable)),
            _ => {}
        }
    }

    pub(super) fn fail(&self, span: Span, problem: impl Problem) -> Ty {
        if let Some(cx) = self.reporter {
            cx.report(span, problem);
        }
        Ty::ERROR
    }
}

/// The package's part of a qualified class name. Its caret assumes that the name is written without spaces.
fn package_span(whole: Span, class: Ident, package: Name) -> Span {
    let end = whole.caret.min(class.span.start);
    let caret = package.rfind('/').map_or(whole.start, |dot| end.saturating_sub((package.len() - dot) as u32));
    Span { start: whole.start, end, caret: caret.max(whole.start) }
}
