//! How values read in a list of variables.
//!
//! A value's [`text`] is made from its fields, which a [`reader`] fetches in batches. Code is run in the program only for
//! what fields cannot tell: a class's own `toString`, and the elements of a library's collection. That is in [`calls`].

mod calls;
mod collections;
mod dates;
mod jdk_values;
mod kinds;
mod listing;
mod reader;
mod text;

use collections::Item;
use kinds::Form;
pub(crate) use listing::Collection;
pub(super) use reader::Heap;
use reader::{Read, Reader, Unread, optional};
use text::Room;

use super::signatures::type_name;
use super::{Debugger, Result};
use crate::jdwp::{ObjectId, ObjectKind, Value};

const ENUM_CLASS: &str = "Ljava/lang/Enum;";

#[derive(Debug, Clone)]
pub(crate) struct Variable {
    pub(crate) name: String,
    /// The class of an object, and otherwise the declared type.
    pub(crate) type_name: String,
    pub(crate) text: String,
    pub(crate) value: Value,
    pub(crate) contents: Contents,
    /// What running code would add to the text. [`Debugger::complete`] does that.
    pub(crate) missing: Option<Missing>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Missing {
    ToString,
    Elements,
}

/// What can be opened beneath a variable.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Contents {
    None,
    Fields(ObjectId),
    Elements { array: ObjectId, length: u32 },
    Entry { key: Value, value: Value },
}

/// How the user wants values shown.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Display {
    pub(crate) is_hexadecimal: bool,
    /// Whether any code may be run to show a value.
    pub(crate) runs_code: bool,
}

/// A variable whose value is read but not yet described.
pub(super) struct Slot {
    pub(super) name: String,
    pub(super) declared_type: String,
    pub(super) value: Value,
}

impl Slot {
    pub(super) fn new(name: &str, signature: &str, value: Value) -> Self {
        Self { name: name.to_owned(), declared_type: type_name(signature), value }
    }

    /// All that is known of it without asking the JVM.
    fn unread(&self, text: String) -> Variable {
        let (name, type_name) = (self.name.clone(), self.declared_type.clone());
        Variable { name, type_name, text, value: self.value, contents: Contents::None, missing: None }
    }
}

impl Debugger {
    /// Knowing `Enum` ahead saves a round trip.
    pub(super) fn prefetch_descriptions(&mut self) {
        self.classes.by_signature.prefetch(ENUM_CLASS);
    }

    pub(super) fn describe(&mut self, slots: Vec<Slot>) -> Result<Vec<Variable>> {
        let mut variables =
            self.read_all(&slots, |reader, slot| reader.variable(slot), |slot| slot.unread("…".to_owned()))?;
        self.complete_collections(&mut variables)?;
        Ok(variables)
    }

    /// Reads each of `subjects`, all in the same passes. If the user takes a step meanwhile, the rest stay `unread`.
    fn read_all<S, T>(
        &mut self,
        subjects: &[S],
        read: impl Fn(&mut Reader<'_>, &S) -> Read<T>,
        unread: impl Fn(&S) -> T,
    ) -> Result<Vec<T>> {
        let interruption = std::sync::Arc::clone(&self.interruption);
        let mut reader = self.reader()?;
        let mut outcomes: Vec<Read<T>> = subjects.iter().map(|subject| read(&mut reader, subject)).collect();
        while outcomes.iter().any(|it| matches!(it, Err(Unread::Asked))) && !interruption.is_step_waiting() {
            reader.wait()?;
            for (outcome, subject) in outcomes.iter_mut().zip(subjects) {
                if let Err(Unread::Asked) = outcome {
                    *outcome = read(&mut reader, subject);
                }
            }
        }
        Ok(outcomes.into_iter().zip(subjects).map(|(it, subject)| it.unwrap_or_else(|_| unread(subject))).collect())
    }

    fn reader(&mut self) -> Result<Reader<'_>> {
        if let Some(&class) = self.classes.by_signature.get(ENUM_CLASS)?.as_ref().and_then(|it| it.first()) {
            self.classes.prefetch_layout(class);
        }
        // A class that was not loaded may be by now.
        self.classes.by_signature.trim(usize::MAX, Vec::is_empty);
        let is_hexadecimal = self.display.is_hexadecimal;
        Ok(Reader { heap: &mut self.heap, classes: &mut self.classes, is_hexadecimal })
    }
}

impl Reader<'_> {
    fn variable(&mut self, slot: &Slot) -> Read<Variable> {
        let (text, object) = (self.text(slot.value, Room::LINE), optional(self.object(slot.value)));
        let Some(object) = object? else { return Ok(slot.unread(text?)) };
        let type_name = self.class_name(object.class)?;
        let plain = Variable { type_name, ..slot.unread(text?) };
        Ok(match slot.value {
            Value::Object(ObjectKind::Array, array) => match self.length(slot.value)? {
                0 => plain,
                length => Variable { contents: Contents::Elements { array, length }, ..plain },
            },
            Value::Object(ObjectKind::Other, _) => {
                let kind = self.kind(object.class)?;
                let is_unread = plain.text == self.identity(slot.value)?;
                let missing = match kind.form {
                    Form::Box => return Ok(plain),
                    Form::Collection(_) | Form::OtherCollection => is_unread.then_some(Missing::Elements),
                    Form::Value(_) if is_unread => Some(Missing::ToString),
                    _ => kind.has_own_text.then_some(Missing::ToString),
                };
                Variable { contents: Contents::Fields(object.id), missing, ..plain }
            }
            _ => plain,
        })
    }

    fn entry_variable(&mut self, name: &str, key: Value, value: Value) -> Read<Variable> {
        let text = self.item_text(Item::Entry(key, value), Room::LINE.inside())?;
        let slot = Slot::new(name, "Ljava/util/Map$Entry;", Value::Null);
        Ok(Variable { contents: Contents::Entry { key, value }, ..slot.unread(text) })
    }
}
