//! From a name to its declaration, in the project or in a library.

use bromo_analysis::Context;
use bromo_analysis::body::ExprKind;
use bromo_analysis::inspect::{Inspection, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::{Ty, TyKind};
use bromo_project::Problem;
use bromo_syntax::TextSize;

use super::library_source;
use crate::code::range_of;
use crate::{File, Location, Snapshot};

/// A library's source is first copied to a read-only file in the cache, which is what can fail.
pub(super) type Found = Result<Option<Location>, Problem>;

impl File<'_> {
    /// Where the name at an offset is declared.
    pub fn definition(self, offset: TextSize) -> Found {
        self.with_name_at(offset, |inspection, name| self.locate(inspection, name.referent)).unwrap_or(Ok(None))
    }

    /// For a method that overrides another, the first to declare it. Otherwise the same as the definition.
    pub fn declaration(self, offset: TextSize) -> Found {
        let found = self.with_name_at(offset, |inspection, name| match name.referent {
            Referent::Symbol(Symbol::Method(id)) => {
                let cx = inspection.cx;
                let overridden = cx.overridden_in(id.class, cx.method(id));
                let first = overridden.iter().find(|it| cx.overridden_in(it.id.class, it).is_empty());
                self.snapshot.locate(cx, Symbol::Method(first.map_or(id, |it| it.id)))
            }
            other => self.locate(inspection, other),
        });
        found.unwrap_or(Ok(None))
    }

    /// Where the type of the variable, or the result of the method, at an offset is declared.
    pub fn type_definition(self, offset: TextSize) -> Found {
        let found = self.with_name_at(offset, |inspection, name| {
            let cx = inspection.cx;
            let ty =
                cx.upward_projection(type_at(inspection, name.span.end, name.referent)?).without_dimensions().0.parts()
                    [0];
            Some(match *ty.kind() {
                TyKind::Variable(variable) => self.snapshot.locate(cx, Symbol::TypeVariable(variable)),
                _ => self.snapshot.locate(cx, Symbol::Class(ty.class_id()?)),
            })
        });
        found.flatten().unwrap_or(Ok(None))
    }

    pub(crate) fn locate(self, inspection: &Inspection<'_>, referent: Referent) -> Found {
        match referent {
            Referent::Local(local) => Ok(inspection.body().map(|body| self.location(body[local].name.span))),
            Referent::Symbol(symbol) => self.snapshot.locate(inspection.cx, symbol),
        }
    }
}

/// The type of the name that ends at an offset: as it is used there, or else as it is declared.
pub(crate) fn type_at(inspection: &Inspection<'_>, end: u32, referent: Referent) -> Option<Ty> {
    let used = inspection.body().into_iter().flat_map(|body| body.exprs()).find_map(|(_, expr)| match &expr.kind {
        ExprKind::Field(..) if expr.span.end == end => Some(expr.ty),
        ExprKind::Call(call) if call.name.end == end => Some(expr.ty),
        _ => None,
    });
    let cx = inspection.cx;
    used.or(Some(match referent {
        Referent::Local(local) => inspection.body()?[local].ty,
        Referent::Symbol(Symbol::Field(field)) => cx.field(field).ty,
        Referent::Symbol(Symbol::Method(method)) if !cx.method(method).is_constructor() => cx.method(method).ty.result,
        Referent::Symbol(Symbol::TypeVariable(variable)) => Ty::variable(variable),
        Referent::Symbol(symbol) => symbol.class().erased(),
    }))
}

/// Finds declarations from a source set.
pub(crate) trait Locate {
    fn class_location(&self, binary_name: &str) -> Found;
    fn locate(&self, cx: &Context<'_>, symbol: Symbol) -> Found;
}

impl Locate for Snapshot {
    /// A dollar sign most often begins the name of a nested class, but may be part of a name.
    fn class_location(&self, binary_name: &str) -> Found {
        let (package, name) = binary_name.rsplit_once('.').unwrap_or(("", binary_name));
        let package = Name::new(&package.replace('.', "/"));
        let mut prefixes = name.match_indices('$').map(|(end, _)| &name[..end]).chain([name]);
        let class = prefixes.find_map(|name| self.program.top_level_class(package, Name::new(name)));
        class.map_or(Ok(None), |class| self.locate(&Context::new(&self.program), Symbol::Class(class.id)))
    }

    fn locate(&self, cx: &Context<'_>, symbol: Symbol) -> Found {
        declaration(self, cx, symbol).map_or_else(|| declaration_in_library(self, cx, symbol), |found| Ok(Some(found)))
    }
}

fn declaration(snapshot: &Snapshot, cx: &Context<'_>, symbol: Symbol) -> Option<Location> {
    cx.locate(symbol).map(|found| snapshot.location(found.file, range_of(found.span)))
}

fn declaration_in_library(snapshot: &Snapshot, cx: &Context<'_>, symbol: Symbol) -> Found {
    let class = symbol.class();
    let Some(file) = library_source::file_for(cx, cx.outermost_class(class))? else { return Ok(None) };
    let Some(source) = snapshot.environment.open_library_source(&file) else { return Ok(None) };
    let source_cx = Context::new(&source.program);
    // The sources may be of another version than the classes, and lack the member.
    let choices = counterpart(symbol, cx, &source_cx).into_iter().chain(cx.enclosing_classes(class).map(Symbol::Class));
    Ok(choices.into_iter().find_map(|symbol| declaration(&source, &source_cx, symbol)))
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
