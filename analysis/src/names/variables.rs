//! Names of variables (JLS 6.5.6.1), and the fields that a type has (JLS 8.3).

use bromo_syntax::stack;

use super::{Access, Frame, LocalVariable, Lookup, Scope};
use crate::Context;
use crate::name::Name;
use crate::symbols::FieldId;
use crate::types::{ClassId, Ty};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variable<'a> {
    Local(&'a LocalVariable),
    /// `site` is the enclosing class that has the field as a member, or the class that it is imported from.
    Field {
        field: FieldId,
        site: ClassId,
        is_early: bool,
    },
}

impl Context<'_> {
    pub fn lookup_variable<'a>(&'a self, scope: &'a Scope, name: Name) -> Lookup<Variable<'a>> {
        let mut so_far = Lookup::Absent;
        for level in scope.levels(self) {
            let here = match *level.frame {
                Frame::Local(ref local) if local.name == name && level.is_static => {
                    Lookup::NonStatic(Variable::Local(local))
                }
                Frame::Local(ref local) if local.name == name => Lookup::Found(Variable::Local(local)),
                Frame::Class(site) => {
                    let found = match self.access(scope).field(site.erased(), name) {
                        Lookup::Found(field) if level.is_static && !self.field(field).is_static() => {
                            Lookup::NonStatic(field)
                        }
                        other => other,
                    };
                    found.map(|field| Variable::Field { field, site, is_early: level.is_early })
                }
                Frame::File => self.imported_field(scope, name).map(|field| Variable::Field {
                    field,
                    site: field.class,
                    is_early: false,
                }),
                _ => continue,
            };
            so_far = so_far.or_else(|| here);
            if so_far.is_settled() {
                break;
            }
        }
        so_far
    }

    fn imported_field(&self, scope: &Scope, name: Name) -> Lookup<FieldId> {
        let file = Scope::of_file(scope.file());
        let from = |classes: Vec<ClassId>| {
            classes.into_iter().map(|class| self.static_field(&file, class, name)).fold(Lookup::Absent, Lookup::join)
        };
        let [by_name, on_demand] = self.static_import_sources(scope.file(), name);
        from(by_name).or_else(|| from(on_demand))
    }

    /// The field that a static import from `class` brings in under this name.
    pub(crate) fn static_field(&self, scope: &Scope, class: ClassId, name: Name) -> Lookup<FieldId> {
        match self.access(scope).field(class.erased(), name) {
            Lookup::Found(field) if !self.field(field).is_static() => Lookup::Absent,
            Lookup::Inaccessible(_) => Lookup::Absent,
            other => other,
        }
    }
}

impl Access<'_> {
    /// A field of a class type or of an intersection.
    pub fn field(&self, site: Ty, name: Name) -> Lookup<FieldId> {
        let classes = self.cx.concrete_bounds(site).into_iter().filter_map(Ty::class_id);
        classes.map(|class| self.field_from(site, class, name)).fold(Lookup::Absent, Lookup::join)
    }

    fn field_from(&self, site: Ty, class: ClassId, name: Name) -> Lookup<FieldId> {
        if stack::is_low() {
            return stack::grow(|| self.field_from(site, class, name));
        }
        match self.cx.declared_field(class, name) {
            Some(field) if self.to_member(site, class, field.flags) => Lookup::Found(field.id),
            Some(field) => Lookup::Inaccessible(field.id),
            None => (self.cx.header(class).supertypes().filter_map(Ty::class_id))
                .map(|parent| self.field_from(site, parent, name))
                .fold(Lookup::Absent, Lookup::join),
        }
    }
}
