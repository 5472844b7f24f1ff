//! A class that holds methods of another, as static methods. It has the other's source file, lines and variables, so
//! breakpoints and steps work in it.
//!
//! It cannot join the other's nest. So where its code uses a private or protected member, it calls an accessor, which is
//! linked to the member through a lookup that may do anything.

use bromo_classfile::bytecode::{self, Code};
use bromo_classfile::write::{ClassParts, Index, PoolWriter, Table};
use bromo_classfile::{AccessFlags, ClassFile, ConstantPool, MemberRef, Operand, opcode};
use bromo_compiler::native::LOOKUP_FIELD;

use super::assembler::{Assembler, method_constant, with_receiver};
use super::comparison::Member;
use super::rewrite::{self, Rewriter, Routes, Use, kind, overwrite, static_descriptor};
use super::top_level;
use crate::engine::Result;

const OBJECT: &str = "java/lang/Object";
const LOOKUP: &str = "java/lang/invoke/MethodHandles$Lookup";
const METHOD_HANDLE: &str = "java/lang/invoke/MethodHandle";
const METHOD_TYPE: &str = "java/lang/invoke/MethodType";
const GENERATED: AccessFlags = AccessFlags::STATIC.union(AccessFlags::SYNTHETIC);

/// What is known of the classes whose hidden members the methods may use.
#[derive(Clone, Copy)]
pub(super) struct Access<'a> {
    pub(super) nest: &'a [&'a ClassFile],
    pub(super) superclasses: &'a [String],
}

struct Accessors<'a> {
    /// The class that the methods come from.
    original: &'a str,
    companion: &'a str,
    access: Access<'a>,
    all: Vec<Accessor>,
}

#[derive(PartialEq, Eq)]
struct Accessor {
    kind: u8,
    class: String,
    name: String,
    descriptor: String,
    /// How many of its first parameters it ignores.
    ignored: usize,
}

pub(super) fn write(
    file: &ClassFile,
    moved: &[Member],
    name: &str,
    routes: &Routes,
    access: Access<'_>,
) -> Result<Vec<u8>> {
    let mut accessors = Accessors { original: file.name(), companion: name, access, all: Vec::new() };
    let mut rewriter = Rewriter::new(file, routes, &mut |pool, it| accessors.constant_for(pool, it))?;
    let mut methods = Table::default();
    for method in file.methods()?.iter().filter(|it| moved.contains(&Member::of(it))) {
        let Some(mut code) = rewriter.code(method, &mut |pool, it| accessors.constant_for(pool, it)) else { continue };
        accessors.drop_allocations(&rewriter.constants, method, &mut code);
        let (pool, mut attributes) = (&mut rewriter.pool, Table::default());
        attributes.add_attribute(pool.text("Code"), &code);
        let flags = method.flags & AccessFlags::SYNTHETIC | AccessFlags::STATIC;
        let descriptor = static_descriptor(file.name(), &Member::of(method));
        methods.add_described(&[flags.bits(), pool.text(method.name), pool.text(&descriptor)], &attributes);
    }

    let (mut pool, mut fields, mut attributes) = (rewriter.pool, Table::default(), Table::default());
    (0..accessors.all.len()).for_each(|index| accessors.add_methods(&mut pool, &mut methods, index));
    let lookup = [GENERATED.bits(), pool.text(LOOKUP_FIELD), pool.text(&format!("L{LOOKUP};"))];
    fields.add_described(&lookup, &Table::default());
    file.attributes()
        .raw("SourceFile")
        .into_iter()
        .for_each(|it| attributes.add_attribute(pool.text("SourceFile"), it));
    let parts = ClassParts {
        version: file.version(),
        flags: AccessFlags::SUPER | AccessFlags::FINAL | AccessFlags::SYNTHETIC,
        this_class: pool.class(name),
        superclass: pool.class(OBJECT),
        interfaces: Vec::new(),
        fields,
        methods,
        attributes,
    };
    rewrite::finish(parts, pool)
}

