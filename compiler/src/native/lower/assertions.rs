//! `assert` (JLS 14.10).

use bromo_analysis::body::ExprId;
use bromo_analysis::name::Name;
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_classfile::AccessFlags;
use rustc_hash::FxHashMap;

use super::classes::static_initializer;
use super::{CodeLowering, NestLowering};
use crate::native::layout::SourceClass;
use crate::native::plain::*;

#[derive(Default)]
pub(super) struct Assertions {
    /// The field that each class with an assertion tests.
    flags: FxHashMap<ClassId, FieldRef>,
    /// An interface can have no field that is not public, so this class has it.
    for_interfaces: Option<FieldRef>,
}

impl CodeLowering<'_, '_> {
    pub(super) fn assertion(&mut self, condition: ExprId, detail: Option<ExprId>, at: Position) -> Stmt {
        let holds = self.expr(condition);
        let detail = detail.map(|it| self.operand(it));
        if holds.truth() == Some(true) {
            return StmtKind::Empty.at(at);
        }
        let flag = self.nest.disabling_flag(self.class, self.body[condition].span.caret);
        let is_enabled = Expr::field(None, flag).negated();
        let fails = if holds.truth().is_some() { is_enabled } else { is_enabled.and(holds.negated()) };
        let parameter =
            detail.as_ref().map(|it| if it.ty.is_primitive() { widened_for_text(it.ty) } else { known().object });
        let constructor = MethodRef::constructor(class("java/lang/AssertionError"), parameter.as_slice());
        StmtKind::Throw(Expr::create(constructor, Vec::from_iter(detail))).at(at).only_if(fails)
    }
}

impl NestLowering<'_> {
    /// What the initialization of a class starts with, if the class has an assertion.
    pub(super) fn assertion_status(&mut self, class: &SourceClass<'_>) -> Option<Stmt> {
        let (flag, at) = (*self.assertions.flags.get(&class.id)?, class.decl.span.start);
        Some(match flag.owner == class.id.erased() {
            true => self.set_flag(class.id, flag, at),
            false => StmtKind::Empty.at(at).only_if(Expr::field(None, flag)),
        })
    }

    fn disabling_flag(&mut self, class: &SourceClass<'_>, at: Position) -> FieldRef {
        let flag_in = |owner: ClassId| FieldRef {
            owner: owner.erased(),
            name: Name::new("$assertionsDisabled"),
            ty: Ty::BOOLEAN,
        };
        let flag = match self.assertions.for_interfaces {
            _ if !self.cx.class(class.id).is_interface() => flag_in(class.id),
            Some(flag) => flag,
            None => {
                let holder = self.add_synthetic_class();
                let set = self.set_flag(holder, flag_in(holder), at);
                self.plain(holder).methods.extend(static_initializer(vec![set], class.decl.head()));
                *self.assertions.for_interfaces.insert(flag_in(holder))
            }
        };
        *self.assertions.flags.entry(class.id).or_insert(flag)
    }

    fn set_flag(&mut self, holder: ClassId, flag: FieldRef, at: Position) -> Stmt {
        self.plain(holder).add_synthetic_field(AccessFlags::STATIC, &flag);
        let status =
            MethodRef::new(Dispatch::Virtual, known().class.erased(), "desiredAssertionStatus", &[], Ty::BOOLEAN);
        let is_enabled = Expr::call(status, vec![Expr::class(self.layout.host().id.erased())], at);
        Expr::field(None, flag).assigned(is_enabled.negated()).at(at)
    }
}
