//! Class instance creation (JLS 15.9.4).

use bromo_analysis::body::{ExprId, ExprKind as Typed, New, TypeUse};
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{Field, Method};
use bromo_analysis::types::ClassId;

use super::CodeLowering;
use crate::native::plain::{Expr, MethodRef, target_type};

impl CodeLowering<'_, '_> {
    /// `constant` has the name and the ordinal, if this creates an enum constant.
    pub(super) fn creation(&mut self, id: ExprId, new: &New, constant: Vec<Expr>) -> Expr {
        let mut args = self.arguments(&new.invocation);
        let (constructor, args) = match new.anonymous.as_ref().and_then(|it| self.nest.layout.get(it.class)) {
            Some(class) => {
                args.splice(
                    0..0,
                    new.outer.filter(|_| new.is_outer_written).map(|outer| self.outer_instance(outer, true)),
                );
                let types = self.nest.anonymous_parameters(class);
                let args: Vec<Expr> = args.into_iter().zip(&types).map(|(arg, &ty)| self.coerced(arg, ty)).collect();
                let outer = class.outer.map(|outer| self.enclosing_instance(outer));
                let args = outer.into_iter().chain(constant).chain(args).chain(self.captured_by(class.id)).collect();
                self.nest.class(class.id);
                (self.nest.constructor_ref(class.id, &types), args)
            }
            None => {
                let outer = new.outer.map(|outer| self.outer_instance(outer, new.is_outer_written));
                self.construction(self.cx.method(new.invocation.method), outer, constant, args)
            }
        };
        let span = self.body[id].span;
        let created = self.annotated(Expr::create(constructor, args), TypeUse::Operand(span), target_type::NEW);
        self.annotated(created, TypeUse::Argument(span), target_type::CONSTRUCTOR_ARGUMENT)
    }

    pub(super) fn enum_constant(&mut self, field: &Field, id: ExprId, new: &New) -> Expr {
        let earlier = &self.cx.members(field.id.class).fields[..field.id.index as usize];
        let ordinal = earlier.iter().filter(|it| it.flags.contains(Flags::ENUM)).count();
        self.creation(id, new, vec![Expr::string(&field.name), Expr::int(ordinal as i32)])
    }

    /// The constructor to call, and all its arguments. Without `outer`, the enclosing instance is the one in scope.
    pub(super) fn construction(
        &mut self,
        constructor: &Method,
        outer: Option<Expr>,
        constant: Vec<Expr>,
        written: Vec<Expr>,
    ) -> (MethodRef, Vec<Expr>) {
        let (class, types) = (constructor.id.class, self.cx.erased_params(&constructor.ty));
        let outer = self.nest.layout.outer_of(class).map(|wanted| match outer {
            Some(outer) => self.coerced(outer, wanted.erased()),
            None => self.enclosing_instance(wanted),
        });
        let mut args: Vec<Expr> = outer.into_iter().chain(constant).collect();
        args.extend(written.into_iter().zip(&types).map(|(arg, &ty)| self.coerced(arg, ty)));
        args.extend(self.captured_by(class));
        let direct = self.nest.constructor_ref(class, &types);
        if !self.is_out_of_reach(class, constructor.flags) {
            return (direct, args);
        }
        args.push(Expr::null());
        (self.nest.constructor_accessor(constructor, direct), args)
    }

    /// JLS 15.9.4: one that is written must not be null.
    pub(super) fn outer_instance(&mut self, outer: ExprId, is_written: bool) -> Expr {
        let value = self.operand(outer);
        let is_implicit = !is_written && matches!(self.body[outer].kind, Typed::This { .. });
        if is_implicit || !self.needs_null_check(outer) { value } else { value.non_null(self.start_of_operand(outer)) }
    }

    /// javac leaves it out for `this`, `new` and a constant, even where a constant condition chooses them.
    pub(super) fn needs_null_check(&self, mut object: ExprId) -> bool {
        while let Typed::Conditional(condition, then, otherwise) = self.body[self.body.unwrapped(object)].kind
            && let Some(truth) = self.body.truth(condition)
        {
            object = if truth { then } else { otherwise };
        }
        match self.body[object].kind {
            Typed::This { class, .. } => class != self.class.id,
            Typed::New(_) => false,
            _ => self.body[object].constant.is_none(),
        }
    }

    fn captured_by(&mut self, class: ClassId) -> Vec<Expr> {
        let captures = self.nest.layout.get(class).map_or(&[][..], |it| &it.captures);
        captures.iter().map(|&variable| self.local(variable)).collect()
    }
}
