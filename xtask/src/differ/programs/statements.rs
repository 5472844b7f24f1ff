//! Statements. Each can complete normally, so that those after it are reachable.

use super::types::{BOOLEAN, INT};
use super::{Generator, Scope, VariableKind};

const EXCEPTIONS: [&str; 4] =
    ["IllegalStateException", "ArithmeticException", "NullPointerException", "ClassCastException"];

impl Generator {
    /// Adds what they declare to the scope.
    pub(super) fn statements(&self, scope: &mut Scope) -> String {
        (0..self.random.below(2 + scope.depth)).map(|_| self.statement(scope) + "\n").collect()
    }

    pub(super) fn block(&self, scope: &Scope) -> String {
        let mut scope = scope.clone();
        let statements = self.statements(&mut scope);
        format!("{{\n{statements}{}\n}}", self.print(&scope))
    }

    pub(super) fn print(&self, scope: &Scope) -> String {
        format!("p({});", self.of_any_type(scope))
    }

    fn statement(&self, scope: &mut Scope) -> String {
        let inner = &scope.deeper();
        let statement = match self.random.below(if scope.depth == 0 { 7 } else { 19 }) {
            0..=2 => Some(self.declaration(scope)),
            3 | 4 => self.update(scope, None).map(|it| it + ";"),
            5 => self.jump(inner).map(|it| format!("if ({}) {it};", self.exact(inner, BOOLEAN))),
            7 | 8 => Some(self.if_statement(scope)),
            9 | 10 => Some(self.loop_statement(inner)),
            11 | 12 => Some(self.switch_statement(scope)),
            13 | 14 => Some(self.try_statement(inner)),
            15 => Some(format!("synchronized (Main.class) {}", self.block(inner))),
            16 => Some(self.local_class(scope)),
            17 => self.random.any(&scope.methods).map(|it| format!("p({});", self.call_of(inner, it))),
            _ => None,
        };
        statement.unwrap_or_else(|| self.print(scope))
    }

    fn declaration(&self, scope: &mut Scope) -> String {
        let (name, ty) = (self.name("v"), self.any_type());
        let (text, place, kind) = match self.random.below(10) {
            0 if self.is_modern => return format!("var {name} = {};\np({name});", self.of_any_type(scope)),
            1 => (format!("final {ty} {name} = {};", ty.literal(&self.random)), name, VariableKind::Final),
            2 => {
                let text = format!("{ty}[] {name} = {{{}}};", self.arguments(scope, &[ty, ty]));
                (text, format!("{name}[at({}, {})]", self.number(), self.random.below(2)), VariableKind::Field)
            }
            3 if !ty.is_plain() => {
                let text = format!("Holder<{ty}> {name} = new Holder<>({});", self.assignable(scope, ty));
                (text, format!("trace({}, {name}).value", self.number()), VariableKind::Field)
            }
            4 => {
                let (condition, when_true, when_false) = self.condition(scope);
                let values = [when_true, when_false].map(|it| self.assignable(&it, ty));
                (
                    format!("{ty} {name};\nif ({condition}) {name} = {};\nelse {name} = {};", values[0], values[1]),
                    name,
                    VariableKind::Final,
                )
            }
            _ => {
                let kind = self.random.pick(&[VariableKind::Final, VariableKind::Local]);
                (format!("{ty} {name} = {};", self.assignable(scope, ty)), name, kind)
            }
        };
        *scope = std::mem::take(scope).with(&place, ty, kind);
        text
    }

    fn jump(&self, scope: &Scope) -> Option<String> {
        match self.random.below(5) {
            0 => Some(format!("throw new {}()", self.random.pick(&EXCEPTIONS))),
            1 | 2 => scope.result.map(|(keyword, ty)| format!("{keyword} {}", self.exact(scope, ty))),
            _ => self.random.any(&scope.jumps).cloned(),
        }
    }

    fn if_statement(&self, scope: &mut Scope) -> String {
        let (condition, when_true, when_false) = self.condition(&scope.deeper());
        if let Some(jump) = self.jump(&when_true).filter(|_| self.random.one_in(3)) {
            scope.variables = when_false.variables;
            return format!("if ({condition}) {jump};");
        }
        let otherwise =
            if self.random.one_in(2) { format!(" else {}", self.block(&when_false)) } else { String::new() };
        format!("if ({condition}) {}{otherwise}", self.block(&when_true))
    }

    fn loop_statement(&self, scope: &Scope) -> String {
        let (label, counter, mut inside) = (self.name("l"), self.name("i"), scope.clone());
        inside.jumps.push(format!("break {label}"));
        if self.random.one_in(6) {
            return format!("{label}: {}", self.block(&inside));
        }
        inside.jumps.extend(["break".to_owned(), "continue".to_owned(), format!("continue {label}")]);
        match self.random.below(4) {
            0 => format!(
                "for (int {counter} = 0; {counter} < 1; {counter}++) {label}: for (; {counter} < 2; {counter}++) {}",
                self.block(&inside)
            ),
            1 => format!("{{ int {counter} = 0; {label}: do {} while (++{counter} < 2); }}", self.block(&inside)),
            2 => format!(
                "{{ int {counter} = 0; {label}: while ({counter}++ < 2 && {}) {} }}",
                self.exact(scope, BOOLEAN),
                self.block(&inside)
            ),
            _ => {
                let ty = self.any_type();
                let element = self.type_where(|it| it.is_assignable_to(ty));
                let values = self.arguments(scope, &[element, element]);
                let all = if element.is_plain() || self.random.one_in(2) {
                    format!("new {element}[] {{{values}}}")
                } else {
                    format!("Arrays.<{element}>asList({values})")
                };
                format!(
                    "{label}: for ({ty} {counter} : {all}) {}",
                    self.block(&inside.with(&counter, ty, VariableKind::Final))
                )
            }
        }
    }

    fn try_statement(&self, scope: &Scope) -> String {
        let resource = |_| {
            let value = if self.random.one_in(6) {
                "null".to_owned()
            } else {
                format!("new Resource({})", self.exact(&scope.deeper(), INT))
            };
            format!("Resource {} = {value}", self.name("r"))
        };
        let resources: Vec<String> = (0..self.random.pick(&[0, 0, 1, 2])).map(resource).collect();
        let mut text =
            if resources.is_empty() { "try ".to_owned() } else { format!("try ({}) ", resources.join("; ")) };
        text += &self.block(scope);
        let exceptions = self.random.shuffled(EXCEPTIONS.to_vec());
        let caught = [exceptions[0].to_owned(), exceptions[1..3].join(" | "), "RuntimeException".to_owned()];
        let mut has_clause = !resources.is_empty();
        for ty in caught.into_iter().filter(|_| self.random.one_in(3)) {
            let name = self.name("e");
            text +=
                &format!(" catch ({ty} {name}) {{ p({name}, {}); {} }}", self.number(), self.block(&scope.deeper()));
            has_clause = true;
        }
        if !has_clause || self.random.one_in(2) {
            text += &format!(" finally {}", self.block(scope));
        }
        text
    }

    /// Prints the value, or else what computing it throws.
    pub(super) fn attempt(&self, value: &str) -> String {
        format!("try {{ p({value}); }} catch (RuntimeException e) {{ p(e, {}); }}\n", self.number())
    }
}
