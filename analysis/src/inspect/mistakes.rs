//! The errors in one part of a file as data, with what an editor must know in order to mend them.

use std::any::Any;

use bromo_project::DiagnosticKind;

use super::Inspection;
use crate::Reporter;
use crate::body::{Node, StmtId, Switch};
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason};
use crate::diagnostics::catalogue::{annotations, calls, flow as flows, names, units};
use crate::diagnostics::{Report, Severity, follow_on, range_of};
use crate::flow;
use crate::name::Name;
use crate::names::{Scope, nearest};
use crate::tree::Span;
use crate::types::{Ty, Types};

#[derive(Clone, Copy, Debug)]
pub struct Mistake {
    pub code: &'static str,
    pub span: Span,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug)]
pub enum Cause {
    /// A name that means nothing, and a similar one that would.
    Misspelled(&'static str),
    Mismatch {
        from: Ty,
        to: Ty,
    },
    Unhandled(Ty),
    Unassigned(Name),
    /// The code and the place say all there is to say.
    Other,
}

impl Inspection<'_> {
    /// Unlike diagnostics, these are given in a file that has syntax errors. A body's flow is analyzed on each call.
    pub fn mistakes(&self) -> Vec<Mistake> {
        let cx = Reporter::new(self.cx);
        self.body().inspect(|body| flow::check(&cx, body));
        let of_flow = cx.take_findings().reports;
        let errors = self.reports.iter().chain(&of_flow).filter(|it| it.problem.severity() == Severity::Error);
        let errors = errors.filter(|it| !follow_on::is_about_unresolved_exception(&*it.problem));
        let mut mistakes =
            errors.map(|it| Mistake { code: it.problem.code(), span: it.span, cause: cause_of(it) }).collect();
        follow_on::drop_those_around_unresolved_names(&mut mistakes, |it: &Mistake| {
            (DiagnosticKind::of(it.code), range_of(it.span))
        });
        mistakes
    }

    /// JLS 11.2: the checked exceptions that some of a body's statements or expressions can throw.
    pub fn thrown_by(&self, nodes: &[Node]) -> Types {
        self.body().map_or_else(Types::new, |body| flow::thrown_by(self.cx, body, nodes))
    }

    /// JLS 14.22, for a run of a body's statements.
    pub fn can_complete_normally(&self, stmts: &[StmtId]) -> bool {
        self.body().is_none_or(|body| stmts.iter().all(|&it| flow::can_complete_normally(self.cx, body, it)))
    }

    /// Whether the labels other than `default` match every value of a subtype of the selector's type.
    pub fn labels_cover(&self, switch: &Switch, ty: Ty) -> bool {
        self.body().is_some_and(|body| flow::labels_cover(self.cx, body, switch, ty))
    }

    /// The type in scope whose name is a slip of the fingers away.
    pub fn similar_type_name(&self, scope: &Scope, name: Name) -> Option<&'static str> {
        nearest(name, self.cx.type_names_in(scope)).0
    }
}

fn cause_of(report: &Report) -> Cause {
    let problem: &dyn Any = &*report.problem;
    macro_rules! first_of {
        ($field:ident: $($entry:ty),*) => { None$(.or(problem.downcast_ref::<$entry>().map(|it| &it.$field)))* };
    }
    let suggestion = first_of!(suggestion: names::Unknown, names::UnknownIn, names::UnknownInPackage,
        calls::UnknownMethod, calls::UnknownReference, annotations::UnknownElement, units::UnknownStaticImport);
    let unhandled = first_of!(exception: flows::UnreportedException, flows::UnreportedExceptionOfClose);
    let unassigned = first_of!(name: flows::MightNotBeInitialized, flows::StaticFinalNotInitialized,
        flows::FinalNotInitializedByConstructor, flows::FinalNotInitializedByDefaultConstructor);
    match (suggestion.and_then(|it| it.0), unhandled, unassigned, first_of!(reason: IncompatibleTypes)) {
        (Some(similar), ..) => Cause::Misspelled(similar),
        (_, Some(&exception), ..) => Cause::Unhandled(exception),
        (_, _, Some(&name), _) => Cause::Unassigned(name),
        (.., Some(&Reason::Types { from, to })) => Cause::Mismatch { from, to },
        _ => Cause::Other,
    }
}
