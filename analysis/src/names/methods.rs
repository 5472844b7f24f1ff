//! The methods that a name could mean (JLS 15.12.1, 15.12.2.1).

use smallvec::SmallVec;

use super::{Access, Scope};
use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::Method;
use crate::tree::ClassKind;
use crate::types::{ClassId, MethodType, Ty, TyKind, known};

/// A method or constructor, with its type as a member of the type that was searched.
#[derive(Clone)]
pub struct Candidate<'a> {
    pub method: &'a Method,
    pub ty: MethodType,
    pub is_accessible: bool,
}

pub type Candidates<'a> = Vec<Candidate<'a>>;

impl<'a> Access<'a> {
    /// The methods of a class, array or intersection type that have this name and pass `filter`, without those that are
    /// overridden or hidden. Inaccessible ones are kept, to explain a failure.
    pub fn methods(&self, site: Ty, name: Name, filter: impl Fn(&Method) -> bool) -> Candidates<'a> {
        let cx = self.cx;
        let declared = cx.methods_named(site, name);
        // javac does not look for abstract methods in the interfaces of a concrete class, which must implement them.
        let is_concrete = site
            .class_id()
            .is_some_and(|it| cx.class(it).kind != ClassKind::Enum && !cx.class(it).flags.contains(Flags::ABSTRACT));
        let is_member = |method: &Method| {
            let inherits =
                |part: &Ty| part.class_id().is_none_or(|it| cx.is_inherited_in(method.id.class, method.flags, it));
            let is_private_to_part = site.parts().len() > 1 && method.flags.contains(Flags::PRIVATE);
            (site.parts().iter().any(inherits) && !is_private_to_part || cx.ignores_access())
                && !(is_concrete && method.is_abstract() && cx.class(method.id.class).is_interface())
        };
        // Two methods that only these type arguments make alike are both members, and a call of them is ambiguous.
        let generic = site.class_id().map(|class| cx.this_type(class)).filter(|&generic| generic != site);
        let overrides = |a: &Method, b: &Method| {
            generic.is_none_or(|it| cx.is_subsignature(&cx.method_type(it, a), &cx.method_type(it, b)))
        };
        let is_array_clone = site.element().is_some() && name == "clone";
        let mut candidates: Candidates<'a> = Vec::with_capacity(declared.len());
        let mut start = 0;
        for of_class in declared.chunk_by(|a, b| a.id.class == b.id.class) {
            let of_other_classes = declared[..start].iter().chain(&declared[start + of_class.len()..]);
            start += of_class.len();
            for &method in of_class.iter().filter(|method| filter(method)) {
                let mut ty = cx.method_type(site, method);
                if is_array_clone {
                    (ty.result, ty.throws) = (site, SmallVec::new());
                }
                let is_replaced = of_other_classes.clone().any(|other| {
                    may_have_one_signature(other, method)
                        && self.takes_precedence(site, other, method)
                        && match candidates.iter().find(|it| it.method.id == other.id) {
                            Some(known) => cx.is_subsignature(&known.ty, &ty),
                            None => cx.is_subsignature(&cx.method_type(site, other), &ty),
                        }
                        && overrides(other, method)
                });
                if !is_replaced && is_member(method) {
                    let is_accessible = is_array_clone || self.to_member(site, method.id.class, method.flags);
                    candidates.push(Candidate { method, ty, is_accessible });
                }
            }
        }
        candidates
    }

    /// The constructors of a class type.
    pub fn constructors(&self, site: Ty) -> Candidates<'a> {
        let cx = self.cx;
        let constructors = site.class_id().into_iter().flat_map(|class| cx.constructors(class));
        let candidate = |method: &'a Method| Candidate {
            method,
            ty: cx.method_type(site, method),
            is_accessible: self.to_constructor(method.id.class, method.flags),
        };
        constructors.map(candidate).collect()
    }

    /// JLS 15.9.3: the constructors of a generic class, as generic methods that return an instance of it. `site` is the
    /// class within its enclosing type.
    pub fn diamond_constructors(&self, site: Ty) -> Candidates<'a> {
        self.as_diamonds(site, site.class_id().map(|it| self.constructors(self.cx.this_type(it))).unwrap_or_default())
    }

    /// An anonymous class that implements an interface calls the constructor of `Object`.
    pub fn interface_constructor(&self, site: Ty, is_diamond: bool) -> Candidates<'a> {
        let candidates = self.constructors(known().object);
        if is_diamond { self.as_diamonds(site, candidates) } else { candidates }
    }

    fn as_diamonds(&self, site: Ty, mut candidates: Candidates<'a>) -> Candidates<'a> {
        let (cx, Some(it)) = (self.cx, site.as_class()) else { return candidates };
        let (params, bounds) = (&cx.class(it.class).type_params, &cx.header(it.class).bounds);
        let result = Ty::class(it.class, params, it.outer);
        for Candidate { ty, .. } in &mut candidates {
            ty.type_params.insert_from_slice(0, params);
            ty.bounds.insert_from_slice(0, bounds);
            *ty = MethodType { result, ..ty.map(|ty| ty.as_seen_from(result)) };
        }
        candidates
    }

    /// Whether `site` has `first` as a member in place of `second`, supposing that their signatures match (JLS 8.4.8).
    fn takes_precedence(&self, site: Ty, first: &Method, second: &Method) -> bool {
        let (cx, owner, other) = (self.cx, first.id.class, second.id.class);
        if owner == other || first.flags.contains(Flags::PRIVATE) && site.class_id() != Some(owner) {
            return false;
        }
        match (cx.class(owner).is_interface(), cx.class(other).is_interface()) {
            (false, true) => {
                (!first.is_abstract() || cx.is_subclass(owner, other))
                    && first.flags.contains(Flags::PUBLIC)
                    && !cx.is_interface(site)
            }
            (true, false) => {
                other == known().object_class && (cx.is_interface(site) || !second.flags.contains(Flags::PUBLIC))
            }
            _ => cx.is_subclass(owner, other),
        }
    }
}

