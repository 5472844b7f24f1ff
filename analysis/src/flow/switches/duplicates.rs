//! JLS 14.11.1: no two labels may be the same, and only one may match whatever is left.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{is_erroneous, is_unconditional, is_unguarded};
use crate::Reporter;
use crate::body::{Body, Case, Label, LabelKind, Switch};
use crate::constant::Constant;
use crate::diagnostics::Show;
use crate::diagnostics::catalogue::switches::*;
use crate::symbols::FieldId;
use crate::tree::Span;

pub(super) fn check(cx: &Reporter<'_>, body: &Body, switch: &Switch) {
    let selector = body[switch.selector].ty;
    let mut seen = Seen { cx, values: FxHashSet::default(), has_default: false, has_unconditional: false };
    for case in &switch.cases {
        for label in &case.labels {
            match &label.kind {
                LabelKind::Constant(value) => {
                    body[*value].constant.iter().for_each(|it| seen.constant(it, case, label))
                }
                LabelKind::Enum(constant) => seen.value(Value::Enum(*constant), label.place(), constant),
                LabelKind::Null => seen.value(Value::Null, label.place(), &"null"),
                LabelKind::Default => seen.default(label.place()),
                LabelKind::Pattern(pattern) if is_erroneous(pattern) || selector.is_error() => {}
                LabelKind::Pattern(pattern) => {
                    if is_unguarded(body, case) && is_unconditional(cx, pattern, selector) {
                        seen.unconditional(label.place());
                    }
                }
                LabelKind::Error => {}
            }
        }
    }
}

/// What a label matches. `'a'` and `97` are the same, and so are any two NaNs; `0.0` and `-0.0` are not.
#[derive(PartialEq, Eq, Hash)]
enum Value {
    Boolean(bool),
    Integer(i64),
    Floating(u64),
    String(Arc<[u16]>),
    Enum(FieldId),
    Null,
}

impl Value {
    fn of(constant: &Constant) -> Self {
        let floating = |value: f64| Self::Floating(if value.is_nan() { f64::NAN } else { value }.to_bits());
        match *constant {
            Constant::Boolean(value) => Self::Boolean(value),
            Constant::Float(value) => floating(value.into()),
            Constant::Double(value) => floating(value),
            Constant::String(ref units) => Self::String(units.clone()),
            _ => Self::Integer(constant.as_integer().unwrap_or_default()),
        }
    }
}

struct Seen<'a> {
    cx: &'a Reporter<'a>,
    values: FxHashSet<Value>,
    has_default: bool,
    has_unconditional: bool,
}

impl Seen<'_> {
    /// javac points at the keyword for a constant, and at the label for anything else.
    fn constant(&mut self, constant: &Constant, case: &Case, label: &Label) {
        self.value(Value::of(constant), Span { end: label.span.end, ..case.span }, constant);
    }

    fn value(&mut self, value: Value, span: Span, written: &dyn Show) {
        if !self.values.insert(value) {
            self.cx.report(span, DuplicateLabel { value: written.show(self.cx) });
        }
    }

    fn has_both_booleans(&self) -> bool {
        [true, false].into_iter().all(|it| self.values.contains(&Value::Boolean(it)))
    }

    fn default(&mut self, span: Span) {
        if self.has_default {
            self.cx.report(span, DuplicateDefault {});
        } else if self.has_unconditional {
            self.cx.report(span, UnconditionalPatternAndDefault {});
        } else if self.has_both_booleans() {
            self.cx.report(span, DefaultAndBothBooleans {});
        }
        self.has_default = true;
    }

    fn unconditional(&mut self, span: Span) {
        if self.has_default {
            self.cx.report(span, UnconditionalPatternAndDefault {});
        } else if self.has_unconditional {
            self.cx.report(span, DuplicateUnconditionalPattern {});
        } else if self.has_both_booleans() {
            self.cx.report(span, UnconditionalPatternAndBothBooleans {});
        }
        self.has_unconditional = true;
    }
}
