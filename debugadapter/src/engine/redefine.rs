//! Replacing the code of classes while the program runs.

use std::collections::BTreeSet;

use bromo_classfile::bytecode::Code;
use bromo_classfile::{ClassFile, ConstantPool, FormatError};

use super::classes::{PRIVATE, SYNTHETIC};
use super::signatures::{parameter_types, signature_of};
use super::{Debugger, Error, Result};
use crate::jdwp::{self, ClassId};

/// The modifiers of a field or a method, as a class file has them.
const MODIFIERS: u32 = 0x0FFF;

/// The name and the signature of a field or a method, and its modifiers.
type Member = (String, String, u32);

impl Debugger {
    /// Redefines, all at once, those of the classes in `class_files` that are loaded and that differ from what the JVM
    /// has. Gives their names. A frame keeps the old code until its method is entered again.
    pub(crate) fn redefine(&mut self, class_files: Vec<Vec<u8>>) -> Result<Vec<String>> {
        let invalid = |error: FormatError| Error::CannotRedefine(format!("the class file is not valid: {error}"));
        let files = class_files.into_iter().map(ClassFile::parse).collect::<std::result::Result<Vec<_>, _>>();
        let (files, mut replacements, mut names) = (files.map_err(invalid)?, Vec::new(), Vec::new());
        let mut doubt = None;
        for file in &files {
            let (name, new) = (file.name().replace('/', "."), members_of(file).map_err(invalid)?);
            let refusal = |change| Error::CannotRedefine(format!("the JVM cannot {change} in {name} while it runs"));
            for class in self.vm.classes_by_signature(&signature_of(&name)).wait()? {
                let old = self.members(class)?;
                if let Some(change) = self.change_of_supertypes(class, file)?.or(change_of_members(&old, &new)) {
                    return Err(refusal(change));
                }
                // Some JVMs can add and remove the bodies of lambdas, so that is left for the JVM to judge.
                doubt = doubt.or((old != new).then(|| refusal("add, remove or retype a lambda".to_owned())));
                if old != new || !self.runs_already(class, file)? {
                    replacements.push((class, file.bytes()));
                    names.push(name.clone());
                }
            }
        }
        // What was read from disk is of the old code, also for the classes that are not loaded.
        (self.disk, self.memory) = Default::default();
        self.hosts.forget();
        if !replacements.is_empty() {
            self.vm.redefine_classes(&replacements).wait().map_err(|error| match (error, doubt) {
                (jdwp::Error::Refused(_), Some(cause)) => cause,
                (error, _) => error.into(),
            })?;
            let classes: Vec<_> = replacements.iter().map(|&(class, _)| class).collect();
            classes.iter().for_each(|&class| self.classes.forget_code(class));
            self.redefined.extend(replacements.iter().map(|&(class, bytes)| (class, bytes.to_vec())));
            self.suspension.stacks.clear();
            self.rebind_breakpoints(&classes)?;
        }
        Ok(names)
    }

    /// Whether the JVM has the constants, instructions and lines of `file`. Once a class is redefined, the JVM shows
    /// a blend of its old and new constants, but then we know what it was given.
    fn runs_already(&mut self, class: ClassId, file: &ClassFile) -> Result<bool> {
        if let Some(given) = self.redefined.get(&class) {
            return Ok(given == file.bytes());
        }
        let pools = self.classes.pool(class)?.zip(ConstantPool::of_class(file.bytes().to_vec()).ok());
        let Some((_, pool)) = pools.filter(|(old, new)| old.bytes().starts_with(new.bytes())) else { return Ok(false) };
        let loaded = self.classes.methods(class)?;
        for method in loaded.iter() {
            self.classes.prefetch_bytecodes(class, method.id);
            self.classes.prefetch_lines(class, method.id);
        }
        for new in file.methods().unwrap_or_default() {
            let old = loaded.iter().find(|it| it.name == new.name && it.signature == new.descriptor);
            let Some((old, code)) = old.zip(Code::of(&new)) else { continue };
            let (bytecodes, lines) = (self.classes.bytecodes(class, old.id)?, self.classes.lines(class, old.id)?);
            let new_lines = code.lines(&pool).into_iter().map(|(index, line)| (i64::from(index), u32::from(line)));
            if *bytecodes != code.instructions || !lines.iter().map(|it| (it.index, it.line)).eq(new_lines) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn members(&mut self, class: ClassId) -> Result<BTreeSet<Member>> {
        let (fields, methods) = (self.classes.fields(class)?, self.classes.methods(class)?);
        let fields = fields.iter().map(|it| member(&it.name, &it.signature, it.modifiers));
        Ok(fields.chain(methods.iter().map(|it| member(&it.name, &it.signature, it.modifiers))).collect())
    }

    fn change_of_supertypes(&mut self, class: ClassId, file: &ClassFile) -> Result<Option<String>> {
        let mut old = BTreeSet::from(["java.lang.Object".to_owned()]);
        let mut new = old.clone();
        for supertype in self.classes.superclass(class)?.iter().chain(self.classes.interfaces(class)?.iter()) {
            old.insert(self.classes.name(*supertype)?);
        }
        new.extend(
            file.superclass().into_iter().chain(file.interfaces().unwrap_or_default()).map(|it| it.replace('/', ".")),
        );
        let added = new.difference(&old).map(|name| format!("add the supertype {name}"));
        Ok(added.chain(old.difference(&new).map(|name| format!("remove the supertype {name}"))).next())
    }
}

fn member(name: &str, signature: &str, modifiers: u32) -> Member {
    (
        name.to_owned(),
        signature.to_owned(),
        modifiers & MODIFIERS | if modifiers & SYNTHETIC == 0 { 0 } else { SYNTHETIC },
    )
}

fn members_of(file: &ClassFile) -> std::result::Result<BTreeSet<Member>, FormatError> {
    let members = file.fields()?.into_iter().chain(file.methods()?);
    Ok(members.map(|it| member(it.name, it.descriptor, it.flags.bits().into())).collect())
}

/// The first change but to a lambda. The JVM would refuse it without naming it.
fn change_of_members(old: &BTreeSet<Member>, new: &BTreeSet<Member>) -> Option<String> {
    let is_declared = |(.., modifiers): &&Member| modifiers & SYNTHETIC == 0 || modifiers & PRIVATE == 0;
    let (verb, (name, signature, _)) = match new.difference(old).find(is_declared) {
        Some(it) if old.iter().any(|other| (&other.0, &other.1) == (&it.0, &it.1)) => ("change the modifiers of", it),
        Some(added) => ("add", added),
        None => ("remove", old.difference(new).find(is_declared)?),
    };
    Some(match signature.starts_with('(') {
        true => format!("{verb} the method {name}({})", parameter_types(signature).join(", ")),
        false => format!("{verb} the field {name}"),
    })
}
