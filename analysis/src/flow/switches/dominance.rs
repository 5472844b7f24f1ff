//! JLS 14.11.1, 14.30.3: a label may not follow one that matches everything that it does.

use super::{is_erroneous, is_unconditional, is_unconditionally_exact, is_unguarded};
use crate::body::{Body, Label, LabelKind, Pattern, PatternKind, Switch};
use crate::constant::Constant;
use crate::diagnostics::catalogue::switches::Dominated;
use crate::tree::Span;
use crate::types::Ty;
use crate::{Context, Reporter};

pub(super) fn check(cx: &Reporter<'_>, body: &Body, switch: &Switch) {
    let mut patterns: Vec<&Pattern> = Vec::new();
    let (mut follows_default, mut follows_null_default) = (false, false);
    // JEP 530 tightens the rules, but only where its preview is enabled.
    let is_strict = cx.level().preview && cx.level().release >= 26;
    let selector = body[switch.selector].ty;
    let is_dominant = |pattern: &Pattern, label: &Label| {
        dominates_label(cx, body, pattern, label) || is_strict && leaves_nothing_for(cx, body, selector, pattern, label)
    };
    for case in &switch.cases {
        let earlier_cases = patterns.len();
        for label in &case.labels {
            let by = match label.kind {
                LabelKind::Default | LabelKind::Error => None,
                LabelKind::Null | LabelKind::Pattern(_) if follows_default => Some("default".to_owned()),
                _ if follows_null_default => Some("case null, default".to_owned()),
                _ => patterns.iter().find(|it| is_dominant(it, label)).map(|it| text(cx, body, it.span)),
            };
            if let Some(by) = by {
                cx.report(label.place(), Dominated { by });
            }
            if matches!(label.kind, LabelKind::Default) && !cx.level().mixes_case_labels() {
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

/// JEP 530: whether a pattern matches every value of the selector, or the very value of a constant.
fn leaves_nothing_for(cx: &Context<'_>, body: &Body, selector: Ty, earlier: &Pattern, label: &Label) -> bool {
    let is_matched = |constant: &Constant| earlier.ty.is_primitive() && constant.converts_exactly_to(earlier.ty);
    match &label.kind {
        LabelKind::Null | LabelKind::Default | LabelKind::Error => false,
        _ if !selector.is_error() && is_unconditional(cx, earlier, selector) => true,
        LabelKind::Constant(value) => body[body.unconverted(*value)].constant.as_ref().is_some_and(is_matched),
        LabelKind::Enum(_) | LabelKind::Pattern(_) => false,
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
