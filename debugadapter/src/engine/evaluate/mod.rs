//! Java expressions, evaluated in a frame of the program.
//!
//! `analysis` checks an expression against the program's own classes ([`library`]), in the scope of the frame. The
//! typed tree is then run here ([`run`]), and each thing that it does to the program is done by the [`machine`].
//! [`functions`], classes and blocks in it are compiled, and run by the program itself.
//!
//! What only the running program can tell is tried when the check fails: classes that it has yet to load, classes that
//! are not imported, and members that an object has although its static type lacks them.

mod calls;
mod completion;
mod console;
mod description;
mod functions;
mod library;
mod machine;
mod patterns;
mod run;
mod source;
mod streams;
mod variables;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use bromo_analysis::Library;
use bromo_analysis::frame::{Declared, LocalClass, Rejection, RunningFrame};
use bromo_analysis::name::Name;
use bromo_analysis::types::ClassId as ClassName;
pub(super) use console::Console;
pub(super) use functions::Hosts;
use functions::Subject;
use library::Visible;
pub(crate) use machine::constant_of;
pub(super) use machine::{Machine, OBJECT};
use run::Run;
pub(crate) use streams::StreamTrace;

use super::classes::STATIC;
use super::redefine::original_class;
use super::signatures::{signature_of, simple_name};
use super::{Debugger, Error, FramePlace, Locals, Result, catching_faults};
use crate::jdwp::{ClassId, LocalVariable, Location, MethodInfo, ObjectId, Value};

/// The name by which [`Debugger::evaluate_on`] lets an expression refer to a value.
pub(crate) const SUBJECT: &str = "$";

/// Where a class that is neither imported nor loaded is looked for.
const USUAL_PACKAGES: [&str; 8] = [
    "java/util",
    "java/util/function",
    "java/util/stream",
    "java/util/concurrent",
    "java/io",
    "java/nio/file",
    "java/math",
    "java/time",
];

/// What evaluations leave for later ones. A condition is evaluated at every hit.
#[derive(Default)]
pub(super) struct Memory {
    /// By class loader.
    visible: HashMap<ObjectId, Visible>,
    imports: HashMap<ClassId, Arc<str>>,
    declared: HashMap<Location, Arc<[Declared]>>,
    local_classes: HashMap<Location, Option<Arc<[LocalClass]>>>,
    /// The classes that simple names have been taken for.
    known_classes: Vec<(Name, ClassName)>,
}

struct Evaluation<'d> {
    machine: Machine<'d>,
    method: MethodInfo,
    this: Value,
    variables: Vec<Variable>,
    text: String,
    /// Whether `text` stands for a declaration of variables, of which only the initializers are run.
    declares_variables: bool,
}

#[derive(Clone)]
struct Variable {
    name: Name,
    /// The generic one, if there is one.
    signature: String,
    value: Value,
    /// Absent for a value that we have given a name.
    local: Option<LocalVariable>,
}

impl Debugger {
    pub(crate) fn evaluate(&mut self, place: FramePlace, text: &str) -> Result<Value> {
        catching_faults(|| Evaluation::new(self, place, text)?.value())?
    }

    /// Evaluates an expression in which [`SUBJECT`] stands for `subject`, with its class for a type.
    pub(crate) fn evaluate_on(&mut self, place: FramePlace, subject: ObjectId, text: &str) -> Result<Value> {
        self.evaluate_with(place, text, Some((SUBJECT, subject)))
    }

    /// The value for a frame to return, converted as a `return` statement would convert it.
    pub(super) fn result_for(&mut self, place: FramePlace, text: &str) -> Result<Value> {
        const RESULT: &str = "$result";
        catching_faults(|| {
            let mut evaluation = Evaluation::new(self, place, &format!("{RESULT} = {text}"))?;
            let MethodInfo { signature, generic_signature, .. } = &evaluation.method;
            let result = bromo_classfile::signature::result(if generic_signature.is_empty() {
                signature
            } else {
                generic_signature
            });
            // The exceptions in a generic signature follow its result.
            let signature = result.split('^').next().unwrap_or(result).to_owned();
            match (&*signature, text) {
                ("V", "") => return Ok(Value::Void),
                ("V", _) => return invalid("the method returns no value"),
                (_, "") => return invalid("give the value that the method is to return"),
                _ => {}
            }
            evaluation.variables.push(Variable { name: Name::new(RESULT), signature, value: Value::Null, local: None });
            evaluation.value()
        })?
    }

