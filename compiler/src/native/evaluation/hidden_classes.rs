//! A debugger's code may hold values of classes that it cannot name, such as one that is not public in another package.
//! Each such type gives way to a superclass, and casts and tests are done by reflection.

use bromo_analysis::types::{Ty, known};

use super::reflection::{call_on, class_object, is_own, visible_type};
use crate::native::layout::Layout;
use crate::native::plain::*;

/// The members of such classes must have been replaced by accessors.
pub(super) fn rewrite(layout: &Layout<'_>, nest: &mut Nest) {
    let mut retyper = Retyper { layout };
    nest.retype_variables(|ty| visible_type(layout, ty));
    for class in &mut nest.classes {
        retyper.stmts(&mut class.instance_initializer);
        class.fields.iter_mut().for_each(|field| retyper.retype(&mut field.ty));
        for method in &mut class.methods {
            retyper.retype(&mut method.result);
            method.body.iter_mut().for_each(|body| retyper.stmts(&mut body.stmts));
        }
    }
}

struct Retyper<'a> {
    layout: &'a Layout<'a>,
}

impl Visitor for Retyper<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        expr.walk(self);
        let (layout, written) = (self.layout, expr.ty);
        let is_hidden = |ty: Ty| visible_type(layout, ty) != ty;
        let reflect = |ty: Ty, method: &str, operand: &mut Expr, result: Ty| {
            let operand = std::mem::replace(operand, Expr::null()).seen_as(known().object);
            call_on(class_object(layout, ty), method, vec![operand], result)
        };
        self.retype(&mut expr.ty);
        match &mut expr.kind {
            ExprKind::Cast(operand) if is_hidden(written) => {
                **operand = reflect(written, "cast", operand, known().object)
            }
            ExprKind::InstanceOf(operand, ty) if is_hidden(*ty) => {
                *expr = reflect(*ty, "isInstance", operand, Ty::BOOLEAN)
            }
            ExprKind::Class(ty) if is_hidden(*ty) => *expr = class_object(layout, *ty),
            ExprKind::Field(_, field) if is_own(layout, field.owner) => self.retype(&mut field.ty),
            ExprKind::Call(call) => self.retype_own_method(&mut call.method),
            ExprKind::New(constructor, _) => self.retype_own_method(constructor),
            ExprKind::Dynamic(site, _) => site.arguments.iter_mut().for_each(|argument| match argument {
                Loadable::MethodType(descriptor) => self.retype_descriptor(descriptor),
                Loadable::Method(method) => self.retype_own_method(method),
                _ => {}
            }),
            _ => {}
        }
    }
}

impl Retyper<'_> {
    fn retype(&self, ty: &mut Ty) {
        *ty = visible_type(self.layout, *ty);
    }

    fn retype_own_method(&self, method: &mut MethodRef) {
        if is_own(self.layout, method.owner) {
            self.retype_descriptor(&mut method.descriptor);
        }
    }

    fn retype_descriptor(&self, descriptor: &mut Descriptor) {
        descriptor.params.iter_mut().chain([&mut descriptor.result]).for_each(|ty| self.retype(ty));
    }
}
