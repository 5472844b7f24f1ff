//! What the JVM has said about its classes. Each fact is asked for once, together with the others of its batch.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use super::signatures::{split_package, type_name};
use super::{Result, SourceName};
use crate::jdwp::{ClassId, Connection, FieldInfo, LineEntry, LocalVariable, Location, MethodId, MethodInfo, Pending};

pub(super) const STATIC: u32 = 0x0008;
pub(super) const BRIDGE: u32 = 0x0040;
pub(super) const NATIVE: u32 = 0x0100;
pub(super) const ABSTRACT: u32 = 0x0400;
/// The class file's flag, and the bits that JDWP sets in its place.
pub(super) const SYNTHETIC: u32 = 0xF000_1000;

pub(super) struct Classes {
    signatures: Facts<ClassId, String>,
    source_files: Facts<ClassId, String>,
    superclasses: Facts<ClassId, Option<ClassId>>,
    methods: Facts<ClassId, Vec<MethodInfo>>,
    fields: Facts<ClassId, Vec<FieldInfo>>,
    lines: Facts<(ClassId, MethodId), Vec<LineEntry>>,
    variables: Facts<(ClassId, MethodId), Vec<LocalVariable>>,
}

/// The answers to one command. A refusal is kept too: it means that the class lacks the attribute, or is gone.
struct Facts<K, V> {
    vm: Connection,
    ask: fn(&Connection, K) -> Pending<V>,
    asked: HashMap<K, Pending<V>>,
    known: HashMap<K, Option<Arc<V>>>,
}

impl Classes {
    pub(super) fn new(vm: &Connection) -> Self {
        Self {
            signatures: Facts::new(vm, Connection::signature),
            source_files: Facts::new(vm, Connection::source_file),
            superclasses: Facts::new(vm, Connection::superclass),
            methods: Facts::new(vm, Connection::methods),
            fields: Facts::new(vm, Connection::fields),
            lines: Facts::new(vm, |vm, (class, method)| vm.line_table(class, method)),
            variables: Facts::new(vm, |vm, (class, method)| vm.variable_table(class, method)),
        }
    }

    /// Asks ahead for all that describes a frame at `location`.
    pub(super) fn prefetch_location(&mut self, location: Location) {
        self.prefetch_code(location.class);
        self.prefetch_lines(location.class, location.method);
    }

    pub(super) fn prefetch_code(&mut self, class: ClassId) {
        self.prefetch_source(class);
        self.methods.prefetch(class);
    }

    pub(super) fn prefetch_source(&mut self, class: ClassId) {
        self.signatures.prefetch(class);
        self.source_files.prefetch(class);
    }

    pub(super) fn prefetch_lines(&mut self, class: ClassId, method: MethodId) {
        self.lines.prefetch((class, method));
    }

    pub(super) fn prefetch_name(&mut self, class: ClassId) {
        self.signatures.prefetch(class);
    }

    /// Asks ahead for the fields of `class` and for its superclass. It must be neither an array nor an interface.
    pub(super) fn prefetch_layout(&mut self, class: ClassId) {
        self.fields.prefetch(class);
        self.superclasses.prefetch(class);
    }

    pub(super) fn name(&mut self, class: ClassId) -> Result<String> {
        Ok(self.signatures.get(class)?.map_or_else(|| "<unloaded class>".to_owned(), |name| type_name(&name)))
    }

    pub(super) fn source(&mut self, class: ClassId) -> Result<Option<SourceName>> {
        self.prefetch_source(class);
        let package = split_package(&self.name(class)?).0.to_owned();
        Ok(self.source_files.get(class)?.map(|file| SourceName { package, file: file.to_string() }))
    }

    pub(super) fn superclass(&mut self, class: ClassId) -> Result<Option<ClassId>> {
        Ok(self.superclasses.get(class)?.and_then(|superclass| *superclass))
    }

    pub(super) fn methods(&mut self, class: ClassId) -> Result<Arc<Vec<MethodInfo>>> {
        Ok(self.methods.get(class)?.unwrap_or_default())
    }

    pub(super) fn method(&mut self, at: Location) -> Result<Option<MethodInfo>> {
        Ok(self.methods(at.class)?.iter().find(|method| method.id == at.method).cloned())
    }

    /// The fields that `class` itself declares.
    pub(super) fn fields(&mut self, class: ClassId) -> Result<Arc<Vec<FieldInfo>>> {
        Ok(self.fields.get(class)?.unwrap_or_default())
    }

    /// The fields of an instance of `class`, its own first, each with the class that declares it.
    pub(super) fn instance_fields(&mut self, class: ClassId) -> Result<Vec<(ClassId, FieldInfo)>> {
        let (mut fields, mut next) = (Vec::new(), Some(class));
        while let Some(class) = next {
            self.prefetch_layout(class);
            let declared = self.fields(class)?;
            fields.extend(declared.iter().filter(|it| it.modifiers & STATIC == 0).map(|it| (class, it.clone())));
            next = self.superclass(class)?;
        }
        Ok(fields)
    }

    pub(super) fn lines(&mut self, class: ClassId, method: MethodId) -> Result<Arc<Vec<LineEntry>>> {
        Ok(self.lines.get((class, method))?.unwrap_or_default())
    }

    pub(super) fn line(&mut self, at: Location) -> Result<Option<u32>> {
        let lines = self.lines(at.class, at.method)?;
        Ok(lines.iter().filter(|entry| entry.index <= at.index).max_by_key(|entry| entry.index).map(|entry| entry.line))
    }

    /// `None` if the class was compiled without `-g`.
    pub(super) fn variables(&mut self, at: Location) -> Result<Option<Arc<Vec<LocalVariable>>>> {
        self.variables.get((at.class, at.method))
    }
}

impl<K: Copy + Eq + Hash, V> Facts<K, V> {
    fn new(vm: &Connection, ask: fn(&Connection, K) -> Pending<V>) -> Self {
        Self { vm: vm.clone(), ask, asked: HashMap::new(), known: HashMap::new() }
    }

    fn prefetch(&mut self, key: K) {
        if !self.known.contains_key(&key) {
            self.asked.entry(key).or_insert_with(|| (self.ask)(&self.vm, key));
        }
    }

    fn get(&mut self, key: K) -> Result<Option<Arc<V>>> {
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let pending = self.asked.remove(&key).unwrap_or_else(|| (self.ask)(&self.vm, key));
        let answer = pending.wait_unless_refused()?.map(Arc::new);
        self.known.insert(key, answer.clone());
        Ok(answer)
    }
}
