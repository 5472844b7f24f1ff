//! The supertypes of a class, and the bounds of its type parameters.

use std::borrow::Cow;

use super::{ClassSymbol, MethodId, Nesting, Origin, binary};
use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Frame, Scope, Setting, TypeResolver};
use crate::tree::{ClassDecl, ClassKind, TypeParam, TypeRef};
use crate::types::{ClassId, ClassSet, Ty, TypeVariable, Types, known};

/// Following supertypes always ends: a class on a cycle has the error type as its only supertype.
#[derive(Clone, Debug, Default)]
pub struct Header {
    /// Absent for `Object` and for interfaces.
    pub superclass: Option<Ty>,
    pub interfaces: Types,
    /// One for each type parameter.
    pub bounds: Types,
    /// Whether the class depends on itself (JLS 8.1.4).
    pub is_cyclic: bool,
}

impl Header {
    pub fn supertypes(&self) -> impl Iterator<Item = Ty> {
        self.superclass.into_iter().chain(self.interfaces.iter().copied())
    }

    pub(super) fn of_anonymous(supertype: Ty, is_interface: bool) -> Self {
        if is_interface {
            Self { superclass: Some(known().object), interfaces: smallvec::smallvec![supertype], ..Self::default() }
        } else {
            Self { superclass: Some(supertype), ..Self::default() }
        }
    }
}

