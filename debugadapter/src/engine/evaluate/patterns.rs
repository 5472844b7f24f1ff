//! JLS 14.30.2 and 15.28.2: matching patterns, and switch expressions whose every case is one expression.

use bromo_analysis::body::{Case, LabelKind, Pattern, PatternKind, StmtKind, Switch};
use bromo_analysis::types::Ty;

use super::machine::non_null;
use super::run::{Run, signature};
use super::{invalid, throws};
use crate::engine::Result;
use crate::jdwp::Value;

impl Run<'_, '_> {
    /// Binds the pattern's variables if it matches `value`, whose type is `ty`.
    pub(super) fn matches(&mut self, value: Value, ty: Ty, pattern: &Pattern) -> Result<bool> {
        let (cx, tested) = (self.cx, signature(self.cx, pattern.ty));
        match &pattern.kind {
            PatternKind::Binding(variable) => {
                let is_unconditional = cx.is_subtype(cx.erasure(ty), cx.erasure(pattern.ty));
                self.bindings.extend(variable.map(|variable| (variable, value)));
                Ok(is_unconditional || self.machine.is_instance(value, &tested)?)
            }
            PatternKind::Record(nested) if self.machine.is_instance(value, &tested)? => {
                let components = pattern.ty.class_id().map_or(&[][..], |class| &cx.members(class).components);
                for ((name, _), (ty, pattern)) in components.iter().zip(nested) {
                    let component = self.machine.call_on(value, &tested, name, &[])?;
                    if !self.matches(component, *ty, pattern)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            PatternKind::Record(_) | PatternKind::Error => Ok(false),
        }
    }

    pub(super) fn switch(&mut self, switch: &Switch) -> Result<Value> {
        let (body, value) = (&self.checked.body, self.value(switch.selector)?);
        let with = |is_wanted: fn(&LabelKind) -> bool| {
            switch.cases.iter().find(|case| case.labels.iter().any(|label| is_wanted(&label.kind)))
        };
        let chosen = match (value, with(|it| matches!(it, LabelKind::Null))) {
            (Value::Null, Some(case)) => Some(case),
            (Value::Null, None) => return non_null(value, "switch").map(|_| value),
            _ => self.first_match(switch, value)?.or(with(|it| matches!(it, LabelKind::Default))),
        };
        match chosen.map(|case| case.body.first().map(|&only| &body[only].kind)) {
            Some(Some(&StmtKind::Yield(result, _))) => self.value(result),
            Some(_) => invalid("the case has no value"),
            None => throws("MatchException", "no case matches"),
        }
    }

    fn first_match<'s>(&mut self, switch: &'s Switch, value: Value) -> Result<Option<&'s Case>> {
        let (body, mut text) = (&self.checked.body, None);
        for (case, label) in switch.cases.iter().flat_map(|case| case.labels.iter().map(move |label| (case, label))) {
            let is_match = match label.kind {
                LabelKind::Constant(constant) => {
                    let key = if let Some(known) = &text { known } else { &*text.insert(self.key(value)?) };
                    let label = body[constant].constant.as_ref();
                    label.map(|it| it.as_integer().map_or_else(|| it.to_string(), |it| it.to_string())).as_ref()
                        == Some(key)
                }
                LabelKind::Enum(field) => {
                    self.static_field(field).and_then(|it| self.read(&it))?.object() == value.object()
                }
                LabelKind::Pattern(ref pattern) => self.matches(value, body[switch.selector].ty, pattern)?,
                LabelKind::Null | LabelKind::Default | LabelKind::Error => false,
            };
            if is_match && case.guard.map_or(Ok(true), |guard| self.truth(guard))? {
                return Ok(Some(case));
            }
        }
        Ok(None)
    }

    /// What a constant label is compared with: the text of a string, or the digits of a number or a character.
    fn key(&mut self, value: Value) -> Result<String> {
        match self.machine.as_primitive(value)?.and_then(super::constant_of).and_then(|it| it.as_integer()) {
            Some(number) => Ok(number.to_string()),
            None => self.machine.string_of(value),
        }
    }
}
