//! How the objects of a class are shown.

use super::collections::{self, Layout};
use super::reader::{Object, Read, Reader, all, answer};
use super::text::Room;
use super::{dates, jdk_values};
use crate::engine::StepFilters;
use crate::engine::classes::{ABSTRACT, ENUM, FINAL};
use crate::jdwp::{ClassId, MethodInfo};

/// A class that declares one of these may not hold its elements where its superclass does.
const ELEMENT_METHODS: [&str; 3] = ["size", "iterator", "entrySet"];
/// An exception's `toString` is made of these.
const MESSAGE_METHODS: [&str; 2] = ["getMessage", "getLocalizedMessage"];

/// How the names of the JDK's immutable value classes begin.
const IMMUTABLE: [&str; 5] = ["java.math.", "java.time.", "java.util.Optional", "java.util.UUID", "java.net.URI"];

/// Gives the text of a value of one of the JDK's classes, from its fields.
pub(super) type Formatter = fn(&mut Reader<'_>, Object, Room) -> Read<String>;

#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub(super) form: Form,
    /// The class or superclass whose fields `form` reads.
    pub(super) class: ClassId,
    /// Whether `toString` may say what `form` does not.
    pub(super) has_own_text: bool,
    /// Whether the fields that `form` reads never change.
    pub(super) is_immutable: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Form {
    Box,
    Value(Formatter),
    Enum,
    Record,
    Exception,
    /// An entry of a map, with the name of the field that holds its value.
    Entry(&'static str),
    Collection(Layout),
    /// A collection or a map that only its own methods can list.
    OtherCollection,
    Fields,
    /// A class whose fields would tell a user nothing: one of the JDK, or that of a lambda.
    Opaque,
}

impl Reader<'_> {
    pub(super) fn kind(&mut self, class: ClassId) -> Read<Kind> {
        if let Some(&known) = self.heap.kinds.get(&class) {
            return Ok(known);
        }
        let kind = self.find_kind(class)?;
        self.heap.kinds.insert(class, kind);
        Ok(kind)
    }

    fn find_kind(&mut self, own: ClassId) -> Read<Kind> {
        let (mut next, mut declared) = (Some(own), Vec::new());
        let declares = |declared: &[MethodInfo], names: &[&str]| declared.iter().any(|it| names.contains(&&*it.name));
        while let Some(class) = next {
            next = self.superclass(class)?;
            if *answer(self.classes.modifiers.peek(class))? & ENUM != 0 {
                // A constant with a body has a class of its own, beneath its enum.
                let is_body = next != Some(self.platform_class(super::ENUM_CLASS)?);
                return Ok(Kind {
                    form: Form::Enum,
                    class: next.filter(|_| is_body).unwrap_or(class),
                    has_own_text: false,
                    is_immutable: true,
                });
            }
            let has_own_text = declares(&declared, &["toString"]);
            let name = self.class_name(class)?;
            match known_form(&name) {
                Some(Form::Collection(_)) if declares(&declared, &ELEMENT_METHODS) => break,
                Some(Form::Record) => {
                    // The `toString` that a compiler gives a record is final.
                    let has_own_text = declared.iter().any(|it| it.name == "toString" && it.modifiers & FINAL == 0);
                    return Ok(Kind { form: Form::Record, class: own, has_own_text, is_immutable: true });
                }
                Some(Form::Exception) => {
                    let has_own_text = has_own_text || declares(&declared, &MESSAGE_METHODS);
                    return Ok(Kind { form: Form::Exception, class, has_own_text, is_immutable: false });
                }
                Some(form) => {
                    let is_immutable = matches!(form, Form::Box) || IMMUTABLE.iter().any(|it| name.starts_with(it));
                    return Ok(Kind { form, class, has_own_text, is_immutable });
                }
                None if next.is_none() => {}
                None => {
                    let methods = answer(self.classes.methods.peek(class))?;
                    let is_accessor = |it: &&MethodInfo| it.signature.starts_with("()") && it.modifiers & ABSTRACT == 0;
                    declared.extend(methods.iter().filter(is_accessor).cloned());
                }
            }
        }
        let name = self.class_name(own)?;
        let form = if declares(&declared, &ELEMENT_METHODS) && self.is_collection(own)? {
            Form::OtherCollection
        } else if StepFilters::is_of_jdk(&name) || name.contains("$$Lambda") {
            Form::Opaque
        } else {
            Form::Fields
        };
        Ok(Kind { form, class: own, has_own_text: declares(&declared, &["toString"]), is_immutable: false })
    }

    fn is_collection(&mut self, class: ClassId) -> Read<bool> {
        self.classes.prefetch_supertypes(class);
        if matches!(&*self.class_name(class)?, "java.util.Collection" | "java.util.Map") {
            return Ok(true);
        }
        let superclass = answer(self.classes.superclasses.peek(class)).ok().and_then(|it| *it);
        let interfaces = answer(self.classes.interfaces.peek(class))?;
        Ok(all(interfaces.iter().copied().chain(superclass).map(|it| self.is_collection(it)))?.contains(&true))
    }
}

fn known_form(class: &str) -> Option<Form> {
    Some(match class {
        "java.lang.Boolean" | "java.lang.Byte" | "java.lang.Character" | "java.lang.Short" => Form::Box,
        "java.lang.Integer" | "java.lang.Long" | "java.lang.Float" | "java.lang.Double" => Form::Box,
        "java.lang.Record" => Form::Record,
        "java.lang.Throwable" => Form::Exception,
        "java.util.HashMap$Node"
        | "java.util.TreeMap$Entry"
        | "java.util.Hashtable$Entry"
        | "java.util.KeyValueHolder"
        | "java.util.AbstractMap$SimpleEntry"
        | "java.util.AbstractMap$SimpleImmutableEntry" => Form::Entry("value"),
        "java.util.concurrent.ConcurrentHashMap$MapEntry" => Form::Entry("val"),
        _ => {
            let formatter = jdk_values::formatter(class).or_else(|| dates::formatter(class));
            return formatter.map(Form::Value).or_else(|| collections::layout(class).map(Form::Collection));
        }
    })
}
