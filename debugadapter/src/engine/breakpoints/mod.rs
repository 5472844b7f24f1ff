//! Breakpoints. Each is kept as the user gave it, and bound in every class that it turns out to concern.

mod columns;
mod explain;
mod firing;
mod target;

use std::collections::{BTreeMap, HashMap, HashSet};

pub(crate) use columns::{LinePart, LineSpots};
pub(crate) use firing::HitCondition;
pub(crate) use target::{Access, Naming, Status, Target};
use target::{Request, Scope};

use super::classes::Classes;
use super::signatures::type_name;
use super::{Debugger, Event, Result};
use crate::jdwp::{ClassId, Connection, EventKind, LoadedClass, Modifier, Pending, RequestId, SuspendPolicy, ThreadId};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct BreakpointId(pub(crate) u32);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Breakpoint {
    pub(crate) target: Target,
    /// The only thread that it concerns.
    pub(crate) thread: Option<ThreadId>,
    /// A Java expression.
    pub(crate) condition: Option<String>,
    /// Counts only the hits at which `condition` holds.
    pub(crate) hit_condition: Option<HitCondition>,
    /// Text with `{expressions}` in it, to be logged instead of stopping.
    pub(crate) log: Option<String>,
    pub(crate) suspend: Suspend,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Suspend {
    Nothing,
    Thread,
    All,
}

pub(super) struct Breakpoints {
    vm: Connection,
    all: BTreeMap<BreakpointId, Entry>,
    /// The class-prepare requests for each scope that has a breakpoint.
    watches: HashMap<Scope, Vec<RequestId>>,
    last_id: u32,
}

struct Entry {
    breakpoint: Breakpoint,
    status: Status,
    hits: u64,
    visited: HashSet<ClassId>,
    requests: Vec<(EventKind, RequestId)>,
}

impl From<Target> for Breakpoint {
    fn from(target: Target) -> Self {
        Self { target, thread: None, condition: None, hit_condition: None, log: None, suspend: Suspend::All }
    }
}

impl Debugger {
    /// Sets breakpoints, at once in the classes that are loaded and in the others as they load.
    pub(crate) fn add_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) -> Result<Vec<BreakpointId>> {
        let has_scope = breakpoints.iter().any(|breakpoint| breakpoint.target.scope().is_some());
        let ids = breakpoints.into_iter().map(|breakpoint| self.breakpoints.add(breakpoint)).collect();
        // Watching comes first, so that a class that loads meanwhile is seen twice and not missed.
        if has_scope {
            self.breakpoints.bind(&self.vm.all_classes().wait()?, &mut self.classes)?;
        }
        ids
    }

    /// In the order in which they were set.
    pub(crate) fn breakpoints(&self) -> impl Iterator<Item = (BreakpointId, &Breakpoint)> {
        self.breakpoints.all.iter().map(|(id, entry)| (*id, &entry.breakpoint))
    }

    pub(crate) fn breakpoint(&self, id: BreakpointId) -> Option<(&Breakpoint, Status)> {
        self.breakpoints.all.get(&id).map(|entry| (&entry.breakpoint, entry.status))
    }

    pub(crate) fn remove_breakpoints(&mut self, ids: &[BreakpointId]) -> Result<()> {
        let Breakpoints { vm, all, watches, .. } = &mut self.breakpoints;
        let mut requests: Vec<_> = ids.iter().filter_map(|id| all.remove(id)).flat_map(|it| it.requests).collect();
        let needed: HashSet<_> = all.values().filter_map(|entry| entry.breakpoint.target.scope()).collect();
        let unneeded = watches.extract_if(|scope, _| !needed.contains(scope)).flat_map(|(_, requests)| requests);
        requests.extend(unneeded.map(|request| (EventKind::ClassPrepare, request)));
        clear(vm, requests)
    }

    pub(super) fn bind_breakpoints(&mut self, loaded: &[LoadedClass]) -> Result<()> {
        let changes = self.breakpoints.bind(loaded, &mut self.classes)?;
        self.events.extend(changes.into_keys().map(Event::BreakpointChanged));
        Ok(())
    }

    /// A class that is redefined loses its breakpoints, and its lines may have moved.
    pub(super) fn rebind_breakpoints(&mut self, redefined: &[ClassId]) -> Result<()> {
        let mut before = BTreeMap::new();
        for (&id, entry) in &mut self.breakpoints.all {
            if redefined.iter().any(|class| entry.visited.contains(class)) {
                clear(&self.vm, std::mem::take(&mut entry.requests))?;
                entry.visited.clear();
                before.insert(id, std::mem::replace(&mut entry.status, Status::Deferred));
            }
        }
        let after = self.breakpoints.bind(&self.vm.all_classes().wait()?, &mut self.classes)?;
        let changes = after.into_iter().filter(|(id, status)| before.get(id) != Some(status));
        self.events.extend(changes.map(|(id, _)| Event::BreakpointChanged(id)));
        Ok(())
    }
}

