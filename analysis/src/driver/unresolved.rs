//! Whether a file depends on a type that does not resolve, although all its own names may.
//!
//! javac takes such a type to match any other, and a class that extends one to have no ancestors. Both lead to errors
//! of other kinds, which the checker gives too. While a library is absent, they are no fault of the file.

use rustc_hash::FxHashSet;

use super::check_code;
use crate::check::bodies_of;
use crate::program::{FileId, Program};
use crate::symbols::Symbol;
use crate::types::{ClassId, MethodType, Ty, TyKind};
use crate::{Context, Reporter};

impl Program {
    /// This checks the file once more, so it is only worth asking of a file that has errors.
    pub fn depends_on_unresolved_type(&self, file: FileId) -> bool {
        let context = Context::new(self);
        let cx = Reporter::new(&context);
        let unit = self.file(file).unit();
        let classes = cx.declared_classes(file, &unit);
        for &(class, decl) in &classes {
            crate::declarations::check_class(&cx, class, decl);
            if !cx.is_within_cyclic_class(class) {
                bodies_of(&cx, class, decl).iter().for_each(|source| drop(check_code(&cx, source)));
            }
        }
        let mut search = Search { cx: &cx, seen: FxHashSet::default() };
        cx.take_findings().uses.iter().any(|it| search.in_symbol(it.symbol))
            || classes.iter().any(|&(class, _)| search.in_class(class) || search.in_inherited_methods(class))
    }
}

struct Search<'a> {
    cx: &'a Context<'a>,
    seen: FxHashSet<ClassId>,
}

impl Search<'_> {
    fn in_symbol(&mut self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Class(class) => self.in_class(class),
            Symbol::TypeVariable(_) => false,
            Symbol::Field(field) => self.in_type(self.cx.field(field).ty),
            Symbol::Method(method) => self.in_signature(&self.cx.method(method).ty),
        }
    }

    fn in_signature(&mut self, ty: &MethodType) -> bool {
        ty.params.iter().chain(&ty.throws).chain(&ty.bounds).chain([&ty.result]).any(|&it| self.in_type(it))
    }

    fn in_type(&mut self, ty: Ty) -> bool {
        match *ty.kind() {
            TyKind::Error => true,
            TyKind::Class(it) => self.in_class(it.class) || it.args.iter().any(|&arg| self.in_type(arg)),
            TyKind::Array(inner) | TyKind::Wildcard(Some((_, inner))) => self.in_type(inner),
            TyKind::Intersection(parts) => parts.iter().any(|&part| self.in_type(part)),
            _ => false,
        }
    }

    /// In its supertypes, directly or not.
    fn in_class(&mut self, id: ClassId) -> bool {
        if !self.seen.insert(id) {
            return false;
        }
        let (class, header) = (self.cx.class(id), self.cx.header(id));
        // An interface that does not resolve is left out of the header.
        let lacks_interface = class.decl().is_some_and(|decl| decl.interfaces.len() > header.interfaces.len());
        class.is_missing() || lacks_interface || header.supertypes().any(|it| self.in_type(it))
    }

    /// A parameter of unknown type makes a method seem to be overridden by its overloads.
    fn in_inherited_methods(&self, class: ClassId) -> bool {
        let ancestors = self.cx.ancestors(class);
        let from_source =
            ancestors.iter().filter_map(|it| it.class_id()).filter(|&it| self.cx.class(it).decl().is_some());
        let mut methods = from_source.flat_map(|it| self.cx.members(it).methods.iter());
        methods.any(|method| method.ty.params.iter().chain(&method.ty.throws).any(|it| it.has_error()))
    }
}
