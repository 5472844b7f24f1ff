//! A class file with its uses of some methods sent elsewhere.
//!
//! The constants keep their places and every instruction keeps its length, so all else can be copied as it is.

use std::collections::HashMap;

use bromo_classfile::bytecode::{self, Code};
use bromo_classfile::write::{ClassParts, Index, PoolWriter, Table};
use bromo_classfile::{AccessFlags, Attributes, ClassFile, ConstantPool, MemberRef, Operand, opcode};

use super::assembler::{Assembler, method_constant, with_receiver};
use super::comparison::Member;
use super::matching::{OldCode, Plan};
use crate::engine::{Error, Result};

/// JVMS 5.4.3.5: the ways in which an instruction or a method handle uses a member.
pub(super) mod kind {
    pub(in super::super) const GET_FIELD: u8 = 1;
    pub(in super::super) const GET_STATIC: u8 = 2;
    pub(in super::super) const PUT_FIELD: u8 = 3;
    pub(in super::super) const PUT_STATIC: u8 = 4;
    pub(in super::super) const VIRTUAL: u8 = 5;
    pub(in super::super) const STATIC: u8 = 6;
    pub(in super::super) const SPECIAL: u8 = 7;
    pub(in super::super) const NEW: u8 = 8;
}

/// Where the methods of a nest's new class files are in the running program. Each key begins with the class.
#[derive(Default)]
pub(super) struct Routes {
    /// By name and descriptor: the companion, and the descriptor there.
    moved: HashMap<(String, String, String), (String, String)>,
    renamed: HashMap<(String, String), String>,
}

/// A use of a member, by an instruction or by a method handle among the arguments of a bootstrap method.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub(super) kind: u8,
    pub(super) member: MemberRef<'a>,
    pub(super) is_handle: bool,
}

/// Gives the static method that takes the place of a use, if one does.
pub(super) type Detour<'a> = &'a mut dyn FnMut(&mut PoolWriter, Use<'_>) -> Option<Index>;

pub(super) struct Rewriter<'a> {
    file: &'a ClassFile,
    routes: &'a Routes,
    pub(super) constants: ConstantPool,
    pub(super) pool: PoolWriter,
    has_changed: bool,
}

impl Routes {
    pub(super) fn add(&mut self, class: &str, plan: &Plan, companion: &str) {
        for method in &plan.moved {
            let key = (class.to_owned(), method.name.clone(), method.descriptor.clone());
            self.moved.insert(key, (companion.to_owned(), static_descriptor(class, method)));
        }
        self.renamed.extend(plan.renamed.iter().map(|(new, loaded)| ((class.to_owned(), new.clone()), loaded.clone())));
    }
}

/// That of a method of `class` once it is in a companion.
pub(super) fn static_descriptor(class: &str, method: &Member) -> String {
    if method.is_static() { method.descriptor.clone() } else { with_receiver(class, &method.descriptor) }
}

/// `file` with exactly the methods that the loaded class has. `keeper` is the companion for the old code of retired ones.
pub(super) fn with_loaded_methods(file: &ClassFile, plan: &Plan, routes: &Routes, keeper: &str) -> Result<Vec<u8>> {
    let mut rewriter = Rewriter::new(file, routes, &mut |_, _| None)?;
    let (mut fields, mut methods) = (Table::default(), Table::default());
    for field in file.fields()? {
        rewriter.add_member(&mut fields, &field, field.name, None)?;
    }
    for method in file.methods()?.iter().filter(|it| !plan.moved.contains(&Member::of(it))) {
        let code = rewriter.code(method, &mut |_, _| None);
        rewriter.add_member(&mut methods, method, plan.renamed.get(method.name).map_or(method.name, |it| it), code)?;
    }
    if !rewriter.has_changed && plan.moved.is_empty() && plan.retired.is_empty() {
        return Ok(file.bytes().to_vec());
    }
    let attributes = rewriter.attributes(file.attributes(), "BootstrapMethods")?;
    let mut pool = rewriter.pool;
    for (method, old_code) in &plan.retired {
        add_stub(
            &mut pool,
            &mut methods,
            file.name(),
            method,
            match old_code {
                OldCode::InClass => Some(keeper),
                OldCode::InCompanion(companion) => Some(companion),
                OldCode::Unknown => None,
            },
        );
    }
    let parts = ClassParts {
        version: file.version(),
        flags: file.flags(),
        this_class: pool.class(file.name()),
        superclass: file.superclass().map_or(0, |it| pool.class(it)),
        interfaces: file.interfaces()?.into_iter().map(|it| pool.class(it)).collect(),
        fields,
        methods,
        attributes,
    };
    finish(parts, pool)
}

pub(super) fn finish(parts: ClassParts, pool: PoolWriter) -> Result<Vec<u8>> {
    parts.into_bytes(pool).map_err(|_| Error::CannotRedefine("the class has too many constants to be changed".into()))
}

/// A method that calls its old code in `companion`, or that throws if that code is lost.
fn add_stub(pool: &mut PoolWriter, methods: &mut Table, class: &str, method: &Member, companion: Option<&str>) {
    const ERROR: &str = "java/lang/NoSuchMethodError";
    let descriptor = static_descriptor(class, method);
    let mut code = Assembler::new(pool, &descriptor);
    if let Some(companion) = companion {
        code.load_parameters(0);
        code.call(opcode::INVOKESTATIC, companion, &method.name, &descriptor);
        code.return_result();
    } else {
        code.with_class(opcode::NEW, ERROR);
        code.plain(opcode::DUP);
        code.string(&format!("{} was removed by hot code replace", method.name));
        code.call(opcode::INVOKESPECIAL, ERROR, "<init>", "(Ljava/lang/String;)V");
        code.plain(opcode::ATHROW);
    }
    code.add_to(methods, AccessFlags::from_bits_retain(method.modifiers as u16), &method.name, &method.descriptor);
}

