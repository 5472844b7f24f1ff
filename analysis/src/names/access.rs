//! Access control (JLS 6.6).
//!
//! This asks only for the erased parents of classes, because looking up a member type needs it.

use super::Scope;
use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::types::{ClassId, ClassSet, Ty, TyKind, known};

/// The place from which something is used.
#[derive(Clone, Copy)]
pub struct Access<'a> {
    pub(super) cx: &'a Context<'a>,
    class: Option<ClassId>,
    package: Name,
    module: Option<Name>,
    /// Whether the use is through `super`, which reaches protected members whatever the qualifying type.
    through_super: bool,
}

impl<'a> Context<'a> {
    pub fn access(&'a self, scope: &Scope) -> Access<'a> {
        let file = scope.file();
        let (_, package, module) = self.last_home.get().filter(|&(last, ..)| last == file).unwrap_or_else(|| {
            let home = (file, self.program.package_of(file), self.program.module_of(file));
            self.last_home.set(Some(home));
            home
        });
        Access { cx: self, class: scope.class(), package, module, through_super: false }
    }

    /// Like [`Context::is_subclass`], from the second phase of completion alone.
    pub(crate) fn inherits_from(&self, class: ClassId, ancestor: ClassId) -> bool {
        let mut seen = ClassSet::default();
        let mut next: smallvec::SmallVec<[ClassId; 16]> = smallvec::smallvec![class];
        while let Some(class) = next.pop() {
            if class == ancestor {
                return true;
            }
            next.extend(
                self.parents(class).iter().filter_map(|parent| parent.class_id()).filter(|&it| seen.insert(it)),
            );
        }
        ancestor == known().object_class
    }

    /// JLS 8.2: whether a member of `owner` with these flags is a member of its subclass `class` too.
    pub fn is_inherited_in(&self, owner: ClassId, flags: Flags, class: ClassId) -> bool {
        if owner == class || flags.contains(Flags::PUBLIC) {
            return true;
        }
        if flags.contains(Flags::PRIVATE) || self.class(class).is_interface() {
            return false;
        }
        let superclass = |&class: &ClassId| self.parents(class).first()?.class_id();
        let mut between =
            std::iter::successors(Some(class), superclass).take(usize::from(u8::MAX)).take_while(|&it| it != owner);
        flags.contains(Flags::PROTECTED) || between.all(|it| self.class(it).package == self.class(owner).package)
    }
}

impl Access<'_> {
    #[must_use]
    pub fn through_super(self, through_super: bool) -> Self {
        Self { through_super, ..self }
    }

    pub fn package(&self) -> Name {
        self.package
    }

    pub fn module(&self) -> Option<Name> {
        self.module
    }

    pub fn to_class(&self, id: ClassId) -> bool {
        let class = self.cx.class(id);
        if self.cx.ignores_access() {
            true
        } else if class.flags.contains(Flags::PUBLIC) {
            class.is_missing() || self.cx.program.modules().exports_to(class.module, class.package, self.module)
        } else if class.flags.contains(Flags::PRIVATE) {
            self.is_nestmate_of(id)
        } else {
            let in_subclass = |owner: ClassId| self.enclosing_classes().any(|it| self.cx.inherits_from(it, owner));
            class.package == self.package
                || class.flags.contains(Flags::PROTECTED) && class.enclosing().is_some_and(in_subclass)
        }
    }

    pub fn to_type(&self, ty: Ty) -> bool {
        match *ty.kind() {
            TyKind::Class(it) => self.to_class(it.class),
            TyKind::Array(element) => self.to_type(element),
            TyKind::Intersection(parts) => parts.iter().all(|&part| self.to_type(part)),
            _ => true,
        }
    }

    /// Whether a member of `owner` with these flags may be used through a value or type `site`.
    pub fn to_member(&self, site: Ty, owner: ClassId, flags: Flags) -> bool {
        if flags.contains(Flags::PUBLIC) || self.cx.ignores_access() {
            return self.to_type(site);
        }
        let parts = site.parts().iter().map(|part| part.class_id().unwrap_or(known().object_class));
        let site_class = parts.clone().find(|&class| self.cx.inherits_from(class, owner)).unwrap_or(owner);
        if flags.contains(Flags::PRIVATE) {
            return site.class_id() == Some(owner) && self.is_nestmate_of(owner);
        }
        let in_package = self.cx.class(owner).package == self.package;
        let allowed = if flags.contains(Flags::PROTECTED) {
            in_package || self.admits_protected(site_class, owner, flags.contains(Flags::STATIC))
        } else {
            in_package && self.cx.is_inherited_in(owner, flags, site_class)
        };
        allowed && self.to_type(site)
    }

    /// JLS 6.6.2.2: outside its package, a protected constructor is only for `super(...)` and anonymous classes.
    pub fn to_constructor(&self, owner: ClassId, flags: Flags) -> bool {
        if flags.contains(Flags::PROTECTED) && !self.cx.ignores_access() {
            self.through_super || self.cx.class(owner).package == self.package
        } else {
            self.to_member(owner.erased(), owner, flags)
        }
    }

    /// JLS 6.6.2.1.
    fn admits_protected(&self, site: ClassId, owner: ClassId, is_static: bool) -> bool {
        self.through_super
            || self.enclosing_classes().any(|class| {
                !self.cx.class(class).is_interface()
                    && self.cx.inherits_from(class, owner)
                    && (is_static || self.cx.inherits_from(site, class))
            })
    }

    fn is_nestmate_of(&self, other: ClassId) -> bool {
        self.class
            .is_some_and(|class| class == other || self.cx.outermost_class(class) == self.cx.outermost_class(other))
    }

    fn enclosing_classes(&self) -> impl Iterator<Item = ClassId> {
        self.class.into_iter().flat_map(|class| self.cx.enclosing_classes(class))
    }
}
