//! Expressions of a given type. Each is a primary, or has parentheses.

use super::types::{BOOLEAN, INT, Primitive, Ty};
use super::{Generator, Scope, VariableKind, joined};

impl Generator {
    /// One that can be passed as that type.
    pub(super) fn assignable(&self, scope: &Scope, target: Ty) -> String {
        let inner = &scope.deeper();
        match self.random.below(if scope.depth == 0 { 1 } else { 24 }) {
            1..=3 if target.primitive().is_none_or(|_| target.is_plain()) => {
                self.conditional(inner, |scope| self.assignable(scope, target))
            }
            4 if self.is_modern => self.switch_expression(inner, target),
            5 if !target.is_plain() && self.random.one_in(3) => "null".to_owned(),
            6 if !target.is_plain() && self.random.one_in(3) => {
                format!("disguise({})", self.exact(inner, self.any_type()))
            }
            _ if self.random.one_in(2) => self.exact(scope, target),
            _ => self.exact(scope, self.type_where(|it| it.is_assignable_to(target))),
        }
    }

    /// One whose type the generator does not know. It shows the compiler's rules for mixed operands.
    pub(super) fn of_any_type(&self, scope: &Scope) -> String {
        let inner = &scope.deeper();
        match self.random.below(if scope.depth == 0 { 1 } else { 8 }) {
            1 => self.conditional(inner, |scope| self.of_any_type(scope)),
            2 | 3 => self.conditional(inner, |scope| self.exact(scope, self.one_of(Primitive::NUMERIC))),
            4 if self.is_modern => self.switch_with(inner, Ty::Object, &|scope| self.of_any_type(scope)),
            5 => format!(
                "either({}, {}, {})",
                self.exact(inner, BOOLEAN),
                self.of_any_type(inner),
                self.of_any_type(inner)
            ),
            _ => self.exact(scope, self.any_type()),
        }
    }

    /// One that has this very type.
    pub(super) fn exact(&self, scope: &Scope, ty: Ty) -> String {
        let inner = &scope.deeper();
        let compound = match self.random.below(if scope.depth == 0 { 1 } else { 16 }) {
            1..=5 => self.operation(inner, ty),
            6 => Some(self.conditional(inner, |scope| self.exact(scope, ty)))
                .filter(|_| ty.is_plain() || ty == Ty::String),
            7 => Some(self.cast(inner, ty)),
            8 | 9 => self.update(inner, Some(ty)).map(|it| format!("({it})")),
            10 | 11 => self.call(inner, ty),
            12 => Some(self.through_function(inner, ty)),
            13 => Some(self.through_generic(inner, ty)),
            14 if self.is_modern => Some(format!("(({ty}) {})", self.switch_with(inner, ty, &|it| self.exact(it, ty)))),
            _ => None,
        };
        let variable = || {
            self.random
                .any(scope.variables.iter().rev().filter(|it| it.ty == ty).take(3))
                .filter(|_| !self.random.one_in(5))
        };
        compound.or_else(|| Some(variable()?.name.clone())).unwrap_or_else(|| ty.literal(&self.random))
    }

    fn conditional(&self, scope: &Scope, operand: impl Fn(&Scope) -> String) -> String {
        let (condition, when_true, when_false) = self.condition(scope);
        format!("({condition} ? {} : {})", operand(&when_true), operand(&when_false))
    }

    fn operation(&self, scope: &Scope, ty: Ty) -> Option<String> {
        let random = &self.random;
        Some(match ty {
            BOOLEAN => self.test(scope),
            Ty::String => {
                let operands: String =
                    (0..=random.below(3)).map(|_| format!(" + {}", self.of_any_type(scope))).collect();
                format!("({}{operands})", self.exact(scope, ty))
            }
            Ty::Shape if random.one_in(2) => {
                format!("((Shape) new Pair({}, {}))", self.assignable(scope, ty), self.assignable(scope, ty))
            }
            Ty::Shape => format!(
                "((Shape) new Tag({}, {}))",
                self.assignable(scope, Ty::Object),
                self.assignable(scope, INT.boxed())
            ),
            Ty::Plain(result) if result >= Primitive::Int => self.arithmetic(scope, result),
            _ => return None,
        })
    }

    fn arithmetic(&self, scope: &Scope, result: Primitive) -> String {
        let (random, is_integral) = (&self.random, result <= Primitive::Long);
        let narrower = &Primitive::NUMERIC[..result as usize];
        let widest = self.exact(
            scope,
            self.one_of(if result == Primitive::Int { narrower } else { &narrower[narrower.len() - 1..] }),
        );
        let operator = match random.below(8) {
            0 => return format!("({}{widest})", if is_integral { random.pick(&["- ", "+ ", "~"]) } else { "- " }),
            1 if is_integral => {
                let distance = self.exact(scope, self.one_of(Primitive::INTEGRAL));
                return format!("({widest} {} {distance})", random.pick(&["<<", ">>", ">>>"]));
            }
            2 if is_integral => random.pick(&["&", "|", "^"]),
            _ => random.pick(&["+", "+", "-", "*", "/", "%"]),
        };
        let operands = random.shuffled(vec![widest, self.exact(scope, self.one_of(narrower))]);
        format!("({} {operator} {})", operands[0], operands[1])
    }

