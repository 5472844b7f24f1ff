//! Erased types, and the classes that the JVM has for them.

use std::fmt;

use bromo_analysis::types::Primitive;

use super::{Evaluator, Operand, invalid};
use crate::engine::signatures::{signature_of, type_name};
use crate::engine::{Error, Result};
use crate::jdwp::{ClassId, ObjectId, ObjectKind, Value};

/// The signature and the box of each of [`Primitive::ALL`].
const PRIMITIVES: [(&str, &str); 8] = [
    ("Z", "Boolean"),
    ("B", "Byte"),
    ("S", "Short"),
    ("C", "Character"),
    ("I", "Integer"),
    ("J", "Long"),
    ("F", "Float"),
    ("D", "Double"),
];

pub(super) const OBJECT: &str = "Ljava/lang/Object;";
pub(super) const CLASS: &str = "Ljava/lang/Class;";
const STRING: &str = "Ljava/lang/String;";
const SUPERTYPES_OF_ARRAYS: [&str; 3] = [OBJECT, "Ljava/lang/Cloneable;", "Ljava/io/Serializable;"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Type {
    Void,
    Null,
    Primitive(Primitive),
    /// A class or an array, by its signature. Its class need not be loaded.
    Reference(String),
}

impl Type {
    pub(super) fn of(signature: &str) -> Self {
        match PRIMITIVES.iter().position(|&(own, _)| own == signature) {
            Some(index) => Self::Primitive(Primitive::ALL[index]),
            None if signature == "V" => Self::Void,
            None => Self::Reference(signature.to_owned()),
        }
    }

    pub(super) fn string() -> Self {
        Self::of(STRING)
    }

    pub(super) fn box_of(primitive: Primitive) -> Self {
        Self::Reference(format!("Ljava/lang/{};", PRIMITIVES[primitive as usize].1))
    }

    pub(super) fn signature(&self) -> &str {
        match self {
            Self::Void => "V",
            Self::Null => OBJECT,
            Self::Primitive(primitive) => PRIMITIVES[*primitive as usize].0,
            Self::Reference(signature) => signature,
        }
    }

    pub(super) fn array(&self) -> Self {
        Self::Reference(format!("[{}", self.signature()))
    }

    pub(super) fn element(&self) -> Option<Self> {
        self.signature().strip_prefix('[').map(Self::of)
    }

    pub(super) fn is_reference(&self) -> bool {
        matches!(self, Self::Null | Self::Reference(_))
    }

    pub(super) fn is_string(&self) -> bool {
        self.signature() == STRING
    }

    /// The primitive type that this is, or is the box of.
    pub(super) fn unboxed(&self) -> Option<Primitive> {
        Primitive::ALL.into_iter().find(|&it| *self == Self::Primitive(it) || *self == Self::box_of(it))
    }

    /// A value of this type, for when only the type counts.
    pub(super) fn placeholder(self) -> Operand {
        match self {
            Self::Primitive(primitive) => Operand::one(primitive),
            _ => Operand::new(Value::Null, self),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::Null { f.write_str("null") } else { f.write_str(&type_name(self.signature())) }
    }
}

impl Evaluator<'_> {
    /// A value with the type that its variable or method declares, unless that is a type variable.
    pub(super) fn declared(&mut self, value: Value, signature: &str, generic_signature: &str) -> Result<Operand> {
        if generic_signature.trim_start_matches('[').starts_with('T') && !self.is_dry {
            return self.by_class(value);
        }
        Ok(Operand::new(value, Type::of(signature)))
    }

    /// A value with its own class for a type.
    pub(super) fn by_class(&mut self, value: Value) -> Result<Operand> {
        let ty = match value {
            Value::Null => Type::Null,
            Value::Object(_, object) => {
                let class = self.debugger.vm.class_of(object).wait()?;
                self.type_of_class(class)?
            }
            _ => Type::of(&char::from(value.tag()).to_string()),
        };
        Ok(Operand::new(value, ty))
    }

    pub(super) fn type_of_class(&mut self, class: ClassId) -> Result<Type> {
        let signature = self.debugger.classes.signature(class)?;
        self.seen.insert(signature.clone(), class);
        Ok(Type::Reference(signature))
    }

    /// JLS 4.10
    pub(super) fn is_subtype(&mut self, ty: &Type, of: &Type) -> Result<bool> {
        Ok(match (ty, of) {
            (Type::Primitive(narrow), Type::Primitive(wide)) => narrow.widens_to(*wide),
            (Type::Null, _) => of.is_reference(),
            (Type::Reference(own), Type::Reference(other)) if own == other || other == OBJECT => true,
            (Type::Reference(own), Type::Reference(other)) => match (ty.element(), of.element()) {
                (Some(element), Some(other)) => element.is_reference() && self.is_subtype(&element, &other)?,
                (Some(_), None) => SUPERTYPES_OF_ARRAYS.contains(&other.as_str()),
                (None, Some(_)) => false,
                (None, None) => match self.find_class(own)? {
                    Some(class) => self.debugger.classes.is_subclass(class, &type_name(other))?,
                    None => false,
                },
            },
            _ => false,
        })
    }

    pub(super) fn is_instance(&mut self, value: Value, of: &Type) -> Result<bool> {
        let operand = self.by_class(value)?;
        Ok(value != Value::Null && self.is_subtype(&operand.ty, of)?)
    }

    pub(super) fn class_for(&mut self, ty: &Type) -> Result<ClassId> {
        let class = if ty.is_reference() { self.find_class(ty.signature())? } else { None };
        class.map_or_else(|| invalid(format!("{ty} is not a class that this frame can use")), Ok)
    }

    pub(super) fn class_named(&mut self, binary_name: &str) -> Result<Option<ClassId>> {
        self.find_class(&signature_of(binary_name))
    }

    /// JLS 12.4.1: a class is initialized before a static field of it is used.
    pub(super) fn initialize(&mut self, class: ClassId) -> Result<()> {
        if self.debugger.vm.is_initialized(class).wait()? {
            return Ok(());
        }
        let (signature, loader) = (self.debugger.classes.signature(class)?, self.debugger.classes.loader(class)?);
        match self.load(&signature, loader) {
            Ok(_) | Err(Error::CannotCall) => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// The class that the frame's code would get for `signature`. It is loaded if need be, and if the thread can.
    fn find_class(&mut self, signature: &str) -> Result<Option<ClassId>> {
        let loader = self.debugger.classes.loader(self.at.class)?;
        let key = (loader, signature.to_owned());
        let seen = self.seen.get(signature).map(|&class| Some(class));
        if let Some(known) = seen.or_else(|| self.debugger.classes.found.get(&key).copied()) {
            return Ok(known);
        }
        let loaded = self.debugger.vm.classes_by_signature(signature).wait()?;
        let found = match *loaded {
            [only] => Some(only),
            _ => match self.load(signature, loader) {
                Ok(class) => Some(class),
                Err(Error::Throws(..)) => None,
                Err(Error::CannotCall) => return Ok(loaded.first().copied()),
                Err(error) => return Err(error),
            },
        };
        self.debugger.classes.found.insert(key, found);
        Ok(found)
    }

    /// Also initializes the class, as nothing less makes the JVM show its members.
    fn load(&mut self, signature: &str, loader: ObjectId) -> Result<ClassId> {
        let name = if signature.starts_with('[') { signature.replace('/', ".") } else { type_name(signature) };
        let loader = if loader == ObjectId(0) { Value::Null } else { Value::Object(ObjectKind::Other, loader) };
        let args = [self.new_string(&name)?.value, Value::Boolean(true), loader];
        let method = "(Ljava/lang/String;ZLjava/lang/ClassLoader;)Ljava/lang/Class;";
        let class = self.call_known(CLASS, "forName", method, None, &args)?;
        Ok(self.debugger.vm.reflected_class(class.object().unwrap_or(ObjectId(0))).wait()?)
    }
}
