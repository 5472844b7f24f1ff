//! Reading and changing variables: locals, fields and the components of arrays.

use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{Ty, known};

use super::Emitter;
use super::assembler::Slot;
use super::opcode::{self, *};
use crate::native::plain::{Expr, ExprKind, FieldRef};
use crate::native::pool::small_integer;

/// A variable whose object, or whose array and index, are on the stack.
#[derive(Clone, Copy)]
pub(super) enum Place<'e> {
    Local(Slot),
    Static(&'e FieldRef),
    Instance(&'e FieldRef),
    Component(Ty),
}

impl Place<'_> {
    /// How many values it has on the stack.
    pub(super) fn operands(self) -> usize {
        match self {
            Self::Local(_) | Self::Static(_) => 0,
            Self::Instance(_) => 1,
            Self::Component(_) => 2,
        }
    }
}

impl<'e> Emitter<'e, '_, '_> {
    pub(super) fn read(&mut self, variable: &'e Expr) {
        let place = self.place(variable);
        self.load(place);
    }

    /// An assignment of any kind, an increment or a decrement.
    pub(super) fn change(&mut self, expr: &'e Expr, is_wanted: bool) {
        let place = match &expr.kind {
            ExprKind::Assign(pair) => {
                let place = self.place(&pair[0]);
                self.value(&pair[1]);
                place
            }
            ExprKind::Update(_, operation, pair) if *operation == known().string => {
                self.append_to(&pair[0], &pair[1], expr.ty)
            }
            &ExprKind::Update(op, operation, ref pair) => {
                let ([variable, right], place) = (&**pair, self.place(&pair[0]));
                if let (Place::Local(slot), true, Some(by)) = (place, operation == Ty::INT, constant_step(op, right)) {
                    self.add_to_local(slot, variable.ty, by);
                    return if is_wanted {
                        self.load(place)
                    };
                }
                self.load_to_change(place);
                self.convert(variable.ty, operation);
                self.apply(op, right, operation);
                self.convert(operation, variable.ty);
                place
            }
            &ExprKind::Unary(op, ref variable) => return self.step(op, variable, is_wanted),
            _ => unreachable!("only these change a variable"),
        };
        self.store(place, is_wanted);
    }

    pub(super) fn place(&mut self, variable: &'e Expr) -> Place<'e> {
        match &variable.kind {
            ExprKind::Variable(local) => Place::Local(self.slots[local]),
            ExprKind::Field(None, field) => Place::Static(field),
            ExprKind::Field(Some(object), field) => {
                self.value(object);
                Place::Instance(field)
            }
            ExprKind::Component(parts) => {
                parts.iter().for_each(|part| self.value(part));
                Place::Component(variable.ty)
            }
            _ => unreachable!("only these are variables"),
        }
    }

    /// Leaves the place on the stack, below its value.
    pub(super) fn load_to_change(&mut self, place: Place<'_>) {
        self.code.duplicate(place.operands(), 0);
        self.load(place);
    }

    pub(super) fn load(&mut self, place: Place<'_>) {
        match place {
            Place::Local(slot) => self.code.load(slot),
            Place::Static(field) => self.code.indexed(GETSTATIC, self.pool.field(field), 0, field.ty),
            Place::Instance(field) => self.code.indexed(GETFIELD, self.pool.field(field), 1, field.ty),
            Place::Component(ty) => self.code.instruction(&[IALOAD + opcode::component_kind(ty)], 2, ty),
        }
    }

    fn store(&mut self, place: Place<'_>, keeps_value: bool) {
        if keeps_value {
            self.code.duplicate(1, place.operands());
        }
        match place {
            Place::Local(slot) => self.code.store(slot),
            Place::Static(field) => self.code.indexed(PUTSTATIC, self.pool.field(field), 1, Ty::VOID),
            Place::Instance(field) => self.code.indexed(PUTFIELD, self.pool.field(field), 2, Ty::VOID),
            Place::Component(ty) => self.code.instruction(&[IASTORE + opcode::component_kind(ty)], 3, Ty::VOID),
        }
    }

    fn step(&mut self, op: UnaryOp, variable: &'e Expr, is_wanted: bool) {
        let (place, ty) = (self.place(variable), variable.ty);
        let is_up = matches!(op, UnaryOp::PreIncrement | UnaryOp::PostIncrement);
        let wants_earlier = is_wanted && matches!(op, UnaryOp::PostIncrement | UnaryOp::PostDecrement);
        let wants_later = is_wanted && !wants_earlier;
        let operation = ty.as_primitive().map_or(ty, |it| it.promote(it).into());
        if let (Place::Local(slot), true) = (place, operation == Ty::INT) {
            if wants_earlier {
                self.load(place);
            }
            self.add_to_local(slot, ty, if is_up { 1 } else { -1 });
            return if wants_later {
                self.load(place)
            };
        }
        self.load_to_change(place);
        if wants_earlier {
            self.code.duplicate(1, place.operands());
        }
        self.number(1, operation);
        self.operate(if is_up { BinaryOp::Add } else { BinaryOp::Subtract }, operation);
        self.convert(operation, ty);
        self.store(place, wants_later);
    }

    fn add_to_local(&mut self, slot: Slot, ty: Ty, by: i32) {
        if let (true, Ok(by)) = (ty == Ty::INT, i16::try_from(by)) {
            return self.code.increment(slot, by);
        }
        self.code.load(slot);
        self.number(by.wrapping_abs(), Ty::INT);
        self.operate(if by < 0 { BinaryOp::Subtract } else { BinaryOp::Add }, Ty::INT);
        self.convert(Ty::INT, ty);
        self.code.store(slot);
    }
}

fn constant_step(op: BinaryOp, right: &Expr) -> Option<i32> {
    let by = small_integer(right.as_constant()?)?;
    match op {
        BinaryOp::Add => Some(by),
        BinaryOp::Subtract => Some(by.wrapping_neg()),
        _ => None,
    }
}
