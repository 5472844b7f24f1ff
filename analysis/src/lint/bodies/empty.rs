//! `-Xlint:empty`.

use crate::Reporter;
use crate::body::{Body, StmtId, StmtKind};
use crate::diagnostics::catalogue::body_lints::EmptyIf;

/// `if (c);` is most likely a slip. With an `else`, javac takes it to be meant.
pub(super) fn check(cx: &Reporter<'_>, body: &Body, then: StmtId) {
    if let StmtKind::Empty = body[then].kind {
        cx.report(body[then].span, EmptyIf {});
    }
}
