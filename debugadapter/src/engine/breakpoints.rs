//! Breakpoints. Each is kept as the user gave it, and bound in every class that it turns out to concern.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt;

use super::classes::{ABSTRACT, BRIDGE, Classes, NATIVE};
use super::signatures::{split_package, type_name};
use super::{Result, SourceName};
use crate::jdwp::{ClassId, Connection, EventKind, LoadedClass, Location, Modifier, Pending, RequestId, SuspendPolicy};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BreakpointId(pub u32);

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Target {
    /// Every location on a line, in whichever classes and lambdas the source was compiled to.
    Line { source: SourceName, line: u32 },
    /// The start of each method of this name that the class declares.
    Method { class: String, name: String },
}

/// Ordered so that more knowledge is greater: a status only ever rises.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Deferred,
    NoCode,
    NoLineNumbers,
    Bound,
}

pub(super) struct Breakpoints {
    vm: Connection,
    all: BTreeMap<BreakpointId, Breakpoint>,
    /// The class-prepare requests for each scope that has a breakpoint.
    watches: HashMap<Scope, Vec<RequestId>>,
    last_id: u32,
}

struct Breakpoint {
    target: Target,
    status: Status,
    visited: HashSet<ClassId>,
    requests: Vec<RequestId>,
}

/// The classes that a breakpoint may concern.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Scope {
    Source(SourceName),
    Class(String),
}

impl Breakpoints {
    pub(super) fn new(vm: Connection) -> Self {
        Self { vm, all: BTreeMap::new(), watches: HashMap::new(), last_id: 0 }
    }

    pub(super) fn add(&mut self, targets: Vec<Target>, classes: &mut Classes) -> Result<Vec<BreakpointId>> {
        if targets.is_empty() {
            return Ok(Vec::new());
        }
        let first = BreakpointId(self.last_id + 1);
        for target in targets {
            self.watch(target.scope())?;
            self.last_id += 1;
            let breakpoint = Breakpoint { target, status: Status::Deferred, visited: HashSet::new(), requests: vec![] };
            self.all.insert(BreakpointId(self.last_id), breakpoint);
        }
        // Watching comes first, so that a class that loads meanwhile is seen twice and not missed.
        self.bind(&self.vm.prepared_classes().wait()?, classes)?;
        Ok(self.all.range(first..).map(|(id, _)| *id).collect())
    }

    pub(super) fn status(&self, id: BreakpointId) -> Option<Status> {
        Some(self.all.get(&id)?.status)
    }

    pub(super) fn remove(&mut self, ids: &[BreakpointId]) -> Result<()> {
        let requests = ids.iter().filter_map(|id| self.all.remove(id)).flat_map(|breakpoint| breakpoint.requests);
        let mut cleared: Vec<_> = requests.map(|it| self.vm.clear_request(EventKind::Breakpoint, it)).collect();
        let needed: HashSet<_> = self.all.values().map(|breakpoint| breakpoint.target.scope()).collect();
        let watches = self.watches.extract_if(|scope, _| !needed.contains(scope)).flat_map(|(_, requests)| requests);
        cleared.extend(watches.map(|request| self.vm.clear_request(EventKind::ClassPrepare, request)));
        Ok(cleared.into_iter().try_for_each(Pending::wait)?)
    }

    /// The breakpoint that made `request`, unless it has been removed since.
    pub(super) fn owner(&self, request: RequestId) -> Option<BreakpointId> {
        self.all.iter().find(|(_, breakpoint)| breakpoint.requests.contains(&request)).map(|(id, _)| *id)
    }

    /// Binds every breakpoint in those of `loaded` that it concerns, and returns the statuses that changed.
    pub(super) fn bind(
        &mut self,
        loaded: &[LoadedClass],
        classes: &mut Classes,
    ) -> Result<Vec<(BreakpointId, Status)>> {
        let mut planted = Vec::new();
        let mut changes = BTreeMap::new();
        for (class, scope) in self.in_scope(loaded, classes)? {
            for (&id, breakpoint) in &mut self.all {
                if breakpoint.target.scope() != scope || !breakpoint.visited.insert(class.id) {
                    continue;
                }
                let (locations, status) = breakpoint.target.locations(class, classes)?;
                let plant =
                    |at| self.vm.request(EventKind::Breakpoint, SuspendPolicy::All, &[Modifier::LocationOnly(at)]);
                planted.extend(locations.into_iter().map(|at| (id, plant(at))));
                if status > breakpoint.status {
                    breakpoint.status = status;
                    changes.insert(id, status);
                }
            }
        }
        for (id, request) in planted {
            if let (Some(request), Some(breakpoint)) = (request.wait_unless_refused()?, self.all.get_mut(&id)) {
                breakpoint.requests.push(request);
            }
        }
        Ok(changes.into_iter().collect())
    }

