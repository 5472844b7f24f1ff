//! Switch statements and expressions.

use super::types::{BOOLEAN, INT, Primitive, Ty};
use super::{Generator, Scope, VariableKind};

/// What follows `case`, or `default`, with the scope of its code.
struct Label {
    text: String,
    scope: Scope,
    has_pattern: bool,
}

impl Generator {
    pub(super) fn switch_statement(&self, scope: &Scope) -> String {
        let (selector, labels) = self.labels(scope);
        let has_arrows = self.is_modern && self.random.one_in(2);
        let may_fall = labels.iter().all(|it| !it.has_pattern);
        let case = |mut label: Label| {
            label.scope.jumps.push("break".to_owned());
            let block = self.block(&label.scope);
            match has_arrows {
                true => format!("{} -> {block}\n", label.text),
                false => format!(
                    "{}: {block}{}\n",
                    label.text,
                    if may_fall && self.random.one_in(3) { "" } else { " break;" }
                ),
            }
        };
        format!("switch ({selector}) {{\n{}}}", labels.into_iter().map(case).collect::<String>())
    }

    pub(super) fn switch_expression(&self, scope: &Scope, target: Ty) -> String {
        self.switch_with(scope, target, &|scope| self.assignable(scope, target))
    }

    /// A `yield` from deep within gives a value of type `ty`.
    pub(super) fn switch_with(&self, scope: &Scope, ty: Ty, value: &dyn Fn(&Scope) -> String) -> String {
        let (selector, labels) =
            self.labels(&Scope { jumps: Vec::new(), result: Some(("yield", ty)), ..scope.clone() });
        let has_arrows = !self.random.one_in(4);
        let case = |Label { text, mut scope, .. }| {
            if has_arrows && !self.random.one_in(3) {
                return format!("{text} -> {};\n", value(&scope));
            }
            let statements = self.statements(&mut scope);
            format!("{text}{} {{\n{statements}yield {};\n}}\n", if has_arrows { " ->" } else { ":" }, value(&scope))
        };
        format!("(switch ({selector}) {{\n{}}})", labels.into_iter().map(case).collect::<String>())
    }

    /// A selector, and labels that cover it.
    fn labels(&self, scope: &Scope) -> (String, Vec<Label>) {
        let random = &self.random;
        let has_patterns = self.is_modern && random.one_in(2);
        let ty = match random.below(6) {
            _ if has_patterns => {
                random.pick(&[Ty::Shape, Ty::Shape, Ty::Object, Ty::Number, Ty::String, Ty::Color, INT.boxed()])
            }
            0..=2 => self.one_of(&Primitive::INTEGRAL[..4]),
            _ => random.pick(&[Ty::String, Ty::Color, Ty::Mode]),
        };
        let plain = |text: String| Label { text, scope: scope.deeper(), has_pattern: false };
        let mut labels = Vec::new();
        if self.is_modern && !ty.is_plain() && random.one_in(4) {
            labels.push(plain("case null".to_owned()));
        }
        let constants: &[&str] = match ty {
            Ty::Shape | Ty::Object => &["Blank.THIN", "Blank.WIDE"],
            Ty::Number => &[],
            _ => ty.constants(),
        };
        let chosen = random.shuffled(constants.to_vec()).into_iter().take(random.below(4));
        labels.extend(chosen.map(|it| plain(format!("case {it}"))));
        if has_patterns {
            labels.extend((0..=random.below(3)).map(|_| self.guarded(scope, ty)));
        }
        match ty {
            Ty::Shape if random.one_in(2) => {
                let rest = ["Dot(int _)", "Pair(_, _)", "Tag _, Blank _"];
                labels.extend(rest.map(|it| Label { has_pattern: true, ..plain(format!("case {it}")) }));
            }
            _ if has_patterns || labels.first().is_some_and(|it| it.text == "case null") => {
                labels.push(plain("default".to_owned()))
            }
            _ => labels.insert(random.below(labels.len() + 1), plain("default".to_owned())),
        }
        (self.exact(&scope.deeper(), ty), labels)
    }

    /// A label that dominates no other, since it has a guard or matches only a part of its record.
    fn guarded(&self, scope: &Scope, ty: Ty) -> Label {
        let mut scope = scope.deeper();
        let pattern = self.pattern(&mut scope, ty, 2);
        let mut for_guard = scope.deeper();
        for_guard.variables.retain(|it| it.kind != VariableKind::Local);
        let is_partial = pattern.matches('(').count() > 1 && self.random.one_in(2);
        let guard = match is_partial {
            true => String::new(),
            false => format!(" when trace({}, {})", self.number(), self.exact(&for_guard, BOOLEAN)),
        };
        Label { text: format!("case {pattern}{guard}"), scope, has_pattern: true }
    }
}
