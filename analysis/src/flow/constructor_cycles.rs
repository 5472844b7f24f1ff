//! JLS 8.8.7: a constructor may not invoke itself through a chain of `this(...)` calls.

use crate::body::{Body, ClassCode, Member};
use crate::diagnostics::catalogue::flow::RecursiveConstructor;
use crate::symbols::MethodId;
use crate::tree::Span;
use crate::{Context, Reporter};

struct Delegation {
    from: MethodId,
    to: MethodId,
    span: Span,
}

/// Reports each cycle once, at the first call of the constructor by which it is entered.
pub(super) fn check(cx: &Reporter<'_>, body: &Body, class: &ClassCode) {
    let delegations: Vec<Delegation> = class.members.iter().filter_map(|it| delegation(cx, body, it)).collect();
    let mut visited: Vec<MethodId> = Vec::new();
    for start in &delegations {
        let chain_start = visited.len();
        let mut next = Some(start.from);
        while let Some(constructor) = next.filter(|it| !visited.contains(it)) {
            visited.push(constructor);
            next = delegations.iter().find(|it| it.from == constructor).map(|it| it.to);
        }
        if let Some(constructor) = next.filter(|it| visited[chain_start..].contains(it))
            && let Some(call) = delegations.iter().find(|it| it.to == constructor)
        {
            cx.report(call.span.with_caret(call.span.start), RecursiveConstructor { constructor });
        }
    }
}

fn delegation(cx: &Context<'_>, body: &Body, member: &Member) -> Option<Delegation> {
    let &Member::Method { method, block, .. } = member else { return None };
    if !cx.method(method).is_constructor() {
        return None;
    }
    let (expr, call) = body.constructor_call_in(block).filter(|(_, call)| !call.is_super)?;
    Some(Delegation { from: method, to: call.invocation.as_ref()?.method, span: body[expr].span })
}
