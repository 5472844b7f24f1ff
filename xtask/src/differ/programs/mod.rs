//! Programs that print what they compute. They are built by type, so that nearly all are valid.
//!
//! Each ends: its loops are counted, and a method calls only those that come before it. They use `xtask/java/kit`.

mod classes;
mod expressions;
mod functions;
mod patterns;
mod statements;
mod switches;
mod types;

use std::cell::Cell;

use types::{Primitive, Ty};

use super::{Program, Random};

struct Generator {
    random: Random,
    /// Whether the release has `var`, patterns, switch expressions and statements before `super(…)`.
    is_modern: bool,
    names: Cell<usize>,
}

/// What the code at some place can use, and how much more of it there may be.
#[derive(Clone, Default)]
struct Scope {
    depth: usize,
    variables: Vec<Variable>,
    methods: Vec<Method>,
    /// The statements that can jump from here, but for `return` and `yield`.
    jumps: Vec<String>,
    /// `return` or `yield`, and the type of its value.
    result: Option<(&'static str, Ty)>,
}

#[derive(Clone)]
struct Variable {
    /// Any expression that denotes it.
    name: String,
    ty: Ty,
    kind: VariableKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum VariableKind {
    Final,
    /// A local variable that may be assigned, and therefore cannot be captured.
    Local,
    Field,
}

#[derive(Clone)]
struct Method {
    /// With the parameters of its constructor, if an instance must be created for the call.
    class: Option<(String, Vec<Ty>)>,
    /// What stands before the `::` of a reference to it otherwise.
    owner: String,
    name: String,
    params: Vec<Ty>,
    is_varargs: bool,
    result: Ty,
}

pub(super) fn generate(random: Random, release: u32) -> Program {
    let generator = Generator { random, is_modern: release >= 25, names: Cell::new(0) };
    Program { file_name: "Main.java".to_owned(), text: generator.compilation_unit() }
}

impl Generator {
    fn number(&self) -> usize {
        self.names.replace(self.names.get() + 1)
    }

    fn name(&self, prefix: &str) -> String {
        format!("{prefix}{}", self.number())
    }

    fn any_type(&self) -> Ty {
        match self.random.below(14) {
            0..=3 => Ty::Plain(self.random.pick(&Primitive::ALL)),
            4..=6 => Ty::Boxed(self.random.pick(&Primitive::ALL)),
            7 => types::INT,
            8 => types::INT.boxed(),
            9 => Ty::String,
            10 => Ty::Object,
            11 if self.is_modern => Ty::Shape,
            _ => self.random.pick(&[Ty::Number, Ty::Color, Ty::Mode, Ty::String]),
        }
    }

    fn type_where(&self, test: impl Fn(Ty) -> bool) -> Ty {
        std::iter::repeat_with(|| self.any_type()).find(|&it| test(it)).unwrap_or(Ty::Object)
    }

    /// One of the primitives, or its box.
    fn one_of(&self, primitives: &[Primitive]) -> Ty {
        let plain = Ty::Plain(self.random.pick(primitives));
        if self.random.one_in(3) { plain.boxed() } else { plain }
    }
}

impl Scope {
    fn deeper(&self) -> Self {
        Self { depth: self.depth.saturating_sub(1), ..self.clone() }
    }

    fn with(mut self, name: &str, ty: Ty, kind: VariableKind) -> Self {
        self.variables.push(Variable { name: name.to_owned(), ty, kind });
        self
    }

    /// For the body of a lambda or of a class's member.
    fn capturing(&self, result: Option<Ty>) -> Self {
        let mut scope = Self { jumps: Vec::new(), result: result.map(|it| ("return", it)), ..self.deeper() };
        scope.variables.retain(|it| it.kind != VariableKind::Local);
        scope
    }
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|it| it.to_string()).collect::<Vec<_>>().join(", ")
}
