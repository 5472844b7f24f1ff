//! Descriptors (JVMS 4.3) and signatures (JVMS 4.7.9.1).

use bromo_analysis::Context;
use bromo_analysis::symbols::Nesting;
use bromo_analysis::tree::BoundKind;
use bromo_analysis::types::{ClassId, ClassTy, MethodType, Primitive, Ty, TyKind, known};

use super::layout::Layout;
use super::plain::Descriptor;
use crate::native::unresolved;

pub(super) fn letter(primitive: Primitive) -> u8 {
    b"ZBSCIJFD"[primitive as usize]
}

/// Spells types. The signature of an erased type is its descriptor.
pub(super) struct Signature<'a> {
    layout: &'a Layout<'a>,
    pub(super) text: String,
    /// The classes that have been spelled and may be nested ones.
    pub(super) mentioned: Vec<ClassId>,
}

impl<'a> Signature<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        Self { layout, text: String::new(), mentioned: Vec::new() }
    }

    pub(super) fn of(layout: &'a Layout<'a>, spell: impl FnOnce(&mut Self)) -> String {
        let mut signature = Self::new(layout);
        spell(&mut signature);
        signature.text
    }

    pub(super) fn ty(&mut self, ty: Ty) {
        match *ty.kind() {
            TyKind::Primitive(primitive) => self.text.push(letter(primitive).into()),
            TyKind::Void => self.text.push('V'),
            TyKind::Class(class) => {
                self.text.push('L');
                self.class(class);
                self.text.push(';');
            }
            TyKind::Array(component) => self.prefixed('[', component),
            TyKind::Variable(variable) => self.text.extend(["T", &variable.name, ";"]),
            TyKind::Wildcard(None) => self.text.push('*'),
            TyKind::Wildcard(Some((kind, bound))) => {
                self.prefixed(if kind == BoundKind::Extends { '+' } else { '-' }, bound)
            }
            TyKind::Capture(_) | TyKind::Intersection(_) => self.ty(self.cx().erasure(ty)),
            TyKind::Null => self.ty(known().object),
            TyKind::Error | TyKind::Infer(_) => unresolved::give_up(),
        }
    }

    pub(super) fn descriptor(&mut self, descriptor: &Descriptor) {
        self.parameters(&descriptor.params);
        self.ty(descriptor.result);
    }

    pub(super) fn method(&mut self, ty: &MethodType) {
        self.type_parameters(&ty.type_params, &ty.bounds);
        self.parameters(&ty.params);
        self.ty(ty.result);
        if ty.throws.iter().any(|thrown| thrown.is_type_variable()) {
            ty.throws.iter().for_each(|&thrown| self.prefixed('^', thrown));
        }
    }

    pub(super) fn class_declaration(&mut self, class: ClassId) {
        let header = self.cx().header(class);
        self.type_parameters(&self.cx().class(class).type_params, &header.bounds);
        self.ty(header.superclass.unwrap_or(known().object));
        header.interfaces.iter().for_each(|&interface| self.ty(interface));
    }

    /// The binary name alone.
    pub(super) fn class_name(&mut self, class: ClassId) {
        let name = self.layout.name_of(class);
        self.text.push_str(&name);
        if name.contains('$') {
            self.mentioned.push(class);
        }
    }

    /// A local class is spelled by its binary name, whatever the arguments of the type around it.
    fn class(&mut self, ty: ClassTy<'_>) {
        let member_of =
            ty.outer.and_then(Ty::as_class).filter(|_| matches!(self.cx().class(ty.class).nesting, Nesting::Member(_)));
        match member_of {
            Some(&outer) => {
                self.class(outer);
                self.text.extend([".", &self.cx().class(ty.class).name]);
                self.mentioned.push(ty.class);
            }
            None => self.class_name(ty.class),
        }
        if !ty.args.is_empty() {
            self.text.push('<');
            ty.args.iter().for_each(|&arg| self.ty(arg));
            self.text.push('>');
        }
    }

    fn type_parameters(&mut self, params: &[Ty], bounds: &[Ty]) {
        if params.is_empty() {
            return;
        }
        self.text.push('<');
        for (param, bound) in params.iter().zip(bounds) {
            if let TyKind::Variable(variable) = param.kind() {
                self.text.push_str(&variable.name);
            }
            if self.cx().is_interface(bound.parts()[0]) {
                self.text.push(':');
            }
            bound.parts().iter().for_each(|&part| self.prefixed(':', part));
        }
        self.text.push('>');
    }

    fn parameters(&mut self, params: &[Ty]) {
        self.text.push('(');
        params.iter().for_each(|&param| self.ty(param));
        self.text.push(')');
    }

    fn prefixed(&mut self, prefix: char, ty: Ty) {
        self.text.push(prefix);
        self.ty(ty);
    }

    fn cx(&self) -> &'a Context<'a> {
        self.layout.cx
    }
}
