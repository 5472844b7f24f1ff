//! Collections and maps, by their elements. These come from the collection's own methods, so any class works.

use std::ops::Range;

use super::{Debugger, FramePlace, Result, Variable};
use crate::jdwp::{ObjectId, ObjectKind, Value};

/// A copy of a collection's elements, or of a map's entries, in an array that lasts until the program resumes.
#[derive(Debug, Clone, Copy)]
pub struct Collection {
    pub array: ObjectId,
    pub length: u32,
    pub is_map: bool,
}

impl Debugger {
    /// `None` if `object` is no collection, or cannot be asked: the thread was paused, or it is half updated.
    pub fn collection(&mut self, place: FramePlace, object: ObjectId) -> Result<Option<Collection>> {
        let class = self.vm.class_of(object).wait()?;
        let is_map = self.classes.is_subclass(class, "java.util.Map")?;
        if !is_map && !self.classes.is_subclass(class, "java.util.Collection")? {
            return Ok(None);
        }
        let copy = if is_map { "$.entrySet().toArray()" } else { "$.toArray()" };
        match self.evaluate_on(place, Value::Object(ObjectKind::Other, object), copy) {
            Ok(Value::Object(_, array)) => {
                Ok(Some(Collection { array, length: self.vm.array_length(array).wait()?, is_map }))
            }
            Err(error) if error.is_end_of_jvm() => Err(error),
            _ => Ok(None),
        }
    }

    /// The values of some of a map's entries, each named by its key.
    pub fn entries(&mut self, place: FramePlace, array: ObjectId, indices: Range<u32>) -> Result<Vec<Variable>> {
        let mut parts = Vec::new();
        for entry in self.array_values(array, indices)? {
            parts.extend([
                self.evaluate_on(place, entry, "$.getKey()")?,
                self.evaluate_on(place, entry, "$.getValue()")?,
            ]);
        }
        let mut parts = self.describe_values(&parts)?.into_iter();
        Ok(std::iter::from_fn(|| Some(Variable { name: parts.next()?.text, ..parts.next()? })).collect())
    }
}
