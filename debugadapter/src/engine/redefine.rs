//! Replacing the code of classes while the program runs.

use std::collections::BTreeSet;

use bromo_classfile::{ClassFile, FormatError, Member};

use super::classes::{PRIVATE, SYNTHETIC};
use super::signatures::{parameter_types, signature_of};
use super::{Debugger, Error, Result};
use crate::jdwp::ClassId;

impl Debugger {
    /// Redefines, all at once, those of the classes in `class_files` that are loaded, and gives their names. A frame
    /// keeps the old code until its method is entered again.
    pub fn redefine(&mut self, class_files: Vec<Vec<u8>>) -> Result<Vec<String>> {
        let invalid = |error: FormatError| Error::CannotRedefine(format!("the class file is not valid: {error}"));
        let files = class_files.into_iter().map(ClassFile::parse).collect::<std::result::Result<Vec<_>, _>>();
        let (files, mut replacements, mut names) = (files.map_err(invalid)?, Vec::new(), Vec::new());
        for file in &files {
            let name = file.name().replace('/', ".");
            for class in self.vm.classes_by_signature(&signature_of(&name)).wait()? {
                let (fields, methods) = (file.fields().map_err(invalid)?, file.methods().map_err(invalid)?);
                if let Some(change) = self.change_of_members(class, &fields, &methods)? {
                    return Err(Error::CannotRedefine(format!("the JVM cannot {change} in {name} while it runs")));
                }
                replacements.push((class, file.bytes()));
                names.push(name.clone());
            }
        }
        if !replacements.is_empty() {
            self.vm.redefine_classes(&replacements).wait()?;
            let classes: Vec<_> = replacements.iter().map(|&(class, _)| class).collect();
            classes.iter().for_each(|&class| self.classes.forget_code(class));
            self.suspension.stacks.clear();
            self.rebind_breakpoints(&classes)?;
        }
        Ok(names)
    }

    /// The first field or method that is added or removed. The JVM would refuse that without naming it.
    fn change_of_members(&mut self, class: ClassId, fields: &[Member], methods: &[Member]) -> Result<Option<String>> {
        let (old_fields, old_methods) = (self.classes.fields(class)?, self.classes.methods(class)?);
        let old_fields = old_fields.iter().map(|it| (&*it.name, &*it.signature, it.modifiers));
        let old_methods = old_methods.iter().map(|it| (&*it.name, &*it.signature, it.modifiers));
        let new = fields.iter().chain(methods).map(|it| (it.name, it.descriptor, u32::from(it.flags.bits())));
        let (old, new) = (comparable(old_fields.chain(old_methods)), comparable(new));
        let changes = new.difference(&old).map(|it| ("add", it)).chain(old.difference(&new).map(|it| ("remove", it)));
        Ok(changes.into_iter().next().map(|(verb, (name, signature))| match signature.starts_with('(') {
            true => format!("{verb} the method {name}({})", parameter_types(signature).join(", ")),
            false => format!("{verb} the field {name}"),
        }))
    }
}

/// The bodies of lambdas are left for the JVM to judge, since some JVMs can add and remove those.
fn comparable<'a>(members: impl Iterator<Item = (&'a str, &'a str, u32)>) -> BTreeSet<(&'a str, &'a str)> {
    let declared = members.filter(|&(.., flags)| flags & SYNTHETIC == 0 || flags & PRIVATE == 0);
    declared.map(|(name, signature, _)| (name, signature)).collect()
}
