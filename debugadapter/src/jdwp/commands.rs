//! The commands, in the order and under the numbers of the specification.

use super::{
    ClassId, Connection, EventKind, FieldId, FrameId, Location, MethodId, Modifier, ObjectId, Pending, RequestId,
    SuspendPolicy, ThreadId, Value,
};

const STATUS_PREPARED: u32 = 2;

#[derive(Debug, Clone)]
pub struct LoadedClass {
    pub type_tag: u8,
    pub id: ClassId,
    pub signature: String,
}

#[derive(Debug, Clone)]
pub struct FieldInfo {
    pub id: FieldId,
    pub name: String,
    pub signature: String,
    pub modifiers: u32,
}

#[derive(Debug, Clone)]
pub struct MethodInfo {
    pub id: MethodId,
    pub name: String,
    pub signature: String,
    pub modifiers: u32,
}

#[derive(Debug, Clone, Copy)]
pub struct LineEntry {
    pub index: i64,
    pub line: u32,
}

#[derive(Debug, Clone)]
pub struct LocalVariable {
    /// The code indices at which the variable has a value.
    pub live: std::ops::Range<i64>,
    pub name: String,
    pub signature: String,
    pub slot: u32,
}

/// `VirtualMachine`
impl Connection {
    /// The major version of the protocol, which since Java 9 is that of the JVM.
    pub fn version(&self) -> Pending<u32> {
        self.command_with((1, 1), (), |reader| Ok(reader.read::<(String, u32)>()?.1))
    }

    /// Every class that is prepared, and so can be asked for its members.
    pub fn prepared_classes(&self) -> Pending<Vec<LoadedClass>> {
        self.command_with((1, 3), (), |reader| {
            let classes = reader.read::<Vec<(_, _, _, u32)>>()?.into_iter();
            let prepared = classes.filter(|(.., status)| status & STATUS_PREPARED != 0);
            Ok(prepared.map(|(type_tag, id, signature, _)| LoadedClass { type_tag, id, signature }).collect())
        })
    }

    /// The live platform threads.
    pub fn all_threads(&self) -> Pending<Vec<ThreadId>> {
        self.command((1, 4), ())
    }

    /// Cancels every event request, resumes every thread and ends the connection.
    pub fn dispose(&self) -> Pending<()> {
        self.command((1, 6), ())
    }

    pub fn suspend(&self) -> Pending<()> {
        self.command((1, 8), ())
    }

    pub fn resume(&self) -> Pending<()> {
        self.command((1, 9), ())
    }

    pub fn exit(&self, code: i32) -> Pending<()> {
        self.command((1, 10), code)
    }
}

/// `ReferenceType` and `ClassType`
impl Connection {
    pub fn signature(&self, class: ClassId) -> Pending<String> {
        self.command((2, 1), class)
    }

    pub fn fields(&self, class: ClassId) -> Pending<Vec<FieldInfo>> {
        self.command_with((2, 4), class, |reader| {
            let field = |(id, name, signature, modifiers)| FieldInfo { id, name, signature, modifiers };
            reader.list(|reader| reader.read().map(field))
        })
    }

    pub fn methods(&self, class: ClassId) -> Pending<Vec<MethodInfo>> {
        self.command_with((2, 5), class, |reader| {
            let method = |(id, name, signature, modifiers)| MethodInfo { id, name, signature, modifiers };
            reader.list(|reader| reader.read().map(method))
        })
    }

    pub fn static_values(&self, class: ClassId, fields: &[FieldId]) -> Pending<Vec<Value>> {
        self.command((2, 6), (class, fields))
    }

    pub fn source_file(&self, class: ClassId) -> Pending<String> {
        self.command((2, 7), class)
    }

    pub fn superclass(&self, class: ClassId) -> Pending<Option<ClassId>> {
        self.command_with((3, 1), class, |reader| Ok(Some(reader.read()?).filter(|&class| class != ClassId(0))))
    }
}

/// `Method`
impl Connection {
    pub fn line_table(&self, class: ClassId, method: MethodId) -> Pending<Vec<LineEntry>> {
        self.command_with((6, 1), (class, method), |reader| {
            let (_start, _end): (i64, i64) = reader.read()?;
            reader.list(|reader| reader.read().map(|(index, line)| LineEntry { index, line }))
        })
    }

    pub fn variable_table(&self, class: ClassId, method: MethodId) -> Pending<Vec<LocalVariable>> {
        self.command_with((6, 2), (class, method), |reader| {
            let _argument_slots: u32 = reader.read()?;
            reader.list(|reader| {
                let (start, name, signature, length, slot): (i64, _, _, u32, _) = reader.read()?;
                Ok(LocalVariable { live: start..start.saturating_add(length.into()), name, signature, slot })
            })
        })
    }
}

/// `ObjectReference`, `StringReference` and `ArrayReference`
impl Connection {
    pub fn class_of(&self, object: ObjectId) -> Pending<ClassId> {
        self.command_with((9, 1), object, |reader| Ok(reader.read::<(u8, _)>()?.1))
    }

    pub fn field_values(&self, object: ObjectId, fields: &[FieldId]) -> Pending<Vec<Value>> {
        self.command((9, 2), (object, fields))
    }

    pub fn string_value(&self, string: ObjectId) -> Pending<String> {
        self.command((10, 1), string)
    }

    pub fn array_length(&self, array: ObjectId) -> Pending<u32> {
        self.command((13, 1), array)
    }

    pub fn array_values(&self, array: ObjectId, first: u32, count: u32) -> Pending<Vec<Value>> {
        self.command_with((13, 2), (array, first, count), |reader| match reader.read()? {
            tag if Value::is_reference(tag) => reader.read(),
            tag => reader.list(|reader| Value::decode_untagged(tag, reader)),
        })
    }
}

/// `ThreadReference`
impl Connection {
    pub fn thread_name(&self, thread: ThreadId) -> Pending<String> {
        self.command((11, 1), thread)
    }

    pub fn resume_thread(&self, thread: ThreadId) -> Pending<()> {
        self.command((11, 3), thread)
    }

    /// The whole stack of a suspended thread, innermost frame first.
    pub fn frames(&self, thread: ThreadId) -> Pending<Vec<(FrameId, Location)>> {
        self.command((11, 6), (thread, 0i32, -1i32))
    }
}

/// `EventRequest`
impl Connection {
    pub fn request(&self, kind: EventKind, policy: SuspendPolicy, modifiers: &[Modifier]) -> Pending<RequestId> {
        self.command((15, 1), (kind as u8, policy as u8, modifiers))
    }

    pub fn clear_request(&self, kind: EventKind, request: RequestId) -> Pending<()> {
        self.command((15, 2), (kind as u8, request.0))
    }
}

/// `StackFrame`
impl Connection {
    /// The values in `slots`, each given with the first byte of its type's signature.
    pub fn local_values(&self, thread: ThreadId, frame: FrameId, slots: &[(u32, u8)]) -> Pending<Vec<Value>> {
        self.command((16, 1), (thread, frame, slots))
    }

    pub fn this_object(&self, thread: ThreadId, frame: FrameId) -> Pending<Value> {
        self.command((16, 3), (thread, frame))
    }
}