    fn watch(&mut self, scope: Scope) -> Result<()> {
        if self.watches.contains_key(&scope) {
            return Ok(());
        }
        let watch = |filter| self.vm.request(EventKind::ClassPrepare, SuspendPolicy::EventThread, &[filter]);
        let mut requests = vec![watch(Modifier::ClassMatch(scope.principal_class()))];
        if let Scope::Source(source) = &scope {
            requests.push(watch(Modifier::SourceNameMatch(source.file.clone())));
        }
        self.watches.insert(scope, requests.into_iter().map(Pending::wait).collect::<std::result::Result<_, _>>()?);
        Ok(())
    }

    /// Pairs classes with the watched scopes that hold them, and asks ahead for their line tables.
    fn in_scope<'a>(&self, loaded: &'a [LoadedClass], classes: &mut Classes) -> Result<Vec<(&'a LoadedClass, Scope)>> {
        let mut candidates = Vec::new();
        for class in loaded {
            let name = type_name(&class.signature);
            for scope in self.watches.keys().filter(|scope| scope.may_hold(&name)) {
                classes.prefetch_source(class.id);
                candidates.push((class, name == scope.principal_class(), scope));
            }
        }
        let mut pairs = Vec::new();
        for (class, is_principal, scope) in candidates {
            let holds = match (scope, classes.source(class.id)?) {
                (Scope::Source(wanted), Some(source)) => *wanted == source,
                _ => is_principal,
            };
            if holds {
                classes.prefetch_code(class.id);
                pairs.push((class, scope.clone()));
            }
        }
        for (class, _) in &pairs {
            classes.methods(class.id)?.iter().for_each(|method| classes.prefetch_lines(class.id, method.id));
        }
        Ok(pairs)
    }
}

impl Target {
    fn scope(&self) -> Scope {
        match self {
            Self::Line { source, .. } => Scope::Source(source.clone()),
            Self::Method { class, .. } => Scope::Class(class.clone()),
        }
    }

    fn locations(&self, class: &LoadedClass, classes: &mut Classes) -> Result<(Vec<Location>, Status)> {
        let (mut locations, mut lacks_lines) = (Vec::new(), None);
        for method in classes.methods(class.id)?.iter().filter(|it| it.modifiers & (ABSTRACT | NATIVE | BRIDGE) == 0) {
            let at = |index| Location { type_tag: class.type_tag, class: class.id, method: method.id, index };
            match self {
                Self::Line { line, .. } => {
                    let lines = classes.lines(class.id, method.id)?;
                    *lacks_lines.get_or_insert(true) &= lines.is_empty();
                    locations.extend(lines.iter().filter(|entry| entry.line == *line).map(|entry| at(entry.index)));
                }
                Self::Method { name, .. } => locations.extend((method.name == *name).then(|| at(0))),
            }
        }
        let status = match (locations.is_empty(), lacks_lines) {
            (false, _) => Status::Bound,
            (true, Some(true)) => Status::NoLineNumbers,
            (true, _) => Status::NoCode,
        };
        Ok((locations, status))
    }
}

impl Scope {
    /// The class that bears the scope's name. It is known by that name even if it does not record its source file.
    fn principal_class(&self) -> String {
        match self {
            Self::Source(source) => source.class_name(),
            Self::Class(name) => name.clone(),
        }
    }

    fn may_hold(&self, class: &str) -> bool {
        match self {
            Self::Source(source) => source.package == split_package(class).0,
            Self::Class(name) => name == class,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Deferred => "The class is not loaded yet.",
            Self::NoCode => "No class loaded so far has code here. Choose a line with a statement.",
            Self::NoLineNumbers => "The class has no line numbers. Compile it with -g.",
            Self::Bound => "The breakpoint is set.",
        })
    }
}
