//! The source of a library's class, as a read-only file in the cache that any editor can open.

use std::fs;
use std::path::PathBuf;

use bromo_analysis::Context;
use bromo_analysis::symbols::{Origin, Symbol};
use bromo_analysis::types::ClassId;
use bromo_driver::{Decompiled, Decompiler};
use bromo_project::{Problem, library_sources};

use super::definition::declaration;
use super::stub;
use crate::entity::Entity;
use crate::{Location, Snapshot};

pub(super) enum LibrarySource {
    /// From the library's sources.
    Original(PathBuf),
    Decompiled(Decompiled),
    Stub(PathBuf),
}

/// Whether a class without sources is shown decompiled, in place of a stub.
#[derive(Clone, Copy)]
pub(super) enum Decompiling<'a> {
    With(&'a Decompiler<'a>),
    IfDoneBefore,
    Never,
}

impl LibrarySource {
    /// Of a top-level class. Absent unless that is compiled.
    pub(super) fn of(cx: &Context<'_>, class: ClassId, decompiling: Decompiling<'_>) -> Result<Option<Self>, Problem> {
        let symbol = cx.class(class);
        let (Origin::Binary(binary), Some(container)) = (&symbol.origin, cx.program.container_of(class)) else {
            return Ok(None);
        };
        let in_package = |name: &str| format!("{}/{name}", symbol.package).trim_start_matches('/').to_owned();
        let own_name = in_package(&format!("{}.java", symbol.name));
        let source_name = binary.attributes().source_file().ok().flatten().filter(|name| name.ends_with(".java"));
        let source_name = source_name.map_or_else(|| own_name.clone(), in_package);
        let module = symbol.module.map_or("", |module| module.as_str());
        if let Some(copy) = library_sources::copy_of(container, module, &source_name)? {
            return Ok(Some(Self::Original(copy)));
        }
        let decompiled = match decompiling {
            Decompiling::With(decompiler) => Some(decompiler.decompile(container, module, binary.name())),
            Decompiling::IfDoneBefore => Decompiled::earlier(container, module, binary.name()).map(Ok),
            Decompiling::Never => None,
        };
        let failure = match decompiled {
            Some(Ok(decompiled)) => return Ok(Some(Self::Decompiled(decompiled))),
            Some(Err(problem)) => Some(problem),
            None => None,
        };
        let Some(file) = library_sources::place_for(container, module, &own_name) else { return Ok(None) };
        if failure.is_some() || !file.is_file() {
            let text = stub::text(cx, class, container.path(), failure.as_ref());
            if fs::read_to_string(&file).ok().as_ref() != Some(&text) {
                library_sources::write_read_only(&file, text.as_bytes())?;
            }
        }
        Ok(Some(Self::Stub(file)))
    }

    /// Of a symbol of the class file, or else of the nearest class around it that this source has.
    pub(super) fn declaration(&self, snapshot: &Snapshot, cx: &Context<'_>, symbol: Symbol) -> Option<Location> {
        let (Self::Original(file) | Self::Decompiled(Decompiled { file, .. }) | Self::Stub(file)) = self;
        let source = snapshot.environment.open_library_source(file)?;
        let source_cx = Context::new(&source.program);
        // The sources may be of another version than the classes, and lack the member.
        let around = cx.enclosing_classes(symbol.class()).map(Symbol::Class);
        let mut choices = counterpart(symbol, cx, &source_cx).into_iter().chain(around);
        choices.find_map(|symbol| declaration(&source, &source_cx, symbol))
    }

    /// The line of this file for one that the class file names.
    pub(super) fn line_for(&self, original: u32) -> Option<u32> {
        match self {
            Self::Original(_) => Some(original),
            Self::Decompiled(decompiled) => decompiled.line_for(original),
            Self::Stub(_) => None,
        }
    }
}

/// A member of a class file in the library's own sources. Absent unless they have it, with the same parameters.
pub(crate) fn original_declaration(snapshot: &Snapshot, cx: &Context<'_>, symbol: Symbol) -> Option<Location> {
    let found = LibrarySource::of(cx, cx.outermost_class(symbol.class()), Decompiling::Never).ok()??;
    let LibrarySource::Original(file) = found else { return None };
    let source = snapshot.environment.open_library_source(&file)?;
    let source_cx = Context::new(&source.program);
    let own = counterpart(symbol, cx, &source_cx)?;
    let is_same = Entity::of_symbol(&source_cx, own) == Entity::of_symbol(cx, symbol);
    is_same.then(|| declaration(&source, &source_cx, own))?
}

/// A member of a class file, as the class's source declares it. The two number their members differently.
fn counterpart(symbol: Symbol, binary: &Context<'_>, source: &Context<'_>) -> Option<Symbol> {
    let members = source.members(symbol.class());
    match symbol {
        Symbol::Class(_) | Symbol::TypeVariable(_) => None,
        Symbol::Field(id) => members.field_named(binary.field(id).name).map(|field| Symbol::Field(field.id)),
        Symbol::Method(id) => {
            let wanted = binary.method(id);
            let params = binary.erased_params(&wanted.ty);
            let namesakes = members.methods_named(wanted.name);
            let best =
                namesakes.min_by_key(|it| (source.erased_params(&it.ty) != params, it.ty.params.len() != params.len()));
            best.map(|method| Symbol::Method(method.id))
        }
    }
}
