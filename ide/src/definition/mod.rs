//! From a name to its declaration, in the project or in a library.

mod library_source;
mod stub;

use std::path::Path;

use bromo_analysis::Context;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::{ClassId, TypeVariable};
use bromo_project::Problem;
use bromo_syntax::TextSize;

use crate::diagnostics::range_of;
use crate::{Location, Snapshot};

impl Snapshot {
    /// Where the name at an offset is declared. A library's source is first copied to a read-only file in the cache,
    /// which is what can fail.
    pub fn definition(&self, file: &Path, offset: TextSize) -> Result<Option<Location>, Problem> {
        let Some(file) = self.program.file_id(file) else { return Ok(None) };
        let found =
            self.program.with_use_at(file, offset.into(), |cx, found| match self.declaration(cx, found.symbol) {
                Some(location) => Ok(Some(location)),
                None => self.declaration_in_library(cx, found.symbol),
            });
        found.unwrap_or(Ok(None))
    }

    fn declaration(&self, cx: &Context<'_>, symbol: Symbol) -> Option<Location> {
        cx.locate(symbol).map(|found| self.location(found.file, range_of(found.span)))
    }

    fn declaration_in_library(&self, cx: &Context<'_>, symbol: Symbol) -> Result<Option<Location>, Problem> {
        let class = owner(symbol);
        let Some(file) = library_source::file_for(cx, cx.outermost_class(class))? else { return Ok(None) };
        let Some(source) = self.environment.open_library_source(&file) else { return Ok(None) };
        let source_cx = Context::new(&source.program);
        // The sources may be of another version than the classes, and lack the member.
        let choices =
            counterpart(symbol, cx, &source_cx).into_iter().chain(cx.enclosing_classes(class).map(Symbol::Class));
        Ok(choices.into_iter().find_map(|symbol| source.declaration(&source_cx, symbol)))
    }
}

fn owner(symbol: Symbol) -> ClassId {
    match symbol {
        Symbol::Class(class) | Symbol::TypeVariable(TypeVariable { class, .. }) => class,
        Symbol::Field(field) => field.class,
        Symbol::Method(method) => method.class,
    }
}

/// A member of a class file, as the class's source declares it. The two number their members differently.
fn counterpart(symbol: Symbol, binary: &Context<'_>, source: &Context<'_>) -> Option<Symbol> {
    let members = source.members(owner(symbol));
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
