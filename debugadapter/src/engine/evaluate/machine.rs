//! What the JVM's own instructions would do, done from outside. Types are erased here, and are named by signatures.
//!
//! The JVM takes whatever a debugger gives it, and may crash on a value of the wrong class. So every reference is
//! checked where it is used, which also makes the casts that generics imply.

use bromo_analysis::constant::Constant;
use bromo_analysis::types::Primitive;
use bromo_classfile::signature::parameters;

use super::{invalid, throws};
use crate::engine::classes::{BRIDGE, INTERFACE, STATIC};
use crate::engine::signatures::type_name;
use crate::engine::{Debugger, Error, FramePlace, Result};
use crate::jdwp::{Call, ClassId, FieldInfo, Location, MethodInfo, ObjectId, ObjectKind, Value};

pub(in crate::engine) const OBJECT: &str = "Ljava/lang/Object;";
pub(super) const STRING: &str = "Ljava/lang/String;";
const CLASS: &str = "Ljava/lang/Class;";
const SUPERTYPES_OF_ARRAYS: [&str; 3] = [OBJECT, "Ljava/lang/Cloneable;", "Ljava/io/Serializable;"];

/// The signature of each of [`Primitive::ALL`], and of its box.
const PRIMITIVES: [(&str, &str); 8] = [
    ("Z", "Ljava/lang/Boolean;"),
    ("B", "Ljava/lang/Byte;"),
    ("S", "Ljava/lang/Short;"),
    ("C", "Ljava/lang/Character;"),
    ("I", "Ljava/lang/Integer;"),
    ("J", "Ljava/lang/Long;"),
    ("F", "Ljava/lang/Float;"),
    ("D", "Ljava/lang/Double;"),
];

pub(in crate::engine) struct Machine<'d> {
    pub(super) debugger: &'d mut Debugger,
    pub(super) place: FramePlace,
    pub(super) at: Location,
    /// That of the frame's class.
    pub(in crate::engine) loader: ObjectId,
}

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

pub(super) fn signature_of(primitive: Primitive) -> &'static str {
    PRIMITIVES[primitive as usize].0
}

pub(super) fn box_of(primitive: Primitive) -> &'static str {
    PRIMITIVES[primitive as usize].1
}

/// The object, which is needed for `purpose`.
pub(super) fn non_null(value: Value, purpose: &str) -> Result<ObjectId> {
    value
        .object()
        .map_or_else(|| throws("NullPointerException", format!("cannot {purpose}, because the value is null")), Ok)
}

impl<'d> Machine<'d> {
    pub(in crate::engine) fn new(debugger: &'d mut Debugger, place: FramePlace) -> Result<Self> {
        let at = debugger.locate(place)?.1;
        Ok(Self { loader: debugger.classes.loader(at.class)?, debugger, place, at })
    }

    /// JLS 3.10.5: equal constant strings are one object. That takes a call, and is done without where none can be made.
    pub(super) fn constant(&mut self, constant: &Constant) -> Result<Value> {
        Ok(match *constant {
            Constant::Boolean(value) => Value::Boolean(value),
            Constant::Byte(value) => Value::Byte(value),
            Constant::Short(value) => Value::Short(value),
            Constant::Char(value) => Value::Char(value),
            Constant::Int(value) => Value::Int(value),
            Constant::Long(value) => Value::Long(value),
            Constant::Float(value) => Value::Float(value),
            Constant::Double(value) => Value::Double(value),
            Constant::String(_) => {
                let string = self.new_string(&constant.to_string())?;
                match self.call_on(string, STRING, "intern", &[]) {
                    Err(error) if error.is_inability_to_call() => string,
                    interned => interned?,
                }
            }
        })
    }

    pub(super) fn new_string(&mut self, text: &str) -> Result<Value> {
        let string = Value::Object(ObjectKind::String, self.debugger.vm.create_string(text).wait()?);
        Ok(self.debugger.pin(string))
    }

