//! JLS 5: conversions.

use bromo_analysis::constant::Constant;
use bromo_analysis::types::Primitive;

use super::types::{OBJECT, Type};
use super::{Evaluator, Operand, invalid, throws};
use crate::engine::Result;
use crate::jdwp::{ObjectId, ObjectKind, Value};

/// A primitive value, in the form that `analysis` computes with.
pub(crate) fn constant_of(value: Value) -> Option<Constant> {
    Some(match value {
        Value::Boolean(value) => Constant::Boolean(value),
        Value::Byte(value) => Constant::Byte(value),
        Value::Short(value) => Constant::Short(value),
        Value::Char(value) => Constant::Char(value),
        Value::Int(value) => Constant::Int(value),
        Value::Long(value) => Constant::Long(value),
        Value::Float(value) => Constant::Float(value),
        Value::Double(value) => Constant::Double(value),
        Value::Void | Value::Null | Value::Object(..) => return None,
    })
}

impl Operand {
    pub(super) fn of_primitive(constant: &Constant) -> Option<Self> {
        let value = match *constant {
            Constant::Boolean(value) => Value::Boolean(value),
            Constant::Byte(value) => Value::Byte(value),
            Constant::Short(value) => Value::Short(value),
            Constant::Char(value) => Value::Char(value),
            Constant::Int(value) => Value::Int(value),
            Constant::Long(value) => Value::Long(value),
            Constant::Float(value) => Value::Float(value),
            Constant::Double(value) => Value::Double(value),
            Constant::String(_) => return None,
        };
        Some(Self::new(value, Type::Primitive(constant.ty().as_primitive()?)))
    }

    /// One, or `true`.
    pub(super) fn one(primitive: Primitive) -> Self {
        Constant::Int(1).cast(primitive.into()).and_then(|one| Self::of_primitive(&one)).unwrap_or(Self::from(true))
    }

    pub(super) fn constant(&self) -> Option<Constant> {
        constant_of(self.value).filter(|_| self.is_constant)
    }
}

impl From<bool> for Operand {
    fn from(value: bool) -> Self {
        Self::new(Value::Boolean(value), Type::Primitive(Primitive::Boolean))
    }
}

