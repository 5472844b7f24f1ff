//! JLS 15.8.2, 15.9 and 15.10: class literals, and new objects and arrays.

use bromo_analysis::tree::{Expr, ExprKind, New, NewArray, TypeRef};

use super::types::{CLASS, Type};
use super::{Evaluator, Operand, invalid, throws};
use crate::engine::Result;
use crate::engine::classes::{ABSTRACT, STATIC};
use crate::jdwp::{Call, ClassId, ObjectId, ObjectKind, Value};

impl Evaluator<'_> {
    pub(super) fn class_literal(&mut self, written: &TypeRef) -> Result<Operand> {
        let holder = match self.resolve(written)? {
            Type::Primitive(primitive) => Type::box_of(primitive),
            Type::Void => Type::of("Ljava/lang/Void;"),
            ty => {
                let class = self.class_for(&ty)?;
                let object = self.debugger.vm.class_object(class).wait()?;
                return Ok(Operand::new(Value::Object(ObjectKind::Other, object), Type::of(CLASS)));
            }
        };
        let field = self.member_of(&holder.placeholder(), "TYPE")?;
        self.value_of(field)
    }

    pub(super) fn new_object(&mut self, new: &New) -> Result<Operand> {
        if new.body.is_some() {
            return invalid("an anonymous class cannot be evaluated");
        }
        let ty = self.resolve(&new.ty)?;
        let class = self.class_for(&ty)?;
        if self.debugger.classes.modifiers(class)? & ABSTRACT != 0 {
            return invalid(format!("{ty} is abstract; cannot be instantiated"));
        }
        let mut args = Vec::from_iter(match &new.outer {
            Some(outer) => Some(self.evaluate(outer)?),
            None => self.implicit_outer(class)?,
        });
        for arg in &new.args {
            args.push(self.evaluate(arg)?);
        }
        let constructors = self.methods_named(class, "<init>")?;
        let (constructor, values) = self.choose(&ty.to_string(), &[constructors], &args)?;
        if self.is_dry {
            return Ok(ty.placeholder());
        }
        let object = self.debugger.invoke(self.place.thread, Call::Constructor(class), constructor.info.id, &values)?;
        Ok(Operand::new(object, ty))
    }

    pub(super) fn new_array(&mut self, new: &NewArray) -> Result<Operand> {
        let ty = self.resolve(&new.ty)?;
        if let Some(elements) = &new.init {
            return self.initialized_array(&ty, elements);
        }
        let mut lengths = Vec::new();
        for length in &new.lengths {
            let length = self.int(length)?;
            lengths.push(u32::try_from(length).or_else(|_| throws("NegativeArraySizeException", length.to_string()))?);
        }
        self.sized_array(&ty, &lengths)
    }

    /// An array of type `ty` that holds `elements`.
    pub(super) fn array_of(&mut self, ty: &Type, elements: Vec<Operand>) -> Result<Operand> {
        let Some(element_type) = ty.element() else { return invalid(format!("illegal initializer for {ty}")) };
        let converted = elements.into_iter().map(|element| Ok(self.assignable(element, &element_type)?.value));
        let values = converted.collect::<Result<Vec<_>>>()?;
        let array = self.sized_array(ty, &[values.len() as u32])?;
        if !self.is_dry && !values.is_empty() {
            self.debugger.vm.set_array_values(array.value.object().unwrap_or(ObjectId(0)), 0, &values).wait()?;
        }
        Ok(array)
    }

    /// JLS 15.9.2: the constructor of an inner class takes the enclosing instance first.
    fn implicit_outer(&mut self, class: ClassId) -> Result<Option<Operand>> {
        let name = self.debugger.classes.name(class)?;
        let is_static = self.debugger.classes.modifiers(class)? & STATIC != 0;
        let Some((outer, _)) = name.rsplit_once('$').filter(|_| !is_static) else { return Ok(None) };
        self.search_outward(|this, enclosing| {
            let fits =
                enclosing.instance != Value::Null && this.debugger.classes.is_subclass(enclosing.class, outer)?;
            fits.then(|| this.by_class(enclosing.instance)).transpose()
        })
    }

    fn initialized_array(&mut self, ty: &Type, elements: &[Expr]) -> Result<Operand> {
        let element = |expr: &Expr| match (&expr.kind, ty.element()) {
            (ExprKind::ArrayInit(inner), Some(inner_type)) => self.initialized_array(&inner_type, inner),
            _ => self.evaluate(expr),
        };
        let elements = elements.iter().map(element).collect::<Result<_>>()?;
        self.array_of(ty, elements)
    }

    fn sized_array(&mut self, ty: &Type, lengths: &[u32]) -> Result<Operand> {
        match (lengths, ty.element()) {
            _ if self.is_dry => Ok(ty.clone().placeholder()),
            (&[length], _) => {
                let class = self.class_for(ty)?;
                let array = self.debugger.vm.new_array(class, length).wait()?;
                Ok(Operand::new(self.debugger.pin(array), ty.clone()))
            }
            ([length, inner @ ..], Some(element)) => {
                let rows = (0..*length).map(|_| self.sized_array(&element, inner)).collect::<Result<_>>()?;
                self.array_of(ty, rows)
            }
            _ => invalid("array dimension missing"),
        }
    }
}
