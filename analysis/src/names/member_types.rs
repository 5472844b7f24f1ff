//! The member classes of a class, declared or inherited (JLS 8.5).

use bromo_syntax::stack;

use super::{Access, Lookup};
use crate::flags::Flags;
use crate::name::Name;
use crate::types::{ClassId, ClassSet};

impl Access<'_> {
    pub fn member_type(&self, class: ClassId, name: Name) -> Lookup<ClassId> {
        self.member_type_from(class, class, name, &mut ClassSet::default())
    }

    pub(super) fn declared_member_type(&self, site: ClassId, class: ClassId, name: Name) -> Lookup<ClassId> {
        let Some(&(_, member)) = self.cx.class(class).member_classes.iter().find(|(it, _)| *it == name) else {
            return Lookup::Absent;
        };
        // A member class belongs to no instance, so for protected access it is like a static member.
        let flags = self.cx.class(member).flags | Flags::STATIC;
        if self.to_member(site.erased(), class, flags) { Lookup::Found(member) } else { Lookup::Inaccessible(member) }
    }

    fn member_type_from(&self, site: ClassId, class: ClassId, name: Name, seen: &mut ClassSet) -> Lookup<ClassId> {
        if stack::is_low() {
            return stack::grow(|| self.member_type_from(site, class, name, seen));
        }
        let declared = self.declared_member_type(site, class, name);
        if declared != Lookup::Absent || !seen.insert(class) {
            return declared;
        }
        let parents = self.cx.parents(class);
        let inherited = parents.iter().filter_map(|parent| parent.class_id());
        inherited.map(|parent| self.member_type_from(site, parent, name, seen)).fold(Lookup::Absent, Lookup::join)
    }
}
