//! What a class inherits, and whether its methods fit together (JLS 8.4.8, 9.4.1).
//!
//! Every rule here relates methods of one name. [`Heir`] sorts the methods of a class and its supertypes into such
//! families in one pass, and a method's type as a member of the class is worked out only if some rule needs it.

mod abstract_methods;
mod bridges;
mod conflicts;
mod name_clashes;
mod overriding;

use std::cell::OnceCell;
use std::ops::Deref;

pub use bridges::Bridge;
use rustc_hash::FxHashMap;

use super::Declared;
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::{ClassSymbol, Method};
use crate::tree::Span;
use crate::types::{ClassId, MethodType, Ty, TyKind, Types, known};
use crate::{Context, Reporter};

/// A class, or the notional class of an intersection type, with all the methods that it declares or could inherit.
pub(crate) struct Heir<'a> {
    cx: &'a Context<'a>,
    /// Absent for an intersection.
    class: Option<&'a ClassSymbol>,
    /// Absent unless the class is being checked.
    declared: Option<&'a Declared<'a>>,
    site: Ty,
    pub(crate) direct_supertypes: Types,
    package: Name,
    is_interface: bool,
    span: Span,
    /// Each family is a run. Within it come the class's own methods, then those of its ancestors in their order.
    methods: Vec<MethodView<'a>>,
    family_of: FxHashMap<Name, u32>,
}

/// A method of an [`Heir`] or of one of its supertypes.
pub(crate) struct MethodView<'a> {
    method: &'a Method,
    owner: &'a ClassSymbol,
    family: u32,
    ty: OnceCell<Box<MethodType>>,
    erased_params: OnceCell<Types>,
}

impl Deref for MethodView<'_> {
    type Target = Method;

    fn deref(&self) -> &Method {
        self.method
    }
}

impl<'a> MethodView<'a> {
    fn new(method: &'a Method, owner: &'a ClassSymbol, family: u32) -> Self {
        Self { method, owner, family, ty: OnceCell::new(), erased_params: OnceCell::new() }
    }

    /// Whether a class may have to implement it, or may implement it with a method that it inherits.
    fn is_abstract_or_default(&self) -> bool {
        self.flags.intersects(Flags::ABSTRACT | Flags::DEFAULT)
    }
}

impl<'a> Heir<'a> {
    pub(super) fn of_class(declared: &'a Declared<'a>) -> Self {
        Self { declared: Some(declared), span: declared.place(), ..Self::of_symbol(declared.cx, declared.symbol) }
    }

    fn of_symbol(cx: &'a Context<'a>, class: &'a ClassSymbol) -> Self {
        let mut heir = Self::new(cx, cx.this_type(class.id), cx.header(class.id).supertypes().collect(), class.package);
        (heir.class, heir.is_interface) = (Some(class), class.is_interface());
        heir.gather(cx.ancestors(class.id).iter().filter_map(|it| it.class_id()));
        heir
    }

    /// The JLS has a notional interface where every part is an interface, but javac always has a class.
    pub(super) fn of_intersection(cx: &'a Context<'a>, parts: Types, package: Name, span: Span) -> Self {
        let mut ancestors = Vec::new();
        for class in parts.iter().flat_map(|&part| cx.all_supertypes(part)).filter_map(Ty::class_id) {
            if !ancestors.contains(&class) {
                ancestors.push(class);
            }
        }
        let mut heir = Self { span, ..Self::new(cx, Ty::intersection(&parts), parts, package) };
        heir.gather(ancestors.into_iter());
        heir
    }

    fn new(cx: &'a Context<'a>, site: Ty, direct_supertypes: Types, package: Name) -> Self {
        let (methods, family_of, span) = Default::default();
        Self {
            cx,
            class: None,
            declared: None,
            site,
            direct_supertypes,
            package,
            is_interface: false,
            span,
            methods,
            family_of,
        }
    }

    fn gather(&mut self, ancestors: impl Iterator<Item = ClassId>) {
        let (init, mut found) = (known().init, Vec::new());
        for id in ancestors {
            let owner = self.cx.class(id);
            let never_inherited = match self.class {
                Some(class) if class.id == id => Flags::empty(),
                _ if owner.is_interface() => Flags::PRIVATE | Flags::STATIC,
                _ => Flags::PRIVATE,
            };
            self.cx.record(|recorder| recorder.inherits_from(id));
            let methods = &self.cx.unrecorded_members(id).methods;
            found.reserve(methods.len());
            self.family_of.reserve(methods.len());
            for method in methods.iter().filter(|it| it.name != init && !it.flags.intersects(never_inherited)) {
                let next = self.family_of.len() as u32;
                let family = *self.family_of.entry(method.name).or_insert(next);
                found.push((method, owner, family));
            }
        }
        found.sort_by_key(|&(.., family)| family);
        self.methods =
            found.into_iter().map(|(method, owner, family)| MethodView::new(method, owner, family)).collect();
        self.cx.record(|recorder| {
            for family in self.families() {
                match family {
                    [only] => recorder.lone_method(only.name, only.id.class),
                    several => recorder.member(several[0].name),
                }
            }
        });
    }

