//! Reading objects in batches, with no code run in the program.
//!
//! A read never waits. If its answer is not at hand, it sends the question and gives [`Unread::Asked`]. All the values in
//! view are tried in one pass, and again once the answers are in. So the round trips grow with the depth of the values,
//! and not with their number.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::kinds::Kind;
use crate::engine::Result;
use crate::engine::classes::{Classes, STATIC};
use crate::engine::facts::Facts;
use crate::engine::signatures::type_name;
use crate::jdwp::{ClassId, Connection, FieldId, FieldInfo, ObjectId, ObjectKind, Value};

/// How many objects the lasting facts may be about.
const MOST_KEPT: usize = 5_000;
const LONGEST_KEPT_STRING: usize = 1_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unread {
    /// The answer will be there in the next pass.
    Asked,
    /// The object is gone, or is not laid out as expected.
    Unreadable,
}

pub(super) type Read<T> = std::result::Result<T, Unread>;

/// What is known of the program's objects.
pub(in crate::engine) struct Heap {
    // These never change, and the JVM never uses an object's id again.
    classes: Facts<ObjectId, ClassId>,
    strings: Facts<ObjectId, String>,
    lengths: Facts<ObjectId, u32>,
    reflected: Facts<ObjectId, ClassId>,
    pub(super) kinds: FxHashMap<ClassId, Kind>,
    /// Objects whose fields never change, such as boxes, dates and records.
    pub(super) immutable: FxHashSet<ObjectId>,
    /// Those that have been seen in their constructors.
    pub(in crate::engine) unfinished: FxHashSet<ObjectId>,
    // These hold for one reader, but for the fields of immutable objects.
    fields: Facts<(ObjectId, Vec<FieldId>), Vec<Value>>,
    statics: Facts<(ClassId, FieldId), Vec<Value>>,
    elements: Facts<(ObjectId, Range<u32>), Vec<Value>>,
}

pub(super) struct Reader<'a> {
    pub(super) heap: &'a mut Heap,
    pub(super) classes: &'a mut Classes,
    pub(super) is_hexadecimal: bool,
}

/// An object, and the class in which the search for its fields begins.
#[derive(Debug, Clone, Copy)]
pub(super) struct Object {
    pub(super) id: ObjectId,
    pub(super) class: ClassId,
}

impl Heap {
    pub(in crate::engine) fn new(vm: &Connection) -> Self {
        Self {
            classes: Facts::new(vm, Connection::class_of),
            strings: Facts::new(vm, Connection::string_value),
            lengths: Facts::new(vm, Connection::array_length),
            reflected: Facts::new(vm, Connection::reflected_class),
            kinds: FxHashMap::default(),
            immutable: FxHashSet::default(),
            unfinished: FxHashSet::default(),
            fields: Facts::new(vm, |vm, (object, fields)| vm.field_values(object, &fields)),
            statics: Facts::new(vm, |vm, (class, field)| vm.static_values(class, &[field])),
            elements: Facts::new(vm, |vm, (array, indices)| {
                vm.array_values(array, indices.start, indices.len() as u32)
            }),
        }
    }

    /// A debugger can change even an immutable object.
    pub(in crate::engine) fn forget_fields(&mut self) {
        self.immutable.clear();
        self.fields.forget(|_| true);
    }
}

impl Drop for Reader<'_> {
    fn drop(&mut self) {
        let heap = &mut *self.heap;
        heap.classes.trim(MOST_KEPT, |_| false);
        heap.strings.trim(MOST_KEPT, |text| text.len() > LONGEST_KEPT_STRING);
        heap.lengths.trim(MOST_KEPT, |_| false);
        heap.fields.forget(|(object, _)| !heap.immutable.contains(object) || heap.unfinished.contains(object));
        if heap.immutable.len() > MOST_KEPT {
            heap.forget_fields();
        }
        heap.statics.forget(|_| true);
        heap.elements.forget(|_| true);
    }
}

/// Like `collect`, but it goes on after a read that must wait, so that all of them ask in the same pass.
pub(super) fn all<T>(reads: impl IntoIterator<Item = Read<T>>) -> Read<Vec<T>> {
    reads.into_iter().collect::<Vec<_>>().into_iter().collect()
}

/// `None` for what cannot be read.
pub(super) fn optional<T>(read: Read<T>) -> Read<Option<T>> {
    if matches!(read, Err(Unread::Unreadable)) { Ok(None) } else { read.map(Some) }
}

/// The outcome of a [`Facts::peek`].
pub(super) fn answer<T>(peeked: Option<Option<T>>) -> Read<T> {
    peeked.ok_or(Unread::Asked)?.ok_or(Unread::Unreadable)
}

pub(super) fn integer(value: Value) -> Read<i64> {
    match value {
        Value::Byte(value) => Ok(value.into()),
        Value::Short(value) => Ok(value.into()),
        Value::Int(value) => Ok(value.into()),
        Value::Long(value) => Ok(value),
        _ => Err(Unread::Unreadable),
    }
}