impl Breakpoints {
    pub(super) fn new(vm: Connection) -> Self {
        Self { vm, all: BTreeMap::new(), watches: HashMap::new(), last_id: 0 }
    }

    fn add(&mut self, breakpoint: Breakpoint) -> Result<BreakpointId> {
        let mut entry =
            Entry { breakpoint, status: Status::Deferred, hits: 0, visited: HashSet::new(), requests: vec![] };
        if let Some(scope) = entry.breakpoint.target.scope() {
            self.watch(scope)?;
        }
        if let Some(request) = entry.breakpoint.target.global_request() {
            entry.requests.push((request.0, entry.plant(&self.vm, request).wait()?));
            entry.status = Status::Bound;
        }
        self.last_id += 1;
        self.all.insert(BreakpointId(self.last_id), entry);
        Ok(BreakpointId(self.last_id))
    }

    /// Binds every breakpoint in those of `loaded` that it concerns, and returns the statuses that changed.
    fn bind(&mut self, loaded: &[LoadedClass], classes: &mut Classes) -> Result<BTreeMap<BreakpointId, Status>> {
        let (mut planted, mut changes) = (Vec::new(), BTreeMap::new());
        for (class, scope) in self.in_scope(loaded, classes)? {
            for (&id, entry) in &mut self.all {
                if entry.breakpoint.target.scope().as_ref() != Some(&scope) || !entry.visited.insert(class.id) {
                    continue;
                }
                let (requests, status) = entry.breakpoint.target.requests(class, classes)?;
                planted.extend(requests.into_iter().map(|request| (id, request.0, entry.plant(&self.vm, request))));
                if status > entry.status {
                    entry.status = status;
                    changes.insert(id, status);
                }
            }
        }
        for (id, kind, request) in planted {
            if let (Some(request), Some(entry)) = (request.wait_unless_refused()?, self.all.get_mut(&id)) {
                entry.requests.push((kind, request));
            }
        }
        Ok(changes)
    }

    fn watch(&mut self, scope: Scope) -> Result<()> {
        if self.watches.contains_key(&scope) {
            return Ok(());
        }
        let watch = |filters: &[_]| self.vm.request(EventKind::ClassPrepare, SuspendPolicy::EventThread, filters);
        let mut requests = vec![watch(&scope.filters())];
        if let Scope::Source(source) = &scope {
            requests.push(watch(&[Modifier::SourceNameMatch(source.file.clone())]));
        }
        self.watches.insert(scope, requests.into_iter().map(Pending::wait).collect::<std::result::Result<_, _>>()?);
        Ok(())
    }

    /// Pairs classes with the watched scopes that hold them, and asks ahead for their methods.
    fn in_scope<'a>(&self, loaded: &'a [LoadedClass], classes: &mut Classes) -> Result<Vec<(&'a LoadedClass, Scope)>> {
        let mut candidates = Vec::new();
        for class in loaded.iter().filter(|class| class.is_prepared) {
            let name = type_name(&class.signature);
            for scope in self.watches.keys().filter(|scope| scope.may_hold(&name)) {
                classes.prefetch_source(class.id);
                candidates.push((class, name == scope.principal_class(), scope));
            }
        }
        let mut pairs = Vec::new();
        for (class, is_principal, scope) in candidates {
            let holds = match scope {
                Scope::Source(wanted) => classes.source(class.id)?.map_or(is_principal, |source| source == *wanted),
                Scope::Class(..) => true,
            };
            if holds {
                classes.prefetch_code(class.id);
                pairs.push((class, scope.clone()));
            }
        }
        Ok(pairs)
    }
}

impl Entry {
    /// Every thread is suspended whatever the breakpoint says, so that its condition sees a program that stands still.
    fn plant(&self, vm: &Connection, (kind, mut modifiers): Request) -> Pending<RequestId> {
        modifiers.extend(self.breakpoint.thread.map(Modifier::ThreadOnly));
        vm.request(kind, SuspendPolicy::All, &modifiers)
    }
}

fn clear(vm: &Connection, requests: Vec<(EventKind, RequestId)>) -> Result<()> {
    let cleared: Vec<_> = requests.into_iter().map(|(kind, request)| vm.clear_request(kind, request)).collect();
    Ok(cleared.into_iter().try_for_each(Pending::wait)?)
}