impl Evaluator<'_> {
    /// The object, which is needed for `purpose`.
    pub(super) fn non_null(&self, operand: &Operand, purpose: &str) -> Result<ObjectId> {
        match operand.value {
            Value::Object(_, object) => Ok(object),
            Value::Null if self.is_dry => Ok(ObjectId(0)),
            Value::Null => throws("NullPointerException", format!("cannot {purpose}, because the value is null")),
            _ => invalid(format!("cannot {purpose}, because {} is not an object", operand.ty)),
        }
    }

    /// JLS 5.1.8: the value of a primitive or a box.
    pub(super) fn primitive(&mut self, operand: &Operand) -> Result<Option<Constant>> {
        let value = match (&operand.ty, operand.ty.unboxed()) {
            (Type::Primitive(_), _) => Some(operand.value),
            (_, Some(primitive)) if self.is_dry => Some(Operand::one(primitive).value),
            (Type::Null, _) | (_, Some(_)) => {
                let (object, class) = (self.non_null(operand, "unbox")?, self.class_for(&operand.ty)?);
                self.debugger.field_of(object, class, "value")?
            }
            _ => None,
        };
        Ok(value.and_then(constant_of))
    }

    /// JLS 5.3: whether an argument of type `from` can be passed as `to`. If `is_loose`, it may be boxed or unboxed.
    pub(super) fn is_convertible(&mut self, from: &Type, to: &Type, is_loose: bool) -> Result<bool> {
        match (from, to) {
            (&Type::Primitive(own), Type::Reference(_)) if is_loose => self.is_subtype(&Type::box_of(own), to),
            (Type::Reference(_), &Type::Primitive(wide)) if is_loose => {
                Ok(from.unboxed().is_some_and(|narrow| narrow.widens_to(wide)))
            }
            _ => self.is_subtype(from, to),
        }
    }

    /// JLS 5.2. The JVM takes whatever it is given, so a value of the wrong class must never pass this.
    pub(super) fn assignable(&mut self, mut operand: Operand, to: &Type) -> Result<Operand> {
        if let Some(narrow) = to.unboxed().filter(|&narrow| operand.constant().is_some_and(|it| it.fits(narrow))) {
            operand = self.cast(operand, &Type::Primitive(narrow))?;
        }
        if !self.is_convertible(&operand.ty, to, true)? {
            let actual = self.by_class(operand.value)?;
            if !self.is_convertible(&actual.ty, to, true)? {
                return invalid(format!("incompatible types: {} cannot be converted to {to}", operand.ty));
            }
        }
        self.cast(operand, to)
    }

    /// JLS 5.5
    pub(super) fn cast(&mut self, operand: Operand, to: &Type) -> Result<Operand> {
        let impossible = || invalid(format!("incompatible types: {} cannot be converted to {to}", operand.ty));
        let converted = match (&operand.ty, to) {
            _ if operand.ty == *to => return Ok(operand),
            _ if self.is_dry => to.clone().placeholder(),
            (_, &Type::Primitive(primitive)) => {
                let unboxable = match operand.ty.unboxed() {
                    Some(_) => operand.clone(),
                    None => self.cast(operand.clone(), &Type::box_of(primitive))?,
                };
                let value = self.primitive(&unboxable)?.and_then(|value| value.cast(primitive.into()));
                let Some(converted) = value.as_ref().and_then(Operand::of_primitive) else { return impossible() };
                Operand { is_constant: operand.is_constant, ..converted }
            }
            (&Type::Primitive(primitive), _) if self.is_subtype(&Type::box_of(primitive), to)? => {
                let boxed = Type::box_of(primitive);
                let method = format!("({}){}", operand.ty.signature(), boxed.signature());
                Operand::new(
                    self.call_known(boxed.signature(), "valueOf", &method, None, &[operand.value])?,
                    to.clone(),
                )
            }
            (from, _) if !from.is_reference() || !to.is_reference() => return impossible(),
            _ if operand.value == Value::Null || self.is_instance(operand.value, to)? => {
                Operand::new(self.interned(&operand)?, to.clone())
            }
            _ => {
                let actual = self.by_class(operand.value)?.ty;
                return throws("ClassCastException", format!("{actual} cannot be cast to {to}"));
            }
        };
        Ok(converted)
    }

    /// JLS 5.1.11
    pub(super) fn string_of(&mut self, operand: &Operand) -> Result<String> {
        match operand.value {
            Value::Void => invalid("the method has no result"),
            Value::Object(ObjectKind::String, string) => Ok(self.debugger.vm.string_value(string).wait()?),
            Value::Object(_, object) if operand.ty.unboxed().is_none() && !self.is_dry => {
                let text = self.call_known(OBJECT, "toString", "()Ljava/lang/String;", Some(object), &[])?;
                self.string_of(&Operand::new(text, Type::string()))
            }
            Value::Null => Ok("null".to_owned()),
            _ => Ok(self.primitive(operand)?.map(|value| value.to_string()).unwrap_or_default()),
        }
    }

    /// JLS 3.10.5: equal constant strings are one object. That takes a call, so it is seen to only where it may show.
    pub(super) fn interned(&mut self, operand: &Operand) -> Result<Value> {
        match operand.value {
            Value::Object(ObjectKind::String, string) if operand.is_constant && !self.is_dry => {
                match self.call_known(operand.ty.signature(), "intern", "()Ljava/lang/String;", Some(string), &[]) {
                    Err(crate::engine::Error::CannotCall) => Ok(operand.value),
                    result => result,
                }
            }
            value => Ok(value),
        }
    }
}
