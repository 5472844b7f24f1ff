//! What only the program's own code can say of a value. It runs in a [helper thread](crate::engine::helper_thread).

use super::collections::{Items, group};
use super::kinds::Form;
use super::text::{Room, string_text};
use super::{Missing, Variable};
use crate::engine::helper_thread::{Answer, Question};
use crate::engine::{Debugger, Error, Result};
use crate::jdwp::{ObjectId, ObjectKind, Value};

/// In one list of variables, this many collections are asked for their elements at once. The others wait for the user.
const MOST_COLLECTIONS: usize = 20;

impl Debugger {
    /// Runs the code that a variable's text is missing, if the user allows it. If that fails, the text says why.
    pub(crate) fn complete(&mut self, variable: &mut Variable) -> Result<()> {
        let Some(missing) = variable.missing.take().filter(|_| self.display.runs_code) else { return Ok(()) };
        let (text, method) = match missing {
            Missing::ToString => (self.own_text(variable.value), "toString()"),
            Missing::Elements => (self.own_elements(variable.value), "listing its elements"),
        };
        variable.text = match text {
            Ok(text) => text,
            Err(error) if error.is_end_of_jvm() => return Err(error),
            Err(Error::Cancelled) => return Ok(()),
            Err(Error::Throws(class, _)) => format!("{} ({method} throws {class})", variable.text),
            Err(Error::CallHangs(_)) => format!("{} ({method} did not return in time)", variable.text),
            Err(_) => format!("{} (no thread can run {method} now)", variable.text),
        };
        Ok(())
    }

    /// The text of an object with what its `toString` says. `None` if that would add nothing.
    pub(crate) fn text_by_to_string(&mut self, object: ObjectId) -> Result<Option<String>> {
        let variable = self.describe_values(&[Value::Object(ObjectKind::Other, object)])?.pop();
        let Some(mut variable) = variable.filter(|it| it.missing == Some(Missing::ToString)) else { return Ok(None) };
        self.complete(&mut variable).map(|()| Some(variable.text))
    }

    /// For a copy: a string as it is, an object as its `toString` gives it, and anything else with all its elements.
    pub(crate) fn whole_text(&mut self, value: Value) -> Result<String> {
        let mut reader = self.reader()?;
        if let Value::Object(ObjectKind::String, _) = value {
            return Ok(reader.finish(|it| it.string(value))?.unwrap_or_default().to_string());
        }
        let kind = match value {
            Value::Object(ObjectKind::Other, _) => {
                reader.finish(|it| it.object(value).and_then(|own| it.kind(own.class)))?
            }
            _ => None,
        };
        drop(reader);
        let has_text = kind.is_some_and(|it| {
            it.has_own_text || matches!(it.form, Form::Value(_) | Form::Record | Form::Exception | Form::Collection(_))
        });
        if has_text && self.display.runs_code && !self.display.is_hexadecimal {
            match self.string_from_helper(value) {
                Err(error) if !error.is_end_of_jvm() => {}
                text => return text,
            }
        }
        Ok(self.reader()?.finish(|it| it.text(value, Room::WHOLE))?.unwrap_or_default())
    }

    pub(super) fn complete_collections(&mut self, variables: &mut [Variable]) -> Result<()> {
        if !self.display.runs_code {
            variables.iter_mut().for_each(|variable| variable.missing = None);
        }
        let collections = variables.iter_mut().filter(|it| it.missing == Some(Missing::Elements));
        collections.take(MOST_COLLECTIONS).try_for_each(|variable| self.complete(variable))
    }

    pub(super) fn is_map(&mut self, value: Value) -> Result<bool> {
        let Some(object) = value.object() else { return Ok(false) };
        self.classes.is_subclass(self.vm.class_of(object).wait()?, "java.util.Map")
    }

    fn string_from_helper(&mut self, value: Value) -> Result<String> {
        let string = self.ask_helper(value, Question::ToString)?.result.object().ok_or(Error::CannotCall)?;
        Ok(self.vm.string_value(string).wait()?)
    }

    fn own_text(&mut self, value: Value) -> Result<String> {
        let text = self.string_from_helper(value)?;
        let identity = self.reader()?.finish(|it| it.identity(value))?.unwrap_or_default();
        Ok(format!("{} ({identity})", string_text(&text, Room::LINE)))
    }

    fn own_elements(&mut self, value: Value) -> Result<String> {
        let is_map = self.is_map(value)?;
        let Answer { result, size } = self.ask_helper(value, Question::Items(Room::LINE.count))?;
        let text = self.reader()?.finish(|reader| {
            let first = group(&reader.slice(result, 0..u32::MAX)?, is_map);
            reader.collection_text(value, &Items { size, first, is_map }, Room::LINE)
        });
        text?.ok_or(Error::CannotCall)
    }
}