    /// JLS 5.1.11
    pub(super) fn string_of(&mut self, value: Value) -> Result<String> {
        match (value, self.as_primitive(value)?.and_then(constant_of)) {
            (_, Some(constant)) => Ok(constant.to_string()),
            (Value::Object(ObjectKind::String, string), _) => Ok(self.debugger.vm.string_value(string).wait()?),
            (Value::Object(..), _) => self.call_on(value, OBJECT, "toString", &[]).and_then(|it| self.string_of(it)),
            (Value::Void, _) => invalid("the method has no result"),
            _ => Ok("null".to_owned()),
        }
    }

    /// JLS 5.1.7
    pub(super) fn boxed(&mut self, value: Value, primitive: Primitive) -> Result<Value> {
        self.call_static(box_of(primitive), "valueOf", &[(signature_of(primitive), value)])
    }

    /// The value of a primitive or of a box. No code is run for that.
    pub(super) fn as_primitive(&mut self, value: Value) -> Result<Option<Value>> {
        let Value::Object(ObjectKind::Other, object) = value else { return Ok(constant_of(value).map(|_| value)) };
        let class = self.debugger.vm.class_of(object).wait()?;
        let signature = self.debugger.classes.signature(class)?;
        let is_box = PRIMITIVES.iter().any(|&(_, own)| own == signature);
        if is_box { self.debugger.field_of(object, class, "value") } else { Ok(None) }
    }

    /// The signature of an object's class, and the object as a value.
    pub(super) fn typed(&mut self, object: ObjectId) -> Result<(String, Value)> {
        let signature = self.debugger.classes.signature(self.debugger.vm.class_of(object).wait()?)?;
        let kind = match &*signature {
            STRING => ObjectKind::String,
            _ if signature.starts_with('[') => ObjectKind::Array,
            _ => ObjectKind::Other,
        };
        Ok((signature, Value::Object(kind, object)))
    }

    /// JVMS 6.5.instanceof
    pub(super) fn is_instance(&mut self, value: Value, of: &str) -> Result<bool> {
        let Some(object) = value.object().filter(|_| of != OBJECT) else { return Ok(value.object().is_some()) };
        let class = self.debugger.vm.class_of(object).wait()?;
        let own = self.debugger.classes.signature(class)?;
        if own.starts_with('[') { self.is_subtype(&own, of) } else { Ok(self.supertype(class, of)?.is_some()) }
    }

    /// JVMS 6.5.checkcast. A primitive passes.
    pub(super) fn cast(&mut self, value: Value, to: &str) -> Result<Value> {
        match value.object() {
            Some(object) if !self.is_instance(value, to)? => self.fail_cast(object, to),
            _ => Ok(value),
        }
    }

    /// The object, and its class or supertype that has the signature `owner`. The frame's loader need not know that.
    pub(super) fn receiver(&mut self, value: Value, owner: &str, purpose: &str) -> Result<(ObjectId, ClassId)> {
        let object = non_null(value, purpose)?;
        if owner == OBJECT {
            return Ok((object, self.class(OBJECT)?));
        }
        let class = self.debugger.vm.class_of(object).wait()?;
        self.supertype(class, owner)?.map_or_else(|| self.fail_cast(object, owner), |owner| Ok((object, owner)))
    }

    /// The method that `class` declares with these parameters. The types that a local class has from the method around
    /// it are lost, so failing that it is the only one with as many.
    pub(super) fn method(&mut self, class: ClassId, name: &str, types: &[&str]) -> Result<Option<MethodInfo>> {
        let methods = self.debugger.classes.methods(class)?;
        let named = methods.iter().filter(|it| it.name == name && it.modifiers & BRIDGE == 0);
        let alike: Vec<_> = named.filter(|it| parameters(&it.signature).count() == types.len()).collect();
        let exact = alike.iter().find(|it| parameters(&it.signature).eq(types.iter().copied()));
        Ok(exact.or(alike.first().filter(|_| alike.len() == 1)).map(|&it| it.clone()))
    }

    pub(super) fn field(&mut self, class: ClassId, name: &str) -> Result<FieldInfo> {
        self.debugger.classes.field(class, name)?.map_or_else(|| self.lacks(class, name), |(_, field)| Ok(field))
    }

