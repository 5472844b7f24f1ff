//! Why a breakpoint on a method or an exception is not set. The class files on disk tell that before a class loads.

use std::collections::BTreeMap;

use super::target::takes;
use super::{BreakpointId, Status, Target};
use crate::engine::signatures::{parameter_types, split_package};
use crate::engine::{Debugger, Result};

/// How many classes or methods a message lists.
const MOST_LISTED: usize = 6;

/// The name and the descriptor of each method, by the name of its class.
type Methods = BTreeMap<String, Vec<(String, String)>>;

impl Debugger {
    /// `None` for one that is set.
    pub(crate) fn why_not_set(&mut self, id: BreakpointId) -> Option<String> {
        let (breakpoint, status) = self.breakpoint(id).filter(|(_, status)| *status != Status::Bound)?;
        let explanation = match breakpoint.target.clone() {
            Target::Method { class, name, .. } if class.is_empty() => {
                Some(format!("No class loaded so far has a method {name}."))
            }
            Target::Method { class, name, parameters, .. } => {
                self.candidates(id).ok().and_then(|found| explain_method(&found, &class, &name, parameters.as_deref()))
            }
            Target::Exception { class: Some(class), .. } => {
                // It is set in time, since a class is loaded before it is thrown.
                return self.candidates(id).ok().filter(Methods::is_empty).map(|_| no_such_class(&class));
            }
            _ => None,
        };
        Some(explanation.unwrap_or_else(|| status.to_string()))
    }

    /// The classes that a breakpoint names: those that are loaded, and those on the class path.
    fn candidates(&mut self, id: BreakpointId) -> Result<Methods> {
        let mut found = Methods::new();
        let Some(entry) = self.breakpoints.all.get(&id) else { return Ok(found) };
        for &class in &entry.visited {
            let methods = self.classes.methods(class)?;
            let methods = methods.iter().map(|it| (it.name.clone(), it.signature.clone())).collect();
            found.insert(self.classes.name(class)?, methods);
        }
        let Some(scope) = entry.breakpoint.target.scope() else { return Ok(found) };
        let disk = self.disk()?;
        for name in disk.class_names(|name| scope.may_hold(name)) {
            let Some(on_disk) = disk.find(&name.replace('.', "/")) else { continue };
            let methods = on_disk.file.methods().unwrap_or_default();
            found
                .entry(name)
                .or_insert_with(|| methods.iter().map(|it| (it.name.into(), it.descriptor.into())).collect());
        }
        Ok(found)
    }
}

fn no_such_class(class: &str) -> String {
    format!("No class named {class} is loaded or on the class path.")
}

/// `None` if the method exists, and only its class has yet to load.
fn explain_method(found: &Methods, class: &str, name: &str, parameters: Option<&[String]>) -> Option<String> {
    if found.is_empty() {
        return Some(no_such_class(class));
    }
    let classes = found.keys().take(MOST_LISTED).cloned().collect::<Vec<_>>().join(" or ");
    let overloads: Vec<_> = found.values().flatten().filter(|(own, _)| own == name).map(|(_, it)| it).collect();
    if overloads.is_empty() {
        return Some(format!("No method {name} is declared in {classes}. If it is inherited, name the superclass."));
    }
    if parameters.is_none_or(|types| overloads.iter().any(|descriptor| takes(descriptor, types))) {
        return None;
    }
    let label = |descriptor: &&String| {
        let types = parameter_types(descriptor);
        format!("{name}({})", types.iter().map(|it| split_package(it).1).collect::<Vec<_>>().join(", "))
    };
    let labels: Vec<_> = overloads.iter().take(MOST_LISTED).map(label).collect();
    Some(format!("No method {name} in {classes} has these parameters. There is {}.", labels.join(", ")))
}
