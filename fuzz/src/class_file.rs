//! Every part of a class file is decoded, also after another part has been refused.

use bromo_classfile::signature::{ClassSignature, MethodSignature, Type};
use bromo_classfile::{Attributes, ClassFile, ConstantPool};

use crate::{Result, java_base};

pub(crate) fn run(input: &[u8]) {
    _ = ConstantPool::of_class(input.to_vec()).map(|pool| pool.operands().count());
    let Ok(class) = ClassFile::parse(input.to_vec()) else { return };
    _ = (class.name(), class.superclass(), class.interfaces(), class.module());
    read_attributes(class.attributes());
    for member in class.fields().into_iter().chain(class.methods()).flatten() {
        read_signature(member.descriptor);
        read_attributes(member.attributes);
    }
    for component in class.attributes().record_components().into_iter().flatten().flatten() {
        read_attributes(component.attributes);
    }
}

fn read_attributes(attributes: Attributes<'_>) {
    attributes.signature().into_iter().flatten().for_each(read_signature);
    _ = (attributes.source_file(), attributes.constant_value(), attributes.is_deprecated(), attributes.exceptions());
    _ = (attributes.permitted_subclasses(), attributes.inner_classes(), attributes.enclosing_method());
    _ = attributes.annotations();
}

fn read_signature(text: &str) {
    _ = (Type::parse(text), MethodSignature::parse(text), ClassSignature::parse(text));
}

/// The small classes of a few packages of the JDK, and its module.
pub(crate) fn seeds() -> Result<Vec<Vec<u8>>> {
    let (base, mut seeds) = (java_base()?, Vec::new());
    for package in ["java/lang", "java/lang/annotation", "java/lang/constant", "java/util/function", "sun/nio/ch"] {
        for name in base.classes(package).iter().step_by(3) {
            seeds.extend(base.class(&format!("{package}/{name}"))?.filter(|class| class.bytes().len() < 2000));
        }
    }
    seeds.extend(base.class("module-info")?);
    Ok(seeds.iter().map(|class| class.bytes().to_vec()).collect())
}
