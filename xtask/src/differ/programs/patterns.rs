//! Patterns, and conditions that introduce their variables.

use super::types::{BOOLEAN, INT, Primitive, Ty};
use super::{Generator, Scope, VariableKind};

impl Generator {
    /// With the scopes for when it is true and when it is false.
    pub(super) fn condition(&self, scope: &Scope) -> (String, Scope, Scope) {
        if !self.is_modern || !self.random.one_in(3) {
            return (self.exact(scope, self.one_of(&[Primitive::Boolean])), scope.clone(), scope.clone());
        }
        let (ty, mut matched) = (self.random.pick(&[Ty::Object, Ty::Shape, Ty::Number]), scope.clone());
        let mut test = format!("{} instanceof {}", self.exact(&scope.deeper(), ty), self.pattern(&mut matched, ty, 2));
        if self.random.one_in(3) {
            test = format!("{test} && {}", self.exact(&matched.deeper(), BOOLEAN));
        }
        if self.random.one_in(3) {
            (format!("!({test})"), scope.clone(), matched)
        } else {
            (test, matched, scope.clone())
        }
    }

    /// One that is applicable at that type. Adds its variables to the scope.
    pub(super) fn pattern(&self, scope: &mut Scope, matched: Ty, depth: usize) -> String {
        if depth == 0
            || !matches!(matched, Ty::Shape | Ty::Object)
            || self.random.one_in(if matched == Ty::Shape { 6 } else { 2 })
        {
            let ty = self.type_where(|it| {
                it == matched || !matched.is_plain() && !it.is_plain() && it.is_assignable_to(matched)
            });
            return self.binding(scope, ty, &ty.to_string());
        }
        let (record, components): (_, &[Ty]) = match self.random.below(4) {
            0 => ("Dot", &[INT]),
            1 => ("Tag", &[Ty::Object, Ty::Boxed(Primitive::Int)]),
            _ => ("Pair", &[Ty::Shape, Ty::Shape]),
        };
        let nested = components.iter().map(|&ty| match self.random.below(6) {
            0 => "_".to_owned(),
            1 => self.binding(scope, ty, "var"),
            _ => self.pattern(scope, ty, depth - 1),
        });
        format!("{record}({})", super::joined(nested.collect::<Vec<_>>()))
    }

    fn binding(&self, scope: &mut Scope, ty: Ty, written: &str) -> String {
        let name = self.name("b");
        let kind = if self.random.one_in(8) { VariableKind::Local } else { VariableKind::Final };
        *scope = std::mem::take(scope).with(&name, ty, kind);
        format!("{written} {name}")
    }
}
