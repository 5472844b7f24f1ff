//! The commands, in the order and under the numbers of the specification.

use bromo_classfile::ConstantPool;

use super::codec::Reader;
use super::replies::{INITIALIZED, PREPARED};
use super::types::Untagged;
use super::{
    ClassId, Connection, Error, ErrorCode, EventKind, FieldId, FieldInfo, FrameId, LineEntry, LoadedClass,
    LocalVariable, Location, MethodId, MethodInfo, Modifier, Monitor, ObjectId, Pending, RequestId, Result,
    SuspendPolicy, ThreadId, ThreadStatus, Value, Version,
};

/// The ways to call a method. The class is the one that declares it.
#[derive(Debug, Clone, Copy)]
pub enum Call {
    Static(ClassId),
    InterfaceStatic(ClassId),
    Constructor(ClassId),
    Virtual(ObjectId, ClassId),
    NonVirtual(ObjectId, ClassId),
}

impl Call {
    pub fn class(self) -> ClassId {
        let (Self::Static(class)
        | Self::InterfaceStatic(class)
        | Self::Constructor(class)
        | Self::Virtual(_, class)
        | Self::NonVirtual(_, class)) = self;
        class
    }
}

/// `VirtualMachine`
impl Connection {
    pub fn version(&self) -> Pending<Version> {
        self.command((1, 1), ())
    }

    /// The array classes and the prepared classes that have this signature: one for each loader that defined it.
    pub fn classes_by_signature(&self, signature: &str) -> Pending<Vec<ClassId>> {
        self.command_with((1, 2), signature, |reader| {
            const ARRAY: u8 = 3;
            let classes = reader.read::<Vec<(u8, _, u32)>>()?.into_iter();
            Ok(classes
                .filter(|&(tag, _, status)| tag == ARRAY || status & PREPARED != 0)
                .map(|(_, id, _)| id)
                .collect())
        })
    }

    pub fn all_classes(&self) -> Pending<Vec<LoadedClass>> {
        self.command((1, 3), ())
    }

    /// The live platform threads.
    pub fn all_threads(&self) -> Pending<Vec<ThreadId>> {
        self.command((1, 4), ())
    }

    pub fn top_level_groups(&self) -> Pending<Vec<ObjectId>> {
        self.command((1, 5), ())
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

    pub fn create_string(&self, text: &str) -> Pending<ObjectId> {
        self.command((1, 11), text)
    }

    /// The working folder, and the class path.
    pub fn class_paths(&self) -> Pending<(String, Vec<String>)> {
        self.command((1, 13), ())
    }

    pub fn redefine_classes(&self, classes: &[(ClassId, &[u8])]) -> Pending<()> {
        self.command((1, 18), classes)
    }
}

/// `ReferenceType`, `ClassType` and `ArrayType`
impl Connection {
    pub fn signature(&self, class: ClassId) -> Pending<String> {
        self.command((2, 1), class)
    }

    /// Null for the boot loader.
    pub fn class_loader(&self, class: ClassId) -> Pending<ObjectId> {
        self.command((2, 2), class)
    }

    pub fn class_modifiers(&self, class: ClassId) -> Pending<u32> {
        self.command((2, 3), class)
    }

    pub fn static_values(&self, class: ClassId, fields: &[FieldId]) -> Pending<Vec<Value>> {
        self.command((2, 6), (class, fields))
    }

    pub fn source_file(&self, class: ClassId) -> Pending<String> {
        self.command((2, 7), class)
    }

    pub fn is_initialized(&self, class: ClassId) -> Pending<bool> {
        self.command_with((2, 9), class, |reader| Ok(reader.read::<u32>()? & INITIALIZED != 0))
    }

    pub fn interfaces(&self, class: ClassId) -> Pending<Vec<ClassId>> {
        self.command((2, 10), class)
    }

    pub fn class_object(&self, class: ClassId) -> Pending<ObjectId> {
        self.command((2, 11), class)
    }

    /// Empty unless the class's declaration involves generics.
    pub fn generic_signature(&self, class: ClassId) -> Pending<String> {
        self.command_with((2, 13), class, |reader| Ok(reader.read::<(String, _)>()?.1))
    }

    pub fn fields(&self, class: ClassId) -> Pending<Vec<FieldInfo>> {
        self.command((2, 14), class)
    }

