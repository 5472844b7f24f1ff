//! What a `catch` clause can catch (JLS 11.2.3).

use super::set::ExceptionSet;
use crate::Reporter;
use crate::body::Catch;
use crate::diagnostics::catalogue::flow::*;
use crate::tree::Span;
use crate::types::{Ty, Types, known};

/// The clauses of one `try` statement, taken in order.
pub(super) struct Catches<'a> {
    cx: &'a Reporter<'a>,
    /// By the resources and the `try` block, with the unchecked exceptions that anything can throw.
    thrown: ExceptionSet,
    /// Whether they also throw a type that could not be resolved, which any clause might catch.
    throws_unknown: bool,
    /// By the clauses so far.
    caught: ExceptionSet,
}

impl<'a> Catches<'a> {
    pub(super) fn new(cx: &'a Reporter<'a>, thrown: impl Iterator<Item = Ty> + Clone) -> Self {
        let throws_unknown = thrown.clone().any(Ty::is_error);
        let thrown = ExceptionSet::of(cx, [known().runtime_exception, known().error].into_iter().chain(thrown));
        Self { cx, thrown, throws_unknown, caught: ExceptionSet::default() }
    }

    /// JLS 11.2.2: what the next clause throws by throwing its parameter again.
    pub(super) fn rethrown_by(&self, catch: &Catch) -> Types {
        if catch.types.iter().any(|(ty, _)| ty.is_error()) {
            return Types::from_slice(&[Ty::ERROR]);
        }
        let catchable = catch.types.iter().flat_map(|&(ty, _)| self.thrown.caught_by(self.cx, ty).into_types());
        catchable.filter(|&ty| !self.caught.covers(self.cx, ty)).collect()
    }

    /// Moves past a clause, and reports it if there is nothing for it to catch.
    pub(super) fn advance(&mut self, catch: &Catch, is_reporting: bool) {
        for &(ty, written) in catch.types.iter().filter(|(ty, _)| !ty.is_error()) {
            if is_reporting {
                let keyword = Span { end: written.end, ..catch.span };
                self.check_reachable(ty, if catch.types.len() > 1 { written } else { keyword });
            }
            self.caught.insert(self.cx, ty);
        }
    }

    fn check_reachable(&self, exception: Ty, span: Span) {
        let cx = self.cx;
        if self.caught.covers(cx, exception) {
            return cx.report(span, AlreadyCaught { exception });
        }
        if self.throws_unknown || exception == known().exception || exception == known().throwable {
            return;
        }
        let catchable = self.thrown.caught_by(cx, exception);
        match *catchable.types() {
            [] => cx.report(span, NeverThrown { exception }),
            ref all if !all.iter().all(|&ty| self.caught.covers(cx, ty)) => {}
            [thrown] => cx.report(span, UnreachableCatch { exception, thrown }),
            _ => cx.report(span, UnreachableCatchOfSeveral { exception, thrown: catchable.into_types() }),
        }
    }
}
