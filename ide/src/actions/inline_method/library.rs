//! Inlines one call of a library's method, from the library's sources.

use bromo_analysis::body::ExprKind;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{MethodId, Symbol};
use bromo_syntax::SyntaxKind::{CallExpr, Ident};

use super::inline;
use crate::actions::declared::Declared;
use crate::actions::offer::{Job, Offer};
use crate::actions::spot::Spot;
use crate::actions::{ActionKind, Change, Stop};
use crate::navigation::original_declaration;

const NO_SOURCE: &str = "The library comes without the method's source";

pub(super) fn offer<'s>(spot: &'s Spot<'_>) -> Option<Offer<'s>> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let [.., written, name] = spot.path[..] else { return None };
    if written.kind() != CallExpr || name.kind() != Ident {
        return None;
    }
    let ExprKind::Call(call) = &body[spot.expr_in(written.range())?].kind else { return None };
    let (id, method) = (call.invocation.method, cx.method(call.invocation.method));
    let is_fixed = method.is_static() || (method.flags | cx.class(id.class).flags).contains(Flags::FINAL);
    let change = if is_fixed { "" } else { ", which then never runs an override" };
    let has_plain_body = !method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE | Flags::SYNCHRONIZED);
    let title = format!("Inline this call of `{}`{change}", method.name);
    (cx.class(id.class).file().is_none() && has_plain_body)
        .then(|| Offer::new(ActionKind::Inline, title, move |job| run(spot, id, job)))
}

fn run(spot: &Spot<'_>, id: MethodId, job: &Job<'_>) -> Result<Change, Stop> {
    let (symbol, name) = (Symbol::Method(id), spot.cx.method(id).name);
    let location = original_declaration(spot.file.snapshot, spot.cx, symbol).ok_or(NO_SOURCE)?;
    let view = spot.file.view.with_library_source(&location.file);
    let file = view.file(&location.file).ok_or(NO_SOURCE)?;
    let declared = Declared { symbol, name, file, parse: file.parse(), offset: location.range.start().into() };
    inline(spot, &declared, id, true, job)
}
