//! Collections and maps, by their elements. These come from the collection's own methods, so any class works.

use std::ops::Range;

use super::{Debugger, FramePlace, Result, Variable};
use crate::jdwp::{ObjectId, ObjectKind, Value};

/// A copy of a collection's elements, or of a map's entries, in an array that lasts until the program resumes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Collection {
    pub(crate) array: ObjectId,
    pub(crate) length: u32,
    pub(crate) is_map: bool,
}

impl Debugger {
    /// `None` if `object` is no collection, or cannot be asked: the thread was paused, or it is half updated.
    pub(crate) fn collection(&mut self, place: FramePlace, object: ObjectId) -> Result<Option<Collection>> {
        let class = self.vm.class_of(object).wait()?;
        let is_map = self.classes.is_subclass(class, "java.util.Map")?;
        if !is_map && !self.classes.is_subclass(class, "java.util.Collection")? {
            return Ok(None);
        }
        let value = Value::Object(ObjectKind::Other, object);
        let elements = if is_map { self.call(place, value, "java.util.Map", "entrySet") } else { Ok(value) };
        match elements.and_then(|elements| self.call(place, elements, "java.util.Collection", "toArray")) {
            Ok(Value::Object(_, array)) => {
                Ok(Some(Collection { array, length: self.vm.array_length(array).wait()?, is_map }))
            }
            Err(error) if error.is_end_of_jvm() => Err(error),
            _ => Ok(None),
        }
    }

    /// The values of some of a map's entries, each named by its key.
    pub(crate) fn entries(&mut self, place: FramePlace, array: ObjectId, indices: Range<u32>) -> Result<Vec<Variable>> {
        let mut parts = Vec::new();
        for entry in self.array_values(array, indices)? {
            for method in ["getKey", "getValue"] {
                parts.push(self.call(place, entry, "java.util.Map$Entry", method)?);
            }
        }
        let mut parts = self.describe_values(&parts)?.into_iter();
        Ok(std::iter::from_fn(|| Some(Variable { name: parts.next()?.text, ..parts.next()? })).collect())
    }
}
