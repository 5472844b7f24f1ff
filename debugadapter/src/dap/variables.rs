//! Scopes and variables: showing them, and changing them.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use dap::requests::{SetVariableArguments, VariablesArguments};
use dap::types::{Scope, ScopePresentationhint, Variable, VariablePresentationHint, VariablesArgumentsFilter};
use serde_json::{Value, json};

use super::Result;
use super::breakpoints::DataId;
use super::handles::{Handles, window};
use crate::engine::signatures::split_package;
use crate::engine::{self, Collection, Contents, Debugger, FramePlace, Lock, ObjectId, SUBJECT, StreamTrace};

/// A client that does not page gets at most this many children at once: a longer array is split into ranges.
const PAGE: u32 = 100;

#[derive(Default)]
pub(super) struct Variables {
    /// Whether the client asks for the elements of an array a page at a time.
    pub(super) client_pages: bool,
    /// Whether it asks for the text of a lazy variable. Any other client gets `toString` as a row above the fields.
    pub(super) client_is_lazy: bool,
    containers: Handles<Container>,
    /// The last one, which is a scope of its frame.
    trace: Option<Container>,
    /// By their texts, the objects that no expression names. To copy one, a client sends its text.
    nameless: HashMap<String, engine::Value>,
}

#[derive(Clone)]
struct Container {
    kind: Kind,
    /// The frame in which expressions about it are evaluated.
    place: FramePlace,
    /// An expression for it, if there is one.
    path: Option<String>,
}

#[derive(Clone)]
enum Kind {
    Locals,
    Statics,
    /// The elements if it is a collection, and otherwise the fields.
    Object(ObjectId),
    Fields(ObjectId),
    Elements(ObjectId, Range<u32>),
    /// Part of a collection or a map.
    Items(Collection, Range<u32>),
    Entry {
        key: engine::Value,
        value: engine::Value,
    },
    /// Its one child is the variable itself, with what `toString` says. The client asks for that when the user does.
    Lazy(Box<engine::Variable>),
    Trace(Arc<StreamTrace>),
}

impl Variables {
    pub(super) fn expire(&mut self, has_moved: impl Fn(&FramePlace) -> bool) {
        self.containers.expire(|container| has_moved(&container.place));
        self.trace.take_if(|trace| has_moved(&trace.place));
        self.nameless.clear();
    }

    pub(super) fn shown_as(&self, text: &str) -> Option<engine::Value> {
        self.nameless.get(text).copied()
    }

    /// Gives the answer to the request that asked for it.
    pub(super) fn add_trace(&mut self, trace: StreamTrace, place: FramePlace) -> Value {
        let container = self.trace.insert(Container { kind: Kind::Trace(Arc::new(trace)), place, path: None });
        json!({ "result": StreamTrace::NOTICE, "variablesReference": self.containers.add(container.clone()) })
    }

    pub(super) fn scopes(&mut self, place: FramePlace) -> Value {
        let mut scope = |name: &str, presentation_hint, kind| Scope {
            name: name.to_owned(),
            presentation_hint,
            variables_reference: self.containers.add(Container { kind, place, path: None }),
            ..Default::default()
        };
        let locals = scope("Locals", Some(ScopePresentationhint::Locals), Kind::Locals);
        let mut scopes = vec![locals, scope("Statics", None, Kind::Statics)];
        if let Some(trace) = self.trace.as_ref().filter(|trace| trace.place == place) {
            scopes.insert(0, scope("Stream trace", None, trace.kind.clone()));
        }
        json!({ "scopes": scopes })
    }

    pub(super) fn list(&mut self, debugger: &mut Debugger, arguments: VariablesArguments) -> Result<Value> {
        let VariablesArguments { variables_reference, filter, start, count, .. } = arguments;
        let mut container = self.containers.get(variables_reference)?;
        let is_array = matches!(container.kind, Kind::Elements(..));
        let mut variables = Vec::new();
        if filter.is_none_or(|filter| matches!(filter, VariablesArgumentsFilter::Indexed) == is_array) {
            let mut fields = None;
            let lock =
                if let Kind::Object(it) = container.kind { debugger.lock_in_use(container.place, it)? } else { None };
            if let Kind::Object(object) = container.kind
                && let Some(collection) = debugger.collection(container.place, object)?
            {
                fields = Some(
                    self.group("(fields)".to_owned(), Container { kind: Kind::Fields(object), ..container.clone() }),
                );
                let indices = 0..collection.length;
                container = Container { kind: Kind::Items(collection, indices), path: None, ..container };
            }
            if let Kind::Object(object) = container.kind
                && !self.client_is_lazy
            {
                variables.extend(debugger.text_by_to_string(object)?.map(|value| row("(toString)", value)));
            }
            variables.extend(self.children(debugger, &container, start, count)?);
            variables.extend(fields.into_iter().chain(lock.map(lock_row)));
        }
        Ok(json!({ "variables": variables }))
    }

