//! The constant pool of one class, in terms of types and plain references.

use bromo_analysis::Context;
use bromo_analysis::constant::Constant;
use bromo_analysis::types::{ClassId, Ty};
use bromo_classfile::write::{Index, PoolWriter};
use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::plain::{Descriptor, Dynamic, FieldRef, Loadable, MethodRef};
use super::signature::Signature;

pub(super) struct Pool<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) writer: PoolWriter,
    /// Its buffer is used again for each text, and it keeps note of the nested classes that the pool names.
    speller: Signature<'a>,
    classes: FxHashMap<Ty, Index>,
    methods: FxHashMap<MethodRef, Index>,
}

impl<'a> Pool<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        let (classes, methods) = Default::default();
        Self { cx: layout.cx, writer: PoolWriter::default(), speller: Signature::new(layout), classes, methods }
    }

    /// The classes named so far that may be nested ones, with repeats.
    pub(super) fn take_mentioned(&mut self) -> Vec<ClassId> {
        std::mem::take(&mut self.speller.mentioned)
    }

    pub(super) fn text(&mut self, text: &str) -> Index {
        self.writer.text(text)
    }

    pub(super) fn spelled(&mut self, spell: impl FnOnce(&mut Signature<'a>)) -> Index {
        self.speller.text.clear();
        spell(&mut self.speller);
        self.writer.text(&self.speller.text)
    }

    /// A descriptor, or a signature if the type is not erased.
    pub(super) fn ty(&mut self, ty: Ty) -> Index {
        self.spelled(|it| it.ty(ty))
    }

    pub(super) fn descriptor(&mut self, descriptor: &Descriptor) -> Index {
        self.spelled(|it| it.descriptor(descriptor))
    }

    /// A class or an array type.
    pub(super) fn class(&mut self, ty: Ty) -> Index {
        *self.classes.entry(ty).or_insert_with(|| {
            self.speller.text.clear();
            match ty.class_id() {
                Some(class) => self.speller.class_name(class),
                None => self.speller.ty(ty),
            }
            self.writer.class(&self.speller.text)
        })
    }

    pub(super) fn classes(&mut self, types: impl IntoIterator<Item = Ty>) -> Vec<Index> {
        types.into_iter().map(|ty| self.class(ty)).collect()
    }

    pub(super) fn field(&mut self, field: &FieldRef) -> Index {
        let (class, descriptor) = (self.class(field.owner), self.ty(field.ty));
        let member = self.writer.name_and_type(&field.name, descriptor);
        self.writer.field(class, member)
    }

    pub(super) fn method(&mut self, method: &MethodRef) -> Index {
        if let Some(&index) = self.methods.get(method) {
            return index;
        }
        let (class, member) = (self.class(method.owner), self.name_and_type(&method.name, &method.descriptor));
        let index = self.writer.method(class, member, self.cx.is_interface(method.owner));
        self.methods.insert(method.clone(), index);
        index
    }

    pub(super) fn name_and_type(&mut self, name: &str, descriptor: &Descriptor) -> Index {
        let descriptor = self.descriptor(descriptor);
        self.writer.name_and_type(name, descriptor)
    }

    pub(super) fn constant(&mut self, constant: &Constant) -> Index {
        match *constant {
            Constant::Long(value) => self.writer.long(value),
            Constant::Float(value) => self.writer.float(value),
            Constant::Double(value) => self.writer.double(value),
            Constant::String(ref units) => self.writer.string(units),
            _ => self.writer.int(small_integer(constant).unwrap_or_default()),
        }
    }

    pub(super) fn call_site(&mut self, site: &Dynamic, descriptor: &Descriptor) -> Index {
        let ((bootstrap, arguments), member) = (self.bootstrap(site), self.name_and_type(&site.name, descriptor));
        self.writer.call_site(bootstrap, arguments, member)
    }

    fn bootstrap(&mut self, dynamic: &Dynamic) -> (Index, Vec<Index>) {
        (self.handle(&dynamic.bootstrap), dynamic.arguments.iter().map(|it| self.loadable(it)).collect())
    }

    fn handle(&mut self, method: &MethodRef) -> Index {
        let member = self.method(method);
        self.writer.method_handle(method.reference_kind(self.cx.is_interface(method.owner)), member)
    }

    fn loadable(&mut self, loadable: &Loadable) -> Index {
        const GET_FIELD: u8 = 1;
        match loadable {
            Loadable::Constant(constant) => self.constant(constant),
            Loadable::Class(ty) => self.class(*ty),
            Loadable::Method(method) => self.handle(method),
            Loadable::MethodType(descriptor) => {
                let descriptor = self.descriptor(descriptor);
                self.writer.method_type(descriptor)
            }
            Loadable::Getter(field) => {
                let field = self.field(field);
                self.writer.method_handle(GET_FIELD, field)
            }
            Loadable::Dynamic(dynamic, ty) => {
                let ((bootstrap, arguments), descriptor) = (self.bootstrap(dynamic), self.ty(*ty));
                let member = self.writer.name_and_type(&dynamic.name, descriptor);
                self.writer.dynamic_constant(bootstrap, arguments, member)
            }
        }
    }
}

/// The value of a constant that the JVM holds as an `int`.
pub(super) fn small_integer(constant: &Constant) -> Option<i32> {
    match *constant {
        Constant::Boolean(value) => Some(value.into()),
        Constant::Long(_) => None,
        _ => constant.as_integer().map(|value| value as i32),
    }
}
