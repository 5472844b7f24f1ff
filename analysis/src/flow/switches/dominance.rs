//! JLS 14.11.1, 14.30.3: a label may not follow one that matches everything that it does.

use super::{is_erroneous, is_unconditional, is_unconditionally_exact, is_unguarded};
use crate::body::{Body, Label, LabelKind, Pattern, PatternKind, Switch};
use crate::diagnostics::catalogue::switches::Dominated;
use crate::tree::Span;
use crate::{Context, Reporter};

pub(super) fn check(cx: &Reporter<'_>, body: &Body, switch: &Switch) {
    let mut patterns: Vec<&Pattern> = Vec::new();
    let (mut follows_default, mut follows_null_default) = (false, false);
    for case in &switch.cases {
        let earlier_cases = patterns.len();
        for label in &case.labels {
            let by = match label.kind {
                LabelKind::Default | LabelKind::Error => None,
                LabelKind::Null | LabelKind::Pattern(_) if follows_default => Some("default".to_owned()),
                _ if follows_null_default => Some("case null, default".to_owned()),
                _ => patterns.iter().find(|it| dominates_label(cx, body, it, label)).map(|it| text(cx, body, it.span)),
            };
            if let Some(by) = by {
                cx.report(label.place(), Dominated { by });
            }
            if let LabelKind::Default = label.kind {
                follows_default = true;
                follows_null_default |= matches!(case.labels[0].kind, LabelKind::Null);
            }
            patterns.extend(label.pattern().filter(|it| !is_erroneous(it)));
        }
        // A guarded pattern dominates only the others that share its guard.
        if !is_unguarded(body, case) {
            patterns.truncate(earlier_cases);
        }
    }
}

fn dominates_label(cx: &Context<'_>, body: &Body, earlier: &Pattern, label: &Label) -> bool {
    match &label.kind {
        LabelKind::Constant(value) => is_unconditional(cx, earlier, body[body.unconverted(*value)].ty),
        LabelKind::Enum(constant) => is_unconditional(cx, earlier, constant.class.erased()),
        LabelKind::Pattern(later) => dominates(cx, earlier, later),
        LabelKind::Null | LabelKind::Default | LabelKind::Error => false,
    }
}

fn dominates(cx: &Context<'_>, earlier: &Pattern, later: &Pattern) -> bool {
    if is_erroneous(earlier) || is_erroneous(later) || !is_unconditionally_exact(cx, later.ty, earlier.ty) {
        return false;
    }
    match (&earlier.kind, &later.kind) {
        (PatternKind::Record(earlier), PatternKind::Record(later)) => {
            earlier.len() == later.len() && earlier.iter().zip(later).all(|((_, a), (_, b))| dominates(cx, a, b))
        }
        (kind, _) => matches!(kind, PatternKind::Binding(_)),
    }
}

/// A pattern as it is written, on one line.
fn text(cx: &Context<'_>, body: &Body, span: Span) -> String {
    body.text(cx, span.start..span.end).split_whitespace().collect::<Vec<_>>().join(" ")
}
