//! JLS 15.12: choosing a method, and calling it.

use bromo_analysis::tree::{self, Expr, ExprKind};

use super::names::Meaning;
use super::types::{OBJECT, Type};
use super::{Evaluator, Operand, invalid};
use crate::engine::Result;
use crate::engine::classes::{BRIDGE, INTERFACE, PRIVATE, PUBLIC, STATIC, VARARGS};
use crate::engine::signatures::{parameters, split_package};
use crate::jdwp::{Call, ClassId, MethodInfo, ObjectId, Value};

#[derive(Clone)]
pub(super) struct Method {
    /// The class that declares it.
    pub(super) class: ClassId,
    pub(super) info: MethodInfo,
    parameters: Vec<Type>,
}

/// JLS 15.12.2
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Strict,
    Loose,
    VariableArity,
}

impl Method {
    /// The type of the parameter that takes the argument at `index`.
    fn parameter(&self, index: usize, phase: Phase) -> Option<Type> {
        match self.parameters.split_last() {
            Some((last, fixed)) if phase == Phase::VariableArity && index >= fixed.len() => last.element(),
            _ => self.parameters.get(index).cloned(),
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn call(&mut self, call: &tree::Call) -> Result<Operand> {
        let (name, purpose) = (&*call.name.name, format!("call {}", call.name.name));
        let (receiver, places) = self.candidates(call.receiver.as_ref(), name, &purpose)?;
        let args = call.args.iter().map(|arg| self.evaluate(arg)).collect::<Result<Vec<_>>>()?;
        let (method, values) = self.choose(name, &places, &args)?;
        let (class, is_super) =
            (method.class, call.receiver.as_ref().is_some_and(|it| matches!(it.kind, ExprKind::Super(_))));
        let how = match &receiver {
            _ if method.info.modifiers & STATIC != 0 => self.static_call(class)?,
            None => return invalid(format!("non-static method {name} cannot be referenced from a static context")),
            Some(receiver) if is_super => Call::NonVirtual(self.non_null(receiver, &purpose)?, class),
            Some(receiver) => Call::Virtual(self.non_null(receiver, &purpose)?, class),
        };
        let [signature, generic_signature] =
            [&method.info.signature, &method.info.generic_signature].map(|it| result_of(it));
        // JLS 10.7
        let cloned = receiver.as_ref().filter(|it| name == "clone" && it.ty.element().is_some());
        let signature = cloned.map_or(signature, |array| array.ty.signature());
        if self.is_dry {
            return Ok(Type::of(signature).placeholder());
        }
        let result = self.debugger.invoke(self.place.thread, how, method.info.id, &values)?;
        self.declared(result, signature, generic_signature)
    }

    /// Calls a method of a class that every JVM has loaded.
    pub(super) fn call_known(
        &mut self,
        class: &str,
        name: &str,
        signature: &str,
        receiver: Option<ObjectId>,
        args: &[Value],
    ) -> Result<Value> {
        let class = self.class_for(&Type::of(class))?;
        let methods = self.debugger.classes.methods(class)?;
        let Some(method) = methods.iter().find(|method| method.name == name && method.signature == signature) else {
            return invalid(format!("the JVM has no method {name}{signature}"));
        };
        let how = receiver.map_or(Call::Static(class), |object| Call::Virtual(object, class));
        self.debugger.invoke(self.place.thread, how, method.id, args)
    }

    /// The methods called `name` that `class` declares or inherits, without those that others override.
    pub(super) fn methods_named(&mut self, class: ClassId, name: &str) -> Result<Vec<Method>> {
        let mut owners = vec![class];
        if name != "<init>" {
            owners = self.debugger.classes.supertypes(class)?;
            owners.push(self.class_for(&Type::of(OBJECT))?);
        }
        owners.iter().for_each(|&owner| self.debugger.classes.prefetch_code(owner));
        let mut found = Vec::<Method>::new();
        for owner in owners {
            let inherits_statics = owner == class || self.debugger.classes.modifiers(owner)? & INTERFACE == 0;
            let hidden = if inherits_statics { BRIDGE } else { BRIDGE | STATIC };
            for info in
                self.debugger.classes.methods(owner)?.iter().filter(|it| it.name == name && it.modifiers & hidden == 0)
            {
                let parameters: Vec<_> = parameters(&info.signature).map(Type::of).collect();
                if found.iter().all(|method| method.parameters != parameters) {
                    found.push(Method { class: owner, info: info.clone(), parameters });
                }
            }
        }
        Ok(found)
    }

    /// The method to call, from the first of `places` that has one, and the arguments as it takes them. What the
    /// frame's own code could call comes first, so that a private overload does not change what an expression means.
    pub(super) fn choose(
        &mut self,
        name: &str,
        places: &[Vec<Method>],
        args: &[Operand],
    ) -> Result<(Method, Vec<Value>)> {
        for methods in places {
            let mut accessible = Vec::new();
            for method in methods {
                accessible.extend(self.is_accessible(method)?.then(|| method.clone()));
            }
            for methods in [&accessible, methods] {
                for phase in [Phase::Strict, Phase::Loose, Phase::VariableArity] {
                    if let Some(method) = self.most_specific(methods, args, phase)? {
                        return Ok((method.clone(), self.arguments(method, args, phase)?));
                    }
                }
            }
        }
        let types = args.iter().map(|arg| arg.ty.to_string()).collect::<Vec<_>>().join(", ");
        invalid(format!("cannot find symbol: {name}({types})"))
    }

    /// JLS 15.12.1: the receiver, and the methods of each class to look in.
    fn candidates(
        &mut self,
        receiver: Option<&Expr>,
        name: &str,
        purpose: &str,
    ) -> Result<(Option<Operand>, Vec<Vec<Method>>)> {
        let (receiver, classes) = match receiver.map(|receiver| self.meaning(receiver)).transpose()? {
            Some(Meaning::Class(class)) => (None, vec![class]),
            Some(meaning) => {
                let receiver = self.value_of(meaning)?;
                let classes = self.classes_of(&receiver, purpose)?;
                (Some(receiver), classes)
            }
            None => {
                match self.search_outward(|this, it| Ok(this.methods_named(it.class, name)?.first().map(|_| it)))? {
                    Some(it) => (it.instance.object().map(|_| self.by_class(it.instance)).transpose()?, vec![it.class]),
                    None => {
                        let has_it =
                            |this: &mut Self, class| Ok(this.methods_named(class, name)?.first().map(|_| class));
                        (None, self.search_static_imports(name, has_it)?.into_iter().collect())
                    }
                }
            }
        };
        Ok((receiver, classes.into_iter().map(|class| self.methods_named(class, name)).collect::<Result<_>>()?))
    }

    fn static_call(&mut self, class: ClassId) -> Result<Call> {
        let is_interface = self.debugger.classes.modifiers(class)? & INTERFACE != 0;
        Ok(if is_interface { Call::InterfaceStatic(class) } else { Call::Static(class) })
    }

    /// JLS 6.6, but for the protected methods of another package, which are found among the rest.
    fn is_accessible(&mut self, method: &Method) -> Result<bool> {
        let (owner, own) = (self.debugger.classes.name(method.class)?, self.debugger.classes.name(self.at.class)?);
        Ok(match method.info.modifiers & (PUBLIC | PRIVATE) {
            PUBLIC => true,
            PRIVATE => owner.split('$').next() == own.split('$').next(),
            _ => split_package(&owner).0 == split_package(&own).0,
        })
    }

    /// JLS 15.12.2.5
    fn most_specific<'m>(
        &mut self,
        methods: &'m [Method],
        args: &[Operand],
        phase: Phase,
    ) -> Result<Option<&'m Method>> {
        let mut applicable = Vec::new();
        for method in methods {
            applicable.extend(self.is_applicable(method, args, phase)?.then_some(method));
        }
        let count = applicable.iter().map(|method| method.parameters.len()).fold(args.len(), usize::max);
        'candidates: for &method in &applicable {
            for (other, index) in applicable.iter().flat_map(|other| (0..count).map(move |index| (other, index))) {
                if let Some((own, others)) = method.parameter(index, phase).zip(other.parameter(index, phase))
                    && !self.is_subtype(&own, &others)?
                {
                    continue 'candidates;
                }
            }
            return Ok(Some(method));
        }
        applicable.first().map_or(Ok(None), |method| invalid(format!("reference to {} is ambiguous", method.info.name)))
    }

    fn is_applicable(&mut self, method: &Method, args: &[Operand], phase: Phase) -> Result<bool> {
        let has_arity = match phase {
            Phase::VariableArity => method.info.modifiers & VARARGS != 0 && args.len() + 1 >= method.parameters.len(),
            _ => args.len() == method.parameters.len(),
        };
        for (index, arg) in args.iter().enumerate().filter(|_| has_arity) {
            let Some(parameter) = method.parameter(index, phase) else { return Ok(false) };
            if !self.is_convertible(&arg.ty, &parameter, phase != Phase::Strict)? {
                return Ok(false);
            }
        }
        Ok(has_arity)
    }

    /// JLS 15.12.4.2
    fn arguments(&mut self, method: &Method, args: &[Operand], phase: Phase) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        for (index, parameter) in method.parameters.iter().enumerate() {
            let is_gathered = phase == Phase::VariableArity && index + 1 == method.parameters.len();
            let arg = if is_gathered { self.array_of(parameter, args[index..].to_vec())? } else { args[index].clone() };
            let arg = Operand::new(self.interned(&arg)?, arg.ty);
            values.push(self.cast(arg, parameter)?.value);
        }
        Ok(values)
    }
}

/// The result in a method's signature, or generic signature.
fn result_of(signature: &str) -> &str {
    signature.rsplit(')').next().unwrap_or_default()
}
