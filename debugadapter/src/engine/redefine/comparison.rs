//! How a class file differs from a class that is loaded.

use std::collections::BTreeSet;

use bromo_classfile::bytecode::Code;
use bromo_classfile::{ClassFile, ConstantPool};

use crate::engine::classes::{NATIVE, PRIVATE, STATIC, SYNCHRONIZED, SYNTHETIC};
use crate::engine::signatures::parameter_types;
use crate::engine::{Debugger, Result};
use crate::jdwp::ClassId;

/// The modifiers that a class file has. To those of a field, some JVMs add flags of their own.
const METHOD_MODIFIERS: u32 = 0x0DFF;
const FIELD_MODIFIERS: u32 = 0x00DF;

/// A field or a method.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Member {
    pub(super) name: String,
    pub(super) descriptor: String,
    pub(super) modifiers: u32,
}

impl Member {
    fn new(name: &str, descriptor: &str, modifiers: u32) -> Self {
        let known = if descriptor.starts_with('(') { METHOD_MODIFIERS } else { FIELD_MODIFIERS };
        let modifiers = modifiers & known | if modifiers & SYNTHETIC == 0 { 0 } else { SYNTHETIC };
        Self { name: name.to_owned(), descriptor: descriptor.to_owned(), modifiers }
    }

    pub(super) fn of(member: &bromo_classfile::Member<'_>) -> Self {
        Self::new(member.name, member.descriptor, member.flags.bits().into())
    }

    pub(super) fn is_static(&self) -> bool {
        self.modifiers & STATIC != 0
    }

    pub(super) fn is_lambda(&self) -> bool {
        self.modifiers & SYNTHETIC != 0 && self.name.starts_with("lambda$")
    }

    /// Whether it is a method that only its own source file calls, and that would do the same in another class.
    pub(super) fn can_move(&self) -> bool {
        let is_hidden = self.modifiers & PRIVATE != 0 || self.modifiers & SYNTHETIC != 0 && self.is_static();
        self.is_method() && is_hidden && !self.name.starts_with('<') && self.modifiers & (NATIVE | SYNCHRONIZED) == 0
    }

    fn is_method(&self) -> bool {
        self.descriptor.starts_with('(')
    }

    fn label(&self) -> String {
        let parameters = || parameter_types(&self.descriptor).join(", ");
        match &*self.name {
            name if !self.is_method() => format!("the field {name}"),
            "<clinit>" => "the static initializer".to_owned(),
            "<init>" => format!("the constructor ({})", parameters()),
            name if self.modifiers & SYNCHRONIZED != 0 => format!("the synchronized method {name}({})", parameters()),
            name => format!("the method {name}({})", parameters()),
        }
    }
}

pub(super) fn members_of(file: &ClassFile) -> Result<BTreeSet<Member>> {
    Ok(file.fields()?.iter().chain(&file.methods()?).map(Member::of).collect())
}

impl Debugger {
    pub(super) fn members(&mut self, class: ClassId) -> Result<BTreeSet<Member>> {
        let (fields, methods) = (self.classes.fields(class)?, self.classes.methods(class)?);
        let fields = fields.iter().map(|it| Member::new(&it.name, &it.signature, it.modifiers));
        Ok(fields.chain(methods.iter().map(|it| Member::new(&it.name, &it.signature, it.modifiers))).collect())
    }

    /// The first change that the JVM would refuse, which it would do without naming it.
    pub(super) fn impossible_change(
        &mut self,
        class: ClassId,
        loaded: &BTreeSet<Member>,
        current: Option<&ClassFile>,
        new: &ClassFile,
    ) -> Result<Option<String>> {
        let of_nest = current.and_then(|current| change_of_nest(current, new));
        Ok(self.change_of_supertypes(class, new)?.or(change_of_members(loaded, &members_of(new)?)).or(of_nest))
    }

    /// Whether a class that has never been redefined has the constants, instructions and lines of `file`.
    pub(super) fn runs_already(&mut self, class: ClassId, file: &ClassFile) -> Result<bool> {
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

    fn change_of_supertypes(&mut self, class: ClassId, file: &ClassFile) -> Result<Option<String>> {
        let mut old = BTreeSet::from(["java.lang.Object".to_owned()]);
        let mut new = old.clone();
        for supertype in self.classes.superclass(class)?.iter().chain(self.classes.interfaces(class)?.iter()) {
            old.insert(self.classes.name(*supertype)?);
        }
        new.extend(
            file.superclass().into_iter().chain(file.interfaces().unwrap_or_default()).map(|it| it.replace('/', ".")),
        );
        Ok(first_difference(&old, &new, "the supertype"))
    }
}

fn change_of_members(old: &BTreeSet<Member>, new: &BTreeSet<Member>) -> Option<String> {
    let is_same = |a: &Member, b: &Member| (&a.name, &a.descriptor) == (&b.name, &b.descriptor);
    let added = new.difference(old).filter(|it| !it.is_lambda()).find_map(|added| {
        match old.iter().find(|it| is_same(it, added)) {
            Some(earlier) => Some(format!("change the modifiers of {}", earlier.label())),
            None => (!added.can_move()).then(|| format!("add {}", added.label())),
        }
    });
    added.or_else(|| old.difference(new).find(|it| !it.can_move()).map(|it| format!("remove {}", it.label())))
}

/// Since Java 11, a top-level class lists all the classes within it, and the list is fixed.
fn change_of_nest(old: &ClassFile, new: &ClassFile) -> Option<String> {
    let members = |file: &ClassFile| {
        let inner = file.attributes().inner_classes().unwrap_or_default();
        let prefix = format!("{}$", file.name());
        inner.iter().filter(|it| it.name.starts_with(&prefix)).map(|it| it.name.replace('/', ".")).collect()
    };
    let lists_them = [old, new].iter().any(|file| file.attributes().raw("NestMembers").is_some());
    first_difference(&members(old), &members(new), "the class").filter(|_| lists_them)
}

fn first_difference(old: &BTreeSet<String>, new: &BTreeSet<String>, what: &str) -> Option<String> {
    let added = new.difference(old).map(|name| format!("add {what} {name}"));
    added.chain(old.difference(new).map(|name| format!("remove {what} {name}"))).next()
}