    pub(super) fn check(&self, cx: &Reporter<'_>) {
        abstract_methods::check(cx, self);
        conflicts::check_inherited(cx, self);
        conflicts::check_type_arguments(cx, self);
        self.overloaded().for_each(|family| overriding::check_implementations(cx, self, family));
        for family in self.overloaded() {
            name_clashes::check(cx, self, family);
            family.iter().take_while(|it| self.declares(it)).for_each(|it| overriding::check_own(cx, self, family, it));
        }
    }

    /// The methods of one name.
    pub(crate) fn family(&self, name: Name) -> &[MethodView<'a>] {
        self.cx.record(|recorder| recorder.member(name));
        let Some(&family) = self.family_of.get(&name) else { return &[] };
        let rest = &self.methods[self.methods.partition_point(|it| it.family < family)..];
        &rest[..rest.partition_point(|it| it.family == family)]
    }

    fn families(&self) -> impl Iterator<Item = &[MethodView<'a>]> {
        self.methods.chunk_by(|a, b| a.family == b.family)
    }

    /// The families of more than one method.
    pub(crate) fn overloaded(&self) -> impl Iterator<Item = &[MethodView<'a>]> {
        self.families().filter(|family| family.len() > 1)
    }

    pub(crate) fn declares(&self, method: &Method) -> bool {
        self.class.is_some_and(|class| class.id == method.id.class)
    }

    /// The method's type as a member of this class.
    pub(crate) fn type_of<'m>(&self, method: &'m MethodView<'a>) -> &'m MethodType {
        if method.owner.type_params.is_empty() && method.owner.enclosing_instance().is_none() || self.declares(method) {
            return &method.method.ty;
        }
        method.ty.get_or_init(|| {
            let mut ty = self.cx.method_type(self.site, method);
            // For each result, javac captures the wildcards of an intersection anew.
            if self.class.is_none() {
                ty.result = self.cx.method_type(self.cx.captured_bounds(self.site), method).result;
            }
            Box::new(ty)
        })
    }

    /// Whether the two have one descriptor in their class files, but for the result.
    fn have_same_erasure(&self, a: &MethodView<'a>, b: &MethodView<'a>) -> bool {
        let erase = |it: &MethodView<'a>| self.cx.erased_params(&it.method.ty);
        may_be_alike(a, b) && a.erased_params.get_or_init(|| erase(a)) == b.erased_params.get_or_init(|| erase(b))
    }

    fn are_override_equivalent(&self, a: &MethodView<'a>, b: &MethodView<'a>) -> bool {
        may_be_alike(a, b) && self.cx.are_override_equivalent(self.type_of(a), self.type_of(b))
    }

    /// JLS 8.4.8: whether access lets the method be a member of this class, unless it is overridden.
    pub(crate) fn may_inherit(&self, method: &MethodView<'a>) -> bool {
        match self.class {
            Some(class) => self.cx.is_inherited_in(method.id.class, method.flags, class.id),
            None => is_overridable_from(method, self.package, self.is_interface),
        }
    }

    /// JLS 8.4.8.1: whether `method` overrides `other` from this class, or hides it. Every method overrides itself.
    pub(crate) fn overrides(&self, method: &MethodView<'a>, other: &MethodView<'a>) -> bool {
        self.overrides_if(method, other, false)
    }

    /// Whether a method that the class declares overrides any that a supertype does.
    pub(super) fn overrides_any(&self, method: &'a Method) -> bool {
        let own = MethodView::new(method, self.cx.class(method.id.class), 0);
        self.family(method.name)
            .iter()
            .any(|other| !self.declares(other) && !other.is_static() && self.overrides_with_result(&own, other))
    }

    /// Like [`Heir::overrides`], if the return type allows it too.
    pub(crate) fn overrides_with_result(&self, method: &MethodView<'a>, other: &MethodView<'a>) -> bool {
        self.overrides_if(method, other, true)
    }