    pub(super) fn static_value(&mut self, owner: &str, name: &str) -> Result<Value> {
        let class = self.initialized_class(owner)?;
        let field = self.field(class, name)?;
        Ok(self.debugger.vm.static_values(class, &[field.id]).wait()?.pop().unwrap_or(Value::Null))
    }

    /// Each argument comes with the signature of its parameter.
    pub(super) fn call_on(&mut self, value: Value, owner: &str, name: &str, args: &[(&str, Value)]) -> Result<Value> {
        let (object, class) = self.receiver(value, owner, &format!("call {name}"))?;
        self.invoke(Call::Virtual(object, class), name, args)
    }

    pub(super) fn call_static(&mut self, owner: &str, name: &str, args: &[(&str, Value)]) -> Result<Value> {
        let class = self.class(owner)?;
        let is_interface = self.debugger.classes.modifiers(class)? & INTERFACE != 0;
        self.invoke(if is_interface { Call::InterfaceStatic(class) } else { Call::Static(class) }, name, args)
    }

    pub(in crate::engine) fn invoke(&mut self, call: Call, name: &str, args: &[(&str, Value)]) -> Result<Value> {
        let (types, values): (Vec<_>, Vec<_>) = args.iter().copied().unzip();
        let is_static = matches!(call, Call::Static(_) | Call::InterfaceStatic(_));
        let fits = |method: &MethodInfo| {
            let is_alike = |(own, given): (&str, &&str)| own == *given || own.len() > 1 && given.len() > 1;
            (method.modifiers & STATIC != 0) == is_static && parameters(&method.signature).zip(&types).all(is_alike)
        };
        let Some(method) = self.method(call.class(), name, &types)?.filter(fits) else {
            return self.lacks(call.class(), name);
        };
        for (parameter, &value) in parameters(&method.signature).zip(&values) {
            self.cast(value, parameter)?;
        }
        self.debugger.invoke(self.place.thread, call, method.id, &values)
    }

    pub(super) fn new_array(&mut self, signature: &str, length: u32) -> Result<Value> {
        let class = self.class(signature)?;
        let array = self.debugger.vm.new_array(class, length).wait()?;
        Ok(self.debugger.pin(array))
    }

    pub(super) fn array_of(&mut self, signature: &str, values: &[Value]) -> Result<Value> {
        values.iter().try_for_each(|&value| self.cast(value, &signature[1..]).map(drop))?;
        let array = self.new_array(signature, values.len() as u32)?;
        if !values.is_empty() {
            self.debugger.vm.set_array_values(non_null(array, "fill the array")?, 0, values).wait()?;
        }
        Ok(array)
    }

    /// JLS 15.8.2: the class is not initialized.
    pub(super) fn class_object(&mut self, signature: &str) -> Result<Value> {
        match PRIMITIVES.iter().find(|&&(own, _)| own == signature) {
            Some((_, holder)) => self.static_value(holder, "TYPE"),
            None if signature == "V" => self.static_value("Ljava/lang/Void;", "TYPE"),
            None => match self.debugger.vm.classes_by_signature(signature).wait()?[..] {
                [only] => Ok(Value::Object(ObjectKind::Other, self.debugger.vm.class_object(only).wait()?)),
                _ => self.for_name(signature, false, self.loader),
            },
        }
    }

    pub(in crate::engine) fn class(&mut self, signature: &str) -> Result<ClassId> {
        match self.debugger.classes.found.get(&(self.loader, signature.to_owned())) {
            Some(&Some(known)) => Ok(known),
            _ => self.resolve(signature),
        }
    }

    /// Like [`Self::class`], for a name that may well mean nothing. Loading it is tried only once.
    pub(super) fn find_class(&mut self, signature: &str) -> Result<Option<ClassId>> {
        let key = (self.loader, signature.to_owned());
        if let Some(&known) = self.debugger.classes.found.get(&key) {
            return Ok(known);
        }
        match self.resolve(signature) {
            Err(Error::Throws(..)) => Ok(*self.debugger.classes.found.entry(key).or_default()),
            Err(error) if error.is_inability_to_call() => Ok(None),
            result => result.map(Some),
        }
    }