    pub(super) fn set(&mut self, debugger: &mut Debugger, arguments: &SetVariableArguments) -> Result<Value> {
        const IN_COLLECTION: &str = "Change a collection by calling its methods, in the debug console.";
        let (Container { kind, place, .. }, name) = (self.opened(arguments.variables_reference)?, &arguments.name);
        let assignment = |target: &str| format!("{target} = {}", arguments.value);
        let value = match kind {
            _ if name.starts_with('(') => return Err("This is not a variable.".into()),
            Kind::Object(object) if debugger.collection(place, object)?.is_some() => return Err(IN_COLLECTION.into()),
            Kind::Items(..) | Kind::Entry { .. } => return Err(IN_COLLECTION.into()),
            Kind::Lazy(_) | Kind::Trace(_) => return Err("This is not a variable.".into()),
            Kind::Locals => debugger.evaluate(place, &assignment(name))?,
            Kind::Statics => {
                let path = debugger.static_path(place, name)?;
                debugger.evaluate(place, &assignment(&path))?
            }
            Kind::Object(object) | Kind::Fields(object) => {
                debugger.evaluate_on(place, object, &assignment(&field_path(SUBJECT, name)))?
            }
            Kind::Elements(array, _) => debugger.evaluate_on(place, array, &assignment(&format!("{SUBJECT}{name}")))?,
        };
        self.result(debugger, place, value, None, "value")
    }

    /// The answer to a request that gives a value, with its text under `key`.
    pub(super) fn result(
        &mut self,
        debugger: &mut Debugger,
        place: FramePlace,
        value: engine::Value,
        path: Option<String>,
        key: &str,
    ) -> Result<Value> {
        let mut described = debugger.describe_values(&[value])?.pop();
        described.iter_mut().try_for_each(|variable| debugger.complete(variable))?;
        let described = described.map(|variable| self.variable(variable, place, path));
        let Variable { value, type_field, variables_reference, indexed_variables, .. } = described.unwrap_or_default();
        Ok(
            json!({ key: value, "type": type_field, "variablesReference": variables_reference, "indexedVariables": indexed_variables }),
        )
    }

    /// `None` unless `name` is a field of the container.
    pub(super) fn data_id(&self, debugger: &mut Debugger, reference: i64, name: &str) -> Result<Option<DataId>> {
        let container = self.opened(reference)?;
        let (mut class, object) = match container.kind {
            Kind::Statics => (debugger.class_of_frame(container.place)?, None),
            Kind::Object(object) | Kind::Fields(object) => {
                (debugger.vm().class_of(object).wait().map_err(engine::Error::from)?, Some(object.0))
            }
            _ => return Ok(None),
        };
        // A field that another hides is listed as `Class.name`.
        let (declarer, name) = name.rsplit_once('.').map_or((None, name), |(class, name)| (Some(class), name));
        for supertype in debugger.classes().supertypes(class)? {
            if declarer == Some(split_package(&debugger.classes().name(supertype)?).1) {
                class = supertype;
            }
        }
        let Some((owner, field)) = debugger.classes().field(class, name)? else { return Ok(None) };
        Ok(Some(DataId { class: debugger.classes().name(owner)?, field: field.name, object }))
    }

    /// A client that knows an object's fields may name them by the reference that it first got for the object.
    fn opened(&self, reference: i64) -> Result<Container> {
        let container = self.containers.get(reference)?;
        Ok(match &container.kind {
            Kind::Lazy(variable) if let Contents::Fields(it) = variable.contents => {
                Container { kind: Kind::Object(it), ..container }
            }
            _ => container,
        })
    }

    fn children(
        &mut self,
        debugger: &mut Debugger,
        parent: &Container,
        start: Option<i64>,
        count: Option<i64>,
    ) -> Result<Vec<Variable>> {
        let place = parent.place;
        let children = match parent.kind {
            Kind::Locals => debugger.locals(place)?,
            Kind::Statics => debugger.statics(place)?,
            Kind::Object(object) | Kind::Fields(object) => debugger.fields(object)?,
            Kind::Elements(_, ref all) | Kind::Items(_, ref all)
                if count.unwrap_or(0) <= 0 && window(all.clone(), start, count).len() > PAGE as usize =>
            {
                return Ok(self.ranges(parent, window(all.clone(), start, count)));
            }
            Kind::Elements(array, ref all) => debugger.elements(array, window(all.clone(), start, count))?,
            Kind::Items(ref collection, ref all) => debugger.items(collection, window(all.clone(), start, count))?,
            Kind::Entry { key, value } => {
                let parts = debugger.describe_values(&[key, value])?.into_iter().zip(["key", "value"]);
                parts.map(|(part, name)| engine::Variable { name: name.to_owned(), ..part }).collect()
            }
            Kind::Lazy(ref variable) => {
                let mut variable = (**variable).clone();
                debugger.complete(&mut variable)?;
                return Ok(vec![self.variable(variable, place, parent.path.clone())]);
            }
            Kind::Trace(ref trace) => return self.stages(debugger, trace, place),
        };
        let child = |child: engine::Variable| {
            let path = match (&parent.kind, &parent.path) {
                (Kind::Locals, _) => Some(child.name.clone()).filter(|name| !name.starts_with('(')),
                (Kind::Statics, _) => debugger.static_path(place, &child.name).ok(),
                (Kind::Elements(..), Some(array)) => Some(format!("{array}{}", child.name)),
                (_, object) => object.as_ref().map(|object| field_path(object, &child.name)),
            };
            self.variable(child, place, path)
        };
        Ok(children.into_iter().map(child).collect())
    }

