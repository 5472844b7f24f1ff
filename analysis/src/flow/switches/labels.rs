//! Which labels may stand together, and which may be fallen through (JLS 14.11.1, 6.3.4).

use bromo_syntax::Feature;

use crate::Reporter;
use crate::body::{Body, Case, Label, LabelKind, Switch};
use crate::diagnostics::catalogue::switches::*;
use crate::flow::reachability::{self, Reach};

pub(super) fn check(cx: &Reporter<'_>, body: &Body, switch: &Switch) {
    let Some(first) = switch.cases.first() else { return };
    if let Some(odd) = switch.cases.iter().find(|case| case.is_rule != first.is_rule) {
        cx.report(odd.labels_span(), MixedCaseKinds {});
    }
    for (index, case) in switch.cases.iter().enumerate() {
        if let Some(guard) = case.guard.filter(|&guard| body.truth(guard) == Some(false))
            && !cx.level().previews(Feature::SwitchPatterns)
        {
            cx.report(body[guard].span, GuardIsFalse {});
        }
        check_combination(cx, body, &case.labels);
        if !first.is_rule {
            check_fall_through(cx, body, &switch.cases[..index], case, &switch.cases[index + 1..]);
        }
    }
}

/// A case has constants, or `null` with or without `default`, or patterns. Several patterns may declare no variables.
fn check_combination(cx: &Reporter<'_>, body: &Body, labels: &[Label]) {
    let [first, others @ ..] = labels else { return };
    if cx.level().mixes_case_labels() {
        return check_early_combination(cx, labels);
    }
    let misfit = match first.kind {
        LabelKind::Null => {
            let has_default = others.first().is_some_and(|second| matches!(second.kind, LabelKind::Default));
            others.get(usize::from(has_default))
        }
        LabelKind::Pattern(_) if labels.iter().any(|label| declares_variables(body, label)) => {
            return others.first().into_iter().for_each(|second| cx.report(second.place(), SharedPatternCase {}));
        }
        LabelKind::Pattern(_) => {
            if let Some(second) = others.first().filter(|label| label.pattern().is_some()) {
                cx.require(Feature::UnnamedVariables, second.place());
            }
            others.iter().find(|label| label.pattern().is_none())
        }
        _ => others.iter().find(|label| matches!(label.kind, LabelKind::Null | LabelKind::Pattern(_))),
    };
    if let Some(misfit) = misfit {
        cx.report(misfit.place(), InvalidLabelCombination {});
    }
}

/// Before Java 20, only a pattern is restricted: it may share its case with nothing but `null`.
fn check_early_combination(cx: &Reporter<'_>, labels: &[Label]) {
    let others = || labels.iter().filter(|label| !matches!(label.kind, LabelKind::Null));
    if let Some(second) = others().nth(1).filter(|_| others().any(|label| label.pattern().is_some())) {
        cx.report(second.place(), SharedPatternCase {});
    }
}

/// A statement in the scope of a pattern's variables must be reached only by matching that pattern.
fn check_fall_through(cx: &Reporter<'_>, body: &Body, earlier: &[Case], case: &Case, later: &[Case]) {
    let Some(label) = case.labels.first().filter(|label| declares_variables(body, label)) else { return };
    // Before Java 20, `case null:` may lead into a pattern, whose variable is then null.
    let is_bare_null = |it: &Case| it.body.is_empty() && matches!(it.labels[..], [Label { kind: LabelKind::Null, .. }]);
    let earlier = match earlier {
        [before @ .., last] if cx.level().mixes_case_labels() && is_bare_null(last) => before,
        _ => earlier,
    };
    if case.body.is_empty() {
        if later.iter().any(|it| !it.body.is_empty()) {
            cx.report(label.place(), FlowsFromPattern {});
        }
    } else if earlier.last().is_some_and(|previous| reachability::end_of(cx, body, &previous.body) == Reach::Yes) {
        cx.report(label.place(), FlowsToPattern {});
    }
}

fn declares_variables(body: &Body, label: &Label) -> bool {
    let mut found = false;
    if let Some(pattern) = label.pattern() {
        pattern.for_each_variable(&mut |variable| found |= body[variable].name.name != "_");
    }
    found
}
