//! What the JVM has said about its classes. Each fact is asked for once, together with the others of its batch.

use std::collections::HashMap;
use std::sync::Arc;

use bromo_classfile::ConstantPool;

use super::facts::Facts;
use super::signatures::{split_package, type_name};
use super::{Result, SourceName};
use crate::jdwp::{ClassId, Connection, FieldInfo, LineEntry, LocalVariable, Location, MethodId, MethodInfo, ObjectId};

pub(crate) const PUBLIC: u32 = 0x0001;
pub(crate) const PRIVATE: u32 = 0x0002;
pub(crate) const STATIC: u32 = 0x0008;
pub(crate) const FINAL: u32 = 0x0010;
pub(crate) const SYNCHRONIZED: u32 = 0x0020;
pub(crate) const BRIDGE: u32 = 0x0040;
pub(crate) const NATIVE: u32 = 0x0100;
pub(crate) const INTERFACE: u32 = 0x0200;
pub(crate) const ABSTRACT: u32 = 0x0400;
pub(crate) const ENUM: u32 = 0x4000;
/// The class file's flag, and the bits that JDWP sets in its place.
pub(crate) const SYNTHETIC: u32 = 0xF000_1000;

pub(crate) struct Classes {
    pub(super) signatures: Facts<ClassId, String>,
    source_files: Facts<ClassId, String>,
    pub(super) superclasses: Facts<ClassId, Option<ClassId>>,
    pub(super) interfaces: Facts<ClassId, Vec<ClassId>>,
    pub(super) modifiers: Facts<ClassId, u32>,
    loaders: Facts<ClassId, ObjectId>,
    /// What a loader finds under a signature, as far as that has been tried.
    pub(super) found: HashMap<(ObjectId, String), Option<ClassId>>,
    pub(super) methods: Facts<ClassId, Vec<MethodInfo>>,
    pub(super) fields: Facts<ClassId, Vec<FieldInfo>>,
    lines: Facts<(ClassId, MethodId), Vec<LineEntry>>,
    variables: Facts<(ClassId, MethodId), Vec<LocalVariable>>,
    bytecodes: Facts<(ClassId, MethodId), Vec<u8>>,
    pools: Facts<ClassId, ConstantPool>,
    pub(super) by_signature: Facts<&'static str, Vec<ClassId>>,
}

impl Classes {
    pub(crate) fn new(vm: &Connection) -> Self {
        Self {
            signatures: Facts::new(vm, Connection::signature),
            source_files: Facts::new(vm, Connection::source_file),
            superclasses: Facts::new(vm, Connection::superclass),
            interfaces: Facts::new(vm, Connection::interfaces),
            modifiers: Facts::new(vm, Connection::class_modifiers),
            loaders: Facts::new(vm, Connection::class_loader),
            found: HashMap::new(),
            methods: Facts::new(vm, Connection::methods),
            fields: Facts::new(vm, Connection::fields),
            lines: Facts::new(vm, |vm, (class, method)| vm.line_table(class, method)),
            variables: Facts::new(vm, |vm, (class, method)| vm.variable_table(class, method)),
            bytecodes: Facts::new(vm, |vm, (class, method)| vm.bytecodes(class, method)),
            pools: Facts::new(vm, Connection::constant_pool),
            by_signature: Facts::new(vm, |vm, signature| vm.classes_by_signature(signature)),
        }
    }

    /// Asks ahead for all that describes a frame at `location`.
    pub(crate) fn prefetch_location(&mut self, location: Location) {
        self.prefetch_code(location.class);
        self.prefetch_lines(location.class, location.method);
    }

    /// Asks ahead for all that it takes to show the variables at `location`, and to step on from there.
    pub(crate) fn prefetch_stop(&mut self, location: Location) {
        self.prefetch_location(location);
        self.variables.prefetch((location.class, location.method));
        self.prefetch_bytecodes(location.class, location.method);
    }

    pub(crate) fn prefetch_bytecodes(&mut self, class: ClassId, method: MethodId) {
        self.bytecodes.prefetch((class, method));
    }

    pub(crate) fn prefetch_code(&mut self, class: ClassId) {
        self.prefetch_source(class);
        self.methods.prefetch(class);
    }

    pub(crate) fn prefetch_source(&mut self, class: ClassId) {
        self.signatures.prefetch(class);
        self.source_files.prefetch(class);
    }

    pub(crate) fn prefetch_lines(&mut self, class: ClassId, method: MethodId) {
        self.lines.prefetch((class, method));
    }

    /// Asks ahead for the name, fields, modifiers and superclass of `class`, which is no array or interface.
    pub(crate) fn prefetch_layout(&mut self, class: ClassId) {
        self.signatures.prefetch(class);
        self.modifiers.prefetch(class);
        self.fields.prefetch(class);
        self.superclasses.prefetch(class);
    }

    pub(crate) fn prefetch_supertypes(&mut self, class: ClassId) {
        self.superclasses.prefetch(class);
        self.interfaces.prefetch(class);
    }

    /// Waits for the facts that tell how an object is laid out.
    pub(super) fn wait_for_layouts(&mut self) -> Result<()> {
        self.by_signature.wait_for_all()?;
        self.signatures.wait_for_all()?;
        self.superclasses.wait_for_all()?;
        self.interfaces.wait_for_all()?;
        self.modifiers.wait_for_all()?;
        self.methods.wait_for_all()?;
        self.fields.wait_for_all()
    }