    fn overrides_if(&self, method: &MethodView<'a>, other: &MethodView<'a>, minds_result: bool) -> bool {
        if !may_be_alike(method, other) || method.id == other.id {
            return method.id == other.id;
        }
        let (cx, owner) = (self.cx, method.owner);
        let fits = |mine: &MethodType, theirs: &MethodType| {
            cx.is_subsignature(mine, theirs) && (!minds_result || cx.return_substitutable(mine, theirs).is_some())
        };
        let from_its_class = || match self.declares(method) {
            true => fits(&method.method.ty, self.type_of(other)),
            false => {
                cx.is_subclass(owner.id, other.id.class)
                    && fits(&method.method.ty, &cx.method_type(cx.this_type(owner.id), other))
            }
        };
        let implements = |theirs: &MethodType| {
            let mine = self.type_of(method);
            cx.is_subsignature(mine, theirs) && (!minds_result || has_covariant_result(cx, mine, theirs))
        };
        // An inherited method may also have the type that a raw interface declares, which the JLS erases.
        let is_raw = || cx.as_super(self.site, other.id.class).is_some_and(|it| cx.is_raw(it));
        let by_inheritance = || {
            !self.declares(method)
                && !method.is_abstract_or_default()
                && other.is_abstract_or_default()
                && is_overridable_from(other, self.package, self.is_interface)
                && self.may_inherit(method)
                && (implements(self.type_of(other)) || is_raw() && implements(&other.method.ty))
        };
        by_inheritance() || is_overridable_from(other, owner.package, owner.is_interface()) && from_its_class()
    }

    /// The method of this class or the nearest superclass that `replaces` the given one, a concrete one if possible.
    fn nearest<'m>(
        &self,
        family: &'m [MethodView<'a>],
        replaces: impl Fn(&MethodView<'a>) -> bool,
    ) -> Option<&'m MethodView<'a>> {
        let mut found: Option<&MethodView<'a>> = None;
        for method in family.iter().filter(|it| !it.owner.is_interface() || self.declares(it)) {
            match found {
                Some(found) if !found.is_abstract() || found.id.class != method.id.class => break,
                _ if (found.is_none() || !method.is_abstract()) && replaces(method) => found = Some(method),
                _ => {}
            }
        }
        found
    }

    /// What a call of `method` on this class would run, if that is not a default method. It may be `method` itself.
    pub(crate) fn implementation<'m>(
        &self,
        family: &'m [MethodView<'a>],
        method: &MethodView<'a>,
    ) -> Option<&'m MethodView<'a>> {
        self.nearest(family, |it| self.overrides(it, method))
    }

    /// JLS 8.4.8, 9.4.1: the methods with the signature of `method` that this class has from interfaces, and that no
    /// other of them overrides. There are none if a class has a method with that signature.
    fn interface_methods_like<'m>(
        &self,
        family: &'m [MethodView<'a>],
        method: &MethodView<'a>,
    ) -> Vec<&'m MethodView<'a>> {
        let alike: Vec<_> =
            family.iter().filter(|it| self.may_inherit(it) && self.are_override_equivalent(it, method)).collect();
        if !self.is_interface && alike.iter().any(|it| !it.owner.is_interface()) {
            return Vec::new();
        }
        let is_below = |a: ClassId, b: ClassId| a != b && self.cx.is_subclass(a, b);
        alike.iter().filter(|it| !alike.iter().any(|other| is_below(other.id.class, it.id.class))).copied().collect()
    }

    /// Where `@SuppressWarnings` is looked for when a method is held to `other`. Before 26, javac checks the
    /// implementations of abstract methods as a part of the class, so the method's own annotation has no say.
    fn suppressible_at(&self, method: &Method, other: &MethodView<'a>) -> u32 {
        let is_of_class = other.is_abstract_or_default() && self.cx.javac_version() < 26;
        if is_of_class { self.span.caret } else { self.place_of(method).caret }
    }

    fn place_of(&self, method: &Method) -> Span {
        self.declared.map_or(self.span, |class| class.place_of(method.id))
    }
}

/// Stricter than JLS 8.4.5, which also takes the erasure of the other result.
fn has_covariant_result(cx: &Context<'_>, method: &MethodType, other: &MethodType) -> bool {
    let (mine, theirs) = (method.result, other.result.substitute(&other.type_params, &method.type_params));
    cx.is_same_type(mine, theirs) || mine.is_reference() && theirs.is_reference() && cx.is_assignable(mine, theirs)
}

/// A quick test on the declared types, which spares most pairs of overloads a substitution.
fn may_be_alike(a: &Method, b: &Method) -> bool {
    let may_be_same = |(mine, theirs): (&Ty, &Ty)| match (mine.kind(), theirs.kind()) {
        (TyKind::Class(mine), TyKind::Class(theirs)) => mine.class == theirs.class,
        (TyKind::Class(_) | TyKind::Primitive(_), TyKind::Class(_) | TyKind::Primitive(_)) => mine == theirs,
        _ => true,
    };
    have_same_arity(a, b) && a.ty.params.iter().zip(&b.ty.params).all(may_be_same)
}

fn have_same_arity(a: &Method, b: &Method) -> bool {
    a.ty.params.len() == b.ty.params.len()
}

fn is_overridable_from(method: &MethodView<'_>, package: Name, from_interface: bool) -> bool {
    match method.flags {
        flags if flags.contains(Flags::PUBLIC) => true,
        flags if from_interface || flags.contains(Flags::PRIVATE) => false,
        flags => flags.contains(Flags::PROTECTED) || method.owner.package == package,
    }
}