    /// JLS 12.4.1: a class is initialized before a static field of it is used, if the thread can see to that.
    pub(super) fn initialized_class(&mut self, signature: &str) -> Result<ClassId> {
        let class = self.class(signature)?;
        if self.debugger.vm.is_initialized(class).wait()? {
            return Ok(class);
        }
        let loader = self.debugger.classes.loader(class)?;
        match self.for_name(signature, true, loader) {
            Err(error) if !error.is_inability_to_call() => Err(error),
            _ => Ok(class),
        }
    }

    pub(super) fn reference_to(loader: ObjectId) -> Value {
        if loader == ObjectId(0) { Value::Null } else { Value::Object(ObjectKind::Other, loader) }
    }

    /// Has the loader load a class, and the JVM link it so that it shows its members. It is not initialized.
    pub(in crate::engine) fn load(&mut self, signature: &str) -> Result<()> {
        let class = self.for_name(signature, false, self.loader)?;
        self.call_on(class, CLASS, "getDeclaredConstructors", &[]).map(drop)
    }

    /// The class that the frame's code would get. One that is not loaded is also initialized, as nothing less makes the
    /// JVM show its members.
    fn resolve(&mut self, signature: &str) -> Result<ClassId> {
        let loaded = self.debugger.vm.classes_by_signature(signature).wait()?;
        let class = match (&loaded[..], signature) {
            (&[only], _) => only,
            ([], CLASS) => return invalid("the JVM has yet to load its own classes; take a step first"),
            _ => match (self.for_name(signature, true, self.loader), loaded.first()) {
                (Err(error), Some(&first)) if error.is_inability_to_call() => return Ok(first),
                (object, _) => self.debugger.vm.reflected_class(non_null(object?, "load the class")?).wait()?,
            },
        };
        self.debugger.classes.found.insert((self.loader, signature.to_owned()), Some(class));
        Ok(class)
    }

    fn for_name(&mut self, signature: &str, initializes: bool, loader: ObjectId) -> Result<Value> {
        let name = if signature.starts_with('[') { signature.replace('/', ".") } else { type_name(signature) };
        let (name, loader) = (self.new_string(&name)?, Self::reference_to(loader));
        let args = [(STRING, name), ("Z", Value::Boolean(initializes)), ("Ljava/lang/ClassLoader;", loader)];
        self.call_static(CLASS, "forName", &args)
    }

    fn supertype(&mut self, class: ClassId, signature: &str) -> Result<Option<ClassId>> {
        if self.debugger.classes.signature(class)? == signature {
            return Ok(Some(class));
        }
        for supertype in self.debugger.classes.supertypes(class)? {
            if self.debugger.classes.signature(supertype)? == signature {
                return Ok(Some(supertype));
            }
        }
        Ok(None)
    }

    /// JLS 4.10.3, for types that may be arrays.
    fn is_subtype(&mut self, own: &str, of: &str) -> Result<bool> {
        Ok(match (own.strip_prefix('['), of.strip_prefix('[')) {
            _ if own == of || own.len() == 1 || of.len() == 1 => own == of,
            (Some(element), Some(other)) => self.is_subtype(element, other)?,
            (Some(_), None) => SUPERTYPES_OF_ARRAYS.contains(&of),
            (None, _) if of == OBJECT => true,
            (None, _) => self.class(own).and_then(|class| self.supertype(class, of))?.is_some(),
        })
    }

    fn fail_cast<T>(&mut self, object: ObjectId, to: &str) -> Result<T> {
        let actual = type_name(&self.typed(object)?.0);
        throws("ClassCastException", format!("{actual} cannot be cast to {}", type_name(to)))
    }

    fn lacks<T>(&mut self, class: ClassId, member: &str) -> Result<T> {
        invalid(format!("the {} that the JVM runs has no such {member}", self.debugger.classes.name(class)?))
    }
}
