//! The attributes that describe declarations (JVMS 4.7).

use super::AccessFlags;
use super::annotation::{self, Annotation, ElementValue};
use super::pool::{Constant, Pool};
use crate::FormatError;
use crate::bytes::Cursor;

/// The attribute table of a class, member or record component. A list is empty where its attribute is absent.
#[derive(Clone, Copy)]
pub struct Attributes<'a> {
    pub(super) pool: &'a Pool,
    /// At the table's count. The lengths in the table have been checked.
    table: Cursor<'a>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct InnerClass<'a> {
    pub name: &'a str,
    /// `None` for a local or anonymous class.
    pub outer: Option<&'a str>,
    /// `None` for an anonymous class.
    pub simple_name: Option<&'a str>,
    pub flags: AccessFlags,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct EnclosingMethod<'a> {
    pub class: &'a str,
    /// The method's name and descriptor; `None` in an initializer.
    pub method: Option<(&'a str, &'a str)>,
}

#[derive(Clone, Copy)]
pub struct RecordComponent<'a> {
    pub name: &'a str,
    pub descriptor: &'a str,
    pub attributes: Attributes<'a>,
}

impl<'a> Attributes<'a> {
    /// The generic signature, to be read with [`crate::signature`].
    pub fn signature(self) -> Result<Option<&'a str>, FormatError> {
        self.decode("Signature", |cursor| self.pool.text(cursor.u16()?))
    }

    pub fn source_file(self) -> Result<Option<&'a str>, FormatError> {
        self.decode("SourceFile", |cursor| self.pool.text(cursor.u16()?))
    }

    pub fn constant_value(self) -> Result<Option<Constant>, FormatError> {
        self.decode("ConstantValue", |cursor| self.pool.constant(cursor.u16()?))
    }

    /// Whether the `Deprecated` attribute is there. The annotation of that name is among [`Self::annotations`].
    pub fn is_deprecated(self) -> bool {
        self.raw("Deprecated").is_some()
    }

    /// Whether the `Synthetic` attribute is there, which class files before Java 5 use in place of the flag.
    pub fn is_synthetic(self) -> bool {
        self.raw("Synthetic").is_some()
    }

    pub fn exceptions(self) -> Result<Vec<&'a str>, FormatError> {
        self.list("Exceptions", |cursor| self.pool.class(cursor.u16()?))
    }

    /// `None` unless the class is sealed.
    pub fn permitted_subclasses(self) -> Result<Option<Vec<&'a str>>, FormatError> {
        self.decode("PermittedSubclasses", |cursor| cursor.table(|cursor| self.pool.class(cursor.u16()?)))
    }

    /// Every nested class that the class file names: itself, its members and those it merely uses.
    pub fn inner_classes(self) -> Result<Vec<InnerClass<'a>>, FormatError> {
        self.list("InnerClasses", |cursor| {
            Ok(InnerClass {
                name: self.pool.class(cursor.u16()?)?,
                outer: self.pool.optional(cursor.u16()?, Pool::class)?,
                simple_name: self.pool.optional(cursor.u16()?, Pool::text)?,
                flags: AccessFlags::from_bits_retain(cursor.u16()?),
            })
        })
    }

    pub fn enclosing_method(self) -> Result<Option<EnclosingMethod<'a>>, FormatError> {
        self.decode("EnclosingMethod", |cursor| {
            let class = self.pool.class(cursor.u16()?)?;
            Ok(EnclosingMethod { class, method: self.pool.optional(cursor.u16()?, Pool::name_and_type)? })
        })
    }

    /// `None` unless the class is a record.
    pub fn record_components(self) -> Result<Option<Vec<RecordComponent<'a>>>, FormatError> {
        self.decode("Record", |cursor| {
            cursor.table(|cursor| {
                Ok(RecordComponent {
                    name: self.pool.text(cursor.u16()?)?,
                    descriptor: self.pool.text(cursor.u16()?)?,
                    attributes: Self::read(self.pool, cursor)?,
                })
            })
        })
    }

    /// The annotations that are visible at run time, then the invisible ones.
    pub fn annotations(self) -> Result<Vec<Annotation<'a>>, FormatError> {
        let mut annotations = self.visible_annotations()?;
        annotations.extend(self.invisible_annotations()?);
        Ok(annotations)
    }

    pub fn visible_annotations(self) -> Result<Vec<Annotation<'a>>, FormatError> {
        self.list("RuntimeVisibleAnnotations", |cursor| annotation::read(self.pool, cursor, 0))
    }

    pub fn invisible_annotations(self) -> Result<Vec<Annotation<'a>>, FormatError> {
        self.list("RuntimeInvisibleAnnotations", |cursor| annotation::read(self.pool, cursor, 0))
    }

    /// Those of all a method's parameters, without regard to which each is on.
    pub fn parameter_annotations(self) -> Result<Vec<Annotation<'a>>, FormatError> {
        let mut annotations = Vec::new();
        for name in ["RuntimeVisibleParameterAnnotations", "RuntimeInvisibleParameterAnnotations"] {
            let Some(mut cursor) = self.raw(name).map(Cursor) else { continue };
            for _ in 0..cursor.u8()? {
                annotations.extend(cursor.table(|cursor| annotation::read(self.pool, cursor, 0))?);
            }
        }
        Ok(annotations)
    }

    /// The default value of an annotation's element.
    pub fn annotation_default(self) -> Result<Option<ElementValue<'a>>, FormatError> {
        self.decode("AnnotationDefault", |cursor| annotation::read_value(self.pool, cursor, 0))
    }

    /// For each bootstrap method, its index and those of its arguments in the constant pool (JVMS 4.7.23).
    pub fn bootstrap_methods(self) -> Result<Vec<(u16, Vec<u16>)>, FormatError> {
        self.list("BootstrapMethods", |cursor| Ok((cursor.u16()?, cursor.table(Cursor::u16)?)))
    }

    /// The name and the content of each attribute.
    pub fn all(mut self) -> Result<Vec<(&'a str, &'a [u8])>, FormatError> {
        self.table
            .table(|cursor| read_attribute(cursor).and_then(|(name, content)| Ok((self.pool.text(name)?, content))))
    }

    /// The content of any attribute, undecoded.
    pub fn raw(self, name: &str) -> Option<&'a [u8]> {
        let mut cursor = self.table;
        for _ in 0..cursor.u16().ok()? {
            let (name_index, content) = read_attribute(&mut cursor).ok()?;
            if self.pool.raw_text(name_index).is_ok_and(|found| found == name.as_bytes()) {
                return Some(content);
            }
        }
        None
    }

    pub(super) fn at(pool: &'a Pool, table: Cursor<'a>) -> Self {
        Self { pool, table }
    }

    /// Moves the cursor past the table.
    pub(super) fn read(pool: &'a Pool, cursor: &mut Cursor<'a>) -> Result<Self, FormatError> {
        let table = *cursor;
        for _ in 0..cursor.u16()? {
            read_attribute(cursor)?;
        }
        Ok(Self { pool, table })
    }

    pub(super) fn decode<T>(
        self,
        name: &str,
        content: impl FnOnce(&mut Cursor<'a>) -> Result<T, FormatError>,
    ) -> Result<Option<T>, FormatError> {
        self.raw(name).map(|bytes| content(&mut Cursor(bytes))).transpose()
    }

    fn list<T>(
        self,
        name: &str,
        item: impl FnMut(&mut Cursor<'a>) -> Result<T, FormatError>,
    ) -> Result<Vec<T>, FormatError> {
        Ok(self.decode(name, |cursor| cursor.table(item))?.unwrap_or_default())
    }
}

fn read_attribute<'a>(cursor: &mut Cursor<'a>) -> Result<(u16, &'a [u8]), FormatError> {
    let name_index = cursor.u16()?;
    let length = cursor.u32()?;
    Ok((name_index, cursor.take(length as usize)?))
}