    fn evaluate_with(&mut self, place: FramePlace, text: &str, named: Option<(&str, ObjectId)>) -> Result<Value> {
        catching_faults(|| {
            let mut evaluation = Evaluation::new(self, place, text)?;
            named.into_iter().try_for_each(|(name, object)| evaluation.name_object(name, object))?;
            evaluation.value()
        })?
    }

    /// JLS 5.1.11: a value as `+` would join it to a string, which for an object calls its `toString`.
    pub(crate) fn string_of(&mut self, place: FramePlace, value: Value) -> Result<String> {
        Machine::new(self, place)?.string_of(value)
    }

    /// Calls a method that has no parameters, and that `object` has from the class with the binary name `owner`.
    pub(crate) fn call(&mut self, place: FramePlace, object: Value, owner: &str, method: &str) -> Result<Value> {
        Machine::new(self, place)?.call_on(object, &signature_of(owner), method, &[])
    }

    /// Whether `name` is that of a variable or a field in the frame.
    pub(crate) fn is_variable(&mut self, place: FramePlace, name: &str) -> bool {
        let check = || Evaluation::new(self, place, name).and_then(|mut it| it.attempt(&|_| Ok(())));
        matches!(catching_faults(check), Ok(Ok(Ok(()))))
    }

    /// `named` is an object that the condition may refer to.
    pub(super) fn holds(
        &mut self,
        place: FramePlace,
        condition: &str,
        named: Option<(&str, ObjectId)>,
    ) -> Result<bool> {
        let value = self.evaluate_with(place, condition, named)?;
        match Machine::new(self, place)?.as_primitive(value)? {
            Some(Value::Boolean(truth)) => Ok(truth),
            _ => invalid("a condition must be a boolean"),
        }
    }
}

impl<'d> Evaluation<'d> {
    fn new(debugger: &'d mut Debugger, place: FramePlace, text: &str) -> Result<Self> {
        let Locals { this, variables, .. } = debugger.local_values(place)?;
        let machine = Machine::new(debugger, place)?;
        let Some(method) = machine.debugger.classes.method(machine.at)? else {
            return invalid("the frame runs code that has been replaced; restart it");
        };
        let variable = |(local, value): (LocalVariable, Value)| {
            let signature =
                if local.generic_signature.is_empty() { &local.signature } else { &local.generic_signature };
            Variable { name: Name::new(&local.name), signature: signature.clone(), value, local: Some(local) }
        };
        let (variables, text) = (variables.into_iter().map(variable).collect(), text.trim_end().trim_end_matches(';'));
        Ok(Self { machine, method, this, variables, text: text.to_owned(), declares_variables: false })
    }

    fn value(&mut self) -> Result<Value> {
        self.run(&|run| run.with_cells(|run| run.value(run.checked.root)))
    }

    /// Does `act` once the text has been accepted.
    fn run<T>(&mut self, act: &dyn Fn(&mut Run<'_, '_>) -> Result<T>) -> Result<T> {
        loop {
            let Rejection { message, unknown_names, vague_operand } = match self.attempt(act)? {
                Ok(value) => return Ok(value),
                Err(rejection) => rejection,
            };
            let has_learnt = self.machine.load_missing_classes()?
                || self.find_classes(&unknown_names)?
                || vague_operand.map_or(Ok(false), |operand| self.use_class_of(operand))?;
            if !has_learnt {
                let lacks_names =
                    !unknown_names.is_empty() && self.machine.debugger.classes.variables(self.machine.at)?.is_none();
                let advice = if lacks_names {
                    "\nthe class has no names of local variables unless you compile it with -g"
                } else {
                    ""
                };
                return invalid(message + advice);
            }
        }
    }

    /// Does `act`, unless the text is rejected.
    fn attempt<T>(&mut self, act: &dyn Fn(&mut Run<'_, '_>) -> Result<T>) -> Result<std::result::Result<T, Rejection>> {
        let outcome = self.in_frame(|evaluation, frame, library, subject| {
            let Self { machine, this, variables, declares_variables, .. } = evaluation;
            frame.check(library, &subject.text, |cx, mut checked| {
                let roots = match declares_variables {
                    true => {
                        checked.declared_variables().into_iter().filter_map(|(_, initializer)| initializer).collect()
                    }
                    false => vec![checked.root],
                };
                let detached = &checked.detach(cx, &roots).map_err(Error::Invalid)?;
                let (class, this, bindings) = (frame.class, *this, HashMap::new());
                act(&mut Run { machine, cx, checked: &checked, detached, subject, class, this, variables, bindings })
            })
        })?;
        outcome.map_or_else(|rejection| Ok(Err(rejection)), |value| value.map(Ok))
    }

