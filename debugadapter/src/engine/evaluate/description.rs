//! A class file without code, made of what the JVM tells of a class. It does not tell which fields are constants, nor
//! what a method throws or a sealed class permits.

use bromo_classfile::{AccessFlags, Operand};

use super::library::binary_name;
use crate::bytecode::{ClassWriter, Fields};
use crate::engine::classes::{STATIC, SYNTHETIC};
use crate::jdwp::{self, ClassId, Connection, FieldInfo, MethodInfo};

/// That of Java 17, which has records.
const MAJOR_VERSION: u16 = 61;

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

    let (mut writer, superclass) = (ClassWriter::new(), superclass.as_deref().map(binary_name));
    let head = Fields::of(&[flags, writer.class(name), superclass.map_or(0, |it| writer.class(it))]);
    let interface = |it: jdwp::Pending<String>| Ok(Fields::of(&[writer.class(binary_name(&it.wait()?))]));
    let head = head.table(interfaces.into_iter().map(interface).collect::<jdwp::Result<_>>()?);
    let mut member = |modifiers, name, descriptor, generic| {
        let attributes = signature(&mut writer, generic);
        writer.member(flags_of(modifiers), name, descriptor, attributes)
    };
    let members = head
        .table(fields.iter().map(|it| member(it.modifiers, &it.name, &it.signature, &it.generic_signature)).collect())
        .table(methods.iter().map(|it| member(it.modifiers, &it.name, &it.signature, &it.generic_signature)).collect());

    let (mut attributes, pool) = (signature(&mut writer, &generic.wait()?), pool.wait_unless_refused()?);
    let named = pool.iter().flat_map(|pool| pool.operands());
    let named = named.filter_map(|(_, it)| if let Operand::Class(other) = it { Some(other) } else { None });
    let nested = named.filter(|other| nesting(other).is_some_and(|(outer, _)| outer == name));
    attributes.extend(nesting_attributes(&mut writer, name, flags, nested));
    attributes.extend((superclass == Some("java/lang/Record")).then(|| record(&mut writer, fields)));
    Ok(writer.finish(MAJOR_VERSION, members.table(attributes)))
}

fn flags_of(modifiers: u32) -> u16 {
    modifiers as u16 | if modifiers & SYNTHETIC == 0 { 0 } else { AccessFlags::SYNTHETIC.bits() }
}

/// No attribute, or one.
fn signature(writer: &mut ClassWriter, generic: &str) -> Vec<Fields> {
    let content = (!generic.is_empty()).then(|| Fields::of(&[writer.text(generic)]));
    content.map(|content| writer.attribute("Signature", content)).into_iter().collect()
}

/// JLS 13.1: the enclosing class that a binary name stands for, and the rest of the name.
fn nesting(name: &str) -> Option<(&str, &str)> {
    let is_nested =
        |(outer, rest): &(&str, &str)| !outer.is_empty() && !outer.ends_with(['$', '/']) && !rest.is_empty();
    name.rsplit_once('$').filter(is_nested).filter(|_| !name.contains('.'))
}

/// The flags of a nested class count only in its own class file.
fn nesting_attributes<'a>(
    writer: &mut ClassWriter,
    name: &'a str,
    flags: u16,
    nested: impl Iterator<Item = &'a str>,
) -> Vec<Fields> {
    let (mut attributes, mut entries) = (Vec::new(), Vec::new());
    for (class, flags) in nested.map(|class| (class, 0)).chain([(name, flags)]) {
        let Some((outer, rest)) = nesting(class) else { continue };
        let (outer, simple) = (writer.class(outer), rest.trim_start_matches(|c: char| c.is_ascii_digit()));
        let (is_member, simple) = (simple == rest, if simple.is_empty() { 0 } else { writer.text(simple) });
        entries.push(Fields::of(&[writer.class(class), if is_member { outer } else { 0 }, simple, flags]));
        if class == name && !is_member {
            attributes.push(writer.attribute("EnclosingMethod", Fields::of(&[outer, 0])));
        }
    }
    attributes.push(writer.attribute("InnerClasses", Fields::default().table(entries)));
    attributes
}

fn record(writer: &mut ClassWriter, fields: &[FieldInfo]) -> Fields {
    let component = |field: &FieldInfo| {
        Fields::of(&[writer.text(&field.name), writer.text(&field.signature)])
            .table(signature(writer, &field.generic_signature))
    };
    let components = fields.iter().filter(|field| field.modifiers & STATIC == 0).map(component).collect();
    writer.attribute("Record", Fields::default().table(components))
}
