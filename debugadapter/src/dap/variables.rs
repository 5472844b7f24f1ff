//! Scopes and variables: showing them, and changing them.

use std::ops::Range;

use dap::requests::{SetVariableArguments, VariablesArguments};
use dap::types::{Scope, ScopePresentationhint, Variable, VariablesArgumentsFilter};
use serde_json::{Value, json};

use super::Result;
use super::breakpoints::DataId;
use super::handles::{Handles, window};
use crate::engine::{self, Collection, Contents, Debugger, FramePlace, Lock, ObjectId, SUBJECT};

/// A client that does not page gets at most this many children at once: a longer array is split into ranges.
const PAGE: u32 = 100;

#[derive(Default)]
pub(super) struct Variables {
    /// Whether the client asks for the elements of an array a page at a time.
    pub(super) client_pages: bool,
    containers: Handles<Container>,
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
    /// Part of the copy of a collection.
    Copy(Collection, Range<u32>),
}

impl Variables {
    pub(super) fn expire(&mut self) {
        self.containers.expire();
    }

    pub(super) fn scopes(&mut self, place: FramePlace) -> Value {
        let mut scope = |name: &str, presentation_hint, kind| Scope {
            name: name.to_owned(),
            presentation_hint,
            variables_reference: self.containers.add(Container { kind, place, path: None }),
            ..Default::default()
        };
        let locals = scope("Locals", Some(ScopePresentationhint::Locals), Kind::Locals);
        json!({ "scopes": [locals, scope("Statics", None, Kind::Statics)] })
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
                container = Container { kind: Kind::Copy(collection, 0..collection.length), path: None, ..container };
            }
            variables = self.children(debugger, &container, start, count)?;
            variables.extend(fields.into_iter().chain(lock.map(lock_row)));
        }
        Ok(json!({ "variables": variables }))
    }

    pub(super) fn set(&mut self, debugger: &mut Debugger, arguments: &SetVariableArguments) -> Result<Value> {
        const IN_COLLECTION: &str = "Change a collection by calling its methods, in the debug console.";
        let (Container { kind, place, .. }, name) =
            (self.containers.get(arguments.variables_reference)?, &arguments.name);
        let assignment = |target: &str| format!("{target} = {}", arguments.value);
        let value = match kind {
            _ if name.starts_with('(') => return Err("This is not a variable.".into()),
            Kind::Object(object) if debugger.collection(place, object)?.is_some() => return Err(IN_COLLECTION.into()),
            Kind::Copy(..) => return Err(IN_COLLECTION.into()),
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
        let described = debugger.describe_values(&[value])?.pop().map(|variable| self.variable(variable, place, path));
        let Variable { value, type_field, variables_reference, indexed_variables, .. } = described.unwrap_or_default();
        Ok(
            json!({ key: value, "type": type_field, "variablesReference": variables_reference, "indexedVariables": indexed_variables }),
        )
    }

    /// `None` unless `name` is a field of the container.
    pub(super) fn data_id(&self, debugger: &mut Debugger, reference: i64, name: &str) -> Result<Option<DataId>> {
        let container = self.containers.get(reference)?;
        let (class, object) = match container.kind {
            Kind::Statics => (debugger.locate(container.place)?.1.class, None),
            Kind::Object(object) | Kind::Fields(object) => {
                (debugger.vm().class_of(object).wait().map_err(engine::Error::from)?, Some(object.0))
            }
            _ => return Ok(None),
        };
        let Some((owner, field)) = debugger.classes().field(class, name)? else { return Ok(None) };
        Ok(Some(DataId { class: debugger.classes().name(owner)?, field: field.name, object }))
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
            Kind::Elements(array, ref indices) | Kind::Copy(Collection { array, .. }, ref indices) => {
                let indices = window(indices.clone(), start, count);
                match parent.kind {
                    _ if count.unwrap_or(0) <= 0 && indices.len() > PAGE as usize => {
                        return Ok(self.ranges(parent, indices));
                    }
                    Kind::Copy(Collection { is_map: true, .. }, _) => debugger.entries(place, array, indices)?,
                    _ => debugger.elements(array, indices)?,
                }
            }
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

    fn variable(&mut self, variable: engine::Variable, place: FramePlace, path: Option<String>) -> Variable {
        let (kind, length) = match variable.contents {
            Contents::None => (None, None),
            Contents::Fields(object) => (Some(Kind::Object(object)), None),
            Contents::Elements { array, length } => (Some(Kind::Elements(array, 0..length)), Some(length.into())),
        };
        Variable {
            name: variable.name,
            value: variable.text,
            type_field: Some(variable.type_name),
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
            if let Kind::Elements(_, indices) | Kind::Copy(_, indices) = &mut part.kind {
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
    Variable { name: "(lock)".to_owned(), value, ..Default::default() }
}

/// A field that another hides is listed as `Class.name`.
fn field_path(object: &str, name: &str) -> String {
    match name.rsplit_once('.') {
        Some((class, name)) => format!("(({class}) {object}).{name}"),
        None => format!("{object}.{name}"),
    }
}
