//! All the elements of a collection, or all the entries of a map, for a user who opens it.

use std::ops::Range;
use std::sync::Arc;

use super::collections::{Item, group};
use super::kinds::Form;
use super::reader::{Reader, Unread};
use super::{Slot, Variable};
use crate::engine::helper_thread::Question;
use crate::engine::{Debugger, Error, FramePlace, Result};
use crate::jdwp::{ObjectId, ObjectKind, Value};

/// For a larger collection, having the program copy it is quicker than reading its fields.
const MOST_FROM_FIELDS: u32 = 100;
/// A collection may compute its elements, and have more than the program has memory for.
const MOST_LISTED: u32 = 10_000_000;

/// The contents of a collection or a map, as they are while the program stands still.
#[derive(Debug, Clone)]
pub(crate) struct Collection {
    pub(crate) length: u32,
    store: Store,
}

#[derive(Debug, Clone)]
enum Store {
    Read(Arc<[Item]>),
    /// A copy in the program, in which each key of a map is followed by its value.
    Array {
        array: ObjectId,
        is_map: bool,
    },
}

impl Collection {
    /// The first `length` elements of an array.
    pub(in crate::engine) fn in_array(array: ObjectId, length: u32) -> Self {
        Self { length, store: Store::Array { array, is_map: false } }
    }
}

impl Debugger {
    /// `None` if `object` is no collection, or cannot be listed, as when it is half updated.
    pub(crate) fn collection(&mut self, place: FramePlace, object: ObjectId) -> Result<Option<Collection>> {
        let value = Value::Object(ObjectKind::Other, object);
        let mut reader = self.reader()?;
        let kind = reader.finish(|it| it.object(value).and_then(|object| it.kind(object.class)))?;
        if !kind.is_some_and(|it| matches!(it.form, Form::Collection(_) | Form::OtherCollection)) {
            return Ok(None);
        }
        let small = reader.finish(|it| match it.items(value, 0)?.size {
            size @ ..=MOST_FROM_FIELDS => it.items(value, size),
            _ => Err(Unread::Unreadable),
        })?;
        drop(reader);
        if let Some(items) = small {
            return Ok(Some(Collection { length: items.first.len() as u32, store: Store::Read(items.first.into()) }));
        }
        let is_map = self.is_map(value)?;
        // The frame's own thread comes first, since it may hold the collection's lock. One that was paused cannot call.
        let copy = match self.items_in_thread(place, value, MOST_LISTED) {
            Err(Error::CannotCall | Error::Invalid(_)) => {
                self.ask_helper(value, Question::Items(MOST_LISTED)).map(|it| it.result)
            }
            copy => copy,
        };
        match copy {
            Ok(Value::Object(_, array)) => {
                let length = self.vm.array_length(array).wait()? >> u32::from(is_map);
                Ok(Some(Collection { length, store: Store::Array { array, is_map } }))
            }
            Err(error) if error.is_end_of_jvm() => Err(error),
            _ => Ok(None),
        }
    }

    /// Those at `indices`. An entry of a map reads as `key → value`.
    pub(crate) fn items(&mut self, of: &Collection, indices: Range<u32>) -> Result<Vec<Variable>> {
        let items = match of.store {
            Store::Read(ref items) => items[indices.start as usize..indices.end as usize].to_vec(),
            Store::Array { array, is_map: false } => return self.elements(array, indices),
            Store::Array { array, is_map: true } => {
                group(&self.array_values(array, 2 * indices.start..2 * indices.end)?, true)
            }
        };
        let (mut elements, mut entries) = (Vec::new(), Vec::new());
        for (index, item) in indices.zip(items) {
            match item {
                Item::Element(value) => elements.push(Slot::new(&format!("[{index}]"), "Ljava/lang/Object;", value)),
                Item::Entry(key, value) => entries.push((key, Slot::new(&format!("[{index}]"), "", value))),
            }
        }
        if entries.is_empty() {
            return self.describe(elements);
        }
        let read =
            |reader: &mut Reader<'_>, (key, slot): &(Value, Slot)| reader.entry_variable(&slot.name, *key, slot.value);
        self.read_all(&entries, read, |(_, slot)| slot.unread("…".to_owned()))
    }
}
