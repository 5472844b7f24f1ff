//! The attributes that say how classes are nested (JVMS 4.7.6, 4.7.7, 4.7.28, 4.7.29).

use bromo_analysis::names::Place;
use bromo_analysis::symbols::{Nesting, Origin as SymbolOrigin};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::ClassId;
use bromo_classfile::AccessFlags;
use bromo_classfile::write::{Put, Table};
use rustc_hash::FxHashSet;

use super::Writer;
use crate::native::lower::access_flags;
use crate::native::plain::{Nest, Origin};

impl Writer<'_> {
    /// Comes last, since it speaks of every class that the pool names.
    pub(super) fn add_nesting(&mut self, attributes: &mut Table, nest: &Nest, class: ClassId) {
        let host = self.layout.host().id;
        if let Nesting::Local { enclosing, .. } = self.nesting_of(Some(nest), class) {
            let mut content = Vec::new();
            content.put_u16(self.pool.class(enclosing.erased()));
            content.put_u16(self.enclosing_method(nest, class).unwrap_or_default());
            self.add(attributes, "EnclosingMethod", &content);
        }
        match class == host {
            _ if !self.file.target.has_nestmates() => {}
            true => {
                self.add_classes(attributes, "NestMembers", nest.classes[1..].iter().rev().map(|it| it.id.erased()))
            }
            false => {
                let host = self.pool.class(host.erased());
                self.add_index(attributes, "NestHost", host);
            }
        }
        let is_own = |&it: &ClassId| matches!(self.nesting_of(Some(nest), it), Nesting::Member(enclosing) | Nesting::Local { enclosing, .. } if enclosing == class);
        let own: Vec<ClassId> = nest.classes.iter().rev().map(|it| it.id).filter(is_own).collect();
        self.pool.classes(own.into_iter().map(ClassId::erased));
        self.add_inner_classes(attributes, Some(nest));
    }

    pub(super) fn add_inner_classes(&mut self, attributes: &mut Table, nest: Option<&Nest>) {
        let (mut rows, mut listed) = (Table::default(), FxHashSet::default());
        for class in self.pool.take_mentioned() {
            self.list(class, nest, &mut rows, &mut listed);
        }
        if !rows.is_empty() {
            self.add(attributes, "InnerClasses", &rows.to_bytes());
        }
    }

    /// The flags that a class has where it is declared.
    pub(super) fn flags_of(&self, nest: Option<&Nest>, id: ClassId) -> AccessFlags {
        if self.is_synthetic(nest, id) {
            return AccessFlags::STATIC | AccessFlags::SYNTHETIC;
        }
        let (cx, class) = (self.layout.cx, self.layout.cx.class(id));
        let superclass =
            self.layout.get(id).and_then(|it| it.creation).map(|new| cx.class(new.invocation.method.class));
        let implied = match class.kind {
            ClassKind::Interface => AccessFlags::INTERFACE | AccessFlags::ABSTRACT,
            ClassKind::Annotation => AccessFlags::INTERFACE | AccessFlags::ABSTRACT | AccessFlags::ANNOTATION,
            ClassKind::Enum if cx.is_abstract_class(id) => AccessFlags::ENUM | AccessFlags::ABSTRACT,
            ClassKind::Enum => AccessFlags::ENUM,
            _ if superclass.is_some_and(|it| it.kind == ClassKind::Enum) => {
                return AccessFlags::ENUM | AccessFlags::FINAL;
            }
            _ if class.is_anonymous() && !matches!(class.origin, SymbolOrigin::Binary(_)) => {
                return AccessFlags::empty();
            }
            ClassKind::Class | ClassKind::Record => AccessFlags::empty(),
        };
        access_flags(class.flags) | implied
    }

    /// A class comes after the one that it is declared in.
    fn list(&mut self, class: ClassId, nest: Option<&Nest>, rows: &mut Table, listed: &mut FxHashSet<ClassId>) {
        let nesting = self.nesting_of(nest, class);
        let (Nesting::Member(enclosing) | Nesting::Local { enclosing, .. }) = nesting else { return };
        if !listed.insert(class) {
            return;
        }
        self.list(enclosing, nest, rows, listed);
        let name = Some(class).filter(|&it| !self.is_synthetic(nest, it)).map(|it| self.layout.cx.class(it).name);
        rows.add_row(&[
            self.pool.class(class.erased()),
            if nesting == Nesting::Member(enclosing) { self.pool.class(enclosing.erased()) } else { 0 },
            name.filter(|name| !name.is_empty()).map_or(0, |name| self.pool.text(&name)),
            self.flags_of(nest, class).bits(),
        ]);
    }

    /// Absent within an initializer.
    fn enclosing_method(&mut self, nest: &Nest, class: ClassId) -> Option<u16> {
        self.layout.get(class)?;
        let Place::Method(id) = self.scope_around(class).place()? else { return None };
        let methods = &nest.classes[self.layout.index_of(id.class)?].methods;
        let method = methods.iter().find(|it| it.origin == Origin::Declared(id))?;
        Some(self.pool.name_and_type(&method.name, &nest.descriptor_of(method)))
    }

    fn nesting_of(&self, nest: Option<&Nest>, class: ClassId) -> Nesting {
        match self.is_synthetic(nest, class) {
            true => Nesting::Local { enclosing: self.layout.host().id, in_static_context: true },
            false => self.layout.cx.class(class).nesting,
        }
    }

    fn is_synthetic(&self, nest: Option<&Nest>, class: ClassId) -> bool {
        nest.is_some_and(|nest| nest.classes[self.layout.classes.len()..].iter().any(|it| it.id == class))
    }
}