impl Reader<'_> {
    /// One round trip, for all that the last pass has asked.
    pub(super) fn wait(&mut self) -> Result<()> {
        self.classes.wait_for_layouts()?;
        self.heap.classes.wait_for_all()?;
        self.heap.strings.wait_for_all()?;
        self.heap.lengths.wait_for_all()?;
        self.heap.reflected.wait_for_all()?;
        self.heap.fields.wait_for_all()?;
        self.heap.statics.wait_for_all()?;
        self.heap.elements.wait_for_all()
    }

    /// Repeats `read` until it has all its answers. `None` if it cannot be done.
    pub(super) fn finish<T>(&mut self, mut read: impl FnMut(&mut Self) -> Read<T>) -> Result<Option<T>> {
        loop {
            match read(self) {
                Err(Unread::Asked) => self.wait()?,
                outcome => return Ok(outcome.ok()),
            }
        }
    }

    pub(super) fn object(&mut self, value: Value) -> Read<Object> {
        let id = value.object().ok_or(Unread::Unreadable)?;
        Ok(Object { id, class: *answer(self.heap.classes.peek(id))? })
    }

    pub(super) fn class_name(&mut self, class: ClassId) -> Read<String> {
        Ok(type_name(&answer(self.classes.signatures.peek(class))?))
    }

    pub(super) fn superclass(&mut self, class: ClassId) -> Read<Option<ClassId>> {
        self.classes.prefetch_layout(class);
        Ok(*answer(self.classes.superclasses.peek(class))?)
    }

    /// The class that a `Class` object stands for.
    pub(super) fn reflected(&mut self, object: Object) -> Read<ClassId> {
        Ok(*answer(self.heap.reflected.peek(object.id))?)
    }

    /// A class of the JDK, if it is loaded.
    pub(super) fn platform_class(&mut self, signature: &'static str) -> Read<ClassId> {
        let class = *answer(self.classes.by_signature.peek(signature))?.first().ok_or(Unread::Unreadable)?;
        self.classes.prefetch_layout(class);
        Ok(class)
    }

    /// The instance fields that the object has from its `class` itself, with their values.
    pub(super) fn own_fields(&mut self, object: Object) -> Read<Vec<(String, Value)>> {
        let declared = self.declared_fields(object.class)?;
        let values = self.values_of(object.id, &declared)?;
        Ok(instance_fields(&declared).map(|field| field.name.clone()).zip(values.iter().copied()).collect())
    }

    pub(super) fn field(&mut self, object: Object, name: &str) -> Read<Value> {
        let mut class = object.class;
        loop {
            let declared = self.declared_fields(class)?;
            if let Some(index) = instance_fields(&declared).position(|field| field.name == name) {
                return self.values_of(object.id, &declared)?.get(index).copied().ok_or(Unread::Unreadable);
            }
            class = self.superclass(class)?.ok_or(Unread::Unreadable)?;
        }
    }

    pub(super) fn static_field(&mut self, owner: &'static str, name: &str) -> Read<Value> {
        let class = self.platform_class(owner)?;
        let field = self.declared_fields(class)?.iter().find(|it| it.name == name).ok_or(Unread::Unreadable)?.id;
        answer(self.heap.statics.peek((class, field)))?.first().copied().ok_or(Unread::Unreadable)
    }

    pub(super) fn object_in(&mut self, object: Object, field: &str) -> Read<Object> {
        self.field(object, field).and_then(|value| self.object(value))
    }

    /// The value of a field of any integral type but `char`. Those of the JDK's classes differ between releases.
    pub(super) fn integer_in(&mut self, object: Object, field: &str) -> Read<i64> {
        self.field(object, field).and_then(integer)
    }

    pub(super) fn string(&mut self, value: Value) -> Read<Arc<String>> {
        let Value::Object(ObjectKind::String, string) = value else { return Err(Unread::Unreadable) };
        answer(self.heap.strings.peek(string))
    }

    /// `None` if the field is null.
    pub(super) fn string_in(&mut self, object: Object, field: &str) -> Read<Option<Arc<String>>> {
        match self.field(object, field)? {
            Value::Null => Ok(None),
            value => self.string(value).map(Some),
        }
    }

    /// Null counts as an empty array, as it does in the collections that make theirs on first need.
    pub(super) fn length(&mut self, array: Value) -> Read<u32> {
        match array {
            Value::Null => Ok(0),
            Value::Object(ObjectKind::Array, array) => Ok(*answer(self.heap.lengths.peek(array))?),
            _ => Err(Unread::Unreadable),
        }
    }

    /// The elements at those of `indices` that the array has.
    pub(super) fn slice(&mut self, array: Value, indices: Range<u32>) -> Read<Arc<Vec<Value>>> {
        let indices = indices.start..indices.end.min(self.length(array)?);
        match array.object() {
            Some(array) if !indices.is_empty() => answer(self.heap.elements.peek((array, indices))),
            _ => Ok(Arc::default()),
        }
    }

    pub(super) fn declared_fields(&mut self, class: ClassId) -> Read<Arc<Vec<FieldInfo>>> {
        self.classes.prefetch_layout(class);
        answer(self.classes.fields.peek(class))
    }

    /// One command reads all the fields that a class declares, since it costs no more than reading one.
    fn values_of(&mut self, object: ObjectId, declared: &[FieldInfo]) -> Read<Arc<Vec<Value>>> {
        let fields: Vec<_> = instance_fields(declared).map(|field| field.id).collect();
        if fields.is_empty() { Ok(Arc::default()) } else { answer(self.heap.fields.peek((object, fields))) }
    }
}

fn instance_fields(declared: &[FieldInfo]) -> impl Iterator<Item = &FieldInfo> {
    declared.iter().filter(|field| field.modifiers & STATIC == 0)
}