impl Context<'_> {
    /// The erased direct supertypes as declared, which may form a cycle.
    pub(crate) fn parents(&self, id: ClassId) -> Cow<'_, Types> {
        let class = self.class(id);
        let compute = || match &class.origin {
            Origin::Source { decl, scope, .. } => self.completing(class, |cx| {
                let scope = scope.with(Frame::Header(id));
                let resolver = TypeResolver::quiet(cx, &scope);
                cx.declared_supertypes(class, decl, |written| resolver.erased(written)).supertypes().collect()
            }),
            Origin::Binary(file) => binary::parents(file),
            Origin::Missing(_) => Types::new(),
        };
        self.in_progress.complete(&class.phases.parents, compute, Types::new)
    }

    pub fn header(&self, id: ClassId) -> Cow<'_, Header> {
        let class = self.class(id);
        let compute = || self.completing(class, |cx| cx.complete_header(class));
        let erased = || {
            let parents = if self.depends_on_itself(id) { Types::new() } else { self.parents(id).into_owned() };
            let superclass = parents.iter().copied().find(|&parent| !self.is_interface(parent));
            let interfaces = parents.iter().copied().filter(|&parent| self.is_interface(parent)).collect();
            Header { superclass, interfaces, ..Header::default() }
        };
        self.in_progress.complete(&class.phases.header, compute, erased)
    }

    /// The class's own type and all its supertypes, depth first and with a superclass before the interfaces. `Object` is
    /// always among them.
    pub fn ancestors(&self, id: ClassId) -> Cow<'_, Types> {
        let compute = || {
            let header = self.header(id);
            let inherited = header.supertypes().flat_map(|direct| self.all_supertypes(direct));
            let all = [self.this_type(id)].into_iter().chain(inherited).chain([known().object]);
            let mut seen = ClassSet::default();
            all.filter(|ty| ty.class_id().is_some_and(|class| seen.insert(class))).collect()
        };
        self.record(|recorder| recorder.ancestors(id));
        self.in_progress.complete(&self.entry(id).ancestors, compute, || smallvec::smallvec![self.this_type(id)])
    }

    /// Whether the class or any of its supertypes has no class file that can be read.
    pub(crate) fn has_missing_ancestor(&self, id: ClassId) -> bool {
        let compute = || self.ancestors(id).iter().filter_map(|it| it.class_id()).any(|it| self.class(it).is_missing());
        *self.entry(id).has_missing_ancestor.get_or(compute)
    }

    /// A quick test that spares most names of types a search through the supertypes of each enclosing class.
    ///
    /// It records no read. The check of a class reads all its supertypes, and a file reads every name that it spells.
    pub(crate) fn may_inherit_class_named(&self, id: ClassId, name: Name) -> bool {
        let entry = self.entry(id);
        // Until then, the supertypes themselves may be what is being looked up.
        if entry.ancestors.get().is_none() {
            return true;
        }
        let compute = || {
            let (mut names, mut seen, mut next) = (Vec::new(), ClassSet::default(), vec![id]);
            while let Some(class) = next.pop() {
                for parent in self.parents(class).iter().filter_map(|it| it.class_id()).filter(|&it| seen.insert(it)) {
                    names.extend(self.class(parent).member_classes.iter().map(|&(name, _)| name));
                    next.push(parent);
                }
            }
            names.into()
        };
        self.in_progress.complete(&entry.inherited_class_names, compute, || [name].into()).contains(&name)
    }

    pub(crate) fn declared_bound(&self, variable: TypeVariable) -> Ty {
        let index = variable.index as usize;
        let bound = match variable.method {
            None => self.header(variable.class).bounds.get(index).copied(),
            Some(method) => {
                self.method(MethodId { class: variable.class, index: method }).ty.bounds.get(index).copied()
            }
        };
        bound.unwrap_or(known().object)
    }

    /// JLS 8.1.6: the classes in a sealed class's `permits` clause, or else its direct subclasses in the same file.
    pub fn permitted_subclasses(&self, id: ClassId) -> &[ClassId] {
        let class = self.class(id);
        class.phases.permitted.get_or(|| self.completing(class, |cx| cx.complete_permitted(class)))
    }

    fn complete_permitted(&self, class: &ClassSymbol) -> Vec<ClassId> {
        let id = class.id;
        match &class.origin {
            _ if !class.flags.contains(Flags::SEALED) => Vec::new(),
            Origin::Source { file, decl, .. } if decl.permits.is_empty() => {
                let candidates = self.program.classes_of(*file).iter().copied();
                candidates.filter(|&candidate| self.parents(candidate).contains(&id.erased())).collect()
            }
            Origin::Source { decl, scope, .. } => {
                let scope = scope.with(Frame::Header(id));
                let resolver = TypeResolver::quiet(self, &scope);
                decl.permits.iter().filter_map(|written| resolver.erased(written).class_id()).collect()
            }
            Origin::Binary(file) => binary::permitted_subclasses(file),
            Origin::Missing(_) => Vec::new(),
        }
    }

    fn complete_header(&self, class: &ClassSymbol) -> Header {
        let header = match &class.origin {
            Origin::Source { decl, scope, .. } => self.source_header(class, decl, &scope.with(Frame::Header(class.id))),
            Origin::Binary(file) => binary::header(self, class, file),
            Origin::Missing(_) => Header::of_anonymous(known().object, false),
        };
        if self.depends_on_itself(class.id) {
            return Header { superclass: Some(Ty::ERROR), interfaces: Types::new(), is_cyclic: true, ..header };
        }
        header
    }

    fn source_header(&self, class: &ClassSymbol, decl: &ClassDecl, scope: &Scope) -> Header {
        let resolver = TypeResolver::quiet(self, scope);
        let bounds = self.source_bounds(&decl.type_params, &class.type_params, &resolver);
        Header { bounds, ..self.declared_supertypes(class, decl, |written| resolver.resolve(written)) }
    }

    /// A supertype of the wrong kind is an error, and is left out.
    fn declared_supertypes(&self, class: &ClassSymbol, decl: &ClassDecl, resolve: impl Fn(&TypeRef) -> Ty) -> Header {
        let known = known();
        let resolve = |written| Some(resolve(written)).filter(|ty| !ty.args().iter().any(|arg| arg.is_wildcard()));
        let mut interfaces: Types =
            decl.interfaces.iter().filter_map(resolve).filter(|&it| self.is_interface(it)).collect();
        let superclass = match (decl.kind, &decl.superclass) {
            (ClassKind::Interface, _) => None,
            (ClassKind::Annotation, _) => {
                interfaces.push(known.annotation);
                None
            }
            (ClassKind::Enum, _) => Some(Ty::class(known.enum_, &[class.id.erased()], None)),
            (ClassKind::Record, _) => Some(known.record),
            (ClassKind::Class, None) => Some(known.object).filter(|&object| object != class.id.erased()),
            (ClassKind::Class, Some(written)) => Some(
                resolve(written).filter(|&ty| ty.class_id().is_some() && !self.is_interface(ty)).unwrap_or(Ty::ERROR),
            ),
        };
        Header { superclass, interfaces, ..Header::default() }
    }

    pub(super) fn source_bounds(&self, params: &[TypeParam], variables: &[Ty], resolver: &TypeResolver<'_>) -> Types {
        let bound = |param: &TypeParam| {
            let mut parts: Types =
                param.bounds.iter().map(|written| resolver.with(Setting::BOUND).resolve(written)).collect();
            match parts.first() {
                Some(&first) if first.is_type_variable() => return first,
                Some(first) if first.class_id().is_none() => return Ty::ERROR,
                _ => {}
            }
            parts.retain(|part| part.class_id().is_some() || part.is_error());
            Ty::intersection(&parts)
        };
        without_cycles(variables, params.iter().map(bound).collect())
    }

    /// JLS 8.1.4: a class depends on its supertypes, and on the classes that qualify their names.
    fn depends_on_itself(&self, id: ClassId) -> bool {
        let (mut seen, mut next) = (ClassSet::default(), vec![id]);
        while let Some(class) = next.pop() {
            for dependency in self.direct_dependencies(class).iter().filter_map(|it| it.class_id()) {
                if dependency == id {
                    return true;
                }
                if seen.insert(dependency) {
                    next.push(dependency);
                }
            }
        }
        false
    }

    /// The classes that are named in a class's `extends` and `implements` clauses, other than as type arguments.
    /// For javac, a member class depends on its enclosing class too.
    pub(crate) fn direct_dependencies(&self, id: ClassId) -> Cow<'_, Types> {
        let class = self.class(id);
        let Origin::Source { decl, scope, .. } = &class.origin else { return self.parents(id) };
        let compute = |cx: &Context<'_>| {
            let scope = scope.with(Frame::Header(id));
            let resolver = TypeResolver::quiet(cx, &scope);
            let names = decl.superclass.iter().chain(&decl.interfaces).flat_map(|written| written.prefixes());
            let enclosing = if let Nesting::Member(outer) = class.nesting { Some(outer.erased()) } else { None };
            names.map(|name| resolver.erased(name)).filter(|ty| ty.class_id().is_some()).chain(enclosing).collect()
        };
        self.in_progress.complete(&class.phases.dependencies, || self.completing(class, compute), Types::new)
    }
}

/// Replaces the bound of a variable that bounds itself by the error type.
pub(super) fn without_cycles(variables: &[Ty], mut bounds: Types) -> Types {
    for start in 0..bounds.len() {
        let (mut seen, mut next) = (Vec::new(), vec![start]);
        while let Some(index) = next.pop() {
            for above in bounds[index].parts().iter().filter_map(|part| variables.iter().position(|it| it == part)) {
                if !seen.contains(&above) {
                    seen.push(above);
                    next.push(above);
                }
            }
        }
        if seen.contains(&start) {
            bounds[start] = Ty::ERROR;
        }
    }
    bounds
}