    pub(crate) fn name(&mut self, class: ClassId) -> Result<String> {
        Ok(self.signatures.get(class)?.map_or_else(|| "<unloaded class>".to_owned(), |name| type_name(&name)))
    }

    pub(crate) fn signature(&mut self, class: ClassId) -> Result<String> {
        Ok(self.signatures.get(class)?.unwrap_or_default().to_string())
    }

    /// Those of a nested class are as its source declares them.
    pub(crate) fn modifiers(&mut self, class: ClassId) -> Result<u32> {
        Ok(self.modifiers.get(class)?.map_or(0, |modifiers| *modifiers))
    }

    pub(crate) fn loader(&mut self, class: ClassId) -> Result<ObjectId> {
        Ok(self.loaders.get(class)?.map_or(ObjectId(0), |loader| *loader))
    }

    pub(crate) fn source(&mut self, class: ClassId) -> Result<Option<SourceName>> {
        self.prefetch_source(class);
        let package = split_package(&self.name(class)?).0.to_owned();
        Ok(self.source_files.get(class)?.map(|file| SourceName { package, file: file.to_string() }))
    }

    pub(crate) fn superclass(&mut self, class: ClassId) -> Result<Option<ClassId>> {
        Ok(self.superclasses.get(class)?.and_then(|superclass| *superclass))
    }

    pub(crate) fn interfaces(&mut self, class: ClassId) -> Result<Arc<Vec<ClassId>>> {
        Ok(self.interfaces.get(class)?.unwrap_or_default())
    }

    /// `class`, its superclasses, and then all their interfaces.
    pub(crate) fn supertypes(&mut self, class: ClassId) -> Result<Vec<ClassId>> {
        let (mut all, mut next) = (Vec::new(), Some(class));
        while let Some(class) = next {
            self.interfaces.prefetch(class);
            all.push(class);
            next = self.superclass(class)?;
        }
        let mut index = 0;
        while let Some(&class) = all.get(index) {
            self.signatures.prefetch(class);
            for &interface in self.interfaces(class)?.iter() {
                if !all.contains(&interface) {
                    self.interfaces.prefetch(interface);
                    all.push(interface);
                }
            }
            index += 1;
        }
        Ok(all)
    }

    /// Whether `class` is, extends or implements the class of that name.
    pub(crate) fn is_subclass(&mut self, class: ClassId, name: &str) -> Result<bool> {
        for supertype in self.supertypes(class)? {
            if self.name(supertype)? == name {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The field that `class` declares or inherits, with the class that declares it.
    pub(crate) fn field(&mut self, class: ClassId, name: &str) -> Result<Option<(ClassId, FieldInfo)>> {
        for supertype in self.supertypes(class)? {
            if let Some(field) = self.fields(supertype)?.iter().find(|field| field.name == name) {
                return Ok(Some((supertype, field.clone())));
            }
        }
        Ok(None)
    }

    /// For a class that has been redefined.
    pub(crate) fn forget_code(&mut self, class: ClassId) {
        self.methods.forget(|&own| own == class);
        self.lines.forget(|&(own, _)| own == class);
        self.variables.forget(|&(own, _)| own == class);
        self.bytecodes.forget(|&(own, _)| own == class);
        self.pools.forget(|&own| own == class);
        self.found.clear();
    }

    pub(crate) fn methods(&mut self, class: ClassId) -> Result<Arc<Vec<MethodInfo>>> {
        Ok(self.methods.get(class)?.unwrap_or_default())
    }

    pub(crate) fn method(&mut self, at: Location) -> Result<Option<MethodInfo>> {
        Ok(self.methods(at.class)?.iter().find(|method| method.id == at.method).cloned())
    }

    /// The fields that `class` itself declares.
    pub(crate) fn fields(&mut self, class: ClassId) -> Result<Arc<Vec<FieldInfo>>> {
        Ok(self.fields.get(class)?.unwrap_or_default())
    }

    /// The fields of an instance of `class`, its own first, each with the class that declares it.
    pub(crate) fn instance_fields(&mut self, class: ClassId) -> Result<Vec<(ClassId, FieldInfo)>> {
        let (mut fields, mut next) = (Vec::new(), Some(class));
        while let Some(class) = next {
            self.prefetch_layout(class);
            let declared = self.fields(class)?;
            fields.extend(declared.iter().filter(|it| it.modifiers & STATIC == 0).map(|it| (class, it.clone())));
            next = self.superclass(class)?;
        }
        Ok(fields)
    }

    pub(crate) fn lines(&mut self, class: ClassId, method: MethodId) -> Result<Arc<Vec<LineEntry>>> {
        Ok(self.lines.get((class, method))?.unwrap_or_default())
    }

    pub(crate) fn line(&mut self, at: Location) -> Result<Option<u32>> {
        let lines = self.lines(at.class, at.method)?;
        Ok(lines.iter().filter(|entry| entry.index <= at.index).max_by_key(|entry| entry.index).map(|entry| entry.line))
    }

    /// Empty for a method that has no code.
    pub(crate) fn bytecodes(&mut self, class: ClassId, method: MethodId) -> Result<Arc<Vec<u8>>> {
        Ok(self.bytecodes.get((class, method))?.unwrap_or_default())
    }

    pub(crate) fn pool(&mut self, class: ClassId) -> Result<Option<Arc<ConstantPool>>> {
        self.pools.get(class)
    }

    /// `None` if the class was compiled without `-g`.
    pub(crate) fn variables(&mut self, at: Location) -> Result<Option<Arc<Vec<LocalVariable>>>> {
        self.variables.get((at.class, at.method))
    }
}