/// A quick test on the declared types, which spares most pairs of overloads a substitution.
fn may_have_one_signature(a: &Method, b: &Method) -> bool {
    let may_be_same = |(mine, theirs): (&Ty, &Ty)| match (mine.kind(), theirs.kind()) {
        (TyKind::Class(mine), TyKind::Class(theirs)) => mine.class == theirs.class,
        (TyKind::Primitive(_), _) | (_, TyKind::Primitive(_)) => mine == theirs || mine.is_error() || theirs.is_error(),
        _ => true,
    };
    a.ty.params.len() == b.ty.params.len() && a.ty.params.iter().zip(&b.ty.params).all(may_be_same)
}

impl<'a> Context<'a> {
    /// JLS 8.4.8.1: the methods that are members of `class` and that one of them, `method`, overrides or implements.
    pub fn overridden_in(&self, class: ClassId, method: &Method) -> Vec<&Method> {
        let is_virtual = |it: &Method| !it.flags.intersects(Flags::STATIC | Flags::PRIVATE) && !it.is_constructor();
        let site = self.this_type(class);
        let ty = self.method_type(site, method);
        let is_overridden = |other: &&Method| {
            !self.is_subclass(other.id.class, method.id.class)
                && is_virtual(other)
                && (other.flags.intersects(Flags::ACCESS)
                    || self.class(other.id.class).package == self.class(method.id.class).package)
                && self.is_subsignature(&ty, &self.method_type(site, other))
        };
        self.methods_named(site, method.name).into_iter().filter(|_| is_virtual(method)).filter(is_overridden).collect()
    }

    /// Every method of this name that a supertype of `site` declares, but for static methods of its superinterfaces.
    pub fn methods_named(&self, site: Ty, name: Name) -> SmallVec<[&Method; 8]> {
        let mut methods = SmallVec::<[&Method; 8]>::new();
        for bound in self.concrete_bounds(site) {
            let earlier = methods.len();
            for class in
                self.ancestors(bound.class_id().unwrap_or(known().object_class)).iter().filter_map(|it| it.class_id())
            {
                for method in self.declared_methods(class, name) {
                    let is_member =
                        !method.is_static() || site.class_id() == Some(class) || !self.class(class).is_interface();
                    if is_member && methods[..earlier].iter().all(|seen| seen.id != method.id) {
                        methods.push(method);
                    }
                }
            }
        }
        methods
    }

    /// The methods that a file statically imports under this name: first by name, then on demand.
    pub fn imported_methods(&'a self, scope: &Scope, name: Name) -> [Candidates<'a>; 2] {
        let file = Scope::of_file(scope.file());
        self.static_import_sources(scope.file(), name).map(|classes| {
            let hides = |a: &Candidate<'_>, b: &Candidate<'_>| {
                self.is_subclass(a.method.id.class, b.method.id.class) && self.is_subsignature(&a.ty, &b.ty)
            };
            let mut candidates = Candidates::new();
            // The members of one class do not hide each other, and `assertEquals` alone has a hundred.
            for mut added in classes.into_iter().map(|class| self.static_methods(&file, class, name)) {
                added.retain(|candidate| !candidates.iter().any(|seen| hides(seen, candidate)));
                candidates.retain(|seen| !added.iter().any(|candidate| hides(candidate, seen)));
                candidates.append(&mut added);
            }
            candidates
        })
    }

    /// JLS 13.1: the class that the static import names which brings in a member of `owner`. Where several do, javac takes
    /// the first that names the member, or else the last on demand.
    pub fn imported_through(&'a self, file: crate::FileId, name: Name, owner: ClassId) -> ClassId {
        let [by_name, on_demand] = self.static_import_sources(file, name);
        by_name.into_iter().chain(on_demand.into_iter().rev()).find(|&it| self.is_subclass(it, owner)).unwrap_or(owner)
    }

    /// The methods that a static import from `class` brings in under this name.
    pub(crate) fn static_methods(&'a self, scope: &Scope, class: ClassId, name: Name) -> Candidates<'a> {
        let mut candidates = self.access(scope).methods(class.erased(), name, Method::is_static);
        candidates.retain(|candidate| candidate.is_accessible);
        candidates
    }
}
