//! The types of variables as the source declares them. A class file has only the erased types of a lambda's
//! parameters, and of whatever a lambda or a local class captures.

use std::ops::ControlFlow;
use std::sync::Arc;

use bromo_syntax::LineIndex;
use bromo_syntax::stack;

use crate::body::Local;
use crate::inspect::Extent;
use crate::name::Name;
use crate::types::{Ty, TyKind, known};
use crate::{Context, FileId, Library, Program, SourceFile};

/// A local variable. Its type means the same in every context, but for its type variables, of which only names count.
#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub name: Name,
    pub(super) ty: Ty,
}

impl Declared {
    /// If the type names a class that will not outlast this check, the variable has its nearest supertype that does.
    pub fn of(cx: &Context<'_>, local: &Local) -> Self {
        let ty = cx.upward_projection(local.ty);
        let mut candidates = [ty, cx.erasure(ty)].into_iter().chain(cx.all_supertypes(ty));
        let lasting = candidates.find(|&it| outlives_its_body(it) && (it != known().object || ty == it));
        Self { name: local.name.name, ty: lasting.unwrap_or(known().object) }
    }
}

/// The variables of the code at `line`, counted from 1, that are declared on it or before it, in source order.
pub fn declared_variables(library: &Arc<Library>, file: SourceFile, line: u32) -> Vec<Declared> {
    let Some(range) = LineIndex::new(file.text()).line_range(line.saturating_sub(1)) else { return Vec::new() };
    let offsets: Vec<u32> = (range.start().into()..range.end().into()).collect();
    let (program, mut found) = (Program::new(Arc::clone(library), vec![Arc::new(file)]), Vec::new());
    program.inspect(FileId::FIRST, Extent::Touching(&offsets), |part| {
        for (_, local) in part.body().into_iter().flat_map(|body| body.locals()) {
            let (at, ty) = (local.name.span.start, part.cx.upward_projection(local.ty));
            if at < range.end().into() && outlives_its_body(ty) {
                found.push((at, Declared { name: local.name.name, ty }));
            }
        }
        ControlFlow::<()>::Continue(())
    });
    found.sort_by_key(|&(at, _)| at);
    found.into_iter().map(|(_, declared)| declared).collect()
}

fn outlives_its_body(ty: Ty) -> bool {
    if stack::is_low() {
        return stack::grow(|| outlives_its_body(ty));
    }
    match *ty.kind() {
        TyKind::Class(it) => {
            it.class.binary_name().is_some() && it.args.iter().copied().chain(it.outer).all(outlives_its_body)
        }
        TyKind::Array(inner) | TyKind::Wildcard(Some((_, inner))) => outlives_its_body(inner),
        TyKind::Intersection(parts) => parts.iter().copied().all(outlives_its_body),
        TyKind::Error | TyKind::Capture(_) | TyKind::Infer(_) => false,
        _ => true,
    }
}