    fn test(&self, scope: &Scope) -> String {
        let random = &self.random;
        let (operands, operator) = match random.below(7) {
            0 => return format!("(!{})", self.exact(scope, self.one_of(&[Primitive::Boolean]))),
            1 => return format!("({})", self.condition(scope).0),
            2 => {
                return format!("({} {} null)", self.exact(scope, self.any_type().boxed()), random.pick(&["==", "!="]));
            }
            3 | 4 => (&[Primitive::Boolean][..], random.pick(&["&&", "||", "&", "|", "^", "==", "!="])),
            _ => (Primitive::NUMERIC, random.pick(&["<", "<=", ">", ">=", "==", "!="])),
        };
        // Two boxes would be compared by identity.
        let types = random.shuffled(vec![Ty::Plain(random.pick(operands)), self.one_of(operands)]);
        format!("({} {operator} {})", self.exact(scope, types[0]), self.exact(scope, types[1]))
    }

    fn cast(&self, scope: &Scope, ty: Ty) -> String {
        let from = match ty {
            Ty::Plain(primitive) if primitive != Primitive::Boolean && !self.random.one_in(3) => {
                Ty::Plain(self.random.pick(Primitive::NUMERIC))
            }
            _ if self.random.one_in(4) => return format!("(({ty}) (Object) {})", self.exact(scope, ty)),
            _ => self.type_where(|it| it.is_assignable_to(ty)),
        };
        format!("(({ty}) {})", self.exact(scope, from))
    }

    /// The value passes through a type variable, so the compiler must box it and cast it back.
    fn through_generic(&self, scope: &Scope, ty: Ty) -> String {
        let (boxed, value) = (ty.boxed(), self.exact(scope, ty));
        let passed = match self.random.below(6) {
            0 => format!("last({}, {value})", self.exact(scope, boxed)),
            1 => format!("new Holder<>({value}).value"),
            2 => format!("Arrays.<{boxed}>asList({}, {value}).get(1)", self.assignable(scope, boxed)),
            3 if ty == INT => return format!("at({}, {value})", self.number()),
            4 => return format!("(new {ty}[] {{{value}, {}}})[at({}, 1)]", self.assignable(scope, ty), self.number()),
            _ => format!("trace({}, {value})", self.number()),
        };
        if ty.is_plain() { format!("(({ty}) {passed})") } else { passed }
    }

    /// An assignment, an increment or a decrement, without parentheses. Absent if there is no variable of that type.
    pub(super) fn update(&self, scope: &Scope, ty: Option<Ty>) -> Option<String> {
        let random = &self.random;
        let variable = random.any(
            scope.variables.iter().filter(|it| it.kind != VariableKind::Final && ty.is_none_or(|ty| it.ty == ty)),
        )?;
        let name = if random.one_in(10) { format!("({})", variable.name) } else { variable.name.clone() };
        let (operator, operand) = match (variable.ty, random.below(5)) {
            (Ty::String | Ty::Object, 1..=3) => {
                ("+=", if variable.ty == Ty::String { self.of_any_type(scope) } else { self.exact(scope, Ty::String) })
            }
            (ty, 1 | 2) if ty.primitive() == Some(Primitive::Boolean) => {
                (random.pick(&["&=", "|=", "^="]), self.exact(scope, ty))
            }
            (ty, 1) if ty.primitive().is_some() => {
                let step = random.pick(&["++", "--"]);
                return Some(if random.one_in(2) { format!("{step}{name}") } else { format!("{name}{step}") });
            }
            (Ty::Plain(it) | Ty::Boxed(it), 2)
                if it <= Primitive::Long && (variable.ty.is_plain() || it >= Primitive::Int) =>
            {
                (random.pick(&["<<=", ">>=", ">>>="]), self.exact(scope, self.one_of(Primitive::INTEGRAL)))
            }
            (Ty::Plain(it), 3 | 4) if it != Primitive::Boolean => {
                (random.pick(&["+=", "-=", "*=", "/=", "%="]), self.exact(scope, self.one_of(Primitive::NUMERIC)))
            }
            (Ty::Boxed(it), 3 | 4) if it >= Primitive::Int => {
                (random.pick(&["+=", "-=", "*="]), self.exact(scope, self.one_of(&Primitive::NUMERIC[..it as usize])))
            }
            (ty, _) => ("=", self.assignable(scope, ty)),
        };
        Some(format!("{name} {operator} {operand}"))
    }

    pub(super) fn arguments(&self, scope: &Scope, params: &[Ty]) -> String {
        joined(params.iter().map(|&it| self.assignable(scope, it)))
    }
}