    pub fn methods(&self, class: ClassId) -> Pending<Vec<MethodInfo>> {
        self.command((2, 15), class)
    }

    pub fn constant_pool(&self, class: ClassId) -> Pending<ConstantPool> {
        self.command_with((2, 18), class, |reader| {
            let (count, entries): (u32, Vec<u8>) = reader.read()?;
            ConstantPool::parse(count as u16, &entries).map_err(|_| Error::Malformed)
        })
    }

    pub fn superclass(&self, class: ClassId) -> Pending<Option<ClassId>> {
        self.command_with((3, 1), class, |reader| Ok(Some(reader.read()?).filter(|&class| class != ClassId(0))))
    }

    pub fn set_static_value(&self, class: ClassId, field: FieldId, value: Value) -> Pending<()> {
        self.command((3, 2), (class, &[(field, Untagged(value))][..]))
    }

    /// Runs `method` in `thread`, which an event must have suspended, while the others stand still. The reply is the
    /// result, and what was thrown or null.
    pub fn invoke(&self, call: Call, method: MethodId, thread: ThreadId, args: &[Value]) -> Pending<(Value, Value)> {
        const SINGLE_THREADED: u32 = 1;
        const NON_VIRTUAL: u32 = 2;
        let on_class = |command, class| self.command(command, (class, thread, method, args, SINGLE_THREADED));
        let on_object = |object, class, options| self.command((9, 6), (object, thread, class, method, args, options));
        match call {
            Call::Static(class) => on_class((3, 3), class),
            Call::Constructor(class) => on_class((3, 4), class),
            Call::InterfaceStatic(class) => on_class((5, 1), class),
            Call::Virtual(object, class) => on_object(object, class, SINGLE_THREADED),
            Call::NonVirtual(object, class) => on_object(object, class, SINGLE_THREADED | NON_VIRTUAL),
        }
    }

    pub fn new_array(&self, class: ClassId, length: u32) -> Pending<Value> {
        self.command((4, 1), (class, length))
    }
}

/// `Method`
impl Connection {
    pub fn line_table(&self, class: ClassId, method: MethodId) -> Pending<Vec<LineEntry>> {
        self.about_method((6, 1), class, method, |reader| Ok(reader.read::<(i64, i64, _)>()?.2))
    }

    pub fn bytecodes(&self, class: ClassId, method: MethodId) -> Pending<Vec<u8>> {
        self.about_method((6, 3), class, method, |reader| reader.read())
    }

    pub fn variable_table(&self, class: ClassId, method: MethodId) -> Pending<Vec<LocalVariable>> {
        self.about_method((6, 5), class, method, |reader| Ok(reader.read::<(u32, _)>()?.1))
    }

    /// A frame whose method has been redefined has a null method. To be asked about that is fatal to HotSpot.
    fn about_method<T>(
        &self,
        command: (u8, u8),
        class: ClassId,
        method: MethodId,
        decode: fn(&mut Reader<'_>) -> Result<T>,
    ) -> Pending<T> {
        match method {
            MethodId(0) => self.refusal(ErrorCode::ABSENT_INFORMATION, decode),
            _ => self.command_with(command, (class, method), decode),
        }
    }
}

/// `ObjectReference` and `StringReference`
impl Connection {
    pub fn class_of(&self, object: ObjectId) -> Pending<ClassId> {
        self.command_with((9, 1), object, |reader| Ok(reader.read::<(u8, _)>()?.1))
    }

    pub fn field_values(&self, object: ObjectId, fields: &[FieldId]) -> Pending<Vec<Value>> {
        self.command((9, 2), (object, fields))
    }

    pub fn set_field_value(&self, object: ObjectId, field: FieldId, value: Value) -> Pending<()> {
        self.command((9, 3), (object, &[(field, Untagged(value))][..]))
    }

    pub fn monitor(&self, object: ObjectId) -> Pending<Monitor> {
        self.command((9, 5), object)
    }

    pub fn disable_collection(&self, object: ObjectId) -> Pending<()> {
        self.command((9, 7), object)
    }

    pub fn enable_collection(&self, object: ObjectId) -> Pending<()> {
        self.command((9, 8), object)
    }

