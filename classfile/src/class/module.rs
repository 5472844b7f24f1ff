//! `module-info.class` (JVMS 4.7.25 and 4.7.26).

use super::pool::Pool;
use super::{ClassFile, ElementValue};
use crate::FormatError;
use crate::bytes::Cursor;

const OPEN: u16 = 0x0020;
const TRANSITIVE: u16 = 0x0020;
const STATIC_PHASE: u16 = 0x0040;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ModuleDescriptor {
    pub name: String,
    pub version: Option<String>,
    pub is_open: bool,
    /// A plain jar on the module path: it reads every module, and exports and opens every package.
    pub is_automatic: bool,
    pub is_deprecated: bool,
    pub is_deprecated_for_removal: bool,
    pub requires: Vec<Requires>,
    pub exports: Vec<PackageGrant>,
    pub opens: Vec<PackageGrant>,
    pub uses: Vec<String>,
    pub provides: Vec<Provides>,
    /// Every package of the module, if `ModulePackages` lists them. javac does not write that attribute; `jar` may.
    pub packages: Option<Vec<String>>,
    pub resolution: ModuleResolution,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Requires {
    pub module: String,
    pub is_transitive: bool,
    pub is_static: bool,
}

/// An `exports` or `opens` directive.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PackageGrant {
    pub package: String,
    /// Empty when the package is granted to every module.
    pub to: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Provides {
    pub service: String,
    pub with: Vec<String>,
}

bitflags::bitflags! {
    /// The JDK's own `ModuleResolution` attribute (JEP 11).
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub struct ModuleResolution: u16 {
        const DO_NOT_RESOLVE_BY_DEFAULT = 0x0001;
        const WARN_DEPRECATED = 0x0002;
        const WARN_DEPRECATED_FOR_REMOVAL = 0x0004;
        const WARN_INCUBATING = 0x0008;
    }
}

impl ClassFile {
    pub fn module(&self) -> Result<ModuleDescriptor, FormatError> {
        let (pool, attributes) = (&self.pool, self.attributes());
        let declared = attributes.decode("Module", |cursor| read_module(pool, cursor))?;
        let annotations = attributes.visible_annotations()?;
        let deprecated = annotations.iter().find(|annotation| annotation.class == "java/lang/Deprecated");
        let resolution = attributes.decode("ModuleResolution", Cursor::u16)?;
        Ok(ModuleDescriptor {
            is_deprecated: deprecated.is_some() || attributes.is_deprecated(),
            is_deprecated_for_removal: deprecated
                .is_some_and(|annotation| annotation.element("forRemoval") == Some(&ElementValue::Boolean(true))),
            packages: attributes.decode("ModulePackages", |cursor| names(pool, cursor, Pool::package))?,
            resolution: ModuleResolution::from_bits_retain(resolution.unwrap_or(0)),
            ..declared.ok_or(FormatError::NotAModule)?
        })
    }
}

fn read_module(pool: &Pool, cursor: &mut Cursor<'_>) -> Result<ModuleDescriptor, FormatError> {
    Ok(ModuleDescriptor {
        name: pool.module(cursor.u16()?)?.to_owned(),
        is_open: cursor.u16()? & OPEN != 0,
        version: pool.optional(cursor.u16()?, Pool::text)?.map(str::to_owned),
        requires: cursor.table(|cursor| {
            let module = pool.module(cursor.u16()?)?.to_owned();
            let (flags, _compiled_version) = (cursor.u16()?, cursor.u16()?);
            Ok(Requires { module, is_transitive: flags & TRANSITIVE != 0, is_static: flags & STATIC_PHASE != 0 })
        })?,
        exports: cursor.table(|cursor| read_grant(pool, cursor))?,
        opens: cursor.table(|cursor| read_grant(pool, cursor))?,
        uses: names(pool, cursor, Pool::class)?,
        provides: cursor.table(|cursor| {
            Ok(Provides { service: pool.class(cursor.u16()?)?.to_owned(), with: names(pool, cursor, Pool::class)? })
        })?,
        ..ModuleDescriptor::default()
    })
}

fn read_grant(pool: &Pool, cursor: &mut Cursor<'_>) -> Result<PackageGrant, FormatError> {
    let (package, _flags) = (pool.package(cursor.u16()?)?.to_owned(), cursor.u16()?);
    Ok(PackageGrant { package, to: names(pool, cursor, Pool::module)? })
}

fn names(
    pool: &Pool,
    cursor: &mut Cursor<'_>,
    name: fn(&Pool, u16) -> Result<&str, FormatError>,
) -> Result<Vec<String>, FormatError> {
    cursor.table(|cursor| name(pool, cursor.u16()?).map(str::to_owned))
}
