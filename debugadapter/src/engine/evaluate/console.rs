//! Statements and declarations. What is declared lasts for the session, and can be used in any frame.

use bromo_analysis::constant::Constant;
use bromo_analysis::frame::{self, Declared, Snippet};
use bromo_analysis::name::Name;
use bromo_analysis::types::{ClassId as ClassName, Ty};

use super::library::binary_name;
use super::run::{Run, signature};
use super::{Evaluation, Machine, invalid};
use crate::engine::describe::Slot;
use crate::engine::signatures::signature_of;
use crate::engine::{Debugger, Error, FramePlace, Result, catching_faults};
use crate::jdwp::{ClassId, ObjectId, Value};

#[derive(Default)]
pub(in crate::engine) struct Console {
    pub(super) variables: Vec<ConsoleVariable>,
    pub(super) classes: Vec<(Name, ClassName)>,
    pub(super) imports: String,
    /// The number of declarations so far. Each may change what a text means.
    pub(super) declarations: u32,
}

pub(super) struct ConsoleVariable {
    pub(super) declared: Declared,
    /// Of its erased type.
    signature: String,
    pub(super) value: Value,
}

impl Console {
    /// Such an object is kept from being collected.
    pub(in crate::engine) fn holds(&self, object: ObjectId) -> bool {
        self.variables.iter().any(|variable| variable.value.object() == Some(object))
    }

    pub(in crate::engine) fn slots(&self) -> impl Iterator<Item = Slot> {
        self.variables.iter().map(|it| Slot::new(&it.declared.name, &it.signature, it.value))
    }
}

impl Debugger {
    /// Runs expressions, statements and declarations in their order. Gives the value of the last, if it has one.
    pub(crate) fn execute(&mut self, place: FramePlace, text: &str) -> Result<Option<Value>> {
        catching_faults(|| {
            let snippets = frame::snippets(text).or_else(invalid)?;
            snippets.iter().try_fold(None, |_, snippet| self.execute_snippet(place, snippet))
        })?
    }

    /// Compiles the declaration of one class, and has the program load it.
    pub(in crate::engine) fn define_class(&mut self, place: FramePlace, source: &str) -> Result<ClassId> {
        let [Snippet::Class(name, text)] = &frame::snippets(source).or_else(invalid)?[..] else {
            return invalid("this is not one class");
        };
        let class = catching_faults(|| self.compile_class(place, *name, text))??;
        Machine::new(self, place)?.class(&signature_of(&class))
    }

    pub(super) fn assign_in_console(&mut self, index: usize, value: Value) {
        let old = std::mem::replace(&mut self.console.variables[index].value, value);
        self.suspension.pinned.extend(old.object());
        self.pin(value);
    }

    fn execute_snippet(&mut self, place: FramePlace, snippet: &Snippet) -> Result<Option<Value>> {
        let value = match snippet {
            Snippet::Expression(text) => return self.evaluate(place, text).map(Some),
            Snippet::Statement(text) => return self.evaluate(place, text).map(|_| None),
            Snippet::Switch { as_expression, as_statement } => {
                return match self.evaluate(place, as_expression) {
                    Err(Error::Invalid(_)) => self.evaluate(place, as_statement).map(|_| None),
                    value => value.map(Some),
                };
            }
            Snippet::Variables(text) => {
                let mut evaluation = Evaluation { declares_variables: true, ..Evaluation::new(self, place, text)? };
                let variables = evaluation.run(&|run| run.with_cells(Run::declare_variables))?;
                variables.into_iter().map(|variable| self.add_to_console(variable)).last()
            }
            Snippet::Class(name, text) => {
                let class = self.compile_class(place, *name, text)?;
                self.console.classes.push((*name, ClassName::named(&class)));
                None
            }
            Snippet::Import(text) => {
                self.console.imports += text;
                None
            }
        };
        self.console.declarations += 1;
        Ok(value)
    }

    /// Gives its binary name. JLS 13.1: it is the only local class of its name in the class that is compiled for it.
    fn compile_class(&mut self, place: FramePlace, name: Name, text: &str) -> Result<String> {
        let host = Evaluation::new(self, place, text)?
            .run(&|run| run.value(run.checked.root).map(|_| signature(run.cx, run.checked.body.code.class.erased())))?;
        Ok(format!("{}$1{name}", binary_name(&host)))
    }

    /// It takes the place of an earlier one of that name.
    fn add_to_console(&mut self, variable: ConsoleVariable) -> Value {
        let earlier = self.console.variables.extract_if(.., |it| it.declared.name == variable.declared.name);
        self.suspension.pinned.extend(earlier.filter_map(|it| it.value.object()));
        let value = self.pin(variable.value);
        self.console.variables.push(variable);
        value
    }
}

impl Run<'_, '_> {
    fn declare_variables(&mut self) -> Result<Vec<ConsoleVariable>> {
        let (checked, mut variables) = (self.checked, Vec::new());
        let declarations = checked.declared_variables();
        let mut names = declarations.iter().map(|&(local, _)| checked.body[local].name.name);
        if let Some(name) = names.find(|&name| checked.is_taken(self.cx, name)) {
            return invalid(format!("the program has a variable `{name}` here; assign to it, or choose another name"));
        }
        for (id, initializer) in declarations {
            let local = &checked.body[id];
            let value = match initializer {
                Some(initializer) => self.value(initializer)?,
                None if local.ty == Ty::BOOLEAN => Value::Boolean(false),
                None => Constant::Int(0).cast(local.ty).map_or(Ok(Value::Null), |zero| self.machine.constant(&zero))?,
            };
            let signature = signature(self.cx, local.ty);
            self.bindings.insert(id, self.machine.cast(value, &signature)?);
            variables.push(ConsoleVariable { declared: Declared::of(self.cx, local), signature, value });
        }
        Ok(variables)
    }
}
