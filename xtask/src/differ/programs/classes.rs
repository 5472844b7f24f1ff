//! The main class, its inner classes, and classes within methods.

use super::types::{INT, Primitive, Ty};
use super::{Generator, Method, Scope, VariableKind};

const IMPORTS: &str =
    "import java.util.*; import java.util.function.*; import kit.*; import kit.Kit.*; import static kit.Kit.*;";

/// How deep the code of a method nests.
const DEPTH: usize = 3;

impl Generator {
    pub(super) fn compilation_unit(&self) -> String {
        let (mut scope, mut members) = (Scope { depth: DEPTH, ..Scope::default() }, String::new());
        for (modifiers, owner) in [("static ", "Main"), ("", "Main.this")] {
            for _ in 0..=self.random.below(3) {
                members += &self.field(&mut scope, modifiers, owner);
            }
            if self.random.one_in(3) {
                members += &format!("{modifiers}{}\n", self.class(&mut scope));
            }
            if modifiers.is_empty() || self.random.one_in(2) {
                let (text, method) =
                    self.method(&scope, &format!("{}{modifiers}", self.random.sometimes(2, "private ")), owner);
                members += &text;
                scope.methods.push(method);
            }
        }
        let shallow = Scope { depth: 0, ..scope.clone() };
        let calls = scope.methods.iter().chain(&scope.methods).map(|it| self.call_of(&shallow, it));
        let attempts: String =
            calls.chain(scope.variables.iter().map(|it| it.name.clone())).map(|it| self.attempt(&it)).collect();
        format!(
            "{IMPORTS}{}\npublic class Main {{\nenum Mode {{ ON, OFF {{}}, AUTO }}\n{members}void all() {{\n{attempts}}}\n\
             public static void run() {{ new Main().all(); }}\n}}\n",
            if self.is_modern { " import kit.Shape.*;" } else { "" }
        )
    }

    /// Adds it to the scope. `owner` can qualify its name.
    fn field(&self, scope: &mut Scope, modifiers: &str, owner: &str) -> String {
        let (name, ty, is_final) = (self.name("f"), self.any_type(), self.random.one_in(5));
        let modifiers =
            format!("{}{modifiers}{}", self.random.sometimes(2, "private "), if is_final { "final " } else { "" });
        let text = format!("{modifiers}{ty} {name} = {};\n", self.exact(&Scope { depth: 0, ..scope.clone() }, ty));
        let place = if self.random.one_in(3) { format!("{owner}.{name}") } else { name };
        *scope =
            std::mem::take(scope).with(&place, ty, if is_final { VariableKind::Final } else { VariableKind::Field });
        text
    }

    fn method(&self, scope: &Scope, modifiers: &str, owner: &str) -> (String, Method) {
        let (name, result, is_varargs) = (self.name("m"), self.any_type(), self.random.one_in(4));
        let (declared, params, inside) =
            self.parameters(Scope { result: Some(("return", result)), ..scope.clone() }, is_varargs);
        let text = format!("{modifiers}{result} {name}({declared}) {}\n", self.body(&inside, result));
        (text, Method { class: None, owner: owner.to_owned(), name, params, is_varargs, result })
    }

    pub(super) fn local_class(&self, scope: &mut Scope) -> String {
        let class = self.class(scope);
        let last = scope.methods.last().map(|it| self.call_of(&scope.deeper(), it));
        format!("{class}\np({});", last.unwrap_or_default())
    }

    /// Adds a way to call its method to the scope. It may extend an earlier class.
    fn class(&self, scope: &mut Scope) -> String {
        let (name, outside) = (self.name("C"), scope.capturing(None));
        let earlier =
            self.random.any(scope.methods.iter().filter_map(|it| it.class.clone())).filter(|_| self.random.one_in(2));
        let (parent, passed) = earlier.unwrap_or_else(|| ("Base".to_owned(), vec![INT; self.random.below(3)]));
        let (declared, params, mut early) = self.parameters(outside.clone(), false);
        let (blank, blank_type) = (self.name("f"), self.any_type());
        let is_early = self.is_modern && self.random.one_in(2);
        let prologue = if is_early { self.statements(&mut early) } else { String::new() };
        let assignment = format!("this.{blank} = {};\n", self.assignable(&early, blank_type));
        let call = format!("super({});\n", self.arguments(&early, &passed));
        let start = if is_early { [prologue, assignment, call].concat() } else { call + &assignment };

        let mut inside = outside.clone().with(&format!("{name}.this.count"), INT, VariableKind::Field);
        inside = inside.with(&format!("{name}.super.total"), Ty::Boxed(Primitive::Long), VariableKind::Field);
        let field = self.field(&mut inside, "", &format!("{name}.this"));
        inside = inside.with(&blank, blank_type, VariableKind::Final).with(
            &format!("{name}.super.name(1)"),
            Ty::String,
            VariableKind::Final,
        );
        let hook = match self.random.one_in(4) {
            true => format!("protected void created() {{ {} }}\n", self.print(&Scope { depth: 0, ..inside.clone() })),
            false => String::new(),
        };
        let (text, method) = self.method(&inside, "", "");
        let access = self.random.sometimes(3, "private ");
        scope.methods.push(Method { class: Some((name.clone(), params)), ..method });
        format!(
            "class {name} extends {parent} {{\nfinal {blank_type} {blank};\n{field}{access}{name}({declared}) {{\n{start}}}\n{hook}{text}}}"
        )
    }
}
