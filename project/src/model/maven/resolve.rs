//! From direct dependencies to a class path, with the choices and in the order that Maven 3 would make.

use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::compilation::Part;
use super::dependency::{Dependency, Key, Management, Scope};
use super::repository::{Absent, Descriptor, Repository};
use super::version;

/// Relocations may form a circle.
const MAX_RELOCATIONS: usize = 8;
/// These hold their own dependencies.
const SELF_CONTAINED: [&str; 4] = ["war", "ear", "rar", "par"];

pub(super) struct Resolved {
    pub(super) key: Key,
    pub(super) version: String,
    pub(super) scope: Scope,
    pub(super) content: Content,
    /// What this dependency lacks: its jar, its POM, or that POM's parents and BOMs.
    pub(super) absent: Vec<Absent>,
    /// The index of the direct dependency that leads to it.
    pub(super) cause: usize,
}

pub(super) enum Content {
    Jar(PathBuf),
    /// An index in the reactor.
    Module(usize),
    /// It is absent, or of a type that is not put on a class path.
    Nothing,
}

impl Resolved {
    pub(super) fn is_compiled_against(&self, part: Part) -> bool {
        part == Part::Test || !matches!(self.scope, Scope::Test | Scope::Runtime)
    }

    pub(super) fn is_run_with(&self, part: Part) -> bool {
        part == Part::Test || self.scope != Scope::Test
    }
}

/// The occurrence of an artifact that has won.
struct Node {
    /// With the exclusions of everything above it.
    dependency: Dependency,
    version: String,
    absent: Vec<Absent>,
    cause: usize,
    /// Absent if it has no dependencies to pass on.
    descriptor: Option<Rc<Descriptor>>,
    children: Vec<usize>,
    /// Each way in which the artifact is asked for, whether or not that one won.
    demands: Vec<Demand>,
}

#[derive(Clone, Copy)]
struct Demand {
    /// Absent for a direct dependency.
    parent: Option<usize>,
    scope: Scope,
    is_scope_managed: bool,
}

struct Graph<'a> {
    repository: &'a mut Repository,
    management: &'a Management,
    /// The ranges that have been met for each artifact. Unlike a plain version, a range must be obeyed.
    ranges: &'a mut FxHashMap<Key, Vec<String>>,
    nodes: Vec<Node>,
    by_key: FxHashMap<Key, usize>,
}

pub(super) fn resolve(direct: &[Dependency], management: &Management, repository: &mut Repository) -> Vec<Resolved> {
    let mut ranges = FxHashMap::<Key, Vec<String>>::default();
    let with_exclusions = |direct: &Dependency| {
        let managed = management.get(&direct.key).into_iter().flat_map(|it| &it.exclusions);
        Dependency { exclusions: direct.exclusions.iter().chain(managed).cloned().collect(), ..direct.clone() }
    };
    loop {
        let known: usize = ranges.values().map(Vec::len).sum();
        let mut graph =
            Graph { repository, management, ranges: &mut ranges, nodes: Vec::new(), by_key: FxHashMap::default() };
        // Breadth first, so the nearest occurrence wins, and of those the first declared.
        for (cause, it) in direct.iter().enumerate() {
            graph.visit(
                with_exclusions(it),
                Demand { parent: None, scope: it.scope(), is_scope_managed: false },
                cause,
            );
        }
        let mut next = 0;
        while next < graph.nodes.len() {
            graph.visit_children(next);
            next += 1;
        }
        // A range that turned up late may rule out a version that had won.
        if graph.ranges.values().map(Vec::len).sum::<usize>() == known {
            return graph.flatten();
        }
    }
}

