//! What a breakpoint is set on, and the event requests that this takes in a class.

use std::fmt;

use super::LinePart;
use crate::engine::classes::{ABSTRACT, BRIDGE, Classes, NATIVE};
use crate::engine::redefine::original_class;
use crate::engine::signatures::{matches_pattern, parameter_types, simple_name, split_package};
use crate::engine::{Result, SourceName, StepFilters};
use crate::jdwp::{EventKind, LoadedClass, Location, MethodInfo, Modifier, ObjectId};

/// A class is named as [`Naming::Binary`] says, unless the target has another naming.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Target {
    /// Every location on a line or a part of it, in whichever classes and lambdas the source was compiled to.
    Line {
        source: SourceName,
        line: u32,
        part: Option<LinePart>,
    },
    /// Every location on a line of one class.
    ClassLine {
        class: String,
        line: u32,
    },
    /// The start of the methods of this name that the class declares: all, or the one with these parameter types.
    Method {
        class: String,
        naming: Naming,
        name: String,
        parameters: Option<Vec<String>>,
    },
    /// Reads or writes of a field, in any object or in one.
    Field {
        class: String,
        name: String,
        access: Access,
        object: Option<ObjectId>,
    },
    /// Exceptions of a class or its subclasses. With no class, all but those that are no sign of a fault.
    Exception {
        class: Option<String>,
        naming: Naming,
        caught: bool,
        uncaught: bool,
    },
    /// The entry of every method outside these classes.
    Entries {
        excluded: Vec<String>,
    },
    Exits {
        excluded: Vec<String>,
    },
    /// The exits of the method that holds this location.
    ExitsOf(Location),
    Instruction(Location),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Naming {
    /// By its binary name, or by a pattern that begins or ends with `*`.
    Binary,
    /// Also as source code might name it: with dots before nested classes, and with any start of the name left out.
    /// An empty name stands for every class outside the JDK.
    AsWritten,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    Read,
    Write,
}

/// Ordered so that more knowledge is greater: a status only ever rises.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Deferred,
    NoSuchMember,
    NoCode,
    NoLineNumbers,
    Bound,
}

/// The classes that a breakpoint may concern.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    Source(SourceName),
    Class(String, Naming),
}

pub(super) type Request = (EventKind, Vec<Modifier>);

impl Target {
    /// Reads `Class:line`, `Class.method` or `Class.method(Type, ...)`, where `#` may stand for the last dot.
    /// [`Naming::AsWritten`] also takes a method alone, and a constructor by the name of its class.
    pub(crate) fn parse(text: &str, naming: Naming) -> Option<Self> {
        let text = text.replace("::", "#");
        if let Some((class, line)) = text.split_once(':') {
            return Some(Self::ClassLine { class: class.trim().to_owned(), line: line.trim().parse().ok()? });
        }
        let (method, parameters) = match text.trim().split_once('(') {
            Some((method, list)) => (method.trim(), Some(list.strip_suffix(')')?)),
            None => (text.trim(), None),
        };
        let (class, name) = method.rsplit_once(['.', '#']).unwrap_or(("", method));
        if name.is_empty() || method.contains(char::is_whitespace) || class.is_empty() && naming == Naming::Binary {
            return None;
        }
        let is_constructor = naming == Naming::AsWritten && (name == "new" || name == simple_name(class));
        let name = if is_constructor { "<init>" } else { name };
        let types =
            |list: &str| list.split(',').map(|name| name.replace(' ', "")).filter(|it| !it.is_empty()).collect();
        Some(Self::Method { class: class.to_owned(), naming, name: name.to_owned(), parameters: parameters.map(types) })
    }

    /// `None` for a target that waits for no class.
    pub(super) fn scope(&self) -> Option<Scope> {
        match self {
            Self::Line { source, .. } => Some(Scope::Source(source.clone())),
            Self::ClassLine { class, .. } | Self::Field { class, .. } => {
                Some(Scope::Class(class.clone(), Naming::Binary))
            }
            Self::Method { class, naming, .. } => Some(Scope::Class(class.clone(), *naming)),
            Self::Exception { class, naming, .. } => class.clone().map(|class| Scope::Class(class, *naming)),
            Self::Entries { .. } | Self::Exits { .. } | Self::ExitsOf(_) | Self::Instruction(_) => None,
        }
    }

    /// The request of a target that has no scope.
    pub(super) fn global_request(&self) -> Option<Request> {
        let outside = |classes: &[String]| classes.iter().cloned().map(Modifier::ClassExclude).collect();
        Some(match *self {
            Self::Exception { class: None, caught, uncaught, .. } => {
                (EventKind::Exception, vec![Modifier::ExceptionOnly { class: None, caught, uncaught }])
            }
            Self::Entries { ref excluded } => (EventKind::MethodEntry, outside(excluded)),
            Self::Exits { ref excluded } => (EventKind::MethodExitWithValue, outside(excluded)),
            Self::ExitsOf(at) => (EventKind::MethodExitWithValue, vec![Modifier::ClassOnly(at.class)]),
            Self::Instruction(at) => (EventKind::Breakpoint, vec![Modifier::LocationOnly(at)]),
            _ => return None,
        })
    }