    fn stages(&mut self, debugger: &mut Debugger, trace: &StreamTrace, place: FramePlace) -> Result<Vec<Variable>> {
        const ELEMENTS_SHOWN: u32 = 8;
        let mut rows = Vec::new();
        for (stage, number) in trace.stages.iter().zip(1..) {
            let (name, value) = (format!("{number}. {}", stage.label), debugger.stage_text(stage, ELEMENTS_SHOWN)?);
            let kind = Kind::Items(stage.elements.clone(), 0..stage.elements.length);
            let row = if stage.count == 0 {
                Variable { name, ..Default::default() }
            } else {
                self.group(name, Container { kind, place, path: None })
            };
            rows.push(Variable { value, ..row });
        }
        let name =
            trace.terminal.as_ref().map_or("(result)".to_owned(), |label| format!("{}. {label}", rows.len() + 1));
        match &trace.outcome {
            Ok(engine::Value::Void) => {}
            Ok(value) => {
                let result = debugger.describe_values(&[*value])?.pop();
                rows.extend(result.map(|result| self.variable(engine::Variable { name, ..result }, place, None)));
            }
            Err(thrown) => rows.push(row(&name, thrown.clone())),
        }
        rows.push(row("(note)", StreamTrace::NOTICE.to_owned()));
        Ok(rows)
    }

    fn variable(&mut self, variable: engine::Variable, place: FramePlace, path: Option<String>) -> Variable {
        let is_lazy = self.client_is_lazy && variable.missing.is_some();
        let (kind, length) = match variable.contents {
            _ if is_lazy => (Some(Kind::Lazy(Box::new(variable.clone()))), None),
            Contents::None => (None, None),
            Contents::Fields(object) => (Some(Kind::Object(object)), None),
            Contents::Elements { array, length } => (Some(Kind::Elements(array, 0..length)), Some(length.into())),
            Contents::Entry { key, value } => (Some(Kind::Entry { key, value }), None),
        };
        if path.is_none() && variable.value.object().is_some() {
            self.nameless.insert(variable.text.clone(), variable.value);
        }
        let lazy = || VariablePresentationHint { lazy: Some(true), ..Default::default() };
        Variable {
            name: variable.name,
            value: variable.text,
            type_field: Some(variable.type_name),
            presentation_hint: is_lazy.then(lazy),
            evaluate_name: path.clone(),
            variables_reference: kind.map_or(0, |kind| self.containers.add(Container { kind, place, path })),
            indexed_variables: length.filter(|_| self.client_pages),
            ..Default::default()
        }
    }

    fn ranges(&mut self, parent: &Container, indices: Range<u32>) -> Vec<Variable> {
        let size = PAGE.pow((indices.end - indices.start - 1).ilog(PAGE));
        let range = |first: u32| {
            let (end, mut part) = (first.saturating_add(size).min(indices.end), parent.clone());
            if let Kind::Elements(_, indices) | Kind::Items(_, indices) = &mut part.kind {
                *indices = first..end;
            }
            self.group(format!("[{first}..{}]", end - 1), part)
        };
        indices.clone().step_by(size as usize).map(range).collect()
    }

    fn group(&mut self, name: String, container: Container) -> Variable {
        Variable { name, variables_reference: self.containers.add(container), ..Default::default() }
    }
}

fn lock_row(Lock { owner, waiters, .. }: Lock) -> Variable {
    let owner = owner.map_or_else(|| "free".to_owned(), |owner| format!("held by {owner}"));
    let value = if waiters.is_empty() { owner } else { format!("{owner}; waiting: {}", waiters.join(", ")) };
    row("(lock)", value)
}

fn row(name: &str, value: String) -> Variable {
    Variable { name: name.to_owned(), value, ..Default::default() }
}

/// A field that another hides is listed as `Class.name`.
fn field_path(object: &str, name: &str) -> String {
    match name.rsplit_once('.') {
        Some((class, name)) => format!("(({class}) {object}).{name}"),
        None => format!("{object}.{name}"),
    }
}