    /// Puts together what `analysis` must know of the frame.
    fn in_frame<T>(
        &mut self,
        work: impl FnOnce(&mut Self, &RunningFrame<'_>, &Arc<Library>, &Subject) -> T,
    ) -> Result<T> {
        let (machine, method) = (&mut self.machine, self.method.clone());
        let (library, class) = (machine.library()?, machine.debugger.classes.signature(machine.at.class)?);
        let (imports, declared) = (machine.imports()?, machine.declared_variables(&library, &method)?);
        let local_classes = machine.local_classes()?;
        let Debugger { console, memory, hosts, .. } = &*machine.debugger;
        let variables = self.variables.iter().map(|it| (it.name, it.signature.clone())).collect();
        let subject =
            Subject { at: machine.at, text: self.text.clone(), variables, declarations: console.declarations };
        let frame = RunningFrame {
            class: ClassName::named(original_class(library::binary_name(&class))),
            method: &method.name,
            descriptor: &method.signature,
            is_static: method.modifiers & STATIC != 0 && self.this == Value::Null,
            variables: &subject.variables,
            declared: &declared,
            local_classes: local_classes.as_deref(),
            console_variables: &console.variables.iter().map(|it| it.declared).collect::<Vec<_>>(),
            imports: &format!("{imports}{}", console.imports),
            known_classes: &[&*memory.known_classes, &console.classes].concat(),
            host: &hosts.name_for(&subject),
        };
        Ok(work(self, &frame, &library, &subject))
    }

    /// Takes a simple name for the only loaded class that has it, or else for one in the usual packages. That stands
    /// in for the imports if there is no source.
    fn find_classes(&mut self, names: &[Name]) -> Result<bool> {
        let debugger = &mut *self.machine.debugger;
        let is_new = |name: &&Name| debugger.memory.known_classes.iter().all(|(known, _)| known != *name);
        let names: Vec<_> = names.iter().filter(is_new).collect();
        if names.is_empty() {
            return Ok(false);
        }
        let (loaded, disk) = (debugger.vm.all_classes().wait()?, debugger.disk()?);
        let found = names.into_iter().find_map(|&name| {
            let loaded = loaded.iter().filter(|it| it.is_prepared).map(|it| library::binary_name(&it.signature));
            let namesakes: Vec<_> = loaded.filter(|it| name == simple_name(it)).collect();
            let mut usual = USUAL_PACKAGES.iter().map(|package| format!("{package}/{name}"));
            let own: Vec<_> = namesakes.iter().filter(|it| !disk.vouches_for(it)).collect();
            let class = match (&own[..], &namesakes[..]) {
                ([only], _) => (**only).to_owned(),
                (_, all) => usual
                    .find(|it| disk.find(it).is_some())
                    .or_else(|| Some((*all.first().filter(|_| all.len() == 1)?).to_owned()))?,
            };
            Some((name, ClassName::named(&class)))
        });
        debugger.memory.known_classes.extend(found);
        Ok(found.is_some())
    }

    /// Evaluates one operand ahead of the rest, and puts a variable in its place whose type is the class of its value.
    fn use_class_of(&mut self, operand: Range<usize>) -> Result<bool> {
        let text = self.text[operand.clone()].to_owned();
        if self.variables.iter().any(|it| it.local.is_none() && it.name == text.as_str()) {
            return Ok(false);
        }
        let whole = std::mem::replace(&mut self.text, text);
        let declares_variables = std::mem::take(&mut self.declares_variables);
        let value = self.value();
        (self.text, self.declares_variables) = (whole, declares_variables);
        let object = match value {
            Ok(Value::Object(_, object)) => object,
            Ok(_) | Err(Error::Invalid(_) | Error::Throws(..)) => return Ok(false),
            Err(error) => return Err(error),
        };
        let name = format!("{SUBJECT}{}", self.variables.len());
        self.text.replace_range(operand, &name);
        self.name_object(&name, object).map(|()| true)
    }

    fn name_object(&mut self, name: &str, object: ObjectId) -> Result<()> {
        let (signature, value) = self.machine.typed(object)?;
        self.variables.push(Variable { name: Name::new(name), signature, value, local: None });
        Ok(())
    }
}

fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}

/// An exception that the JVM would throw, were it running the expression itself.
fn throws<T>(simple_name: &str, message: impl Into<String>) -> Result<T> {
    Err(Error::Throws(format!("java.lang.{simple_name}"), Some(message.into())))
}