    /// The requests in a class of the target's scope, and what that says of the target.
    pub(super) fn requests(&self, class: &LoadedClass, classes: &mut Classes) -> Result<(Vec<Request>, Status)> {
        let at = |method: &MethodInfo, index| {
            let location = Location { type_tag: class.type_tag, class: class.id, method: method.id, index };
            (EventKind::Breakpoint, vec![Modifier::LocationOnly(location)])
        };
        let (methods, mut requests, mut otherwise) = (classes.methods(class.id)?, Vec::new(), Status::NoSuchMember);
        let with_code = methods.iter().filter(|method| method.modifiers & (ABSTRACT | NATIVE | BRIDGE) == 0);
        match self {
            Self::Line { line, .. } | Self::ClassLine { line, .. } => {
                with_code.clone().for_each(|method| classes.prefetch_lines(class.id, method.id));
                let others = match self {
                    Self::Line { part: Some(part), .. } => part.others(class.id, *line, classes)?,
                    _ => Vec::new(),
                };
                let mut lacks_lines = None;
                for method in with_code {
                    let lines = classes.lines(class.id, method.id)?;
                    *lacks_lines.get_or_insert(true) &= lines.is_empty();
                    let entries = lines.iter().filter(|it| it.line == *line && !others.contains(&method.id));
                    requests.extend(entries.map(|it| at(method, it.index)));
                }
                otherwise = if lacks_lines == Some(true) { Status::NoLineNumbers } else { Status::NoCode };
            }
            Self::Method { name, parameters, .. } => {
                let fits = |it: &&MethodInfo| {
                    it.name == *name && parameters.as_ref().is_none_or(|types| takes(&it.signature, types))
                };
                requests.extend(with_code.filter(fits).map(|method| at(method, 0)));
            }
            Self::Field { name, access, object, .. } => {
                let kind = if *access == Access::Read { EventKind::FieldAccess } else { EventKind::FieldModification };
                requests.extend(classes.field(class.id, name)?.map(|(owner, field)| {
                    let only = [Modifier::FieldOnly(owner, field.id)].into_iter();
                    (kind, only.chain(object.map(Modifier::InstanceOnly)).collect())
                }));
            }
            &Self::Exception { caught, uncaught, .. } => {
                let only = Modifier::ExceptionOnly { class: Some(class.id), caught, uncaught };
                requests.push((EventKind::Exception, vec![only]));
            }
            Self::Entries { .. } | Self::Exits { .. } | Self::ExitsOf(_) | Self::Instruction(_) => {}
        }
        let status = if requests.is_empty() { otherwise } else { Status::Bound };
        Ok((requests, status))
    }
}

/// A type may be written as in source code, and with `...` for its last brackets.
pub(super) fn takes(descriptor: &str, written: &[String]) -> bool {
    let types = parameter_types(descriptor);
    let is_same = |(name, written): (&String, &String)| is_written_as(name, &written.replace("...", "[]"));
    types.len() == written.len() && types.iter().zip(written).all(is_same)
}

/// Whether `written` is all or the end of a binary name, where a dot may stand for a dollar sign.
fn is_written_as(binary_name: &str, written: &str) -> bool {
    let start = binary_name.replace('$', ".");
    let Some(start) = start.strip_suffix(&written.replace('$', ".")) else { return false };
    // The binary name of a local class has a number before its own.
    start.is_empty()
        || binary_name[..start.len()].trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('$')
        || start.ends_with('.')
}

impl Scope {
    /// For the request that tells of its classes as they load.
    pub(super) fn filters(&self) -> Vec<Modifier> {
        match self {
            Self::Class(name, Naming::AsWritten) if name.is_empty() => {
                StepFilters::JDK.map(|pattern| Modifier::ClassExclude(pattern.to_owned())).to_vec()
            }
            Self::Class(name, Naming::AsWritten) if !name.contains('*') => {
                vec![Modifier::ClassMatch(format!("*{}", simple_name(name)))]
            }
            _ => vec![Modifier::ClassMatch(self.principal_class())],
        }
    }

    /// The class that bears the scope's name. It is known by that name even if it does not record its source file.
    pub(super) fn principal_class(&self) -> String {
        match self {
            Self::Source(source) => source.class_name(),
            Self::Class(pattern, _) => pattern.clone(),
        }
    }

    pub(super) fn may_hold(&self, class: &str) -> bool {
        match self {
            Self::Source(source) => source.package == split_package(class).0,
            Self::Class(name, Naming::AsWritten) if name.is_empty() => !StepFilters::is_of_jdk(class),
            Self::Class(name, Naming::AsWritten) if !name.contains('*') => is_written_as(original_class(class), name),
            Self::Class(pattern, _) => matches_pattern(original_class(class), pattern),
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Deferred => "The class is not loaded yet.",
            Self::NoSuchMember => "The class has no such member, or the member has no code.",
            Self::NoCode => "No class loaded so far has code here. Choose a line with a statement.",
            Self::NoLineNumbers => "The class has no line numbers. Compile it with -g.",
            Self::Bound => "The breakpoint is set.",
        })
    }
}