impl<'a> Rewriter<'a> {
    /// Copies the constants and the bootstrap methods.
    pub(super) fn new(file: &'a ClassFile, routes: &'a Routes, detour: Detour<'_>) -> Result<Self> {
        let constants = ConstantPool::of_class(file.bytes().to_vec())?;
        let mut this = Self { file, routes, pool: PoolWriter::continuing(&constants), constants, has_changed: false };
        for (method, arguments) in file.attributes().bootstrap_methods()? {
            let arguments: Vec<_> = arguments.into_iter().map(|it| this.handle(it, detour).unwrap_or(it)).collect();
            this.pool.add_bootstrap(method, &arguments);
        }
        Ok(this)
    }

    /// The `Code` attribute of `method`. Each use that is sent elsewhere becomes an `invokestatic`.
    pub(super) fn code(&mut self, method: &bromo_classfile::Member<'_>, detour: Detour<'_>) -> Option<Vec<u8>> {
        let (code, mut attribute) = (Code::of(method)?, method.attributes.raw("Code")?.to_vec());
        for instruction in bytecode::instructions(code.instructions) {
            let Some(Operand::Member(member)) = instruction.constant().and_then(|it| self.constants.operand(it)) else {
                continue;
            };
            let kind = match instruction.opcode() {
                opcode::GETFIELD => kind::GET_FIELD,
                opcode::GETSTATIC => kind::GET_STATIC,
                opcode::PUTFIELD => kind::PUT_FIELD,
                opcode::PUTSTATIC => kind::PUT_STATIC,
                opcode::INVOKESTATIC => kind::STATIC,
                opcode::INVOKESPECIAL if member.name == "<init>" => kind::NEW,
                opcode::INVOKESPECIAL => kind::SPECIAL,
                _ => kind::VIRTUAL,
            };
            let moved = moved_method(&mut self.pool, self.routes, member);
            if let Some(target) = moved.or_else(|| detour(&mut self.pool, Use { kind, member, is_handle: false })) {
                let [high, low] = target.to_be_bytes();
                overwrite(&mut attribute, instruction, &[opcode::INVOKESTATIC, high, low]);
                self.has_changed = true;
            }
        }
        Some(attribute)
    }

    /// All but the one named `left_out`.
    fn attributes(&mut self, attributes: Attributes<'_>, left_out: &str) -> Result<Table> {
        let mut table = Table::default();
        for (name, content) in attributes.all()?.into_iter().filter(|(name, _)| *name != left_out) {
            table.add_attribute(self.pool.text(name), content);
        }
        Ok(table)
    }

    fn add_member(
        &mut self,
        table: &mut Table,
        member: &bromo_classfile::Member<'_>,
        name: &str,
        code: Option<Vec<u8>>,
    ) -> Result<()> {
        let mut attributes = self.attributes(member.attributes, "Code")?;
        code.into_iter().for_each(|code| attributes.add_attribute(self.pool.text("Code"), &code));
        table.add_described(
            &[member.flags.bits(), self.pool.text(name), self.pool.text(member.descriptor)],
            &attributes,
        );
        Ok(())
    }

    /// The constant that takes the place of a method handle, if one does.
    fn handle(&mut self, index: Index, detour: Detour<'_>) -> Option<Index> {
        let Some(Operand::MethodHandle(kind @ kind::VIRTUAL.., member)) = self.constants.operand(index) else {
            return None;
        };
        let renamed = self.routes.renamed.get(&(member.class.to_owned(), member.name.to_owned()));
        let loaded = MemberRef { name: renamed.map_or(member.name, |it| it), ..member };
        let moved = moved_method(&mut self.pool, self.routes, member);
        let (kind, target) =
            match moved.or_else(|| detour(&mut self.pool, Use { kind, member: loaded, is_handle: true })) {
                Some(target) => (kind::STATIC, target),
                None => {
                    let in_interface = self.file.flags().contains(AccessFlags::INTERFACE);
                    (kind, method_constant(&mut self.pool, member.class, renamed?, member.descriptor, in_interface))
                }
            };
        self.has_changed = true;
        Some(self.pool.method_handle(kind, target))
    }
}

fn moved_method(pool: &mut PoolWriter, routes: &Routes, member: MemberRef<'_>) -> Option<Index> {
    let key = (member.class.to_owned(), member.name.to_owned(), member.descriptor.to_owned());
    let (companion, descriptor) = routes.moved.get(&key)?;
    Some(method_constant(pool, companion, member.name, descriptor, false))
}

/// In a `Code` attribute. What is left of a longer instruction does nothing.
pub(super) fn overwrite(attribute: &mut [u8], instruction: bytecode::Instruction<'_>, bytes: &[u8]) {
    /// The sizes of the stack, of the variables and of the code come first.
    const CODE_START: usize = 8;
    let place = &mut attribute[CODE_START + instruction.index..][..instruction.bytes.len()];
    place.fill(opcode::NOP);
    place[..bytes.len()].copy_from_slice(bytes);
}
