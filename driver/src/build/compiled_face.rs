//! A source file as other source sets see it: by its class files.
//!
//! These can change while its text stays the same, through a constant or a class from a library or a source set that
//! the others do not see.

use std::hash::{DefaultHasher, Hash, Hasher};

use bromo_classfile::{AccessFlags, ClassFile, FormatError};

/// A hash of what code can be compiled against in a class. Those of a file's classes are added up.
pub(super) fn hash_of(class: &[u8]) -> u64 {
    let mut hash = DefaultHasher::new();
    match ClassFile::parse(class.to_vec()).and_then(|parsed| add_class(&parsed, &mut hash)) {
        Ok(true) => hash.finish(),
        Ok(false) => 0,
        Err(_) => bromo_project::cache::hash(class),
    }
}

/// Gives `false` for a class that no other file can name.
fn add_class(class: &ClassFile, hash: &mut DefaultHasher) -> Result<bool, FormatError> {
    let is_within_code = class.name().split('$').skip(1).any(|part| part.starts_with(|c: char| c.is_ascii_digit()));
    (class.name(), class.superclass(), class.interfaces()?, class.attributes().signature()?).hash(hash);
    for member in class.fields()?.into_iter().chain(class.methods()?) {
        if !member.flags.intersects(AccessFlags::PRIVATE | AccessFlags::SYNTHETIC) && member.name != "<clinit>" {
            let constant = format!("{:?}", member.attributes.constant_value()?);
            (member.name, member.descriptor, member.attributes.signature()?, constant).hash(hash);
        }
    }
    Ok(!is_within_code)
}
