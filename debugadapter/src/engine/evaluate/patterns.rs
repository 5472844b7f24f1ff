//! JLS 14.30 and 15.28: patterns, and switch expressions.

use bromo_analysis::tree::{BinaryOp, CaseBody, CaseLabel, Expr, ExprKind, Pattern, PatternKind, Switch};

use super::{Evaluator, Operand, invalid, throws};
use crate::engine::Result;
use crate::engine::classes::STATIC;
use crate::jdwp::Value;

impl Evaluator<'_> {
    /// Binds the pattern's variables if it matches. Only inside a record pattern can it match null.
    pub(super) fn matches(&mut self, operand: &Operand, pattern: &Pattern, is_nested: bool) -> Result<bool> {
        match &pattern.kind {
            PatternKind::Binding(variable) => {
                let ty = variable.ty.as_ref().map_or_else(|| Ok(operand.ty.clone()), |ty| self.resolve(ty))?;
                let is_total = is_nested && self.is_subtype(&operand.ty, &ty)?;
                let is_match = is_total || self.is_instance(operand.value, &ty)?;
                let bound = if is_match { self.cast(operand.clone(), &ty)? } else { ty.placeholder() };
                self.bindings.push((variable.name.name, bound));
                Ok(is_match)
            }
            PatternKind::Record(ty, patterns) => {
                let ty = self.resolve(ty)?;
                if !self.is_instance(operand.value, &ty)? {
                    return Ok(false);
                }
                let class = self.class_for(&ty)?;
                let fields = self.debugger.classes.fields(class)?;
                let components: Vec<_> = fields.iter().filter(|field| field.modifiers & STATIC == 0).collect();
                if components.len() != patterns.len() {
                    return invalid(format!("{ty} has {} components", components.len()));
                }
                for (field, pattern) in components.into_iter().zip(patterns) {
                    let component = self.member_of(&Operand::new(operand.value, ty.clone()), &field.name)?;
                    let component = self.value_of(component)?;
                    if !self.nested(|this| this.matches(&component, pattern, true))? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            PatternKind::MatchAll | PatternKind::Error => Ok(true),
        }
    }

    pub(super) fn switch(&mut self, switch: &Switch) -> Result<Operand> {
        let (selector, mut chosen) = (self.evaluate(&switch.selector)?, None);
        'cases: for case in &switch.cases {
            for label in &case.labels {
                let is_match = match label {
                    CaseLabel::Expr(constant) => self.is_case(&selector, constant)?,
                    CaseLabel::Pattern(pattern) => self.matches(&selector, pattern, false)?,
                    CaseLabel::Default(_) => {
                        chosen = Some(case).filter(|_| selector.value != Value::Null || self.is_dry);
                        false
                    }
                };
                if is_match && case.guard.as_ref().map_or(Ok(true), |guard| self.condition(guard))? {
                    chosen = Some(case);
                    break 'cases;
                }
            }
        }
        match chosen.map(|case| &case.body) {
            Some(CaseBody::Expr(result)) => self.evaluate(result),
            Some(_) => invalid("a case with statements cannot be evaluated"),
            None => self.non_null(&selector, "switch").and_then(|_| throws("MatchException", "no case matches")),
        }
    }

    fn is_case(&mut self, selector: &Operand, constant: &Expr) -> Result<bool> {
        let is_enum = selector.ty.unboxed().is_none() && !selector.ty.is_string();
        let constant = match &constant.kind {
            _ if selector.value == Value::Null => return Ok(constant.kind == ExprKind::Null),
            ExprKind::Null => return Ok(false),
            ExprKind::Name(name) if is_enum => self.member_of(selector, name).and_then(|it| self.value_of(it))?,
            _ => self.evaluate(constant)?,
        };
        if selector.ty.is_string() {
            return Ok(self.string_of(selector)? == self.string_of(&constant)?);
        }
        Ok(self.apply(BinaryOp::Equal, selector.clone(), constant)?.value == Value::Boolean(true))
    }
}
