//! From a name to its declaration, in the project or in a library.

use bromo_analysis::Context;
use bromo_analysis::body::ExprKind;
use bromo_analysis::inspect::{Inspection, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::{Ty, TyKind};
use bromo_project::Problem;
use bromo_syntax::TextSize;

use super::Target;
use super::library_source::{Decompiling, LibrarySource};
use crate::code::range_of;
use crate::{File, Location, Snapshot, View};

impl View {
    /// The top-level class that a binary name begins with, in the first project that has it or can use it. A dollar sign
    /// most often begins the name of a nested class, but may be part of a name.
    pub fn class_target(&self, binary_name: &str) -> Option<Target> {
        let (package, name) = binary_name.rsplit_once('.').unwrap_or(("", binary_name));
        let package = Name::new(&package.replace('.', "/"));
        self.snapshots().find_map(|snapshot| {
            let mut prefixes = name.match_indices('$').map(|(end, _)| &name[..end]).chain([name]);
            let class = prefixes.find_map(|name| snapshot.program.top_level_class(package, Name::new(name)))?;
            Target::of(snapshot, &Context::new(&snapshot.program), Symbol::Class(class.id))
        })
    }
}

impl File<'_> {
    /// Where the name at an offset is declared.
    pub fn definition(self, offset: TextSize) -> Option<Target> {
        self.with_name_at(offset, |inspection, name| self.target(inspection, name.referent))?
    }

    /// For a method that overrides another, the first to declare it. Otherwise the same as the definition.
    pub fn declaration(self, offset: TextSize) -> Option<Target> {
        self.with_name_at(offset, |inspection, name| match name.referent {
            Referent::Symbol(Symbol::Method(id)) => {
                let cx = inspection.cx;
                let overridden = cx.overridden_in(id.class, cx.method(id));
                let first = overridden.iter().find(|it| cx.overridden_in(it.id.class, it).is_empty());
                Target::of(self.snapshot, cx, Symbol::Method(first.map_or(id, |it| it.id)))
            }
            other => self.target(inspection, other),
        })?
    }

    /// Where the type of the variable, or the result of the method, at an offset is declared.
    pub fn type_definition(self, offset: TextSize) -> Option<Target> {
        self.with_name_at(offset, |inspection, name| {
            let cx = inspection.cx;
            let ty =
                cx.upward_projection(type_at(inspection, name.span.end, name.referent)?).without_dimensions().0.parts()
                    [0];
            match *ty.kind() {
                TyKind::Variable(variable) => Target::of(self.snapshot, cx, Symbol::TypeVariable(variable)),
                _ => Target::of(self.snapshot, cx, Symbol::Class(ty.class_id()?)),
            }
        })?
    }

    fn target(self, inspection: &Inspection<'_>, referent: Referent) -> Option<Target> {
        match referent {
            Referent::Local(local) => Some(Target::Source(self.location(inspection.body()?[local].name.span))),
            Referent::Symbol(symbol) => Target::of(self.snapshot, inspection.cx, symbol),
        }
    }
}

/// A library's source is first copied to a read-only file in the cache, which is what can fail.
type Found = Result<Option<Location>, Problem>;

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

/// Finds declarations from a source set. Nothing is decompiled for that.
pub(crate) trait Locate {
    fn locate(&self, cx: &Context<'_>, symbol: Symbol) -> Found;
}

impl Locate for Snapshot {
    fn locate(&self, cx: &Context<'_>, symbol: Symbol) -> Found {
        if let Some(found) = declaration(self, cx, symbol) {
            return Ok(Some(found));
        }
        Ok(LibrarySource::of(cx, cx.outermost_class(symbol.class()), Decompiling::Never)?
            .and_then(|it| it.declaration(self, cx, symbol)))
    }
}

/// Absent unless it is in one of the source set's files, or in one that it can see.
pub(super) fn declaration(snapshot: &Snapshot, cx: &Context<'_>, symbol: Symbol) -> Option<Location> {
    cx.locate(symbol).map(|found| snapshot.location(found.file, range_of(found.span)))
}
