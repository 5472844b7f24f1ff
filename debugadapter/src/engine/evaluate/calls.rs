//! JLS 15.9.4, 15.10.2 and 15.12.4: calling methods, and making objects and arrays.

use bromo_analysis::body::{self, ExprId, Invocation, New, Receiver};
use bromo_analysis::frame::CAPTURED;
use bromo_analysis::types::{ClassId, Ty};

use super::machine::non_null;
use super::run::{Run, signature};
use super::{invalid, throws};
use crate::engine::Result;
use crate::jdwp::{Call, Value};

/// Each with the signature of its parameter.
type Arguments = Vec<(String, Value)>;

impl Run<'_, '_> {
    pub(super) fn call(&mut self, call: &body::Call) -> Result<Value> {
        let method = self.cx.method(call.invocation.method);
        if method.is_static() {
            self.values(call.receiver.value().as_slice())?;
            let (owner, args) = (signature(self.cx, method.id.class.erased()), self.arguments(&call.invocation)?);
            return self.machine.call_static(&owner, &method.name, &borrowed(&args));
        }
        let (receiver, args) = (self.receiver(call.receiver)?, self.arguments(&call.invocation)?);
        let (object, class) = self.owner_in(receiver, method.id.class, &format!("call {}", method.name))?;
        let how = if matches!(call.receiver, Receiver::Super { .. }) { Call::NonVirtual } else { Call::Virtual };
        self.machine.invoke(how(object, class), &method.name, &borrowed(&args))
    }

    /// JLS 13.1: the enclosing instance comes before the arguments. What a local class captures comes after them.
    pub(super) fn new_object(&mut self, new: &New) -> Result<Value> {
        let (cx, class, mut args) = (self.cx, new.invocation.method.class, Arguments::new());
        if let Some(enclosing) = cx.class(class).enclosing_instance() {
            let outer = if let Some(outer) = new.outer { self.value(outer)? } else { self.instance(enclosing)? };
            non_null(outer, "make an instance of an inner class")?;
            args.push((signature(cx, enclosing.erased()), outer));
        }
        args.extend(self.arguments(&new.invocation)?);
        args.extend(self.captured_by(class)?);
        let class = self.machine.class(&signature(cx, class.erased()))?;
        self.machine.invoke(Call::Constructor(class), "<init>", &borrowed(&args))
    }

    pub(super) fn new_array(&mut self, ty: Ty, lengths: &[ExprId]) -> Result<Value> {
        let lengths = lengths.iter().map(|&length| self.int(length)).collect::<Result<Vec<_>>>()?;
        if let Some(negative) = lengths.iter().find(|&&length| length < 0) {
            return throws("NegativeArraySizeException", negative.to_string());
        }
        let ty = signature(self.cx, ty);
        if let [only] = lengths[..] {
            return self.machine.new_array(&ty, only.cast_unsigned());
        }
        let element = self.machine.class_object(&ty[lengths.len()..])?;
        let lengths = self.machine.array_of("[I", &lengths.into_iter().map(Value::Int).collect::<Vec<_>>())?;
        let args = [("Ljava/lang/Class;", element), ("[I", lengths)];
        self.machine.call_static("Ljava/lang/reflect/Array;", "newInstance", &args)
    }

    /// JLS 15.12.4.2
    fn arguments(&mut self, invocation: &Invocation) -> Result<Arguments> {
        let (cx, mut values) = (self.cx, self.values(&invocation.args)?);
        if let Some(&array) = invocation.ty.params.last().filter(|_| invocation.is_variable_arity) {
            let gathered = values.split_off(invocation.ty.params.len() - 1);
            values.push(self.machine.array_of(&signature(cx, array), &gathered)?);
        }
        let parameters = cx.erased_params(&cx.method(invocation.method).ty);
        Ok(parameters.into_iter().map(|it| signature(cx, it)).zip(values).collect())
    }

    fn captured_by(&mut self, class: ClassId) -> Result<Arguments> {
        let (checked, mut args) = (self.checked, Arguments::new());
        for field in &self.cx.members(class).fields {
            let Some(name) = field.name.strip_prefix(CAPTURED) else { continue };
            let local = checked.captured_variable(name).or_else(invalid)?;
            args.push((signature(self.cx, field.ty), self.local(local).and_then(|place| self.read(&place))?));
        }
        Ok(args)
    }
}

pub(super) fn borrowed(args: &Arguments) -> Vec<(&str, Value)> {
    args.iter().map(|(parameter, value)| (parameter.as_str(), *value)).collect()
}