impl Accessors<'_> {
    fn constant_for(&mut self, pool: &mut PoolWriter, it: Use<'_>) -> Option<Index> {
        if !self.is_hidden(it) {
            return None;
        }
        let MemberRef { class, name, descriptor } = it.member;
        let ignored = if it.kind == kind::NEW && !it.is_handle { 2 } else { 0 };
        let accessor =
            Accessor { kind: it.kind, class: class.into(), name: name.into(), descriptor: descriptor.into(), ignored };
        let index = self.all.iter().position(|known| *known == accessor).unwrap_or(self.all.len());
        let descriptor = accessor.own_descriptor(self.original);
        self.all.extend((index == self.all.len()).then_some(accessor));
        Some(method_constant(pool, self.companion, &format!("reach${index}"), &descriptor, false))
    }

    /// JVMS 5.4.4. A compiler makes no method handle of a protected member, but a lambda that uses it.
    fn is_hidden(&self, Use { kind, member, is_handle }: Use<'_>) -> bool {
        if kind == kind::NEW {
            return self.has_hidden_constructor(member.class);
        }
        let file = self.access.nest.iter().find(|file| file.name() == member.class);
        let members = file.into_iter().flat_map(|file| file.fields().into_iter().chain(file.methods()).flatten());
        let declared = members.into_iter().find(|it| (it.name, it.descriptor) == (member.name, member.descriptor));
        match declared {
            _ if kind == kind::SPECIAL => true,
            Some(declared) => declared.flags.contains(AccessFlags::PRIVATE),
            None if self.is_of_nest(member.class) => !is_handle || file.is_none() || member.name.starts_with("lambda$"),
            None if member.class == OBJECT => !is_handle && matches!(member.name, "clone" | "finalize"),
            None => !is_handle && self.access.superclasses.iter().any(|it| it == member.class),
        }
    }

    fn has_hidden_constructor(&self, class: &str) -> bool {
        let has_private = |file: &&ClassFile| {
            let methods = file.methods().unwrap_or_default();
            methods.iter().any(|it| it.name == "<init>" && it.flags.contains(AccessFlags::PRIVATE))
        };
        self.is_of_nest(class) && self.access.nest.iter().find(|file| file.name() == class).is_none_or(has_private)
    }

    fn is_of_nest(&self, class: &str) -> bool {
        top_level(class) == top_level(self.original) && super::original_class(class) == class
    }

    /// Where an accessor makes an object, the `new` before its arguments gives null, which `dup` doubles and the accessor
    /// ignores. The stack keeps its height throughout, so the frames of the stack map need only a new type for the two.
    fn drop_allocations(&self, constants: &ConstantPool, method: &bromo_classfile::Member<'_>, attribute: &mut [u8]) {
        let (Some(code), Some(original)) = (Code::of(method), method.attributes.raw("Code")) else { return };
        let mut dropped = Vec::new();
        for instruction in bytecode::instructions(code.instructions).filter(|it| it.opcode() == opcode::NEW) {
            if let Some(index) = instruction.constant()
                && let Some(Operand::Class(class)) = constants.operand(index)
                && self.has_hidden_constructor(class)
            {
                overwrite(attribute, instruction, &[opcode::ACONST_NULL]);
                dropped.push((instruction.index as u16, index));
            }
        }
        let Some(stack_map) = code.attribute(constants, "StackMapTable") else { return };
        let start = stack_map.as_ptr().addr() - original.as_ptr().addr();
        for (at, created_at) in bytecode::uninitialized_types(stack_map) {
            if let Some((_, class)) = dropped.iter().find(|(index, _)| *index == created_at) {
                let [high, low] = class.to_be_bytes();
                attribute[start + at..][..3].copy_from_slice(&[bytecode::OBJECT_TYPE, high, low]);
            }
        }
    }

    /// An accessor, which is one dynamic call, and the bootstrap method that links that.
    fn add_methods(&self, pool: &mut PoolWriter, methods: &mut Table, index: usize) {
        const CALL_SITE: &str = "java/lang/invoke/ConstantCallSite";
        let (accessor, linker) = (&self.all[index], format!("link${index}"));
        let linker_type = format!("(L{LOOKUP};Ljava/lang/String;L{METHOD_TYPE};)Ljava/lang/invoke/CallSite;");
        let mut code = Assembler::new(pool, &linker_type);
        code.with_class(opcode::NEW, CALL_SITE);
        code.plain(opcode::DUP);
        self.find_handle(&mut code, accessor);
        code.call(opcode::INVOKEVIRTUAL, METHOD_HANDLE, "asFixedArity", &format!("()L{METHOD_HANDLE};"));
        code.plain(opcode::ALOAD_2);
        code.call(opcode::INVOKEVIRTUAL, METHOD_HANDLE, "asType", &format!("(L{METHOD_TYPE};)L{METHOD_HANDLE};"));
        code.call(opcode::INVOKESPECIAL, CALL_SITE, "<init>", &format!("(L{METHOD_HANDLE};)V"));
        code.return_result();
        code.add_to(methods, GENERATED, &linker, &linker_type);

        let linker = method_constant(pool, self.companion, &linker, &linker_type, false);
        let (linker, site_type) =
            (pool.method_handle(kind::STATIC, linker), pool.text(&accessor.handle_type(self.original)));
        let name_and_type = pool.name_and_type("reach", site_type);
        let (site, descriptor) =
            (pool.call_site(linker, Vec::new(), name_and_type), accessor.own_descriptor(self.original));
        let mut code = Assembler::new(pool, &descriptor);
        code.load_parameters(accessor.ignored);
        code.with_constant(opcode::INVOKEDYNAMIC, site);
        code.return_result();
        code.add_to(methods, GENERATED, &format!("reach${index}"), &descriptor);
    }

    /// Calls the `find` method of the lookup that suits the accessor.
    fn find_handle(&self, code: &mut Assembler<'_>, accessor: &Accessor) {
        const CLASS: &str = "Ljava/lang/Class;";
        let (companion, lookup_type) = (code.pool.class(self.companion), code.pool.text(&format!("L{LOOKUP};")));
        let name_and_type = code.pool.name_and_type(LOOKUP_FIELD, lookup_type);
        let lookup = code.pool.field(companion, name_and_type);
        code.with_constant(opcode::GETSTATIC, lookup);
        code.with_class(opcode::LDC_W, &accessor.class);
        let mut parameters = CLASS.to_owned();
        if accessor.kind != kind::NEW {
            code.string(&accessor.name);
            parameters += "Ljava/lang/String;";
        }
        // No constant stands for a primitive class, but one does for a method type that returns it.
        let is_field = accessor.kind < kind::VIRTUAL;
        let descriptor = code.pool.text(&format!("{}{}", if is_field { "()" } else { "" }, accessor.descriptor));
        let method_type = code.pool.method_type(descriptor);
        code.with_constant(opcode::LDC_W, method_type);
        if is_field {
            code.call(opcode::INVOKEVIRTUAL, METHOD_TYPE, "returnType", &format!("(){CLASS}"));
            parameters += CLASS;
        } else {
            parameters += &format!("L{METHOD_TYPE};");
        }
        let finder = match accessor.kind {
            kind::GET_FIELD => "findGetter",
            kind::GET_STATIC => "findStaticGetter",
            kind::PUT_FIELD => "findSetter",
            kind::PUT_STATIC => "findStaticSetter",
            kind::STATIC => "findStatic",
            kind::NEW => "findConstructor",
            kind::SPECIAL => {
                code.with_class(opcode::LDC_W, self.original);
                parameters += CLASS;
                "findSpecial"
            }
            _ => "findVirtual",
        };
        code.call(opcode::INVOKEVIRTUAL, LOOKUP, finder, &format!("({parameters})L{METHOD_HANDLE};"));
    }
}

impl Accessor {
    /// What the instruction takes from the stack, and what it leaves there.
    fn handle_type(&self, original: &str) -> String {
        let Self { class, descriptor, .. } = self;
        match self.kind {
            kind::GET_FIELD => format!("(L{class};){descriptor}"),
            kind::GET_STATIC => format!("(){descriptor}"),
            kind::PUT_FIELD => format!("(L{class};{descriptor})V"),
            kind::PUT_STATIC => format!("({descriptor})V"),
            kind::STATIC => descriptor.clone(),
            kind::SPECIAL => with_receiver(original, descriptor),
            kind::NEW => format!("{}L{class};", descriptor.trim_end_matches('V')),
            _ => with_receiver(class, descriptor),
        }
    }

    fn own_descriptor(&self, original: &str) -> String {
        (0..self.ignored).fold(self.handle_type(original), |descriptor, _| with_receiver(&self.class, &descriptor))
    }
}