impl Graph<'_> {
    fn visit(&mut self, mut dependency: Dependency, demand: Demand, cause: usize) {
        let mut version = self.choose_version(&dependency);
        let (mut absent, mut found) = (Vec::new(), None);
        for _ in 0..MAX_RELOCATIONS {
            if let Some(&winner) = self.by_key.get(&dependency.key) {
                return self.nodes[winner].demands.push(demand);
            }
            match (demand.scope != Scope::System).then(|| self.repository.descriptor(&dependency.key, &version)) {
                Some(Ok(descriptor)) => match descriptor.relocation.clone() {
                    Some([group, artifact, to])
                        if [&group, &artifact, &to] != [&dependency.key.group, &dependency.key.artifact, &version] =>
                    {
                        (dependency.key.group, dependency.key.artifact, version) = (group, artifact, to);
                        continue;
                    }
                    _ => (absent, found) = (descriptor.absent.clone(), Some(descriptor)),
                },
                Some(Err(pom)) => absent.push(pom),
                None => {}
            }
            break;
        }
        let index = self.nodes.len();
        let descriptor = found.filter(|_| !SELF_CONTAINED.contains(&&*dependency.key.extension));
        if let Some(parent) = demand.parent {
            self.nodes[parent].children.push(index);
        }
        self.by_key.insert(dependency.key.clone(), index);
        self.nodes.push(Node {
            dependency,
            version,
            absent,
            cause,
            descriptor,
            children: Vec::new(),
            demands: vec![demand],
        });
    }

    fn visit_children(&mut self, parent: usize) {
        let Some(descriptor) = self.nodes[parent].descriptor.take() else { return };
        let exclusions = self.nodes[parent].dependency.exclusions.clone();
        for child in descriptor.dependencies.iter().filter(|child| is_passed_on(child, &exclusions)) {
            self.visit_child(child, parent, &exclusions);
        }
    }

    /// The project's management overrides what a library declares.
    fn visit_child(&mut self, declared: &Dependency, parent: usize, exclusions: &[[String; 2]]) {
        let managed = self.management.get(&declared.key);
        let managed_scope = managed.and_then(|it| it.scope);
        let scope = managed_scope.unwrap_or_else(|| declared.scope());
        let demand = Demand { parent: Some(parent), scope, is_scope_managed: managed_scope.is_some() };
        let version = managed.and_then(|it| it.version.as_ref()).or(declared.version.as_ref());
        // In a large build most occurrences lose, and then only a range has any say.
        if let Some(&winner) =
            self.by_key.get(&declared.key).filter(|_| !version.is_some_and(|it| version::is_range(it)))
        {
            return self.nodes[winner].demands.push(demand);
        }
        let mut child =
            Dependency { version: version.cloned(), scope: managed_scope.or(declared.scope), ..declared.clone() };
        if let Some(managed) = managed {
            child.system_path = managed.system_path.clone().or(child.system_path);
            child.exclusions.extend_from_slice(&managed.exclusions);
        }
        child.exclusions.extend_from_slice(exclusions);
        self.visit(child, demand, self.nodes[parent].cause);
    }

    fn choose_version(&mut self, dependency: &Dependency) -> String {
        let wanted = dependency.version.clone().unwrap_or_default();
        if self.repository.module(&dependency.key, &wanted).is_some() {
            return wanted;
        }
        if matches!(&*wanted, "RELEASE" | "LATEST") {
            return self.repository.newest(&dependency.key, &wanted).unwrap_or(wanted);
        }
        if version::is_range(&wanted) {
            let ranges = self.ranges.entry(dependency.key.clone()).or_default();
            ranges.extend((!ranges.contains(&wanted)).then(|| wanted.clone()));
        }
        let ranges = self.ranges.get(&dependency.key).map_or(&[][..], Vec::as_slice);
        let fits = !version::is_range(&wanted) && ranges.iter().all(|range| version::is_in_range(&wanted, range));
        if fits { wanted } else { self.repository.latest(&dependency.key, ranges).unwrap_or(wanted) }
    }

    /// A direct dependency has the scope that it declares. Any other has the widest in which it is asked for.
    fn scopes(&self) -> Vec<Scope> {
        let mut scopes = vec![Scope::Test; self.nodes.len()];
        // Scopes only widen from round to round, and a chain is no longer than the graph.
        for _ in 0..=self.nodes.len() {
            let before = scopes.clone();
            for (index, node) in self.nodes.iter().enumerate() {
                let derive = |demand: &Demand| match demand.parent.filter(|_| !demand.is_scope_managed) {
                    Some(parent) => derived(scopes[parent], demand.scope),
                    None => demand.scope,
                };
                let deciding = if node.demands[0].parent.is_none() { &node.demands[..1] } else { &node.demands };
                scopes[index] = deciding.iter().map(derive).max().unwrap_or(Scope::Test);
            }
            if scopes == before {
                break;
            }
        }
        scopes
    }

    /// Depth first, each before its own dependencies.
    fn flatten(self) -> Vec<Resolved> {
        let (scopes, mut resolved) = (self.scopes(), Vec::new());
        let mut pending: Vec<_> =
            (0..self.nodes.len()).rev().filter(|&it| self.nodes[it].demands[0].parent.is_none()).collect();
        while let Some(index) = pending.pop() {
            let Node { dependency: Dependency { key, system_path, .. }, version, absent, cause, children, .. } =
                &self.nodes[index];
            let (mut absent, jar) =
                (absent.clone(), system_path.clone().unwrap_or_else(|| self.repository.path(key, version)));
            let content = match self.repository.module(key, version) {
                _ if key.extension != "jar" => Content::Nothing,
                Some(module) => Content::Module(module),
                None if self.repository.has_jar(&jar) => {
                    // Maven makes do with a jar that was installed without a POM.
                    absent.retain(|pom| pom.file.parent() != jar.parent());
                    Content::Jar(jar)
                }
                None => {
                    absent.push(Absent { file: jar, ..self.repository.absent(key, version) });
                    Content::Nothing
                }
            };
            resolved.push(Resolved {
                key: key.clone(),
                version: version.clone(),
                scope: scopes[index],
                content,
                absent,
                cause: *cause,
            });
            pending.extend(children.iter().rev());
        }
        resolved
    }
}

fn is_passed_on(child: &Dependency, exclusions: &[[String; 2]]) -> bool {
    let matches = |pattern: &str, name: &str| pattern == "*" || pattern == name;
    let is_excluded = exclusions
        .iter()
        .any(|[group, artifact]| matches(group, &child.key.group) && matches(artifact, &child.key.artifact));
    !is_excluded && !child.is_optional && !matches!(child.scope(), Scope::Test | Scope::Provided)
}

fn derived(parent: Scope, child: Scope) -> Scope {
    match (parent, child) {
        (Scope::Compile, _) | (_, Scope::System | Scope::Test) => child,
        (Scope::System, _) => Scope::Provided,
        _ => parent,
    }
}
