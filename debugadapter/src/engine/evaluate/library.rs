//! The program's classes, as a library that `analysis` can check against.
//!
//! A class file on this machine says most, and loads nothing. But it counts only if it has the members that the JVM's
//! class has. Otherwise, as for a JVM on another machine, the class is [described](super::description) by the JVM.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bromo_analysis::Library;
use bromo_classfile::{ClassFile, Container};
use bromo_project::{Libraries, LibraryModule};

use super::Machine;
use super::description::describe;
use crate::engine::Result;
use crate::engine::disk::Disk;
use crate::jdwp::{self, ClassId, Connection, FieldInfo, MethodInfo, ObjectId};

/// The classes that one loader can see.
pub(super) struct Visible {
    library: Arc<Library>,
    provider: Arc<Provider>,
}

struct Provider {
    vm: Connection,
    disk: Arc<Disk>,
    loader: ObjectId,
    /// By binary name. `None` for a class that was neither on disk nor loaded when it was asked for.
    answers: Mutex<HashMap<String, Option<Vec<u8>>>>,
}

/// Of the class with this signature, in internal form.
pub(super) fn binary_name(signature: &str) -> &str {
    bromo_classfile::signature::class_name(signature).unwrap_or(signature)
}

impl Machine<'_> {
    pub(super) fn library(&mut self) -> Result<Arc<Library>> {
        let (disk, vm, release) = (self.debugger.disk()?, &self.debugger.vm, self.debugger.version.release());
        let visible = self.debugger.memory.visible.entry(self.loader).or_insert_with(|| {
            Visible::new(
                Arc::new(Provider { vm: vm.clone(), disk, loader: self.loader, answers: Mutex::default() }),
                release,
            )
        });
        Ok(Arc::clone(&visible.library))
    }

    /// Has the program load the classes that were looked for in vain. Gives whether the library has any of them now.
    pub(super) fn load_missing_classes(&mut self) -> Result<bool> {
        let Some(provider) = self.debugger.memory.visible.get(&self.loader).map(|it| Arc::clone(&it.provider)) else {
            return Ok(false);
        };
        let missing: Vec<_> = provider.answers().iter().filter(|(_, it)| it.is_none()).map(|it| it.0.clone()).collect();
        let asked: Vec<_> =
            missing.iter().map(|it| self.debugger.vm.classes_by_signature(&format!("L{it};"))).collect();
        let mut has_more = false;
        for (name, loaded) in missing.iter().zip(asked) {
            if !loaded.wait()?.is_empty() || self.find_class(&format!("L{name};"))?.is_some() {
                provider.answers().remove(name);
                has_more |= provider.class(name).is_some();
            }
        }
        if has_more {
            self.debugger.memory.visible.insert(self.loader, Visible::new(provider, self.debugger.version.release()));
        }
        Ok(has_more)
    }
}

impl Visible {
    /// No module hides anything from a debugger. The JDK's are there only for `import module`, and have no classes.
    fn new(provider: Arc<Provider>, release: u16) -> Self {
        let mut system_modules = provider.disk.libraries.system_modules.clone();
        system_modules
            .iter_mut()
            .for_each(|LibraryModule { descriptor, .. }| Arc::make_mut(descriptor).packages = Some(Vec::new()));
        let shared = Arc::clone(&provider);
        let class_path = vec![Container::provided(move |name| shared.class(name))];
        let libraries = Libraries { system_modules, class_path, ..Libraries::default() };
        Self { library: Arc::new(Library::of_running_program(libraries, release)), provider }
    }
}

impl Provider {
    fn class(&self, name: &str) -> Option<Vec<u8>> {
        if self.disk.vouches_for(name) {
            return Some(self.disk.find(name)?.file.bytes().to_vec());
        }
        if let Some(known) = self.answers().get(name) {
            return known.clone();
        }
        // A JVM that does not answer fails the next command too, and that is reported.
        let answer = self.look_for(name).ok()?;
        self.answers().insert(name.to_owned(), answer.clone());
        answer
    }

    fn look_for(&self, name: &str) -> jdwp::Result<Option<Vec<u8>>> {
        let on_disk = self.disk.find(name).map(|it| it.file);
        let Some(class) = self.loaded(name)? else { return Ok(on_disk.map(|file| file.bytes().to_vec())) };
        let (fields, methods) = (self.vm.fields(class), self.vm.methods(class));
        let (fields, methods) = (fields.wait()?, methods.wait()?);
        match on_disk.filter(|file| has_members(file, &fields, &methods)) {
            Some(file) => Ok(Some(file.bytes().to_vec())),
            None => describe(&self.vm, class, name, &fields, &methods).map(Some),
        }
    }

    /// Of several with one name, that of our own loader.
    fn loaded(&self, name: &str) -> jdwp::Result<Option<ClassId>> {
        let classes = self.vm.classes_by_signature(&format!("L{name};")).wait()?;
        let is_ours = |class: &&ClassId| classes.len() == 1 || self.vm.class_loader(**class).wait() == Ok(self.loader);
        Ok(classes.iter().find(is_ours).or(classes.first()).copied())
    }

    fn answers(&self) -> MutexGuard<'_, HashMap<String, Option<Vec<u8>>>> {
        self.answers.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn has_members(file: &ClassFile, fields: &[FieldInfo], methods: &[MethodInfo]) -> bool {
    let loaded = fields.iter().map(|it| (&*it.name, &*it.signature));
    let loaded: BTreeSet<_> = loaded.chain(methods.iter().map(|it| (&*it.name, &*it.signature))).collect();
    let members = file.fields().into_iter().chain(file.methods()).flatten();
    loaded == members.map(|it| (it.name, it.descriptor)).collect()
}