    pub fn string_value(&self, string: ObjectId) -> Pending<String> {
        self.command((10, 1), string)
    }
}

/// `ThreadReference` and `ThreadGroupReference`
impl Connection {
    pub fn thread_name(&self, thread: ThreadId) -> Pending<String> {
        self.command((11, 1), thread)
    }

    pub fn suspend_thread(&self, thread: ThreadId) -> Pending<()> {
        self.command((11, 2), thread)
    }

    pub fn resume_thread(&self, thread: ThreadId) -> Pending<()> {
        self.command((11, 3), thread)
    }

    pub fn thread_status(&self, thread: ThreadId) -> Pending<ThreadStatus> {
        self.command((11, 4), thread)
    }

    pub fn thread_group(&self, thread: ThreadId) -> Pending<ObjectId> {
        self.command((11, 5), thread)
    }

    /// The whole stack of a suspended thread, innermost frame first.
    pub fn frames(&self, thread: ThreadId) -> Pending<Vec<(FrameId, Location)>> {
        self.command((11, 6), (thread, 0i32, -1i32))
    }

    pub fn owned_monitors(&self, thread: ThreadId) -> Pending<Vec<Value>> {
        self.command((11, 8), thread)
    }

    pub fn contended_monitor(&self, thread: ThreadId) -> Pending<Value> {
        self.command((11, 9), thread)
    }

    /// Has `thread` throw `exception` when it next runs.
    pub fn stop_thread(&self, thread: ThreadId, exception: ObjectId) -> Pending<()> {
        self.command((11, 10), (thread, exception))
    }

    pub fn interrupt(&self, thread: ThreadId) -> Pending<()> {
        self.command((11, 11), thread)
    }

    pub fn suspend_count(&self, thread: ThreadId) -> Pending<u32> {
        self.command((11, 12), thread)
    }

    /// Has the innermost frame of `thread` return `value` when it next runs. No `finally` block is run.
    pub fn force_return(&self, thread: ThreadId, value: Value) -> Pending<()> {
        self.command((11, 14), (thread, value))
    }

    pub fn group_name(&self, group: ObjectId) -> Pending<String> {
        self.command((12, 1), group)
    }

    /// The platform threads, and the groups, directly in `group`.
    pub fn group_children(&self, group: ObjectId) -> Pending<(Vec<ThreadId>, Vec<ObjectId>)> {
        self.command((12, 3), group)
    }
}

/// `ArrayReference`
impl Connection {
    pub fn array_length(&self, array: ObjectId) -> Pending<u32> {
        self.command((13, 1), array)
    }

    pub fn array_values(&self, array: ObjectId, first: u32, count: u32) -> Pending<Vec<Value>> {
        self.command_with((13, 2), (array, first, count), |reader| match reader.read()? {
            tag if Value::is_reference(tag) => reader.read(),
            tag => reader.list(|reader| Value::decode_untagged(tag, reader)),
        })
    }

    pub fn set_array_values(&self, array: ObjectId, first: u32, values: &[Value]) -> Pending<()> {
        self.command((13, 3), (array, first, &*values.iter().copied().map(Untagged).collect::<Vec<_>>()))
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

/// `StackFrame` and `ClassObjectReference`
impl Connection {
    pub fn local_values(&self, thread: ThreadId, frame: FrameId, locals: &[LocalVariable]) -> Pending<Vec<Value>> {
        let slots: Vec<_> = locals.iter().map(|it| (it.slot, it.signature.bytes().next().unwrap_or(b'L'))).collect();
        self.command((16, 1), (thread, frame, &*slots))
    }

    pub fn set_local_value(&self, thread: ThreadId, frame: FrameId, slot: u32, value: Value) -> Pending<()> {
        self.command((16, 2), (thread, frame, &[(slot, value)][..]))
    }

    pub fn this_object(&self, thread: ThreadId, frame: FrameId) -> Pending<Value> {
        self.command((16, 3), (thread, frame))
    }

    /// Pops `frame` and all above it. The caller is left just before its call.
    pub fn pop_frames(&self, thread: ThreadId, frame: FrameId) -> Pending<()> {
        self.command((16, 4), (thread, frame))
    }

    pub fn reflected_class(&self, class_object: ObjectId) -> Pending<ClassId> {
        self.command_with((17, 1), class_object, |reader| Ok(reader.read::<(u8, _)>()?.1))
    }
}
