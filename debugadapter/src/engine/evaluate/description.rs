//! A class file without code, made of what the JVM tells of a class. It does not tell which fields are constants, nor
//! what a method throws or a sealed class permits.

use bromo_classfile::write::{ClassParts, PoolWriter, Table};
use bromo_classfile::{AccessFlags, Operand, Version};

use super::library::binary_name;

use crate::engine::classes::{STATIC, SYNTHETIC};
use crate::jdwp::{self, ClassId, Connection, FieldInfo, MethodInfo};

/// That of Java 17, which has records.
const VERSION: Version = Version { major: 61, minor: 0 };

pub(super) fn describe(
    vm: &Connection,
    class: ClassId,
    name: &str,
    fields: &[FieldInfo],
    methods: &[MethodInfo],
) -> jdwp::Result<Vec<u8>> {
    let (modifiers, generic, pool) = (vm.class_modifiers(class), vm.generic_signature(class), vm.constant_pool(class));
    let (superclass, interfaces) = (vm.superclass(class), vm.interfaces(class));
    let superclass = superclass.wait_unless_refused()?.flatten().map(|it| vm.signature(it));
    let interfaces: Vec<_> = interfaces.wait()?.into_iter().map(|it| vm.signature(it)).collect();
    let (superclass, flags) = (superclass.map(|it| it.wait()).transpose()?, flags_of(modifiers.wait()?));

    let (mut writer, superclass) = (PoolWriter::default(), superclass.as_deref().map(binary_name));
    let interface = |it: jdwp::Pending<String>| Ok(writer.class(binary_name(&it.wait()?)));
    let mut parts = ClassParts {
        version: VERSION,
        flags: AccessFlags::from_bits_retain(flags),
        interfaces: interfaces.into_iter().map(interface).collect::<jdwp::Result<_>>()?,
        this_class: writer.class(name),
        superclass: superclass.map_or(0, |it| writer.class(it)),
        fields: Table::default(),
        methods: Table::default(),
        attributes: signature(&mut writer, &generic.wait()?),
    };
    let mut add = |members: &mut Table, modifiers, name, descriptor, generic| {
        let row = [flags_of(modifiers), writer.text(name), writer.text(descriptor)];
        members.add_described(&row, &signature(&mut writer, generic));
    };
    fields.iter().for_each(|it| add(&mut parts.fields, it.modifiers, &it.name, &it.signature, &it.generic_signature));
    methods.iter().for_each(|it| add(&mut parts.methods, it.modifiers, &it.name, &it.signature, &it.generic_signature));

    let pool = pool.wait_unless_refused()?;
    let named = pool.iter().flat_map(|pool| pool.operands());
    let named = named.filter_map(|(_, it)| if let Operand::Class(other) = it { Some(other) } else { None });
    let nested = named.filter(|other| nesting(other).is_some_and(|(outer, _)| outer == name));
    add_nesting(&mut parts.attributes, &mut writer, name, flags, nested);
    if superclass == Some("java/lang/Record") {
        add_record(&mut parts.attributes, &mut writer, fields);
    }
    // It has no more constants than the class that the JVM has loaded.
    Ok(parts.into_bytes(writer).unwrap_or_default())
}

fn flags_of(modifiers: u32) -> u16 {
    modifiers as u16 | if modifiers & SYNTHETIC == 0 { 0 } else { AccessFlags::SYNTHETIC.bits() }
}

/// No attribute, or one.
fn signature(writer: &mut PoolWriter, generic: &str) -> Table {
    let mut attributes = Table::default();
    if !generic.is_empty() {
        attributes.add_attribute(writer.text("Signature"), &writer.text(generic).to_be_bytes());
    }
    attributes
}

/// JLS 13.1: the enclosing class that a binary name stands for, and the rest of the name.
fn nesting(name: &str) -> Option<(&str, &str)> {
    let is_nested =
        |(outer, rest): &(&str, &str)| !outer.is_empty() && !outer.ends_with(['$', '/']) && !rest.is_empty();
    name.rsplit_once('$').filter(is_nested).filter(|_| !name.contains('.'))
}

/// The flags of a nested class count only in its own class file.
fn add_nesting<'a>(
    attributes: &mut Table,
    writer: &mut PoolWriter,
    name: &'a str,
    flags: u16,
    nested: impl Iterator<Item = &'a str>,
) {
    let mut entries = Table::default();
    for (class, flags) in nested.map(|class| (class, 0)).chain([(name, flags)]) {
        let Some((outer, rest)) = nesting(class) else { continue };
        let (outer, simple) = (writer.class(outer), rest.trim_start_matches(|c: char| c.is_ascii_digit()));
        let (is_member, simple) = (simple == rest, if simple.is_empty() { 0 } else { writer.text(simple) });
        entries.add_row(&[writer.class(class), if is_member { outer } else { 0 }, simple, flags]);
        if class == name && !is_member {
            attributes.add_attribute(writer.text("EnclosingMethod"), [outer.to_be_bytes(), [0; 2]].as_flattened());
        }
    }
    attributes.add_attribute(writer.text("InnerClasses"), &entries.to_bytes());
}

fn add_record(attributes: &mut Table, writer: &mut PoolWriter, fields: &[FieldInfo]) {
    let mut components = Table::default();
    for field in fields.iter().filter(|field| field.modifiers & STATIC == 0) {
        let row = [writer.text(&field.name), writer.text(&field.signature)];
        components.add_described(&row, &signature(writer, &field.generic_signature));
    }
    attributes.add_attribute(writer.text("Record"), &components.to_bytes());
}
