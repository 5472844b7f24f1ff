//! The classes and names that the language itself refers to.

use std::sync::LazyLock;

use super::{ClassId, Primitive, Ty};
use crate::name::Name;

/// Classes that are not generic are given as types, generic ones by identity.
pub struct Known {
    pub object: Ty,
    pub string: Ty,
    pub cloneable: Ty,
    pub serializable: Ty,
    pub throwable: Ty,
    pub exception: Ty,
    pub runtime_exception: Ty,
    pub error: Ty,
    pub auto_closeable: Ty,
    pub annotation: Ty,
    pub record: Ty,
    pub void: Ty,
    pub object_class: ClassId,
    pub class: ClassId,
    pub enum_: ClassId,
    pub iterable: ClassId,
    /// The name of every constructor.
    pub init: Name,
    pub java_lang: Name,
    pub(super) boxes: [Ty; 8],
}

pub fn known() -> &'static Known {
    static KNOWN: LazyLock<Known> = LazyLock::new(|| {
        let ty = |name: &str| ClassId::named(name).erased();
        Known {
            object: ty("java/lang/Object"),
            string: ty("java/lang/String"),
            cloneable: ty("java/lang/Cloneable"),
            serializable: ty("java/io/Serializable"),
            throwable: ty("java/lang/Throwable"),
            exception: ty("java/lang/Exception"),
            runtime_exception: ty("java/lang/RuntimeException"),
            error: ty("java/lang/Error"),
            auto_closeable: ty("java/lang/AutoCloseable"),
            annotation: ty("java/lang/annotation/Annotation"),
            record: ty("java/lang/Record"),
            void: ty("java/lang/Void"),
            object_class: ClassId::named("java/lang/Object"),
            class: ClassId::named("java/lang/Class"),
            enum_: ClassId::named("java/lang/Enum"),
            iterable: ClassId::named("java/lang/Iterable"),
            init: Name::new("<init>"),
            java_lang: Name::new("java/lang"),
            boxes: Primitive::ALL.map(|primitive| ty(primitive.box_name())),
        }
    });
    &KNOWN
}
