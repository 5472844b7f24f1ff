//! Methods of a few instructions, with no branches.

use bromo_classfile::write::{Index, PoolWriter, Put, Table};
use bromo_classfile::{AccessFlags, opcode, signature};

/// The most that such a method has on its stack, beside its arguments.
const STACK: u16 = 8;

pub(super) struct Assembler<'a> {
    pub(super) pool: &'a mut PoolWriter,
    descriptor: &'a str,
    code: Vec<u8>,
}

impl<'a> Assembler<'a> {
    /// In the `descriptor` of an instance method, the receiver is the first parameter.
    pub(super) fn new(pool: &'a mut PoolWriter, descriptor: &'a str) -> Self {
        Self { pool, descriptor, code: Vec::new() }
    }

    pub(super) fn plain(&mut self, opcode: u8) {
        self.code.push(opcode);
    }

    pub(super) fn with_constant(&mut self, opcode: u8, constant: Index) {
        self.code.push(opcode);
        self.code.put_u16(constant);
        if opcode == opcode::INVOKEDYNAMIC {
            self.code.put_u16(0);
        }
    }

    pub(super) fn with_class(&mut self, opcode: u8, class: &str) {
        let class = self.pool.class(class);
        self.with_constant(opcode, class);
    }

    pub(super) fn string(&mut self, text: &str) {
        let string = self.pool.string(&text.encode_utf16().collect::<Vec<_>>());
        self.with_constant(opcode::LDC_W, string);
    }

    pub(super) fn call(&mut self, opcode: u8, class: &str, name: &str, descriptor: &str) {
        let method = method_constant(self.pool, class, name, descriptor, false);
        self.with_constant(opcode, method);
    }

    /// Pushes all the parameters but the first `skipped`.
    pub(super) fn load_parameters(&mut self, skipped: usize) {
        let mut slot = 0;
        for (index, parameter) in signature::parameters(self.descriptor).enumerate() {
            if index >= skipped {
                self.code.extend([opcode::ILOAD + type_offset(parameter), slot as u8]);
            }
            slot += width(parameter);
        }
    }

    pub(super) fn return_result(&mut self) {
        match signature::result(self.descriptor) {
            "V" => self.plain(opcode::RETURN),
            result => self.plain(opcode::IRETURN + type_offset(result)),
        }
    }

    /// `descriptor` is the one that the method declares.
    pub(super) fn add_to(self, methods: &mut Table, flags: AccessFlags, name: &str, descriptor: &str) {
        let locals: u16 = signature::parameters(self.descriptor).map(width).sum();
        let mut code = Vec::new();
        [locals + STACK, locals].into_iter().for_each(|size| code.put_u16(size));
        code.put_u32(self.code.len() as u32);
        code.extend(self.code);
        // No exception handlers, and no attributes.
        code.put_u32(0);
        let mut attributes = Table::default();
        attributes.add_attribute(self.pool.text("Code"), &code);
        methods.add_described(&[flags.bits(), self.pool.text(name), self.pool.text(descriptor)], &attributes);
    }
}

pub(super) fn method_constant(
    pool: &mut PoolWriter,
    class: &str,
    name: &str,
    descriptor: &str,
    in_interface: bool,
) -> Index {
    let (class, descriptor) = (pool.class(class), pool.text(descriptor));
    let name_and_type = pool.name_and_type(name, descriptor);
    pool.method(class, name_and_type, in_interface)
}

/// With one more parameter before the others, which is an instance of `class`.
pub(super) fn with_receiver(class: &str, descriptor: &str) -> String {
    descriptor.replacen('(', &format!("(L{class};"), 1)
}

/// JVMS 2.11.1: the instructions for `int`, `long`, `float`, `double` and references follow each other.
fn type_offset(descriptor: &str) -> u8 {
    match descriptor {
        "J" => 1,
        "F" => 2,
        "D" => 3,
        _ if descriptor.len() == 1 => 0,
        _ => 4,
    }
}

fn width(descriptor: &str) -> u16 {
    if matches!(descriptor, "J" | "D") { 2 } else { 1 }
}
